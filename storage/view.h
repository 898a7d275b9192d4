#pragma once

#include <absl/functional/function_ref.h>

#include <memory>
#include <string>
#include <string_view>

#include "storage/cancellation.h"
#include "storage/database.h"

namespace google::protobuf {
class MessageLite;
}
namespace rocksdb {
class Iterator;
class Snapshot;
}  // namespace rocksdb

namespace twobody {

// The database as of one moment.
class View {
 public:
  using RowVisitor = absl::FunctionRef<absl::Status(std::string_view key, std::string_view value)>;

  explicit View(const Database& database);
  View(const View&) = delete;
  ~View();

  // Whether the key is there.
  absl::StatusOr<bool> Get(Table table, std::string_view key, std::string& value) const;
  absl::StatusOr<bool> Get(Table table, std::string_view key,
                           google::protobuf::MessageLite& message) const;
  absl::Status Parse(std::string_view value, google::protobuf::MessageLite& message) const;
  // Visits the keys that start with `prefix`, in order, until the visitor fails.
  absl::Status Scan(Table table, std::string_view prefix, RowVisitor visit) const;

  const Database& database() const { return database_; }

 private:
  friend class Cursor;

  const Database& database_;
  const Cancellation& cancellation_ = Cancellation::Current();
  const rocksdb::Snapshot* snapshot_;
};

// Walks the keys that start with a prefix.
class Cursor {
 public:
  Cursor(const View& view, Table table, std::string_view prefix);
  Cursor(Cursor&&) noexcept;
  ~Cursor();

  // When it is not, see status().
  bool valid() const;
  absl::Status status() const;
  std::string_view key() const;
  std::string_view value() const;
  void Next();
  // To the first key that is not less.
  void Seek(std::string_view key);

 private:
  const Database& database_;
  const Cancellation& cancellation_;
  std::string prefix_;
  std::unique_ptr<rocksdb::Iterator> iterator_;
};

}  // namespace twobody
