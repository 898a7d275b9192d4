#include "storage/log_check.h"

#include <rocksdb/wal_filter.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <fstream>

#include "matching/base/words.h"
#include "storage/log_file.h"
#include "storage/tables.h"

namespace twobody {
namespace {

namespace fs = std::filesystem;

// Learns which logs the tables still need, and spares RocksDB their replay.
class LogProbe : public rocksdb::WalFilter {
 public:
  const char* Name() const override { return "LogProbe"; }
  void ColumnFamilyLogNumberMap(const std::map<uint32_t, uint64_t>& logs,
                                const std::map<std::string, uint32_t>& /*names*/) override {
    oldest_ = UINT64_MAX;
    for (const auto& [table, log] : logs) oldest_ = std::min(oldest_, log);
  }
  WalProcessingOption LogRecord(const rocksdb::WriteBatch& /*batch*/,
                                rocksdb::WriteBatch* /*other*/, bool* /*changed*/) const override {
    return WalProcessingOption::kStopReplay;
  }
  uint64_t oldest() const { return oldest_; }

 private:
  uint64_t oldest_ = 0;
};

// Nothing if the tables do not open.
std::optional<uint64_t> OldestNeededLog(const fs::path& data) {
  LogProbe probe;
  rocksdb::DBOptions options = DatabaseOptions();
  options.wal_filter = &probe;
  options.wal_recovery_mode = rocksdb::WALRecoveryMode::kSkipAnyCorruptedRecords;
  options.max_open_files = 0;
  options.skip_stats_update_on_db_open = true;
  std::vector<rocksdb::ColumnFamilyHandle*> handles;
  rocksdb::DB* opened = nullptr;
  if (!rocksdb::DB::OpenForReadOnly(options, data, TableDescriptors(), &handles, &opened).ok()) {
    return std::nullopt;
  }
  const std::unique_ptr<rocksdb::DB> db(opened);
  for (auto* table : handles) db->DestroyColumnFamilyHandle(table).PermitUncheckedError();
  return std::max(probe.oldest(), OldestLogOf(*db));
}

std::map<uint64_t, fs::path> LogsFrom(const fs::path& data, uint64_t oldest) {
  std::map<uint64_t, fs::path> logs;
  std::error_code ignored;
  for (const auto& entry : fs::directory_iterator(data, ignored)) {
    const auto number = ParseCount(entry.path().stem().native());
    if (entry.path().extension() == ".log" && number.ok() && *number >= oldest) {
      logs[*number] = entry.path();
    }
  }
  return logs;
}

std::string LogName(uint64_t number) { return fmt::format("the log data/{:06}.log", number); }

// RocksDB numbers its writes. A record starts with its first number, and how many it has.
class WriteNumbers {
 public:
  void Follow(std::string_view record) {
    uint64_t first = 0;
    uint32_t count = 0;
    if (record.size() < sizeof first + sizeof count) return;
    std::memcpy(&first, record.begin(), sizeof first);
    std::memcpy(&count, record.begin() + sizeof first, sizeof count);
    skipped_ = skipped_ || (next_ && first != *next_);
    next_ = first + count;
  }
  bool skipped() const { return skipped_; }

