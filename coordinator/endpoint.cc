#include "coordinator/endpoint.h"

#include "matching/base/words.h"

namespace twobody {

absl::StatusOr<Endpoint> Endpoint::Parse(std::string_view text) {
  const size_t colon = text.rfind(':');
  std::string_view host = text.substr(0, colon);
  const bool bracketed = host.starts_with('[') && host.ends_with(']');
  if (bracketed) host = host.substr(1, host.size() - 2);
  const auto port = ParseCount(text.substr(colon + 1));
  if (colon == std::string_view::npos || !port.ok() || *port > UINT16_MAX || host.empty() ||
      host.find_first_of(bracketed ? "/, " : "/, :") != std::string_view::npos) {
    return BadInput(
        "'{}' is not HOST:PORT. Write 127.0.0.1:7300, or 0.0.0.0:0 for every interface and a free "
        "port.",
        text);
  }
  return Endpoint{std::string(host), static_cast<uint16_t>(*port)};
}

std::string Endpoint::ToString() const {
  return host.find(':') == std::string::npos ? fmt::format("{}:{}", host, port)
                                             : fmt::format("[{}]:{}", host, port);
}

}  // namespace twobody
