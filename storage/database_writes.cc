// Writing, and keeping enough of the disk free that the store can always be opened and shrunk.
#include <sys/statvfs.h>

#include <algorithm>

#include "storage/database.h"
#include "storage/tables.h"

namespace twobody {

uint64_t Database::FreeBytes() const {
  struct statvfs disk{};
  const bool known = statvfs(folder_->path().c_str(), &disk) == 0 && disk.f_blocks > 0;
  return known ? disk.f_bavail * disk.f_frsize : UINT64_MAX;
}

uint64_t Database::RoughRowCount(Table table) const {
  uint64_t rows = 0;
  db_->GetIntProperty(handle(table), rocksdb::DB::Properties::kEstimateNumKeys, &rows);
  return rows;
}

uint64_t Database::BytesOf(Table table) const {
  uint64_t bytes = 0;
  db_->GetIntProperty(handle(table), rocksdb::DB::Properties::kLiveSstFilesSize, &bytes);
  return bytes;
}

absl::Status Database::Write(rocksdb::WriteBatch& batch, bool sync, bool frees_room) {
  const std::scoped_lock lock(write_mutex_);
  TWOBODY_RETURN_IF_ERROR(health());
  if (!frees_room) TWOBODY_RETURN_IF_ERROR(Fail(CheckRoom(batch.GetDataSize())));
  rocksdb::WriteOptions options;
  options.sync = sync;
  unflushed_bytes_ += batch.GetDataSize();
  if (const rocksdb::Status written = db_->Write(options, &batch); !written.ok()) {
    return Fail(Explained(written));
  }
  // The write has succeeded, whatever follows.
  if (sync) Fail(NoteCommit()).IgnoreError();
  return absl::OkStatus();
}

// A batch takes room twice: in the log, and then in a table before that log is deleted.
absl::Status Database::CheckRoom(uint64_t batch_bytes) {
  const auto fits = [&] {
    return FreeBytes() >= std::min(unflushed_bytes_, kMostLogBytes) + 2 * batch_bytes +
                              std::min(file_bytes_, BytesOf(Table::kInstances)) + kSpareDiskBytes;
  };
  if (fits()) return absl::OkStatus();
  TWOBODY_RETURN_IF_ERROR(SetMerging(false));
  if (FreeBytes() > std::min(unflushed_bytes_, kMostLogBytes) / 2) TWOBODY_RETURN_IF_ERROR(Flush());
  return fits() ? absl::OkStatus() : Explained(rocksdb::Status::NoSpace());
}

absl::Status Database::Flush() {
  TWOBODY_RETURN_IF_ERROR(health());
  rocksdb::FlushOptions options;
  options.allow_write_stall = true;
  TWOBODY_RETURN_IF_ERROR(Fail(Explained(db_->Flush(options, handles_))));
  unflushed_bytes_ = 0;
  return Fail(NoteCommit());
}

absl::Status Database::NoteCommit() {
  std::unique_ptr<rocksdb::LogFile> log;
  if (!mark_ || !db_->GetCurrentWalFile(&log).ok()) return absl::OkStatus();
  const bool is_new = !mark_->knows(log->LogNumber());
  if (is_new) mark_->ForgetLogsBefore(OldestLogOf(*db_));
  mark_->Note(log->LogNumber(), log->SizeFileBytes());
  return is_new ? MergeFilesIfTheyFit() : absl::OkStatus();
}

// A merge may write a whole table anew before it deletes the old files.
absl::Status Database::MergeFilesIfTheyFit() {
  uint64_t largest = 0;
  for (const Table table : kTables) largest = std::max(largest, BytesOf(table));
  const uint64_t needed = largest + std::min(largest, kMostLogBytes) + kSpareDiskBytes;
  return SetMerging(!remains_ && !reclaiming_ && FreeBytes() > needed);
}

absl::Status Database::SetMerging(bool merging) {
  if (std::exchange(merging_, merging) == merging) return absl::OkStatus();
  for (rocksdb::ColumnFamilyHandle* table : handles_) {
    TWOBODY_RETURN_IF_ERROR(Explained(
        db_->SetOptions(table, {{"disable_auto_compactions", merging ? "false" : "true"}})));
  }
  if (merging) return absl::OkStatus();
  // Waits for a merge that is under way.
  TWOBODY_RETURN_IF_ERROR(Explained(db_->PauseBackgroundWork()));
  return Explained(db_->ContinueBackgroundWork());
}

}  // namespace twobody
