#include "matching/base/files.h"

#include <absl/cleanup/cleanup.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <system_error>
#include <vector>

#include "matching/base/words.h"
#include "matching/limits.h"

namespace twobody {
namespace {

// Blames the user for a wrong path, and the machine for the rest.
absl::Status FileFailure(std::string_view verb, std::string_view place, int error) {
  const std::string what =
      fmt::format("cannot {} {}: {}.", verb, place, std::generic_category().message(error));
  switch (error) {
    case ENOENT:
    case ENOTDIR:
    case ENAMETOOLONG:
    case ELOOP:
      return BadInput("{} Check the path.", what);
    case EISDIR:
      return BadInput("{} Name a file.", what);
    case EACCES:
      return verb == "read" ? BadInput("{} Check its permissions.", what)
                            : EnvironmentFailure("{} Choose another place.", what);
    default:
      return EnvironmentFailure("{}", what);
  }
}

absl::Status FileTooLarge(std::string_view place) {
  return BadInput("{}: the file is over the limit of {} bytes.", place, Grouped(kMaxFileBytes));
}

// Shorter than `size` only at the end of the file.
absl::StatusOr<std::string> ReadPiece(int descriptor, size_t size, std::string_view place) {
  std::string piece(size, '\0');
  size_t filled = 0;
  while (filled < size) {
    const ssize_t got = read(descriptor, piece.data() + filled, size - filled);
    if (got == 0) break;
    if (got < 0) return FileFailure("read", place, errno);
    filled += got;
  }
  piece.resize(filled);
  return piece;
}

// A file of known size is one piece. A pipe's pieces are joined only once it is known to fit.
absl::StatusOr<std::string> ReadToEnd(int descriptor, std::string_view place) {
  constexpr size_t kPieceBytes = 1 << 18;
  struct stat about = {};
  if (fstat(descriptor, &about) != 0) return FileFailure("read", place, errno);
  if (about.st_size > kMaxFileBytes) return FileTooLarge(place);

  std::vector<std::string> pieces;
  int64_t total = 0;
  for (size_t wanted = about.st_size + 1;; wanted = kPieceBytes) {
    TWOBODY_ASSIGN_OR_RETURN(pieces.emplace_back(), ReadPiece(descriptor, wanted, place));
    total += std::ssize(pieces.back());
    if (total > kMaxFileBytes) return FileTooLarge(place);
    if (pieces.back().size() < wanted) break;
  }
  if (pieces.size() == 1) return std::move(pieces[0]);
  std::string content;
  content.reserve(total);
  for (const std::string& piece : pieces) content += piece;
  return content;
}

struct WriteManner {
  mode_t mode = 0666;
  bool synced = false;
};

// These three return 0 or the error's number.
int WriteAndClose(int descriptor, std::string_view content, WriteManner manner = {}) {
  int error = 0;
  while (!content.empty() && error == 0) {
    const ssize_t written = write(descriptor, content.data(), content.size());
    if (written >= 0) {
      content.remove_prefix(written);
    } else if (errno != EINTR) {
      error = errno;
    }
  }
  if (error == 0 && manner.synced && fsync(descriptor) != 0) error = errno;
  return close(descriptor) != 0 && error == 0 ? errno : error;
}

int CreateWhole(const std::string& path, std::string_view content, WriteManner manner = {}) {
  const int descriptor = open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, manner.mode);
  if (descriptor < 0) return errno;
  const int error = WriteAndClose(descriptor, content, manner);
  if (error != 0) unlink(path.c_str());
  return error;
}

int ReplaceWhole(const std::string& path, const std::string& partial, std::string_view content,
                 WriteManner manner = {}) {
  if (const int error = CreateWhole(partial, content, manner); error != 0) return error;
  if (rename(partial.c_str(), path.c_str()) == 0) return 0;
  const int error = errno;
  unlink(partial.c_str());
  return error;
}

}  // namespace

std::string_view PlaceOf(std::string_view path) { return path == "-" ? "standard input" : path; }

absl::StatusOr<std::string> ReadFile(std::string_view path) {
  if (path == "-") return ReadToEnd(STDIN_FILENO, PlaceOf(path));
  const int descriptor = open(std::string(path).c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return FileFailure("read", path, errno);
  const absl::Cleanup closer = [descriptor] { close(descriptor); };
  return ReadToEnd(descriptor, path);
}

absl::Status WriteNewFile(std::string_view path, std::string_view content, Overwrite overwrite) {
  const std::string name(path);
  int error = CreateWhole(name, content);
  if (error == EEXIST) {
    std::error_code ignored;
    const auto existing = std::filesystem::status(name, ignored);
    if (is_directory(existing) || is_other(existing)) {
      // A device or a pipe has no content to lose, and must not be replaced.
      const int descriptor = open(name.c_str(), O_WRONLY | O_CLOEXEC);
      error = descriptor < 0 ? errno : WriteAndClose(descriptor, content);
    } else if (overwrite == Overwrite::kYes) {
      error = ReplaceWhole(name, fmt::format("{}.{}.partial", name, gettid()), content);
    } else {
      return BadInput("{} exists already. Choose another name, or replace it with --force.", path);
    }
  }
  return error == 0 ? absl::OkStatus() : FileFailure("write", path, error);
}

absl::Status ReplaceDurably(const std::string& path, std::string_view content, Readers readers) {
  // Always this name, so that the next attempt clears away what a crash left.
  const std::string partial = path + ".new";
  unlink(partial.c_str());
  const WriteManner manner = {.mode = readers == Readers::kOwner ? 0600U : 0666U, .synced = true};
  if (const int error = ReplaceWhole(path, partial, content, manner); error != 0) {
    return EnvironmentFailure("cannot write {}: {}.", path, std::generic_category().message(error));
  }
  const std::filesystem::path parent = std::filesystem::path(path).parent_path() / ".";
  if (const int folder = open(parent.c_str(), O_RDONLY | O_CLOEXEC); folder >= 0) {
    fsync(folder);
    close(folder);
  }
  return absl::OkStatus();
}

}  // namespace twobody
