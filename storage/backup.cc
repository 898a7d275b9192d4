#include "storage/backup.h"

#include "matching/base/system.h"
#include "storage/batch.h"
#include "storage/view.h"

namespace twobody {
namespace {

absl::Status FillStore(const std::filesystem::path& path,
                       absl::FunctionRef<absl::Status(RowsSink)> read) {
  TWOBODY_ASSIGN_OR_RETURN(const auto database, Database::Open(path, Access::kCreate));
  Batch batch(*database);
  TWOBODY_RETURN_IF_ERROR(read([&](const v1::Rows& page) {
    for (const v1::Rows::Row& row : page.rows()) {
      if (page.format() > kStoreFormat || row.table() >= kTables.size()) {
        return EnvironmentFailure("the store has format {}. Back it up with its own twobody.",
                                  page.format());
      }
      batch.Put(kTables[row.table()], row.key(), row.value());
    }
    TWOBODY_RETURN_IF_ERROR(database->folder().RaiseFormat(page.format()));
    return batch.CommitUnsynced();
  }));
  return batch.Commit();
}

}  // namespace

absl::Status ReadRows(const Database& database, RowsSink sink) {
  constexpr size_t kPageBytes = 1 << 20;
  const View view(database);
  v1::Rows page;
  page.set_format(database.folder().format());
  size_t bytes = 0;
  for (const Table table : kTables) {
    TWOBODY_RETURN_IF_ERROR(view.Scan(table, "", [&](auto key, auto value) {
      v1::Rows::Row& row = *page.add_rows();
      row.set_table(static_cast<uint32_t>(table));
      *row.mutable_key() = key;
      *row.mutable_value() = value;
      bytes += key.size() + value.size();
      if (bytes < kPageBytes) return absl::OkStatus();
      absl::Status sent = sink(page);
      page.clear_rows();
      bytes = 0;
      return sent;
    }));
  }
  return sink(page);
}

absl::Status WriteBackup(const std::filesystem::path& path,
                         absl::FunctionRef<absl::Status(RowsSink)> read) {
  namespace fs = std::filesystem;
  std::error_code error;
  if (fs::exists(path, error) && !(fs::is_directory(path, error) && fs::is_empty(path, error))) {
    return BadInput("{} exists already. Name a new folder for the backup.", path.string());
  }
  const fs::path whole = (fs::absolute(path, error) / "").lexically_normal().parent_path();
  const fs::path draft = whole.string() + ".unfinished-" + RandomHex(4);
  absl::Status status = FillStore(draft, read);
  if (status.ok()) {
    fs::rename(draft, whole, error);
    if (error) status = EnvironmentFailure("cannot make {}: {}.", path.string(), error.message());
  }
  fs::remove_all(draft, error);
  return status;
}

}  // namespace twobody
