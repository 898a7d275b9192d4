#include "storage/database.h"

#include <rocksdb/listener.h>

#include <algorithm>
#include <map>

#include "matching/base/system.h"
#include "matching/base/words.h"
#include "storage/garbage_filters.h"
#include "storage/log_check.h"
#include "storage/tables.h"

namespace twobody {
namespace {

// Changes whenever a writer moves data between files.
std::map<std::string, uintmax_t> FileLayout(const std::filesystem::path& folder) {
  std::map<std::string, uintmax_t> layout;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(folder, ignored)) {
    const std::string name = entry.path().filename();
    layout[name] = name.starts_with("MANIFEST") ? entry.file_size(ignored) : 0;
  }
  return layout;
}

// Whether its first start was cut short. A store that has lost files must not be taken for that.
bool IsUnfinished(const std::filesystem::path& data, const rocksdb::DBOptions& options) {
  const auto shows_use = [](const auto& file) {
    return file.first.ends_with(".sst") || file.first == "COMMITTED";
  };
  std::error_code ignored;
  if (std::ranges::any_of(FileLayout(data), shows_use) ||
      exists(data.parent_path() / "credentials", ignored)) {
    return false;
  }
  std::vector<std::string> tables;
  return !options.env->FileExists(data / "CURRENT").ok() ||
         (rocksdb::DB::ListColumnFamilies(options, data, &tables).ok() &&
          tables.size() < kTables.size() && ManifestDamage(data).value_or("").empty());
}

uint64_t BytesInFiles(const std::filesystem::path& folder) {
  uint64_t bytes = 0;
  std::error_code error;
  for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
    if (const uintmax_t size = entry.file_size(error); !error) bytes += size;
  }
  return bytes;
}

// A removal writes a file anew before it deletes the old one, so a small disk gets small files.
uint64_t FileBytesFor(const std::filesystem::path& folder) {
  constexpr uint64_t kFilesOnADisk = 64;
  std::error_code ignored;
  const uintmax_t capacity = std::filesystem::space(folder, ignored).capacity;
  return std::clamp<uint64_t>((capacity > 0 ? capacity : UINT64_MAX) / kFilesOnADisk, 128 << 10,
                              64 << 20);
}

}  // namespace

// After a failed write we stop, rather than guess what reached the disk.
class Database::FailureListener : public rocksdb::EventListener {
 public:
  explicit FailureListener(Database& database) : database_(database) {}

  void OnBackgroundError(rocksdb::BackgroundErrorReason /*reason*/,
                         rocksdb::Status* error) override {
    database_.Fail(database_.Explained(*error)).IgnoreError();
  }
  void OnErrorRecoveryBegin(rocksdb::BackgroundErrorReason /*reason*/,
                            rocksdb::Status error,  // NOLINT(performance-*)
                            bool* recover) override {
    error.PermitUncheckedError();
    *recover = false;
  }

 private:
  Database& database_;
};

Database::Database() : garbage_filters_(std::make_shared<GarbageFilters>()) {}

absl::StatusOr<std::unique_ptr<Database>> Database::Open(const std::filesystem::path& path,
                                                         Access access, rocksdb::Env* env) {
  std::unique_ptr<Database> database(new Database);
  TWOBODY_ASSIGN_OR_RETURN(database->folder_, StoreFolder::Open(path, access));
  database->writable_ = access != Access::kRead;
  if (database->writable_) {
    TWOBODY_RETURN_IF_ERROR(database->OpenTables(env));
    return database;
  }
  // A reader that opens while a writer moves data could miss some of it.
  constexpr int kTries = 50;
  for (int tries = 0; tries < kTries; ++tries) {
    const auto before = FileLayout(path / "data");
    const absl::Status opened = database->OpenTables(env);
    if (FileLayout(path / "data") == before) {
      TWOBODY_RETURN_IF_ERROR(opened);
      return database;
    }
    database->CloseTables();
  }
  return EnvironmentFailure("the store {} changes too fast to open. Read it with --join.",
                            path.string());
}

absl::StatusOr<std::unique_ptr<Database>> Database::OpenRemains(const std::filesystem::path& path) {
  std::unique_ptr<Database> database(new Database);
  TWOBODY_ASSIGN_OR_RETURN(database->folder_, StoreFolder::Open(path, Access::kWrite));
  database->writable_ = database->remains_ = true;
  TWOBODY_RETURN_IF_ERROR(database->OpenTables(nullptr));
  return database;
}

