#include "matching/formats/tables/csv_reader.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <optional>

#include "matching/formats/reading/head_count.h"
#include "matching/formats/reading/lexical.h"
#include "matching/formats/reading/name_index.h"

namespace twobody {
namespace {

enum CsvInstanceColumn { kType, kName, kPartner, kQuota, kRank, kChoice, kPartnerChoice };
enum class CsvRowKind { kHospital, kSingle, kCouple };

std::optional<CsvRowKind> KindOf(CsvRow row) {
  const std::string_view type = Trimmed(row[kType]);
  if (IsKeyword(type, "hospital")) return CsvRowKind::kHospital;
  if (IsKeyword(type, "single")) return CsvRowKind::kSingle;
  if (IsKeyword(type, "couple")) return CsvRowKind::kCouple;
  return std::nullopt;
}

RowLikeness LikenessToListRow(CsvRow row) {
  if (!KindOf(row) || row[kName].empty()) return RowLikeness::kNone;
  const bool ranks_someone = ReadWhole(Source(""), "", row[kRank], INT32_MAX).ok() &&
                             !(row[kChoice].empty() && row[kPartnerChoice].empty());
  return ranks_someone ? RowLikeness::kUnmistakable : RowLikeness::kSome;
}

// Rows come in any order, so names must be remembered. Their hashes will do: a clash only leaves
// the refusal to the draft.
absl::Status CountHeadsInCsv(std::string_view text, const CsvHeader& header,
                             std::string_view place) {
  if (!HeadCount::IsNeededFor(text) ||
      2 * (std::ranges::count(text, '\n') + 1) <= std::min(kMaxStudents, kMaxHospitals)) {
    return absl::OkStatus();
  }
  Source source(place);
  HeadCount count;
  absl::flat_hash_set<size_t> seen;
  size_t last = 0;
  const auto add = [&](CsvRow row) {
    const std::optional<CsvRowKind> kind = KindOf(row);
    if (!kind) return absl::OkStatus();
    const size_t hash = std::hash<std::string_view>()(row[kName]) + static_cast<size_t>(*kind);
    if (std::exchange(last, hash) == hash || !seen.insert(hash).second) return absl::OkStatus();
    (kind == CsvRowKind::kHospital ? count.hospitals : count.students) +=
        kind == CsvRowKind::kCouple ? 2 : 1;
    return count.over_limit() ? count.Refusal(source, source.line()) : absl::OkStatus();
  };
  return ForEachCsvRow(text, header, source, {LikenessToListRow, add});
}

// Gathers the rows, and hands them to the draft list by list.
class CsvInstanceReader {
 public:
  CsvInstanceReader(const CsvHeader& header, Draft& draft) : header_(header), draft_(draft) {}

  absl::Status AddRow(CsvRow row) {
    const std::optional<Kind> known = KindOf(row);
    if (!known) return PassOverHeader(row);
    const Kind kind = *known;
    TWOBODY_RETURN_IF_ERROR(CheckCells(kind, row));
    const int32_t list = ListOf(kind, row);
    if (kind == Kind::kHospital) TWOBODY_RETURN_IF_ERROR(NoteQuota(row, lists_[list]));
    if (IsEmpty(row, kRank)) return absl::OkStatus();
    TWOBODY_ASSIGN_OR_RETURN(const int64_t rank, ReadWhole(draft_, "rank", row[kRank], INT32_MAX));
    entries_.push_back({list, static_cast<int32_t>(rank), static_cast<uint32_t>(draft_.line()),
                        Intern(row[kChoice]),
                        Intern(kind == Kind::kCouple ? row[kPartnerChoice] : "")});
    return absl::OkStatus();
  }

  absl::Status Finish() {
    if (!std::ranges::is_sorted(entries_)) std::ranges::sort(entries_);
    auto entry = entries_.begin();
    for (int32_t list = 0; list < std::ssize(lists_); ++list) {
      TWOBODY_RETURN_IF_ERROR(Declare(lists_[list]));
      for (const Entry* last = nullptr; entry != entries_.end() && entry->list == list;
           last = &*entry++) {
        draft_.set_line(entry->line);
        if (last != nullptr && last->rank == entry->rank &&
            (last->choice != entry->choice || last->partner_choice != entry->partner_choice)) {
          return draft_.Error(
              "line {} has the rank {} too, and ties are not supported. Give each its own rank.",
              last->line, entry->rank);
        }
        if (lists_[list].kind == Kind::kHospital) {
          draft_.AddEntry(Word(entry->choice));
        } else {
          draft_.AddOption(Word(entry->choice), Word(entry->partner_choice));
        }
      }
    }
    return absl::OkStatus();
  }

 private:
  using Kind = CsvRowKind;
  // Names are numbers in `words_`.
  struct List {
    Kind kind;
    int32_t name;
    int32_t partner;
    int64_t line;
    std::optional<int64_t> quota;
  };
  struct Entry {
    int32_t list;
    int32_t rank;
    uint32_t line;
    int32_t choice;
    int32_t partner_choice;
    auto operator<=>(const Entry&) const = default;
  };

  static bool IsEmpty(CsvRow row, CsvInstanceColumn column) { return Trimmed(row[column]).empty(); }
  std::string_view Word(int32_t number) const { return words_.names()[number]; }
  int32_t Intern(std::string_view word) {
    const int32_t number = words_.Find(word);
    return number == NameIndex::kAbsent ? words_.Add(word) : number;
  }

