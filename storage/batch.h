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

// The first key that comes after all with this prefix. Requires that it is not all 0xff.
std::string KeyAfterPrefix(std::string_view prefix);

// Changes that take effect together or not at all.
class Batch {
 public:
  explicit Batch(Database& database);
  ~Batch();

  void Put(Table table, std::string_view key, std::string_view value);
  void Put(Table table, std::string_view key, const google::protobuf::MessageLite& message);
  void Delete(Table table, std::string_view key);
  void DeletePrefix(Table table, std::string_view prefix);
  // Takes the changes in a record of a log, in place of its own.
  void Replay(std::string_view record);
  size_t bytes() const;
  // For the small changes that remove a campaign. Others fail before the disk is quite full.
  void MayUseTheSpareRoom() { frees_room_ = true; }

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
  bool frees_room_ = false;
};

}  // namespace twobody
