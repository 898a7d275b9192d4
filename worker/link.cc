#include "worker/link.h"

#include <algorithm>

namespace twobody {

Link::Link(const WorkerOptions& options)
    : options_(options), jitter_(Clock::now().time_since_epoch().count()) {}

std::optional<Link::Attempt> Link::Take() {
  const std::scoped_lock lock(mutex_);
  if (!current_ && Clock::now() >= next_attempt_) {
    current_ = Attempt{++attempts_, Client::Join(options_.join_file)};
  }
  return current_;
}

void Link::NoteJoined(uint64_t attempt) {
  const std::scoped_lock lock(mutex_);
  if (attempt <= last_joined_) return;
  last_joined_ = attempt;
  back_off_ = {};
  Log(fmt::format("joined as {}.", options_.hello.worker()));
}

absl::Status Link::NoteLost(uint64_t attempt, const absl::Status& cause) {
  constexpr Seconds kFirst(0.1);
  constexpr Seconds kLongest(5);
  const std::scoped_lock lock(mutex_);
  // A join file that once worked may be in the middle of being replaced, and a coordinator whose
  // store has failed is about to be restarted. Only its refusal of this worker is final.
  const bool passing =
      absl::IsUnavailable(cause) ||
      (last_joined_ > 0 && !absl::IsFailedPrecondition(cause) && !absl::IsResourceExhausted(cause));
  if (!passing) return cause;
  if (!current_ || current_->number != attempt) return absl::OkStatus();
  current_.reset();
  if (back_off_ == Seconds()) {
    lost_since_ = Clock::now();
    Log(fmt::format("{} Waiting up to {} s.", MessageOf(cause), options_.patience_seconds));
  }
  const Seconds left = Seconds(options_.patience_seconds) - (Clock::now() - lost_since_);
  if (left <= Seconds()) {
    return EnvironmentFailure("gave up after {} s: {}", options_.patience_seconds,
                              MessageOf(cause));
  }
  back_off_ = std::clamp(back_off_ * 1.5, kFirst, kLongest);
  // Spread out, so that a thousand workers do not come back at once.
  next_attempt_ = Clock::now() + std::min(left, back_off_ * (0.5 + jitter_.Unit()));
  return absl::OkStatus();
}

void Link::Log(const std::string& message) const {
  if (options_.log) options_.log(message);
}

}  // namespace twobody
