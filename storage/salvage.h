#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "matching/base/status.h"

namespace twobody {

struct SalvageReport {
  struct Campaign {
    std::string name;
    uint64_t instances = 0;  // That are still done.
    uint64_t lost = 0;       // That were done, as far as can be told, and are to be done again.
    bool done = false;
    bool gone = false;  // It has lost instances that were given to it, so it must be started anew.
  };

  std::vector<Campaign> campaigns;
  uint64_t nameless_campaigns = 0;  // Whose settings are lost.
  int mended_bits = 0;
  std::filesystem::path damaged_files;  // Where they are now.
};

// Rebuilds a damaged store from each shard that can still be read whole, and moves the damaged
// files aside. Returns nothing, and changes nothing, if the store is sound.
absl::StatusOr<std::optional<SalvageReport>> SalvageStore(const std::filesystem::path& path);

}  // namespace twobody
