#include "matching/solvers/optima/remedy.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "matching/checker.h"
#include "matching/solvers/exact.h"
#include "matching/solvers/optima/excuse_search.h"
#include "matching/solvers/optima/restless_walk.h"
#include "matching/solvers/optima/variation.h"

namespace twobody {
namespace {

// Each hospital gets `cost` more posts, with a filler in each. A filler who is left out blocks, and
// leaves an extra post to the others.
Outcome FindExtraPosts(const Question& question, int32_t cost, Matching& matching,
                       std::function<bool(int64_t)> interlude) {
  const Instance& instance = question.instance;
  std::vector<int32_t> extra(instance.num_hospitals());
  for (HospitalId h = 0; h < instance.num_hospitals(); ++h) {
    extra[h] = std::clamp<int64_t>(std::ssize(instance.list(h)) - instance.quota(h), 0, cost);
  }
  const Instance filled = Varied(instance, {.extra_posts = extra, .fillers = true});
  std::vector<uint8_t> fillers(instance.num_options(), 0);
  fillers.resize(filled.num_options(), 1);
  const Outcome outcome = FindExcused({filled, question.rule, question.deadline},
                                      {cost, fillers, std::move(interlude)}, matching);
  matching.resize(instance.num_couples());
  return outcome;
}

// What MendObstructions has changed so far.
struct Mends {
  std::vector<OptionId> deleted;
  std::vector<int32_t> extra_posts;
};

// `part` is a part of the instance that the mends apply to. Says kNone if it needed a mend.
Outcome SolveOrMend(const Question& question, Quantity kind, const Component& part,
                    ExactSolver& exact, Matching& whole, Mends& mends) {
  const Question about_part = {part.instance, question.rule, question.deadline};
  Matching found;
  Outcome outcome = exact.SolveComponent(about_part, found);
  if (outcome == Outcome::kStable) part.Lift(found, whole);
  if (outcome != Outcome::kNone) return outcome;
  for (int32_t cost = 1; outcome == Outcome::kNone; ++cost) {
    outcome = FindRemedy(about_part, kind, cost, found);
  }
  if (outcome == Outcome::kTimeout) return outcome;
  if (kind == Quantity::kBlocking) {
    Checker checker;
    for (const auto [couple, id] : checker.Check(part.instance, question.rule, found).blocking) {
      mends.deleted.push_back(part.options[id]);
    }
  } else {
    const std::vector<int32_t> lacking = PostsLacking(part.instance, found);
    for (size_t h = 0; h < lacking.size(); ++h) mends.extra_posts[part.hospitals[h]] += lacking[h];
  }
  return Outcome::kNone;
}

}  // namespace

std::vector<int32_t> PostsLacking(const Instance& instance, const Matching& matching) {
  std::vector<int32_t> lacking(instance.num_hospitals());
  for (StudentId student = 0; student < 2 * instance.num_couples(); ++student) {
    if (const HospitalId h = HospitalOf(instance, matching, student); h != kNoHospital)
      ++lacking[h];
  }
  for (HospitalId h = 0; h < instance.num_hospitals(); ++h) {
    lacking[h] = std::max(0, lacking[h] - instance.quota(h));
  }
  return lacking;
}

bool OfferRemedy(const Question& question, Quantity kind, const Matching& matching,
                 std::optional<Remedy>& best) {
  if (std::ssize(matching) != question.instance.num_couples()) return false;
  const int32_t limit = best ? best->cost : INT32_MAX;
  Checker checker;
  int32_t cost = 0;
  if (kind == Quantity::kBlocking) {
    const Findings& findings = checker.Check(question.instance, question.rule, matching);
    cost = static_cast<int32_t>(findings.blocking.size());
    if (cost >= limit || !findings.valid()) return false;
  } else {
    const std::vector<int32_t> extra = PostsLacking(question.instance, matching);
    cost = std::reduce(extra.begin(), extra.end());
    if (cost >= limit) return false;
    const Instance enlarged = Varied(question.instance, {.extra_posts = extra});
    if (!checker.Check(enlarged, question.rule, matching).stable()) return false;
  }
  best = {matching, cost};
  return true;
}

Remedy AnyRemedy(const Question& question, Quantity kind) {
  const Instance& instance = question.instance;
  Deadline moment;
  moment.set_seconds(0.25);
  RestlessWalk walk(instance, kind);
  walk.Run(100 * int64_t{instance.num_options()}, 1, moment);
  std::optional<Remedy> best;
  if (OfferRemedy(question, kind, walk.best(), best)) return *best;
  // Nobody is placed, or everybody has a first choice.
  Matching last_resort(instance.num_couples(), kNoOption);
  for (CoupleId c = 0; c < instance.num_couples() && kind == Quantity::kExtraPosts; ++c) {
    if (!instance.options(c).empty()) last_resort[c] = instance.options_begin(c);
  }
  OfferRemedy(question, kind, last_resort, best);
  return best.value();
}

Outcome FindRemedy(const Question& question, Quantity kind, int32_t cost, Matching& matching,
                   std::function<bool(int64_t)> interlude) {
  return kind == Quantity::kBlocking
             ? FindExcused(question, {cost, {}, std::move(interlude)}, matching)
             : FindExtraPosts(question, cost, matching, std::move(interlude));
}

Outcome MendObstructions(const Question& question, Quantity kind, int32_t most_options,
                         Matching& matching) {
  Mends mends = {{}, std::vector<int32_t>(question.instance.num_hospitals())};
  matching.resize(question.instance.num_couples());
  Reductions reductions;
  Components components;
  ExactSolver exact;
  for (bool mended = true; std::exchange(mended, false);) {
    std::ranges::sort(mends.deleted);
    const Component changed = Whole(question.instance, {mends.deleted, mends.extra_posts});
    if (!reductions.Run(changed.instance, question.deadline)) return Outcome::kTimeout;
    components.Split(changed.instance, reductions);
    Matching decided;
    components.MatchDecided(decided);
    changed.Lift(decided, matching);
    // The largest comes first, so that giving up wastes nothing.
    for (int32_t index = components.size() - 1; index >= 0; --index) {
      Component part = components.Extract(index);
      if (part.instance.num_options() > most_options) return Outcome::kGaveUp;
      Rebase(part, changed);
      const Outcome outcome = SolveOrMend(question, kind, part, exact, matching, mends);
      if (outcome == Outcome::kTimeout) return outcome;
      mended = mended || outcome == Outcome::kNone;
    }
  }
  return Outcome::kStable;
}

}  // namespace twobody
