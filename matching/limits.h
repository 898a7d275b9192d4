// The largest inputs that are accepted. They lie far above real use, and keep every index within
// 32 bits. Below them, time and memory follow the size of the input.
#pragma once

#include <cstdint>

namespace twobody {

inline constexpr int64_t kMaxStudents = 10'000'000;
inline constexpr int64_t kMaxHospitals = 10'000'000;
// For generated instances: all couples' options together. A file is bounded by its bytes.
inline constexpr int64_t kMaxListEntries = 500'000'000;
inline constexpr int64_t kMaxQuota = 2'147'483'647;
inline constexpr int64_t kMaxFileBytes = 2'000'000'000;

}  // namespace twobody
