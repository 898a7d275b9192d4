#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/frame/flags.h"
#include "proto/service.pb.h"

namespace twobody {

// Which stored instances `query` and `export` take.
struct FilterFlags {
  void Declare(Flags& flags);
  v1::QueryRequest Request() const;

  std::optional<std::string> campaign;
  std::optional<Rule> rule;
  std::optional<Verdict> verdict;
  std::vector<std::string> missed_by;
  std::optional<Outcome> outcome;
  std::optional<Shape> shape;
  std::optional<uint64_t> max_couples;
  std::optional<uint64_t> max_hospitals;
  std::vector<std::string> where;
  std::optional<uint64_t> limit;
};

}  // namespace twobody
