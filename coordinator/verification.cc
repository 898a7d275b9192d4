#include "coordinator/verification.h"

#include "proto/codec.h"
#include "proto/keep_policy.h"
#include "proto/tally.h"
#include "proto/terms.h"
#include "storage/keys.h"

namespace twobody {
namespace {

constexpr size_t kLongestCrashNote = 10'000;
constexpr size_t kLongestRemark = 4000;

absl::Status CheckTotals(const v1::Campaign& campaign, const v1::ShardResult& result) {
  if (std::cmp_greater_equal(result.family(), campaign.families_size())) {
    return BadInput("its family is not in the campaign.");
  }
  const auto [begin, end] = FromWire(result.range());
  if (!campaign.families(static_cast<int>(result.family())).has_offsets() &&
      (begin.offset != 0 || end.offset != 0 ||
       result.tally().instances() != end.position - begin.position)) {
    return BadInput("its number of instances is not that of its range.");
  }
  if (!IsWellFormed(result.tally(), campaign.solvers_size(), campaign.measures_size())) {
    return BadInput("its totals do not add up.");
  }
  return absl::OkStatus();
}

// Where all of a kind must be kept, their number is in the totals too.
absl::Status CheckKeptAgainstTotals(const KeepPolicy& policy, const v1::ShardResult& result) {
  const v1::Tally& tally = result.tally();
  const auto matches = [&](uint64_t total, bool all_kept, auto is_of_kind) {
    const uint64_t kept = std::ranges::count_if(result.kept(), is_of_kind, &v1::Kept::result);
    return all_kept ? kept == total : kept <= total;
  };
  const auto verdict_is = [](v1::Verdict verdict) {
    return [verdict](const v1::Result& kept) { return kept.verdict() == verdict; };
  };
  const Keep keep = policy.keep();
  // An instance that crashed while it was being made is undecided, and cannot be kept.
  const bool all_undecided_kept = policy.keeps_undecided() && result.crashes().empty();
  bool agree = matches(tally.solvable(), keep == Keep::kAll, verdict_is(v1::VERDICT_SOLVABLE)) &&
               matches(tally.unsolvable(), keep == Keep::kAll || keep == Keep::kCounterexamples,
                       verdict_is(v1::VERDICT_UNSOLVABLE)) &&
               matches(tally.unknown(), all_undecided_kept, verdict_is(v1::VERDICT_UNKNOWN)) &&
               matches(tally.broken_promises(), true, [](const v1::Result& kept) {
                 return IsBroken(FromWire(kept.promise()), FromWire(kept.verdict()));
               });
  for (int i = 0; i < tally.solvers_size(); ++i) {
    agree = agree && matches(tally.solvers(i).missed(), keep != Keep::kNone, [&](const auto& kept) {
              return IsMiss(FromWire(kept.verdict()), FromWire(kept.attempts(i).outcome()));
            });
  }
  for (int i = 0; i < tally.measures_size(); ++i) {
    agree = agree && matches(tally.measures(i).undecided(), all_undecided_kept,
                             [&](const auto& kept) { return kept.measures(i).undecided(); });
  }
  return agree ? absl::OkStatus() : BadInput("what it kept does not match its totals.");
}

}  // namespace

absl::StatusOr<FinishedShard> ShardVerifier::Verify(const v1::Campaign& campaign,
                                                    v1::ShardResult result) {
  TWOBODY_RETURN_IF_ERROR(CheckTotals(campaign, result));
  TWOBODY_ASSIGN_OR_RETURN(const KeepPolicy policy, KeepPolicy::Of(campaign));
  FinishedShard finished;
  finished.kept.reserve(result.kept_size());
  IndexRange left = FromWire(result.range());
  for (v1::Kept& kept : *result.mutable_kept()) {
    v1::Result& found = *kept.mutable_result();
    if (!left.contains(FromWire(found.index()))) {
      return BadInput("an instance is out of its range.");
    }
    left.begin = After(FromWire(found.index()), /*has_offsets=*/true);
    TWOBODY_RETURN_IF_ERROR(DecodeInstance(kept.instance(), builder_, instance_));
    TWOBODY_RETURN_IF_ERROR(checker_.Check(campaign, instance_, found));
    if (found.sought() != policy.Seeks(found.measures()) ||
        !policy.Keeps(FromWire(found.verdict()), FromWire(found.promise()), IsMissed(found),
                      found.measures())) {
      return BadInput("it kept an instance that the campaign does not keep.");
    }
    const NewRecord& made = finished.kept.emplace_back(
        maker_.Make(campaign.number(), result.family(), instance_, found));
    finished.bytes += made.bytes.size();
    *finished.shard.mutable_kept_ids() += BytesOf(made.id);
  }
  TWOBODY_RETURN_IF_ERROR(CheckKeptAgainstTotals(policy, result));

  for (const std::string& crash : result.crashes()) {
    finished.crashes.push_back(Printable(crash.substr(0, kLongestCrashNote)));
  }
  for (v1::Remark& remark : *result.mutable_remarks()) {
    if (std::cmp_greater_equal(remark.solver(), campaign.solvers_size()) ||
        !v1::Remark::Kind_IsValid(remark.kind())) {
      return BadInput("a remark about a solver is malformed.");
    }
    remark.set_text(Printable(remark.text().substr(0, kLongestRemark)));
    finished.remarks.push_back(std::move(remark));
  }
  finished.shard.set_campaign(campaign.number());
  finished.shard.set_family(result.family());
  finished.shard.set_timeout_seconds(result.timeout_seconds());
  *finished.shard.mutable_range() = result.range();
  *finished.shard.mutable_tally() = std::move(*result.mutable_tally());
  return finished;
}

}  // namespace twobody
