// Reading and writing instances and matchings. All text here is UTF-8 once read.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "matching/base/status.h"
#include "matching/formats/text/text_writer.h"
#include "matching/formats/types.h"

namespace twobody {

// `bytes` is a file's content in any supported encoding, and `place` its name for messages. An
// empty `format` is recognised from the content.
absl::StatusOr<ParsedInstance> ParseInstance(std::string bytes, std::string_view place,
                                             std::string_view format = {});
absl::StatusOr<ParsedMatching> ParseMatching(std::string bytes, std::string_view place,
                                             const Instance& instance, const Names& names,
                                             std::string_view format = {});

// A market that may be spread over several files, in any order.
absl::StatusOr<ParsedInstance> ParseMarket(std::vector<InputFile> files,
                                           const ReadOptions& options = {});

// The same for a file. "-" is standard input.
absl::StatusOr<ParsedInstance> ReadInstance(std::string_view path, std::string_view format = {});
absl::StatusOr<ParsedInstance> ReadMarket(std::span<const InputPath> paths,
                                          const ReadOptions& options = {});
absl::StatusOr<ParsedMatching> ReadMatching(std::string_view path, const Instance& instance,
                                            const Names& names, std::string_view format = {});

// Fails, saying why, where the format cannot hold the instance.
absl::StatusOr<std::string> WriteInstance(const Instance& instance, const Names& names,
                                          std::string_view format,
                                          const WriteOptions& options = {});
absl::StatusOr<std::string> WriteMatching(const Instance& instance, const Names& names,
                                          const Matching& matching, std::string_view format);

struct FormatHandlers;

struct FormatInfo {
  std::string_view name;
  std::string_view extension;  // Without the dot.
  std::string_view summary;
  bool readable;
  bool holds_matchings;
  const FormatHandlers* handlers;
  bool holds_ties = false;
};

std::span<const FormatInfo> Formats();
absl::StatusOr<const FormatInfo*> FindFormat(std::string_view name);

// The names that a reader of WriteInstance's file sees. Give them to ParseMatching for an answer to
// that file, or to WriteMatching for a matching to put beside it.
Names NamesAsWritten(const Instance& instance, const Names& names, const FormatInfo& format,
                     const WriteOptions& options = {});
// Whether WriteInstance's file has numbers that do not run from 0 without a gap, in a format whose
// programs need them to. WriteOptions::renumber mends that, and this is the warning to give.
bool WritesGaps(const Instance& instance, const Names& names, const FormatInfo& format,
                const WriteOptions& options = {});
inline constexpr std::string_view kGapsWarning =
    "the numbers of the students or hospitals do not run from 0 without a gap, and the Stable "
    "Matching Suite crashes on such files. Add --renumber to number them from 0.";

}  // namespace twobody
