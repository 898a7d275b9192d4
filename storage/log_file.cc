// A log is a row of 32 KiB blocks. A record is cut into fragments that end at the blocks' ends, and
// each has a header: a checksum (4 bytes), a length (2) and a type (1).
#include "storage/log_file.h"

#include <rocksdb/file_checksum.h>

#include <bit>

#include "storage/keys.h"

namespace twobody {
namespace {

constexpr size_t kLogBlockBytes = 32 << 10;
constexpr size_t kFragmentHeaderBytes = 7;
constexpr char kWholeRecord = 1;
constexpr char kFirstFragment = 2;
constexpr char kLastFragment = 4;

// The bytes from a fragment's start to the end of its block, or of the file. At least a header.
class Fragment {
 public:
  Fragment(std::string_view log, size_t at)
      : bytes_(log.substr(at, kLogBlockBytes - at % kLogBlockBytes)) {}

  size_t room() const { return bytes_.size(); }
  size_t size() const { return kFragmentHeaderBytes + NumberAt(4, 2); }
  bool has_known_type() const { return type() >= kWholeRecord && type() <= kLastFragment; }
  bool starts_record() const { return type() == kWholeRecord || type() == kFirstFragment; }
  bool ends_record() const { return type() == kWholeRecord || type() == kLastFragment; }
  std::string_view content() const { return bytes_.substr(0, size()).substr(kFragmentHeaderBytes); }

  // Zero if the checksum is that of a fragment of this size. It covers the type and the content.
  uint32_t Mismatch(size_t size) const {
    constexpr uint32_t kMask = 0xa282ead8;
    return std::rotl(NumberAt(0, 4) - kMask, 15) ^ Crc32c(bytes_.substr(6, size - 6));
  }
  bool IsIntact() const {
    return room() >= kFragmentHeaderBytes && has_known_type() && size() <= room() &&
           Mismatch(size()) == 0;
  }

 private:
  char type() const { return bytes_[6]; }
  uint32_t NumberAt(size_t at, size_t bytes) const {
    uint32_t number = 0;
    while (bytes > 0) number = number << 8 | static_cast<uint8_t>(bytes_[at + --bytes]);
    return number;
  }

  std::string_view bytes_;
};

// An interrupted write leaves the start of a record, and perhaps zeros or a little stale data.
bool LooksAltered(std::string_view log, size_t at) {
  const Fragment fragment(log, at);
  const std::string_view rest = log.substr(at);
  if (fragment.room() < kFragmentHeaderBytes || rest.ends_with(std::string(7, '\0')) ||
      rest.find(std::string(512, '\0')) != std::string_view::npos) {
    return false;
  }
  if (rest.size() > fragment.room()) return true;
  if (fragment.size() == rest.size() || fragment.Mismatch(rest.size()) == 0) return true;
  return fragment.has_known_type() ? fragment.size() < rest.size() : at == 0;
}

void FlipBit(std::string& bytes, size_t bit) {
  bytes[bit / 8] = static_cast<char>(bytes[bit / 8] ^ 1 << bit % 8);
}

bool MendFragment(std::string& log, size_t at) {
  const Fragment fragment(log, at);
  if (fragment.room() < kFragmentHeaderBytes) return false;
  const auto mended_by = [&](size_t bit) {
    FlipBit(log, 8 * at + bit);
    if (fragment.IsIntact()) return true;
    FlipBit(log, 8 * at + bit);
    return false;
  };
  for (size_t bit = 0; bit < 8 * kFragmentHeaderBytes; ++bit) {
    if (mended_by(bit)) return true;
  }
  if (fragment.size() > fragment.room()) return false;
  // The checksum is linear, so what a flip does to it depends only on how far it is from the end.
  constexpr uint32_t kPolynomial = 0x82f63b78;
  const uint32_t mismatch = fragment.Mismatch(fragment.size());
  uint32_t effect = 1;
  for (size_t bit = 8 * fragment.size() - 1; bit >= 8 * kFragmentHeaderBytes; --bit) {
    effect = effect >> 1 ^ (effect % 2 == 1 ? kPolynomial : 0);
    if (effect == mismatch) return mended_by(bit);
  }
  return false;
}

// Passes over the end of a block that is too short for a header.
size_t NextFragmentAt(size_t at) {
  const size_t left = kLogBlockBytes - at % kLogBlockBytes;
  return left < kFragmentHeaderBytes ? at + left : at;
}

}  // namespace

uint32_t Crc32c(std::string_view bytes) {
  static const auto factory = rocksdb::GetFileChecksumGenCrc32cFactory();
  const auto sum = factory->CreateFileChecksumGenerator({});
  sum->Update(bytes.begin(), bytes.size());
  sum->Finalize();
  return BigEndianAt<uint32_t>(sum->GetChecksum(), 0);
}

LogReading ReadLog(std::string_view bytes, absl::FunctionRef<void(std::string_view)> visit) {
  LogReading reading;
  std::string record;
  bool within_record = false;
  for (size_t at = 0; at < bytes.size(); at = NextFragmentAt(at)) {
    const Fragment fragment(bytes, at);
    const bool intact = fragment.IsIntact();
    if ((!intact || fragment.starts_record() == within_record) && !reading.fault) {
      reading.fault = at;
      reading.altered = intact || LooksAltered(bytes, at);
    }
    at += intact ? fragment.size() : 1;
    within_record = intact && (within_record || fragment.starts_record());
    if (!within_record) continue;
    if (fragment.starts_record()) {
      reading.resumes = reading.fault.has_value();
      record.clear();
    }
    record += fragment.content();
    if (!fragment.ends_record()) continue;
    visit(record);
    within_record = false;
    if (!reading.fault) reading.intact_bytes = at;
  }
  return reading;
}

int MendFlippedBits(std::string& bytes) {
  int mended = 0;
  for (size_t at = 0; at < bytes.size(); at = NextFragmentAt(at)) {
    const Fragment fragment(bytes, at);
    if (!fragment.IsIntact() && MendFragment(bytes, at)) ++mended;
    at += fragment.IsIntact() ? fragment.size() : fragment.room();
  }
  return mended;
}

}  // namespace twobody
