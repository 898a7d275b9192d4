#include "cli/instance/generate_output.h"

#include <absl/strings/str_replace.h>

#include <filesystem>
#include <nlohmann/json.hpp>

#include "cli/frame/console.h"
#include "matching/base/files.h"
#include "matching/families/catalog.h"
#include "matching/formats/suite.h"
#include "matching/formats/tables/csv_cells.h"

namespace twobody {
namespace {

// An index P.O is a string, since as a number 7.1 and 7.10 would be the same.
void PrintMemberAsJson(const GenerateOutput::Source& source, const Member& member,
                       const std::string& text, const std::string& path) {
  nlohmann::ordered_json json = {{"index", member.index.position},
                                 {"promise", nullptr},
                                 {"instance", text},
                                 {"family", source.text},
                                 {"seed", source.seed}};
  if (source.has_offsets) json["index"] = FormatIndex(member.index, true);
  if (member.promise != Promise::kNone) json["promise"] = WordFor(member.promise);
  if (member.promise_rule.has_value()) json["rule"] = WordFor(*member.promise_rule);
  if (!path.empty()) json["file"] = path;
  Print("{}\n", json.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace));
}

std::string HeadingOfMember(const GenerateOutput::Source& source, const Member& member) {
  return fmt::format(
      "# {} --seed {} --index {}{}\n",
      absl::StrReplaceAll(ShellQuoted(source.text), {{"\n", " "}, {"\r", " "}}), source.seed,
      FormatIndex(member.index, source.has_offsets),
      member.promise == Promise::kNone ? "" : fmt::format(" ({})", WordFor(member.promise)));
}

}  // namespace

absl::Status GenerateOutput::Open(const Options& options, bool several) {
  options_ = options;
  several_ = several;
  TWOBODY_ASSIGN_OR_RETURN(format_, FindFormat(options.format));
  if (!options.folder.has_value()) {
    if (options.manifest) return BadInput("--manifest describes a folder. Add --out DIR.");
    if (!several || options.json || format_->name == "text") return absl::OkStatus();
    return BadInput("a file in the format {} holds one instance. Add --out DIR or --json.",
                    format_->name);
  }
  const std::filesystem::path folder = *options.folder;
  std::error_code error;
  if (options.manifest && !options.force && exists(folder / kManifestName, error)) {
    return BadInput("{} already has a {}. Name another folder, or add --force.", folder.string(),
                    kManifestName);
  }
  create_directories(folder, error);
  if (!error) return absl::OkStatus();
  return BadInput("cannot make the folder '{}': {}. Name another.", folder.string(),
                  error.message());
}

absl::Status GenerateOutput::Put(const Source& source, const Member& member) {
  const Names names = member.names != nullptr ? *member.names : DefaultNames(member.instance);
  const absl::StatusOr<std::string> text =
      WriteInstance(member.instance, names, format_->name, {.rule = options_.rule});
  if (!text.ok()) {
    return At(
        fmt::format("{}, index {}", source.text, FormatIndex(member.index, source.has_offsets)),
        text.status());
  }
  std::string path;
  if (options_.folder.has_value()) {
    TWOBODY_ASSIGN_OR_RETURN(path, Save(source, member, *text));
  }
  if (options_.json) {
    PrintMemberAsJson(source, member, *text, path);
  } else if (path.empty()) {
    if (several_) Print("{}{}", written_ > 0 ? "\n" : "", HeadingOfMember(source, member));
    Write(*text);
  }
  ++written_;
  return absl::OkStatus();
}

absl::StatusOr<std::string> GenerateOutput::Save(const Source& source, const Member& member,
                                                 const std::string& text) {
  // Padded, so that names sort as indexes do.
  const std::string name = fmt::format(
      "{}-{:06}{}.{}", source.file_prefix, member.index.position,
      source.has_offsets ? fmt::format("-{:06}", member.index.offset) : "", format_->extension);
  if (options_.manifest) {
    AppendCsvRow(
        manifest_,
        {name, identifier_.Identify(member.instance).id.ToHex(),
         member.promise == Promise::kNone ? WordFor(Verdict::kUnknown) : WordFor(member.promise),
         member.promise_rule.has_value() ? WordFor(*member.promise_rule) : "", source.text,
         std::to_string(source.seed), FormatIndex(member.index, source.has_offsets)});
  }
  return SaveAs(name, text);
}

absl::StatusOr<std::string> GenerateOutput::SaveAs(const std::string& name,
                                                   const std::string& content) const {
  std::string path = std::filesystem::path(*options_.folder) / name;
  TWOBODY_RETURN_IF_ERROR(
      WriteNewFile(path, content, options_.force ? Overwrite::kYes : Overwrite::kNo));
  return path;
}

absl::Status GenerateOutput::Close() {
  if (!options_.folder.has_value()) return absl::OkStatus();
  if (options_.manifest) {
    TWOBODY_RETURN_IF_ERROR(SaveAs(kManifestName, manifest_).status());
  }
  Say(fmt::format("Wrote {} to {}.", Counted(written_, "instance"), *options_.folder));
  return absl::OkStatus();
}

}  // namespace twobody
