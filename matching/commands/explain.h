// All that the command `explain` finds out. matching/explain/report.h writes it up.
#pragma once

#include <atomic>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "matching/base/deadline.h"
#include "matching/base/status.h"
#include "matching/checker.h"
#include "matching/explain/circle.h"
#include "matching/explain/placements.h"
#include "matching/formats/types.h"
#include "matching/solvers/optimum.h"

namespace twobody {

struct ExplainRequest {
  Rule rule = Rule::kMm;
  const ParsedMatching* matching = nullptr;        // If null, the students' best is explained.
  std::optional<std::string> student;              // A name.
  const std::atomic<int>* interrupt = nullptr;     // As for a Deadline, for all the searches.
  std::function<void(std::string_view)> on_stage;  // Is told what is being done. May be empty.
};

// Why an instance has no stable matching, and what would help.
struct Impasse {
  // A small part of the instance that has none either, unless time ran out first.
  std::optional<NamedInstance> obstruction;
  bool obstruction_is_minimal = false;
  std::vector<CircleMove> circle;  // Of the obstruction.
  // Each has a checked matching and `progress`. Its outcome is kTimeout if it is not proven best.
  Optimum extra_posts;
  Optimum fewest_blocking;
  Findings blocking;  // Of the latter.
  // Of the other rules.
  std::vector<Rule> solvable_under;
  std::vector<Rule> undecided_under;
};

struct Explanation {
  Rule rule = Rule::kMm;
  // kStable or kUnstable with a matching, kNone with an impasse, and kTimeout with neither.
  Outcome outcome = Outcome::kTimeout;
  Verdict verdict = Verdict::kUnknown;
  bool complete = true;  // False if some search was cut short.

  std::optional<Matching> matching;         // Only listed options.
  bool given = false;                       // It came with the request.
  std::vector<HospitalId> given_hospitals;  // Then by StudentId, whether listed or not.
  Findings findings;
  std::vector<std::string> faults;  // The findings in words.
  Placements placements;
  std::optional<StudentId> student;
  std::vector<BetterChoice> better_choices;  // Of that student, with a matching.

  std::optional<Impasse> impasse;
};

// Read `parsed` with ReadOptions::written_places. Deciding whether there is a stable matching may
// take until the deadline. The further searches share what is left, or, if the deadline has no end,
// three seconds (more beyond a national market's size).
absl::StatusOr<Explanation> Explain(const ParsedInstance& parsed, const ExplainRequest& request,
                                    Deadline& deadline);

}  // namespace twobody
