#include "cli/campaign/suite_writer.h"

#include <fmt/format.h>

#include "matching/base/system.h"
#include "matching/formats/suite.h"
#include "matching/formats/tables/csv_cells.h"
#include "proto/terms.h"

namespace twobody {

SuiteWriter::SuiteWriter(std::filesystem::path folder, const FormatInfo& format, bool renumber,
                         Overwrite overwrite)
    : folder_(std::move(folder)),
      draft_(folder_ / (".unfinished-" + RandomHex(4))),
      format_(format),
      renumber_(renumber),
      overwrite_(overwrite) {
  AppendCsvRow(manifest_, {"file", "id", "verdict", "rule", "matching", "students", "couples",
                           "singles", "hospitals", "options", "shape", "campaign", "family", "seed",
                           "index", "source", "missed_by"});
}

SuiteWriter::~SuiteWriter() {
  std::error_code ignored;
  std::filesystem::remove_all(draft_, ignored);
  if (made_folder_) std::filesystem::remove(folder_, ignored);  // Only if it is empty.
}

absl::Status SuiteWriter::CheckFree(const std::string& name) const {
  std::error_code ignored;
  if (overwrite_ == Overwrite::kYes ||
      !exists(std::filesystem::symlink_status(folder_ / name, ignored))) {
    return absl::OkStatus();
  }
  return BadInput("{} exists already. Name another folder, or overwrite with --force.",
                  (folder_ / name).string());
}

absl::Status SuiteWriter::Begin() {
  TWOBODY_RETURN_IF_ERROR(CheckFree(kManifestName));
  std::error_code error;
  made_folder_ = !std::filesystem::exists(folder_, error);
  std::filesystem::create_directories(draft_, error);
  if (!error) return absl::OkStatus();
  const std::string message =
      fmt::format("cannot write in {}: {}.", folder_.string(), error.message());
  return error == std::errc::not_a_directory ? BadInput("{}", message)
                                             : EnvironmentFailure("{}", message);
}

absl::Status SuiteWriter::Put(const std::string& name, const std::string& content) {
  TWOBODY_RETURN_IF_ERROR(CheckFree(name));
  names_.push_back(name);
  return WriteNewFile((draft_ / name).string(), content);
}

absl::Status SuiteWriter::Add(const StoredEntry& stored) {
  const v1::Entry& entry = *stored.entry;
  const Instance& instance = stored.instance;
  // It names files, and may have come over the network.
  if (entry.id().find_first_not_of("0123456789abcdef") != std::string::npos) {
    return InternalError("the coordinator sent a malformed id.");
  }
  const Rule rule = FromWire(entry.rule());
  const std::optional<Matching> matching = stored.StableMatching();
  const std::string file = fmt::format("{}.{}", entry.id(), format_.extension);
  const std::string matching_file = matching ? entry.id() + ".matching" : "";

  const WriteOptions options = {
      .rule = rule, .matching = matching ? &*matching : nullptr, .renumber = renumber_};
  const auto text = WriteInstance(instance, stored.names, format_.name, options);
  TWOBODY_RETURN_IF_ERROR(At("instance " + entry.id(), text.status()));
  TWOBODY_RETURN_IF_ERROR(Put(file, *text));
  wrote_gaps_ = wrote_gaps_ || WritesGaps(instance, stored.names, format_, options);
  if (matching) {
    const NamedInstance written = {instance,
                                   NamesAsWritten(instance, stored.names, format_, options)};
    TWOBODY_RETURN_IF_ERROR(Put(matching_file, MatchingBeside(written, *matching, format_)));
  }
  AppendCsvRow(manifest_,
               {file, entry.id(), WordFor(FromWire(entry.result().verdict())), WordFor(rule),
                matching_file, std::to_string(instance.num_students()),
                std::to_string(instance.num_couples() - instance.num_singles()),
                std::to_string(instance.num_singles()), std::to_string(instance.num_hospitals()),
                std::to_string(instance.num_options()), WordFor(FromWire(entry.shape())),
                entry.campaign(), entry.family(), std::to_string(entry.seed()), entry.index(),
                entry.result().source(), fmt::format("{}", fmt::join(stored.MissedBy(), " "))});
  return absl::OkStatus();
}

absl::Status SuiteWriter::Finish() {
  TWOBODY_RETURN_IF_ERROR(Put(kManifestName, manifest_));
  for (const std::string& name : names_) {
    std::error_code error;
    std::filesystem::rename(draft_ / name, folder_ / name, error);
    if (error) {
      return EnvironmentFailure("cannot write {}: {}.", (folder_ / name).string(), error.message());
    }
  }
  return absl::OkStatus();
}

}  // namespace twobody
