#include "matching/commands/check.h"

#include <string>

#include "cli/frame/command.h"
#include "cli/frame/console.h"
#include "cli/instance/instance_input.h"
#include "matching/commands/extra_posts.h"

namespace twobody {
namespace {

class CheckCommand : public Command {
 public:
  void Declare(Flags& flags) override {
    input_.Declare(flags);
    flags.Argument("MATCHING", matching_path_,
                   "The matching, as text, json, csv or smpc, or - for standard input");
    flags.Option("--rule", "RULE", request_.rule,
                 "When a hospital accepts both partners (default: mm)");
    flags.Option("--extra-posts", "H=N,...", extra_posts_,
                 "First add N posts to each hospital H, as `solve --extra-posts min` says");
    flags.Switch("--json", json_, "Print one JSON object");
  }

  absl::StatusOr<Exit> Run() override {
    TWOBODY_ASSIGN_OR_RETURN(const ParsedInstance parsed, input_.Read());
    TWOBODY_ASSIGN_OR_RETURN(const ParsedMatching given,
                             input_.ReadMatchingOf(parsed, matching_path_));
    if (!extra_posts_.empty()) {
      const auto posts = ParseExtraPosts(parsed.names, extra_posts_);
      if (!posts.ok()) return At("--extra-posts", posts.status());
      request_.extra_posts = *posts;
    }
    TWOBODY_ASSIGN_OR_RETURN(const CheckResult result, CheckMatching(parsed, given, request_));
    const bool stable = result.findings.stable();
    if (json_) {
      WriteCheckJson(parsed, result, Write);
    } else {
      WriteStyled(stable ? Style::kGood : Style::kBad, stable ? "stable" : "unstable");
      Print("{}\n", CheckSummary(parsed, result));
      for (const std::string& line : CheckDetails(parsed, given, result)) Print("{}\n", line);
    }
    return stable ? Exit::kYes : Exit::kNo;
  }

 private:
  InstanceInput input_;
  std::string matching_path_;
  CheckRequest request_;
  std::string extra_posts_;
  bool json_ = false;
};

const bool kCheckRegistered = Register<CheckCommand>({
    .name = "check",
    .topic = Topic::kInstances,
    .place = 2,
    .summary = "Say whether a matching is stable, and if not, why",
    .example = "twobody check market.txt market.matching\n"
               "twobody solve market.txt | twobody check market.txt - --rule kpr",
});

}  // namespace
}  // namespace twobody
