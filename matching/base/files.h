// Whole files, read and written with errors that say what to do.
#pragma once

#include <string>
#include <string_view>

#include "matching/base/status.h"

namespace twobody {

// "-" is standard input. Refuses more than kMaxFileBytes.
absl::StatusOr<std::string> ReadFile(std::string_view path);

// How messages call the file: its path, or "standard input".
std::string_view PlaceOf(std::string_view path);

enum class Overwrite { kNo, kYes };

// A write that fails leaves no partial file, and any earlier file as it was. Refusing to overwrite
// is a BadInput that points to the flag --force.
absl::Status WriteNewFile(std::string_view path, std::string_view content,
                          Overwrite overwrite = Overwrite::kNo);

enum class Readers { kAnyone, kOwner };

// Replaces the file at once, and in a way that survives a power failure. For one writer at a time.
absl::Status ReplaceDurably(const std::string& path, std::string_view content, Readers readers);

}  // namespace twobody
