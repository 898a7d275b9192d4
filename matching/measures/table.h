// The rows of Measures(), each defined beside its code.
#pragma once

#include <memory>

#include "matching/measures/measure.h"

namespace twobody {

template <typename Derived>
std::unique_ptr<Measure> MakeMeasure() {
  return std::make_unique<Derived>();
}

extern const MeasureInfo kBlockingMeasure;
extern const MeasureInfo kExtraPostsMeasure;
extern const MeasureInfo kMatchingsMeasure;
extern const MeasureInfo kUnmatchedMeasure;
extern const MeasureInfo kStudentOptimalMeasure;

}  // namespace twobody
