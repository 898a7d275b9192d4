// Which text of a workbook is crossed out. That is the one style that may change what a cell means.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "matching/base/status.h"
#include "matching/formats/tables/grids/xml_archive.h"

namespace twobody {

// Whether this element of a font crosses its text out.
bool CrossesOut(std::string_view element, XmlAttributes attributes);

// By the number with which a cell refers to its style.
absl::StatusOr<std::vector<bool>> ReadCrossedOutStyles(XmlArchive& archive,
                                                       const std::string& part);

}  // namespace twobody
