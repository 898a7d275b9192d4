#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <map>
#include <mutex>
#include <thread>
#include <vector>

namespace twobody {

// Runs tasks in the order in which they are due, on a bounded number of threads. Thread-safe.
class TaskPool {
 public:
  using Clock = std::chrono::steady_clock;
  using Task = std::function<void()>;

  // Starts with one thread, and adds others while tasks wait. If the system refuses one, it calls
  // `on_limit`, once, and makes do with those that it has.
  TaskPool(size_t most_threads, Task on_limit);
  // Requires that no task is left.
  ~TaskPool();

  void Post(Task task, Clock::duration delay = {});

 private:
  void Run();

  const size_t most_threads_;
  Task on_limit_;

  std::mutex mutex_;
  std::condition_variable has_task_;
  std::multimap<Clock::time_point, Task> tasks_;
  size_t busy_ = 0;
  bool ending_ = false;
  std::vector<std::thread> threads_;
};

}  // namespace twobody
