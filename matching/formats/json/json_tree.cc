#include "matching/formats/json/json_tree.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "matching/formats/reading/decode.h"
#include "matching/formats/reading/lexical.h"

namespace twobody {
namespace {

// Tells how far the library has read, which it does not pass to a listener itself.
struct WatchedIterator : std::iterator_traits<const char*> {
  using iterator_category = std::input_iterator_tag;

  const char& operator*() const { return *at; }
  WatchedIterator& operator++() {
    *last_read = at++;
    return *this;
  }
  bool operator==(const WatchedIterator& other) const { return at == other.at; }

  const char* at;
  const char** last_read;
};

// The library's account of a fault, without its preamble and the text that it last read.
std::string_view CauseIn(std::string_view message) {
  message = message.substr(0, message.find("; last read"));
  const size_t dash = message.find(" - ");
  return message.substr(dash != message.npos ? dash + 3 : message.find("] ") + 2, 120);
}

}  // namespace

class JsonTree::Listener final : public nlohmann::json::json_sax_t {
 public:
  Listener(std::string_view text, const Source& source, JsonTree& tree)
      : text_(text), source_(source), tree_(tree) {}

  absl::Status Listen() {
    nlohmann::json::sax_parse(WatchedIterator{{}, text_.begin(), &last_read_},
                              WatchedIterator{{}, text_.end(), &last_read_}, this,
                              nlohmann::json::input_format_t::json, /*strict=*/true,
                              /*ignore_comments=*/true);
    return failure_;
  }

  bool null() override { return Add(JsonKind::kNull); }
  bool boolean(bool /*value*/) override { return Add(JsonKind::kBoolean); }
  bool binary(binary_t& /*value*/) override { return Fail("binary data"); }
  bool number_integer(int64_t value) override {
    return Add(JsonKind::kNumber, std::to_string(value));
  }
  bool number_unsigned(uint64_t value) override {
    return Add(JsonKind::kNumber, std::to_string(value));
  }
  bool number_float(double /*value*/, const std::string& written) override {
    return Add(JsonKind::kNumber, written);
  }
  // Escapes can spell what decoding the file did not see.
  bool string(std::string& text) override {
    if (text.find('\0') != text.npos) return Fail("a string holds \\u0000");
    return Add(JsonKind::kString, text = Cleaned(std::move(text)));
  }
  bool key(std::string& text) override { return string(text); }
  bool start_object(size_t /*size*/) override { return Open(JsonKind::kObject); }
  bool end_object() override { return Close(); }
  bool start_array(size_t /*size*/) override { return Open(JsonKind::kArray); }
  bool end_array() override { return Close(); }
  bool parse_error(size_t /*position*/, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    return Fail(CauseIn(error.what()));
  }

 private:
  uint32_t Line() {
    line_ += std::count(counted_, last_read_, '\n');
    counted_ = last_read_;
    return line_;
  }
  bool Add(JsonKind kind, std::string_view text = {}) {
    tree_.texts_.Add(text);
    tree_.nodes_.push_back({kind, Line(), tree_.texts_.size()});
    return true;
  }
  bool Open(JsonKind kind) {
    if (open_.size() == kDeepest) return Fail("it is nested too deeply");
    open_.push_back(tree_.texts_.size());
    return Add(kind);
  }
  bool Close() {
    tree_.nodes_[open_.back()].end = tree_.texts_.size();
    open_.pop_back();
    return true;
  }
  bool Fail(std::string_view cause) {
    std::string_view rest(last_read_, text_.end());
    failure_ = source_.ErrorAt(Line(), "cannot read this JSON: {}.{} Mend it here.", cause,
                               CurlyQuoteHint(TakeLine(rest)));
    return false;
  }

  std::string_view text_;
  const Source& source_;
  JsonTree& tree_;
  const char* last_read_ = text_.begin();
  const char* counted_ = text_.begin();
  uint32_t line_ = 1;
  std::vector<Value> open_;
  absl::Status failure_;
};

absl::StatusOr<JsonTree> JsonTree::Parse(std::string_view text, const Source& source) {
  JsonTree tree;
  if (tree.ParseLine(text)) return tree;
  tree = {};
  TWOBODY_RETURN_IF_ERROR(Listener(text, source, tree).Listen());
  return tree;
}

void AppendJsonString(std::string& json, std::string_view text) {
  const bool has_control = std::ranges::any_of(text, [](uint8_t c) { return c < ' '; });
  if (!has_control && text.find_first_of("\"\\") == text.npos) {
    ((json += '"') += text) += '"';
    return;
  }
  // An accent after an escape such as \t would join its letter when the file is decoded.
  json += nlohmann::json(text).dump(-1, ' ', /*ensure_ascii=*/has_control,
                                    nlohmann::json::error_handler_t::replace);
}

}  // namespace twobody
