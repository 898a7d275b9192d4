#pragma once

#include <atomic>
#include <functional>
#include <optional>
#include <thread>
#include <vector>

#include "coordinator/sockets.h"

namespace twobody {

// Carries TCP connections on the loopback, like a network that can be cut. Thread-safe.
class Proxy {
 public:
  // Listens on `host`, an IPv4 address. `target` gives the port there for each new connection, or 0
  // to refuse it.
  Proxy(const std::string& host, std::function<uint16_t()> target);

  uint16_t port() const { return sockets_[0].port(); }
  // While it is cut, nothing passes and nobody is told.
  void Cut() { cut_ = true; }
  // With `reset`, the connections that there were are lost.
  void Mend(bool reset);

 private:
  void Run(const std::stop_token& stop);
  void Accept();

  const std::vector<ListeningSocket> sockets_;
  const std::function<uint16_t()> target_;
  std::vector<int> ends_;  // The two ends of a connection are next to each other.
  std::atomic<bool> cut_ = false;
  std::atomic<bool> reset_ = false;
  std::jthread thread_;
};

}  // namespace twobody
