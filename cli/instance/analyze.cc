#include <fmt/format.h>

#include "cli/frame/command.h"
#include "cli/frame/console.h"
#include "cli/instance/instance_input.h"
#include "matching/analysis.h"
#include "matching/analysis/description.h"
#include "matching/identity.h"

namespace twobody {
namespace {

std::string CycleInWords(std::vector<std::string> names) {
  constexpr size_t kMostShown = 24;
  if (names.empty()) return "none";
  const std::string length = Counted(names.size(), "node");
  if (names.size() > kMostShown) {
    names.resize(kMostShown);
    names.emplace_back("... (--json lists them all)");
  }
  return fmt::format("{}, with no chord: {}", length, fmt::join(names, " - "));
}

std::string PurgingInWords(const PurgeReport& purged) {
  std::vector<std::string> parts;
  const auto note = [&](const Dropped& dropped, std::string_view one, std::string_view many) {
    if (dropped.count > 0) parts.push_back(Counted(dropped.count, one, many));
  };
  note(purged.unreturned_options, "option that a hospital does not return",
       "options that a hospital does not return");
  note(purged.unreturned_entries, "hospital's entry that no option returns",
       "hospitals' entries that no option returns");
  note(purged.repeated_options, "repeated option", "repeated options");
  note(purged.repeated_entries, "repeated entry", "repeated entries");
  return parts.empty() ? "nothing" : fmt::format("{}", fmt::join(parts, ", "));
}

// Breaks lines at spaces.
std::string WrappedConclusion(std::string_view text) {
  constexpr size_t kWidth = 80;
  std::string lines(text);
  for (size_t begin = 0; lines.size() - begin > kWidth; ++begin) {
    begin = lines.rfind(' ', begin + kWidth);
    lines[begin] = '\n';
  }
  return lines;
}

void PrintAnalysisInWords(const ParsedInstance& parsed) {
  const Instance& instance = parsed.instance;
  const Analysis analysis = Analyze(instance);
  Identifier identifier;
  const Identity& identity = identifier.Identify(instance);
  const auto line = [](std::string_view label, std::string_view text) {
    WriteStyled(Style::kBold, fmt::format("{:12}", label));
    Print("{}\n", text);
  };
  line("id", identity.id.ToHex());
  if (!identity.settled) {
    line("", "The ties are so regular that the same instance, written in another");
    line("", "order, may have another id.");
  }
  line("students", fmt::format("{}: {} and {}", Grouped(instance.num_students()),
                               Counted(instance.num_couples() - instance.num_singles(), "couple"),
                               Counted(instance.num_singles(), "single")));
  line("hospitals",
       fmt::format("{}, with {}; the largest quota is {}", Grouped(instance.num_hospitals()),
                   Counted(analysis.posts, "post"), Grouped(analysis.largest_quota)));
  line("lists", fmt::format("{}, and {} at hospitals", Counted(instance.num_options(), "option"),
                            Counted(instance.num_entries(), "entry", "entries")));
  if (instance.has_ties()) {
    line("ties", Counted(instance.CountTies(), "group of two or more", "groups of two or more"));
  }
  line("purged", PurgingInWords(parsed.purged));
  line("graph", fmt::format("{}, with {} and {}", WordFor(analysis.shape()),
                            Counted(analysis.graph.num_nodes(), "node"),
                            Counted(analysis.graph.num_edges(), "edge")));
  line("components",
       analysis.components <= 1
           ? Grouped(analysis.components)
           : fmt::format("{}: the largest has {}, and {} alone", Grouped(analysis.components),
                         Counted(analysis.largest_component, "node"),
                         Counted(analysis.isolated_nodes, "node stands", "nodes stand")));
  line("cycle", CycleInWords(NamesRoundCycle(parsed, analysis)));
  const ConclusionInfo conclusion = Explain(analysis.conclusion);
  std::string text(conclusion.explanation);
  if (instance.has_ties() && conclusion.guarantees_solvable) {
    text +=
        " The ties do not change this: here, a matching that is stable once they are broken is "
        "also stable with them.";
  }
  Print("\n{}\n", WrappedConclusion(text));
}

class AnalyzeCommand : public Command {
 public:
  void Declare(Flags& flags) override {
    input_.Declare(flags);
    flags.Switch("--json", json_, "Print one JSON object");
  }

  absl::StatusOr<Exit> Run() override {
    TWOBODY_ASSIGN_OR_RETURN(const ParsedInstance parsed, input_.Read());
    if (json_) {
      Print("{}\n", AnalysisAsJson(parsed, parsed.purged));
    } else {
      PrintAnalysisInWords(parsed);
    }
    return Exit::kYes;
  }

 private:
  InstanceInput input_;
  bool json_ = false;
};

const bool kAnalyzeRegistered = Register<AnalyzeCommand>({
    .name = "analyze",
    .topic = Topic::kInstances,
    .place = 3,
    .summary = "Describe an instance and its graph, and say what follows from them",
    .example = "twobody analyze market.txt\n"
               "twobody generate cycle:kinds=PPF | twobody analyze - --json",
});

}  // namespace
}  // namespace twobody
