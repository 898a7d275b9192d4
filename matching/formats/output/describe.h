// Couples, options and the checker's findings, in words.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "matching/checker.h"
#include "matching/instance.h"
#include "matching/names.h"

namespace twobody {

// "s1 s2", or "s3" for a single.
std::string DescribeCouple(const Instance& instance, const Names& names, CoupleId couple);
// "(h1,-)", or "h1" for a single. kNoOption is "(-,-)" or "-".
std::string DescribeOption(const Instance& instance, const Names& names, CoupleId couple,
                           OptionId option);
// "s1 prefers h1 to h2".
std::string DescribePreference(const Instance& instance, const Names& names, CoupleId couple,
                               OptionId wanted, OptionId held);

// A line for each unlisted option, then for each broken quota. `written` is
// ParsedMatching::hospital_of, where there is one, so that unlisted options can be named.
std::vector<std::string> DescribeProblems(const Instance& instance, const Names& names,
                                          const Findings& findings,
                                          std::span<const HospitalId> written = {});

// The problems, then a line for each blocking option that says why each side wants it.
std::vector<std::string> DescribeFindings(const Instance& instance, const Names& names,
                                          const Matching& matching, const Findings& findings,
                                          std::span<const HospitalId> written = {},
                                          Rule rule = Rule::kMm);

// The matching as the checker sees it: whoever has no listed option is unmatched.
Matching ListedPart(const Instance& instance, Matching matching);

}  // namespace twobody
