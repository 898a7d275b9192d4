#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>

namespace twobody {

// How far the logs had been committed, kept in a file of its own beside them. Without it, a log
// that lost its end looks whole. The file is never synced, so it may lag, but it is never ahead.
struct CommitMark {
  // Nothing if the file is missing, as in older stores, or does not check.
  static std::optional<CommitMark> Read(const std::filesystem::path& data);

  uint64_t oldest_log = 0;                 // The tables hold all that was in earlier logs.
  std::map<uint64_t, uint64_t> log_bytes;  // By the log's number.
};

// Overwrites the file in place, which needs no room on the disk. Not thread-safe.
class CommitMarkWriter {
 public:
  CommitMarkWriter(const std::filesystem::path& data, CommitMark mark);
  CommitMarkWriter(const CommitMarkWriter&) = delete;
  ~CommitMarkWriter();

  bool knows(uint64_t log) const { return mark_.log_bytes.contains(log); }
  void ForgetLogsBefore(uint64_t oldest_log);
  void Note(uint64_t log, uint64_t bytes);

 private:
  const int file_;
  CommitMark mark_;
};

}  // namespace twobody
