// The family `census`: every connected instance of a size, once. census/size.h has the idea. This
// file is the plain path, which builds each member; census/sieve.cc decides them in bulk.
#include <array>

#include "matching/families/census/orders.h"
#include "matching/families/census/plan.h"
#include "matching/families/census/positions.h"
#include "matching/families/census/sieve.h"
#include "matching/families/settings.h"
#include "matching/families/table.h"

namespace twobody {
namespace census {
namespace {

constexpr auto kCensusKeys = std::to_array<FamilyKey>({
    {"couples", "", "Couples and singles together"},
    {"hospitals", "", "Hospitals"},
    {"list", "2", "The most options on a list"},
    {"shape", "any", "any, or tree for trees alone"},
    {"orders", "one", "one, or all for each instance in every order of couples and partners"},
    {"quota", "1", "Each hospital has every quota from 1 to this", /*added=*/true},
    {"together", "no", "yes for options (h,h) too, where the quota is 2 or more", /*added=*/true},
    {"options", "", "If given, the most options on all lists together", /*added=*/true},
});

class CensusFamily : public Family {
 public:
  CensusFamily(std::unique_ptr<Plan> plan, uint64_t writings)
      : plan_(std::move(plan)), writings_(writings), walk_(*plan_) {}

  std::optional<uint64_t> positions() const override { return plan_->positions(); }
  bool has_offsets() const override { return true; }

  std::optional<uint64_t> EstimateMembers() override {
    constexpr uint64_t kMostPositionsToCount = 2'000'000;
    const uint64_t rough = static_cast<uint64_t>(plan_->rough_instances()) * writings_;
    // A limit on the options leaves few of the positions, and the rough count knows nothing of it.
    if (plan_->positions() > kMostPositionsToCount && !plan_->size().limits_options()) return rough;
    uint64_t instances = 0;
    uint64_t counted = 0;
    PositionWalk walk(*plan_);
    for (walk.Start({{0, 0}, {plan_->positions(), 0}}); walk.Next();) {
      if (++counted > kMostPositionsToCount) return rough;
      instances += walk.layout().CountMembers(plan_->size().quota);
    }
    return instances * writings_;
  }

  // Other writings matter only to solvers that the sieve does not stand in for, and its formula
  // knows only quotas of one.
  Sieve* sieve() override {
    if (sieve_ == nullptr && writings_ == 1 && plan_->size().quota == 1) sieve_ = MakeSieve(*plan_);
    return sieve_.get();
  }

  absl::Status Visit(uint64_t /*seed*/, IndexRange range, MemberVisitor visitor) override {
    for (walk_.Start(range); walk_.Next();) {
      if (!VisitPosition(visitor)) break;
    }
    return absl::OkStatus();
  }

 private:
  // An offset has three digits. From the highest, they are the hospitals' orders, their quotas and
  // the writing.
  bool VisitPosition(MemberVisitor visitor) {
    const Layout& layout = walk_.layout();
    const uint64_t stride = Quotas::Choices(plan_->size()) * writings_;
    const uint64_t begin = walk_.begin_offset();
    const uint64_t end = walk_.end_offset(layout.offsets * stride);
    if (begin >= end) return true;
    orders_.Seek(layout, begin / stride);
    for (uint64_t first = begin - begin % stride; first < end; first += stride, orders_.Next()) {
      if (!orders_.IsMember()) continue;
      if (!VisitOrders(first, std::max(first, begin), std::min(first + stride, end), visitor))
        return false;
    }
    return true;
  }

  // The orders at hand start at the offset `first`.
  bool VisitOrders(uint64_t first, uint64_t begin, uint64_t end, MemberVisitor visitor) {
    const Layout& layout = walk_.layout();
    const Size& size = plan_->size();
    for (uint64_t choice = begin == first ? 0 : (begin - first) / writings_;
         first + choice * writings_ < end; ++choice) {
      if (size.quota > 1) {
        quotas_.Seek(size, choice);
        if (!quotas_.IsMember(layout, orders_)) continue;
      }
      const uint64_t base = first + choice * writings_;
      for (uint64_t at = std::max(base, begin); at < std::min(base + writings_, end); ++at) {
        const Instance& instance = writer_.Write(layout, orders_, at - base, quotas_);
        if (!visitor({{walk_.position(), at}, instance, PromiseOf(size)})) return false;
      }
    }
    return true;
  }

  std::unique_ptr<Plan> plan_;
  uint64_t writings_;  // Of each instance.
  PositionWalk walk_;
  Orders orders_;
  Quotas quotas_;
  MemberWriter writer_;
  std::unique_ptr<Sieve> sieve_;
};

absl::StatusOr<std::unique_ptr<Family>> MakeCensus(FamilySettings& settings) {
  constexpr std::array<std::string_view, 2> kShapes = {"any", "tree"};
  constexpr std::array<std::string_view, 2> kOrders = {"one", "all"};
  Size size{};
  TWOBODY_ASSIGN_OR_RETURN(size.couples, settings.Count("couples", 1, kMostCouples));
  TWOBODY_ASSIGN_OR_RETURN(size.hospitals, settings.Count("hospitals", 1, kMostHospitals));
  TWOBODY_ASSIGN_OR_RETURN(size.list, settings.Count("list", 1, kMostOptions));
  TWOBODY_ASSIGN_OR_RETURN(const int shape, settings.Word("shape", kShapes));
  TWOBODY_ASSIGN_OR_RETURN(const int orders, settings.Word("orders", kOrders));
  TWOBODY_ASSIGN_OR_RETURN(size.quota, settings.Count("quota", 1, kMostStudents));
  TWOBODY_ASSIGN_OR_RETURN(const bool together, settings.YesOrNo("together"));
  size.together = together && size.quota > 1;
  if (size.hospitals + size.first_number() > kMostHospitals) {
    return BadInput("with together=yes, a census has at most {} hospitals.", kMostHospitals - 1);
  }
  if (settings.Has("options")) {
    TWOBODY_ASSIGN_OR_RETURN(size.options, settings.Count("options", size.couples, size.options));
    size.list = std::min(size.list, size.options - size.couples + 1);
  }
  size.trees_only = kShapes[shape] == "tree";
  const uint64_t writings = kOrders[orders] == "all" ? WritingsOf(size.couples) : 1;
  TWOBODY_ASSIGN_OR_RETURN(std::unique_ptr<Plan> plan, Plan::Make(size, writings));
  return std::make_unique<CensusFamily>(std::move(plan), writings);
}

}  // namespace
}  // namespace census

FamilyInfo CensusFamilyInfo() {
  return {.name = "census",
          .summary = "Every connected instance of a size, up to isomorphism",
          .example = "census:couples=3,hospitals=3,list=2",
          .version = 1,
          .origin = Origin::kGenerated,
          .keys = census::kCensusKeys,
          .make = census::MakeCensus};
}

}  // namespace twobody
