#include "matching/identity/tied_form.h"

#include <algorithm>
#include <array>
#include <numeric>

#include "matching/base/random.h"
#include "matching/identity/labelling.h"

namespace twobody {
namespace {

// Hospitals come first, with their own numbers. A couple that only ever places one partner is one
// vertex, joined to its hospitals. Any other has a vertex for each partner, and one for each entry
// that lists a partner. An option that places both joins two entries, and an option that places one
// colours its entry.
class TiedDrawing {
 public:
  explicit TiedDrawing(const Instance& instance)
      : instance_(instance), entry_vertex_(instance.num_entries(), -1) {
    for (HospitalId hospital = 0; hospital < instance.num_hospitals(); ++hospital) {
      AddVertex(Tint(kHospital, instance.quota(hospital)));
    }
    for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) DrawCouple(couple);
    SortEdgesIntoArcs();
  }

  const ColouredGraph& graph() const { return graph_; }
  // -1 for a hospital or an entry.
  StudentId student_at(Vertex vertex) const { return students_[vertex]; }

 private:
  enum Kind : uint8_t { kHospital, kSingle, kPartner, kEntry, kLink, kRank, kOption };
  struct Edge {
    std::array<Vertex, 2> ends;
    uint64_t label;
  };

  static uint64_t Tint(Kind kind, uint32_t first = 0, uint32_t second = 0) {
    return Random::Mix(Random::Mix(kind) ^ (uint64_t{first} << 32 | second));
  }

  Vertex AddVertex(uint64_t colour, StudentId student = -1) {
    graph_.colours.push_back(colour);
    students_.push_back(student);
    return graph_.size() - 1;
  }

  int32_t RankLevel(const Option& option, int side) const {
    return instance_.rank_tie(option.hospital[side], option.rank[side]).begin;
  }
  int32_t OptionLevel(CoupleId couple, OptionId id) const {
    return instance_.option_tie(id).begin - instance_.options_begin(couple);
  }

  void DrawCouple(CoupleId couple) {
    std::array<bool, 2> placed = {false, false};
    for (const Option& option : instance_.options(couple)) {
      for (const int side : {0, 1}) placed[side] = placed[side] || option.rank[side] >= 0;
    }
    if (placed[0] && placed[1]) {
      DrawPartners(couple);
    } else if (placed[0] || placed[1]) {
      DrawSingle(couple, placed[0] ? 0 : 1);
    }
  }

  void DrawSingle(CoupleId couple, int side) {
    const Vertex single = AddVertex(Tint(kSingle), StudentOf(couple, side));
    for (OptionId id = instance_.options_begin(couple); id < instance_.options_end(couple); ++id) {
      const Option& option = instance_.option(id);
      edges_.push_back({{single, option.hospital[side]},
                        Tint(kOption, OptionLevel(couple, id), RankLevel(option, side))});
    }
  }

  void DrawPartners(CoupleId couple) {
    const std::array<Vertex, 2> partners = {AddVertex(Tint(kPartner), StudentOf(couple, 0)),
                                            AddVertex(Tint(kPartner), StudentOf(couple, 1))};
    edges_.push_back({partners, Tint(kLink)});
    for (OptionId id = instance_.options_begin(couple); id < instance_.options_end(couple); ++id) {
      const Option& option = instance_.option(id);
      std::array<Vertex, 2> entries = {-1, -1};
      for (const int side : {0, 1}) {
        if (option.rank[side] >= 0) entries[side] = EntryVertex(option, side, partners[side]);
      }
      const auto [least, most] = std::minmax(entries[0], entries[1]);
      if (least >= 0) {
        edges_.push_back({entries, Tint(kOption, OptionLevel(couple, id))});
      } else {
        graph_.colours[most] = Tint(kEntry, OptionLevel(couple, id) + 1);
      }
    }
  }

  Vertex EntryVertex(const Option& option, int side, Vertex partner) {
    Vertex& entry = entry_vertex_[instance_.entry(option.hospital[side], option.rank[side])];
    if (entry >= 0) return entry;
    entry = AddVertex(Tint(kEntry));
    edges_.push_back({{entry, partner}, Tint(kLink)});
    edges_.push_back({{entry, option.hospital[side]}, Tint(kRank, RankLevel(option, side))});
    return entry;
  }

