// All that the command `check` does between reading its files and printing.
#pragma once

#include <absl/functional/function_ref.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "matching/base/status.h"
#include "matching/checker.h"
#include "matching/formats/types.h"
#include "matching/names.h"

namespace twobody {

struct CheckRequest {
  Rule rule = Rule::kMm;
  std::vector<int32_t> extra_posts;  // By hospital, or empty. See ParseExtraPosts.
};

struct CheckResult {
  const Instance& market(const Instance& given) const { return changed ? *changed : given; }

  Rule rule = Rule::kMm;
  Findings findings;
  std::vector<std::string> problems;  // In words: what makes it no matching at all.
  std::optional<Instance> changed;    // The instance with its extra posts.
  int64_t extra_posts = 0;            // In all.
};

absl::StatusOr<CheckResult> CheckMatching(const NamedInstance& named, const ParsedMatching& given,
                                          const CheckRequest& request);

// What follows the word "stable" or "unstable": " under mm: 0 blocking options, ...".
std::string CheckSummary(const NamedInstance& named, const CheckResult& result);
// A line for each problem and blocking option, and for the first few options that only a tie keeps
// from blocking.
std::vector<std::string> CheckDetails(const NamedInstance& named, const ParsedMatching& given,
                                      const CheckResult& result);
// One line, in pieces, because there may be millions of blocking options.
void WriteCheckJson(const NamedInstance& named, const CheckResult& result,
                    absl::FunctionRef<void(std::string_view)> write);

}  // namespace twobody
