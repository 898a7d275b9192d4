#include "storage/tables.h"

#include <rocksdb/cache.h>
#include <rocksdb/filter_policy.h>
#include <rocksdb/table.h>

namespace twobody {
namespace {

// Debian's RocksDB aborts when it writes to a file again after a failed write, as its own log file
// would on a full disk.
class NoLog : public rocksdb::Logger {
 public:
  using Logger::Logv;
  void Logv(const char* /*format*/, va_list /*arguments*/) override {}
};

}  // namespace

rocksdb::DBOptions DatabaseOptions() {
  rocksdb::DBOptions options;
  options.max_total_wal_size = kMostLogBytes;
  options.info_log = std::make_shared<NoLog>();
  options.stats_dump_period_sec = 0;
  options.db_host_id = "";  // Stores get shared, and need not name the machine.
  options.max_file_opening_threads = 1;
  options.allow_fallocate = false;
  options.allow_concurrent_memtable_write = false;  // There is one writer.
  return options;
}

std::vector<rocksdb::ColumnFamilyDescriptor> TableDescriptors() {
  rocksdb::BlockBasedTableOptions blocks;
  blocks.block_cache = rocksdb::NewLRUCache(64 << 20);
  rocksdb::ColumnFamilyOptions ordered;
  ordered.compression = rocksdb::kLZ4Compression;
  ordered.write_buffer_size = 32 << 20;
  // Rewrites each key a few times rather than dozens, which random ids would otherwise cost.
  ordered.compaction_style = rocksdb::kCompactionStyleUniversal;
  ordered.level0_file_num_compaction_trigger = 8;
  ordered.table_factory.reset(rocksdb::NewBlockBasedTableFactory(blocks));

  // Most look-ups are for ids that are new.
  rocksdb::ColumnFamilyOptions by_id = ordered;
  blocks.filter_policy.reset(rocksdb::NewBloomFilterPolicy(10));
  by_id.table_factory.reset(rocksdb::NewBlockBasedTableFactory(blocks));
  by_id.memtable_whole_key_filtering = true;
  by_id.memtable_prefix_bloom_size_ratio = 0.02;
  return {{rocksdb::kDefaultColumnFamilyName, ordered}, {"instances", by_id}, {"index", ordered}};
}

uint64_t OldestLogOf(rocksdb::DB& db) {
  uint64_t oldest = 0;
  db.GetIntProperty(rocksdb::DB::Properties::kMinLogNumberToKeep, &oldest);
  return oldest;
}

}  // namespace twobody
