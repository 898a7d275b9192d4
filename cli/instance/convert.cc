#include <algorithm>
#include <optional>

#include "cli/frame/command.h"
#include "cli/frame/console.h"
#include "cli/instance/instance_input.h"
#include "cli/instance/lottery_flags.h"
#include "matching/base/files.h"
#include "matching/checker.h"
#include "matching/formats/output/describe.h"

namespace twobody {
namespace {

class ConvertCommand : public Command {
 public:
  void Declare(Flags& flags) override {
    input_.Declare(flags);
    flags.Option("--to", "FORMAT", to_, "The format to write; by default, --out's extension")
        .choices = NamesIn(Formats());
    flags.Option("--matching", "FILE", matching_path_,
                 "A matching to draw with its blocking options, for dot and svg");
    flags.Option("--rule", "RULE", rule_, "The rule of stability, for dimacs, lp and pictures");
    DeclareLottery(flags, lottery_);
    flags.Switch("--renumber", renumber_,
                 "Number students and hospitals from 0, as the Stable Matching Suite needs");
    flags.Option("--out", "FILE", out_, "Write to this file, not to standard output");
    flags.Switch("--force", force_, "Let --out replace a file");
  }

  absl::StatusOr<Exit> Run() override {
    TWOBODY_ASSIGN_OR_RETURN(const FormatInfo* const format, OutputFormat());
    if (matching_path_ && format->name != "dot" && format->name != "svg") {
      return BadInput(
          "only pictures show a matching. Use --to dot or svg, or leave out --matching.");
    }
    TWOBODY_RETURN_IF_ERROR(lottery_.Validate());
    TWOBODY_ASSIGN_OR_RETURN(ParsedInstance parsed, input_.Read());
    if (lottery_.lottery) {
      parsed.instance = lottery_.Draw(parsed.instance);
      Say(lottery_.Describe());
    }
    ParsedMatching given;
    if (matching_path_) {
      TWOBODY_ASSIGN_OR_RETURN(given, input_.ReadMatchingOf(parsed, *matching_path_));
      WarnOfProblems(parsed, given);
    }
    const WriteOptions options = {rule_, matching_path_ ? &given.matching : nullptr, renumber_};
    TWOBODY_ASSIGN_OR_RETURN(const std::string text,
                             WriteInstance(parsed.instance, parsed.names, format->name, options));
    if (WritesGaps(parsed.instance, parsed.names, *format, options)) Warn(kGapsWarning);
    if (out_ == "-") {
      Write(text);
    } else {
      TWOBODY_RETURN_IF_ERROR(WriteNewFile(out_, text, force_ ? Overwrite::kYes : Overwrite::kNo));
    }
    return Exit::kYes;
  }

 private:
  absl::StatusOr<const FormatInfo*> OutputFormat() const {
    if (!to_.empty()) return FindFormat(to_);
    const size_t dot = out_.rfind('.');
    const std::string extension = dot == out_.npos ? "" : out_.substr(dot);
    NearestName nearest(extension);
    for (const FormatInfo& format : Formats()) {
      const std::string known = fmt::format(".{}", format.extension);
      if (extension == known) return &format;
      nearest.Offer(known);
    }
    if (extension.empty()) return BadInput("say which format to write, such as --to json.");
    return BadInput("no format has the extension '{}'.{} Or name one, such as --to json.",
                    extension, nearest.Hint());
  }

  // A picture has no edge for an option that is not listed.
  void WarnOfProblems(const ParsedInstance& parsed, const ParsedMatching& given) const {
    Checker checker;
    const std::vector<std::string> problems =
        DescribeProblems(parsed.instance, parsed.names,
                         checker.Check(parsed.instance, rule_, given.matching), given.hospital_of);
    if (problems.empty()) return;
    Warn(fmt::format("{}: the matching has {}. For example, {}.", PlaceOf(*matching_path_),
                     Counted(problems.size(), "problem"), problems[0]));
  }

  InstanceInput input_;
  std::string to_;
  std::optional<std::string> matching_path_;
  Rule rule_ = Rule::kMm;
  std::string out_ = "-";
  LotteryChoice lottery_;
  bool renumber_ = false;
  bool force_ = false;
};

const bool kConvertRegistered = Register<ConvertCommand>({
    .name = "convert",
    .topic = Topic::kInstances,
    .place = 5,
    .summary = "Write an instance in another format, or draw it",
    .example = "twobody convert market.csv --to smpc\n"
               "twobody convert market.txt --matching market.matching --out market.svg",
});

}  // namespace
}  // namespace twobody
