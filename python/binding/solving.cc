// The commands `solve` and `check`. Their results stay here, and Python asks for the parts it
// needs.
#include <vector>

#include "matching/commands/check.h"
#include "matching/commands/extra_posts.h"
#include "matching/commands/solve.h"
#include "matching/commands/solve_report.h"
#include "matching/formats/output/describe.h"
#include "python/binding/binding.h"
#include "python/binding/job.h"

namespace twobody::python {
namespace {

using SharedRequest = std::shared_ptr<SolveRequest>;

SharedRequest MakeSolveRequest(std::string_view rule, const OptionalWord& solver, bool trace,
                               bool all, std::optional<uint64_t> limit, bool largest,
                               OptionalWord max_blocking, OptionalWord extra_posts,
                               const OptionalWord& for_students, const OptionalWord& lottery,
                               std::optional<uint64_t> seed, OptionalWord proof, bool force) {
  if (solver) Require(FindSolver(*solver).status());
  const auto request = std::make_shared<SolveRequest>(SolveRequest{
      .rule = TermFor<Rule>(rule),
      .solver_name = solver.value_or(""),
      .trace = trace,
      .all = all,
      .limit = limit,
      .largest = largest,
      .max_blocking = std::move(max_blocking),
      .extra_posts = std::move(extra_posts),
      .for_students = TermIfGiven<ForStudents>(for_students),
      .lottery = {TermIfGiven<Lottery>(lottery), seed},
      .proof = std::move(proof),
      .force = force,
  });
  Require(request->Validate());
  return request;
}

struct Solved {
  // With the given names, which are in the instance's order.
  py::dict Dictionary(const Matching& matching, const py::tuple& students,
                      const py::tuple& hospitals) const {
    const Instance& instance = result.market(market->instance);
    const Matching on_lists = ListedPart(instance, matching);
    py::dict dictionary;
    size_t count = 0;
    for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
      for (int side = 0; side < (instance.is_single(couple) ? 1 : 2); ++side) {
        const HospitalId held = HospitalOf(instance, on_lists, StudentOf(couple, side));
        dictionary[students[count++]] =
            held == kNoHospital ? py::none() : py::object(hospitals[held]);
      }
    }
    return dictionary;
  }

  Market market;
  SolveResult result;
  std::vector<Matching> listed;
};

absl::StatusOr<Solved> RunSolveRequest(const Market& market, const SolveRequest& request,
                                       Deadline& deadline) {
  // A loop over small instances then reuses its buffers. A large one has a thread of its own.
  thread_local SolveRunner runner;
  Solved solved = {market};
  std::optional<SolveRequest> listing;
  if (request.all) {
    listing.emplace(request).on_matching = [&](const SolveResult& so_far) {
      solved.listed.push_back(*so_far.matching);
    };
  }
  TWOBODY_ASSIGN_OR_RETURN(solved.result, runner.Run(market->instance, &market->names,
                                                     listing ? *listing : request, deadline));
  return solved;
}

// The outcome, and the rest.
py::tuple SolveMarket(const Market& market, const SharedRequest& request, double seconds) {
  Solved solved = Unwrap(AwaitUnlessQuick(
      IsSmall(market->instance),
      [market, request](Deadline& deadline) { return RunSolveRequest(market, *request, deadline); },
      seconds));
  const std::string_view outcome = WordFor(solved.result.outcome);
  return py::make_tuple(outcome, std::move(solved));
}

// The JSON, the summary and the lines that follow it.
py::tuple CheckGivenMatching(const Market& market, const ParsedMatching& given,
                             std::string_view rule, std::string_view extra_posts) {
  const auto posts = ParseExtraPosts(market->names, extra_posts);
  Require(At("extra_posts", posts.status()));
  const CheckRequest request = {TermFor<Rule>(rule), *posts};
  struct Words {
    std::string json;
    std::string summary;
    std::vector<std::string> details;
  };
  const auto check = [market, given, request](Deadline&) -> absl::StatusOr<Words> {
    TWOBODY_ASSIGN_OR_RETURN(const CheckResult result, CheckMatching(*market, given, request));
    Words words = {"", CheckSummary(*market, result), CheckDetails(*market, given, result)};
    WriteCheckJson(*market, result, [&](std::string_view piece) { words.json += piece; });
    return words;
  };
  const Words words = Unwrap(AwaitUnlessQuick(IsSmall(market->instance), check));
  return py::make_tuple(Text(words.json), Text(words.summary), Texts(words.details));
}

}  // namespace

void BindSolving(py::module_& module) {
  py::class_<SolveRequest, SharedRequest>(module, "Request").def(py::init(&MakeSolveRequest));
  py::class_<Solved>(module, "Solved")
      .def("matching",
           [](const Solved& of, const py::tuple& students,
              const py::tuple& hospitals) -> py::object {
             if (!of.result.matching) return py::none();
             return of.Dictionary(*of.result.matching, students, hospitals);
           })
      .def("complete", [](const Solved& of) { return of.result.complete; })
      .def("count", [](const Solved& of) { return of.listed.size(); })
      .def("listed",
           [](const Solved& of, size_t i, const py::tuple& students, const py::tuple& hospitals) {
             return of.Dictionary(of.listed.at(i), students, hospitals);
           })
      .def("json", [](const Solved& of) { return Text(SolveJson(*of.market, of.result)); });
  module.def("solve", SolveMarket);
  module.def("check", CheckGivenMatching);
}

}  // namespace twobody::python
