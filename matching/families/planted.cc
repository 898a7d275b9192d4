// The family `planted`: a random market with a known answer. Gadgets (gadgets.h) go on top of its
// lists, options at the bottom connect it, for `yes` a matching is made stable (hidden_matching.h),
// and last everything is shuffled.
#include <algorithm>
#include <array>
#include <numeric>
#include <vector>

#include "matching/base/disjoint_sets.h"
#include "matching/families/gadgets.h"
#include "matching/families/generated_family.h"
#include "matching/families/hidden_matching.h"
#include "matching/families/market_model.h"
#include "matching/families/table.h"
#include "matching/identity.h"
#include "matching/limits.h"

namespace twobody {
namespace {

constexpr int32_t kUsualDifficulty = 2;

constexpr auto kPlantedKeys = [] {
  std::array<FamilyKey, 2 + kMarketKeys.size()> keys = {{
      {"answer", "yes", "Whether a stable matching exists: yes or no"},
      {"difficulty", "2",
       "From 0 to 5: traps for heuristics, or decoys for the reductions. Each adds to the default "
       "couples and hospitals"},
  }};
  std::ranges::copy(kMarketKeys, keys.begin() + 2);
  return keys;
}();

class PlantedFamily : public GeneratedFamily {
 public:
  PlantedFamily(const MarketModel& model, bool solvable, int32_t difficulty)
      : model_(model), solvable_(solvable), difficulty_(difficulty), sampler_(model) {}

 private:
  Promise Generate(uint64_t /*position*/, Random& random, Instance& instance) override {
    sampler_.Draw(random, market_);
    lists_.Reset(market_.num_couples(), market_.num_hospitals());
    AddGadgets();
    AddMarket();
    lists_.Build(woven_);
    if (AddConnections(random)) lists_.Build(woven_);
    if (solvable_) hider_.Hide(woven_, seats_, TurnsByMerit(), market_);
    Shuffle(solvable_ ? market_ : woven_, random, instance);
    return solvable_ ? Promise::kSolvable : Promise::kUnsolvable;
  }

  void AddGadgets() {
    seats_.clear();
    Gadgets gadgets(model_, lists_);
    if (!solvable_) gadgets.AddObstruction(difficulty_);
    for (int32_t i = 0; solvable_ && i < difficulty_; ++i) gadgets.AddTrap(seats_);
  }

  // The gadgets' couples get no further option at the gadgets' hospitals.
  void AddMarket() {
    const Reserved& reserved = model_.reserved;
    for (CoupleId couple = 0; couple < market_.num_couples(); ++couple) {
      const bool single = market_.is_single(couple);
      if (single) lists_.MakeSingle(couple);
      const bool in_gadget =
          couple < (single ? model_.couples + reserved.singles : reserved.couples);
      const HospitalId end = model_.hospitals - (in_gadget ? reserved.hospitals : 0);
      for (const Option& option : market_.options(couple)) {
        if (std::ranges::max(option.hospital) >= end) continue;
        lists_.AddOption(couple, option.hospital[0], option.hospital[1]);
      }
    }
    for (HospitalId hospital = 0; hospital < market_.num_hospitals(); ++hospital) {
      lists_.SetQuota(hospital, market_.quota(hospital));
      for (const StudentId student : market_.list(hospital)) lists_.AddEntry(hospital, student);
    }
  }

  // Joins every component to the first hospital's. Returns whether that took any option.
  bool AddConnections(Random& random) {
    const int32_t hospitals = woven_.num_hospitals();
    joined_.Reset(hospitals + woven_.num_couples());
    for (HospitalId hospital = 0; hospital < hospitals; ++hospital) {
      for (const StudentId student : woven_.list(hospital)) {
        joined_.Join(hospital, hospitals + CoupleOf(student));
      }
    }
    bool added = false;
    const auto connect = [&](CoupleId couple, HospitalId hospital) {
      joined_.Join(hospital, hospitals + couple);
      lists_.AddOption(couple, hospital);
      lists_.AddEntry(hospital, StudentOf(couple, 0));
      added = true;
    };
    for (CoupleId couple = 0; couple < woven_.num_couples(); ++couple) {
      if (joined_.Find(hospitals + couple) == 0) continue;
      const HospitalId hospital = random.Below(hospitals);
      connect(couple, joined_.Find(hospital) == 0 ? hospital : 0);
    }
    for (HospitalId hospital = 0; hospital < hospitals; ++hospital) {
      if (joined_.Find(hospital) != 0) connect(random.Below(woven_.num_couples()), hospital);
    }
    return added;
  }

