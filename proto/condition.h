// Tests on one measure of an instance, as `--keep-if` and `--where` take them: "blocking>=2".
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "matching/base/status.h"
#include "proto/campaign.pb.h"

namespace twobody {

class Condition {
 public:
  // A measure's name; one of =, !=, <, <=, > and >=; and a whole number. After = or != may also
  // stand "none", for an instance without a value, or "undecided".
  static absl::StatusOr<Condition> Parse(std::string_view text);

  const std::string& measure() const { return measure_; }
  // Two texts that mean the same give the same.
  std::string ToString() const;
  // Only a value passes a comparison with a number, and an undecided measure only "=undecided".
  bool Passes(const v1::Measurement& measurement) const;

 private:
  enum class Operand : uint8_t { kNumber, kNone, kUndecided };

  std::string measure_;
  size_t relation_ = 0;  // A row of the table in condition.cc.
  Operand operand_ = Operand::kNumber;
  uint64_t number_ = 0;
};

}  // namespace twobody
