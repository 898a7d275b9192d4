#include "matching/solvers/sat/encoding.h"

#include <algorithm>
#include <span>
#include <utility>

namespace twobody {
namespace {

class StabilityEncoder {
 public:
  StabilityEncoder(const Instance& instance, Rule rule, const EncodingSettings& settings,
                   Formula& formula)
      : instance_(instance),
        rule_(rule),
        settings_(settings),
        formula_(formula),
        entries_(instance.num_entries()) {}

  Encoding Run() && {
    encoding_.filled_before.assign(instance_.num_entries(), kFalse);
    encoding_.filled.assign(instance_.num_hospitals(), kFalse);
    for (OptionId id = 0; id < instance_.num_options(); ++id) {
      encoding_.holds.push_back(formula_.NewVariable());
    }
    for (CoupleId couple = 0; couple < instance_.num_couples() && !formula_.abandoned(); ++couple) {
      EncodeChoice(couple);
      EncodeSeats(couple, 0);
      if (!instance_.is_single(couple)) EncodeSeats(couple, 1);
    }
    for (HospitalId h = 0; h < instance_.num_hospitals() && !formula_.abandoned(); ++h) {
      EncodeHospital(h);
    }
    for (OptionId id = 0; id < instance_.num_options() && !formula_.abandoned(); ++id) {
      EncodeNoBlocking(id);
    }
    for (const EntryLiterals& entry : entries_) {
      encoding_.held.push_back(entry.held);
      encoding_.refuses.push_back(entry.full);
    }
    return std::move(encoding_);
  }

 private:
  static constexpr Literal kTrue = Formula::kTrue;
  static constexpr Literal kFalse = Formula::kFalse;

  struct EntryLiterals {
    Literal held = kFalse;
    Literal paired = kFalse;             // Held as the worse partner of an option (h, h).
    Literal paired_below = kFalse;       // That is so of a worse entry.
    Literal full = kFalse;               // At least q others are held who rank at least as high.
    Literal nearly_full = kFalse;        // At least q - 1.
    Literal nearly_full_above = kFalse;  // At least q - 1 who rank higher.
    bool asks_together = false;
  };

  EntryLiterals& At(HospitalId hospital, int32_t rank) {
    return entries_[instance_.entry(hospital, rank)];
  }

  void NoteVacancy(Literal empty) {
    if (settings_.count_vacancies) encoding_.vacant.push_back(empty);
  }

  void EncodeChoice(CoupleId couple) {
    Literal better = kFalse;
    for (OptionId id = instance_.options_begin(couple); id < instance_.options_end(couple); ++id) {
      const Literal holds = encoding_.holds[id];
      formula_.Require({-better, -holds});
      better = formula_.Or(better, holds);
      encoding_.satisfied.push_back(better);
      const Option& option = instance_.option(id);
      if (option.together()) {
        At(option.hospital[0], std::max(option.rank[0], option.rank[1])).paired = holds;
        for (const int32_t rank : option.rank) At(option.hospital[0], rank).asks_together = true;
      }
    }
  }

  void EncodeSeats(CoupleId couple, int side) {
    std::vector<std::pair<int32_t, Literal>> uses;
    const OptionId end = instance_.options_end(couple);
    std::vector<Literal> left_out = {
        instance_.options(couple).empty() ? kTrue : -encoding_.satisfied[end - 1]};
    for (OptionId id = instance_.options_begin(couple); id < end; ++id) {
      const Option& option = instance_.option(id);
      if (option.hospital[side] == kNoHospital) {
        left_out.push_back(encoding_.holds[id]);
      } else {
        uses.emplace_back(instance_.entry(option.hospital[side], option.rank[side]),
                          encoding_.holds[id]);
      }
    }
    encoding_.unmatched.push_back(formula_.Any(left_out));
    std::ranges::sort(uses);
    std::vector<Literal> options;
    for (size_t i = 0; i < uses.size(); ++i) {
      options.push_back(uses[i].second);
      if (i + 1 < uses.size() && uses[i + 1].first == uses[i].first) continue;
      entries_[uses[i].first].held = formula_.Any(options);
      options.clear();
    }
  }

