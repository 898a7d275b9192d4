// Leaves garbage out of each file that RocksDB writes. It includes RocksDB, so it is for this
// folder's source files alone.
#pragma once

#include <rocksdb/compaction_filter.h>

#include <atomic>
#include <memory>

#include "storage/batch.h"
#include "storage/reclaim.h"

namespace twobody {

class GarbageFilter : public rocksdb::CompactionFilter {
 public:
  GarbageFilter(std::shared_ptr<const Garbage> garbage, Table table)
      : garbage_(std::move(garbage)), table_(table) {}

  const char* Name() const override { return "GarbageFilter"; }

  Decision FilterV2(int /*level*/, const rocksdb::Slice& key, ValueType /*type*/,
                    const rocksdb::Slice& value, std::string* rest,
                    std::string* skip_until) const override {
    for (const auto& [table, start] : garbage_->prefixes) {
      if (table != table_ || !key.starts_with(start)) continue;
      *skip_until = KeyAfterPrefix(start);
      return Decision::kRemoveAndSkipUntil;
    }
    if (table_ != Table::kInstances || !garbage_->sift ||
        !garbage_->sift(value.ToStringView(), *rest)) {
      return Decision::kKeep;
    }
    return rest->empty() ? Decision::kRemove : Decision::kChangeValue;
  }

 private:
  const std::shared_ptr<const Garbage> garbage_;
  const Table table_;
};

class GarbageFilters : public rocksdb::CompactionFilterFactory {
 public:
  // Null for none. Thread-safe.
  void Set(std::shared_ptr<const Garbage> garbage) { garbage_ = std::move(garbage); }

  const char* Name() const override { return "GarbageFilters"; }

  bool ShouldFilterTableFileCreation(rocksdb::TableFileCreationReason /*reason*/) const override {
    return garbage_.load() != nullptr;
  }

  // A table's id is its place in kTables, since they are made in that order.
  std::unique_ptr<rocksdb::CompactionFilter> CreateCompactionFilter(
      const rocksdb::CompactionFilter::Context& context) override {
    std::shared_ptr<const Garbage> garbage = garbage_;
    if (garbage == nullptr) return nullptr;
    return std::make_unique<GarbageFilter>(std::move(garbage), kTables[context.column_family_id]);
  }

 private:
  std::atomic<std::shared_ptr<const Garbage>> garbage_;
};

}  // namespace twobody
