#include "matching/formats/text/text_scanner.h"

#include <algorithm>

#include "matching/base/words.h"

namespace twobody {

void AppendName(std::string& text, std::string_view name) {
  // A matching that began with a brace or slashes would be taken for JSON.
  if (name != "-" && name != "//" && !name.starts_with('{') &&
      std::ranges::none_of(name, [](uint8_t c) { return kEndsName[c]; })) {
    text += name;
  } else {
    AppendQuoted(text, name);
  }
}

std::string_view TextScanner::QuotedName() {
  std::string& name = unquoted_.emplace_front();
  for (const char* at = at_ + 1;;) {
    const char* const quote = std::find(at, end_, '"');
    if (quote == end_) return {};
    name.append(at, quote);
    at = quote + 1;
    if (at == end_ || *at != '"') {
      if (name.empty() || (at != end_ && !kEndsName[static_cast<uint8_t>(*at)])) return {};
      SkipTo(at);
      return name;
    }
    name += *at++;
  }
}

absl::Status TextScanner::Expected(std::string_view wanted, std::string_view model) const {
  const std::string_view rest(at_, end_);
  if (AtEnd()) return source_.Error("expected {} before the line ends. Write {}.", wanted, model);
  if (const std::string_view hint = CurlyQuoteHint(line_); !hint.empty()) {
    return source_.Error("expected {} at {}.{} Write {}.", wanted, Cited(rest), hint, model);
  }
  const bool quoting = rest.substr(0, rest.find_first_of(" \t")).find('"') != rest.npos;
  return source_.Error("expected {} at {}. Write {}.{}", wanted, Cited(rest), model,
                       quoting ? " Quotes go round a whole name, with \"\" for a quote within it."
                               : " A name with a space or one of :(),#\" goes in double quotes.");
}

}  // namespace twobody
