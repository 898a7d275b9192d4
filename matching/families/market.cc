// The family `market`: the random markets of market_model.h.
#include <algorithm>
#include <array>

#include "matching/families/generated_family.h"
#include "matching/families/market_model.h"
#include "matching/families/random_ties.h"
#include "matching/families/table.h"

namespace twobody {
namespace {

constexpr int64_t kMostGrades = 1'000'000;

constexpr auto kMarketKeysWithTies = [] {
  std::array<FamilyKey, kMarketKeys.size() + 2> keys;
  auto* const rest = std::ranges::copy(kMarketKeys, keys.data()).out;
  rest[0] = kTiesKey;
  rest[1] = {"grades", "", "If given, hospitals see only this many equally wide grades of a score",
             /*added=*/true};
  return keys;
}();

class MarketFamily : public GeneratedFamily {
 public:
  MarketFamily(const MarketModel& model, double ties) : sampler_(model), ties_(ties) {}

 private:
  Promise Generate(uint64_t /*position*/, Random& random, Instance& instance) override {
    sampler_.Draw(random, instance);
    ties_.Add(random, instance);
    return Promise::kNone;
  }

  MarketSampler sampler_;
  RandomTies ties_;
};

absl::StatusOr<std::unique_ptr<Family>> MakeMarket(FamilySettings& settings) {
  TWOBODY_ASSIGN_OR_RETURN(MarketModel model, MarketModel::Read(settings));
  TWOBODY_ASSIGN_OR_RETURN(const double ties, settings.Share("ties"));
  if (settings.Has("grades")) {
    TWOBODY_ASSIGN_OR_RETURN(model.grades, settings.Count("grades", 1, kMostGrades));
  }
  return std::make_unique<MarketFamily>(model, ties);
}

}  // namespace

FamilyInfo MarketFamilyInfo() {
  return {.name = "market",
          .summary = "Random markets, by default in the proportions of the US residency match",
          .example = "market:students=1000,couples=50",
          .version = 1,
          .origin = Origin::kGenerated,
          .keys = kMarketKeysWithTies,
          .make = MakeMarket};
}

}  // namespace twobody
