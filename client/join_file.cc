#include "client/join_file.h"

#include <openssl/pem.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <nlohmann/json.hpp>

#include "matching/base/files.h"

namespace twobody {
namespace {

constexpr size_t kMaxJoinFileBytes = 1 << 16;

bool IsCertificate(const std::string& pem) {
  BIO* const text = BIO_new_mem_buf(pem.data(), static_cast<int>(pem.size()));
  X509* const certificate = PEM_read_bio_X509(text, nullptr, nullptr, nullptr);
  const bool parsed = certificate != nullptr;
  X509_free(certificate);
  BIO_free(text);
  return parsed;
}

}  // namespace

absl::StatusOr<JoinFile> ReadJoinFile(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) {
    return EnvironmentFailure(
        "{}: {}. `twobody serve` and `twobody run --listen` write join.json in their store.",
        path.string(), std::strerror(errno));
  }
  std::string text(kMaxJoinFileBytes, '\0');
  text.resize(file.read(text.data(), std::ssize(text)).gcount());
  // The parser's own message would quote the text, and so the token.
  const auto json = nlohmann::json::parse(text, nullptr, /*allow_exceptions=*/false);
  JoinFile join;
  for (const auto& [key, field] : {std::pair{"address", &join.address},
                                   {"certificate", &join.certificate},
                                   {"token", &join.token}}) {
    if (!json.is_object() || !json.contains(key) || !json[key].is_string()) {
      return BadInput("{}: it has no \"{}\". Copy join.json from the coordinator's store again.",
                      path.string(), key);
    }
    *field = json[key];
  }
  // Without one, gRPC would trust the system's authorities instead.
  if (!IsCertificate(join.certificate)) {
    return BadInput("{}: its certificate is damaged. Copy join.json again.", path.string());
  }
  // gRPC ends the process on metadata that is not printable.
  if (!std::ranges::all_of(join.token, [](char c) { return c >= ' ' && c <= '~'; })) {
    return BadInput("{}: its token is damaged. Copy join.json again.", path.string());
  }
  return join;
}

absl::Status WriteJoinFile(const std::filesystem::path& path, const JoinFile& join) {
  const nlohmann::json json = {
      {"address", join.address}, {"certificate", join.certificate}, {"token", join.token}};
  return ReplaceDurably(path, json.dump(2) + "\n", Readers::kOwner);
}

}  // namespace twobody
