#include "worker/engine.h"

#include "matching/families/catalog.h"
#include "proto/terms.h"
#include "worker/shard_runner.h"

namespace twobody {
namespace {

// One death may be someone's kill, or a neighbour's use of memory.
constexpr int kStrikesForAnError = 3;
// Far above any step that honestly gives no pulse, such as making the largest market.
constexpr std::chrono::minutes kSilenceOfAStuckEngine(15);

}  // namespace

const absl::Status& Engine::WarmUp() {
  failure_ = absl::OkStatus();
  if (process_ != nullptr) return failure_;
  auto started = EngineProcess::Start(program_);
  failure_ = started.status();
  if (started.ok()) process_ = *std::move(started);
  return failure_;
}

void Engine::Start(v1::Shard shard) {
  task_.Clear();
  *task_.mutable_shard() = std::move(shard);
  stopping_ = false;
  strikes_ = 0;
  Launch();
}

void Engine::Launch() {
  if (!WarmUp().ok()) return;
  process_->board().stop = stopping_ ? 1 : 0;
  process_->board().Post({}, kSettingUp);
  last_pulse_time_ = std::chrono::steady_clock::now();
  process_->Send(task_);
}

void Engine::Stop() {
  stopping_ = true;
  if (process_ != nullptr) process_->board().stop = 1;
}

bool Engine::IsStuck() {
  const auto now = std::chrono::steady_clock::now();
  if (const uint64_t pulse = process_->board().pulse; std::exchange(last_pulse_, pulse) != pulse) {
    advanced_ = true;
    last_pulse_time_ = now;
  }
  return now - last_pulse_time_ > kSilenceOfAStuckEngine;
}

std::optional<v1::ShardResult> Engine::Poll(std::chrono::milliseconds patience) {
  if (!failure_.ok()) {
    v1::ShardResult result = EmptyResult(task_.shard());
    result.set_failure(MessageOf(failure_));
    return result;
  }
  auto received = process_->Receive(patience);
  if (!received.ok()) {
    Recover(MessageOf(received.status()));
  } else if (*received) {
    return Completed(**std::move(received));
  } else if (IsStuck()) {
    Recover("made no progress");
  }
  return std::nullopt;
}

void Engine::Recover(const std::string& cause) {
  const Index index = process_->board().index();
  const int32_t stage = process_->board().stage;
  const bool killed = process_->was_killed();
  process_.reset();
  strikes_ =
      std::exchange(last_crash_, {index, stage}) == std::pair(index, stage) ? strikes_ + 1 : 1;

  v1::Shard& shard = *task_.mutable_shard();
  const IndexRange range = FromWire(shard.range());
  if (!shard.audit() && range.contains(index) && stage != kSettingUp) {
    // What lies before the crash is handed in first, and then the instance is tried alone.
    *shard.mutable_range()->mutable_end() =
        ToWire(index > range.begin ? index : After(index, shard.plan().has_offsets()));
  }
  if (strikes_ == kStrikesForAnError) {
    // The engine is our program, so its end is never the fault of a user's.
    if (stage >= 0 && (killed || shard.solvers(stage).external())) {
      failure_ = EnvironmentFailure(
          "{} could not be run, because the engine process {} three times. Check --memory against "
          "the memory that this machine has for each thread.",
          DescribeStep(index, stage), cause);
      return;
    }
    // An error in these steps could not be recorded truly.
    if (stage == kSettingUp || stage == kKeeping || !range.contains(index) ||
        (stage == kGenerating && shard.plan().has_offsets())) {
      failure_ = EnvironmentFailure("{} {}.", DescribeStep(index, stage), cause);
      return;
    }
    v1::EngineTask::Crash& crash = *task_.add_crashes();
    *crash.mutable_index() = ToWire(index);
    crash.set_stage(stage);
    crash.set_cause(cause);
    strikes_ = 0;
  }
  Launch();
}

std::string Engine::DescribeStep(Index index, int32_t stage) const {
  const v1::Shard& shard = task_.shard();
  if (stage == kSettingUp) return "the engine process";
  const std::string step = stage == kGenerating  ? "making it"
                           : stage == kKeeping   ? "keeping it"
                           : stage == kMeasuring ? "measuring it"
                           : stage == kDeciding  ? "deciding it"
                                                 : "the solver " + shard.solvers(stage).name();
  return fmt::format("{}, index {}: {}", shard.plan().spec(),
                     FormatIndex(index, shard.plan().has_offsets()), step);
}

v1::ShardResult Engine::Completed(v1::ShardResult result) const {
  for (const v1::EngineTask::Crash& crash : task_.crashes()) {
    const Index index = FromWire(crash.index());
    if (!FromWire(result.range()).contains(index)) continue;
    result.add_crashes(fmt::format("{} {}, and counts as an error.",
                                   DescribeStep(index, crash.stage()), crash.cause()));
  }
  return result;
}

}  // namespace twobody
