#include "coordinator/task_pool.h"

#include <system_error>
#include <utility>

namespace twobody {

TaskPool::TaskPool(size_t most_threads, Task on_limit)
    : most_threads_(most_threads), on_limit_(std::move(on_limit)) {
  threads_.emplace_back(&TaskPool::Run, this);
}

TaskPool::~TaskPool() {
  {
    const std::scoped_lock lock(mutex_);
    ending_ = true;
  }
  has_task_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

void TaskPool::Post(Task task, Clock::duration delay) {
  const std::scoped_lock lock(mutex_);
  tasks_.emplace(Clock::now() + delay, std::move(task));
  has_task_.notify_one();
  if (busy_ + tasks_.size() <= threads_.size() || threads_.size() >= most_threads_) return;
  try {
    threads_.emplace_back(&TaskPool::Run, this);
  } catch (const std::system_error&) {
    if (on_limit_) std::exchange(on_limit_, nullptr)();
  }
}

void TaskPool::Run() {
  std::unique_lock lock(mutex_);
  while (!ending_) {
    if (tasks_.empty()) {
      has_task_.wait(lock);
    } else if (const Clock::time_point due = tasks_.begin()->first; due > Clock::now()) {
      has_task_.wait_until(lock, due);
    } else {
      const Task task = std::move(tasks_.extract(tasks_.begin()).mapped());
      ++busy_;
      lock.unlock();
      task();
      lock.lock();
      --busy_;
    }
  }
}

}  // namespace twobody
