#include "storage/database.h"

#include <rocksdb/cache.h>
#include <rocksdb/db.h>
#include <rocksdb/filter_policy.h>
#include <rocksdb/listener.h>
#include <rocksdb/table.h>
#include <sys/resource.h>

#include <map>

namespace twobody {
namespace {

// Debian's RocksDB aborts when it writes to a file again after a failed write, as its own log file
// would on a full disk.
class NoLog : public rocksdb::Logger {
 public:
  using Logger::Logv;
  void Logv(const char* /*format*/, va_list /*arguments*/) override {}
};

// After a failed write we stop, rather than guess what reached the disk.
class NoRecovery : public rocksdb::EventListener {
 public:
  void OnErrorRecoveryBegin(rocksdb::BackgroundErrorReason /*reason*/,
                            rocksdb::Status error,  // NOLINT(performance-*)
                            bool* recover) override {
    error.PermitUncheckedError();
    *recover = false;
  }
};

std::vector<rocksdb::ColumnFamilyDescriptor> TableDescriptors() {
  rocksdb::BlockBasedTableOptions blocks;
  blocks.block_cache = rocksdb::NewLRUCache(64 << 20);
  rocksdb::ColumnFamilyOptions ordered;
  ordered.compression = rocksdb::kLZ4Compression;
  ordered.write_buffer_size = 32 << 20;
  // Rewrites each key a few times rather than dozens, which random ids would otherwise cost.
  ordered.compaction_style = rocksdb::kCompactionStyleUniversal;
  ordered.level0_file_num_compaction_trigger = 8;
  ordered.table_factory.reset(rocksdb::NewBlockBasedTableFactory(blocks));

  // Most look-ups are for ids that are new.
  rocksdb::ColumnFamilyOptions by_id = ordered;
  blocks.filter_policy.reset(rocksdb::NewBloomFilterPolicy(10));
  by_id.table_factory.reset(rocksdb::NewBlockBasedTableFactory(blocks));
  by_id.memtable_whole_key_filtering = true;
  by_id.memtable_prefix_bloom_size_ratio = 0.02;
  return {{rocksdb::kDefaultColumnFamilyName, ordered}, {"instances", by_id}, {"index", ordered}};
}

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

// RocksDB holds each of its files open, and a coordinator a socket for each worker.
void AllowManyOpenFiles() {
  if (rlimit limit{}; getrlimit(RLIMIT_NOFILE, &limit) == 0) {
    limit.rlim_cur = limit.rlim_max;
    setrlimit(RLIMIT_NOFILE, &limit);
  }
}

}  // namespace

Database::Database() = default;

absl::StatusOr<std::unique_ptr<Database>> Database::Open(const std::filesystem::path& path,
                                                         Access access, rocksdb::Env* env) {
  std::unique_ptr<Database> database(new Database);
  TWOBODY_ASSIGN_OR_RETURN(database->folder_, StoreFolder::Open(path, access));
  database->writable_ = access != Access::kRead;
  AllowManyOpenFiles();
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

absl::Status Database::OpenTables(rocksdb::Env* env) {
  const std::string data = std::filesystem::absolute(folder_->path()) / "data";
  rocksdb::DBOptions options;
  if (env != nullptr) options.env = env;
  // Tables that lost their CURRENT file must not be taken for a new store.
  const bool started = options.env->FileExists(data + "/CURRENT").ok() ||
                       std::ranges::any_of(FileLayout(data), [](const auto& file) {
                         return file.first.ends_with(".sst");
                       });
  std::vector<std::string> tables;
  const bool unfinished =
      !started || (rocksdb::DB::ListColumnFamilies(options, data, &tables).ok() &&
                   tables.size() < kTables.size());
  if (unfinished && !writable_) {
    // Its first start was cut short, so it is empty.
    memory_env_.reset(rocksdb::NewMemEnv(rocksdb::Env::Default()));
    options.env = memory_env_.get();
  }
  options.create_if_missing = unfinished;
  options.create_missing_column_families = unfinished;
  options.max_total_wal_size = 96 << 20;
  options.info_log = std::make_shared<NoLog>();
  options.listeners.push_back(std::make_shared<NoRecovery>());
  options.stats_dump_period_sec = 0;
  options.db_host_id = "";  // Stores get shared, and need not name the machine.
  options.max_file_opening_threads = 2;
  options.allow_fallocate = false;
  options.allow_concurrent_memtable_write = false;  // There is one writer.
  rocksdb::DB* db = nullptr;
  const rocksdb::Status status =
      writable_ || unfinished
          ? rocksdb::DB::Open(options, data, TableDescriptors(), &handles_, &db)
          : rocksdb::DB::OpenForReadOnly(options, data, TableDescriptors(), &handles_, &db);
  db_.reset(db);
  return Explained(status);
}

void Database::CloseTables() {
  if (db_ == nullptr) return;
  // Spares each later reader the replay of the log. If it fails, the log still has everything.
  if (writable_ && write_failure_.ok()) {
    db_->Flush(rocksdb::FlushOptions(), handles_).PermitUncheckedError();
  }
  for (auto* table : handles_) db_->DestroyColumnFamilyHandle(table).PermitUncheckedError();
  handles_.clear();
  db_.reset();
}

Database::~Database() { CloseTables(); }

absl::Status Database::Explained(const rocksdb::Status& status) const {
  if (status.ok()) return absl::OkStatus();
  if (status.IsCorruption()) return Damaged(status.ToString());
  const std::string path = folder_->path();
  if (status.IsNoSpace()) {
    return absl::ResourceExhaustedError(
        fmt::format("the disk of the store {} is full. What was committed is safe: make room, then "
                    "run the command again.",
                    path));
  }
  return absl::AbortedError(fmt::format("cannot use the store {}: {}.", path, status.ToString()));
}

absl::Status Database::Damaged(std::string_view what) const {
  return absl::DataLossError(fmt::format("the store {} is damaged ({}). Restore it from a backup.",
                                         folder_->path().string(), what));
}

}  // namespace twobody
