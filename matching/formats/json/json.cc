// The format `json`.
#include "matching/formats/handlers.h"
#include "matching/formats/json/json_matching.h"
#include "matching/formats/json/json_tree.h"
#include "matching/formats/json/json_walker.h"
#include "matching/formats/json/json_writer.h"
#include "matching/formats/reading/head_count.h"
#include "matching/formats/reading/lexical.h"

namespace twobody {
namespace {

class JsonInstanceReader {
 public:
  JsonInstanceReader(const JsonTree& tree, Draft& draft)
      : tree_(tree), draft_(draft), walker_(tree, draft) {}

  absl::Status Read() {
    // A line of `generate --json` or `query --json` has the instance as text.
    const JsonValue text = walker_.Find(JsonTree::kRoot, "instance");
    if (tree_.is(text, JsonKind::kString) &&
        walker_.Find(JsonTree::kRoot, "hospitals") == kNoJsonValue &&
        !tree_.is(walker_.Find(JsonTree::kRoot, "couples"), JsonKind::kArray)) {
      draft_.PinLine(tree_.line(text));
      TWOBODY_RETURN_IF_ERROR(ReadPromiseOfLine());
      return kTextFormat.read(tree_.text(text), draft_);
    }
    constexpr std::string_view kModel = R"({"hospitals": [...], "couples": [...]})";
    TWOBODY_ASSIGN_OR_RETURN(
        const auto fields,
        walker_.Fields<3>(JsonTree::kRoot, {"hospitals", "couples", "rule"}, kModel));
    const auto [hospitals, couples, ignored_rule] = fields;
    if (hospitals == kNoJsonValue && couples == kNoJsonValue && tree_.end(JsonTree::kRoot) > 1) {
      return draft_.Error("this JSON is not an instance. Write {}.", kModel);
    }
    TWOBODY_RETURN_IF_ERROR(walker_.ForEach(hospitals, [this](auto one) { return Hospital(one); }));
    return walker_.ForEach(couples, [this](auto one) { return Couple(one); });
  }

 private:
  absl::Status ReadPromiseOfLine() {
    const auto word = [this](std::string_view key) {
      const JsonValue value = walker_.Find(JsonTree::kRoot, key);
      return value == kNoJsonValue ? std::string_view() : tree_.text(value);
    };
    const std::string_view claim = word("verdict").empty() ? word("promise") : word("verdict");
    std::optional<Rule> rule;
    if (!word("rule").empty()) {
      const absl::StatusOr<Rule> named = ParseWord<Rule>(word("rule"));
      if (!named.ok()) return draft_.Error("{}", MessageOf(named.status()));
      rule = *named;
    }
    for (const Promise promise : {Promise::kSolvable, Promise::kUnsolvable}) {
      if (claim == WordFor(promise)) draft_.SetPromise(promise, rule);
    }
    return absl::OkStatus();
  }

  absl::Status Hospital(JsonValue object) {
    constexpr std::string_view kModel = R"({"name": "h1", "quota": 1, "list": ["s1"]})";
    TWOBODY_ASSIGN_OR_RETURN(
        const auto fields,
        walker_.Fields<3>(object, {"name", "quota", "list"}, kModel,
                          {ColumnRole::kName, ColumnRole::kQuota, ColumnRole::kChoice}));
    const auto [name_value, quota_value, list] = fields;
    if (name_value == kNoJsonValue) {
      return draft_.Error("a hospital has no name. Write {}.", kModel);
    }
    int64_t quota = 1;
    if (quota_value != kNoJsonValue) {
      draft_.set_line(tree_.line(quota_value));
      TWOBODY_ASSIGN_OR_RETURN(quota,
                               ReadWhole(draft_, "quota", tree_.text(quota_value), kMaxQuota));
    }
    TWOBODY_ASSIGN_OR_RETURN(const std::string_view name, walker_.Name(name_value));
    TWOBODY_RETURN_IF_ERROR(draft_.AddHospital(name, quota));
    const auto add = [this](JsonValue entry) {
      TWOBODY_ASSIGN_OR_RETURN(const std::string_view student, walker_.Name(entry));
      draft_.AddEntry(student);
      return absl::OkStatus();
    };
    return walker_.ForEach(list, [&](JsonValue entry) {
      return IsCompound(entry) ? AddTie(entry, add, &Draft::TieLastEntry) : add(entry);
    });
  }

