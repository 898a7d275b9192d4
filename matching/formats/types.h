// What readers give and writers take. The readers stand on this, and format.h stands on them.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "matching/instance.h"
#include "matching/instance_builder.h"
#include "matching/names.h"
#include "matching/terms.h"

namespace twobody {

// An option that was purged, because a hospital in it does not list its student.
struct UnreturnedOption {
  CoupleId couple;
  std::array<HospitalId, 2> hospital;
  int32_t place;               // As in ParsedInstance::written_places.
  std::array<bool, 2> listed;  // Whether that hospital lists that partner; true beside kNoHospital.
};

struct ParsedInstance : NamedInstance {
  PurgeReport purged;
  std::vector<std::string> warnings;
  std::string_view format;  // The name of the format that it was in.
  // What was read from where, for the user to confirm. Only tables have such notes.
  std::vector<std::string> notes;
  // By OptionId: the option's place on its couple's list before purging, from 1. A tie takes one
  // place. Empty unless ReadOptions::written_places asks for it.
  std::vector<int32_t> written_places;
  std::vector<UnreturnedOption> unreturned;  // Likewise. In the order of the couples and lists.
  // What a line of `generate --json` or `query --json` says of it, and under which rule.
  Promise promise = Promise::kNone;
  std::optional<Rule> promise_rule;
};

enum class MarketSide : uint8_t { kStudents, kHospitals };

// How the lists of two partners in a table make the couple's list.
enum class CoupleLists : uint8_t { kPaired, kCombined };
template <>
struct Vocabulary<CoupleLists> {
  static constexpr std::string_view kWhat = "way to read couples";
  static constexpr std::array<std::string_view, 2> kWords = {"paired", "combined"};
};

// What the numbers of a matrix are: a lower rank is better, and so is a higher score.
enum class MatrixValues : uint8_t { kRanks, kScores };
template <>
struct Vocabulary<MatrixValues> {
  static constexpr std::string_view kWhat = "kind of matrix";
  static constexpr std::array<std::string_view, 2> kWords = {"ranks", "scores"};
};

struct InputFile {
  std::string place;  // Its name in messages.
  std::string bytes;
  std::optional<MarketSide> side;  // Whose table it is, if the user says so.
};

struct InputPath {
  std::string path;  // "-" is standard input.
  std::optional<MarketSide> side;
};

// "a.csv, b.csv", for a message about all of them.
inline std::string PlacesOf(std::span<const InputFile> files) {
  std::string places;
  for (const InputFile& file : files) (places += places.empty() ? "" : ", ") += file.place;
  return places;
}

struct ReadOptions {
  std::string format;  // If empty, it is recognised from the content.
  std::optional<CoupleLists> couples;
  std::optional<MatrixValues> matrix;
  bool written_places = false;
  // If the bytes are part of a longer file: the line on which they begin, for messages.
  int64_t first_line = 0;
};

// A matching as someone wrote it, which need not fit the lists.
struct ParsedMatching {
  // kUnlistedOption (checker.h) for a couple whose pair of hospitals is not on its list.
  Matching matching;
  std::vector<HospitalId> hospital_of;  // By StudentId, as written.
  // kStable if there is a matching; otherwise the word that stood in its place: kNone or kGaveUp.
  Outcome claim = Outcome::kStable;
  std::vector<std::string> warnings;
};

struct WriteOptions {
  Rule rule = Rule::kMm;               // For the formats that state or show stability.
  const Matching* matching = nullptr;  // For pictures.
  // Numbers the students and the hospitals from 0 without gaps, as the Stable Matching Suite needs.
  // A format that has a fixed numbering of its own keeps that.
  bool renumber = false;
};

}  // namespace twobody
