// The command `explain`.
#include "matching/commands/explain.h"
#include "matching/explain/report.h"
#include "python/binding/binding.h"
#include "python/binding/job.h"

namespace twobody::python {
namespace {

struct Explained {
  Market market;
  Explanation explanation;
};
using SharedExplained = std::shared_ptr<Explained>;

SharedExplained ExplainMarket(const Market& market, const ParsedMatching* given,
                              std::string_view rule_word, const OptionalWord& student,
                              double seconds) {
  const auto result = std::make_shared<absl::StatusOr<Explanation>>();
  Job([=, matching = given != nullptr ? std::optional(*given) : std::nullopt,
       rule = TermFor<Rule>(rule_word)](Job::Caller& caller) {
    Deadline deadline;
    deadline.set_seconds(seconds);
    *result = Explain(*market, {rule, matching ? &*matching : nullptr, student, caller.interrupt()},
                      deadline);
  }).Wait();
  return std::make_shared<Explained>(Explained{market, Unwrap(std::move(*result))});
}

Market ObstructionOf(const SharedExplained& of) {
  const std::optional<Impasse>& impasse = of->explanation.impasse;
  return impasse && impasse->obstruction ? MarketOf(*impasse->obstruction) : nullptr;
}

// Its picture may take a while to lay out.
py::str PageOfExplained(const SharedExplained& of) {
  return Text(Await([of](Deadline&) { return ExplanationPage(*of->market, of->explanation); }));
}

}  // namespace

void BindExplaining(py::module_& module) {
  py::class_<Explained, SharedExplained>(module, "Explained")
      .def("json",
           [](const Explained& of) { return Text(ExplanationJson(*of.market, of.explanation)); })
      .def("text",
           [](const Explained& of, size_t most_rows) {
             return Text(ExplanationText(*of.market, of.explanation, most_rows));
           })
      .def("page", PageOfExplained)
      .def("obstruction", ObstructionOf);
  module.def("explain", ExplainMarket);
}

}  // namespace twobody::python
