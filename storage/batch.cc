#include "storage/batch.h"

#include <google/protobuf/message_lite.h>
#include <rocksdb/db.h>

namespace twobody {

std::string KeyAfterPrefix(std::string_view prefix) {
  std::string end(prefix.substr(0, prefix.find_last_not_of('\xff') + 1));
  end.back() = static_cast<char>(end.back() + 1);
  return end;
}

Batch::Batch(Database& database)
    : database_(database), batch_(std::make_unique<rocksdb::WriteBatch>()) {}

Batch::~Batch() = default;

// Adding to a WriteBatch fails only past 4 GiB in one value, which no message reaches.
void Batch::Put(Table table, std::string_view key, std::string_view value) {
  batch_->Put(database_.handle(table), key, value).PermitUncheckedError();
}

void Batch::Put(Table table, std::string_view key, const google::protobuf::MessageLite& message) {
  message.SerializeToString(&buffer_);
  Put(table, key, buffer_);
}

void Batch::Delete(Table table, std::string_view key) {
  batch_->Delete(database_.handle(table), key).PermitUncheckedError();
}

void Batch::DeletePrefix(Table table, std::string_view prefix) {
  batch_->DeleteRange(database_.handle(table), prefix, KeyAfterPrefix(prefix))
      .PermitUncheckedError();
}

void Batch::Replay(std::string_view record) { *batch_ = rocksdb::WriteBatch(std::string(record)); }

size_t Batch::bytes() const { return batch_->GetDataSize(); }

absl::Status Batch::Commit() { return Write(/*sync=*/true); }
absl::Status Batch::CommitUnsynced() { return Write(/*sync=*/false); }

absl::Status Batch::Write(bool sync) {
  absl::Status written = database_.Write(*batch_, sync, frees_room_);
  batch_->Clear();
  return written;
}

}  // namespace twobody
