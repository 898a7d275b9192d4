#include <fmt/core.h>

#include <algorithm>
#include <span>
#include <utility>

#include "matching/base/words.h"
#include "matching/explain/report.h"
#include "matching/explain/story.h"

namespace twobody {
namespace {

size_t CharactersIn(std::string_view utf8) {
  return std::ranges::count_if(utf8, [](char byte) { return (byte & 0xc0) != 0x80; });
}

class StoryText {
 public:
  explicit StoryText(size_t most_rows) : most_rows_(most_rows) {}

  std::string Take() && { return std::move(text_); }

  // Wraps it between words. Later lines are indented as far as `lead` is wide.
  void AddParagraph(std::string_view paragraph, std::string_view lead = "") {
    constexpr size_t kWidth = 80;
    text_ += lead;
    for (size_t column = lead.size(); !paragraph.empty();) {
      const std::string_view word = paragraph.substr(0, paragraph.find(' '));
      paragraph.remove_prefix(std::min(word.size() + 1, paragraph.size()));
      if (column > lead.size() && column + 1 + CharactersIn(word) > kWidth) {
        (text_ += '\n').append(column = lead.size(), ' ');
      } else if (column > lead.size()) {
        text_ += ' ';
        ++column;
      }
      text_ += word;
      column += CharactersIn(word);
    }
    text_ += '\n';
  }

  void AddSection(const StorySection& section) {
    if (!text_.empty()) text_ += '\n';
    if (!section.heading.empty()) {
      text_ += fmt::format("{}\n{}\n", section.heading, std::string(section.heading.size(), '-'));
    }
    for (const std::string& paragraph : section.paragraphs) AddParagraph(paragraph);
    for (std::string_view rest = section.listing; !rest.empty();) {
      const size_t end = std::min(rest.find('\n'), rest.size() - 1) + 1;
      (text_ += "    ") += rest.substr(0, end);
      rest.remove_prefix(end);
    }
    AddBars(section.bars);
    for (size_t i = 0; i < section.circle.size(); ++i) {
      AddParagraph(section.circle[i].sentence, fmt::format("{:3}. ", i + 1));
    }
    for (size_t i = 0; i < std::min(section.items.size(), most_rows_); ++i) {
      AddParagraph(section.items[i], "  - ");
    }
    NoteRest(section.items.size());
    AddTable(section.table);
    for (const std::string& paragraph : section.closing) AddParagraph(paragraph);
    if (!section.hint.empty()) AddParagraph(section.hint);
  }

 private:
  void AddBars(const std::vector<StoryBar>& bars) {
    constexpr int64_t kLongest = 40;
    int64_t total = 0;
    int32_t most = 1;
    for (const StoryBar& bar : bars) {
      total += bar.count;
      most = std::max(most, bar.count);
    }
    for (const StoryBar& bar : bars) {
      const std::string marks((kLongest * bar.count + most - 1) / most, '#');
      text_ += fmt::format("  {:<13} {:>{}} {:>5.1f}%{}{}\n", bar.label, Grouped(bar.count),
                           Grouped(most).size(), 100.0 * bar.count / std::max<double>(total, 1),
                           marks.empty() ? "" : "  ", marks);
    }
  }

  // The first column has names, and the others numbers.
  void AddTable(const std::vector<StoryRow>& table) {
    if (table.empty()) return;
    const auto shown = std::span(table).first(std::min(table.size() - 1, most_rows_) + 1);
    std::vector<size_t> widths(table[0].size());
    for (const StoryRow& row : shown) {
      for (size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], CharactersIn(row[i]));
    }
    for (const StoryRow& row : shown) {
      for (size_t i = 0; i < row.size(); ++i) {
        const std::string padding(widths[i] - CharactersIn(row[i]), ' ');
        (text_ += "  ") += i == 0 ? row[i] + padding : padding + row[i];
      }
      text_ += '\n';
    }
    NoteRest(table.size() - 1);
  }

  void NoteRest(size_t rows) {
    if (rows <= most_rows_) return;
    text_ += fmt::format("  and {} more. Send the output to a file, or use --out, for all.\n",
                         Grouped(rows - most_rows_));
  }

  size_t most_rows_;
  std::string text_;
};

}  // namespace

std::string ExplanationText(const ParsedInstance& parsed, const Explanation& explanation,
                            size_t most_rows) {
  StoryText text(explanation.student && explanation.matching ? SIZE_MAX : most_rows);
  if (explanation.student && explanation.outcome != Outcome::kTimeout) {
    text.AddSection(TellOfStudent(parsed, explanation));
    if (explanation.matching) return std::move(text).Take();
  }
  const Story story = TellStory(parsed, explanation);
  text.AddSection({.paragraphs = {story.headline + "."}});
  for (const StorySection& section : story.sections) {
    if (!section.appendix) text.AddSection(section);
  }
  return std::move(text).Take();
}

}  // namespace twobody
