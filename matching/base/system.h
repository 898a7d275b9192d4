// What only the operating system can tell.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace twobody {

// From the system's source of randomness, so never for anything that must be repeatable.
std::string RandomHex(int bytes);

std::string HostName();

// Lets this process open as many files as the system allows it, and returns how many that is.
uint64_t RaiseOpenFileLimit();

inline constexpr std::string_view kThreadLimitAdvice =
    "To lift the limit on processes and threads, raise `ulimit -u`, or TasksMax under systemd.";
inline constexpr std::string_view kFileLimitAdvice =
    "To lift the limit on open files, raise `ulimit -Hn`, or LimitNOFILE under systemd.";

}  // namespace twobody