  void EncodeHospital(HospitalId hospital) {
    const auto list =
        std::span(entries_).subspan(instance_.entry(hospital, 0), instance_.list(hospital).size());
    const int32_t quota = instance_.quota(hospital);
    const auto length = static_cast<int32_t>(list.size());
    // Then it accepts everything, and `full` and `nearly_full` may as well stay false.
    if (quota > length || (quota == length && !settings_.prefix_counts)) {
      for (const EntryLiterals& entry : list) NoteVacancy(-entry.held);
      return;
    }
    const EntryLiterals whole = Count(hospital, list);
    if (settings_.prefix_counts) encoding_.filled[hospital] = whole.full;
    std::ranges::transform(list, encoding_.filled_before.begin() + instance_.entry(hospital, 0),
                           &EntryLiterals::full);
    for (int32_t rank = length - 1; rank > 0 && rule_ == Rule::kBis; --rank) {
      list[rank - 1].paired_below = formula_.Or(list[rank].paired_below, list[rank].paired);
    }
    for (int32_t rank = 0; rank < length; rank = instance_.rank_tie(hospital, rank).end) {
      const Tie tie = instance_.rank_tie(hospital, rank);
      LevelTie(hospital, tie, tie.end < length ? list[tie.end] : whole);
    }
  }

  // So far each entry counts those written before it, which is right for the last of a tie. The
  // rest take the count of the entry `after` the tie, less themselves.
  void LevelTie(HospitalId hospital, Tie tie, const EntryLiterals& after) {
    const Literal above = At(hospital, tie.begin).nearly_full;
    for (int32_t rank = tie.begin; rank < tie.end; ++rank) {
      EntryLiterals& entry = At(hospital, rank);
      entry.nearly_full_above = above;
      if (rank + 1 == tie.end) break;
      entry.paired_below = At(hospital, tie.end - 1).paired_below;
      // A single who is held here has nothing more to ask of this hospital.
      const bool single = instance_.is_single(CoupleOf(instance_.list(hospital)[rank]));
      entry.full = single ? after.full : formula_.And(after.full, -entry.held);
      if (entry.asks_together) {
        entry.nearly_full = formula_.CountStep(after.full, after.nearly_full, -entry.held);
      }
    }
  }

  // Has each entry count those written before it. Returns what an entry after the last would count,
  // if the list ends in a tie or the solver does the counting.
  EntryLiterals Count(HospitalId hospital, std::span<EntryLiterals> list) {
    const int32_t quota = instance_.quota(hospital);
    const auto length = static_cast<int32_t>(list.size());
    if (settings_.prefix_counts && quota > 0) return LeaveCountToSolver(hospital, list);
    const int32_t width = settings_.count_vacancies ? quota : std::min(quota, length - quota + 1);
    if (width > settings_.widest_counter) return CountOnce(list, quota);
    return CountAlongList(list, quota,
                          length > 0 && instance_.rank_tie(hospital, length - 1).size() > 1);
  }

  EntryLiterals LeaveCountToSolver(HospitalId hospital, std::span<EntryLiterals> list) {
    std::vector<Literal> held(list.size());
    std::vector<uint8_t> nearly_wanted(list.size() + 1);
    for (int32_t rank = 0; rank < std::ssize(list); ++rank) {
      held[rank] = list[rank].held;
      if (!list[rank].asks_together) continue;
      const Tie tie = instance_.rank_tie(hospital, rank);
      nearly_wanted[tie.begin] = nearly_wanted[rank + 1 == tie.end ? rank : tie.end] = 1;
    }
    const PrefixCount& count =
        formula_.CountPrefixes(held, instance_.quota(hospital), nearly_wanted);
    for (size_t rank = 0; rank < list.size(); ++rank) {
      list[rank].full = count.reached[rank];
      list[rank].nearly_full = count.nearly_reached[rank];
      formula_.Require({-list[rank].full, -list[rank].held});
    }
    return {.full = count.reached.back(), .nearly_full = count.nearly_reached.back()};
  }

