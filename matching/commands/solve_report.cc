#include "matching/commands/solve_report.h"

#include <array>
#include <numeric>
#include <utility>

#include "matching/commands/extra_posts.h"
#include "matching/commands/json_object.h"
#include "matching/formats/output/describe.h"

namespace twobody {
namespace {

std::string PaperTraceJson(const PaperTrace& trace, const Instance& instance, const Names& names) {
  std::string rows;
  for (const TraceLine& line : TraceLines(trace, instance, names)) {
    if (line.iteration == 0) continue;
    JsonObjectText row;
    row.Plain("iteration", line.iteration);
    row.Plain("step", line.step);
    row.Text("outcome", line.outcome);
    row.Texts("couples", line.couples);
    row.Texts("hospitals", line.hospitals);
    if (!rows.empty()) rows += ',';
    rows += std::move(row).Close();
  }
  return "[" + rows + "]";
}

void AddLotteryMembers(JsonObjectText& json, const LotteryChoice& choice) {
  if (!choice.lottery) return;
  json.Text("break_ties", WordFor(*choice.lottery));
  json.Plain("seed", choice.seed.value_or(0));
}

}  // namespace

std::string MatchingAsJson(const Instance& instance, const Names& names, const Matching& matching) {
  const Matching listed = ListedPart(instance, matching);
  JsonObjectText json;
  for (StudentId student = 0; student < 2 * instance.num_couples(); ++student) {
    if (SideOf(student) == 1 && instance.is_single(CoupleOf(student))) continue;
    if (const HospitalId h = HospitalOf(instance, listed, student); h != kNoHospital) {
      json.Text(names.students[student], names.hospitals[h]);
    } else {
      json.Raw(names.students[student], "null");
    }
  }
  return std::move(json).Close();
}

std::string SolveJson(const NamedInstance& named, const SolveResult& result) {
  const Instance& market = result.market(named.instance);
  JsonObjectText json;
  json.Text("outcome", WordFor(result.outcome));
  if (result.matching) {
    json.Raw("matching", MatchingAsJson(market, named.names, *result.matching));
    json.Plain("blocking", result.findings.blocking.size());
    json.Plain("unmatched", result.findings.unmatched);
    if (!result.findings.stable()) {
      json.Texts("faults", DescribeFindings(market, named.names, *result.matching, result.findings,
                                            {}, result.rule));
    }
  } else {
    for (const char* const key : {"matching", "blocking", "unmatched"}) json.Raw(key, "null");
  }
  if (result.extra_posts) json.Raw("extra_posts", PostsAsJson(named.names, *result.extra_posts));
  if (result.student_optimal) json.Plain("student_optimal", *result.student_optimal);
  if (!result.complete && (result.matching || result.progress)) json.Plain("complete", false);
  if (result.progress) {
    json.Plain("bound", result.progress->bound);
    json.Text("bound_of", WordFor(result.progress->quantity));
  }
  AddLotteryMembers(json, result.lottery);
  if (result.proof) json.Text("proof", *result.proof);
  if (result.steps != Answer::kNoSteps) json.Plain("steps", result.steps);
  if (!result.detail.empty()) json.Text("detail", result.detail);
  if (result.trace) json.Raw("trace", PaperTraceJson(*result.trace, market, named.names));
  return std::move(json).Close() + "\n";
}

std::string ListedJson(const NamedInstance& named, const SolveResult& so_far) {
  return (so_far.count == 1 ? R"({"matchings":[)" : ",") +
         MatchingAsJson(so_far.market(named.instance), named.names, *so_far.matching);
}

std::string EndOfListJson(const SolveResult& result) {
  JsonObjectText json;
  json.Text("outcome", WordFor(result.outcome));
  json.Plain("count", result.count);
  json.Plain("complete", result.complete);
  AddLotteryMembers(json, result.lottery);
  if (result.proof) json.Text("proof", *result.proof);
  if (!result.detail.empty()) json.Text("detail", result.detail);
  return fmt::format("{}],{}\n", result.count == 0 ? R"({"matchings":[)" : "",
                     std::move(json).Close().substr(1));
}

std::vector<std::string> SolveRemarks(const NamedInstance& named, const SolveResult& result) {
  std::vector<std::string> lines;
  if (!result.matching) return lines;
  if (result.outcome == Outcome::kTimeout) {
    lines.emplace_back("timeout: incomplete, this is the best matching found so far");
    if (result.progress) lines.push_back(DescribeProgress(*result.progress));
  } else if (result.outcome != Outcome::kStable) {
    lines.emplace_back(WordFor(result.outcome));
  }
  if (result.extra_posts) {
    const int32_t posts = std::reduce(result.extra_posts->begin(), result.extra_posts->end());
    lines.push_back(posts == 0 ? "stable with no extra post"
                               : fmt::format("stable with {}: {}", Counted(posts, "extra post"),
                                             PostsAsFlag(named.names, *result.extra_posts)));
  }
  if (result.student_optimal) {
    lines.emplace_back(
        *result.student_optimal
            ? "no couple or single does better in any stable matching"
            : "some do better in another stable matching, but only if others do worse");
  }
  return lines;
}

std::string DescribeProgress(const Progress& progress) {
  constexpr std::array<std::string_view, 3> kNouns = {"blocking option", "unmatched student",
                                                      "extra post"};
  const std::string_view noun = kNouns[static_cast<size_t>(progress.quantity)];
  if (!progress.best) {
    return fmt::format("no matching yet; the proven bound is {}", Counted(progress.bound, noun));
  }
  return fmt::format("the best so far has {}; the proven bound is {}",
                     Counted(*progress.best, noun), Grouped(progress.bound));
}

}  // namespace twobody
