#include "coordinator/listener.h"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

#include "matching/base/system.h"
#include "matching/base/words.h"

namespace twobody {

Listener::Listener(std::vector<ListeningSocket> sockets, ProblemLog& problems, Adopter adopt,
                   std::function<void()> tick)
    : sockets_(std::move(sockets)),
      problems_(problems),
      adopt_(std::move(adopt)),
      tick_(std::move(tick)),
      thread_(&Listener::Run, this) {}

Listener::~Listener() {
  ending_ = true;
  // This wakes the thread.
  for (const ListeningSocket& socket : sockets_) shutdown(socket.descriptor(), SHUT_RDWR);
  thread_.join();
}

void Listener::Run() {
  constexpr std::chrono::milliseconds kTick(400);
  std::vector<pollfd> watched;
  watched.reserve(sockets_.size());
  for (const ListeningSocket& socket : sockets_) watched.push_back({socket.descriptor(), POLLIN});
  auto last_tick = std::chrono::steady_clock::now();
  while (poll(watched.data(), watched.size(), kTick.count()), !ending_) {
    for (size_t i = 0; i < sockets_.size(); ++i) {
      if (watched[i].revents != 0) AcceptFrom(sockets_[i]);
    }
    if (const auto now = std::chrono::steady_clock::now(); now - last_tick >= kTick) {
      last_tick = now;
      tick_();
    }
  }
}

void Listener::AcceptFrom(const ListeningSocket& socket) {
  const int connection =
      accept4(socket.descriptor(), nullptr, nullptr, SOCK_NONBLOCK | SOCK_CLOEXEC);
  const int cause = errno;
  if (connection < 0 && (cause == EAGAIN || cause == ECONNABORTED || ending_)) return;
  // A new descriptor is the lowest that is free, so the highest stay free for the store. The local
  // socket may take a few of those, so that `status` still answers on this machine.
  const int64_t limit = sysconf(_SC_OPEN_MAX);
  const int64_t spare = std::max<int64_t>(limit / 6, 12) - (socket.port() == 0 ? 3 : 0);
  if (connection >= 0 && connection < limit - spare) {
    const int on = 1;
    setsockopt(connection, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    return adopt_(socket.descriptor(), connection);
  }
  if (connection >= 0 || cause == EMFILE) {
    Report(fmt::format(
        "the coordinator is near its limit of {} open files, so it turns new connections away "
        "until others end. {}",
        Grouped(limit), kFileLimitAdvice));
  } else {
    Report(fmt::format("the coordinator cannot accept a connection: {}.", std::strerror(cause)));
  }
  if (connection >= 0) {
    close(connection);
  } else {
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
  }
}

void Listener::Report(const std::string& problem) {
  const auto now = std::chrono::steady_clock::now();
  if (now < next_report_) return;
  next_report_ = now + std::chrono::minutes(10);
  problems_.Add(problem);
}

}  // namespace twobody
