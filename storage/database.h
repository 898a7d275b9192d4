// RocksDB as three ordered tables, with our errors and without its headers. view.h reads them, and
// batch.h changes them.
#pragma once

#include <array>
#include <filesystem>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "matching/base/status.h"
#include "storage/folder.h"

namespace rocksdb {
class ColumnFamilyHandle;
class DB;
class Env;
class Status;
}  // namespace rocksdb

namespace twobody {

enum class Table { kCampaigns, kInstances, kIndex };
inline constexpr std::array<Table, 3> kTables = {Table::kCampaigns, Table::kInstances,
                                                 Table::kIndex};

// Thread-safe. It outlives its views, cursors and batches.
class Database {
 public:
  // Tests pass an `env` whose file system fails.
  static absl::StatusOr<std::unique_ptr<Database>> Open(const std::filesystem::path& path,
                                                        Access access, rocksdb::Env* env = nullptr);
  ~Database();

  const StoreFolder& folder() const { return *folder_; }
  StoreFolder& folder() { return *folder_; }
  bool writable() const { return writable_; }
  absl::Status Damaged(std::string_view what) const;

 private:
  friend class Batch;
  friend class Cursor;
  friend class View;

  Database();
  absl::Status OpenTables(rocksdb::Env* env);
  void CloseTables();
  absl::Status Explained(const rocksdb::Status& status) const;
  rocksdb::ColumnFamilyHandle* handle(Table table) const {
    return handles_[static_cast<int>(table)];
  }

  std::unique_ptr<StoreFolder> folder_;
  bool writable_ = false;
  std::mutex write_mutex_;
  absl::Status write_failure_;  // Once a write has failed, no other is tried.
  std::unique_ptr<rocksdb::Env> memory_env_;
  std::unique_ptr<rocksdb::DB> db_;
  std::vector<rocksdb::ColumnFamilyHandle*> handles_;
};

}  // namespace twobody
