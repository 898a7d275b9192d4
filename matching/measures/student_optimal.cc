#include "matching/measures/table.h"
#include "matching/solvers/optima/for_students.h"

namespace twobody {
namespace {

class StudentOptimalMeasure final : public Measure {
  Measured OfSolvable(const Question& question, const Matching& stable) override {
    matching_ = stable;
    search_.Run(question, ForStudents::kBest, /*compare=*/true, matching_);
    if (!search_.student_optimal()) return Measured::Undecided();
    Confirm(question, matching_);
    return Measured::Of(*search_.student_optimal() ? 1 : 0);
  }

  Measured OfUnsolvable(const Question& /*question*/) override { return Measured::HasNone(); }

  StudentsSearch search_;
  Matching matching_;
};

}  // namespace

const MeasureInfo kStudentOptimalMeasure = {.name = "student-optimal",
                                            .summary =
                                                "Whether a solvable instance has a stable matching "
                                                "that is best for every couple and single",
                                            .yes_or_no = true,
                                            .make = MakeMeasure<StudentOptimalMeasure>};

}  // namespace twobody
