// A JSON document as one flat array of values. Unlike the library's own tree it knows each value's
// line, keeps repeated keys so that they can be refused, and is compact.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "matching/base/status.h"
#include "matching/formats/reading/source.h"
#include "matching/names.h"

namespace twobody {

enum class JsonKind : uint8_t { kNull, kBoolean, kNumber, kString, kArray, kObject };

class JsonTree {
 public:
  // A value is its place in the document. An object's children are its keys and values in turn.
  using Value = int32_t;
  static constexpr Value kRoot = 0;
  static constexpr Value kNone = -1;

  static absl::StatusOr<JsonTree> Parse(std::string_view text, const Source& source);

  JsonKind kind(Value value) const { return nodes_[value].kind; }
  bool is(Value value, JsonKind kind) const { return value != kNone && nodes_[value].kind == kind; }
  int64_t line(Value value) const { return nodes_[value].line; }
  // Of a string, clean (decode.h); of a number, as written; otherwise empty.
  std::string_view text(Value value) const { return texts_[value]; }
  // The children run from the next value up to here, where the next sibling is.
  Value end(Value value) const { return nodes_[value].end; }

 private:
  class Listener;
  class LineParser;
  struct Node {
    JsonKind kind;
    uint32_t line;
    Value end;
  };

  static constexpr size_t kDeepest = 100;

  // False, and then the tree is of no use, unless the text is one plain and faultless line.
  bool ParseLine(std::string_view text);

  std::vector<Node> nodes_;
  NameList texts_;
};

void AppendJsonString(std::string& json, std::string_view text);

}  // namespace twobody
