#include "matching/formats/tables/heading.h"

#include <absl/container/flat_hash_map.h>
#include <absl/strings/ascii.h>
#include <absl/strings/str_split.h>

#include <algorithm>
#include <array>
#include <bitset>
#include <vector>

#include "matching/formats/reading/lexical.h"
#include "matching/formats/tables/title_claims.h"

namespace twobody {
namespace {

// What one word of a title may mean. In the order of kSenseWords.
enum class Sense : uint8_t {
  kStudent,
  kHospital,
  kChoice,
  kRank,
  kScore,
  kQuota,
  kLimit,
  kLower,
  kCount,
  kSupervisor,
  kPartner,
  kStatus,
  kName,
  kGiven,
  kFamily,
  kId,
  kEmail,
  kAside,
  kIgnore,
  kFiller,
  kOther,
};

// A word that is not found is tried again without a final s.
constexpr auto kSenseWords = std::to_array<std::string_view>({
    "student resident applicant candidate doctor intern trainee pupil child children fellow mentee "
    "participant single suitor proposer worker man men "
    "étudiant Étudiant etudiant élève Élève candidat studierende schüler bewerber estudiante "
    "alumno "
    "studente aluno",
    "hospital program programme school project college university universities site placement "
    "course track department company companies employer firm job lab rotation residency "
    "residencies host mentor reviewer woman women hôpital hopital école École klinik krankenhaus "
    "schule projekt projet escuela ospedale ziekenhuis",
    "choice preference pref preferred prefer option pick wish wishes list rol selection ranked "
    "backup reserve alternate alternative fallback voeu voeux vœu vœux choix wunsch wünsche wahl "
    "präferenz préférence opción opcion opção preferencia scelta preferenza keuze voorkeur",
    "rank ranking order position priority priorities lottery rang rangliste classement priorität "
    "priorité prioridad",
    "score gpa cgpa grade points mark merit percentile average rating rate utility weight punkte "
    "puntuación",
    "quota capacity capacities cap maxcap places posts positions slots seats spots spaces vacancy "
    "vacancies openings intake headcount plätze plaetze kapazität postes capacité plazas cupos "
    "capacidad posti vagas plaatsen",
    "max maximum limit size upper pos",
    "min minimum lower",
    "number num no nr n many",
    "supervisor lecturer advisor adviser",
    "partner spouse couple coupled linked partnerin conjoint pareja",
    "withdrawn withdrew withdraw eligible ineligible eligibility excluded active inactive",
    "name fullname",
    "first firstname forename given nickname",
    "last lastname surname family",
    "id code identifier key username login",
    "email mail",
    "timestamp time date comment note why reason remark description phone age gender sex year "
    "address zip postcode total sum",
    "ignore ignored",
    "of the your full",
});
static_assert(kSenseWords.size() == static_cast<size_t>(Sense::kOther));

constexpr auto kOrdinalWords =
    std::to_array<std::string_view>({"first", "second", "third", "fourth", "fifth", "sixth",
                                     "seventh", "eighth", "ninth", "tenth", "eleventh", "twelfth"});
// These count only before a word for a choice, as in "Erstwunsch" and "premier choix".
constexpr auto kOrdinalStems = std::to_array<std::string_view>(
    {"erst premi prim eerste", "zweit deuxi segund seconda tweede", "dritt troisi terce terz derde",
     "viert quatri cuart quart vierde", "fünft cinqui quint vijfde"});
constexpr auto kCardinalWords = std::to_array<std::string_view>(
    {"one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"});

Sense SenseOfWord(std::string_view word) {
  static const auto senses = [] {
    absl::flat_hash_map<std::string, Sense> table;
    for (size_t sense = 0; sense < kSenseWords.size(); ++sense) {
      const std::vector<std::string> words = absl::StrSplit(std::string(kSenseWords[sense]), ' ');
      for (const std::string& known : words) table[known] = static_cast<Sense>(sense);
    }
    return table;
  }();
  auto found = senses.find(std::string(word));
  if (found == senses.end() && word.ends_with('s')) {
    found = senses.find(std::string(word.substr(0, word.size() - 1)));
  }
  return found == senses.end() ? Sense::kOther : found->second;
}

void TranslateOrdinal(std::vector<std::string>& words, size_t at) {
  const bool before_choice = at + 1 < words.size() && SenseOfWord(words[at + 1]) == Sense::kChoice;
  for (size_t i = 0; i < kOrdinalStems.size(); ++i) {
    for (std::string_view stems = kOrdinalStems[i]; !stems.empty();) {
      const std::string_view stem = stems.substr(0, stems.find(' '));
      stems.remove_prefix(std::min(stem.size() + 1, stems.size()));
      if (!words[at].starts_with(stem)) continue;
      const std::string rest = words[at].substr(stem.size());
      const bool compound = SenseOfWord(rest) == Sense::kChoice;
      if (!compound && !before_choice) continue;
      words[at] = kOrdinalWords[i];
      if (compound) words.insert(words.begin() + static_cast<ptrdiff_t>(at) + 1, rest);
      return;
    }
  }
}

// In lower case. `numberOfPos` has three, `pref_2` and `pref2` have two, and `2nd` is the one
// `2th`.
std::vector<std::string> WordsOfTitle(std::string_view title) {
  std::vector<std::string> words;
  char last = ' ';
  for (const char c : title) {
    const auto in_word = [](char byte) { return absl::ascii_isalnum(byte) || (byte & 0x80) != 0; };
    const bool starts = !in_word(last) || absl::ascii_isdigit(last) != absl::ascii_isdigit(c) ||
                        (absl::ascii_islower(last) && absl::ascii_isupper(c));
    if (in_word(c) && starts) words.emplace_back();
    if (in_word(c)) words.back() += absl::ascii_tolower(c);
    last = c;
  }
  for (size_t i = 1; i < words.size(); ++i) {
    const std::string& word = words[i];
    const bool suffix = word == "st" || word == "nd" || word == "rd" || word == "th";
    if (!suffix || !IsDigits(words[i - 1])) continue;
    words[i - 1] += "th";
    words.erase(words.begin() + static_cast<ptrdiff_t>(i));
  }
  for (size_t i = 0; i < words.size(); ++i) TranslateOrdinal(words, i);
  return words;
}

std::optional<int32_t> NumberInWord(const std::string& word) {
  if (absl::ascii_isdigit(word[0]) && word.size() < 10) return std::stoi(word);
  for (const auto list : {std::span<const std::string_view>(kOrdinalWords),
                          std::span<const std::string_view>(kCardinalWords)}) {
    const auto found = std::ranges::find(list, word);
    if (found != list.end()) return static_cast<int32_t>(found - list.begin()) + 1;
  }
  return std::nullopt;
}

// Of a title's numbers, the one of most weight numbers the column: "2nd choice (pick one)".
int WeightOfNumber(const std::vector<std::string>& words, size_t at, int32_t number) {
  constexpr int32_t kLikeAYear = 1900;
  if (number >= kLikeAYear) return 0;
  const bool digits = IsDigits(words[at]);
  const bool ordinal = !digits && std::ranges::count(kCardinalWords, words[at]) == 0;
  const bool well_placed = at + 1 == words.size() || SenseOfWord(words[at + 1]) == Sense::kChoice ||
                           (at > 0 && SenseOfWord(words[at - 1]) == Sense::kChoice);
  return 1 + (ordinal ? 4 : 0) + (well_placed ? 2 : 0) + (digits ? 1 : 0);
}

class TitleSenses {
 public:
  void Add(Sense sense) { senses_.set(static_cast<size_t>(sense)); }
  bool has(Sense sense) const { return senses_[static_cast<size_t>(sense)]; }

