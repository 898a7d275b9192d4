#include "matching/measures/measure.h"

#include <algorithm>
#include <array>
#include <vector>

#include "matching/base/words.h"
#include "matching/measures/table.h"

namespace twobody {

absl::StatusOr<Measured> Measure::Compute(const Question& question, const Known& known) {
  if (known.verdict == Verdict::kUnknown) return Measured::Undecided();
  rejected_ = false;
  const Measured measured = known.verdict == Verdict::kSolvable
                                ? OfSolvable(question, *known.stable)
                                : OfUnsolvable(question);
  if (rejected_) return InternalError("the checker rejected a matching behind a measure.");
  return measured;
}

const Findings& Measure::Confirm(const Question& question, const Matching& matching,
                                 int32_t blocking) {
  const Findings& findings = checker_.Check(question.instance, question.rule, matching);
  if (!findings.valid() || std::ssize(findings.blocking) != blocking) rejected_ = true;
  return findings;
}

std::span<const MeasureInfo> Measures() {
  static const std::array table = {kBlockingMeasure, kExtraPostsMeasure, kMatchingsMeasure,
                                   kUnmatchedMeasure, kStudentOptimalMeasure};
  return table;
}

absl::StatusOr<const MeasureInfo*> FindMeasure(std::string_view name) {
  std::vector<std::string_view> names(Measures().size());
  std::ranges::transform(Measures(), names.begin(), &MeasureInfo::name);
  TWOBODY_ASSIGN_OR_RETURN(const int place, Choose("measure", name, names));
  return &Measures()[place];
}

}  // namespace twobody
