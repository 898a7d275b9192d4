// Shrinking, with the solver's part played in Python: the work waits while its caller answers.
#include "matching/shrink.h"
#include "python/binding/binding.h"
#include "python/binding/job.h"

namespace twobody::python {
namespace {

// The work and its caller take turns with this.
struct ShrinkTable {
  Market question;
  Answer answer;
  absl::StatusOr<Shrunk> shrunk;
};

class ConsultedSolver final : public Solver {
 public:
  ConsultedSolver(Job::Caller& caller, ShrinkTable& table) : caller_(caller), table_(table) {}

  void Solve(const Question& question, Answer& answer) override {
    answer.outcome = Outcome::kTimeout;
    if (question.deadline.interrupted()) return;
    table_.question = MarketOf({question.instance, *question.names});
    if (caller_.Consult()) answer = table_.answer;
  }

 private:
  Job::Caller& caller_;
  ShrinkTable& table_;
};

class Shrinking {
 public:
  Shrinking(const Market& market, std::string_view rule, const OptionalWord& built_in,
            bool consults, double seconds)
      : job_([market, consults, table = table_,
              info = built_in ? Unwrap(FindSolver(*built_in)) : nullptr,
              settings = ShrinkSettings{.rule = TermFor<Rule>(rule), .seconds = seconds}](
                 Job::Caller& caller) mutable {
          std::unique_ptr<Solver> solver = info != nullptr ? info->make() : nullptr;
          if (consults) solver = std::make_unique<ConsultedSolver>(caller, *table);
          settings.solver = solver.get();
          settings.interrupt = caller.interrupt();
          table->shrunk = Shrink({market->instance, market->names}, settings);
        }) {}

  // The instance that the solver must answer next, or null at the end.
  Market NextQuestion() { return job_.Wait() ? nullptr : table_->question; }

  void Reply(std::string_view outcome, const ParsedMatching* given, std::string detail) {
    table_->answer = {.outcome = TermFor<Outcome>(outcome), .detail = std::move(detail)};
    if (given != nullptr) table_->answer.matching = given->matching;
    job_.Resume();
  }

  py::tuple Result() {
    const Shrunk shrunk = Unwrap(table_->shrunk);
    return py::make_tuple(MarketOf(shrunk.named), WordFor(shrunk.outcome), shrunk.minimal,
                          shrunk.trials, Text(shrunk.detail));
  }

  void Stop() { job_.Interrupt(); }

 private:
  std::shared_ptr<ShrinkTable> table_ = std::make_shared<ShrinkTable>();
  Job job_;
};

}  // namespace

void BindShrinking(py::module_& module) {
  py::class_<Shrinking>(module, "Shrinking")
      .def(py::init<Market, std::string_view, OptionalWord, bool, double>())
      .def("next_question", &Shrinking::NextQuestion)
      .def("reply", &Shrinking::Reply)
      .def("result", &Shrinking::Result)
      .def("stop", &Shrinking::Stop);
}

}  // namespace twobody::python
