// The one place where bytes become text, so that no reader cares how a file was saved.
#pragma once

#include <string>
#include <string_view>

#include "matching/base/status.h"

namespace twobody {

struct DecodedText {
  // Clean: valid UTF-8, with accents composed (NFC), "\n" for every line end, a plain space for a
  // no-break one, and no byte-order mark or zero byte.
  std::string text;
  std::string warning;  // Set if the encoding had to be guessed.
};

// Reads UTF-8, UTF-16, UTF-32 and legacy code pages, and refuses what is not text. Plain ASCII is
// returned without a copy. `place` names the file in messages.
absl::StatusOr<DecodedText> Decode(std::string bytes, std::string_view place);

// Valid UTF-8 without zero bytes, made clean.
std::string Cleaned(std::string text);

}  // namespace twobody
