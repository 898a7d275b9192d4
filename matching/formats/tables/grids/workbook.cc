#include "matching/formats/tables/grids/workbook.h"

#include <algorithm>
#include <filesystem>
#include <map>

#include "matching/formats/tables/grids/sheet.h"
#include "matching/formats/tables/grids/sheet_styles.h"
#include "matching/formats/tables/grids/xml_archive.h"
#include "matching/formats/tables/heading.h"

namespace twobody {
namespace {

// How a part of a workbook refers to another.
struct PartLink {
  std::string type;
  std::string target;
};
using PartLinks = std::map<std::string, PartLink, std::less<>>;  // By id.

// The empty part stands for the whole archive.
absl::StatusOr<PartLinks> LinksOfPart(XmlArchive& archive, const std::filesystem::path& part) {
  const std::filesystem::path folder = part.parent_path();
  const std::string list = folder / "_rels" / (part.filename().string() + ".rels");
  PartLinks links;
  if (!archive.Has(list)) return links;
  const auto add = [&](std::string_view element, XmlAttributes attributes) {
    if (element != "Relationship") return;
    links[std::string(attributes["Id"])] = {
        std::string(attributes["Type"]),
        (folder / attributes["Target"]).lexically_normal().relative_path()};
  };
  TWOBODY_RETURN_IF_ERROR(archive.Parse(list, {add}));
  return links;
}

std::string TargetOfType(const PartLinks& links, std::string_view type) {
  for (const auto& [id, link] : links) {
    if (link.type.ends_with(type)) return link.target;
  }
  return {};
}

struct SheetEntry {
  std::string name;
  std::string link;
  bool hidden;
};

absl::StatusOr<std::vector<SheetEntry>> SheetsOfBook(XmlArchive& archive, const std::string& book) {
  std::vector<SheetEntry> sheets;
  const auto add = [&sheets](std::string_view element, XmlAttributes attributes) {
    if (element != "sheet") return;
    sheets.push_back({std::string(attributes["name"]), std::string(attributes["id"]),
                      attributes["state"].ends_with("idden")});
  };
  if (book.ends_with(".xml")) TWOBODY_RETURN_IF_ERROR(archive.Parse(book, {add}));
  if (sheets.empty()) {
    return BadInput(
        "this is a zip archive or a document, but no .xlsx workbook. Unpack it, or save it as "
        ".xlsx or CSV.");
  }
  return sheets;
}

absl::StatusOr<std::vector<Grid>> ReadSheets(std::string_view bytes, const TableOrigin& file,
                                             Lexicon& words) {
  TWOBODY_ASSIGN_OR_RETURN(const std::unique_ptr<XmlArchive> archive, XmlArchive::Open(bytes));
  TWOBODY_ASSIGN_OR_RETURN(const PartLinks roots, LinksOfPart(*archive, ""));
  const std::string book = TargetOfType(roots, "/officeDocument");
  TWOBODY_ASSIGN_OR_RETURN(const std::vector<SheetEntry> sheets, SheetsOfBook(*archive, book));
  TWOBODY_ASSIGN_OR_RETURN(PartLinks links, LinksOfPart(*archive, book));
  SharedBySheets shared;
  if (const std::string part = TargetOfType(links, "/sharedStrings"); archive->Has(part)) {
    TWOBODY_ASSIGN_OR_RETURN(shared.strings, ReadSharedStrings(*archive, part, words));
  }
  if (const std::string part = TargetOfType(links, "/styles"); archive->Has(part)) {
    TWOBODY_ASSIGN_OR_RETURN(shared.crossed_out_styles, ReadCrossedOutStyles(*archive, part));
  }
  std::vector<Grid> grids;
  for (const auto& [name, link, hidden] : sheets) {
    if (ReadHeading(name).is(ColumnRole::kIgnored)) continue;
    Grid grid({fmt::format("{}[{}{}]", file.place, name, hidden ? ", a hidden sheet" : ""), name,
               file.side});
    TWOBODY_RETURN_IF_ERROR(ReadSheet(*archive, links[link].target, shared, words, grid));
    if (grid.rows() > 0) grids.push_back(std::move(grid));
  }
  if (grids.empty()) return BadInput("this workbook has no cells. Check that it is the right one.");
  for (Grid& grid : grids) {
    grid.origin.may_be_aside = grid.origin.is_sheet = grids.size() > 1;
    if (grids.size() == 1) grid.origin.name += " " + file.name;
  }
  return grids;
}

}  // namespace

bool MayBeWorkbook(std::string_view bytes) {
  return bytes.starts_with("PK\x03\x04") && bytes.find('\0') != bytes.npos;
}

absl::StatusOr<std::vector<Grid>> ReadWorkbook(std::string_view bytes, const TableOrigin& file,
                                               Lexicon& words) {
  absl::StatusOr<std::vector<Grid>> grids = ReadSheets(bytes, file, words);
  if (!grids.ok()) return At(file.place, grids.status());
  return grids;
}

}  // namespace twobody
