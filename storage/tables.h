// How RocksDB is set up. It includes RocksDB, so it is for this folder's source files alone.
#pragma once

#include <rocksdb/db.h>

#include <vector>

namespace twobody {

// The logs hold no more than about this, so neither does a flush.
inline constexpr uint64_t kMostLogBytes = 96 << 20;

rocksdb::DBOptions DatabaseOptions();
// In the order of kTables.
std::vector<rocksdb::ColumnFamilyDescriptor> TableDescriptors();

// No earlier log is needed any more.
uint64_t OldestLogOf(rocksdb::DB& db);

}  // namespace twobody
