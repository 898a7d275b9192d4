// Written piece by piece: a list of matchings may never end, and a large matching is far quicker
// to print than to build as a JSON value.
#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/frame/console.h"
#include "cli/instance/solve_output.h"
#include "matching/formats/json/json_tree.h"
#include "matching/formats/output/describe.h"

namespace twobody {
namespace {

class JsonSolveOutput final : public SolveOutput {
 public:
  explicit JsonSolveOutput(const NamedInstance& named) : named_(named) {}

  void PrintResult(const SolveResult& result) override {
    Print(R"({{"outcome":"{}","matching":)", WordFor(result.outcome));
    if (result.found) {
      const Findings& findings = result.found->findings;
      PrintMatching(result.found->matching);
      Print(R"(,"blocking":{},"unmatched":{})", findings.blocking.size(), findings.unmatched);
      if (!findings.stable()) {
        PrintMember("faults", DescribeFindings(named_.instance, named_.names,
                                               result.found->matching, findings));
      }
      if (result.outcome == Outcome::kTimeout) PrintMember("complete", false);
    } else {
      Write(R"(null,"blocking":null,"unmatched":null)");
    }
    if (result.steps != Answer::kNoSteps) PrintMember("steps", result.steps);
    if (!result.detail.empty()) PrintMember("detail", result.detail);
    if (result.trace != nullptr) PrintMember("trace", TraceJson(*result.trace));
    Write("}\n");
  }

  void PrintListed(uint64_t number, const CheckedMatching& found) override {
    Write(number == 1 ? R"({"matchings":[)" : ",");
    PrintMatching(found.matching);
  }

  void PrintEndOfList(Outcome outcome, uint64_t count, bool complete) override {
    Print("{}],\"outcome\":\"{}\",\"count\":{},\"complete\":{}}}\n",
          count == 0 ? R"({"matchings":[)" : "", WordFor(outcome), count, complete);
  }

 private:
  static void PrintMember(std::string_view key, const nlohmann::ordered_json& value) {
    Print(R"(,"{}":{})", key, value.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace));
  }

  void PrintMatching(const Matching& given) const {
    const auto& [instance, names] = named_;
    const Matching matching = ListedPart(instance, given);
    std::string json = "{";
    for (StudentId student = 0; student < 2 * instance.num_couples(); ++student) {
      if (SideOf(student) == 1 && instance.is_single(CoupleOf(student))) continue;
      if (student > 0) json += ',';
      AppendJsonString(json, names.students[student]);
      json += ':';
      if (const HospitalId h = HospitalOf(instance, matching, student); h != kNoHospital) {
        AppendJsonString(json, names.hospitals[h]);
      } else {
        json += "null";
      }
    }
    Write(json += '}');
  }

  nlohmann::ordered_json TraceJson(const PaperTrace& trace) const {
    auto rows = nlohmann::ordered_json::array();
    for (const TraceLine& line : TraceLines(trace, named_.instance, named_.names)) {
      if (line.iteration == 0) continue;
      rows.push_back({{"iteration", line.iteration},
                      {"step", line.step},
                      {"outcome", line.outcome},
                      {"couples", line.couples},
                      {"hospitals", line.hospitals}});
    }
    return rows;
  }

  const NamedInstance& named_;
};

}  // namespace

std::unique_ptr<SolveOutput> MakeJsonOutput(const NamedInstance& named) {
  return std::make_unique<JsonSolveOutput>(named);
}

}  // namespace twobody
