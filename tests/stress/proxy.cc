#include "tests/stress/proxy.h"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>

#include "tests/support/oracle.h"

namespace twobody {
namespace {

bool Forward(int from, int to) {
  std::array<char, 1 << 16> bytes;  // NOLINT(*-member-init)
  const ssize_t size = read(from, bytes.data(), bytes.size());
  // The messages here are far smaller than a socket's buffer.
  return size > 0 && send(to, bytes.data(), size, MSG_NOSIGNAL | MSG_DONTWAIT) == size;
}

}  // namespace

Proxy::Proxy(const std::string& host, std::function<uint16_t()> target)
    : sockets_(Must(ListenOn({host, 0}))),
      target_(std::move(target)),
      thread_([this](const std::stop_token& stop) { Run(stop); }) {}

void Proxy::Mend(bool reset) {
  reset_ = reset;
  cut_ = false;
}

void Proxy::Run(const std::stop_token& stop) {
  constexpr int kGlanceMilliseconds = 50;
  const auto close_all = [&] {
    for (const int end : std::exchange(ends_, {})) close(end);
  };
  while (!stop.stop_requested()) {
    std::vector<pollfd> watched;
    watched.reserve(ends_.size() + 1);
    for (const int end : ends_) watched.push_back({end, POLLIN});
    watched.push_back({sockets_[0].descriptor(), POLLIN});
    poll(watched.data(), cut_ ? 0 : watched.size(), kGlanceMilliseconds);
    if (cut_) continue;
    if (reset_.exchange(false)) {
      close_all();
      continue;
    }
    for (size_t i = 0; i < ends_.size(); ++i) {
      if (watched[i].revents == 0 || ends_[i] < 0 || Forward(ends_[i], ends_[i ^ 1])) continue;
      close(std::exchange(ends_[i], -1));
      close(std::exchange(ends_[i ^ 1], -1));
    }
    std::erase(ends_, -1);
    if (watched.back().revents != 0) Accept();
  }
  close_all();
}

void Proxy::Accept() {
  const int near = accept4(sockets_[0].descriptor(), nullptr, nullptr, SOCK_CLOEXEC);
  if (near < 0) return;
  sockaddr_in address{};
  socklen_t size = sizeof address;
  getsockname(near, reinterpret_cast<sockaddr*>(&address), &size);
  address.sin_port = htons(target_());
  const int far = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
  const bool connected =
      address.sin_port != 0 && connect(far, reinterpret_cast<sockaddr*>(&address), size) == 0;
  for (const int end : {near, far}) {
    const int on = 1;
    setsockopt(end, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    if (connected) {
      ends_.push_back(end);
    } else {
      close(end);
    }
  }
}

}  // namespace twobody
