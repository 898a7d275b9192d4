// What a format does. Each defines its handlers in its own file and has a row in format.cc.
#pragma once

#include <string>
#include <string_view>

#include "matching/base/status.h"
#include "matching/formats/numbered/numbering.h"
#include "matching/formats/reading/draft.h"
#include "matching/formats/reading/matching_draft.h"
#include "matching/formats/types.h"

namespace twobody {

// Null for what a format cannot do. Readers are given clean text (decode.h).
struct FormatHandlers {
  bool (*recognises)(std::string_view text) = nullptr;
  absl::Status (*read)(std::string_view text, Draft& draft) = nullptr;
  absl::StatusOr<std::string> (*write)(const Instance& instance, const Names& names,
                                       const WriteOptions& options) = nullptr;

  bool (*recognises_matching)(std::string_view text, const Names& names) = nullptr;
  absl::Status (*read_matching)(std::string_view text, MatchingDraft& draft) = nullptr;
  std::string (*write_matching)(const Instance& instance, const Names& names,
                                const Matching& matching) = nullptr;

  const NumberScheme* numbers = nullptr;  // For a format whose names are numbers.
  // Other formats that are marked so may recognise the same file. Then each of them tries to read
  // it.
  bool has_lookalikes = false;
};

extern const FormatHandlers kTextFormat, kCsvFormat, kJsonFormat, kSmpcFormat, kDznFormat,
    kGlasgowFormat, kHrtcFormat, kHrtFormat, kSmtiFormat, kDotFormat, kSvgFormat;

}  // namespace twobody
