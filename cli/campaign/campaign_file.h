#pragma once

#include <string>

#include "cli/frame/flags.h"
#include "matching/formats/reading/source.h"

namespace twobody {

// Sets, from a TOML file, the flags that the command line did not give. A key is a flag's name in
// any case, with - or _, and in the plural if it may be repeated. Leaves any warning in `source`.
absl::Status ApplyCampaignFile(std::string bytes, Source& source, Flags& flags);

}  // namespace twobody
