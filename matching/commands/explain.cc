#include "matching/commands/explain.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include "matching/formats/output/describe.h"
#include "matching/shrink.h"
#include "matching/shrink/cuts.h"
#include "matching/solvers/auto.h"
#include "matching/solvers/optima/for_students.h"
#include "matching/solvers/optima/remedy_search.h"
#include "matching/solvers/optima/variation.h"

namespace twobody {
namespace {

absl::StatusOr<StudentId> FindStudentToExplain(const Names& names, std::string_view name) {
  NearestName nearest(name);
  for (StudentId student = 0; student < names.students.size() && !name.empty(); ++student) {
    if (names.students[student] == name) return student;
  }
  for (StudentId student = 0; student < names.students.size(); ++student) {
    if (!names.students[student].empty()) nearest.Offer(names.students[student]);
  }
  return BadInput("--student: there is no student '{}'.{}", name, nearest.Hint());
}

class Explainer {
 public:
  Explainer(const ParsedInstance& parsed, const ExplainRequest& request, Deadline& deadline)
      : parsed_(parsed),
        instance_(parsed.instance),
        request_(request),
        deadline_(deadline),
        end_(deadline.end()) {}

  absl::StatusOr<Explanation> Run() && {
    result_.rule = request_.rule;
    if (request_.student) {
      TWOBODY_ASSIGN_OR_RETURN(result_.student,
                               FindStudentToExplain(parsed_.names, *request_.student));
    }
    if (request_.matching != nullptr) {
      ExplainGiven(*request_.matching);
      return std::move(result_);
    }
    Tell("looking for a stable matching");
    result_.verdict = Decide(request_.rule, deadline_);
    if (result_.verdict == Verdict::kSolvable) ExplainBest();
    if (result_.verdict == Verdict::kUnsolvable) ExplainNone();
    if (rejected_) return InternalError("the checker rejected a matching behind the explanation.");
    return std::move(result_);
  }

 private:
  void Tell(std::string_view stage) const {
    if (request_.on_stage) request_.on_stage(stage);
  }

  // The deadline for the next of `searches` that are left.
  Deadline Share(std::string_view stage, int searches) {
    Tell(stage);
    Deadline share = deadline_;
    if (end_ == Deadline::Clock::time_point::max()) {
      constexpr double kOptionsPerSecond = 200'000;
      share.set_seconds(std::max(3.0, instance_.num_options() / kOptionsPerSecond));
      end_ = share.end();
    }
    const auto now = Deadline::Clock::now();
    share.set_end(now + (end_ - now) / searches);
    return share;
  }

  Verdict Decide(Rule rule, Deadline& deadline) {
    SolveAndCheck(solver_, {instance_, rule, deadline}, checker_, answer_);
    if (answer_.outcome == Outcome::kStable) return Verdict::kSolvable;
    if (answer_.outcome == Outcome::kNone) return Verdict::kUnsolvable;
    rejected_ = rejected_ || answer_.outcome == Outcome::kUnstable;
    result_.complete = false;
    return Verdict::kUnknown;
  }

  void Describe(const Matching& matching, std::span<const HospitalId> written = {}) {
    result_.findings = checker_.Check(instance_, request_.rule, matching);
    result_.outcome = result_.findings.stable() ? Outcome::kStable : Outcome::kUnstable;
    result_.faults = DescribeFindings(instance_, parsed_.names, matching, result_.findings, written,
                                      request_.rule);
    result_.matching = ListedPart(instance_, matching);
    result_.placements = PlacementsOf(parsed_, *result_.matching);
    if (!result_.student) return;
    result_.better_choices =
        BetterChoices(parsed_, request_.rule, *result_.matching, CoupleOf(*result_.student));
  }

  void ExplainGiven(const ParsedMatching& given) {
    result_.given = true;
    result_.given_hospitals = given.hospital_of;
    Describe(given.matching, given.hospital_of);
    result_.verdict = Verdict::kSolvable;
    if (result_.findings.stable()) return;
    Deadline share = Share("looking for a stable matching", 1);
    result_.verdict = Decide(request_.rule, share);
  }

  void ExplainBest() {
    Deadline share = Share("improving the matching for the students", 1);
    result_.complete =
        StudentsSearch().Run({instance_, request_.rule, share}, ForStudents::kBest,
                             /*compare=*/false, answer_.matching) == Outcome::kStable;
    Describe(answer_.matching);
    rejected_ = !result_.findings.stable();
  }

