// A harness for each format that is read, and for recognition, tables, workbooks and matchings.
#include "matching/checker.h"
#include "matching/formats/format.h"
#include "matching/formats/output/describe.h"
#include "matching/formats/reading/decode.h"
#include "matching/identity.h"
#include "tests/fuzz/harness.h"

namespace twobody {
namespace {

template <typename T>
bool AcceptedOrExplained(const absl::StatusOr<T>& result) {
  if (result.ok()) return true;
  Require(absl::IsInvalidArgument(result.status()) && MessageOf(result.status()).starts_with("in"),
          "a refusal is a BadInput that starts with the file");
  return false;
}

// Gives each couple its first option, whatever the quotas.
Matching FirstChoices(const Instance& instance) {
  Matching matching;
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    matching.push_back(instance.options(couple).empty() ? kNoOption
                                                        : instance.options_begin(couple));
  }
  return matching;
}

void RequireMatchingRoundTrip(const NamedInstance& named, const Matching& matching,
                              const FormatInfo& format) {
  const auto text = WriteMatching(named.instance, named.names, matching, format.name);
  const auto back = ParseMatching(*text, "in", named.instance, named.names, format.name);
  Require(back.ok() && back->matching == matching, fmt::format("{} keeps a matching", format.name));
}

void RequireRoundTrip(const NamedInstance& named, const FormatInfo& format) {
  const auto text = WriteInstance(named.instance, named.names, format.name);
  const bool keeps_names = format.name == "text" || format.name == "json" || format.name == "csv";
  if (text.ok() ? text->empty() : !keeps_names) return;  // Nothing to recognise, or cannot hold it.
  const auto back = ParseInstance(text.value(), "in", keeps_names ? format.name : "");
  // The formats that look alike agree on a file in which a side is empty.
  const bool has_both_sides =
      named.instance.num_students() > 0 && named.instance.num_hospitals() > 0;
  Require(back.ok() && (back->format == format.name || !has_both_sides),
          fmt::format("{} reads its own", format.name));
  Require(keeps_names ? *back == named
                      : Identifier().Identify(back->instance).id ==
                            Identifier().Identify(named.instance).id,
          fmt::format("{} keeps the instance", format.name));
}

void FuzzInstance(std::string_view bytes, std::string_view format) {
  const auto parsed = ParseInstance(std::string(bytes), "in", format);
  if (!AcceptedOrExplained(parsed)) return;
  const Matching matching = FirstChoices(parsed->instance);
  for (const FormatInfo& other : Formats()) {
    if (other.readable) RequireRoundTrip(*parsed, other);
    if (other.holds_matchings) RequireMatchingRoundTrip(*parsed, matching, other);
  }
  Require(WriteInstance(parsed->instance, parsed->names, "dot", {.matching = &matching}).ok(),
          "every instance has a picture");
}

// The first byte chooses the flags, and the character \x1e separates the files.
void FuzzTables(std::string_view bytes) {
  if (bytes.empty()) return;
  const auto flags = static_cast<uint8_t>(bytes[0]);
  ReadOptions options = {.written_places = true};
  if ((flags & 1) != 0)
    options.couples = (flags & 2) != 0 ? CoupleLists::kPaired : CoupleLists::kCombined;
  if ((flags & 4) != 0)
    options.matrix = (flags & 8) != 0 ? MatrixValues::kRanks : MatrixValues::kScores;
  std::vector<InputFile> files = {{"in0"}};
  for (const char byte : bytes.substr(1)) {
    if (byte == '\x1e' && files.size() < 4) {
      files.push_back({fmt::format("in{}", files.size())});
    } else {
      files.back().bytes += byte;
    }
  }
  const auto parsed = ParseMarket(std::move(files), options);
  if (!AcceptedOrExplained(parsed)) return;
  Require(std::ssize(parsed->written_places) == parsed->instance.num_options(),
          "every option has a place");
  RequireRoundTrip(*parsed, **FindFormat("text"));
}

void FuzzMatching(std::string_view bytes) {
  static const ParsedInstance named = *ParseInstance(
      "hospital h quota 2: a b m\nhospital 1: m b a\ncouple a b: (h,h) (1,h) (-,1)\nsingle m: 1 h",
      "fixed");
  const auto parsed = ParseMatching(std::string(bytes), "in", named.instance, named.names);
  if (!AcceptedOrExplained(parsed)) return;
  for (const Rule rule : kRules) {
    const Findings findings = Checker().Check(named.instance, rule, parsed->matching);
    Require(DescribeFindings(named.instance, named.names, parsed->matching, findings,
                             parsed->hospital_of)
                    .empty() == findings.stable(),
            "exactly the unstable matchings have something to describe");
  }
}

void FuzzDecoding(std::string_view bytes) {
  const auto decoded = Decode(std::string(bytes), "in");
  if (!AcceptedOrExplained(decoded)) return;
  Require(decoded->text.find_first_of(std::string_view("\r\0", 2)) == std::string::npos &&
              Cleaned(decoded->text) == decoded->text,
          "decoded text is clean");
}

const bool kFormatHarnessesAdded = [] {
  for (const FormatInfo& format : Formats()) {
    if (!format.readable) continue;
    AddHarness(std::string(format.name),
               [&format](auto bytes) { FuzzInstance(bytes, format.name); });
  }
  return AddHarness("recognition", [](auto bytes) { FuzzInstance(bytes, ""); }) &&
         AddHarness("tables", FuzzTables) &&
         AddHarness("workbook", [](auto bytes) { FuzzInstance(bytes, "csv"); }) &&
         AddHarness("matching", FuzzMatching) && AddHarness("decoding", FuzzDecoding);
}();

}  // namespace
}  // namespace twobody
