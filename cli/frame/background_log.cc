#include "cli/frame/background_log.h"

#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <condition_variable>
#include <csignal>
#include <mutex>
#include <string>
#include <thread>
#include <utility>

#include "cli/frame/interrupt.h"
#include "matching/base/words.h"

namespace twobody {
namespace {

struct LogQueue {
  std::mutex mutex;
  std::condition_variable changed;
  int users = 0;
  bool has_thread = false;
  bool writing = false;
  std::string text;
  uint64_t dropped = 0;
};

// Never destroyed, since its thread may still be blocked when the program ends.
LogQueue& TheLogQueue() {
  static auto* const queue = new LogQueue;
  return *queue;
}

void WriteAllOf(std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = write(STDERR_FILENO, text.begin(), text.size());
    if (written >= 0) {
      text.remove_prefix(written);
    } else if (errno == EAGAIN) {
      pollfd stream = {.fd = STDERR_FILENO, .events = POLLOUT};
      poll(&stream, 1, -1);
    } else if (errno != EINTR) {
      return;
    }
  }
}

[[noreturn]] void WriteQueuedLog() {
  // A reader that has gone must not end the program either.
  sigset_t broken_pipe;
  sigemptyset(&broken_pipe);
  sigaddset(&broken_pipe, SIGPIPE);
  pthread_sigmask(SIG_BLOCK, &broken_pipe, nullptr);
  LogQueue& queue = TheLogQueue();
  std::unique_lock lock(queue.mutex);
  while (true) {
    queue.changed.wait(lock, [&] { return !queue.text.empty(); });
    std::string text = std::exchange(queue.text, {});
    if (queue.dropped > 0) {
      text += fmt::format("warning: standard error was blocked, so it lacks {}.\n",
                          Counted(std::exchange(queue.dropped, 0), "message"));
    }
    queue.writing = true;
    lock.unlock();
    WriteAllOf(text);
    lock.lock();
    queue.writing = false;
    queue.changed.notify_all();
  }
}

}  // namespace

BackgroundLog::BackgroundLog() {
  LogQueue& queue = TheLogQueue();
  const std::scoped_lock lock(queue.mutex);
  if (!queue.has_thread) std::thread(WriteQueuedLog).detach();
  queue.has_thread = true;
  ++queue.users;
}

BackgroundLog::~BackgroundLog() {
  constexpr std::chrono::milliseconds kMoment(500);
  LogQueue& queue = TheLogQueue();
  std::unique_lock lock(queue.mutex);
  while (!queue.changed.wait_for(lock, kMoment,
                                 [&] { return queue.text.empty() && !queue.writing; })) {
    // It stays a user, so that later messages do not block.
    if (CaughtInterrupt() != 0) return;
  }
  --queue.users;
}

void WriteToStandardError(std::string_view text) {
  constexpr size_t kMostQueuedBytes = 1 << 20;
  LogQueue& queue = TheLogQueue();
  const std::scoped_lock lock(queue.mutex);
  if (queue.users == 0) return WriteAllOf(text);
  if (queue.text.size() > kMostQueuedBytes) {
    ++queue.dropped;
    return;
  }
  queue.text += text;
  queue.changed.notify_all();
}

}  // namespace twobody
