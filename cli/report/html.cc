#include "cli/report/html.h"

#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include "matching/base/words.h"

namespace twobody {
namespace {

std::string Latex(const std::string& text) {
  // The braces keep [ and * from joining the \\ before them, and the rest from forming ligatures.
  static const std::vector<std::pair<absl::string_view, absl::string_view>> kEscapes = {
      {"\\", "\\textbackslash{}"},
      {"{", "\\{"},
      {"}", "\\}"},
      {"$", "\\$"},
      {"&", "\\&"},
      {"#", "\\#"},
      {"%", "\\%"},
      {"_", "\\_"},
      {"^", "\\textasciicircum{}"},
      {"~", "\\textasciitilde{}"},
      {"<", "\\textless{}"},
      {">", "\\textgreater{}"},
      {"|", "\\textbar{}"},
      {"\"", "\\texttt{\\char34}"},
      {"[", "{[}"},
      {"*", "{*}"},
      {"`", "{`}"},
      {"--", "-{}-{}"},
      {"µ", "$\\mu$"}};
  return absl::StrReplaceAll(text, kEscapes);
}

// It needs no package.
std::string LatexTable(const TextTable& table) {
  std::string latex = "\\begin{tabular}{";
  for (size_t i = 0; i < table.rows()[0].size(); ++i)
    latex += table.is_right_aligned(i) ? 'r' : 'l';
  latex += "}\n\\hline\n";
  for (const TextTable::Row& row : table.rows()) {
    for (size_t i = 0; i < row.size(); ++i) latex += (i > 0 ? " & " : "") + Latex(row[i]);
    latex += &row == table.rows().data() ? " \\\\\n\\hline\n" : " \\\\\n";
  }
  return latex + "\\hline\n\\end{tabular}\n";
}

}  // namespace

std::string Html(std::string_view text) {
  return absl::StrReplaceAll(Printable(text),
                             {{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}});
}

std::string Element(std::string_view tag, std::string_view text, std::string_view css_class) {
  return fmt::format("<{0}{2}>{1}</{0}>\n", tag, Html(text),
                     css_class.empty() ? "" : fmt::format(" class=\"{}\"", css_class));
}

std::string HtmlTable(const TextTable& table) {
  std::string html = "<div class=\"table\"><table>\n";
  for (const TextTable::Row& row : table.rows()) {
    html += "<tr>";
    for (size_t i = 0; i < row.size(); ++i) {
      const std::string kind = i < table.labels()          ? "label"
                               : table.is_right_aligned(i) ? "number"
                                                           : "words";
      // Only a long cell may be broken within a word.
      html += Element(&row == table.rows().data() ? "th" : "td", row[i],
                      WidthOf(row[i]) > 24 ? kind + " long" : kind);
    }
    html += "</tr>\n";
  }
  return html + "</table></div>\n<details class=\"latex\"><summary>LaTeX</summary>" +
         Element("pre", LatexTable(table)) + "</details>\n";
}

}  // namespace twobody
