// Reading, writing and describing an instance.
#include <algorithm>
#include <array>
#include <tuple>
#include <vector>

#include "matching/analysis/description.h"
#include "matching/base/files.h"
#include "matching/formats/format.h"
#include "matching/identity.h"
#include "matching/lottery.h"
#include "python/binding/binding.h"
#include "python/binding/job.h"

namespace twobody::python {
namespace {

// A path, or else a name and bytes; and whether it is the students' table, if the user says.
using GivenFile = std::tuple<std::string, std::optional<std::string>, std::optional<bool>>;

Market ReadGivenFiles(std::vector<GivenFile> given, const OptionalWord& format,
                      const OptionalWord& couples, const OptionalWord& matrix) {
  constexpr size_t kFewBytes = 1 << 14;
  const auto& bytes = std::get<1>(given.at(0));
  const bool small = given.size() == 1 && bytes && bytes->size() < kFewBytes;
  const ReadOptions options = {.format = format.value_or(""),
                               .couples = TermIfGiven<CoupleLists>(couples),
                               .matrix = TermIfGiven<MatrixValues>(matrix),
                               .written_places = true};
  auto read = [given = std::move(given), options](Deadline&) -> absl::StatusOr<ParsedInstance> {
    std::vector<InputFile> files;
    for (const auto& [place, content, of_students] : given) {
      InputFile& file = files.emplace_back(InputFile{std::string(PlaceOf(place))});
      TWOBODY_ASSIGN_OR_RETURN(file.bytes, content ? *content : ReadFile(place));
      if (of_students) file.side = *of_students ? MarketSide::kStudents : MarketSide::kHospitals;
    }
    return ParseMarket(std::move(files), options);
  };
  return std::make_shared<ParsedInstance>(Unwrap(AwaitUnlessQuick(small, std::move(read))));
}

// The text, and the warning that goes with it or nothing.
py::tuple WrittenMarket(const Market& market, const std::string& format, std::string_view rule,
                        const ParsedMatching* given, bool renumber) {
  const FormatInfo* const info = Unwrap(FindFormat(format));
  const WriteOptions options = {.rule = TermFor<Rule>(rule), .renumber = renumber};
  const auto matching = given != nullptr ? std::optional(given->matching) : std::nullopt;
  const bool small = IsSmall(market->instance) && format != "svg";
  const std::string text = Unwrap(AwaitUnlessQuick(small, [=](Deadline&) {
    WriteOptions with_matching = options;
    if (matching) with_matching.matching = &*matching;
    return WriteInstance(market->instance, market->names, format, with_matching);
  }));
  const bool gaps = WritesGaps(market->instance, market->names, *info, options);
  return py::make_tuple(Text(text), gaps ? kGapsWarning : "");
}

py::dict FormatsByExtension() {
  py::dict formats;
  for (const FormatInfo& format : Formats()) formats[Text(format.extension)] = format.name;
  return formats;
}

// In the instance's order, without the partners whom singles lack.
py::tuple TupleOfNames(const NameList& names) {
  py::list list;
  for (int32_t i = 0; i < names.size(); ++i) {
    if (!names[i].empty()) list.append(Text(names[i]));
  }
  return list;
}

py::tuple NamesOfMarket(const Market& market) {
  return py::make_tuple(TupleOfNames(market->names.students),
                        TupleOfNames(market->names.hospitals));
}

std::string IdOfMarket(const Market& market) {
  return AwaitUnlessQuick(IsSmall(market->instance), [market](Deadline&) {
    return Identifier().Identify(market->instance).id.ToHex();
  });
}

std::string AnalysisOfMarket(const Market& market) {
  return AwaitUnlessQuick(IsSmall(market->instance),
                          [market](Deadline&) { return AnalysisAsJson(*market, market->purged); });
}

Market WithTiesBroken(const Market& market, std::string_view word, uint64_t seed) {
  const auto lottery = TermFor<Lottery>(word);
  return AwaitUnlessQuick(IsSmall(market->instance), [=](Deadline&) {
    // Options move only within their ties, so their written places still hold.
    auto drawn = std::make_shared<ParsedInstance>(*market);
    drawn->instance = BreakTies(market->instance, lottery, seed);
    return Market(std::move(drawn));
  });
}

// What purging took from the lists, as numbers for a pickle: four counts, each option's written
// place, and each unreturned option.
using PurgeCounts = std::array<int64_t, 4>;
using UnreturnedRow = std::array<int32_t, 6>;

py::tuple PurgingOf(const Market& market) {
  const auto& [options, entries, repeated_options, repeated_entries] = market->purged;
  std::vector<UnreturnedRow> rows;
  rows.reserve(market->unreturned.size());
  for (const auto& [couple, hospital, place, listed] : market->unreturned) {
    rows.push_back({couple, hospital[0], hospital[1], place, listed[0], listed[1]});
  }
  return py::make_tuple(
      PurgeCounts{options.count, entries.count, repeated_options.count, repeated_entries.count},
      market->written_places, rows);
}

Market WithPurging(const Market& market, const PurgeCounts& counts, std::vector<int32_t> places,
                   const std::vector<UnreturnedRow>& rows) {
  const Instance& instance = market->instance;
  const Market copy = MarketOf({instance, market->names});
  copy->purged = {{counts[0]}, {counts[1]}, {counts[2]}, {counts[3]}};
  bool fits = (places.empty() || std::ssize(places) == instance.num_options()) &&
              std::ranges::all_of(places, [](int32_t place) { return place > 0; });
  copy->written_places = std::move(places);
  for (const auto& [couple, first, second, place, lists_first, lists_second] : rows) {
    fits = fits && couple >= 0 && couple < instance.num_couples() &&
           std::min(first, second) >= kNoHospital &&
           std::max(first, second) < instance.num_hospitals();
    copy->unreturned.push_back(
        {couple, {first, second}, place, {lists_first != 0, lists_second != 0}});
  }
  if (!fits) Require(BadInput("this pickle of an instance is damaged."));
  return copy;
}

py::tuple SizesOfMarket(const Market& market) {
  const Instance& instance = market->instance;
  return py::make_tuple(instance.num_singles(), instance.num_couples() - instance.num_singles(),
                        instance.num_hospitals(), instance.num_options());
}

}  // namespace

void BindMarkets(py::module_& module) {
  py::class_<ParsedInstance, Market>(module, "Market")
      .def("names", NamesOfMarket)
      .def("warnings", [](const Market& of) { return Texts(of->warnings); })
      .def("notes", [](const Market& of) { return Texts(of->notes); })
      .def("has_ties", [](const Market& of) { return of->instance.has_ties(); })
      .def("has_lists_of",
           [](const Market& a, const Market& b) { return a->instance == b->instance; })
      .def("sizes", SizesOfMarket)
      .def("written", WrittenMarket)
      .def("id", IdOfMarket)
      .def("analysis", AnalysisOfMarket)
      .def("with_ties_broken", WithTiesBroken)
      .def("purging", PurgingOf)
      .def("with_purging", WithPurging);
  const py::class_<ParsedMatching> matching(module, "GivenMatching");
  module.def("read", ReadGivenFiles);
  module.def("formats_by_extension", FormatsByExtension);
}

}  // namespace twobody::python
