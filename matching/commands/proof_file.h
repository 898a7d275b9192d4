// The file of `solve --proof`.
#pragma once

#include <string>
#include <string_view>

#include "matching/base/status.h"

namespace twobody {

struct ProofFile {
  // Refuses a path that Write would refuse, so that no search is wasted.
  absl::Status CheckPlace() const;
  absl::Status Write(std::string_view drat) const;

  std::string path;
  // Without it, only an empty file or an earlier proof is replaced.
  bool force = false;
};

}  // namespace twobody
