#include "worker/shard_runner.h"

#include "matching/families/catalog.h"
#include "matching/identity.h"
#include "proto/codec.h"
#include "proto/shard_family.h"
#include "proto/terms.h"
#include "worker/read_ahead.h"
#include "worker/remarks.h"
#include "worker/tallier.h"

namespace twobody {
namespace {

void EncodeKept(const Member& member, const Judgement& judgement, v1::Kept& kept) {
  EncodeInstance(member.instance, *kept.mutable_instance());
  v1::Result& result = *kept.mutable_result();
  *result.mutable_index() = ToWire(member.index);
  result.set_verdict(ToWire(judgement.verdict));
  result.set_promise(ToWire(judgement.promise));
  for (const Judgement::Attempt& made : judgement.attempts) {
    v1::Attempt& attempt = *result.add_attempts();
    attempt.set_outcome(ToWire(made.answer.outcome));
    if (made.has_matching()) {
      EncodeMatching(member.instance, made.answer.matching, *attempt.mutable_matching());
    }
    if (made.answer.steps != Answer::kNoSteps) attempt.set_steps(made.answer.steps);
    if (!made.answer.detail.empty()) attempt.set_detail(Printable(made.answer.detail));
  }
  if (judgement.witness != nullptr) {
    EncodeMatching(member.instance, *judgement.witness, *result.mutable_witness());
  }
  *result.mutable_measures() = judgement.measures;
  if (member.names != nullptr) EncodeNames(*member.names, *result.mutable_names());
  if (!member.source.empty()) *result.mutable_source() = member.source;
}

// One pass over a shard's range, for as long as its limits allow.
class ShardPass {
 public:
  ShardPass(const v1::Shard& shard, KeepPolicy policy, Judge& judge,
            std::span<ExternalSolver* const> externals, ReadAhead& read_ahead, Board& board,
            v1::ShardResult& result)
      : shard_(shard),
        judge_(judge),
        externals_(externals),
        read_ahead_(read_ahead),
        board_(board),
        result_(result),
        policy_(std::move(policy)),
        has_offsets_(shard.plan().has_offsets()),
        left_(FromWire(shard.range())),
        tallier_(shard.solvers_size(), shard.measures_size()) {
    if (!shard.audit()) time_box_.set_seconds(shard.max_seconds());
  }

  absl::Status Run(Family& family) {
    // Whoever names another solver wants that solver run.
    const bool verdicts_suffice = policy_.keep() != Keep::kAll && shard_.measures().empty() &&
                                  std::ranges::all_of(shard_.solvers(), [](const auto& solver) {
                                    return solver.name() == "auto";
                                  });
    board_.Post(left_.begin, kGenerating);
    Sieve* const sieve = verdicts_suffice ? family.sieve() : nullptr;
    TWOBODY_RETURN_IF_ERROR(sieve != nullptr ? Sift(*sieve) : Walk(family));
    *result_.mutable_range()->mutable_end() = ToWire(left_.begin);
    *result_.mutable_tally() = tallier_.ToMessage();
    return absl::OkStatus();
  }

 private:
  absl::Status Walk(Family& family) {
    while (going_ && !left_.empty()) {
      if (IsUnmakeable(left_.begin)) {
        tallier_.Add(judge_.AllErrors());
        MovePast(left_.begin);
        continue;
      }
      bool exhausted = true;
      TWOBODY_RETURN_IF_ERROR(
          read_ahead_.Visit(family, shard_.seed(), left_, [&](const Member& member) {
            Take(member);
            exhausted = going_ && !IsUnmakeable(left_.begin);
            return exhausted;
          }));
      if (exhausted) left_.begin = left_.end;
    }
    return failure_;
  }

  bool IsUnmakeable(Index index) const { return judge_.CrashAt(index, kGenerating) != nullptr; }

  void Take(const Member& member) {
    const Judgement& judgement = judge_.Examine(member);
    failure_ = judgement.failure;
    going_ = !board_.stopping() && failure_.ok();
    if (!going_) return;
    tallier_.Add(judgement);
    if (has_externals_) AddRemarks(shard_, member, judgement, externals_, result_);
    going_ = KeepIfWanted(member, judgement) && judgement.finished < time_box_.end();
    MovePast(member.index);
  }

  void MovePast(Index index) {
    left_.begin = After(index, has_offsets_);
    board_.Post(left_.begin, kGenerating);
    board_.Beat();
  }

