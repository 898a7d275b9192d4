#include "coordinator/credentials.h"

#include <arpa/inet.h>
#include <openssl/pem.h>
#include <openssl/x509v3.h>

#include <algorithm>
#include <memory>

#include "client/join_file.h"
#include "matching/base/files.h"
#include "matching/base/system.h"

namespace twobody {
namespace {

template <typename T, void (*Free)(T*)>
using Owned = std::unique_ptr<T, std::integral_constant<decltype(Free), Free>>;
using Bio = Owned<BIO, BIO_vfree>;
using PrivateKey = Owned<EVP_PKEY, EVP_PKEY_free>;
using Certificate = Owned<X509, X509_free>;

constexpr int64_t kDaySeconds = 24 * 60 * 60;
constexpr int kTokenBytes = 32;
constexpr size_t kMostCertificates = 16;

std::string TextIn(const Bio& bio) {
  char* text = nullptr;
  const auto size = BIO_ctrl(bio.get(), BIO_CTRL_INFO, 0, static_cast<void*>(&text));
  return {text, static_cast<size_t>(size)};
}

Bio BioOf(const std::string& text) {
  return Bio(BIO_new_mem_buf(text.data(), static_cast<int>(text.size())));
}

bool IsIpAddress(const std::string& host) {
  in6_addr address{};
  return inet_pton(AF_INET, host.c_str(), &address) == 1 ||
         inet_pton(AF_INET6, host.c_str(), &address) == 1;
}

bool Certifies(const Certificate& certificate, const std::string& host) {
  return (IsIpAddress(host) ? X509_check_ip_asc(certificate.get(), host.c_str(), 0)
                            : X509_check_host(certificate.get(), host.c_str(), 0, 0, nullptr)) == 1;
}

std::string AlternativeName(const std::string& host) {
  return (IsIpAddress(host) ? "IP:" : "DNS:") + host;
}

Certificate SelfSigned(const PrivateKey& key, const std::string& name, const std::string& names) {
  Certificate made(X509_new());
  X509* const x509 = made.get();
  X509_set_version(x509, X509_VERSION_3);
  ASN1_INTEGER_set_uint64(X509_get_serialNumber(x509), std::stoull(RandomHex(7), nullptr, 16));
  // From a day ago, for machines whose clocks are behind.
  X509_gmtime_adj(X509_getm_notBefore(x509), -kDaySeconds);
  X509_gmtime_adj(X509_getm_notAfter(x509), 20 * 365 * kDaySeconds);
  X509_set_pubkey(x509, key.get());
  X509_NAME_add_entry_by_txt(X509_get_subject_name(x509), "CN", MBSTRING_ASC,
                             reinterpret_cast<const unsigned char*>(name.c_str()), -1, -1, 0);
  X509_set_issuer_name(x509, X509_get_subject_name(x509));
  const Owned<X509_EXTENSION, X509_EXTENSION_free> extension(
      X509V3_EXT_conf_nid(nullptr, nullptr, NID_subject_alt_name, names.c_str()));
  if (extension == nullptr || X509_add_ext(x509, extension.get(), -1) != 1 ||
      X509_sign(x509, key.get(), EVP_sha256()) == 0) {
    made.reset();
  }
  return made;
}

// A client picks a certificate by the name that it asks for, so only the first has ours.
Certificate NextCertificate(const PrivateKey& key, const std::string& host, bool is_first) {
  const std::string name(kCertificateName);
  if (!is_first) return SelfSigned(key, name + "-" + RandomHex(4), AlternativeName(host));
  return SelfSigned(key, name,
                    fmt::format("DNS:{},DNS:localhost,IP:127.0.0.1,IP:::1,DNS:{},{}", name,
                                HostName(), AlternativeName(host)));
}

std::vector<Certificate> CertificatesIn(const std::string& text, const PrivateKey& key) {
  std::vector<Certificate> certificates;
  const Bio bio = BioOf(text);
  while (Certificate next{PEM_read_bio_X509(bio.get(), nullptr, nullptr, nullptr)}) {
    if (X509_check_private_key(next.get(), key.get()) == 1) certificates.push_back(std::move(next));
  }
  return certificates;
}

std::string PemOf(const Certificate& certificate) {
  const Bio text(BIO_new(BIO_s_mem()));
  PEM_write_bio_X509(text.get(), certificate.get());
  return TextIn(text);
}

}  // namespace

absl::StatusOr<Credentials> LoadCredentials(const std::filesystem::path& folder,
                                            const std::string& host) {
  // One file, so that they always change together: the token, then the key and certificates in PEM.
  const std::filesystem::path path = folder / "credentials";
  std::string before;
  if (std::error_code ignored; exists(path, ignored)) {
    TWOBODY_ASSIGN_OR_RETURN(before, ReadFile(path.native()));
  }
  PrivateKey key(PEM_read_bio_PrivateKey(BioOf(before).get(), nullptr, nullptr, nullptr));
  Credentials credentials = {.token = before.substr(0, before.find('\n'))};
  if (key == nullptr || credentials.token.size() != 2 * kTokenBytes) {
    key.reset(EVP_PKEY_Q_keygen(nullptr, nullptr, "EC", "P-256"));
    credentials.token = RandomHex(kTokenBytes);
  }
  if (key == nullptr) return EnvironmentFailure("cannot make a private key.");
  std::vector<Certificate> certificates = CertificatesIn(before, key);
  const auto names_host = [&](const Certificate& known) { return Certifies(known, host); };
  if (std::ranges::none_of(certificates, names_host)) {
    if (certificates.size() >= kMostCertificates) certificates.erase(certificates.begin() + 1);
    certificates.push_back(NextCertificate(key, host, certificates.empty()));
    if (certificates.back() == nullptr || !names_host(certificates.back())) {
      return EnvironmentFailure("cannot make a certificate for the host '{}'.", host);
    }
  }

  const Bio key_text(BIO_new(BIO_s_mem()));
  PEM_write_bio_PrivateKey(key_text.get(), key.get(), nullptr, nullptr, 0, nullptr, nullptr);
  credentials.private_key = TextIn(key_text);
  std::string after = credentials.token + "\n" + credentials.private_key;
  for (const Certificate& known : certificates)
    after += credentials.served.emplace_back(PemOf(known));
  const auto current = credentials.served.begin() +
                       (std::ranges::find_if(certificates, names_host) - certificates.begin());
  credentials.trusted =
      credentials.served[0] + (current == credentials.served.begin() ? "" : *current);
  // A client that comes by an IP address asks for no name.
  if (IsIpAddress(host)) std::iter_swap(credentials.served.begin(), current);
  if (after != before) TWOBODY_RETURN_IF_ERROR(ReplaceDurably(path, after, Readers::kOwner));
  return credentials;
}

bool IsSameSecret(std::string_view a, std::string_view b) {
  return a.size() == b.size() && CRYPTO_memcmp(a.begin(), b.begin(), a.size()) == 0;
}

}  // namespace twobody
