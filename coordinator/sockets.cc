#include "coordinator/sockets.h"

#include <netdb.h>
#include <netinet/in.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <cerrno>
#include <cstddef>
#include <cstring>
#include <memory>

namespace twobody {
namespace {

absl::StatusOr<ListeningSocket> ListenAt(const sockaddr* address, socklen_t size) {
  ListeningSocket made(socket(address->sa_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));
  const int on = 1;
  const int off = 0;
  if (made.descriptor() >= 0) {
    setsockopt(made.descriptor(), SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
    setsockopt(made.descriptor(), IPPROTO_IPV6, IPV6_V6ONLY, &off, sizeof off);
    if (bind(made.descriptor(), address, size) == 0 && listen(made.descriptor(), SOMAXCONN) == 0) {
      return made;
    }
  }
  if (errno == EADDRINUSE) {
    return absl::AlreadyExistsError(
        "another coordinator or program has the port. Port 0 picks a free one");
  }
  return EnvironmentFailure(
      "{}", errno == EADDRNOTAVAIL ? "the host is not this machine" : std::strerror(errno));
}

absl::StatusOr<std::vector<ListeningSocket>> ListenOnHost(const std::string& host, uint16_t port) {
  const addrinfo hints = {.ai_socktype = SOCK_STREAM};
  addrinfo* found = nullptr;
  if (const int error = getaddrinfo(host.c_str(), nullptr, &hints, &found); error != 0) {
    return EnvironmentFailure("the host is not this machine ({})", gai_strerror(error));
  }
  const std::unique_ptr<addrinfo, void (*)(addrinfo*)> owned(found, freeaddrinfo);
  std::vector<ListeningSocket> sockets;
  absl::Status failure;
  for (; found != nullptr; found = found->ai_next) {
    // Both families have the port at the same place.
    reinterpret_cast<sockaddr_in*>(found->ai_addr)->sin_port =
        htons(sockets.empty() ? port : sockets[0].port());
    auto made = ListenAt(found->ai_addr, found->ai_addrlen);
    if (sockets.empty() && absl::IsAlreadyExists(made.status())) return made.status();
    failure.Update(made.status());
    if (made.ok()) sockets.push_back(*std::move(made));
  }
  if (sockets.empty()) return failure;
  return sockets;
}

}  // namespace

ListeningSocket::~ListeningSocket() {
  if (descriptor_ >= 0) close(descriptor_);
}

uint16_t ListeningSocket::port() const {
  sockaddr_in6 address{};
  socklen_t size = sizeof address;
  getsockname(descriptor_, reinterpret_cast<sockaddr*>(&address), &size);
  return address.sin6_family == AF_UNIX ? 0 : ntohs(address.sin6_port);
}

absl::StatusOr<std::vector<ListeningSocket>> ListenOn(const Endpoint& endpoint) {
  // Either way of writing "every interface" means both families, where the machine has both.
  const bool everywhere = endpoint.host == "0.0.0.0" || endpoint.host == "::";
  if (everywhere) {
    if (auto both = ListenOnHost("::", endpoint.port); both.ok()) return both;
  }
  auto sockets = ListenOnHost(everywhere ? "0.0.0.0" : endpoint.host, endpoint.port);
  if (sockets.ok()) return sockets;
  return EnvironmentFailure("cannot listen on {}: {}.", endpoint.ToString(),
                            MessageOf(sockets.status()));
}

absl::StatusOr<ListeningSocket> ListenOnAbstractName(const std::string& name) {
  sockaddr_un address = {.sun_family = AF_UNIX};
  const size_t length = name.copy(address.sun_path + 1, sizeof address.sun_path - 1);
  auto made =
      ListenAt(reinterpret_cast<sockaddr*>(&address), offsetof(sockaddr_un, sun_path) + 1 + length);
  if (made.ok()) return made;
  return EnvironmentFailure("cannot listen on a local socket: {}.", MessageOf(made.status()));
}

}  // namespace twobody
