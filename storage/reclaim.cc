// A table that fits on the disk a second time is written anew whole. Otherwise its files are, one
// at a time and the cheapest first, so that each makes room for the next.
#include "storage/reclaim.h"

#include <rocksdb/sst_file_reader.h>

#include <algorithm>
#include <chrono>
#include <set>
#include <thread>

#include "storage/cancellation.h"
#include "storage/garbage_filters.h"
#include "storage/tables.h"

namespace twobody {

class Reclaimer {
 public:
  Reclaimer(Database& database, Garbage garbage)
      : database_(database),
        db_(*database.db_),
        garbage_(std::make_shared<const Garbage>(std::move(garbage))) {}
  Reclaimer(const Reclaimer&) = delete;

  ~Reclaimer() {
    const std::scoped_lock lock(database_.write_mutex_);
    database_.garbage_filters_->Set(nullptr);
    if (std::exchange(database_.reclaiming_, false) && database_.health().ok()) {
      database_.Fail(database_.MergeFilesIfTheyFit()).IgnoreError();
    }
  }

  absl::StatusOr<std::string> Run() {
    std::ranges::copy_if(kTables, std::inserter(pending_, pending_.end()),
                         [&](Table table) { return IsWorthRewriting(table); });
    if (pending_.empty()) return "";
    if (!OutlastReaders()) return "a query or a backup is still reading it";
    TWOBODY_RETURN_IF_ERROR(Begin());
    TWOBODY_RETURN_IF_ERROR(RewriteTablesThatFit());
    TWOBODY_ASSIGN_OR_RETURN(std::vector<File> files, FilesWithGarbage());
    for (; !files.empty() && Fits(files.back().bytes_after); files.pop_back()) {
      TWOBODY_RETURN_IF_ERROR(RewriteFile(files.back()));
    }
    // This also drops the marks that stand for the dropped rows until then.
    TWOBODY_RETURN_IF_ERROR(RewriteTablesThatFit());
    std::erase_if(files, [&](const File& file) { return !pending_.contains(file.table); });
    if (files.empty()) return "";
    return fmt::format("the disk lacks the {} MB that it takes to write one of its files anew",
                       1 + ((files.back().bytes_after + kSpareDiskBytes) >> 20));
  }

 private:
  struct File {
    Table table;
    std::string name;
    int level;
    uint64_t bytes_after;  // At most, roughly.
  };

  // A small share is left to RocksDB, which drops it when it next merges the files.
  bool IsWorthRewriting(Table table) const {
    constexpr uint64_t kSmallShare = 100;
    if (garbage_->sift && table != Table::kCampaigns) return true;
    uint64_t garbage_bytes = 0;
    for (const auto& [owner, start] : garbage_->prefixes) {
      const std::string end = KeyAfterPrefix(start);
      const rocksdb::Range range(start, end);
      uint64_t bytes = 0;
      if (owner == table && db_.GetApproximateSizes({.include_memtables = true},
                                                    database_.handle(table), &range, 1, &bytes)
                                .ok()) {
        garbage_bytes += bytes;
      }
    }
    return garbage_bytes > database_.BytesOf(table) / kSmallShare;
  }

  // A filter takes no notice of views, so those from before the removal must have ended.
  bool OutlastReaders() const {
    const uint64_t now = db_.GetLatestSequenceNumber();
    const auto end = std::chrono::steady_clock::now() + std::chrono::seconds(2);
    while (std::chrono::steady_clock::now() < end) {
      uint64_t oldest = 0;
      db_.GetIntProperty(rocksdb::DB::Properties::kOldestSnapshotSequence, &oldest);
      if (oldest == 0 || oldest >= now) return true;
      std::this_thread::sleep_for(std::chrono::milliseconds(5));
    }
    return false;
  }

  absl::Status Begin() {
    const std::scoped_lock lock(database_.write_mutex_);
    database_.reclaiming_ = true;
    TWOBODY_RETURN_IF_ERROR(database_.Fail(database_.SetMerging(false)));
    database_.garbage_filters_->Set(garbage_);
    return database_.Flush();
  }

  bool Fits(uint64_t bytes) const { return database_.FreeBytes() > bytes + kSpareDiskBytes / 4; }

  absl::Status Finished(const rocksdb::Status& status) const {
    if (status.IsManualCompactionPaused()) return Cancellation::Current().status();
    return database_.Fail(database_.Explained(status));
  }

