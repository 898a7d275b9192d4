// RocksDB as three ordered tables, with our errors and without its headers. view.h reads them, and
// batch.h changes them.
#pragma once

#include <array>
#include <filesystem>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "matching/base/status.h"
#include "storage/commit_mark.h"
#include "storage/folder.h"

namespace rocksdb {
class ColumnFamilyHandle;
class DB;
class Env;
class Status;
class WriteBatch;
}  // namespace rocksdb

namespace twobody {

class GarbageFilters;

enum class Table { kCampaigns, kInstances, kIndex };
inline constexpr std::array<Table, 3> kTables = {Table::kCampaigns, Table::kInstances,
                                                 Table::kIndex};

// Thread-safe. It outlives its views, cursors and batches.
class Database {
 public:
  // Refuses a store whose logs are damaged, and leaves it untouched. Tests pass an `env` whose file
  // system fails.
  static absl::StatusOr<std::unique_ptr<Database>> Open(const std::filesystem::path& path,
                                                        Access access, rocksdb::Env* env = nullptr);
  // For salvage: opens for writing whatever tables are there, without their logs.
  static absl::StatusOr<std::unique_ptr<Database>> OpenRemains(const std::filesystem::path& path);
  ~Database();

  const StoreFolder& folder() const { return *folder_; }
  StoreFolder& folder() { return *folder_; }
  bool writable() const { return writable_; }
  // What the user should hear about its recovery. Mostly empty.
  const std::string& warning() const { return warning_; }
  // Not OK once any write has failed, in the background too. No other is tried after that.
  absl::Status health() const;
  // Records a failed write that was not to the tables, and returns health().
  absl::Status Fail(const absl::Status& failure);
  absl::Status Damaged(std::string_view what) const;

  uint64_t FreeBytes() const;
  uint64_t RoughRowCount(Table table) const;

 private:
  friend class Batch;
  friend class Cursor;
  friend class Reclaimer;
  friend class View;
  class FailureListener;

  Database();
  absl::Status OpenTables(rocksdb::Env* env);
  void CloseTables();
  absl::Status Explained(const rocksdb::Status& status) const;
  rocksdb::ColumnFamilyHandle* handle(Table table) const {
    return handles_[static_cast<int>(table)];
  }

  // In database_writes.cc. All but the first two require write_mutex_.
  absl::Status Write(rocksdb::WriteBatch& batch, bool sync, bool frees_room);
  uint64_t BytesOf(Table table) const;
  absl::Status CheckRoom(uint64_t batch_bytes);
  absl::Status Flush();
  absl::Status NoteCommit();
  absl::Status MergeFilesIfTheyFit();
  absl::Status SetMerging(bool merging);

  std::unique_ptr<StoreFolder> folder_;
  bool writable_ = false;
  bool remains_ = false;
  uint64_t file_bytes_ = 0;  // The size that its files should not pass.
  std::string warning_;

  std::mutex write_mutex_;
  std::optional<CommitMarkWriter> mark_;
  uint64_t unflushed_bytes_ = 0;  // At most.
  bool merging_ = false;          // Whether RocksDB merges files by itself.
  bool reclaiming_ = false;

  mutable std::mutex health_mutex_;
  absl::Status health_;

  const std::shared_ptr<GarbageFilters> garbage_filters_;
  std::unique_ptr<rocksdb::Env> memory_env_;
  std::unique_ptr<rocksdb::DB> db_;
  std::vector<rocksdb::ColumnFamilyHandle*> handles_;
};

// What a store leaves free on its disk, besides the room for one file, so that it can still be
// opened and have a campaign removed.
inline constexpr uint64_t kSpareDiskBytes = 512 << 10;

}  // namespace twobody