  // Sinz's sequential counter, without the cells from which q - 1 is out of reach, unless
  // vacancies are counted. With `count_all`, returns what an entry after the last would count.
  EntryLiterals CountAlongList(std::span<EntryLiterals> list, int32_t quota, bool count_all) {
    const auto length = static_cast<int32_t>(list.size());
    const int32_t readers = count_all ? length + 1 : length;
    std::vector<Literal> at_least(quota + 1, kFalse);
    at_least[0] = kTrue;
    for (int32_t rank = 0; rank < length && !formula_.abandoned(); ++rank) {
      EntryLiterals& entry = list[rank];
      entry.full = at_least[quota];
      entry.nearly_full = at_least[std::max(quota - 1, 0)];
      formula_.Require({-entry.full, -entry.held});
      if (rank + 1 == readers && !settings_.count_vacancies) break;
      const int32_t least =
          settings_.count_vacancies ? 1 : std::max(1, quota - 1 - (readers - rank - 2));
      for (int32_t j = std::min(quota, rank + 1); j >= least; --j) {
        at_least[j] = formula_.CountStep(at_least[j], at_least[j - 1], entry.held);
      }
    }
    for (int32_t j = 1; j <= quota; ++j) NoteVacancy(-at_least[j]);
    return {.full = at_least[quota], .nearly_full = at_least[std::max(quota - 1, 0)]};
  }

  // The better students are all who are held, less those from this rank on.
  EntryLiterals CountOnce(std::span<EntryLiterals> list, int32_t quota) {
    std::vector<Literal> held(list.size());
    std::ranges::transform(list, held.begin(), &EntryLiterals::held);
    const std::vector<Literal> total = formula_.Count(held, quota + 1);
    formula_.Require({-total[quota + 1]});
    for (int32_t j = 1; j <= quota; ++j) NoteVacancy(-total[j]);
    Literal one_from_here = kFalse;
    Literal two_from_here = kFalse;
    for (auto entry = list.rbegin(); entry != list.rend() && !formula_.abandoned(); ++entry) {
      two_from_here = formula_.CountStep(two_from_here, one_from_here, entry->held);
      one_from_here = formula_.Or(one_from_here, entry->held);
      entry->full = formula_.And(total[quota], -one_from_here);
      const Literal one_post_free = formula_.And(total[std::max(quota - 1, 0)], -one_from_here);
      entry->nearly_full = formula_.Or(one_post_free, formula_.And(total[quota], -two_from_here));
    }
    return {.full = total[quota], .nearly_full = total[std::max(quota - 1, 0)]};
  }

  void EncodeNoBlocking(OptionId id) {
    const Literal excused = settings_.allow_blocking ? formula_.NewVariable() : kFalse;
    if (settings_.allow_blocking) encoding_.blocks.push_back(excused);
    const auto require_refusal = [&](Literal one_reason, Literal another) {
      formula_.Require(
          {encoding_.satisfied[instance_.option_tie(id).end - 1], one_reason, another, excused});
    };
    const Option& option = instance_.option(id);
    if (!option.together()) {
      const auto full = [&](int side) {
        const HospitalId hospital = option.hospital[side];
        return hospital == kNoHospital ? kFalse : At(hospital, option.rank[side]).full;
      };
      require_refusal(full(0), full(1));
      return;
    }
    const auto [better_rank, worse_rank] = std::minmax(option.rank[0], option.rank[1]);
    const EntryLiterals& better = At(option.hospital[0], better_rank);
    const EntryLiterals& worse = At(option.hospital[0], worse_rank);
    const Tie worse_tie = instance_.rank_tie(option.hospital[0], worse_rank);
    // For partners who are tied, mm and kpr+ say what kpr says.
    const bool tied = worse_tie.begin <= better_rank;
    if (rule_ == Rule::kMm && !tied) {
      require_refusal(better.nearly_full, worse.full);
      return;
    }
    // Not counting the better partner, q - 1 students are ahead of the worse one.
    require_refusal(worse.nearly_full, kFalse);
    require_refusal(worse.full, -better.held);
    if (rule_ == Rule::kBis) require_refusal(-worse.paired_below, kFalse);
    if (rule_ == Rule::kKprPlus && !tied && worse_tie.size() > 1) {
      require_refusal(worse.nearly_full_above, better.held);
    }
  }

  const Instance& instance_;
  Rule rule_;
  EncodingSettings settings_;
  Formula& formula_;
  Encoding encoding_;
  std::vector<EntryLiterals> entries_;
};

}  // namespace

Encoding Encode(const Instance& instance, Rule rule, const EncodingSettings& settings,
                Formula& formula) {
  return StabilityEncoder(instance, rule, settings, formula).Run();
}

}  // namespace twobody
