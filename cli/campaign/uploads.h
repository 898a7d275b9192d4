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

  // The samples are each family's first part, and each part that may be over a limit of size. Only
  // they can make a coordinator refuse instances that were read here.
  enum class Which { kAll, kSamples };

  uint64_t parts() const { return parts_.size(); }
  // An error from the visitor ends the walk, and is returned.
  absl::Status ForEachPart(absl::FunctionRef<absl::Status(const v1::SubmitRequest&)> visit,
                           Which which = Which::kAll) const;

 private:
  struct Closer {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };

  struct Part {
    uint32_t family;
    size_t size;
    std::string held;  // Empty if it is in the spool.
  };

  absl::Status Spool(const std::string& part);

  // Parts are kept serialised, which spares the heap many small objects.
  std::string open_part_;
  uint32_t open_family_ = 0;
  std::vector<Part> parts_;
  std::unique_ptr<std::FILE, Closer> spool_;
};

}  // namespace twobody
