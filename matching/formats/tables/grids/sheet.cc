#include "matching/formats/tables/grids/sheet.h"

#include <absl/strings/ascii.h>

#include <algorithm>
#include <charconv>

#include "matching/formats/reading/decode.h"
#include "matching/formats/reading/lexical.h"
#include "matching/formats/tables/grids/sheet_styles.h"

namespace twobody {
namespace {

// Excel's own limits.
constexpr int32_t kLastSheetRow = 1'048'576;
constexpr int32_t kSheetColumns = 16'384;

// -1 unless the whole text is a number.
int32_t WholeInSheet(std::string_view text, int base = 10) {
  int32_t number = -1;
  return std::from_chars(text.begin(), text.end(), number, base).ptr == text.end() ? number : -1;
}

// Excel writes a carriage return as _x000D_, and protects that spelling with _x005F_.
std::string WithoutSheetEscapes(std::string_view text) {
  std::string plain;
  for (size_t at = 0; (at = text.find("_x")) != text.npos;) {
    const bool whole = at + 6 < text.size() && text[at + 6] == '_';
    const int32_t code = whole ? WholeInSheet(text.substr(at + 2, 4), 16) : -1;
    const bool escape = code > 0 && code < 0x80;
    plain += text.substr(0, escape ? at : at + 2);
    if (escape) plain += static_cast<char>(code);
    text.remove_prefix(at + (escape ? 7 : 2));
  }
  return plain += text;
}

// Gathers a cell's text, which may come in runs of different styles, without its phonetic guide.
class SheetText {
 public:
  void Open(std::string_view element, XmlAttributes attributes) {
    if (element == "si" || element == "c") crossed_out_ = false;
    if (CrossesOut(element, attributes)) crossed_out_ = true;
    if (element == "rPh") phonetic_ = true;
    gathering_ = (element == "t" || element == "v") && !phonetic_;
  }
  void Add(std::string_view text) {
    if (gathering_) text_ += text;
  }
  void Close(std::string_view element) {
    if (element == "rPh") phonetic_ = false;
    gathering_ = false;
  }
  std::string& text() { return text_; }

  SheetValue TakeValue(Lexicon& words) {
    std::string clean = Cleaned(WithoutSheetEscapes(text_));
    text_.clear();
    absl::StripAsciiWhitespace(&clean);
    return {words.Intern(clean), crossed_out_};
  }

 private:
  std::string text_;
  bool gathering_ = false;
  bool phonetic_ = false;
  bool crossed_out_ = false;
};

class SheetReader {
 public:
  SheetReader(const SharedBySheets& shared, Lexicon& words, Grid& grid)
      : shared_(shared), words_(words), grid_(grid) {}

  void Open(std::string_view element, XmlAttributes attributes) {
    text_.Open(element, attributes);
    if (element == "c") {
      OpenCell(attributes["r"]);
      type_ = attributes["t"];
      style_ = WholeInSheet(attributes["s"]);
    } else if (element == "f") {
      has_formula_ = true;
    } else if (element == "row") {
      const int32_t row = attributes["r"].empty() ? row_ + 1 : WholeInSheet(attributes["r"]);
      Require(row > row_ && row <= kLastSheetRow && column_ < 0);
      if (sound_) row_ = row;
    }
  }
  void Add(std::string_view text) { text_.Add(text); }
  void Close(std::string_view element) {
    text_.Close(element);
    if (!sound_) return;
    if (element == "c") {
      Require(column_ > last_added_);
      AddCell(TakeValue());
    } else if (element == "row") {
      grid_.EndRow(row_);
      column_ = last_added_ = -1;
    }
  }

  absl::Status Finish() const {
    if (sound_) return refusal_;
    return BadInput("the sheet {} is damaged at row {}. Save it again, or as CSV.",
                    Cited(grid_.origin.name), row_);
  }

 private:
  void Require(bool holds) { sound_ = sound_ && holds; }

  // A reference is like AB12, and a cell without one follows the last.
  void OpenCell(std::string_view reference) {
    int32_t number = 0;
    for (const char letter : reference.substr(0, 4)) {
      if (absl::ascii_isupper(letter)) number = 26 * number + (letter - 'A' + 1);
    }
    column_ = number > 0 ? number - 1 : column_ + 1;
    Require(column_ < kSheetColumns);
    has_formula_ = false;
    text_.text().clear();
  }

  void AddCell(SheetValue value) {
    grid_.AddCell(last_added_ = column_, value.word);
    const std::vector<bool>& styles = shared_.crossed_out_styles;
    const bool by_style = style_ >= 0 && style_ < std::ssize(styles) && styles[style_];
    if (value.word == kEmptyCell || !(value.crossed_out || by_style) || !refusal_.ok()) return;
    refusal_ = BadInput(
        "{} is crossed out, in row {} of the sheet {}. Delete it if it no longer counts, and "
        "otherwise remove the line through it.",
        Cited(words_[value.word]), row_, Cited(grid_.origin.name));
  }

  SheetValue TakeValue() {
    std::string& text = text_.text();
    // Libraries save formulas without computing them. Such a cell is not empty, and no name either.
    if (text.empty()) {
      if (!has_formula_ || type_ == "str") return {};
      return {words_.Intern("=formula without a saved value")};
    }
    if (type_ == "s") {
      const int32_t number = WholeInSheet(text);
      Require(number >= 0 && number < std::ssize(shared_.strings));
      return sound_ ? shared_.strings[number] : SheetValue();
    }
    if (type_ == "b") return {words_.Intern(text == "0" ? "FALSE" : "TRUE")};
    // Spreadsheets show and compare 15 digits, but save 17.
    double number = 0;
    if ((type_.empty() || type_ == "n") && !IsDigits(text) &&
        std::from_chars(text.data(), text.data() + text.size(), number).ec == std::errc()) {
      text = fmt::format("{:.15g}", number);
      if (MayHaveThousands(text)) text += '0';
    }
    return text_.TakeValue(words_);
  }

  const SharedBySheets& shared_;
  Lexicon& words_;
  Grid& grid_;
  SheetText text_;
  absl::Status refusal_;
  std::string type_;
  int32_t style_ = -1;
  int32_t row_ = 0;
  int32_t column_ = -1;
  int32_t last_added_ = -1;
  bool has_formula_ = false;
  bool sound_ = true;
};

}  // namespace

absl::StatusOr<std::vector<SheetValue>> ReadSharedStrings(XmlArchive& archive,
                                                          const std::string& part, Lexicon& words) {
  std::vector<SheetValue> shared;
  SheetText text;
  const XmlListener listener = {
      .open = [&](std::string_view element,
                  XmlAttributes attributes) { text.Open(element, attributes); },
      .text = [&](std::string_view piece) { text.Add(piece); },
      .close =
          [&](std::string_view element) {
            text.Close(element);
            if (element == "si") shared.push_back(text.TakeValue(words));
          }};
  TWOBODY_RETURN_IF_ERROR(archive.Parse(part, listener));
  return shared;
}

absl::Status ReadSheet(XmlArchive& archive, const std::string& part, const SharedBySheets& shared,
                       Lexicon& words, Grid& grid) {
  SheetReader reader(shared, words, grid);
  TWOBODY_RETURN_IF_ERROR(archive.Parse(part, {std::bind_front(&SheetReader::Open, &reader),
                                               std::bind_front(&SheetReader::Add, &reader),
                                               std::bind_front(&SheetReader::Close, &reader)}));
  return reader.Finish();
}

}  // namespace twobody
