#pragma once

#include <string>

#include "matching/base/status.h"
#include "matching/formats/types.h"

namespace twobody {

// A line for each hospital and each couple.
absl::StatusOr<std::string> WriteJson(const Instance& instance, const Names& names,
                                      const WriteOptions& options);
// The same on one line, with the key "rule" added, and with its line end.
void AppendJsonLine(std::string& json, const Instance& instance, const Names& names, Rule rule);
// {"matching": {"s1": "h2", "s4": null}}
std::string WriteJsonMatching(const Instance& instance, const Names& names,
                              const Matching& matching);

}  // namespace twobody
