#include "matching/formats/tables/grids/sheet_styles.h"

#include <absl/strings/numbers.h>

namespace twobody {

bool CrossesOut(std::string_view element, XmlAttributes attributes) {
  return element == "strike" && attributes["val"] != "0" && attributes["val"] != "false";
}

absl::StatusOr<std::vector<bool>> ReadCrossedOutStyles(XmlArchive& archive,
                                                       const std::string& part) {
  std::vector<bool> fonts;
  std::vector<bool> styles;
  std::string list;  // Other lists have elements of the same names.
  const auto open = [&](std::string_view element, XmlAttributes attributes) {
    if (element == "fonts" || element == "cellXfs") {
      list = element;
    } else if (list == "fonts" && element == "font") {
      fonts.push_back(false);
    } else if (list == "fonts" && !fonts.empty() && CrossesOut(element, attributes)) {
      fonts.back() = true;
    } else if (list == "cellXfs" && element == "xf") {
      size_t font = 0;
      styles.push_back(absl::SimpleAtoi(std::string(attributes["fontId"]), &font) &&
                       font < fonts.size() && fonts[font]);
    }
  };
  const auto close = [&](std::string_view element) {
    if (element == list) list.clear();
  };
  TWOBODY_RETURN_IF_ERROR(archive.Parse(part, {.open = open, .close = close}));
  return styles;
}

}  // namespace twobody
