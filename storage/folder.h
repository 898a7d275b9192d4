#pragma once

#include <atomic>
#include <filesystem>
#include <memory>

#include "matching/base/status.h"

namespace twobody {

// Raised when older programs could no longer read the store. docs/insides/store-format.md describes
// the format.
inline constexpr uint32_t kStoreFormat = 2;

enum class Access {
  kRead,    // Changes no file, and sees the store as it was when opened.
  kWrite,   // One process at a time.
  kCreate,  // As kWrite, making the store if there is none.
};

// A store's folder, known to be of our format and, for writing, locked while this lives.
class StoreFolder {
 public:
  static absl::StatusOr<std::unique_ptr<StoreFolder>> Open(const std::filesystem::path& path,
                                                           Access access);
  static bool Exists(const std::filesystem::path& path);
  // Whether a new store may be made there: in nothing, or in what an interrupted start leaves.
  static absl::Status CheckVacant(const std::filesystem::path& path);
  static bool IsLocked(const std::filesystem::path& path);

  StoreFolder(const StoreFolder&) = delete;
  ~StoreFolder();

  const std::filesystem::path& path() const { return path_; }
  // A store keeps an earlier format until it is given something that this format cannot hold.
  uint32_t format() const { return format_; }
  // Requires the lock, and one caller at a time.
  absl::Status RaiseFormat(uint32_t format);

 private:
  explicit StoreFolder(std::filesystem::path path) : path_(std::move(path)) {}
  absl::Status Lock();

  std::filesystem::path path_;
  int lock_ = -1;
  std::atomic<uint32_t> format_ = 0;
};

}  // namespace twobody