 private:
  std::optional<uint64_t> next_;
  bool skipped_ = false;
};

// What a disk leaves that loses power after it has called a write safe.
bool LostOnlyItsEnd(std::string_view log, const LogReading& reading, uint64_t committed) {
  constexpr size_t kPageBytes = 4096;
  const size_t written = log.find_last_not_of('\0') + 1;
  const bool zeroed = written < committed && committed - written <= kPageBytes;
  return written > 0 && !reading.altered && (log.size() < committed || zeroed);
}

std::string MissingLog(const std::optional<CommitMark>& mark, uint64_t oldest,
                       const std::map<uint64_t, fs::path>& logs) {
  for (const auto& [number, bytes] : mark.value_or(CommitMark()).log_bytes) {
    if (number >= oldest && !logs.contains(number) && (bytes > 0 || logs.empty())) {
      return LogName(number) + " is missing";
    }
  }
  return logs.empty() ? "its log, a file data/*.log, is missing" : "";
}

}  // namespace

absl::StatusOr<std::string> BytesOfLog(const fs::path& path) {
  std::error_code error;
  const uintmax_t size = fs::file_size(path, error);
  std::ifstream file(path, std::ios::binary);
  std::string bytes(error ? 0 : size, '\0');
  if (error || !file.read(bytes.data(), std::ssize(bytes))) {
    return EnvironmentFailure("cannot read {}: {}.", path.string(),
                              error ? error.message() : std::strerror(errno));
  }
  return bytes;
}

absl::StatusOr<std::string> ManifestDamage(const fs::path& data) {
  std::string name;
  std::getline(std::ifstream(data / "CURRENT"), name);
  if (std::error_code error; !fs::is_regular_file(data / name, error)) {
    return "data/CURRENT, or the list of tables that it names, is missing";
  }
  TWOBODY_ASSIGN_OR_RETURN(const std::string bytes, BytesOfLog(data / name));
  const LogReading reading = ReadLog(bytes, [](auto /*record*/) {});
  if (!reading.resumes && !reading.altered) return "";
  return fmt::format("data/{} cannot be read at byte {}", name, reading.fault.value_or(0));
}

bool ListsItsTables(const fs::path& copy, const fs::path& data) {
  const std::optional<uint64_t> oldest = OldestNeededLog(copy);
  return ManifestDamage(copy).value_or("unreadable").empty() && oldest &&
         *oldest >= CommitMark::Read(data).value_or(CommitMark()).oldest_log;
}

std::map<uint64_t, fs::path> NeededLogs(const fs::path& data) {
  return LogsFrom(data, OldestNeededLog(data).value_or(0));
}

absl::StatusOr<LogFindings> CheckLogs(const fs::path& data) {
  // Read first, since a writer may be adding to the logs.
  const std::optional<CommitMark> mark = CommitMark::Read(data);
  LogFindings found;
  TWOBODY_ASSIGN_OR_RETURN(found.damage, ManifestDamage(data));
  const std::optional<uint64_t> oldest = OldestNeededLog(data);
  // Tables that do not open are RocksDB's to report.
  if (!found.damage.empty() || !oldest) return found;
  const auto logs = LogsFrom(data, *oldest);
  found.damage = mark && mark->oldest_log > *oldest ? "its list of tables is cut short"
                                                    : MissingLog(mark, *oldest, logs);
  WriteNumbers numbers;
  for (const auto& [number, path] : logs) {
    if (!found.damage.empty()) break;
    TWOBODY_ASSIGN_OR_RETURN(const std::string bytes, BytesOfLog(path));
    const LogReading reading = ReadLog(bytes, [&](auto record) { numbers.Follow(record); });
    found.intact.log_bytes[number] = reading.intact_bytes;
    const bool marked = mark && mark->log_bytes.contains(number);
    const uint64_t committed = marked ? mark->log_bytes.at(number) : 0;
    const bool lacking = reading.intact_bytes < committed;
    const bool torn = number == logs.rbegin()->first && LostOnlyItsEnd(bytes, reading, committed);
    if (reading.resumes || (marked ? lacking && !torn : reading.altered)) {
      found.damage = fmt::format("{} cannot be read at byte {} of {}", LogName(number),
                                 reading.fault.value_or(bytes.size()),
                                 std::max<uint64_t>(bytes.size(), committed));
    } else if (numbers.skipped()) {
      found.damage = "writes are missing in or before " + LogName(number);
    } else if (lacking) {
      found.warning = fmt::format("{} has lost its last {}", LogName(number),
                                  Counted(committed - reading.intact_bytes, "byte"));
    }
  }
  return found;
}

}  // namespace twobody