  absl::Status RewriteTablesThatFit() {
    rocksdb::CompactRangeOptions options;
    options.allow_write_stall = true;
    options.canceled = &Cancellation::Current().flag();
    // The instances are the largest, so the others make room for them.
    for (const Table table : {Table::kCampaigns, Table::kIndex, Table::kInstances}) {
      if (!pending_.contains(table) || !Fits(database_.BytesOf(table) / 10 * 11)) continue;
      TWOBODY_RETURN_IF_ERROR(
          Finished(db_.CompactRange(options, database_.handle(table), nullptr, nullptr)));
      TWOBODY_RETURN_IF_ERROR(Cancellation::Current().status());
      pending_.erase(table);
    }
    return absl::OkStatus();
  }

  // The cheapest last.
  absl::StatusOr<std::vector<File>> FilesWithGarbage() const {
    std::vector<File> files;
    for (const Table table : pending_) {
      rocksdb::ColumnFamilyMetaData layout;
      db_.GetColumnFamilyMetaData(database_.handle(table), &layout);
      // They come from the newest data to the oldest. Only on level 0 do a level's files overlap.
      size_t later_files = layout.file_count;
      for (const rocksdb::LevelMetaData& level : layout.levels) {
        later_files -= level.files.size();
        for (const rocksdb::SstFileMetaData& file : level.files) {
          const bool oldest = later_files == 0 && (level.level > 0 || &file == &level.files.back());
          TWOBODY_ASSIGN_OR_RETURN(const auto bytes, BytesWithoutGarbage(table, file, oldest));
          if (bytes) files.push_back({table, file.name, level.level, *bytes});
        }
      }
    }
    std::ranges::sort(files, std::greater(), &File::bytes_after);
    return files;
  }

  // Nothing if it holds no garbage. A dropped record leaves a mark, to hide it in older files.
  absl::StatusOr<std::optional<uint64_t>> BytesWithoutGarbage(Table table,
                                                              const rocksdb::SstFileMetaData& file,
                                                              bool oldest) const {
    using Decision = rocksdb::CompactionFilter::Decision;
    constexpr uint64_t kBytesOfADeletionMark = 28;
    TWOBODY_RETURN_IF_ERROR(Cancellation::Current().status());
    rocksdb::SstFileReader reader{rocksdb::Options()};
    TWOBODY_RETURN_IF_ERROR(database_.Explained(reader.Open(file.db_path + file.name)));
    const std::unique_ptr<rocksdb::Iterator> row(reader.NewIterator({}));
    const GarbageFilter filter(garbage_, table);
    uint64_t garbage = 0;
    uint64_t marks = 0;
    std::string rest;
    std::string skip_until;
    for (row->SeekToFirst(); row->Valid(); row->Next()) {
      const Decision decision =
          filter.FilterV2(0, row->key(), GarbageFilter::kValue, row->value(), &rest, &skip_until);
      if (decision == Decision::kKeep) continue;
      // RocksDB adds 8 bytes to each key.
      garbage += row->value().size() + (decision == Decision::kChangeValue
                                            ? -rest.size()
                                            : row->key().size() + sizeof(uint64_t));
      if (decision == Decision::kRemove && !oldest) ++marks;
    }
    TWOBODY_RETURN_IF_ERROR(database_.Explained(row->status()));
    if (garbage == 0) return std::nullopt;
    const auto sizes = reader.GetTableProperties();
    const double share_left =
        1 - static_cast<double>(garbage) /
                static_cast<double>(sizes->raw_key_size + sizes->raw_value_size);
    // What is left may compress less well than the whole.
    const double share_needed = std::min(1.25 * share_left, 1.05);
    return static_cast<uint64_t>(share_needed * static_cast<double>(file.size)) +
           marks * kBytesOfADeletionMark;
  }

  absl::Status RewriteFile(const File& file) {
    TWOBODY_RETURN_IF_ERROR(Cancellation::Current().status());
    rocksdb::CompactionOptions options;
    options.compression = rocksdb::kDisableCompressionOption;  // That is, the table's own.
    return Finished(
        db_.CompactFiles(options, database_.handle(file.table), {file.name}, file.level));
  }

  Database& database_;
  rocksdb::DB& db_;
  const std::shared_ptr<const Garbage> garbage_;
  std::set<Table> pending_;
};

absl::StatusOr<std::string> Reclaim(Database& database, Garbage garbage) {
  return Reclaimer(database, std::move(garbage)).Run();
}

}  // namespace twobody
