// Works in a folder within the store. `remains` gets links to the tables, and each write that the
// logs still hold. It need not add up, so rebuild.h makes `rebuilt` of it, which replaces the data.
#include "storage/salvage.h"

#include <absl/cleanup/cleanup.h>
#include <rocksdb/db.h>

#include <fstream>

#include "matching/base/system.h"
#include "storage/batch.h"
#include "storage/log_check.h"
#include "storage/log_file.h"
#include "storage/rebuild.h"
#include "storage/tables.h"
#include "storage/verify.h"

namespace twobody {
namespace {

namespace fs = std::filesystem;

absl::StatusOr<bool> IsSound(const fs::path& path) {
  const auto database = Database::Open(path, Access::kRead);
  if (absl::IsDataLoss(database.status())) return false;
  // A missing table may show as any error.
  if (absl::IsAborted(database.status()) &&
      MessageOf(database.status()).find("No such file") != std::string::npos) {
    return false;
  }
  TWOBODY_RETURN_IF_ERROR(database.status());
  return VerifyStore(**database).fault_count() == 0;
}

absl::Status CopyTables(const fs::path& store, const fs::path& remains, SalvageReport& report) {
  fs::remove_all(remains);
  fs::create_directories(remains / "data");
  fs::copy_file(store / "FORMAT", remains / "FORMAT");
  for (const fs::directory_entry& entry : fs::directory_iterator(store / "data")) {
    const std::string name = entry.path().filename();
    const fs::path copy = remains / "data" / name;
    if (name.starts_with("MANIFEST")) {
      TWOBODY_ASSIGN_OR_RETURN(std::string bytes, BytesOfLog(entry));
      report.mended_bits += MendFlippedBits(bytes);
      std::ofstream(copy, std::ios::binary) << bytes;
    } else if (name == "CURRENT") {
      fs::copy_file(entry, copy);
    } else if (name.ends_with(".sst")) {
      std::error_code cannot_link;
      fs::create_hard_link(entry, copy, cannot_link);
      if (cannot_link) fs::copy_file(entry, copy);
    }
  }
  return absl::OkStatus();
}

// Makes a new list of the tables, without those that cannot be read.
absl::Status RelistTables(const fs::path& data) {
  for (const fs::directory_entry& entry : fs::directory_iterator(data)) {
    if (entry.path().extension() != ".sst") fs::remove(entry);
  }
  if (fs::is_empty(data)) return absl::OkStatus();
  const rocksdb::Status repaired = rocksdb::RepairDB(data, DatabaseOptions(), TableDescriptors());
  if (repaired.ok()) return absl::OkStatus();
  return EnvironmentFailure("cannot salvage the tables: {}.", repaired.ToString());
}

absl::Status Replay(const fs::path& log, Database& remains, SalvageReport& report) {
  TWOBODY_ASSIGN_OR_RETURN(std::string bytes, BytesOfLog(log));
  report.mended_bits += MendFlippedBits(bytes);
  Batch batch(remains);
  ReadLog(bytes, [&](std::string_view record) {
    batch.Replay(record);
    batch.CommitUnsynced().IgnoreError();
  });
  return remains.health();
}

absl::StatusOr<SalvageReport> Attempt(const fs::path& store, const fs::path& scratch, bool relist) {
  SalvageReport report;
  TWOBODY_RETURN_IF_ERROR(CopyTables(store, scratch / "remains", report));
  const fs::path tables = scratch / "remains" / "data";
  if (relist) {
    TWOBODY_RETURN_IF_ERROR(RelistTables(tables));
  } else if (!ListsItsTables(tables, store / "data")) {
    return absl::DataLossError("the list of tables is damaged");
  }
  TWOBODY_ASSIGN_OR_RETURN(const auto remains, Database::OpenRemains(scratch / "remains"));
  for (const auto& [number, log] : NeededLogs(store / "data")) {
    TWOBODY_RETURN_IF_ERROR(Replay(log, *remains, report));
  }
  fs::remove_all(scratch / "rebuilt");
  TWOBODY_ASSIGN_OR_RETURN(const auto rebuilt, Store::Open(scratch / "rebuilt", Access::kCreate));
  TWOBODY_RETURN_IF_ERROR(Rebuild(*remains, *rebuilt, report));
  const v1::VerifyReply checked = VerifyStore(rebuilt->database());
  if (checked.fault_count() == 0) return report;
  return InternalError("what was salvaged is not sound, so the store is left as it was: {}",
                       checked.faults(0));
}

absl::StatusOr<SalvageReport> SalvageLocked(const fs::path& store) {
  if (!fs::exists(store / "data")) {
    return EnvironmentFailure("the store {} has lost its folder `data`, so nothing is readable.",
                              store.string());
  }
  const fs::path scratch = store / "salvaging";
  const absl::Cleanup clear = [&] {
    std::error_code ignored;
    fs::remove_all(scratch, ignored);
  };
  auto report = Attempt(store, scratch, /*relist=*/false);
  if (absl::IsDataLoss(report.status()) || absl::IsAborted(report.status())) {
    report = Attempt(store, scratch, /*relist=*/true);
  }
  TWOBODY_RETURN_IF_ERROR(report.status());
  report->damaged_files = store / ("damaged-" + RandomHex(2));
  fs::rename(store / "data", report->damaged_files);
  fs::rename(scratch / "rebuilt" / "data", store / "data");
  return report;
}

}  // namespace

absl::StatusOr<std::optional<SalvageReport>> SalvageStore(const fs::path& path) {
  TWOBODY_ASSIGN_OR_RETURN(const auto locked, StoreFolder::Open(path, Access::kWrite));
  TWOBODY_ASSIGN_OR_RETURN(const bool sound, IsSound(path));
  if (sound) return std::nullopt;
  try {
    return SalvageLocked(path);
  } catch (const fs::filesystem_error& error) {
    return EnvironmentFailure("cannot salvage the store: {}: {}.", error.path1().string(),
                              error.code().message());
  }
}

}  // namespace twobody
