#include "matching/formats/tables/grids/xml_archive.h"

#include <absl/cleanup/cleanup.h>
#include <absl/strings/ascii.h>
#include <expat.h>
#include <minizip/unzip.h>

#include <algorithm>
#include <array>
#include <map>

#include "matching/base/words.h"
#include "matching/formats/reading/lexical.h"
#include "matching/limits.h"

namespace twobody {
namespace {

// Real workbooks unpack to between 5 and 30 times their size.
constexpr uint64_t kMostUnpackedPerByte = 100;
constexpr uint64_t kAlwaysUnpackedBytes = 32'000'000;

std::string_view WithoutXmlPrefix(std::string_view name) { return name.substr(name.find(':') + 1); }

absl::Status DamagedWorkbook(std::string_view cause) {
  return BadInput("this workbook is damaged: {}. Save it again, or save its sheets as CSV.", cause);
}

// Lets minizip read from memory.
struct ZipInMemory {
  static ZipInMemory& Of(void* stream) { return *static_cast<ZipInMemory*>(stream); }

  zlib_filefunc64_def Functions() {
    return {.zopen64_file = [](void* self, const void*, int) { return self; },
            .zread_file = [](void* self, void*, void* buffer, uLong size) -> uLong {
              const size_t copied =
                  Of(self).bytes.copy(static_cast<char*>(buffer), size, Of(self).at);
              Of(self).at += copied;
              return copied;
            },
            .zwrite_file = nullptr,
            .ztell64_file = [](void* self, void*) -> ZPOS64_T { return Of(self).at; },
            .zseek64_file = [](void* self, void*, ZPOS64_T offset, int from) -> int64_t {
              ZipInMemory& zip = Of(self);
              if (from == ZLIB_FILEFUNC_SEEK_CUR) offset += zip.at;
              if (from == ZLIB_FILEFUNC_SEEK_END) offset += zip.bytes.size();
              if (offset > zip.bytes.size()) return -1;
              zip.at = offset;
              return 0;
            },
            .zclose_file = [](void*, void*) { return 0; },
            .zerror_file = [](void*, void*) { return 0; },
            .opaque = this};
  }

  std::string_view bytes;
  size_t at = 0;
};

void ConnectXmlListener(XML_Parser parser, const XmlListener& listener) {
  XML_SetUserData(parser, const_cast<XmlListener*>(&listener));
  XML_UseParserAsHandlerArg(parser);
  static constexpr auto kListenerOf = [](void* self) {
    return static_cast<const XmlListener*>(XML_GetUserData(static_cast<XML_Parser>(self)));
  };
  XML_SetStartElementHandler(parser, [](void* self, const char* name, const char** pairs) {
    kListenerOf(self)->open(WithoutXmlPrefix(name), XmlAttributes(pairs));
  });
  XML_SetEndElementHandler(parser, [](void* self, const char* name) {
    if (kListenerOf(self)->close) kListenerOf(self)->close(WithoutXmlPrefix(name));
  });
  XML_SetCharacterDataHandler(parser, [](void* self, const char* text, int size) {
    if (kListenerOf(self)->text) kListenerOf(self)->text({text, static_cast<size_t>(size)});
  });
  // No workbook declares entities, and they could make a small part huge.
  XML_SetStartDoctypeDeclHandler(parser,
                                 [](void* self, const char*, const char*, const char*, int) {
                                   XML_StopParser(static_cast<XML_Parser>(self), XML_FALSE);
                                 });
}

}  // namespace

std::string_view XmlAttributes::operator[](std::string_view name) const {
  for (const char** pair = pairs_; *pair != nullptr; pair += 2) {
    if (WithoutXmlPrefix(pair[0]) == name) return pair[1];
  }
  return {};
}

struct XmlArchive::State {
  struct Part {
    unz64_file_pos position;
    uint64_t size;
  };

  ZipInMemory memory;
  unzFile zip = nullptr;
  std::map<std::string, Part> parts;  // By name in lower case.
  uint64_t limit = 0;
  uint64_t unpacked = 0;
};

XmlArchive::XmlArchive() : state_(std::make_unique<State>()) {}

XmlArchive::~XmlArchive() {
  if (state_->zip != nullptr) unzClose(state_->zip);
}

absl::StatusOr<std::unique_ptr<XmlArchive>> XmlArchive::Open(std::string_view bytes) {
  std::unique_ptr<XmlArchive> archive(new XmlArchive());
  State& state = *archive->state_;
  state.memory.bytes = bytes;
  state.limit =
      std::min<uint64_t>(kMaxFileBytes, kAlwaysUnpackedBytes + kMostUnpackedPerByte * bytes.size());
  zlib_filefunc64_def functions = state.memory.Functions();
  state.zip = unzOpen2_64("", &functions);
  if (state.zip == nullptr) return DamagedWorkbook("its table of contents is missing");
  for (int step = unzGoToFirstFile(state.zip); step == UNZ_OK; step = unzGoToNextFile(state.zip)) {
    std::array<char, 256> name = {};
    unz_file_info64 about = {};
    unzGetCurrentFileInfo64(state.zip, &about, name.data(), name.size() - 1, nullptr, 0, nullptr,
                            0);
    State::Part& part = state.parts[absl::AsciiStrToLower(name.data())];
    unzGetFilePos64(state.zip, &part.position);
    part.size = about.uncompressed_size;
  }
  return archive;
}

bool XmlArchive::Has(const std::string& part) const {
  return state_->parts.contains(absl::AsciiStrToLower(part));
}

absl::Status XmlArchive::Parse(const std::string& part, const XmlListener& listener) {
  if (!Has(part)) return DamagedWorkbook(fmt::format("its part {} is missing", Cited(part)));
  const auto& [position, size] = state_->parts[absl::AsciiStrToLower(part)];
  if (size > state_->limit - state_->unpacked) {
    return BadInput(
        "this workbook unpacks to over {} bytes, which is the limit for a file of its size. Save "
        "its sheets as CSV.",
        Grouped(state_->limit));
  }
  state_->unpacked += size;
  const auto damaged = [&part] {
    return DamagedWorkbook(fmt::format("its part {} cannot be read", Cited(part)));
  };
  unzFile zip = state_->zip;
  if (unzGoToFilePos64(zip, &position) != UNZ_OK || unzOpenCurrentFile(zip) != UNZ_OK) {
    return damaged();
  }
  XML_Parser parser = XML_ParserCreate(nullptr);
  const absl::Cleanup freer = [parser] { XML_ParserFree(parser); };
  ConnectXmlListener(parser, listener);
  // minizip never gives more than the size that the archive declares.
  std::string buffer(std::min<uint64_t>(size + 1, 1 << 20), '\0');
  for (int got = 1; got > 0;) {
    got = unzReadCurrentFile(zip, buffer.data(), buffer.size());
    if (got < 0 || XML_Parse(parser, buffer.data(), got, got == 0 ? 1 : 0) != XML_STATUS_OK) {
      return damaged();
    }
  }
  return unzCloseCurrentFile(zip) == UNZ_OK ? absl::OkStatus() : damaged();
}

}  // namespace twobody
