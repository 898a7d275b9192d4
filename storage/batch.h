#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "storage/database.h"

namespace google::protobuf {
class MessageLite;
}
namespace rocksdb {
class WriteBatch;
}  // namespace rocksdb

namespace twobody {

// Changes that take effect together or not at all.
class Batch {
 public:
  explicit Batch(Database& database);
  ~Batch();

  void Put(Table table, std::string_view key, std::string_view value);
  void Put(Table table, std::string_view key, const google::protobuf::MessageLite& message);
  void Delete(Table table, std::string_view key);
  // Requires that the prefix is not all 0xff.
  void DeletePrefix(Table table, std::string_view prefix);
  size_t bytes() const;

  // Returns once they, and all changes before them, would survive a power failure. Empties the
  // batch.
  absl::Status Commit();
  // As Commit, but a power failure may lose the latest such batches.
  absl::Status CommitUnsynced();

 private:
  absl::Status Write(bool sync);

  Database& database_;
  std::unique_ptr<rocksdb::WriteBatch> batch_;
  std::string buffer_;
};

}  // namespace twobody
