// Individualisation and refinement, as in McKay's nauty, with the recursion into components of
// Junttila and Kaski's bliss. Where refinement leaves vertices alike, the graph either falls into
// parts, which are labelled one by one and sorted, or one vertex of a cell is singled out. Each
// choice of that vertex gives a row, and the one with the least hash wins. Equal hashes reveal a
// symmetry, which spares the choices in the same orbit.
#include "matching/identity/labelling.h"

#include <algorithm>
#include <map>
#include <utility>

#include "matching/base/disjoint_sets.h"
#include "matching/base/random.h"

namespace twobody {
namespace {

// The search stops comparing choices after this much work, and stops making them after twice as
// much. A unit of work is a vertex or an arc in one step of the recursion.
constexpr int64_t kLabellingWork = 10'000'000;
constexpr int64_t kLabellingWorkPerUnit = 32;

int64_t UnitsOf(const ColouredGraph& graph) { return graph.size() + std::ssize(graph.arcs); }

struct LabelledGraph {
  std::vector<Vertex> row;
  DisjointSets orbits;   // Under the symmetries that were found.
  bool guessed = false;  // Some vertex was singled out, and the others of its cell were not tried.
};

// Of the graph as the row numbers it.
uint64_t HashOfRow(const ColouredGraph& graph, std::span<const Vertex> row) {
  std::vector<uint64_t> place_of(row.size());
  for (size_t place = 0; place < row.size(); ++place) place_of[row[place]] = place;
  uint64_t hash = 0;
  for (const Vertex vertex : row) {
    uint64_t sum = Random::Mix(graph.colours[vertex]);
    for (const ColouredGraph::Arc& arc : graph.arcs_of(vertex)) {
      sum += Random::Mix(arc.label + place_of[arc.to]);
    }
    hash = Random::Mix(hash ^ sum);
  }
  return hash;
}

// Whether each arc can tell vertices apart. It cannot where its vertex has arcs of one label to the
// whole of a cell, for in a refined partition the vertex's own cell then has all those arcs.
std::vector<bool> FindTellingArcs(const ColouredGraph& graph, const Partition& partition) {
  struct Reach {
    Vertex from = -1;
    uint64_t label = 0;
    int32_t count = 0;
  };
  std::vector<Reach> reaches(graph.size());  // By cell.
  std::vector<bool> telling;
  telling.reserve(graph.arcs.size());
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    for (const auto& [to, label] : graph.arcs_of(vertex)) {
      const int32_t cell = partition.cell_of(to);
      Reach& reach = reaches[cell];
      if (reach.from != vertex) reach = {vertex, label, cell == partition.cell_of(vertex) ? 1 : 0};
      if (reach.label == label) ++reach.count;
    }
    for (const ColouredGraph::Arc& arc : graph.arcs_of(vertex)) {
      const int32_t cell = partition.cell_of(arc.to);
      telling.push_back(reaches[cell].count != partition.size_of(cell));
    }
  }
  return telling;
}

// The components that the telling arcs make.
class GraphParts {
 public:
  GraphParts(const ColouredGraph& graph, const Partition& partition)
      : graph_(graph),
        partition_(partition),
        telling_(FindTellingArcs(graph, partition)),
        number_in_part_(graph.size(), -1) {
    for (const Vertex first : partition.row()) {
      if (number_in_part_[first] >= 0) continue;
      Meet(first);
      for (size_t next = begin_.back(); next < members_.size(); ++next) {
        ForEachTellingArc(members_[next], [&](const ColouredGraph::Arc& arc) { Meet(arc.to); });
      }
      begin_.push_back(members_.size());
    }
  }

  size_t count() const { return begin_.size() - 1; }
  std::span<const Vertex> members(size_t part) const {
    return {members_.data() + begin_[part], members_.data() + begin_[part + 1]};
  }

  // Numbered as members(part), with the cells for colours. So its partition needs no refining.
  ColouredGraph GraphOf(size_t part) const {
    ColouredGraph graph;
    for (const Vertex vertex : members(part)) {
      graph.colours.push_back(partition_.cell_of(vertex));
      ForEachTellingArc(vertex, [&](const ColouredGraph::Arc& arc) {
        graph.arcs.push_back({number_in_part_[arc.to], arc.label});
      });
      graph.begin.push_back(graph.arcs.size());
    }
    return graph;
  }

 private:
  void Meet(Vertex vertex) {
    if (number_in_part_[vertex] >= 0) return;
    number_in_part_[vertex] = static_cast<Vertex>(members_.size() - begin_.back());
    members_.push_back(vertex);
  }
  template <typename Visit>
  void ForEachTellingArc(Vertex vertex, const Visit& visit) const {
    for (size_t at = graph_.begin[vertex]; at < graph_.begin[vertex + 1]; ++at) {
      if (telling_[at]) visit(graph_.arcs[at]);
    }
  }

  const ColouredGraph& graph_;
  const Partition& partition_;
  std::vector<bool> telling_;
  std::vector<Vertex> number_in_part_;
  std::vector<Vertex> members_;
  std::vector<size_t> begin_ = {0};
};

class GraphLabeller {
 public:
  // kFirst takes the first vertex of a cell, and never tries the others.
  enum class Choices { kAll, kFirst };

  explicit GraphLabeller(int64_t limit) : limit_(limit) {}

  bool settled() const { return settled_; }

