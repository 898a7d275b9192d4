#include "matching/formats/reading/decode.h"

#include <absl/cleanup/cleanup.h>
#include <absl/strings/str_replace.h>
#include <iconv.h>
#include <uchardet/uchardet.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cerrno>

#include "matching/formats/reading/source.h"

namespace twobody {
namespace {

using namespace std::string_view_literals;  // NOLINT(google-build-using-namespace)

constexpr size_t kSampleBytes = 1 << 16;

struct Signature {
  std::string_view start;
  const char* meaning;
};

// UTF-32's mark starts like UTF-16's, so it comes first.
constexpr std::array<Signature, 4> kByteOrderMarks = {{{"\xff\xfe\0\0"sv, "UTF-32LE"},
                                                       {"\0\0\xfe\xff"sv, "UTF-32BE"},
                                                       {"\xff\xfe", "UTF-16LE"},
                                                       {"\xfe\xff", "UTF-16BE"}}};

constexpr std::array<Signature, 7> kBinaryKinds = {{
    {"\x1f\x8b", "compressed with gzip. Unpack it with gunzip, or pipe it from zcat to `-`"},
    {"\xfd\x37zXZ", "compressed with xz. Unpack it with unxz, or pipe it from xzcat to `-`"},
    {"\x28\xb5\x2f\xfd", "compressed with zstd. Unpack it with unzstd"},
    {"BZh91AY&SY", "compressed with bzip2. Unpack it with bunzip2"},
    {"PK\x03\x04", "a workbook or a zip archive. Save the sheet as CSV, or unpack the archive"},
    {"\xd0\xcf\x11\xe0", "an Office document. Save it as CSV or as plain text"},
    {"%PDF-", "a PDF document. Save it as plain text"},
}};

// Has no early exit, so that the compiler vectorises it.
bool IsCleanAscii(std::string_view bytes) {
  uint8_t unusual = 0;
  for (const char byte : bytes) unusual |= (static_cast<int8_t>(byte) <= 0) | (byte == '\r');
  return unusual == 0;
}

int64_t LineOfByte(std::string_view bytes, size_t offset) {
  const std::string_view before = bytes.substr(0, offset);
  return 1 + std::max(std::ranges::count(before, '\n'), std::ranges::count(before, '\r'));
}

// Null unless the text is UTF-16 or UTF-32. Without a mark, the zero halves of ASCII give it away.
const char* WideEncodingOf(std::string_view bytes) {
  for (const Signature& mark : kByteOrderMarks) {
    if (bytes.starts_with(mark.start)) return mark.meaning;
  }
  const size_t size = std::min(bytes.size(), kSampleBytes);
  std::array<size_t, 2> zeros = {};
  for (size_t i = 0; i < size; ++i) zeros[i % 2] += bytes[i] == '\0' ? 1 : 0;
  if (zeros[1] > size / 8 && zeros[0] <= zeros[1] / 4) return "UTF-16LE";
  if (zeros[0] > size / 8 && zeros[1] <= zeros[0] / 4) return "UTF-16BE";
  return nullptr;
}

absl::StatusOr<std::string> ToUtf8(std::string& bytes, const std::string& encoding,
                                   const Source& source) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<intptr_t>(converter) == -1) {
    return source.FileError("this system cannot read {}. Save the file as UTF-8.", encoding);
  }
  const absl::Cleanup closer = [converter] { iconv_close(converter); };
  std::string text;
  std::array<char, 4096> buffer;
  char* in = bytes.data();
  for (size_t in_left = bytes.size(); in_left > 0;) {
    char* out = buffer.data();
    size_t out_left = buffer.size();
    const bool stuck =
        iconv(converter, &in, &in_left, &out, &out_left) == SIZE_MAX && errno != E2BIG;
    text.append(buffer.data(), out);
    if (stuck) {
      return source.ErrorAt(LineOfByte(text, text.size()),
                            "the file looks like {}, but this line is not. Save it as UTF-8.",
                            encoding);
    }
  }
  return text;
}

struct Utf8Survey {
  size_t wide_characters = 0;
  size_t bad_bytes = 0;
  size_t first_bad = 0;
  size_t longest_run = 0;  // Of bytes beyond ASCII.
};

Utf8Survey SurveyUtf8(std::string_view bytes) {
  Utf8Survey survey;
  const auto* const data = reinterpret_cast<const uint8_t*>(bytes.data());
  for (size_t at = 0, run = 0; at < bytes.size();) {
    if (data[at] < 0x80) {
      ++at;
      run = 0;
      continue;
    }
    int32_t code = 0;
    auto length = utf8proc_iterate(data + at, std::ssize(bytes) - at, &code);
    if (length > 0) {
      ++survey.wide_characters;
    } else {
      if (survey.bad_bytes++ == 0) survey.first_bad = at;
      length = 1;
    }
    at += length;
    run += length;
    survey.longest_run = std::max(survey.longest_run, run);
  }
  return survey;
}