  // Files that were joined end to end have it again.
  absl::Status PassOverHeader(CsvRow row) const {
    if (header_.IsRepeatedIn(row)) return absl::OkStatus();
    if (IsKeyword(Trimmed(row[kType]), "type")) {
      return draft_.Error(
          "this header differs from that of line {}. Give all rows the same columns.",
          header_.line());
    }
    return draft_.Error("the type is {}. Write hospital, single or couple, or remove the row.",
                        Cited(Trimmed(row[kType])));
  }

  // A cell that would be passed over shows that the row means something else than it says.
  absl::Status CheckCells(Kind kind, CsvRow row) const {
    const auto filled = [&row](CsvInstanceColumn column) {
      return !IsEmpty(row, column) && !MeansUnmatched(Trimmed(row[column]));
    };
    if (row[kName].empty()) {
      return draft_.Error("this row has no name. Give the name in every row.");
    }
    if (kind != Kind::kCouple && (filled(kPartner) || filled(kPartnerChoice))) {
      return draft_.Error("only a couple has a partner. Empty those cells, or change the type.");
    }
    if (kind == Kind::kCouple && (row[kPartner].empty() || !header_.has(kPartnerChoice))) {
      const CsvInstanceColumn lacking = header_.has(kPartner) ? kPartnerChoice : kPartner;
      const std::string hint = header_.has(lacking) ? "" : header_.Hint(lacking);
      return draft_.Error("a couple needs a partner, and a column partner_choice.{}",
                          hint.empty() ? " Add them." : hint);
    }
    if (kind != Kind::kHospital && filled(kQuota) &&
        ReadWhole(draft_, "", row[kQuota], 1).value_or(0) != 1) {
      return draft_.Error("only a hospital has a quota. Empty that cell, or change the type.");
    }
    if (IsEmpty(row, kRank) && (filled(kChoice) || filled(kPartnerChoice))) {
      return draft_.Error("this row has a choice but no rank. Give it one.");
    }
    if (kind == Kind::kHospital && !IsEmpty(row, kRank) && row[kChoice].empty()) {
      return draft_.Error("this row has a rank but no choice. Name a student, or remove the rank.");
    }
    return absl::OkStatus();
  }

  // A student who comes again with another partner starts another list, which the draft refuses.
  int32_t ListOf(Kind kind, CsvRow row) {
    const int32_t name = Intern(row[kName]);
    const int32_t partner = Intern(kind == Kind::kCouple ? row[kPartner] : "");
    list_of_.resize(words_.names().size(), {-1, -1});
    int32_t& list = list_of_[name][kind == Kind::kHospital ? 0 : 1];
    if (list >= 0 && lists_[list].partner == partner) return list;
    lists_.push_back({kind, name, partner, draft_.line()});
    return list = static_cast<int32_t>(lists_.size()) - 1;
  }

  absl::Status NoteQuota(CsvRow row, List& list) {
    if (!header_.has(kQuota) && !std::exchange(warned_of_quotas_, true)) {
      draft_.WarnAt(header_.line(), "there is no column quota, so every quota is 1.{}",
                    header_.Hint(kQuota));
    }
    if (IsEmpty(row, kQuota)) return absl::OkStatus();
    TWOBODY_ASSIGN_OR_RETURN(const int64_t quota,
                             ReadWhole(draft_, "quota", row[kQuota], kMaxQuota));
    if (list.quota && list.quota != quota) {
      return draft_.Error("{} has the quota {} here, but {} above. Make them agree.",
                          Cited(Word(list.name)), quota, *list.quota);
    }
    list.quota = quota;
    return absl::OkStatus();
  }

  absl::Status Declare(const List& list) {
    draft_.set_line(list.line);
    const std::string_view name = Word(list.name);
    if (Trimmed(name) != name && words_.Find(Trimmed(name)) != NameIndex::kAbsent) {
      draft_.Warn("{} and {} are different names, because quotes keep their spaces.", Cited(name),
                  Cited(Trimmed(name)));
    }
    if (list.kind == Kind::kHospital) return draft_.AddHospital(name, list.quota.value_or(1));
    if (list.kind == Kind::kSingle) return draft_.AddSingle(name);
    return draft_.AddCouple(name, Word(list.partner));
  }

  const CsvHeader& header_;
  Draft& draft_;
  NameIndex words_;
  std::vector<std::array<int32_t, 2>> list_of_;  // By word: as a hospital, and as a student.
  std::vector<List> lists_;
  std::vector<Entry> entries_;
  bool warned_of_quotas_ = false;
};

}  // namespace

absl::Status ReadCsvInstance(std::string_view text, Draft& draft) {
  TWOBODY_ASSIGN_OR_RETURN(const CsvHeader header,
                           CsvHeader::Find(text, kCsvInstanceColumns, draft));
  TWOBODY_RETURN_IF_ERROR(CountHeadsInCsv(text, header, draft.place()));
  CsvInstanceReader reader(header, draft);
  const auto add = [&reader](CsvRow row) { return reader.AddRow(row); };
  TWOBODY_RETURN_IF_ERROR(ForEachCsvRow(text, header, draft, {LikenessToListRow, add}));
  return reader.Finish();
}

}  // namespace twobody
