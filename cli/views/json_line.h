// For .cc files alone: the header is heavy.
#pragma once

#include <nlohmann/json.hpp>
#include <string>

namespace twobody {

using Json = nlohmann::ordered_json;

inline std::string JsonLine(const Json& json) {
  return json.dump(-1, ' ', /*ensure_ascii=*/false, Json::error_handler_t::replace) + "\n";
}

}  // namespace twobody
