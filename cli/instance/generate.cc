#include <optional>
#include <vector>

#include "cli/frame/command.h"
#include "cli/frame/console.h"
#include "cli/instance/generate_output.h"
#include "cli/instance/instance_input.h"
#include "matching/families/cursor.h"

namespace twobody {
namespace {

// More files than this are written only when --count asks for them.
constexpr uint64_t kMostFilesUnasked = 100'000;

absl::StatusOr<NamedInstance> LoadForGenerate(std::string_view path) {
  TWOBODY_ASSIGN_OR_RETURN(ParsedInstance parsed, ReadAndWarn(path));
  return NamedInstance(std::move(parsed));
}

class GenerateCommand : public Command {
 public:
  void Declare(Flags& flags) override {
    flags.Argument("FAMILY", text_, "Like tree:nodes=12, or a sweep; `twobody families` lists them")
        .suggestions = NamesIn(Families(), ":");
    flags.Option("--seed", "S", seed_, "With the index, decides the instance (default: 0)");
    flags.Option("--index", "I", index_text_, "The first instance: a number, or P.O in a census");
    flags.Option("--count", "N", count_,
                 "How many from each family (default: 1; with --json or --out and no --index, all "
                 "of a finite family)");
    flags.Option("--to", "FORMAT", options_.format, "The format to write (default: text)").choices =
        NamesIn(Formats());
    flags.Option("--rule", "RULE", options_.rule, "The rule of stability, for dimacs and lp");
    flags.Option("--out", "DIR", options_.folder, "Write a file for each instance in this folder");
    flags.Switch("--manifest", options_.manifest,
                 "With --out, also write manifest.csv, with the promises as verdicts");
    flags.Switch("--force", options_.force, "Let --out replace files");
    flags.Switch("--json", options_.json, "Print a JSON object for each instance");
  }

  absl::StatusOr<Exit> Run() override {
    if (index_text_.has_value()) {
      TWOBODY_ASSIGN_OR_RETURN(first_, ParseIndex(*index_text_));
    }
    TWOBODY_ASSIGN_OR_RETURN(const std::vector<std::string> sweep, ExpandSweep(text_));
    // Every family is checked before anything is written.
    std::vector<Job> jobs;
    for (const std::string& text : sweep) {
      TWOBODY_ASSIGN_OR_RETURN(Job job, Prepare(text));
      if (sweep.size() > 1) job.source.file_prefix += fmt::format("-{}", jobs.size() + 1);
      jobs.push_back(std::move(job));
    }
    TWOBODY_RETURN_IF_ERROR(output_.Open(options_, jobs.size() > 1 || jobs[0].count > 1));
    for (Job& job : jobs) TWOBODY_RETURN_IF_ERROR(Generate(std::move(job)));
    TWOBODY_RETURN_IF_ERROR(output_.Close());
    return Exit::kYes;
  }

 private:
  struct Job {
    FamilyCursor cursor;
    GenerateOutput::Source source;
    uint64_t count;
  };

  absl::StatusOr<Job> Prepare(const std::string& text) const {
    TWOBODY_ASSIGN_OR_RETURN(FamilyCursor cursor,
                             FamilyCursor::Open(text, seed_, first_, LoadForGenerate));
    Family& family = cursor.family();
    const absl::StatusOr<uint64_t> count = CountFor(family);
    if (!count.ok()) return At(text, count.status());
    if (family.positions() == 0) Warn(fmt::format("{}: no instance has this size.", text));
    GenerateOutput::Source source = {text, cursor.spec().name, seed_, family.has_offsets()};
    return Job{std::move(cursor), std::move(source), *count};
  }

  absl::StatusOr<uint64_t> CountFor(Family& family) const {
    if (count_.has_value()) return *count_;
    const bool lists = options_.json || options_.folder.has_value();
    if (!lists || first_.has_value() || !family.ends()) return 1;
    if (options_.folder.has_value()) {
      if (const uint64_t members = family.EstimateMembers().value_or(0);
          members > kMostFilesUnasked) {
        return BadInput("that would be about {} files. Say how many with --count.",
                        Grouped(members));
      }
    }
    return UINT64_MAX;
  }

  // Takes the job, so that a sweep holds one family's buffers at a time.
  absl::Status Generate(Job job) {
    absl::Status status;
    MemberWarnings warnings;
    const auto put = [&](const Member& member) {
      warnings.Add(job.cursor.family());
      status = output_.Put(job.source, member);
      return status.ok();
    };
    TWOBODY_RETURN_IF_ERROR(job.cursor.Take(job.count, put).status());
    return status;
  }

  std::string text_;
  uint64_t seed_ = 0;
  std::optional<std::string> index_text_;
  std::optional<uint64_t> count_;
  GenerateOutput::Options options_;
  std::optional<Index> first_;
  GenerateOutput output_;
};

const bool kGenerateRegistered = Register<GenerateCommand>({
    .name = "generate",
    .topic = Topic::kInstances,
    .place = 6,
    .summary = "Make instances of a family, many with a known answer",
    .example = "twobody generate cycle:kinds=PPF\n"
               "twobody generate tree:nodes=12 --seed 1 --index 40213\n"
               "twobody generate 'planted:answer={yes,no},students=500' --count 20 --out suite "
               "--manifest",
});

}  // namespace
}  // namespace twobody
