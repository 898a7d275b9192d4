// What only the operating system can tell.
#pragma once

#include <string>

namespace twobody {

// From the system's source of randomness, so never for anything that must be repeatable.
std::string RandomHex(int bytes);

std::string HostName();

}  // namespace twobody
