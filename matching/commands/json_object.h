// A JSON object that is written member by member. A large matching is far quicker to write so than
// to build as a JSON value.
#pragma once

#include <fmt/core.h>

#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "matching/formats/json/json_tree.h"

namespace twobody {

class JsonObjectText {
 public:
  // `json` is a whole value already.
  void Raw(std::string_view key, std::string_view json) { Key(key) += json; }
  void Text(std::string_view key, std::string_view text) { AppendJsonString(Key(key), text); }
  // A number, or true or false.
  template <typename T>
  void Plain(std::string_view key, T value) {
    Key(key) += fmt::format("{}", value);
  }
  void Texts(std::string_view key, std::span<const std::string> texts) {
    Key(key) += '[';
    for (const std::string& text : texts) {
      if (&text != texts.data()) json_ += ',';
      AppendJsonString(json_, text);
    }
    json_ += ']';
  }

  std::string Close() && { return std::move(json_ += '}'); }

 private:
  std::string& Key(std::string_view key) {
    if (json_.size() > 1) json_ += ',';
    AppendJsonString(json_, key);
    return json_ += ':';
  }

  std::string json_ = "{";
};

}  // namespace twobody
