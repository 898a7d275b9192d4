// What readers give and writers take. The readers stand on this, and format.h stands on them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "matching/instance.h"
#include "matching/instance_builder.h"
#include "matching/names.h"
#include "matching/terms.h"

namespace twobody {

struct ParsedInstance : NamedInstance {
  PurgeReport purged;
  std::vector<std::string> warnings;
  std::string_view format;  // The name of the format that it was in.
  // What was read from where, for the user to confirm. Only tables have such notes.
  std::vector<std::string> notes;
  // By OptionId: the option's place on its couple's list before purging, from 1. A tie takes one
  // place. Empty unless ReadOptions::written_places asks for it.
  std::vector<int32_t> written_places;
};

struct InputFile {
  std::string place;  // Its name in messages.
  std::string bytes;
};

struct ReadOptions {
  std::string format;  // If empty, it is recognised from the content.
  bool written_places = false;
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
