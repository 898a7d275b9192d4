#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cli/frame/flags.h"
#include "matching/base/status.h"
#include "matching/families/family.h"
#include "matching/formats/format.h"

namespace twobody {

// Reads an instance and prints its warnings. An empty `format` is recognised from the content.
absl::StatusOr<ParsedInstance> ReadAndWarn(std::string_view path, std::string_view format = {});

// Prints the first few warnings of a family's members, and in the end counts the rest.
class MemberWarnings {
 public:
  MemberWarnings() = default;
  MemberWarnings(const MemberWarnings&) = delete;
  ~MemberWarnings();

  // During a visit.
  void Add(const Family& family);

 private:
  static constexpr uint64_t kShown = 10;
  uint64_t count_ = 0;
};

// The arguments FILE... and the flags that say how to read them, for each command that reads an
// instance.
struct InstanceInput {
  void Declare(Flags& flags);
  // Prints what was read from where, and the warnings.
  absl::StatusOr<ParsedInstance> Read() const;
  // The files, as a message names them.
  std::string place() const;
  // Reads a matching of that instance and prints its warnings. A word such as `none` is an error.
  absl::StatusOr<ParsedMatching> ReadMatchingOf(const NamedInstance& named,
                                                std::string_view matching_path) const;

  std::vector<InputPath> paths;
  std::string path;  // The last of them.
  ReadOptions options;
};

}  // namespace twobody
