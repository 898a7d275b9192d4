#include "python/binding/job.h"

#include <cxxabi.h>
#include <unistd.h>

#include <thread>

#include "python/binding/binding.h"

namespace twobody::python {

Unlocked::Unlocked() : thread_state_(PyEval_SaveThread()) {}

Unlocked::~Unlocked() {
  try {
    PyEval_RestoreThread(static_cast<PyThreadState*>(thread_state_));
  } catch (const abi::__forced_unwind&) {
    // Python is exiting, and ends its daemon threads here. Unwinding further would release Python
    // objects without the lock.
    while (true) pause();
  }
}

bool Job::Caller::Consult() {
  std::unique_lock lock(mutex_);
  state_ = State::kConsulting;
  changed_.notify_all();
  changed_.wait(lock, [this] { return state_ == State::kWorking || interrupt_ != 0; });
  state_ = State::kWorking;
  return interrupt_ == 0;
}

Job::Job(std::function<void(Caller&)> work) {
  std::thread([caller = caller_, work = std::move(work)] {
    try {
      work(*caller);
    } catch (const std::exception&) {
      caller->failure_ = std::current_exception();
    }
    const std::scoped_lock lock(caller->mutex_);
    caller->state_ = Caller::State::kEnded;
    caller->changed_.notify_all();
  }).detach();
}

bool Job::StopsWithin(std::chrono::milliseconds time) {
  const Unlocked unlocked;
  std::unique_lock lock(caller_->mutex_);
  return caller_->changed_.wait_for(lock, time,
                                    [this] { return caller_->state_ != Caller::State::kWorking; });
}

bool Job::Wait() {
  while (!StopsWithin(std::chrono::milliseconds(50))) {
    if (PyErr_CheckSignals() == 0) continue;
    Interrupt();
    // Most work stops at once, and then leaves nothing behind if Python exits next.
    StopsWithin(std::chrono::milliseconds(250));
    throw py::error_already_set();
  }
  const std::scoped_lock lock(caller_->mutex_);
  if (caller_->failure_) std::rethrow_exception(caller_->failure_);
  return caller_->state_ == Caller::State::kEnded;
}

void Job::Resume() {
  const std::scoped_lock lock(caller_->mutex_);
  if (caller_->state_ == Caller::State::kConsulting) caller_->state_ = Caller::State::kWorking;
  caller_->changed_.notify_all();
}

void Job::Interrupt() {
  const std::scoped_lock lock(caller_->mutex_);
  caller_->interrupt_ = 1;
  caller_->changed_.notify_all();
}

}  // namespace twobody::python
