// The family `stored`. Only a coordinator can list its members, so this file just checks its keys.
#include <array>
#include <limits>

#include "matching/families/settings.h"
#include "matching/families/table.h"

namespace twobody {
namespace {

constexpr auto kStoredKeys = std::to_array<FamilyKey>({
    {"campaign", "", "Only results of this campaign"},
    {"rule", "", "Only results under this rule"},
    {"verdict", "", "Only results with this verdict"},
    {"missed-by", "", "Only solvable instances that this solver missed"},
    {"outcome", "", "Only results in which a solver had this outcome"},
    {"shape", "", "Only instances of this shape: forest or cyclic"},
    {"max-couples", "", "Only instances with at most this many couples"},
    {"max-hospitals", "", "Only instances with at most this many hospitals"},
    {"where", "", "Only results whose measure passes this condition, such as blocking>=2"},
    {"limit", "", "At most this many instances, the smallest first"},
});

template <typename Term>
absl::Status CheckStoredTerm(FamilySettings& settings, std::string_view key) {
  if (!settings.Has(key)) return absl::OkStatus();
  return settings.Word(key, Vocabulary<Term>::kWords).status();
}

absl::StatusOr<std::unique_ptr<Family>> MakeStored(FamilySettings& settings) {
  for (const std::string_view key : {"campaign", "missed-by", "where"}) {
    if (settings.Has(key)) TWOBODY_RETURN_IF_ERROR(settings.Text(key).status());
  }
  TWOBODY_RETURN_IF_ERROR(CheckStoredTerm<Rule>(settings, "rule"));
  TWOBODY_RETURN_IF_ERROR(CheckStoredTerm<Verdict>(settings, "verdict"));
  TWOBODY_RETURN_IF_ERROR(CheckStoredTerm<Outcome>(settings, "outcome"));
  TWOBODY_RETURN_IF_ERROR(CheckStoredTerm<Shape>(settings, "shape"));
  for (const std::string_view key : {"max-couples", "max-hospitals", "limit"}) {
    if (!settings.Has(key)) continue;
    TWOBODY_RETURN_IF_ERROR(settings.Count(key, 0, std::numeric_limits<int64_t>::max()).status());
  }
  if (settings.only_checking()) return nullptr;
  return BadInput(
      "this family lists a store's instances, so it works only in `twobody run`. To print them, "
      "use `twobody query` or `twobody export`.");
}

}  // namespace

FamilyInfo StoredFamilyInfo() {
  return {.name = "stored",
          .summary = "Instances already in the store, for `run`",
          .example = "stored:campaign=trees,missed-by=paper",
          .version = 1,
          .origin = Origin::kStore,
          .keys = kStoredKeys,
          .make = MakeStored};
}

}  // namespace twobody
