#pragma once

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "matching/formats/json/json_tree.h"
#include "matching/formats/reading/lexical.h"
#include "matching/formats/reading/source.h"
#include "matching/formats/tables/heading.h"

namespace twobody {

using JsonValue = JsonTree::Value;
inline constexpr JsonValue kNoJsonValue = JsonTree::kNone;

// Checks the shape of values, and keeps the source's line at the one in hand.
class JsonWalker {
 public:
  JsonWalker(const JsonTree& tree, Source& source) : tree_(tree), source_(source) {}

  absl::Status Expect(JsonValue value, JsonKind kind, std::string_view wanted) {
    source_.set_line(tree_.line(value));
    if (tree_.kind(value) == kind) return absl::OkStatus();
    return source_.Error("this value has the wrong shape. Write {}.", wanted);
  }

  // A number will do as a name.
  absl::StatusOr<std::string_view> Name(JsonValue value) {
    if (tree_.kind(value) != JsonKind::kNumber) {
      TWOBODY_RETURN_IF_ERROR(Expect(value, JsonKind::kString, "a name in double quotes"));
    }
    source_.set_line(tree_.line(value));
    return tree_.text(value);
  }
  // Empty for unmatched.
  absl::StatusOr<std::string_view> NameOrNull(JsonValue value) {
    return tree_.kind(value) == JsonKind::kNull ? std::string_view() : Name(value);
  }

  // The values of these keys, or kNoJsonValue. Where a key is absent, one in other words that has
  // its role will do, as "capacity" for "quota". The first other key of the file gets a warning.
  template <size_t N>
  absl::StatusOr<std::array<JsonValue, N>> Fields(JsonValue object,
                                                  const std::array<std::string_view, N>& keys,
                                                  std::string_view model,
                                                  const std::array<ColumnRole, N>& roles = {}) {
    TWOBODY_RETURN_IF_ERROR(Expect(object, JsonKind::kObject, model));
    std::array<JsonValue, N> values;
    values.fill(kNoJsonValue);
    std::vector<JsonValue> others;
    for (JsonValue key = object + 1; key < tree_.end(object); key = tree_.end(key + 1)) {
      const std::string_view word = tree_.text(key);
      auto known = std::ranges::find(keys, word);
      if (known == keys.end()) {
        known = std::ranges::find_if(keys, [&](auto k) { return IsKeyword(word, k); });
      }
      if (known == keys.end()) {
        others.push_back(key);
      } else if (std::exchange(values[known - keys.begin()], key + 1) != kNoJsonValue) {
        return source_.ErrorAt(tree_.line(key), "the key {} is given twice. Remove one.",
                               Cited(word));
      }
    }
    for (const JsonValue key : others) {
      const bool has_roles = roles[0] != ColumnRole::kUnknown;
      const size_t field = has_roles ? std::ranges::find(roles, RoleOf(key)) - roles.begin() : N;
      if (field < N && values[field] == kNoJsonValue) {
        values[field] = key + 1;
      } else if ((has_roles && IsNewPartOfMarket(key)) || warn_of_keys_) {
        warn_of_keys_ = false;
        source_.WarnAt(tree_.line(key), "ignored the key {}, and any others that are not as in {}.",
                       Cited(tree_.text(key)), model);
      }
    }
    source_.set_line(tree_.line(object));
    return values;
  }
  // The value of the first key that is spelt just so, or kNoJsonValue.
  JsonValue Find(JsonValue object, std::string_view name) const {
    if (!tree_.is(object, JsonKind::kObject)) return kNoJsonValue;
    for (JsonValue key = object + 1; key < tree_.end(object); key = tree_.end(key + 1)) {
      if (tree_.text(key) == name) return key + 1;
    }
    return kNoJsonValue;
  }
  void AllowOtherKeys() { warn_of_keys_ = false; }

  // An array that was left out is empty.
  template <typename Visit>
  absl::Status ForEach(JsonValue array, Visit visit) {
    if (array == kNoJsonValue) return absl::OkStatus();
    TWOBODY_RETURN_IF_ERROR(Expect(array, JsonKind::kArray, "a list in square brackets"));
    for (JsonValue item = array + 1; item < tree_.end(array); item = tree_.end(item)) {
      TWOBODY_RETURN_IF_ERROR(visit(item));
    }
    return absl::OkStatus();
  }

 private:
  ColumnRole RoleOf(JsonValue key) const {
    const ColumnRole role = ReadHeading(tree_.text(key)).role;
    return role == ColumnRole::kRank && tree_.is(key + 1, JsonKind::kArray) ? ColumnRole::kChoice
                                                                            : role;
  }
  // Such a key gets a warning of its own, once for each role.
  bool IsNewPartOfMarket(JsonValue key) {
    const ColumnRole role = RoleOf(key);
    if (!IsPartOfMarket(role) || std::ranges::count(warned_roles_, role) > 0) return false;
    warned_roles_.push_back(role);
    return true;
  }

  const JsonTree& tree_;
  Source& source_;
  bool warn_of_keys_ = true;
  std::vector<ColumnRole> warned_roles_;
};

}  // namespace twobody
