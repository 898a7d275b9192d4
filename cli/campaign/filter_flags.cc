#include "cli/campaign/filter_flags.h"

#include "matching/solvers/solver.h"
#include "proto/terms.h"

namespace twobody {

void FilterFlags::Declare(Flags& flags) {
  flags.Option("--campaign", "NAME", campaign, "Only results of this campaign").names_campaign =
      true;
  flags.Option("--rule", "RULE", rule, "Only results under this rule");
  flags.Option("--verdict", "V", verdict, "Only results with this verdict");
  flags
      .Option("--missed-by", "SOLVER", missed_by,
              "Only what this solver missed; repeat for what all missed")
      .suggestions = NamesIn(Solvers());
  flags.Option("--outcome", "O", outcome,
               "Only where a solver, or the --missed-by one, had this outcome");
  flags.Option("--shape", "SHAPE", shape, "Only acceptability graphs of this shape");
  flags.Option("--max-couples", "N", max_couples,
               "At most this many couples; singles do not count");
  flags.Option("--max-hospitals", "N", max_hospitals, "At most this many hospitals");
  flags.Option("--where", "CONDITION", where,
               "Only results whose measure passes this, such as 'blocking>=2'; repeat for more");
  flags.Option("--limit", "N", limit, "Only the N smallest");
}

v1::QueryRequest FilterFlags::Request() const {
  v1::QueryRequest request;
  v1::Filter& filter = *request.mutable_filter();
  if (campaign) filter.set_campaign(Printable(*campaign));
  if (rule) filter.set_rule(ToWire(*rule));
  if (verdict) filter.set_verdict(ToWire(*verdict));
  for (const std::string& solver : missed_by) filter.add_missed_by(Printable(solver));
  if (outcome) filter.set_outcome(ToWire(*outcome));
  if (shape) filter.set_shape(ToWire(*shape));
  if (max_couples) filter.set_max_couples(*max_couples);
  if (max_hospitals) filter.set_max_hospitals(*max_hospitals);
  for (const std::string& condition : where) filter.add_where(Printable(condition));
  if (limit) request.set_limit(*limit);
  return request;
}

}  // namespace twobody