  // `counts_students` is for a title like "number of residents".
  ColumnRole Role(bool counts_students, bool numbered) const {
    using enum Sense;
    const bool quota =
        has(kQuota) || counts_students || (has(kLimit) && !has(kScore) && !has(kChoice));
    if (has(kIgnore)) return ColumnRole::kIgnored;
    if (has(kLower) && !has(kScore)) return ColumnRole::kLowerQuota;
    if (has(kSupervisor) && quota) return ColumnRole::kSupervisorQuota;
    if (quota && !has(kChoice)) return ColumnRole::kQuota;
    if (has(kPartner)) return has(kChoice) ? ColumnRole::kPartnerChoice : ColumnRole::kPartner;
    if (has(kStatus) && !has(kChoice)) return ColumnRole::kStatus;
    if (has(kEmail)) return ColumnRole::kEmail;
    if (has(kScore)) return ColumnRole::kScore;
    if (has(kAside)) return ColumnRole::kAside;
    if (has(kChoice)) return has(kName) && !numbered ? ColumnRole::kAside : ColumnRole::kChoice;
    if (has(kRank)) return ColumnRole::kRank;
    if (has(kSupervisor)) return ColumnRole::kSupervisor;
    return IdentityRole(numbered);
  }

 private:
  // "City Hospital" and "Student 7" are names, not titles.
  ColumnRole IdentityRole(bool numbered) const {
    using enum Sense;
    if (has(kGiven) && (has(kName) || senses_.count() == 1)) return ColumnRole::kFirstName;
    if (has(kFamily) && (has(kName) || !has(kOther))) return ColumnRole::kLastName;
    if (numbered) return ColumnRole::kUnknown;
    if (has(kName)) return ColumnRole::kName;
    if (has(kId)) return ColumnRole::kId;
    if (has(kOther) || !(has(kStudent) || has(kHospital))) return ColumnRole::kUnknown;
    return has(kCount) ? ColumnRole::kId : ColumnRole::kWho;
  }

