#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "matching/base/status.h"

namespace twobody {

// All that a worker or a client needs to reach a coordinator. It holds a secret: never log it.
struct JoinFile {
  std::string address;
  std::string certificate;
  std::string token;
};

// Every coordinator's certificate has this name, so that it still holds when the address changes.
inline constexpr std::string_view kCertificateName = "twobody";

// A missing file is an EnvironmentFailure, since its coordinator may be about to start.
absl::StatusOr<JoinFile> ReadJoinFile(const std::filesystem::path& path);
absl::Status WriteJoinFile(const std::filesystem::path& path, const JoinFile& join);

}  // namespace twobody
