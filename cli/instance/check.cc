#include <nlohmann/json.hpp>

#include "cli/frame/command.h"
#include "cli/frame/console.h"
#include "cli/instance/instance_input.h"
#include "matching/checker.h"
#include "matching/formats/output/describe.h"

namespace twobody {
namespace {

nlohmann::ordered_json BlockingOptionJson(const NamedInstance& named, BlockingOption blocking) {
  nlohmann::ordered_json json;
  for (int side = 0; side < (named.instance.is_single(blocking.couple) ? 1 : 2); ++side) {
    json["students"].push_back(named.names.students[StudentOf(blocking.couple, side)]);
    const HospitalId hospital = named.instance.option(blocking.option).hospital[side];
    json["hospitals"].push_back(nullptr);
    if (hospital != kNoHospital) json["hospitals"].back() = named.names.hospitals[hospital];
  }
  return json;
}

class CheckCommand : public Command {
 public:
  void Declare(Flags& flags) override {
    input_.Declare(flags);
    flags.Argument("MATCHING", matching_path_,
                   "The matching, as text, json, csv or smpc, or - for standard input");
    flags.Option("--rule", "RULE", rule_, "When a hospital accepts both partners (default: mm)");
    flags.Switch("--json", json_, "Print one JSON object");
  }

  absl::StatusOr<Exit> Run() override {
    TWOBODY_ASSIGN_OR_RETURN(const ParsedInstance parsed, input_.Read());
    TWOBODY_ASSIGN_OR_RETURN(const ParsedMatching given,
                             input_.ReadMatchingOf(parsed, matching_path_));
    Checker checker;
    const Findings& findings = checker.Check(parsed.instance, rule_, given.matching);
    if (json_) {
      PrintJson(parsed, given, findings);
    } else {
      PrintWords(parsed, given, findings);
    }
    return findings.stable() ? Exit::kYes : Exit::kNo;
  }

 private:
  // Writes each blocking option as it comes, because there may be millions.
  static void PrintJson(const ParsedInstance& parsed, const ParsedMatching& given,
                        const Findings& findings) {
    const nlohmann::ordered_json problems =
        DescribeProblems(parsed.instance, parsed.names, findings, given.hospital_of);
    Print(R"({{"stable":{},"problems":{},"blocking":[)", findings.stable(), problems.dump());
    std::string_view separator;
    for (const BlockingOption blocking : findings.blocking) {
      Print("{}{}", std::exchange(separator, ","), BlockingOptionJson(parsed, blocking).dump());
    }
    Print("],\"unmatched\":{}}}\n", findings.unmatched);
  }

  void PrintWords(const ParsedInstance& parsed, const ParsedMatching& given,
                  const Findings& findings) const {
    const size_t problems = findings.unlisted.size() + findings.broken_quotas.size();
    WriteStyled(findings.stable() ? Style::kGood : Style::kBad,
                findings.stable() ? "stable" : "unstable");
    Print(" under {}: {}{}, {} of {} unmatched\n", WordFor(rule_),
          problems > 0 ? Counted(problems, "problem") + ", " : "",
          Counted(findings.blocking.size(), "blocking option"), Grouped(findings.unmatched),
          Counted(parsed.instance.num_students(), "student"));
    for (const std::string& line : DescribeFindings(parsed.instance, parsed.names, given.matching,
                                                    findings, given.hospital_of)) {
      Print("{}\n", line);
    }
  }

  InstanceInput input_;
  std::string matching_path_;
  Rule rule_ = Rule::kMm;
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
