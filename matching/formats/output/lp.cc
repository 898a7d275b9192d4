// The definition of stability, written out with running sums so that the program stays linear in
// the instance. Its opening comment lists the variables.
#include "matching/formats/output/lp.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <initializer_list>
#include <iterator>
#include <map>
#include <utility>
#include <vector>

#include "matching/formats/output/describe.h"

namespace twobody {
namespace {

constexpr std::string_view kLpLegend =
    R"(\ xO: option O is held. sO: its couple holds it or an earlier one.
\ For hospital H and rank R, both from 0:
\ aH_R: the students held before R on the list.
\ fH_R: the others held who rank at least as high as R fill it. nH_R: they leave at most one post.
\ pH_R: the couples held together whose worse partner has rank R or below.
)";

class LpWriter {
 public:
  LpWriter(const Instance& instance, Rule rule)
      : instance_(instance), rule_(rule), uses_(instance.num_entries()) {}

  std::string Write(const Names& names) && {
    Put("\\ Feasible exactly when a matching is stable under the rule {}.\n{}", WordFor(rule_),
        kLpLegend);
    WriteKey(names);
    WriteObjective();
    Put("Subject To\n nothing = 0\n");
    for (CoupleId couple = 0; couple < instance_.num_couples(); ++couple) WriteCouple(couple);
    for (HospitalId h = 0; h < instance_.num_hospitals(); ++h) WriteHospital(h);
    Put("Binaries\n nothing\n{}End\n", binaries_);
    return std::move(text_);
  }

 private:
  template <typename... Args>
  void Put(fmt::format_string<Args...> format, Args&&... args) {
    fmt::format_to(std::back_inserter(text_), format, std::forward<Args>(args)...);
  }

  // A quota that nobody can reach need not strain the solver's arithmetic.
  int64_t Quota(HospitalId hospital) const {
    return std::min<int64_t>(instance_.quota(hospital), std::ssize(instance_.list(hospital)) + 1);
  }

  // By rank R, the coefficient of aH_R in a sum.
  using Weights = std::map<int32_t, int64_t>;

  // The students held before `end`, other than those of the given ranks.
  static Weights HeldBefore(int32_t end, std::initializer_list<int32_t> except) {
    Weights weights = {{end, 1}};
    for (const int32_t rank : except) {
      if (rank < end) AddHeld(rank, -1, weights);
    }
    return weights;
  }
  static void AddHeld(int32_t rank, int64_t weight, Weights& weights) {
    weights[rank + 1] += weight;
    weights[rank] -= weight;
  }
  void PutSum(HospitalId hospital, const Weights& weights) {
    for (const auto& [rank, weight] : weights) {
      if (weight == 0) continue;
      Put(" {} ", weight > 0 ? '+' : '-');
      if (std::abs(weight) > 1) Put("{} ", std::abs(weight));
      Put("a{}_{}", hospital, rank);
    }
  }

  // The last option that the couple likes as much as this one.
  OptionId LastAsGood(OptionId id) const { return instance_.option_tie(id).end - 1; }

  void WriteKey(const Names& names) {
    // Some readers have a short line buffer.
    constexpr size_t kLongestLine = 200;
    for (CoupleId couple = 0; couple < instance_.num_couples(); ++couple) {
      for (OptionId id = instance_.options_begin(couple); id < instance_.options_end(couple);
           ++id) {
        Put("\\ x{} {:.{}}\n", id,
            DescribeCouple(instance_, names, couple) + ": " +
                DescribeOption(instance_, names, couple, id),
            kLongestLine);
      }
    }
  }

  void WriteObjective() {
    Put("Maximize\n matched: nothing\n");
    for (OptionId id = 0; id < instance_.num_options(); ++id) {
      Put(" + {} x{}\n", 2 - std::ranges::count(instance_.option(id).hospital, kNoHospital), id);
    }
  }

