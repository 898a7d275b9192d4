// The quick way from JSON to a JsonTree, for a document on one line: JSON Lines and the answers of
// solvers. simdjson knows no line numbers or comments, so whatever is unusual is left to the
// general parser, which also words the errors.
#include <fmt/format.h>
#include <simdjson.h>

#include <algorithm>

#include "matching/formats/json/json_tree.h"

namespace twobody {

class JsonTree::LineParser {
 public:
  explicit LineParser(JsonTree& tree) : tree_(tree) {}

  // NOLINTNEXTLINE(misc-no-recursion): the depth is limited.
  bool Copy(simdjson::dom::element element, size_t depth) {
    using Type = simdjson::dom::element_type;
    if (depth == kDeepest) return false;
    const size_t opened = tree_.nodes_.size();
    switch (element.type()) {
      case Type::STRING:
        return AddString(element.get_string().value_unsafe());
      case Type::INT64:
        return Add(JsonKind::kNumber, fmt::format_int(element.get_int64().value_unsafe()).c_str());
      case Type::UINT64:
        return Add(JsonKind::kNumber, fmt::format_int(element.get_uint64().value_unsafe()).c_str());
      case Type::DOUBLE:
        return false;  // As a name or a quota, it counts as it was written.
      case Type::BOOL:
        return Add(JsonKind::kBoolean);
      case Type::NULL_VALUE:
        return Add(JsonKind::kNull);
      case Type::ARRAY: {
        Add(JsonKind::kArray);
        const simdjson::dom::array items = element.get_array().value_unsafe();
        for (const simdjson::dom::element item : items) {
          if (!Copy(item, depth + 1)) return false;
        }
        break;
      }
      case Type::OBJECT: {
        Add(JsonKind::kObject);
        const simdjson::dom::object members = element.get_object().value_unsafe();
        for (const auto [key, value] : members) {
          if (!AddString(key) || !Copy(value, depth + 1)) return false;
        }
        break;
      }
    }
    tree_.nodes_[opened].end = tree_.texts_.size();
    return true;
  }

 private:
  bool Add(JsonKind kind, std::string_view text = {}) {
    tree_.texts_.Add(text);
    tree_.nodes_.push_back({kind, 1, tree_.texts_.size()});
    return true;
  }
  // Only plain ASCII is sure to be clean.
  bool AddString(std::string_view text) {
    return std::ranges::none_of(text, [](int8_t c) { return c <= 0 || c == '\r'; }) &&
           Add(JsonKind::kString, text);
  }

  JsonTree& tree_;
};

bool JsonTree::ParseLine(std::string_view text) {
  constexpr size_t kLongestLine = 1 << 22;  // The parser keeps its memory, ten times this.
  if (text.size() > kLongestLine || text.find('\n') < text.size() - 1) return false;
  thread_local simdjson::dom::parser parser;
  simdjson::dom::element root;
  if (parser.parse(text.data(), text.size()).get(root) != simdjson::SUCCESS) return false;
  nodes_.reserve(text.size() / 4);
  return LineParser(*this).Copy(root, 0);
}

}  // namespace twobody
