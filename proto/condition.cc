#include "proto/condition.h"

#include <algorithm>
#include <array>

#include "matching/base/words.h"
#include "matching/measures/measure.h"

namespace twobody {
namespace {

// Which outcomes of comparing the measure with the operand pass.
struct Relation {
  std::string_view sign;
  bool less;
  bool equal;
  bool greater;
};

constexpr auto kRelations = std::to_array<Relation>({{"=", false, true, false},
                                                     {"!=", true, false, true},
                                                     {"<", true, false, false},
                                                     {"<=", true, true, false},
                                                     {">", false, false, true},
                                                     {">=", false, true, true}});

}  // namespace

absl::StatusOr<Condition> Condition::Parse(std::string_view text) {
  constexpr std::string_view kSigns = "=!<>";
  std::string packed(text);
  std::erase(packed, ' ');
  const size_t sign_at = std::min(packed.find_first_of(kSigns), packed.size());
  const size_t operand_at = std::min(packed.find_first_not_of(kSigns, sign_at), packed.size());
  const std::string sign = packed.substr(sign_at, operand_at - sign_at);
  const std::string operand = packed.substr(operand_at);
  const auto* const relation =
      std::ranges::find(kRelations, sign == "==" ? "=" : sign, &Relation::sign);
  if (sign_at == 0 || relation == kRelations.end() || operand.empty()) {
    return BadInput(
        "'{}' is not a condition. Write a measure, one of =, !=, <, <=, > and >=, and a number, in "
        "quotes so that the shell leaves it alone: 'blocking>=2'.",
        Printable(text));
  }
  TWOBODY_ASSIGN_OR_RETURN(const MeasureInfo* const info, FindMeasure(packed.substr(0, sign_at)));
  Condition condition;
  condition.measure_ = info->name;
  condition.relation_ = relation - kRelations.begin();
  if (relation->less == relation->greater && (operand == "none" || operand == "undecided")) {
    condition.operand_ = operand == "none" ? Operand::kNone : Operand::kUndecided;
  } else {
    TWOBODY_ASSIGN_OR_RETURN(condition.number_, ParseCount(operand));
  }
  return condition;
}

std::string Condition::ToString() const {
  const std::string operand = operand_ == Operand::kNumber ? std::to_string(number_)
                              : operand_ == Operand::kNone ? "none"
                                                           : "undecided";
  return measure_ + std::string(kRelations[relation_].sign) + operand;
}

bool Condition::Passes(const v1::Measurement& measurement) const {
  const Relation& relation = kRelations[relation_];
  if (operand_ == Operand::kUndecided) return measurement.undecided() == relation.equal;
  if (measurement.undecided()) return false;
  if (operand_ == Operand::kNone) return measurement.has_value() != relation.equal;
  if (!measurement.has_value()) return false;
  if (measurement.value() == number_) return relation.equal;
  return measurement.value() < number_ ? relation.less : relation.greater;
}

}  // namespace twobody
