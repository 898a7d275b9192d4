// Finds damage to a store's logs before RocksDB opens them, since it would pass over the damage and
// then delete the evidence. Nothing here changes a file.
#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "matching/base/status.h"
#include "storage/commit_mark.h"

namespace twobody {

struct LogFindings {
  std::string damage;   // Empty if the logs are whole, but for a torn tail.
  std::string warning;  // If that tail held something that had been committed.
  CommitMark intact;    // What can be recovered.
};

absl::StatusOr<LogFindings> CheckLogs(const std::filesystem::path& data);

// What is wrong with the list of tables, which RocksDB keeps as a log too. Empty if nothing is.
absl::StatusOr<std::string> ManifestDamage(const std::filesystem::path& data);
// Whether the list of tables in `copy` is whole, going by the commit mark in `data` too.
bool ListsItsTables(const std::filesystem::path& copy, const std::filesystem::path& data);
// The logs whose writes are not all in the tables, by number. All of them, if that is not known.
std::map<uint64_t, std::filesystem::path> NeededLogs(const std::filesystem::path& data);
absl::StatusOr<std::string> BytesOfLog(const std::filesystem::path& path);

}  // namespace twobody
