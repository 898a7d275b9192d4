// Long work runs on a thread of its own, while the caller waits without the interpreter's lock and
// looks out for signals. So Ctrl-C is answered at once, even where the work polls no deadline.
//
// The work may outlive the call. It must own all that it uses, and touch no Python object.
#pragma once

#include <atomic>
#include <chrono>
#include <cmath>
#include <condition_variable>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <utility>

#include "matching/base/deadline.h"

namespace twobody::python {

// Lets other Python threads run for as long as it lives.
class Unlocked {
 public:
  Unlocked();
  Unlocked(const Unlocked&) = delete;
  ~Unlocked();

 private:
  void* thread_state_;
};

class Job {
 public:
  // What the work sees of its caller.
  class Caller {
   public:
    // Not zero once nobody waits for the result.
    const std::atomic<int>* interrupt() const { return &interrupt_; }
    // Makes Wait return false, and sleeps until Resume. Returns false if interrupted instead.
    bool Consult();

   private:
    friend class Job;
    enum class State { kWorking, kConsulting, kEnded };

    std::mutex mutex_;
    std::condition_variable changed_;
    State state_ = State::kWorking;
    std::atomic<int> interrupt_ = 0;
    std::exception_ptr failure_;
  };

  explicit Job(std::function<void(Caller&)> work);
  Job(const Job&) = delete;
  ~Job() { Interrupt(); }

  // Returns whether the work has ended. Throws what the work threw, or what a signal's handler did.
  bool Wait();
  void Resume();
  void Interrupt();

 private:
  bool StopsWithin(std::chrono::milliseconds time);

  std::shared_ptr<Caller> caller_ = std::make_shared<Caller>();
};

// The result of `work(deadline)`, with the deadline `seconds` away.
template <typename Work>
auto Await(Work work, double seconds = HUGE_VAL) {
  const auto result = std::make_shared<std::optional<std::invoke_result_t<Work&, Deadline&>>>();
  Job([result, seconds, work = std::move(work)](Job::Caller& caller) mutable {
    Deadline deadline;
    deadline.set_seconds(seconds);
    deadline.set_interrupt(caller.interrupt());
    result->emplace(work(deadline));
  }).Wait();
  return std::move(**result);
}

// Starting a thread takes longer than most work on a small instance. So such work first gets a
// moment on this thread, and starts over on its own if that was too short.
template <typename Work>
auto AwaitUnlessQuick(bool small, Work work, double seconds = HUGE_VAL) {
  constexpr double kMoment = 0.02;
  if (small && seconds > 50 * kMoment) {
    const Unlocked unlocked;
    Deadline deadline;
    deadline.set_seconds(kMoment);
    auto result = work(deadline);
    if (!deadline.Passed()) return result;
  }
  return Await(std::move(work), seconds);
}

}  // namespace twobody::python
