#include "matching/commands/check.h"

#include <utility>

#include "matching/commands/json_object.h"
#include "matching/explain/refusals.h"
#include "matching/formats/output/describe.h"
#include "matching/limits.h"
#include "matching/solvers/optima/variation.h"

namespace twobody {
namespace {

std::string BlockingOptionJson(const NamedInstance& named, BlockingOption blocking) {
  std::string students;
  std::string hospitals;
  for (int side = 0; side < (named.instance.is_single(blocking.couple) ? 1 : 2); ++side) {
    const char* const separator = side == 0 ? "" : ",";
    AppendJsonString(students += separator, named.names.students[StudentOf(blocking.couple, side)]);
    hospitals += separator;
    const HospitalId hospital = named.instance.option(blocking.option).hospital[side];
    if (hospital == kNoHospital) {
      hospitals += "null";
    } else {
      AppendJsonString(hospitals, named.names.hospitals[hospital]);
    }
  }
  return fmt::format(R"({{"students":[{}],"hospitals":[{}]}})", students, hospitals);
}

}  // namespace

absl::StatusOr<CheckResult> CheckMatching(const NamedInstance& named, const ParsedMatching& given,
                                          const CheckRequest& request) {
  CheckResult result = {request.rule};
  for (HospitalId h = 0; h < std::ssize(request.extra_posts); ++h) {
    const int32_t extra = request.extra_posts[h];
    if (extra < 0 || extra > kMaxQuota - named.instance.quota(h)) {
      return BadInput("--extra-posts: {} can get from 0 to {} more posts.",
                      named.names.hospitals[h], Grouped(kMaxQuota - named.instance.quota(h)));
    }
    result.extra_posts += extra;
  }
  if (result.extra_posts > 0) {
    result.changed = Varied(named.instance, {.extra_posts = request.extra_posts});
  }
  const Instance& market = result.market(named.instance);
  result.findings = Checker().Check(market, request.rule, given.matching);
  result.problems = DescribeProblems(market, named.names, result.findings, given.hospital_of);
  return result;
}

std::string CheckSummary(const NamedInstance& named, const CheckResult& result) {
  return fmt::format(
      " under {}{}: {}{}, {} of {} unmatched", WordFor(result.rule),
      result.extra_posts > 0 ? " with " + Counted(result.extra_posts, "extra post") : "",
      result.problems.empty() ? "" : Counted(result.problems.size(), "problem") + ", ",
      Counted(result.findings.blocking.size(), "blocking option"),
      Grouped(result.findings.unmatched), Counted(named.instance.num_students(), "student"));
}

std::vector<std::string> CheckDetails(const NamedInstance& named, const ParsedMatching& given,
                                      const CheckResult& result) {
  constexpr int64_t kMostTiesShown = 10;
  const Instance& market = result.market(named.instance);
  std::vector<std::string> lines = DescribeFindings(
      market, named.names, given.matching, result.findings, given.hospital_of, result.rule);
  if (!market.hospitals_have_ties() || !result.findings.valid()) return lines;
  const Refusals refusals(market, named.names, result.rule, given.matching);
  int64_t count = 0;
  for (CoupleId couple = 0; couple < market.num_couples(); ++couple) {
    const OptionId held = given.matching[couple];
    for (OptionId id = market.options_begin(couple),
                  end = PreferredEnd(market, given.matching, couple);
         id < end; ++id) {
      if (!refusals.OnlyByTie(id) || ++count > kMostTiesShown) continue;
      lines.push_back(fmt::format("tie: {}, but {}",
                                  DescribePreference(market, named.names, couple, id, held),
                                  refusals.Reason(id)));
    }
  }
  if (count > kMostTiesShown) {
    lines.push_back(fmt::format("tie: and {} that only a tie keeps from blocking",
                                Counted(count - kMostTiesShown, "more option")));
  }
  return lines;
}

void WriteCheckJson(const NamedInstance& named, const CheckResult& result,
                    absl::FunctionRef<void(std::string_view)> write) {
  JsonObjectText head;
  head.Plain("stable", result.findings.stable());
  head.Texts("problems", result.problems);
  std::string text = std::move(head).Close();
  text.back() = ',';
  write(text + R"("blocking":[)");
  const char* separator = "";
  for (const BlockingOption blocking : result.findings.blocking) {
    write(std::exchange(separator, ",") + BlockingOptionJson(named, blocking));
  }
  write(fmt::format("],\"unmatched\":{}}}\n", result.findings.unmatched));
}

}  // namespace twobody
