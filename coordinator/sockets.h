#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "coordinator/endpoint.h"

namespace twobody {

// It does not block, and is closed with this object.
class ListeningSocket {
 public:
  explicit ListeningSocket(int descriptor) : descriptor_(descriptor) {}
  ListeningSocket(ListeningSocket&& other) noexcept : descriptor_(other.Release()) {}
  ListeningSocket& operator=(ListeningSocket&&) = delete;
  ~ListeningSocket();

  int descriptor() const { return descriptor_; }
  int Release() { return std::exchange(descriptor_, -1); }
  // 0 for one that is not on the network.
  uint16_t port() const;

 private:
  int descriptor_;
};

// A socket for each address of the host, and at least one, all with the same port.
absl::StatusOr<std::vector<ListeningSocket>> ListenOn(const Endpoint& endpoint);
// A Unix socket that is no file.
absl::StatusOr<ListeningSocket> ListenOnAbstractName(const std::string& name);

}  // namespace twobody