  absl::Status Couple(JsonValue object) {
    constexpr std::string_view kModel = R"({"students": ["s1", "s2"], "list": [["h1", null]]})";
    TWOBODY_ASSIGN_OR_RETURN(const auto fields,
                             walker_.Fields<2>(object, {"students", "list"}, kModel,
                                               {ColumnRole::kWho, ColumnRole::kChoice}));
    names_.clear();
    TWOBODY_RETURN_IF_ERROR(walker_.ForEach(fields[0], [this](JsonValue student) {
      TWOBODY_ASSIGN_OR_RETURN(names_.emplace_back(), walker_.Name(student));
      return absl::OkStatus();
    }));
    if (names_.empty() || names_.size() > 2) {
      return draft_.Error("there must be one student or two. Write {}.", kModel);
    }
    const bool single = names_.size() == 1;
    TWOBODY_RETURN_IF_ERROR(single ? draft_.AddSingle(names_[0])
                                   : draft_.AddCouple(names_[0], names_[1]));
    const auto add = [&](JsonValue option) { return AddOption(option, single); };
    return walker_.ForEach(fields[1], [&](JsonValue item) {
      return IsTieOfOptions(item, single) ? AddTie(item, add, &Draft::TieLastOption) : add(item);
    });
  }

  bool IsCompound(JsonValue value) const {
    return tree_.kind(value) == JsonKind::kArray || tree_.kind(value) == JsonKind::kObject;
  }

  // An array is a tie where it cannot be an option.
  bool IsTieOfOptions(JsonValue item, bool single) const {
    if (tree_.kind(item) != JsonKind::kArray) return IsCompound(item);
    const int32_t values = tree_.end(item) - item - 1;
    if (values > 0 && IsCompound(item + 1)) return true;
    return single && (values > 2 || (values == 2 && !tree_.text(item + 2).empty()));
  }

  template <typename Add>
  absl::Status AddTie(JsonValue tie, Add add, void (Draft::*tie_last)()) {
    if (tree_.kind(tie) == JsonKind::kObject) {
      constexpr std::string_view kModel = R"({"tie": [...]})";
      TWOBODY_ASSIGN_OR_RETURN(const auto fields, walker_.Fields<1>(tie, {"tie"}, kModel));
      tie = fields[0];
      if (tie == kNoJsonValue) return draft_.Error("an object in a list must be {}.", kModel);
    }
    return walker_.ForEach(tie, [&](JsonValue member) {
      TWOBODY_RETURN_IF_ERROR(add(member));
      if (member != tie + 1) (draft_.*tie_last)();
      return absl::OkStatus();
    });
  }

  // A single's option may also be a bare name, or a pair that ends with null.
  absl::Status AddOption(JsonValue option, bool single) {
    names_.clear();
    const auto add_hospital = [this](JsonValue hospital) {
      TWOBODY_ASSIGN_OR_RETURN(names_.emplace_back(), walker_.NameOrNull(hospital));
      return absl::OkStatus();
    };
    TWOBODY_RETURN_IF_ERROR(tree_.kind(option) == JsonKind::kArray
                                ? walker_.ForEach(option, add_hospital)
                                : add_hospital(option));
    if (single && names_.size() == 1) names_.emplace_back();
    if (names_.size() != 2 || (single && !names_[1].empty())) {
      return draft_.Error("an option has a hospital, or null, for each student. Make it so.");
    }
    draft_.AddOption(names_[0], names_[1]);
    return absl::OkStatus();
  }

  const JsonTree& tree_;
  Draft& draft_;
  JsonWalker walker_;
  std::vector<std::string_view> names_;
};

bool IsJson(std::string_view text) {
  Lines lines(text);
  return lines.Next() && (lines.text().starts_with('{') || lines.text().starts_with("// "));
}

absl::Status ReadJson(std::string_view text, Draft& draft) {
  TWOBODY_RETURN_IF_ERROR(CountHeadsInJson(text, draft));
  TWOBODY_ASSIGN_OR_RETURN(const JsonTree tree, JsonTree::Parse(text, draft));
  return JsonInstanceReader(tree, draft).Read();
}

}  // namespace

const FormatHandlers kJsonFormat = {
    IsJson,           ReadJson,
    WriteJson,        [](std::string_view text, const Names&) { return IsJson(text); },
    ReadJsonMatching, WriteJsonMatching};

}  // namespace twobody
