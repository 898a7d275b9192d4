#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "matching/base/status.h"

namespace twobody {

// The key and the certificates, which are self-signed, are in PEM.
struct Credentials {
  std::string private_key;
  std::vector<std::string> served;  // The first is for a client that asks for no name.
  std::string trusted;              // For join files.
  std::string token;
};

// Those of the store in `folder`, which its first start makes. The first certificate is never
// replaced, so join files last. If none names `host`, one is added for clients that check the host.
absl::StatusOr<Credentials> LoadCredentials(const std::filesystem::path& folder,
                                            const std::string& host);

// Takes the same time wherever the two differ.
bool IsSameSecret(std::string_view a, std::string_view b);

}  // namespace twobody
