// The result of `solve` as JSON, and the words that go with its matching. `named` is the instance
// that was given to SolveRunner::Run.
#pragma once

#include <string>
#include <vector>

#include "matching/commands/solve.h"
#include "matching/names.h"

namespace twobody {

// {"s1":"h2","s4":null}
std::string MatchingAsJson(const Instance& instance, const Names& names, const Matching& matching);

// One line.
std::string SolveJson(const NamedInstance& named, const SolveResult& result);
// With `all`, the line is what the first gives for each matching, and then the end.
std::string ListedJson(const NamedInstance& named, const SolveResult& so_far);
std::string EndOfListJson(const SolveResult& result);

// What a reader must know before the matching or the outcome, a line each.
std::vector<std::string> SolveRemarks(const NamedInstance& named, const SolveResult& result);

// "the best so far has 2 blocking options; the proven bound is 1"
std::string DescribeProgress(const Progress& progress);

}  // namespace twobody
