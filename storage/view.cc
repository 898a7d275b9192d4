#include "storage/view.h"

#include <google/protobuf/message_lite.h>
#include <rocksdb/db.h>

namespace twobody {

View::View(const Database& database)
    : database_(database), snapshot_(database.db_->GetSnapshot()) {}

View::~View() { database_.db_->ReleaseSnapshot(snapshot_); }

absl::StatusOr<bool> View::Get(Table table, std::string_view key, std::string& value) const {
  rocksdb::ReadOptions options;
  options.snapshot = snapshot_;
  const rocksdb::Status status = database_.db_->Get(options, database_.handle(table), key, &value);
  if (status.IsNotFound()) return false;
  TWOBODY_RETURN_IF_ERROR(database_.Explained(status));
  return true;
}

absl::StatusOr<bool> View::Get(Table table, std::string_view key,
                               google::protobuf::MessageLite& message) const {
  std::string value;
  TWOBODY_ASSIGN_OR_RETURN(const bool found, Get(table, key, value));
  TWOBODY_RETURN_IF_ERROR(Parse(value, message));
  return found;
}

absl::Status View::Parse(std::string_view value, google::protobuf::MessageLite& message) const {
  if (message.ParseFromArray(value.begin(), static_cast<int>(value.size()))) {
    return absl::OkStatus();
  }
  return database_.Damaged("a " + message.GetTypeName() + " does not parse");
}

absl::Status View::Scan(Table table, std::string_view prefix, RowVisitor visit) const {
  Cursor cursor(*this, table, prefix);
  for (; cursor.valid(); cursor.Next()) {
    TWOBODY_RETURN_IF_ERROR(visit(cursor.key(), cursor.value()));
  }
  return cursor.status();
}

Cursor::Cursor(const View& view, Table table, std::string_view prefix)
    : database_(view.database_), cancellation_(view.cancellation_), prefix_(prefix) {
  rocksdb::ReadOptions options;
  options.snapshot = view.snapshot_;
  iterator_.reset(database_.db_->NewIterator(options, database_.handle(table)));
  Seek(prefix);
}

Cursor::Cursor(Cursor&&) noexcept = default;
Cursor::~Cursor() = default;

bool Cursor::valid() const {
  return !cancellation_.cancelled() && iterator_->Valid() && key().starts_with(prefix_);
}
absl::Status Cursor::status() const {
  TWOBODY_RETURN_IF_ERROR(cancellation_.status());
  return database_.Explained(iterator_->status());
}
std::string_view Cursor::key() const { return iterator_->key().ToStringView(); }
std::string_view Cursor::value() const { return iterator_->value().ToStringView(); }
void Cursor::Next() { iterator_->Next(); }
void Cursor::Seek(std::string_view key) { iterator_->Seek(key); }

}  // namespace twobody