absl::Status Database::OpenTables(rocksdb::Env* env) {
  const std::filesystem::path data = std::filesystem::absolute(folder_->path()) / "data";
  rocksdb::DBOptions options = DatabaseOptions();
  if (env != nullptr) options.env = env;
  const bool unfinished = remains_ || IsUnfinished(data, options);
  LogFindings logs;
  if (!unfinished) {
    TWOBODY_ASSIGN_OR_RETURN(logs, CheckLogs(data));
    if (!logs.damage.empty()) return Damaged(logs.damage);
  } else if (!writable_) {
    memory_env_.reset(rocksdb::NewMemEnv(rocksdb::Env::Default()));
    options.env = memory_env_.get();
  }
  warning_ = logs.warning.empty()
                 ? ""
                 : fmt::format(
                       "in the store {}, {}, as a power failure can cause. The store is as it was "
                       "just before, and resuming its campaigns does the lost work again.",
                       folder_->path().string(), logs.warning);
  options.create_if_missing = unfinished;
  options.create_missing_column_families = unfinished;
  options.listeners.push_back(std::make_shared<FailureListener>(*this));
  // A reader holds every file open, since a writer may delete it. A writer has sockets to hold too.
  const uint64_t most_files = RaiseOpenFileLimit();
  if (writable_) options.max_open_files = static_cast<int>(std::min<uint64_t>(most_files / 8, 1e5));

  // On a nearly full disk, opening must write next to nothing.
  for (const auto& [log, bytes] : logs.intact.log_bytes) unflushed_bytes_ += bytes;
  options.avoid_flush_during_recovery = FreeBytes() < unflushed_bytes_ + kSpareDiskBytes;
  if (!options.avoid_flush_during_recovery) unflushed_bytes_ = 0;
  merging_ = !remains_ && FreeBytes() > 2 * BytesInFiles(data) + kMostLogBytes;
  file_bytes_ = FileBytesFor(folder_->path());
  auto tables = TableDescriptors();
  for (rocksdb::ColumnFamilyDescriptor& table : tables) {
    table.options.disable_auto_compactions = !merging_;
    table.options.target_file_size_base = file_bytes_;
    // Data takes over twice the room in memory that it does in a file.
    table.options.write_buffer_size = std::min(table.options.write_buffer_size, 2 * file_bytes_);
    table.options.compaction_filter_factory = garbage_filters_;
  }

  rocksdb::DB* db = nullptr;
  const rocksdb::Status status =
      writable_ || unfinished ? rocksdb::DB::Open(options, data, tables, &handles_, &db)
                              : rocksdb::DB::OpenForReadOnly(options, data, tables, &handles_, &db);
  db_.reset(db);
  if (!status.ok() || !writable_) return Explained(status);
  const std::scoped_lock lock(write_mutex_);
  mark_.emplace(data, options.avoid_flush_during_recovery ? logs.intact : CommitMark());
  return NoteCommit();
}

void Database::CloseTables() {
  if (db_ == nullptr) return;
  // Spares each later reader the replay of the log. If it fails, the log still has everything.
  if (writable_ && !remains_ && FreeBytes() > std::min(unflushed_bytes_, kMostLogBytes)) {
    const std::scoped_lock lock(write_mutex_);
    Flush().IgnoreError();
  }
  for (auto* table : handles_) db_->DestroyColumnFamilyHandle(table).PermitUncheckedError();
  handles_.clear();
  db_.reset();
}

Database::~Database() { CloseTables(); }

absl::Status Database::health() const {
  const std::scoped_lock lock(health_mutex_);
  return health_;
}

absl::Status Database::Fail(const absl::Status& failure) {
  const std::scoped_lock lock(health_mutex_);
  health_.Update(failure);
  return health_;
}

absl::Status Database::Explained(const rocksdb::Status& status) const {
  if (status.ok()) return absl::OkStatus();
  if (status.IsCorruption()) return Damaged(status.ToString());
  const std::string path = folder_->path();
  if (status.IsNoSpace()) {
    return absl::ResourceExhaustedError(fmt::format(
        "the disk of the store {} is full. What was committed is safe: make room, for instance "
        "with `twobody remove`, then run the command again.",
        path));
  }
  return absl::AbortedError(fmt::format("cannot use the store {}: {}.", path, status.ToString()));
}

absl::Status Database::Damaged(std::string_view what) const {
  const std::string path = folder_->path();
  return absl::DataLossError(fmt::format(
      "the store {} is damaged ({}). Restore it from a backup, or keep what is readable "
      "with: twobody store salvage --store {}",
      path, what, ShellQuoted(path)));
}

}  // namespace twobody