  void WriteCouple(CoupleId couple) {
    const OptionId begin = instance_.options_begin(couple);
    const OptionId end = instance_.options_end(couple);
    for (OptionId id = begin; id < end; ++id) {
      binaries_ += fmt::format(" x{}\n", id);
      Put(" s{0} - x{0}{1} = 0\n", id, id == begin ? "" : fmt::format(" - s{}", id - 1));
      const Option& option = instance_.option(id);
      if (option.together()) {
        WriteRefusalOfBoth(id);
      } else {
        WriteRefusal(id);
      }
      for (const int side : {0, 1}) {
        if (option.hospital[side] == kNoHospital) continue;
        uses_[instance_.entry(option.hospital[side], option.rank[side])].push_back(id);
      }
    }
    if (begin < end) Put(" s{} <= 1\n", end - 1);
  }

  void WriteRefusal(OptionId id) {
    const Option& option = instance_.option(id);
    Put(" s{}", LastAsGood(id));
    for (const int side : {0, 1}) {
      if (option.hospital[side] == kNoHospital) continue;
      Put(" + f{}_{}", option.hospital[side], option.rank[side]);
    }
    Put(" >= 1\n");
  }

  void WriteRefusalOfBoth(OptionId id) {
    const Option& option = instance_.option(id);
    const HospitalId hospital = option.hospital[0];
    const auto [better, worse] = std::minmax(option.rank[0], option.rank[1]);
    const int64_t needed = Quota(hospital) - 1;
    if (needed <= 0) return;
    const Tie worse_tie = instance_.rank_tie(hospital, worse);
    const OptionId as_good = LastAsGood(id);
    if (rule_ == Rule::kMm) {
      binaries_ += fmt::format(" n{}_{}\n", hospital, better);
      PutSum(hospital, HeldBefore(instance_.rank_tie(hospital, better).end, {better, worse}));
      Put(" - {} n{}_{} >= 0\n", needed, hospital, better);
      Put(" s{0} + n{1}_{2} + f{1}_{3} >= 1\n", as_good, hospital, better, worse);
      return;
    }
    const auto require_enough = [&](const Weights& rivals) {
      Put(" {} s{}", needed, as_good);
      PutSum(hospital, rivals);
      Put(" >= {}\n", needed);
    };
    require_enough(HeldBefore(worse_tie.end, {better, worse}));
    if (rule_ == Rule::kBis)
      Put(" p{}_{} - {} s{} <= 0\n", hospital, worse_tie.end, needed, as_good);
    if (rule_ == Rule::kKprPlus && better < worse_tie.begin && worse_tie.size() > 1) {
      // Holding the better partner is enough by itself.
      Weights higher = HeldBefore(worse_tie.begin, {better});
      AddHeld(better, needed, higher);
      require_enough(higher);
    }
  }

  void WriteHospital(HospitalId hospital) {
    const auto length = static_cast<int32_t>(instance_.list(hospital).size());
    if (length == 0) return;
    Put(" a{}_0 = 0\n", hospital);
    for (int32_t rank = 0; rank < length; ++rank) {
      const std::vector<OptionId>& uses = uses_[instance_.entry(hospital, rank)];
      Put(" a{0}_{1} - a{0}_{2}", hospital, rank + 1, rank);
      for (const OptionId id : uses) Put("{} - x{}", uses.size() > 8 ? "\n" : "", id);
      Put(" = 0\n");
      PutSum(hospital, HeldBefore(instance_.rank_tie(hospital, rank).end, {rank}));
      Put(" - {} f{}_{} >= 0\n", Quota(hospital), hospital, rank);
      binaries_ += fmt::format(" f{}_{}\n", hospital, rank);
      if (rule_ == Rule::kBis) WritePairedSum(hospital, rank, uses);
    }
    Put(" a{}_{} <= {}\n", hospital, length, Quota(hospital));
  }

  void WritePairedSum(HospitalId hospital, int32_t rank, const std::vector<OptionId>& uses) {
    Put(" p{0}_{1} - p{0}_{2}", hospital, rank, rank + 1);
    for (const OptionId id : uses) {
      const Option& option = instance_.option(id);
      if (option.together() && std::ranges::max(option.rank) == rank) Put(" - x{}", id);
    }
    Put(" = 0\n");
  }

  const Instance& instance_;
  Rule rule_;
  std::vector<std::vector<OptionId>> uses_;  // By entry: the options that send the student there.
  std::string text_;
  std::string binaries_;
};

}  // namespace

std::string LpText(const Instance& instance, const Names& names, Rule rule) {
  return LpWriter(instance, rule).Write(names);
}

}  // namespace twobody