  void SortEdgesIntoArcs() {
    graph_.begin.assign(graph_.size() + 2, 0);
    for (const Edge& edge : edges_) {
      for (const Vertex end : edge.ends) ++graph_.begin[end + 2];
    }
    std::partial_sum(graph_.begin.begin(), graph_.begin.end(), graph_.begin.begin());
    graph_.arcs.resize(2 * edges_.size());
    for (const auto& [ends, label] : edges_) {
      for (const int side : {0, 1})
        graph_.arcs[graph_.begin[ends[side] + 1]++] = {ends[1 - side], label};
    }
    graph_.begin.pop_back();
  }

  const Instance& instance_;
  std::vector<Vertex> entry_vertex_;  // By entry.
  std::vector<StudentId> students_;   // By vertex.
  std::vector<Edge> edges_;
  ColouredGraph graph_;
};

}  // namespace

bool OrderTiedInstance(const Instance& instance, std::vector<HospitalId>& hospitals,
                       std::vector<StudentId>& leaders) {
  const TiedDrawing drawing(instance);
  const CanonicalRow row = LabelCanonically(drawing.graph());
  hospitals.clear();
  leaders.clear();
  std::vector<bool> led(instance.num_couples());
  for (const Vertex vertex : row.vertices) {
    if (vertex < instance.num_hospitals()) hospitals.push_back(vertex);
    const StudentId student = drawing.student_at(vertex);
    if (student < 0 || led[CoupleOf(student)]) continue;
    led[CoupleOf(student)] = true;
    leaders.push_back(student);
  }
  return row.settled;
}

void SortWithinTies(Instance& instance) {
  InstanceBuilder builder;
  std::vector<StudentId> students;
  for (HospitalId hospital = 0; hospital < instance.num_hospitals(); ++hospital) {
    builder.AddHospital(instance.quota(hospital));
    const std::span<const StudentId> list = instance.list(hospital);
    for (int32_t rank = 0; rank < std::ssize(list);) {
      const Tie tie = instance.rank_tie(hospital, rank);
      students.assign(list.begin() + tie.begin, list.begin() + tie.end);
      std::ranges::sort(students);
      for (const StudentId student : students) {
        builder.AddEntry(student);
        if (rank++ > tie.begin) builder.TieLastEntry();
      }
    }
  }
  std::vector<std::array<HospitalId, 2>> pairs;
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    builder.AddCouple(instance.is_single(couple));
    for (OptionId id = instance.options_begin(couple); id < instance.options_end(couple);) {
      const Tie tie = instance.option_tie(id);
      pairs.clear();
      for (OptionId tied = tie.begin; tied < tie.end; ++tied) {
        pairs.push_back(instance.option(tied).hospital);
      }
      std::ranges::sort(pairs);
      for (const auto& [first, second] : pairs) {
        builder.AddOption(first, second);
        if (id++ > tie.begin) builder.TieLastOption();
      }
    }
  }
  builder.Build(instance);
}

void SpellTiedInstance(const Instance& instance, std::vector<uint32_t>& words) {
  words.assign(1, instance.num_hospitals());
  for (HospitalId hospital = 0; hospital < instance.num_hospitals(); ++hospital) {
    const std::span<const StudentId> list = instance.list(hospital);
    words.push_back(instance.quota(hospital));
    words.push_back(list.size());
    for (int32_t rank = 0; rank < std::ssize(list); ++rank) {
      words.push_back(2 * list[rank] + (instance.rank_tie(hospital, rank).begin < rank ? 1 : 0));
    }
  }
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    words.push_back(instance.options(couple).size());
    for (OptionId id = instance.options_begin(couple); id < instance.options_end(couple); ++id) {
      const auto [first, second] = instance.option(id).hospital;
      words.push_back(2 * (first + 1) + (instance.option_tie(id).begin < id ? 1 : 0));
      words.push_back(second + 1);
    }
  }
}

}  // namespace twobody
