// Pieces of HTML. Everything that they are given goes in as text.
#pragma once

#include <string>
#include <string_view>

#include "cli/views/table.h"

namespace twobody {

std::string Html(std::string_view text);
// `css_class` is ours, and may be empty.
std::string Element(std::string_view tag, std::string_view text, std::string_view css_class = {});
// With the same table as LaTeX beneath it, folded away.
std::string HtmlTable(const TextTable& table);

}  // namespace twobody
