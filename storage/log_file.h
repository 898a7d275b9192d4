// Reads the files in which RocksDB logs its writes. Its own reader stops at the first fault and
// reports success, and cannot say whether anything came after.
#pragma once

#include <absl/functional/function_ref.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace twobody {

struct LogReading {
  size_t intact_bytes = 0;      // Up to the end of the last whole record before any fault.
  std::optional<size_t> fault;  // Where the first bytes are that cannot be read.
  bool resumes = false;         // Another record starts after the fault.
  bool altered = false;         // What is at the fault is not what an interrupted write leaves.
};

// Visits each whole record, those after a fault too.
LogReading ReadLog(std::string_view bytes, absl::FunctionRef<void(std::string_view)> visit);

// Puts right each fault that is one flipped bit, which a checksum can locate. Returns how many.
int MendFlippedBits(std::string& bytes);

uint32_t Crc32c(std::string_view bytes);

}  // namespace twobody
