// The matchings that `solve --json` prints.
#include "matching/formats/json/json_matching.h"

#include "matching/formats/json/json_walker.h"

namespace twobody {
namespace {

constexpr std::string_view kJsonMatchingModel = R"({"matching": {"s1": "h2", "s4": null}})";

absl::Status AssignFromJson(const JsonTree& tree, JsonValue object, MatchingDraft& draft) {
  JsonWalker walker(tree, draft);
  for (JsonValue key = object + 1; key < tree.end(object); key = tree.end(key + 1)) {
    draft.set_line(tree.line(key));
    TWOBODY_ASSIGN_OR_RETURN(const std::string_view hospital, walker.NameOrNull(key + 1));
    TWOBODY_RETURN_IF_ERROR(draft.Assign(tree.text(key), hospital));
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status ReadJsonMatching(std::string_view text, MatchingDraft& draft) {
  TWOBODY_ASSIGN_OR_RETURN(const JsonTree tree, JsonTree::Parse(text, draft));
  JsonWalker walker(tree, draft);
  walker.AllowOtherKeys();
  TWOBODY_ASSIGN_OR_RETURN(
      const auto fields,
      walker.Fields<3>(JsonTree::kRoot, {"matching", "matchings", "outcome"}, kJsonMatchingModel));
  const auto [matching, matchings, outcome] = fields;
  if (tree.is(matching, JsonKind::kObject)) return AssignFromJson(tree, matching, draft);
  if (matchings != kNoJsonValue) {
    return draft.Error("this is a list of matchings. Give one of them, as {}.", kJsonMatchingModel);
  }
  if (outcome != kNoJsonValue) return draft.Claim(tree.text(outcome));
  return AssignFromJson(tree, JsonTree::kRoot, draft);
}

}  // namespace twobody