  absl::Status Sift(Sieve& sieve) {
    judge_.NeverHurry();
    absl::Status agreed;
    uint64_t broken_promises = 0;
    const auto confirm = [&](const Member& member, Verdict sifted) {
      const Judgement& judgement = judge_.Examine(member);
      if (judgement.verdict != sifted) {
        agreed = InternalError("the vector kernel calls index {} {}, and the plain solver {}.",
                               FormatIndex(member.index, has_offsets_), WordFor(sifted),
                               WordFor(judgement.verdict));
      }
      broken_promises += IsBroken(judgement.promise, judgement.verdict) ? 1 : 0;
      return KeepIfWanted(member, judgement) && agreed.ok();
    };
    const auto go_on = [&] {
      board_.Beat();
      return !board_.stopping() && !time_box_.Passed();
    };
    const Sieve::Counts counts =
        sieve.Sift({.range = left_,
                    .sample_seed = shard_.seed(),
                    .show_unsolvable = policy_.keep() == Keep::kCounterexamples},
                   confirm, go_on);
    tallier_.AddSifted(counts, broken_promises);
    left_.begin = counts.reached;
    return agreed;
  }

  // Returns whether there is room for more.
  bool KeepIfWanted(const Member& member, const Judgement& judgement) {
    if (!policy_.Keeps(judgement.verdict, judgement.promise, judgement.missed, judgement.measures))
      return true;
    board_.Post(member.index, kKeeping);
    if (shard_.audit()) {
      const InstanceId& id = identifier_.Identify(member.instance).id;
      result_.mutable_kept_ids()->append(reinterpret_cast<const char*>(&id), sizeof id);
      return true;
    }
    v1::Kept& kept = *result_.add_kept();
    EncodeKept(member, judgement, kept);
    kept.mutable_result()->set_sought(policy_.Seeks(judgement.measures));
    result_.set_kept_bytes(result_.kept_bytes() + kept.ByteSizeLong());
    counterexamples_ += IsCounterexample(kept.result()) ? 1 : 0;
    return result_.kept_bytes() < shard_.max_kept_bytes() &&
           counterexamples_ < shard_.max_counterexamples();
  }

  const v1::Shard& shard_;
  Judge& judge_;
  const std::span<ExternalSolver* const> externals_;
  ReadAhead& read_ahead_;
  Board& board_;
  v1::ShardResult& result_;
  const KeepPolicy policy_;
  const bool has_offsets_;
  const bool has_externals_ = std::ranges::any_of(shard_.solvers(), &v1::SolverPlan::external);
  IndexRange left_;
  bool going_ = true;
  absl::Status failure_;
  Deadline time_box_;
  Tallier tallier_;
  Identifier identifier_;
  uint64_t counterexamples_ = 0;
};

}  // namespace

v1::ShardResult EmptyResult(const v1::Shard& shard) {
  v1::ShardResult result;
  result.set_campaign(shard.campaign());
  result.set_family(shard.family());
  result.set_audit(shard.audit());
  result.set_stamp(shard.stamp());
  result.set_timeout_seconds(shard.timeout_seconds());
  *result.mutable_range()->mutable_begin() = shard.range().begin();
  *result.mutable_range()->mutable_end() = shard.range().begin();
  return result;
}

absl::Status ShardRunner::Fill(const v1::EngineTask& task, v1::ShardResult& result) {
  const v1::Shard& shard = task.shard();
  TWOBODY_ASSIGN_OR_RETURN(const std::vector<ExternalSolver*> externals, externals_.For(shard));
  TWOBODY_ASSIGN_OR_RETURN(Judge judge, Judge::Make(task, externals, board_));
  // After a crash, no step may be taken before its turn.
  ReadAhead read_ahead(
      task.crashes().empty() ? externals : std::vector<ExternalSolver*>(), FromWire(shard.rule()),
      shard.timeout_seconds() > 0 ? shard.timeout_seconds() : externals_.limits().seconds, board_);
  const std::string key = fmt::format("{} {} {}", shard.plan().spec(), shard.plan().version(),
                                      shard.plan().fingerprint());
  if (shard.plan().listed()) {
    family_ = MakeListedFamily(shard);
  } else if (key != family_key_) {
    TWOBODY_ASSIGN_OR_RETURN(family_, MakePlannedFamily(shard.plan()));
  }
  family_key_ = key;

  TWOBODY_ASSIGN_OR_RETURN(KeepPolicy policy, KeepPolicy::Of(shard));
  const auto start = Deadline::Clock::now();
  TWOBODY_RETURN_IF_ERROR(
      ShardPass(shard, std::move(policy), judge, externals, read_ahead, board_, result)
          .Run(*family_));
  result.set_seconds(std::chrono::duration<double>(Deadline::Clock::now() - start).count());
  if (result.kept_bytes() > kMaxMessageBytes - (8 << 20)) {
    return BadInput("an instance to be kept is over {} MiB. Run the family with --keep none.",
                    kMaxMessageBytes >> 20);
  }
  // Once more, because a script may have been edited in the middle of the shard.
  return externals_.For(shard).status();
}

v1::ShardResult ShardRunner::Run(const v1::EngineTask& task) {
  v1::ShardResult result = EmptyResult(task.shard());
  if (const absl::Status status = Fill(task, result); !status.ok()) {
    externals_.Clear();
    result = EmptyResult(task.shard());
    result.set_failure(Printable(MessageOf(status)));
  }
  return result;
}

}  // namespace twobody
