#include "cli/instance/solver_choice.h"

#include <algorithm>
#include <utility>

#include "external/external_solver.h"

namespace twobody {

void SolverChoice::Declare(Flags& flags, std::string solver_help) {
  flags.Option("--solver", "SOLVER", name, std::move(solver_help)).choices = NamesIn(Solvers());
  flags.Option("--external", "NAME=COMMAND", externals,
               "Define a solver that runs your program; {} or {smpc} is the instance's file, and "
               "{stream} keeps the program running");
  flags.Option("--rule", "RULE", rule, "When a hospital accepts both partners (default: mm)");
}

absl::StatusOr<std::unique_ptr<Solver>> SolverChoice::Make() {
  TWOBODY_ASSIGN_OR_RETURN(const auto definitions, DefineExternals(externals));
  if (name.empty()) {
    if (definitions.empty()) return nullptr;
    if (definitions.size() > 1) {
      return BadInput("several solvers are defined. Name one with --solver.");
    }
    name = definitions[0].name;
  }
  std::vector<std::string> names = NamesIn(Solvers());
  for (const ExternalDefinition& definition : definitions) names.push_back(definition.name);
  TWOBODY_ASSIGN_OR_RETURN(
      const size_t place,
      Choose("solver", name, std::vector<std::string_view>(names.begin(), names.end())));
  if (place < Solvers().size()) return Solvers()[place].make();
  return MakeExternalSolver(definitions[place - Solvers().size()]);
}

}  // namespace twobody