  // In this order, few students have to be moved down the hospitals' lists.
  std::span<const CoupleId> TurnsByMerit() {
    const auto merit = [&](CoupleId couple) {
      const double first = sampler_.merit(StudentOf(couple, 0));
      return woven_.is_single(couple) ? first
                                      : std::min(first, sampler_.merit(StudentOf(couple, 1)));
    };
    turns_.resize(woven_.num_couples());
    std::iota(turns_.begin(), turns_.end(), 0);
    std::ranges::sort(turns_, {},
                      [&](CoupleId couple) { return std::pair(-merit(couple), couple); });
    return turns_;
  }

  void Shuffle(const Instance& plain, Random& random, Instance& shuffled) {
    shuffle_.hospitals.resize(plain.num_hospitals());
    std::iota(shuffle_.hospitals.begin(), shuffle_.hospitals.end(), 0);
    shuffle_.couples.clear();
    for (CoupleId couple = 0; couple < plain.num_couples(); ++couple) {
      const bool single = plain.is_single(couple);
      shuffle_.couples.push_back({couple, !single && random.Chance(0.5), single});
    }
    random.Shuffle(shuffle_.hospitals);
    random.Shuffle(shuffle_.couples);
    arranger_.Arrange(plain, shuffle_, shuffled);
  }

  MarketModel model_;
  bool solvable_;
  int32_t difficulty_;

  MarketSampler sampler_;
  Instance market_;
  LooseLists lists_;
  std::vector<Seat> seats_;
  Instance woven_;
  DisjointSets joined_;
  std::vector<CoupleId> turns_;
  MatchingHider hider_;
  Arrangement shuffle_;
  Arranger arranger_;
};

// Whether the sizes that were given leave room for the gadgets.
absl::StatusOr<bool> HasRoomFor(const Reserved& needed, FamilySettings& settings) {
  TWOBODY_ASSIGN_OR_RETURN(const int64_t students, settings.Count("students", 1, kMaxStudents));
  TWOBODY_ASSIGN_OR_RETURN(const int64_t couples,
                           settings.Couples("couples", students, 0, kMaxStudents, needed.couples));
  TWOBODY_ASSIGN_OR_RETURN(const int64_t hospitals,
                           settings.Count("hospitals", 1, kMaxHospitals, kMaxHospitals));
  return couples >= needed.couples && students - 2 * couples >= needed.singles &&
         hospitals > needed.hospitals;
}

absl::StatusOr<std::unique_ptr<Family>> MakePlanted(FamilySettings& settings) {
  TWOBODY_ASSIGN_OR_RETURN(const bool solvable, settings.YesOrNo("answer"));
  for (int32_t fallback = kUsualDifficulty;; --fallback) {
    TWOBODY_ASSIGN_OR_RETURN(const int32_t difficulty,
                             settings.Count("difficulty", 0, kTopDifficulty, fallback));
    const Reserved needed = Gadgets::NeededFor(solvable, difficulty);
    TWOBODY_ASSIGN_OR_RETURN(const bool has_room, HasRoomFor(needed, settings));
    if (has_room) {
      TWOBODY_ASSIGN_OR_RETURN(const MarketModel model, MarketModel::Read(settings, needed));
      return std::make_unique<PlantedFamily>(model, solvable, difficulty);
    }
    if (fallback > 0) continue;
    return BadInput(
        "difficulty={} needs at least {}, {} and {}; a couple takes two of the students. Change "
        "the sizes{}.",
        difficulty, Counted(needed.couples, "couple"), Counted(needed.singles, "single"),
        Counted(needed.hospitals + 1, "hospital"), difficulty > 0 ? ", or lower difficulty" : "");
  }
}

}  // namespace

FamilyInfo PlantedFamilyInfo() {
  return {.name = "planted",
          .summary = "Connected markets around a hidden stable matching, or a hidden obstruction",
          .example = "planted:answer=yes,students=200,difficulty=5",
          .version = 1,
          .origin = Origin::kGenerated,
          .keys = kPlantedKeys,
          .make = MakePlanted};
}

}  // namespace twobody
