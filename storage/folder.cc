#include "storage/folder.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <fstream>

#include "matching/base/files.h"
#include "matching/base/words.h"

namespace twobody {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kFormatFile = "FORMAT";
constexpr std::string_view kFormatPrefix = "twobody store ";
constexpr std::string_view kLockFile = "LOCK";

absl::StatusOr<uint32_t> ReadFormat(const fs::path& path) {
  std::ifstream file(path / kFormatFile);
  if (!file) {
    return EnvironmentFailure("cannot read the store {}: {}.", path.string(), std::strerror(errno));
  }
  std::string line;
  std::getline(file, line);
  const auto format = ParseCount(line.substr(std::min(line.size(), kFormatPrefix.size())));
  if (!line.starts_with(kFormatPrefix) || !format.ok() || *format == 0) {
    return EnvironmentFailure("{} is damaged: it should read '{}{}'.",
                              (path / kFormatFile).string(), kFormatPrefix, kStoreFormat);
  }
  if (*format > kStoreFormat) {
    return EnvironmentFailure(
        "the store {} has format {}, which is newer than this twobody's ({}). It was left "
        "untouched: open it with a newer twobody.",
        path.string(), *format, kStoreFormat);
  }
  return *format;
}

absl::Status MakeRoomForStore(const fs::path& path) {
  TWOBODY_RETURN_IF_ERROR(StoreFolder::CheckVacant(path));
  std::error_code error;
  fs::create_directories(path, error);
  if (error) {
    return EnvironmentFailure("cannot make the store {}: {}.", path.string(), error.message());
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status StoreFolder::CheckVacant(const fs::path& path) {
  std::error_code error;
  for (const fs::directory_entry& entry : fs::directory_iterator(path, error)) {
    const fs::path name = entry.path().stem();
    if (name != kFormatFile && name != kLockFile && name != "lost+found" && !Exists(path)) {
      return BadInput("{} has other files and is not a store. Give --store a new or empty folder.",
                      path.string());
    }
  }
  if (error && error != std::errc::no_such_file_or_directory) {
    return EnvironmentFailure("cannot make the store {}: {}.", path.string(), error.message());
  }
  return absl::OkStatus();
}

bool StoreFolder::Exists(const fs::path& path) {
  std::error_code error;
  return fs::exists(path / kFormatFile, error) || error == std::errc::permission_denied;
}

absl::StatusOr<std::unique_ptr<StoreFolder>> StoreFolder::Open(const fs::path& path,
                                                               Access access) {
  if (Exists(path)) {
    TWOBODY_RETURN_IF_ERROR(ReadFormat(path).status());
  } else if (access == Access::kCreate) {
    TWOBODY_RETURN_IF_ERROR(MakeRoomForStore(path));
  } else {
    return BadInput("there is no store at {}. `twobody run` makes one, and --store names another.",
                    path.string());
  }
  std::unique_ptr<StoreFolder> folder(new StoreFolder(path));
  if (access != Access::kRead) TWOBODY_RETURN_IF_ERROR(folder->Lock());
  if (!Exists(path)) TWOBODY_RETURN_IF_ERROR(folder->RaiseFormat(1));
  // Read under the lock, since the last writer may have raised it meanwhile.
  TWOBODY_ASSIGN_OR_RETURN(folder->format_, ReadFormat(path));
  return folder;
}

absl::Status StoreFolder::RaiseFormat(uint32_t format) {
  if (format <= format_) return absl::OkStatus();
  TWOBODY_RETURN_IF_ERROR(ReplaceDurably(
      path_ / kFormatFile, fmt::format("{}{}\n", kFormatPrefix, format), Readers::kAnyone));
  format_ = format;
  return absl::OkStatus();
}

StoreFolder::~StoreFolder() {
  if (lock_ >= 0) close(lock_);
}

absl::Status StoreFolder::Lock() {
  lock_ = open((path_ / kLockFile).c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  struct flock whole = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
  if (lock_ >= 0 && fcntl(lock_, F_OFD_SETLK, &whole) == 0) return absl::OkStatus();
  if (lock_ < 0 || errno != EAGAIN) {
    return EnvironmentFailure("cannot lock the store {}: {}.", path_.string(),
                              std::strerror(errno));
  }
  return EnvironmentFailure(
      "the store {} is in use by another coordinator. Wait for it, choose another --store, or go "
      "through it with --join {} if it was started with `serve` or --listen.",
      path_.string(), (path_ / "join.json").string());
}

bool StoreFolder::IsLocked(const fs::path& path) {
  const int file = open((path / kLockFile).c_str(), O_RDONLY | O_CLOEXEC);
  if (file < 0) return false;
  struct flock whole = {.l_type = F_RDLCK, .l_whence = SEEK_SET};
  const bool locked = fcntl(file, F_OFD_GETLK, &whole) == 0 && whole.l_type != F_UNLCK;
  close(file);
  return locked;
}

}  // namespace twobody
