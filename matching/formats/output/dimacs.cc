#include "matching/formats/output/dimacs.h"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "matching/formats/output/describe.h"
#include "matching/solvers/sat/encoding.h"

namespace twobody {

std::string DimacsText(const Instance& instance, const Names& names, Rule rule) {
  Deadline never;
  Formula formula(never);
  const Encoding encoding = Encode(instance, rule, {}, formula);
  std::string text = fmt::format(
      "c Satisfiable exactly when a matching is stable under the rule {}.\n"
      "c These variables say who holds which option:\n",
      WordFor(rule));
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    for (OptionId id = instance.options_begin(couple); id < instance.options_end(couple); ++id) {
      text +=
          fmt::format("c {} {}: {}\n", encoding.holds[id], DescribeCouple(instance, names, couple),
                      DescribeOption(instance, names, couple, id));
    }
  }
  const std::vector<Literal> clauses = formula.TakeClauses();
  text += fmt::format("p cnf {} {}\n", formula.num_variables(), std::ranges::count(clauses, 0));
  AppendLiterals(clauses, text);
  return text;
}

}  // namespace twobody
