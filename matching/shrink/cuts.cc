#include "matching/shrink/cuts.h"

#include <algorithm>
#include <array>
#include <vector>

#include "matching/instance_builder.h"

namespace twobody {
namespace {

// Which parts of an instance stay, and the quotas that they get.
class CutPlan {
 public:
  CutPlan(const NamedInstance& named, bool keep) : named_(named) {
    const Instance& instance = named.instance;
    for (const CutKind kind :
         {CutKind::kCouples, CutKind::kHospitals, CutKind::kOptions, CutKind::kEntries}) {
      kept(kind).assign(CountOfKind(instance, kind), keep ? 1 : 0);
    }
    for (HospitalId h = 0; h < instance.num_hospitals(); ++h) quotas_.push_back(instance.quota(h));
  }

  std::vector<uint8_t>& kept(CutKind kind) { return kept_[static_cast<int>(kind)]; }
  void set_quota(HospitalId hospital, int32_t quota) { quotas_[hospital] = quota; }

  NamedInstance Apply() {
    NamedInstance result;
    const std::vector<CoupleId> couples = NewNumbers(CutKind::kCouples);
    AddHospitals(couples, result.names);
    AddCouples(NewNumbers(CutKind::kHospitals), result.names);
    builder_.Build(result.instance);
    return result;
  }

 private:
  // -1 for those that go.
  std::vector<int32_t> NewNumbers(CutKind kind) {
    std::vector<int32_t> numbers(kept(kind).size());
    int32_t next = 0;
    std::ranges::transform(kept(kind), numbers.begin(),
                           [&](uint8_t stays) { return stays != 0 ? next++ : -1; });
    return numbers;
  }

  void AddHospitals(const std::vector<CoupleId>& couples, Names& names) {
    const Instance& instance = named_.instance;
    for (HospitalId hospital = 0; hospital < instance.num_hospitals(); ++hospital) {
      if (kept(CutKind::kHospitals)[hospital] == 0) continue;
      builder_.AddHospital(quotas_[hospital]);
      names.hospitals.Add(named_.names.hospitals[hospital]);
      const std::span<const StudentId> list = instance.list(hospital);
      for (int32_t rank = 0, previous = -1; rank < std::ssize(list); ++rank) {
        const CoupleId couple = couples[CoupleOf(list[rank])];
        if (kept(CutKind::kEntries)[instance.entry(hospital, rank)] == 0 || couple < 0) continue;
        builder_.AddEntry(StudentOf(couple, SideOf(list[rank])));
        if (previous >= instance.rank_tie(hospital, rank).begin) builder_.TieLastEntry();
        previous = rank;
      }
    }
  }

  void AddCouples(const std::vector<HospitalId>& hospitals, Names& names) {
    const Instance& instance = named_.instance;
    const auto stays = [&](HospitalId h) { return h == kNoHospital || hospitals[h] >= 0; };
    const auto renumbered = [&](HospitalId h) { return h == kNoHospital ? h : hospitals[h]; };
    for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
      if (kept(CutKind::kCouples)[couple] == 0) continue;
      builder_.AddCouple(instance.is_single(couple));
      for (const int side : {0, 1}) {
        names.students.Add(named_.names.students[StudentOf(couple, side)]);
      }
      OptionId previous = kNoOption;
      for (OptionId id = instance.options_begin(couple); id < instance.options_end(couple); ++id) {
        const auto [first, second] = instance.option(id).hospital;
        if (kept(CutKind::kOptions)[id] == 0 || !stays(first) || !stays(second)) continue;
        builder_.AddOption(renumbered(first), renumbered(second));
        if (previous >= instance.option_tie(id).begin) builder_.TieLastOption();
        previous = id;
      }
    }
  }

  const NamedInstance& named_;
  std::array<std::vector<uint8_t>, 4> kept_;
  std::vector<int32_t> quotas_;
  InstanceBuilder builder_;
};

}  // namespace

int32_t CountOfKind(const Instance& instance, CutKind kind) {
  return std::array{instance.num_couples(), instance.num_hospitals(), instance.num_options(),
                    instance.num_entries()}[static_cast<int>(kind)];
}

NamedInstance WithoutRange(const NamedInstance& named, CutKind kind, int32_t begin, int32_t end) {
  CutPlan plan(named, /*keep=*/true);
  std::fill(plan.kept(kind).begin() + begin, plan.kept(kind).begin() + end, 0);
  return plan.Apply();
}

NamedInstance WithQuota(const NamedInstance& named, HospitalId hospital, int32_t quota) {
  CutPlan plan(named, /*keep=*/true);
  plan.set_quota(hospital, quota);
  return plan.Apply();
}

NamedInstance WithOnlyComponent(const NamedInstance& named, const Component& component) {
  CutPlan plan(named, /*keep=*/false);
  std::ranges::fill(plan.kept(CutKind::kEntries), 1);
  for (const CoupleId couple : component.couples) plan.kept(CutKind::kCouples)[couple] = 1;
  for (const OptionId id : component.options) plan.kept(CutKind::kOptions)[id] = 1;
  for (HospitalId local = 0; local < component.instance.num_hospitals(); ++local) {
    plan.kept(CutKind::kHospitals)[component.hospitals[local]] = 1;
    plan.set_quota(component.hospitals[local], component.instance.quota(local));
  }
  return plan.Apply();
}

}  // namespace twobody