  std::bitset<static_cast<size_t>(Sense::kOther) + 1> senses_;
};

}  // namespace

Heading ReadHeading(std::string_view title) {
  constexpr size_t kLongestTitle = 500;
  const std::vector<std::string> words = WordsOfTitle(title.substr(0, kLongestTitle));
  Heading heading = {.words = static_cast<int32_t>(words.size())};
  TitleSenses senses;
  bool counts_students = false;
  size_t number_at = words.size();
  int number_weight = 0;
  for (size_t i = 0; i < words.size(); ++i) {
    const Sense sense = SenseOfWord(words[i]);
    // "Lower is better" speaks of no lower quota.
    if (sense == Sense::kLower && StatedOrder(title)) continue;
    const bool counted = senses.has(Sense::kCount) || title.starts_with('#');
    counts_students |= counted && sense == Sense::kStudent && words[i].ends_with('s');
    senses.Add(sense);
    const std::optional<int32_t> number = NumberInWord(words[i]);
    if (number && WeightOfNumber(words, i, *number) >= number_weight) {
      number_weight = WeightOfNumber(words, i, *number);
      heading.number = number;
      number_at = i;
    }
  }
  for (size_t i = 0; i < words.size(); ++i) {
    if (i != number_at) (heading.stem += heading.stem.empty() ? "" : " ") += words[i];
  }
  heading.speaks_of_choice = senses.has(Sense::kChoice);
  heading.role = senses.Role(counts_students, heading.number.has_value());
  if (senses.has(Sense::kStudent) != senses.has(Sense::kHospital)) {
    heading.side = senses.has(Sense::kStudent) ? MarketSide::kStudents : MarketSide::kHospitals;
  }
  return heading;
}

bool LooksLikeSubheading(std::string_view cell) {
  constexpr auto kWordsForParts = std::to_array<std::string_view>(
      {"group", "groups", "cohort", "section", "class", "year", "track", "stream", "batch", "round",
       "team", "note", "notes", "couples", "singles", "students", "applicants", "residents"});
  constexpr size_t kMostWordsOfAName = 6;
  const std::vector<std::string> words = WordsOfTitle(cell);
  const auto names_part = [&](const std::string& word) {
    return std::ranges::count(kWordsForParts, word) > 0;
  };
  return words.empty() || words.size() > kMostWordsOfAName || cell.ends_with(':') ||
         cell.starts_with('*') || cell.starts_with("--") || std::ranges::any_of(words, names_part);
}

std::string_view SubjectOfTitle(std::string_view title) {
  const size_t open = title.rfind('[');
  if (open == title.npos || !title.ends_with(']')) return title;
  return Trimmed(title.substr(open + 1, title.size() - open - 2));
}

}  // namespace twobody
