#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "matching/base/status.h"

namespace twobody {

struct Endpoint {
  // Reads HOST:PORT, where an IPv6 host goes in brackets.
  static absl::StatusOr<Endpoint> Parse(std::string_view text);
  std::string ToString() const;

  std::string host;
  uint16_t port = 0;
};

}  // namespace twobody
