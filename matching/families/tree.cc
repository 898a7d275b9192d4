// The family `tree`: the random trees of tree_model.h.
#include <algorithm>
#include <array>

#include "matching/families/generated_family.h"
#include "matching/families/random_ties.h"
#include "matching/families/settings.h"
#include "matching/families/table.h"
#include "matching/families/tree_model.h"
#include "matching/limits.h"

namespace twobody {
namespace {

constexpr auto kTreeKeys = std::to_array<FamilyKey>({
    {"nodes", "", "Couples, singles and hospitals together"},
    {"list", "4",
     "The options that a couple draws, or a range like 3..5; more if it has more hospitals"},
    {"quota", "1", "The largest quota"},
    {"singles", "0.1", "The share of singles among couples and singles"},
    {"partners", "any",
     "apart: no hospital lists both partners; any: one may; together: also options (h,h)"},
    kTiesKey,
});

constexpr std::array<std::string_view, 3> kTreePartnersWords = {"apart", "any", "together"};

class TreeFamily : public GeneratedFamily {
 public:
  TreeFamily(const TreeModel& model, double ties, Promise promise)
      : sampler_(model), ties_(ties), promise_(promise) {}

 private:
  Promise Generate(uint64_t /*position*/, Random& random, Instance& instance) override {
    sampler_.Draw(random, instance);
    ties_.Add(random, instance);
    return promise_;
  }

  TreeSampler sampler_;
  RandomTies ties_;
  Promise promise_;
};

absl::StatusOr<std::unique_ptr<Family>> MakeTree(FamilySettings& settings) {
  TreeModel model{};
  TWOBODY_ASSIGN_OR_RETURN(model.nodes, settings.Count("nodes", 2, kMaxStudents / 2));
  TWOBODY_ASSIGN_OR_RETURN(
      model.list,
      settings.Counts("list", 1, std::min<int64_t>(100, kMaxListEntries / model.nodes - 1)));
  TWOBODY_ASSIGN_OR_RETURN(model.quota, settings.Count("quota", 1, kMaxQuota));
  TWOBODY_ASSIGN_OR_RETURN(model.singles, settings.Share("singles"));
  TWOBODY_ASSIGN_OR_RETURN(const int partners, settings.Word("partners", kTreePartnersWords));
  model.partners = static_cast<TreeModel::Partners>(partners);
  TWOBODY_ASSIGN_OR_RETURN(const double ties, settings.Share("ties"));
  // Version 1 has the same members, and promises nothing where quotas can be above one.
  const bool solvable = model.quota == 1 || (settings.version() > 1 &&
                                             model.partners != TreeModel::Partners::kTogether);
  return std::make_unique<TreeFamily>(model, ties, solvable ? Promise::kSolvable : Promise::kNone);
}

}  // namespace

FamilyInfo TreeFamilyInfo() {
  return {
      .name = "tree",
      .summary =
          "Random lists on random trees: solvable unless a couple can get two posts at a hospital",
      .example = "tree:nodes=12",
      .version = 2,
      .origin = Origin::kGenerated,
      .keys = kTreeKeys,
      .make = MakeTree};
}

}  // namespace twobody
