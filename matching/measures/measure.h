// Numbers that a campaign computes for each instance. Each is an exact function of the instance and
// the rule, and every matching behind a value has passed the checker.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string_view>

#include "matching/base/status.h"
#include "matching/checker.h"
#include "matching/solvers/solver.h"

namespace twobody {

// What has been found out about the instance already, under the same rule.
struct Known {
  Verdict verdict = Verdict::kUnknown;
  const Matching* stable = nullptr;  // Required with kSolvable. It has passed the checker.
};

struct Measured {
  enum class State : uint8_t {
    kValue,
    kHasNone,    // The measure is not defined for this instance.
    kUndecided,  // The deadline passed, or the verdict is unknown.
  };

  static Measured Of(int64_t value) { return {State::kValue, value}; }
  static Measured HasNone() { return {State::kHasNone}; }
  static Measured Undecided() { return {State::kUndecided}; }
  bool operator==(const Measured&) const = default;

  State state = State::kUndecided;
  int64_t value = 0;  // With kValue. Never negative.
};

// Keeps its buffers between calls, so each thread needs its own.
class Measure {
 public:
  virtual ~Measure() = default;

  // Fails only with an InternalError, if the checker rejects a matching behind the value.
  absl::StatusOr<Measured> Compute(const Question& question, const Known& known);

 protected:
  // Makes Compute fail unless this is a matching with exactly that many blocking options.
  const Findings& Confirm(const Question& question, const Matching& matching, int32_t blocking = 0);

 private:
  virtual Measured OfSolvable(const Question& question, const Matching& stable) = 0;
  virtual Measured OfUnsolvable(const Question& question) = 0;

  Checker checker_;
  bool rejected_ = false;
};

struct MeasureInfo {
  std::string_view name;
  std::string_view summary;
  // Its values are 1 for yes and 0 for no, so its mean is a share.
  bool yes_or_no;
  std::unique_ptr<Measure> (*make)();
  std::optional<uint32_t> cap;  // Where it stops counting, if it does.
};

std::span<const MeasureInfo> Measures();
absl::StatusOr<const MeasureInfo*> FindMeasure(std::string_view name);

}  // namespace twobody
