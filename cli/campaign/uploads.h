#pragma once

#include <absl/functional/function_ref.h>

#include <cstdint>
#include <cstdio>
#include <memory>
#include <string>
#include <vector>

#include "matching/base/status.h"
#include "matching/families/family.h"
#include "proto/service.pb.h"

namespace twobody {

// The instances that `run` sends from this machine's files. They are read once, since they may come
// from a pipe, and all but the first few wait in a scratch file so that memory stays small.
class Uploads {
 public:
  absl::Status Add(uint32_t family, const Member& member);
  // Must follow the last Add.
  absl::Status Finish();

  uint64_t parts() const { return held_.size() + spooled_sizes_.size(); }
  // An error from the visitor ends the walk, and is returned.
  absl::Status ForEachPart(absl::FunctionRef<absl::Status(const v1::SubmitRequest&)> visit) const;

 private:
  struct Closer {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };

  absl::Status Spool(const std::string& part);

  // Parts are kept serialised, which spares the heap many small objects.
  std::string open_part_;
  uint32_t open_family_ = 0;
  std::vector<std::string> held_;
  std::unique_ptr<std::FILE, Closer> spool_;
  std::vector<size_t> spooled_sizes_;
};

}  // namespace twobody