  // Requires a refined partition.
  LabelledGraph Label(const ColouredGraph& graph, const Partition& partition, Choices choices) {
    work_ += UnitsOf(graph);
    LabelledGraph result = {partition.row()};
    result.orbits.Reset(graph.size());
    if (partition.discrete() || IsPast(2 * limit_)) return result;
    if (const GraphParts parts(graph, partition); parts.count() > 1) {
      LabelParts(parts, partition, choices, result);
    } else if (choices == Choices::kFirst) {
      result = LabelFrom(graph, partition, partition.SmallestSharedCell()[0], choices);
      result.guessed = true;
    } else {
      TryEachChoice(graph, partition, result);
    }
    return result;
  }

 private:
  bool IsPast(int64_t limit) {
    settled_ = settled_ && work_ <= limit;
    return work_ > limit;
  }

  LabelledGraph LabelFrom(const ColouredGraph& graph, Partition partition, Vertex chosen,
                          Choices choices) {
    partition.SingleOut(graph, chosen);
    return Label(graph, partition, choices);
  }

  // Each cell is filled part by part, in the order of the parts' hashes.
  void LabelParts(const GraphParts& parts, const Partition& partition, Choices choices,
                  LabelledGraph& result) {
    struct PartRow {
      uint64_t hash;
      size_t begin;  // In `rows`.
      size_t size;
      auto operator<=>(const PartRow&) const = default;
    };
    std::vector<PartRow> sorted;
    std::vector<Vertex> rows;
    for (size_t part = 0; part < parts.count(); ++part) {
      const std::span<const Vertex> members = parts.members(part);
      if (members.size() == 1) {
        sorted.push_back({static_cast<uint64_t>(partition.cell_of(members[0])), rows.size(), 1});
        rows.push_back(members[0]);
        continue;
      }
      const ColouredGraph graph = parts.GraphOf(part);
      LabelledGraph labelled = Label(graph, Partition(graph), choices);
      result.guessed = result.guessed || labelled.guessed;
      sorted.push_back({HashOfRow(graph, labelled.row), rows.size(), members.size()});
      for (const Vertex vertex : labelled.row) {
        rows.push_back(members[vertex]);
        result.orbits.Join(members[vertex], members[labelled.orbits.Find(vertex)]);
      }
    }
    std::ranges::sort(sorted);
    std::vector<int32_t> filled(rows.size());  // By cell.
    const PartRow* before = nullptr;
    for (const PartRow& part : sorted) {
      const bool twin = before != nullptr && before->hash == part.hash && before->size == part.size;
      for (size_t i = 0; i < part.size; ++i) {
        const Vertex vertex = rows[part.begin + i];
        const int32_t cell = partition.cell_of(vertex);
        result.row[cell + filled[cell]++] = vertex;
        if (twin) result.orbits.Join(vertex, rows[before->begin + i]);
      }
      before = &part;
    }
  }

  // A choice is first followed along one path only. In a symmetric graph that mostly repeats an
  // earlier row, and so spares the whole search below it.
  void TryEachChoice(const ColouredGraph& graph, const Partition& partition,
                     LabelledGraph& result) {
    std::map<uint64_t, std::vector<Vertex>> rows;  // By hash.
    std::vector<Vertex> tried;
    uint64_t least = UINT64_MAX;
    for (const Vertex chosen : partition.SmallestSharedCell()) {
      const auto in_its_orbit = [&](Vertex other) {
        return result.orbits.Find(other) == result.orbits.Find(chosen);
      };
      if (std::ranges::any_of(tried, in_its_orbit)) continue;
      LabelledGraph labelled = LabelFrom(graph, partition, chosen, Choices::kFirst);
      if (tried.empty()) result.row = labelled.row;
      if (IsPast(limit_)) return;
      uint64_t hash = NoteSymmetries(graph, labelled, rows, result.orbits);
      if (std::ranges::any_of(tried, in_its_orbit)) continue;
      if (labelled.guessed) {
        labelled = LabelFrom(graph, partition, chosen, Choices::kAll);
        if (IsPast(limit_)) return;
        hash = NoteSymmetries(graph, labelled, rows, result.orbits);
      }
      tried.push_back(chosen);
      if (hash > least) continue;
      least = hash;
      result.row = std::move(labelled.row);
    }
  }

  // Returns the row's hash.
  static uint64_t NoteSymmetries(const ColouredGraph& graph, LabelledGraph& labelled,
                                 std::map<uint64_t, std::vector<Vertex>>& rows,
                                 DisjointSets& orbits) {
    const auto& [hash, alike] = *rows.emplace(HashOfRow(graph, labelled.row), labelled.row).first;
    for (int32_t place = 0; place < graph.size(); ++place) {
      const Vertex vertex = labelled.row[place];
      orbits.Join(vertex, alike[place]);
      orbits.Join(vertex, labelled.orbits.Find(vertex));
    }
    return hash;
  }

  int64_t limit_;
  int64_t work_ = 0;
  bool settled_ = true;
};

}  // namespace

CanonicalRow LabelCanonically(const ColouredGraph& graph) {
  Partition partition(graph);
  partition.Refine(graph);
  GraphLabeller labeller(kLabellingWork + kLabellingWorkPerUnit * UnitsOf(graph));
  std::vector<Vertex> row = labeller.Label(graph, partition, GraphLabeller::Choices::kAll).row;
  return {std::move(row), labeller.settled()};
}

}  // namespace twobody
