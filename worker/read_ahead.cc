#include "worker/read_ahead.h"

#include <algorithm>
#include <utility>

#include "matching/formats/json/json_writer.h"

namespace twobody {
namespace {

// Long beside the pause between two batches, and short beside a shard.
constexpr std::chrono::milliseconds kTimeForABatch(30);
constexpr size_t kLargestBatch = 512;
constexpr size_t kMostBytesInABatch = 1 << 20;

// One slow answer would then hide among the quick ones that arrived with it.
bool SharesALongWait(const StreamLine& line) {
  return line.time < line.wait && line.wait > std::chrono::milliseconds(10);
}

}  // namespace

ReadAhead::ReadAhead(std::span<ExternalSolver* const> externals, Rule rule, double seconds,
                     Board& board)
    : rule_(rule), seconds_(seconds), board_(board) {
  for (ExternalSolver* external : externals) {
    if (auto* const stream = dynamic_cast<StreamSolver*>(external)) solvers_.push_back(stream);
  }
}

absl::Status ReadAhead::Visit(Family& family, uint64_t seed, IndexRange range,
                              MemberVisitor visitor) {
  if (solvers_.empty()) return family.Visit(seed, range, visitor);
  bool going = true;
  const absl::Status visited = family.Visit(seed, range, [&](const Member& member) {
    going = Take(member, visitor);
    board_.Post(After(member.index, family.has_offsets()), kGenerating);
    return going;
  });
  if (going && visited.ok()) Drain(visitor);
  asking_ = {};
  asked_.size = filling_.size = 0;
  return visited;
}

// This and the following return whether the visitor wants more.
bool ReadAhead::Take(const Member& member, MemberVisitor visitor) {
  if (batch_size_ == 1 || std::ranges::none_of(solvers_, &StreamSolver::takes_many)) {
    const bool going = Drain(visitor) && visitor(member);
    Pace(1);
    return going;
  }
  Hold(member);
  const bool has_room =
      filling_.size < batch_size_ && filling_.questions.size() < kMostBytesInABatch;
  return has_room || Turn(visitor);
}

void ReadAhead::Hold(const Member& member) {
  if (filling_.size == 0) filling_.questions.clear();
  if (filling_.size == filling_.members.size()) filling_.members.emplace_back();
  HeldMember& held = filling_.members[filling_.size++];
  held.index = member.index;
  held.named.instance = member.instance;
  held.has_own_names = member.names != nullptr;
  held.named.names = held.has_own_names ? *member.names : DefaultNames(member.instance);
  held.promise = member.promise;
  held.source = member.source;
  held.promise_rule = member.promise_rule;
  AppendJsonLine(filling_.questions, member.instance, held.named.names, rule_);
}

void ReadAhead::Ask(Batch& batch) const {
  Deadline deadline;
  deadline.set_interrupt(&board_.stop);
  deadline.set_pulse(&board_.pulse);
  batch.answers.assign(solvers_.size(), {});
  for (size_t i = 0; i < solvers_.size(); ++i) {
    if (!solvers_[i]->takes_many()) continue;
    batch.answers[i] = solvers_[i]->AskMany(batch.questions, batch.size, rule_, seconds_, deadline);
    if (std::ranges::any_of(batch.answers[i], SharesALongWait)) batch.answers[i].clear();
  }
}

// Moves each batch one step on.
bool ReadAhead::Turn(MemberVisitor visitor) {
  if (asking_.valid()) asking_.get();
  std::swap(answered_, asked_);
  std::swap(asked_, filling_);
  filling_.size = 0;
  // Where no thread is to be had, this policy asks when the answers are needed.
  if (asked_.size > 0)
    asking_ = std::async(std::launch::async | std::launch::deferred, [this] { Ask(asked_); });
  for (size_t place = 0; place < answered_.size; ++place) {
    for (size_t i = 0; i < solvers_.size(); ++i) {
      if (!answered_.answers[i].empty())
        solvers_[i]->Prepare(std::move(answered_.answers[i][place]));
    }
    const HeldMember& held = answered_.members[place];
    if (!visitor({held.index, held.named.instance, held.promise,
                  held.has_own_names ? &held.named.names : nullptr, held.source,
                  held.promise_rule})) {
      return false;
    }
  }
  if (answered_.size > 0) Pace(answered_.size);
  return true;
}

bool ReadAhead::Drain(MemberVisitor visitor) {
  while (filling_.size > 0 || asked_.size > 0) {
    if (!Turn(visitor)) return false;
  }
  return true;
}

void ReadAhead::Pace(size_t finished) {
  const auto now = Deadline::Clock::now();
  const auto taken = now - std::exchange(last_paced_, now) + std::chrono::nanoseconds(1);
  batch_size_ = std::clamp<size_t>(finished * kTimeForABatch / taken, 1,
                                   std::min(4 * batch_size_, kLargestBatch));
}

}  // namespace twobody
