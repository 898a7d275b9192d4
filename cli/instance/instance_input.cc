#include "cli/instance/instance_input.h"

#include <filesystem>

#include "cli/frame/console.h"
#include "cli/instance/heap.h"
#include "matching/base/files.h"

namespace twobody {
namespace {

size_t LikelyMemoryFor(std::string_view path) {
  constexpr size_t kMemoryPerByte = 10;
  constexpr size_t kGuessForPipes = 128 << 20;
  std::error_code error;
  const size_t bytes = std::filesystem::file_size(path == "-" ? "/dev/stdin" : path, error);
  return error ? kGuessForPipes : kMemoryPerByte * bytes;
}

}  // namespace

absl::StatusOr<ParsedInstance> ReadAndWarn(std::string_view path, std::string_view format) {
  PrepareHeap(LikelyMemoryFor(path));
  absl::StatusOr<ParsedInstance> parsed = ReadInstance(path, format);
  if (parsed.ok()) {
    for (const std::string& warning : parsed->warnings) Warn(warning);
  }
  return parsed;
}

void MemberWarnings::Add(const Family& family) {
  for (const std::string& warning : family.warnings()) {
    if (++count_ <= kShown) Warn(warning);
  }
}

MemberWarnings::~MemberWarnings() {
  if (count_ <= kShown) return;
  Warn(fmt::format("and {} about these files. `twobody analyze FILE` gives all of one file's.",
                   Counted(count_ - kShown, "more warning")));
}

void InstanceInput::Declare(Flags& flags) {
  flags.Argument("FILE", path, "The instance, or - for standard input");
  Flag& from = flags.Option("--from", "FORMAT", format,
                            "The instance's format, if it is not to be told from the content");
  for (const FormatInfo& info : Formats()) {
    if (info.readable) from.choices.emplace_back(info.name);
  }
}

absl::StatusOr<ParsedMatching> InstanceInput::ReadMatchingOf(const NamedInstance& named,
                                                             std::string_view matching_path) const {
  if (path == "-" && matching_path == "-") {
    return BadInput("the instance and the matching cannot both be standard input. Name a file.");
  }
  TWOBODY_ASSIGN_OR_RETURN(ParsedMatching parsed,
                           ReadMatching(matching_path, named.instance, named.names));
  for (const std::string& warning : parsed.warnings) Warn(warning);
  if (parsed.claim != Outcome::kStable) {
    return BadInput("{}: this holds no matching, only the answer `{}`. Give one that does.",
                    PlaceOf(matching_path), WordFor(parsed.claim));
  }
  return parsed;
}

}  // namespace twobody
