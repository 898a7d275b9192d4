// Only sums, products and quotients of doubles are used, which IEEE 754 fixes to the last bit.
#include "matching/families/market_model.h"

#include <algorithm>
#include <numeric>

#include "matching/limits.h"

namespace twobody {
namespace {

absl::Status ReadMarketSizes(FamilySettings& settings, MarketModel& model) {
  TWOBODY_ASSIGN_OR_RETURN(const int64_t students, settings.Count("students", 1, kMaxStudents));
  const Reserved& reserved = model.reserved;
  const int64_t most_couples = (students - reserved.singles) / 2;
  model.students = static_cast<int32_t>(students);
  TWOBODY_ASSIGN_OR_RETURN(model.hospitals,
                           settings.Count("hospitals", reserved.hospitals + 1, kMaxHospitals,
                                          (students + 6) / 7 + reserved.hospitals));
  TWOBODY_ASSIGN_OR_RETURN(
      model.couples,
      settings.Couples("couples", students, reserved.couples, most_couples,
                       std::min(most_couples, (students + 20) / 40 + reserved.couples)));
  TWOBODY_ASSIGN_OR_RETURN(
      model.posts, settings.Count("posts", model.hospitals, model.hospitals + 10 * students,
                                  std::max<int64_t>(model.hospitals, (92 * students + 50) / 100)));
  TWOBODY_ASSIGN_OR_RETURN(model.list, settings.Counts("list", 1, 1000));

  const int64_t list = std::min(model.list.most, model.hospitals);
  if (const int64_t options = students * list + model.couples * list * list;
      options > kMaxListEntries) {
    return BadInput(
        "the lists could hold {} options, and the limit is {}. Lower list, couples or "
        "students.",
        Grouped(options), Grouped(kMaxListEntries));
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<MarketModel> MarketModel::Read(FamilySettings& settings, const Reserved& reserved) {
  MarketModel model = {.reserved = reserved};
  TWOBODY_RETURN_IF_ERROR(ReadMarketSizes(settings, model));
  TWOBODY_ASSIGN_OR_RETURN(model.popularity, settings.Amount("popularity", 1, 100));
  TWOBODY_ASSIGN_OR_RETURN(model.agreement, settings.Share("agreement"));
  TWOBODY_ASSIGN_OR_RETURN(model.compatibility, settings.Share("compatibility"));
  TWOBODY_ASSIGN_OR_RETURN(model.alone, settings.Share("alone"));
  return model;
}

void MarketSampler::Draw(Random& random, Instance& instance) {
  geography_ = random.Next64();
  merit_.assign(2 * (model_.couples + model_.singles()), 0);
  last_drawn_by_.assign(model_.hospitals, -1);
  applications_.clear();
  builder_.Clear();
  for (int32_t i = 0; i < model_.couples; ++i) AddCouple(random);
  for (int32_t i = 0; i < model_.singles(); ++i) {
    DrawOwnList(StudentOf(builder_.AddSingle(), 0), random);
    for (const HospitalId hospital : own_list_[0]) builder_.AddOption(hospital);
  }
  AddHospitals(random);
  builder_.Build(instance);
}

// Weights fall evenly from `popularity` at the first hospital to 1 at the last.
void MarketSampler::DrawOwnList(StudentId student, Random& random) {
  const double merit = merit_[student] = random.Unit();
  const double fall = (1 - 1 / model_.popularity) / std::max(1, model_.hospitals - 1);
  std::vector<HospitalId>& list = own_list_[SideOf(student)];
  list.clear();
  const int32_t length = std::min(model_.list.Draw(random), model_.hospitals);
  while (std::ssize(list) < length) {
    const HospitalId hospital = random.Below(model_.hospitals);
    if (last_drawn_by_[hospital] == student || random.Chance(fall * hospital)) continue;
    last_drawn_by_[hospital] = student;
    list.push_back(hospital);
    applications_.push_back(
        {hospital, student, model_.agreement * merit + (1 - model_.agreement) * random.Unit()});
  }
}

void MarketSampler::AddCouple(Random& random) {
  const CoupleId couple = builder_.AddCouple();
  for (const int side : {0, 1}) DrawOwnList(StudentOf(couple, side), random);
  const bool goes_alone = random.Chance(model_.alone);
  bool has_pair = false;
  const auto offer = [&](int32_t first, int32_t second) {
    if (first >= std::ssize(own_list_[0]) || second >= std::ssize(own_list_[1]) ||
        !AreCompatible(own_list_[0][first], own_list_[1][second]))
      return;
    builder_.AddOption(own_list_[0][first], own_list_[1][second]);
    has_pair = true;
  };
  // By the sum of the two places, then the more even pair, then the first partner's favourite.
  const auto longest = static_cast<int32_t>(std::max(own_list_[0].size(), own_list_[1].size()));
  for (int32_t sum = 0; sum <= 2 * (longest - 1); ++sum) {
    for (int32_t better = sum / 2; better >= 0 && sum - better < longest; --better) {
      offer(better, sum - better);
      if (2 * better != sum) offer(sum - better, better);
    }
  }
  if (has_pair && !goes_alone) return;
  for (int32_t place = 0; place < longest; ++place) {
    if (place < std::ssize(own_list_[0])) builder_.AddOption(own_list_[0][place], kNoHospital);
    if (place < std::ssize(own_list_[1])) builder_.AddOption(kNoHospital, own_list_[1][place]);
  }
}

// The same for all couples of a market.
bool MarketSampler::AreCompatible(HospitalId a, HospitalId b) const {
  const uint64_t pair = static_cast<uint64_t>(std::min(a, b)) << 32 | std::max(a, b);
  return a == b ||
         static_cast<double>(Random::Mix(geography_ ^ pair) >> 32) * 0x1p-32 < model_.compatibility;
}

void MarketSampler::AddHospitals(Random& random) {
  quota_.assign(model_.hospitals, 1);
  for (int32_t post = model_.hospitals; post < model_.posts; ++post) {
    ++quota_[random.Below(model_.hospitals - model_.reserved.hospitals)];
  }
  begin_.assign(model_.hospitals + 2, 0);
  for (const Application& application : applications_) ++begin_[application.hospital + 2];
  std::partial_sum(begin_.begin(), begin_.end(), begin_.begin());
  by_hospital_.resize(applications_.size());
  for (const Application& application : applications_) {
    by_hospital_[begin_[application.hospital + 1]++] = application;
  }
  for (HospitalId hospital = 0; hospital < model_.hospitals; ++hospital) {
    const std::span list(by_hospital_.begin() + begin_[hospital],
                         by_hospital_.begin() + begin_[hospital + 1]);
    std::ranges::sort(list, [](const Application& a, const Application& b) {
      return a.score != b.score ? a.score > b.score : a.student < b.student;
    });
    builder_.AddHospital(quota_[hospital]);
    for (size_t rank = 0; rank < list.size(); ++rank) {
      builder_.AddEntry(list[rank].student);
      if (model_.grades > 0 && rank > 0 &&
          GradeOf(list[rank].score) == GradeOf(list[rank - 1].score)) {
        builder_.TieLastEntry();
      }
    }
  }
}

// Rounding can take a score to 1.
int32_t MarketSampler::GradeOf(double score) const {
  return std::min(static_cast<int32_t>(score * model_.grades), model_.grades - 1);
}

}  // namespace twobody
