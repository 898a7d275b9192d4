#include "cli/instance/instance_input.h"

#include <algorithm>
#include <filesystem>
#include <optional>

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
  return InstanceInput{.paths = {{std::string(path)}}, .options = {std::string(format)}}.Read();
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
  Flag& from = flags.Option("--from", "FORMAT", options.format,
                            "The instance's format, if it is not to be told from the content");
  for (const FormatInfo& info : Formats()) {
    if (info.readable) from.choices.emplace_back(info.name);
  }
  flags.Option("--couples", "HOW", options.couples,
               "In a table where partners have a list each: read the two side by side, or list "
               "every pair of their wishes");
  flags.Option("--matrix", "VALUES", options.matrix,
               "In a matrix: whether a lower number is better, or a higher one");
  const auto add_files = [&](std::string name, std::optional<MarketSide> side, std::string help) {
    flags.all().push_back(
        {.name = std::move(name), .value_name = "FILE", .help = std::move(help), .repeated = true});
    flags.all().back().set = [this, &flags, side](std::string_view given) {
      paths.push_back({path = given, side});
      // Flags are set in this order, so FILE is known to be spare before it is missed.
      if (side) std::ranges::find(flags.all(), "FILE", &Flag::name)->required = false;
      return absl::OkStatus();
    };
  };
  add_files("--students", MarketSide::kStudents,
            "A table of students, where nothing in it says so");
  add_files("--hospitals", MarketSide::kHospitals, "A table of hospitals, likewise");
  add_files("FILE", std::nullopt,
            "The instance, or - for standard input. Several tables or a workbook make one market");
  flags.all().back().required = true;
}

absl::StatusOr<ParsedInstance> InstanceInput::Read() const {
  size_t memory = 0;
  for (const InputPath& given : paths) memory += LikelyMemoryFor(given.path);
  PrepareHeap(memory);
  TWOBODY_ASSIGN_OR_RETURN(ParsedInstance parsed, ReadMarket(paths, options));
  for (const std::string& note : parsed.notes) Say(note);
  for (const std::string& warning : parsed.warnings) Warn(warning);
  return parsed;
}

std::string InstanceInput::place() const {
  std::vector<InputFile> files;
  files.reserve(paths.size());
  for (const InputPath& given : paths) files.push_back({std::string(PlaceOf(given.path))});
  return PlacesOf(files);
}

absl::StatusOr<ParsedMatching> InstanceInput::ReadMatchingOf(const NamedInstance& named,
                                                             std::string_view matching_path) const {
  if (std::ranges::count(paths, "-", &InputPath::path) > 0 && matching_path == "-") {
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
