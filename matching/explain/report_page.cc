// Everything that came from a user goes into the page as text.
#include <absl/strings/str_replace.h>
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "matching/base/words.h"
#include "matching/explain/report.h"
#include "matching/explain/story.h"
#include "matching/formats/reading/lexical.h"

namespace twobody {
namespace {

constexpr std::string_view kExplanationStyle = R"(
:root { color-scheme: light; --ink: #1c2430; --soft: #5b6675; --rule: #dde2e8; --blue: #1565c0; }
body { max-width: 46rem; margin: 0 auto; padding: 1.5rem 1rem 3rem; color: var(--ink);
  font: 16px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { font-size: 1.8rem; line-height: 1.2; }
h2 { margin: 2.2rem 0 0.6rem; font-size: 1.25rem; }
pre { padding: 0.75rem 1rem; border-radius: 6px; background: #f4f6f8; white-space: pre-wrap; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 0.3rem 0.5rem; border-bottom: 1px solid var(--rule); text-align: right; }
th { color: var(--soft); font-weight: 600; overflow-wrap: normal; }
:is(th, td):first-child, .people :is(th, td):nth-child(2) { padding-left: 0; text-align: left; }
summary { color: var(--blue); cursor: pointer; }
svg { display: block; width: 100%; max-width: 38rem; margin: 1rem 0; font-size: 14px; fill: var(--ink); }
svg .box { fill: #f4f6f8; stroke: #9aa5ab; }
svg .arrow { fill: none; stroke: var(--blue); stroke-width: 2; marker-end: url(#head); }
.note, footer { color: var(--soft); fill: var(--soft); font-size: 0.9em; }
footer { margin-top: 3rem; }
)";

std::string AsPageText(std::string_view text) {
  return absl::StrReplaceAll(Printable(text),
                             {{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}});
}

std::string PageElement(std::string_view tag, std::string_view text) {
  return fmt::format("<{0}>{1}</{0}>", tag, AsPageText(text));
}

std::string BarPlot(const std::vector<StoryBar>& bars) {
  constexpr int kRow = 28;
  constexpr double kLongest = 300;
  double total = 0;
  int32_t most = 1;
  for (const StoryBar& bar : bars) {
    total += bar.count;
    most = std::max(most, bar.count);
  }
  std::string svg = fmt::format(
      R"(<svg viewBox="0 0 540 {}" role="img" aria-label="Students by the choice that they got">)",
      kRow * bars.size());
  int y = 0;
  for (const StoryBar& bar : bars) {
    const double length = kLongest * bar.count / most;
    svg += fmt::format(
        R"(<text x="100" y="{0}" text-anchor="end">{1}</text>)"
        R"(<rect x="108" y="{2}" width="{3:.1f}" height="20" rx="2" fill="{4}"/>)"
        R"(<text x="{5:.1f}" y="{0}">{6} <tspan class="note">({7:.1f}%)</tspan></text>)",
        y + 19, bar.label, y + 4, length, bar.unmatched ? "#c77c00" : "#1565c0", 114 + length,
        Grouped(bar.count), 100 * bar.count / std::max(total, 1.0));
    y += kRow;
  }
  return svg + "</svg>\n";
}

// The moves go down the right column and up the left one, so that any number fits a narrow page.
std::string CirclePicture(const std::vector<StoryMove>& circle) {
  constexpr int kWidth = 240;
  constexpr int kHeight = 72;
  constexpr int kGap = 40;
  const auto count = static_cast<int>(circle.size());
  const int rows = (count + 1) / 2;
  const auto corner = [&](int i) {
    const bool right = i >= 1 && i <= rows;
    const int row = right ? i - 1 : (count - i) % count;
    return std::pair(1 + (right ? kWidth + kGap : 0), 1 + row * (kHeight + kGap));
  };
  std::string svg = fmt::format(
      R"(<svg viewBox="0 0 {} {}" role="img" aria-label="The circle of moves">)"
      R"(<marker id="head" viewBox="0 0 6 6" refX="5" refY="3" markerWidth="5" markerHeight="5" )"
      R"(orient="auto"><path d="M0 0L6 3L0 6z" fill="#1565c0"/></marker>)",
      2 * kWidth + kGap + 2, rows * (kHeight + kGap) - kGap + 2);
  // The first line is bold, and has its number too.
  const auto line = [](std::string_view text, size_t size = 26) {
    return AsPageText(Shortened(text, size));
  };
  for (int i = 0; i < count; ++i) {
    const auto [x, y] = corner(i);
    const auto [next_x, next_y] = corner((i + 1) % count);
    svg += fmt::format(
        R"svg(<g transform="translate({},{})" text-anchor="middle">{})svg"
        R"(<rect class="box" width="{}" height="{}" rx="8"/>)"
        R"(<text x="{mid}" y="21" font-weight="600">{}. {}</text><text x="{mid}" y="41">{}</text>)"
        R"(<text x="{mid}" y="60" class="note">{}</text></g>)",
        x, y, PageElement("title", circle[i].sentence), kWidth, kHeight, i + 1,
        line(circle[i].who, 20), line(circle[i].does), line(circle[i].outcome),
        fmt::arg("mid", kWidth / 2));
    std::string path;
    if (next_x == x) {
      path = fmt::format("M{} {}v{}", x + kWidth / 2, next_y > y ? y + kHeight : y,
                         next_y > y ? kGap - 2 : 2 - kGap);
    } else if (next_x > x) {
      path = fmt::format("M{} {}h{}", x + kWidth, y + kHeight / 3, kGap - 2);
    } else if (next_y == y) {
      path = fmt::format("M{} {}h{}", x, y + 2 * kHeight / 3, 2 - kGap);
    } else {
      path = fmt::format("M{} {}H{}V{}", x, y + kHeight / 2, next_x + kWidth / 2,
                         next_y + kHeight + 2);
    }
    svg += fmt::format(R"(<path class="arrow" d="{}"/>)", path);
  }
  return svg + "</svg>\n";
}

// A long list is folded away until it is asked for.
std::string Folded(size_t rows, const std::string& html) {
  constexpr size_t kMostOpenRows = 60;
  if (rows <= kMostOpenRows) return html;
  return fmt::format("<details><summary>Show all {}</summary>{}</details>\n", Grouped(rows), html);
}

std::string SectionAsHtml(const StorySection& section) {
  std::string html = section.heading.empty() ? "" : PageElement("h2", section.heading);
  for (const std::string& paragraph : section.paragraphs) html += PageElement("p", paragraph);
  if (!section.listing.empty()) html += PageElement("pre", section.listing);
  if (!section.bars.empty()) html += BarPlot(section.bars);
  if (!section.circle.empty()) {
    html += CirclePicture(section.circle) + "<ol>";
    for (const StoryMove& move : section.circle) html += PageElement("li", move.sentence);
    html += "</ol>";
  }
  std::string items;
  for (const std::string& item : section.items) items += PageElement("li", item) + "\n";
  if (!items.empty()) html += Folded(section.items.size(), "<ul>" + items + "</ul>");
  if (!section.table.empty()) {
    std::string table = section.appendix ? R"(<table class="people">)" : "<table>";
    for (const StoryRow& row : section.table) {
      table += "<tr>";
      for (const std::string& cell : row)
        table += PageElement(&row == section.table.data() ? "th" : "td", cell);
      table += "</tr>\n";
    }
    html += Folded(section.table.size() - 1, table += "</table>");
  }
  for (const std::string& paragraph : section.closing) html += PageElement("p", paragraph);
  return html += "\n";
}

}  // namespace

std::string ExplanationPage(const ParsedInstance& parsed, const Explanation& explanation) {
  Story story = TellStory(parsed, explanation);
  if (explanation.student && explanation.matching) {
    // A page for one student leaves out the others' results.
    story = {"The result for " + std::string(parsed.names.students[*explanation.student]),
             {TellOfStudent(parsed, explanation)}};
  }
  std::string page = fmt::format(
      "<!doctype html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">{}\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "{}<style>{}</style></head>\n<body>{}\n",
      kExplanationMark, PageElement("title", story.headline), kExplanationStyle,
      PageElement("h1", story.headline));
  for (const StorySection& section : story.sections) page += SectionAsHtml(section);
  return page += "<footer>Made by twobody explain.</footer></body></html>\n";
}

}  // namespace twobody