  void ExplainNone() {
    result_.outcome = Outcome::kNone;
    Impasse& impasse = result_.impasse.emplace();
    FindObstruction(Share("looking for the cause", 4), impasse);
    TryOtherRules(Share("trying the other rules", 3), impasse);
    impasse.extra_posts = Cheapest(Quantity::kExtraPosts, Share("counting extra posts", 2));
    impasse.fewest_blocking = Cheapest(Quantity::kBlocking, Share("counting blocking options", 1));
    impasse.blocking = checker_.Check(instance_, request_.rule, *impasse.fewest_blocking.matching);
  }

  void FindObstruction(Deadline share, Impasse& impasse) {
    absl::StatusOr<Shrunk> shrunk = Shrink(
        parsed_, {.rule = request_.rule, .interrupt = request_.interrupt, .end = share.end()});
    impasse.obstruction_is_minimal = shrunk.ok() && shrunk->minimal;
    if (!impasse.obstruction_is_minimal) result_.complete = false;
    if (!shrunk.ok()) return;
    impasse.obstruction = std::move(shrunk->named);
    if (impasse.obstruction_is_minimal) DropBystanders(*impasse.obstruction, share);
    impasse.circle = FindCircle(impasse.obstruction->instance, request_.rule);
  }

  // Shrinking keeps a single who only fills a post, unless the post goes at the same time.
  void DropBystanders(NamedInstance& small, Deadline& share) {
    for (CoupleId single = small.instance.num_couples() - 1; single >= 0; --single) {
      const Instance& instance = small.instance;
      if (single >= instance.num_couples() || !instance.is_single(single) ||
          instance.options(single).size() != 1)
        continue;
      const HospitalId hospital = instance.options(single)[0].hospital[0];
      if (instance.quota(hospital) < 2) continue;
      NamedInstance smaller = WithoutRange(WithQuota(small, hospital, instance.quota(hospital) - 1),
                                           CutKind::kCouples, single, single + 1);
      SolveAndCheck(solver_, {smaller.instance, request_.rule, share}, checker_, answer_);
      if (answer_.outcome == Outcome::kNone) small = std::move(smaller);
    }
  }

  // Without ties at hospitals, kpr+ is kpr.
  void TryOtherRules(Deadline share, Impasse& impasse) {
    const auto same = [&](Rule rule) {
      return rule == Rule::kKprPlus && !instance_.hospitals_have_ties() ? Rule::kKpr : rule;
    };
    Verdict verdict = Verdict::kUnknown;
    for (const Rule rule : kEveryRule) {
      if (same(rule) == same(request_.rule)) continue;
      if (same(rule) == rule) verdict = Decide(rule, share);
      if (verdict == Verdict::kSolvable) impasse.solvable_under.push_back(rule);
      if (verdict == Verdict::kUnknown) impasse.undecided_under.push_back(rule);
    }
  }

  Optimum Cheapest(Quantity kind, Deadline share) {
    RemedySearch search({instance_, request_.rule, share}, kind);
    search.Run();
    const auto [matching, cost] = search.Best();
    Optimum best = {cost == search.bound() ? Outcome::kStable : Outcome::kTimeout, matching};
    best.progress = {kind, cost, search.bound()};
    if (best.outcome == Outcome::kTimeout) result_.complete = false;
    if (kind == Quantity::kBlocking) {
      best.max_blocking = cost;
    } else {
      best.extra_posts = PostsLacking(instance_, matching);
    }
    const Component market = Whole(instance_, {.extra_posts = best.extra_posts});
    const Findings& findings = checker_.Check(market.instance, request_.rule, matching);
    rejected_ =
        rejected_ || !findings.valid() || std::ssize(findings.blocking) != best.max_blocking;
    return best;
  }

  const ParsedInstance& parsed_;
  const Instance& instance_;
  const ExplainRequest& request_;
  Deadline& deadline_;
  Deadline::Clock::time_point end_;  // Of the searches after the verdict.
  Explanation result_;
  bool rejected_ = false;
  AutoSolver solver_;
  Checker checker_;
  Answer answer_;
};

}  // namespace

absl::StatusOr<Explanation> Explain(const ParsedInstance& parsed, const ExplainRequest& request,
                                    Deadline& deadline) {
  if (request.interrupt != nullptr) deadline.set_interrupt(request.interrupt);
  return Explainer(parsed, request, deadline).Run();
}

}  // namespace twobody
