#include "cli/frame/interrupt.h"

#include <unistd.h>

#include <csignal>
#include <cstdint>
#include <ctime>

namespace twobody {
namespace {

std::atomic<int> caught_signal = 0;
std::atomic<int64_t> first_caught_at = 0;

// `timeout` and some shells send one Ctrl-C twice, so a second counts only after a moment.
void OnInterrupt(int number) {
  constexpr int64_t kMomentMilliseconds = 500;
  timespec clock{};
  clock_gettime(CLOCK_MONOTONIC, &clock);
  const int64_t now = clock.tv_sec * 1000 + clock.tv_nsec / 1'000'000;
  if (caught_signal == 0) first_caught_at = now;
  caught_signal = number;
  if (number == SIGINT && now - first_caught_at > kMomentMilliseconds) _exit(128 + number);
}

}  // namespace

void ResetInheritedSignals() {
  std::signal(SIGCHLD, SIG_DFL);
  sigset_t ours;
  sigemptyset(&ours);
  for (const int number : {SIGCHLD, SIGINT, SIGTERM}) sigaddset(&ours, number);
  sigprocmask(SIG_UNBLOCK, &ours, nullptr);
}

const std::atomic<int>& CatchInterrupts() {
  struct sigaction action{};
  action.sa_handler = OnInterrupt;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  return caught_signal;
}

int CaughtInterrupt() { return caught_signal; }

}  // namespace twobody
