#include "cli/campaign/uploads.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "proto/codec.h"

namespace twobody {
namespace {

constexpr size_t kBytesInAnUpload = 256 << 10;
constexpr size_t kUploadsInMemory = 4;

std::string SpoolFolder() {
  const char* const folder = std::getenv("TMPDIR");
  return folder != nullptr && *folder != '\0' ? folder : "/tmp";
}

absl::Status SpoolFailure() {
  return EnvironmentFailure(
      "cannot hold the instances in a scratch file in {}: {}. Set TMPDIR to a folder with room.",
      SpoolFolder(), std::strerror(errno));
}

}  // namespace

absl::Status Uploads::Add(uint32_t family, const Member& member) {
  if (open_part_.size() >= kBytesInAnUpload || open_family_ != family) {
    TWOBODY_RETURN_IF_ERROR(Finish());
  }
  open_family_ = family;
  // Messages that follow one another are read as one, with the members of all.
  v1::SubmitRequest one;
  one.mutable_upload()->set_family(family);
  *one.mutable_upload()->add_members() = EncodeMember(member);
  one.AppendToString(&open_part_);
  return absl::OkStatus();
}

absl::Status Uploads::Finish() {
  if (open_part_.empty()) return absl::OkStatus();
  std::string part = std::exchange(open_part_, {});
  parts_.push_back({open_family_, part.size()});
  if (parts_.size() > kUploadsInMemory) return Spool(part);
  parts_.back().held = std::move(part);
  return absl::OkStatus();
}

absl::Status Uploads::Spool(const std::string& part) {
  if (spool_ == nullptr) {
    std::string path = SpoolFolder() + "/twobody-uploads-XXXXXX";
    const int descriptor = mkostemp(path.data(), O_CLOEXEC);
    if (descriptor < 0) return SpoolFailure();
    unlink(path.c_str());
    spool_.reset(fdopen(descriptor, "w+"));
    if (spool_ == nullptr) return SpoolFailure();
  }
  if (std::fwrite(part.data(), 1, part.size(), spool_.get()) != part.size() ||
      std::fflush(spool_.get()) != 0) {
    return SpoolFailure();
  }
  return absl::OkStatus();
}

absl::Status Uploads::ForEachPart(absl::FunctionRef<absl::Status(const v1::SubmitRequest&)> visit,
                                  Which which) const {
  if (spool_ != nullptr && std::fseek(spool_.get(), 0, SEEK_SET) != 0) return SpoolFailure();
  std::string spooled;
  v1::SubmitRequest request;
  for (size_t i = 0; i < parts_.size(); ++i) {
    const Part& part = parts_[i];
    if (part.held.empty()) {
      spooled.resize(part.size);
      if (std::fread(spooled.data(), 1, part.size, spool_.get()) != part.size)
        return SpoolFailure();
    }
    const bool is_sample =
        i == 0 || parts_[i - 1].family != part.family || part.size > 2 * kBytesInAnUpload;
    if (which == Which::kSamples && !is_sample) continue;
    if (!request.ParseFromString(part.held.empty() ? spooled : part.held)) return SpoolFailure();
    TWOBODY_RETURN_IF_ERROR(visit(request));
  }
  return absl::OkStatus();
}

}  // namespace twobody