// Detectors are unreliable on a few accents among ASCII, so one is asked only about whole words
// beyond ASCII, which Western names do not have.
std::string GuessCodePage(std::string_view bytes, const Utf8Survey& survey) {
  std::string guess;
  if (survey.longest_run >= 4) {
    const std::string_view sample = bytes.substr(survey.first_bad, kSampleBytes);
    uchardet_t detector = uchardet_new();
    uchardet_handle_data(detector, sample.data(), sample.size());
    uchardet_data_end(detector);
    guess = uchardet_get_charset(detector);
    uchardet_delete(detector);
  }
  return guess.empty() || guess == "UTF-8" ? "Windows-1252" : guess;
}

absl::StatusOr<DecodedText> DecodeNarrow(std::string bytes, const Source& source) {
  const Utf8Survey survey = SurveyUtf8(bytes);
  if (survey.bad_bytes == 0) return DecodedText{Cleaned(std::move(bytes))};
  const int64_t line = LineOfByte(bytes, survey.first_bad);
  if (survey.wide_characters >= survey.bad_bytes || bytes.starts_with("\ufeff")) {
    return source.ErrorAt(line,
                          "the byte 0x{:02x} is not UTF-8, though other parts of the file are. "
                          "Retype that character, and save the file as UTF-8.",
                          static_cast<uint8_t>(bytes[survey.first_bad]));
  }
  const std::string encoding = GuessCodePage(bytes, survey);
  TWOBODY_ASSIGN_OR_RETURN(std::string text, ToUtf8(bytes, encoding, source));
  return DecodedText{Cleaned(std::move(text)),
                     fmt::format("{}:{}: this is not UTF-8, so the file was read as {}. If names "
                                 "look wrong, save it as UTF-8.",
                                 source.place(), line, encoding)};
}

// Goes run by run, because ASCII is composed already and utf8proc needs four bytes a character.
std::string ComposeAccents(std::string_view text) {
  const auto is_ascii = [](char c) { return static_cast<uint8_t>(c) < 0x80; };
  std::string composed;
  composed.reserve(text.size());
  for (const char* at = text.begin(); at != text.end();) {
    const char* begin = std::find_if_not(at, text.end(), is_ascii);
    const char* const end = std::find_if(begin, text.end(), is_ascii);
    if (begin != at) --begin;  // The letter that an accent may belong to.
    composed.append(at, begin);
    uint8_t* run = nullptr;
    const auto size = utf8proc_map(reinterpret_cast<const uint8_t*>(begin), end - begin, &run,
                                   utf8proc_option_t(UTF8PROC_STABLE | UTF8PROC_COMPOSE));
    if (size < 0) throw std::bad_alloc();  // Valid text can fail in no other way.
    composed.append(run, run + size);
    std::free(run);
    at = end;
  }
  return composed;
}

}  // namespace

std::string Cleaned(std::string text) {
  if (IsCleanAscii(text)) return text;
  return ComposeAccents(absl::StrReplaceAll(text, {{"\r\r\n", "\n"},
                                                   {"\r\n", "\n"},
                                                   {"\r", "\n"},
                                                   {"\u0085", "\n"},
                                                   {"\u2028", "\n"},
                                                   {"\u2029", "\n"},
                                                   {"\u00a0", " "},
                                                   {"\ufeff", ""}}));
}

absl::StatusOr<DecodedText> Decode(std::string bytes, std::string_view place) {
  if (bytes.ends_with("\n\x1a")) bytes.pop_back();  // How DOS ends a file.
  if (IsCleanAscii(bytes)) return DecodedText{std::move(bytes)};
  const Source source(place);
  for (const Signature& kind : kBinaryKinds) {
    // Some signatures could also begin a student's name.
    if (bytes.starts_with(kind.start) &&
        (bytes.find('\0') != bytes.npos || SurveyUtf8(bytes).bad_bytes > 0)) {
      return source.FileError("this file is {}.", kind.meaning);
    }
  }
  if (const char* const encoding = WideEncodingOf(bytes)) {
    TWOBODY_ASSIGN_OR_RETURN(bytes, ToUtf8(bytes, encoding, source));
  }
  if (const size_t zero = bytes.find('\0'); zero != std::string::npos) {
    return source.ErrorAt(LineOfByte(bytes, zero),
                          "there is a zero byte here, so this is not text. Save it as UTF-8.");
  }
  return DecodeNarrow(std::move(bytes), source);
}

}  // namespace twobody
