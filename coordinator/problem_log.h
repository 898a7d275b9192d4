#pragma once

#include <algorithm>
#include <ctime>
#include <deque>
#include <functional>
#include <mutex>
#include <string>

#include "proto/campaign.pb.h"

namespace twobody {

// What went wrong lately. Thread-safe.
class ProblemLog {
 public:
  explicit ProblemLog(std::function<void(const std::string&)> echo) : echo_(std::move(echo)) {}

  void Add(const std::string& message) {
    const std::scoped_lock lock(mutex_);
    // What befalls a machine befalls each of its threads.
    const auto repeats = [&](const v1::Problem& known) {
      return known.message() == message &&
             std::time(nullptr) - known.unix_seconds() < kQuietSeconds;
    };
    if (std::ranges::any_of(problems_, repeats)) return;
    if (echo_) echo_(message);
    if (problems_.size() == kRemembered) problems_.pop_front();
    problems_.emplace_back().set_message(message);
    problems_.back().set_unix_seconds(std::time(nullptr));
  }

  std::deque<v1::Problem> recent() const {
    const std::scoped_lock lock(mutex_);
    return problems_;
  }

 private:
  static constexpr size_t kRemembered = 50;
  static constexpr int64_t kQuietSeconds = 10;

  const std::function<void(const std::string&)> echo_;
  mutable std::mutex mutex_;
  std::deque<v1::Problem> problems_;
};

}  // namespace twobody
