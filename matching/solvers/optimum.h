// Matchings that are best in some way: the fewest blocking options, extra posts or unmatched
// students, or best for the students. An answer that is not a timeout is proven, and a timeout
// comes with the best matching so far and a bound. The searches are in optima/.
#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <optional>
#include <string_view>
#include <vector>

#include "matching/solvers/optima/progress.h"
#include "matching/solvers/solver.h"

namespace twobody {

// No other stable matching is better (or worse) for some couple or single, and the reverse for
// none.
enum class ForStudents : uint8_t { kBest, kWorst };

template <>
struct Vocabulary<ForStudents> {
  static constexpr std::string_view kWhat = "aim";
  static constexpr std::array<std::string_view, 2> kWords = {"best", "worst"};
};

struct Goal {
  static constexpr int32_t kNoLimit = std::numeric_limits<int32_t>::max();

  int32_t max_blocking = 0;
  // Within that limit, as few blocking options as possible.
  bool fewest_blocking = false;
  // And then as few unmatched students.
  bool largest = false;

  // These two go with each other, but with none of the above, and not with Enumerate.
  // The matching is stable once posts are added, and as few as possible.
  bool fewest_extra_posts = false;
  std::optional<ForStudents> for_students;
};

struct Optimum {
  // kStable if `matching` meets the goal, blocking options or not; else kNone or kTimeout.
  Outcome outcome = Outcome::kTimeout;
  // After a timeout, the best that was found, if any.
  std::optional<Matching> matching;
  // The matching has no more blocking options than this. Exact for a met goal of fewest_blocking.
  int32_t max_blocking = 0;
  // By hospital, with a matching for fewest_extra_posts.
  std::vector<int32_t> extra_posts;
  // For a met goal of ForStudents::kBest: whether the matching is at least as good, for each couple
  // and single, as every stable matching.
  std::optional<bool> student_optimal;
  // After a timeout: how far the search had come with the number that it was minimising, if any.
  std::optional<Progress> progress;
};

Optimum FindOptimum(const Question& question, const Goal& goal);
Optimum FindOptimum(const Question& question, const Goal& goal, const ProgressListener& listener);

}  // namespace twobody
