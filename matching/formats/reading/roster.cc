#include "matching/formats/reading/roster.h"

#include <algorithm>

#include "matching/base/words.h"
#include "matching/formats/reading/lexical.h"

namespace twobody {
namespace {

// These characters may be part of a name, so only an unknown name shows that they marked a tie.
bool LooksLikeTie(std::string_view name) {
  return name.starts_with('[') || name.starts_with('{') || name == "=" || name == "~";
}

}  // namespace

int32_t Roster::Admit(std::string_view name) {
  if (std::ssize(records_) == limit_) {
    if (within_limit_.ok()) {
      within_limit_ = source_.Error("this is over the limit of {}.", Counted(limit_, kind_));
    }
    return 0;
  }
  if (parts_.empty() || parts_.back().place.data() != source_.place().data()) {
    parts_.push_back({index_.names().size(), source_.place()});
  }
  records_.push_back({.line = static_cast<uint32_t>(source_.line())});
  return index_.Add(name);
}

absl::Status Roster::Declare(std::string_view name) {
  if (name.empty()) return source_.Error("a {} has no name here. Give it one.", kind_);
  if (name.find('\n') != std::string_view::npos) {
    return source_.Error("the name {} has a line break. Put it on one line.", Cited(name));
  }
  Record& record = records_[Mention(name)];
  if (!within_limit_.ok()) return within_limit_;
  if (record.number >= 0) {
    return source_.Error(
        "the {} {} is declared twice, first on line {}{}. Remove or rename one.", kind_,
        Cited(name), source_.LineInFile(record.line),
        parts_[0].place.data() == source_.place().data() ? "" : " of this or an earlier file");
  }
  record = {declared_.size(), static_cast<uint32_t>(source_.line())};
  declared_.Add(name);
  return absl::OkStatus();
}

absl::StatusOr<std::vector<int32_t>> Roster::Resolve(
    absl::FunctionRef<bool(std::string_view)> means_nobody) const {
  TWOBODY_RETURN_IF_ERROR(within_limit_);
  std::vector<int32_t> numbers(records_.size());
  for (int32_t ticket = 0; ticket < std::ssize(records_); ++ticket) {
    numbers[ticket] = records_[ticket].number;
    const std::string_view name = index_.names()[ticket];
    if (numbers[ticket] >= 0 || means_nobody(name)) continue;
    const auto part = std::ranges::upper_bound(parts_, ticket, {}, &Part::first_ticket) - 1;
    const std::string where = source_.Where(part->place, records_[ticket].line);
    if (LooksLikeTie(name)) return BadInput("{}: {}", where, kTieSpelling);
    return BadInput("{}: the {} {} is never declared.{} Declare it, or mend the name.", where,
                    kind_, Cited(name), NearestHint(name, declared_));
  }
  return numbers;
}

std::string NearestHint(std::string_view typed, const NameList& names) {
  NearestName nearest(typed);
  // pandas writes a column of numbers with decimals once it has an empty cell.
  const std::string twin = typed.ends_with(".0") ? std::string(typed.substr(0, typed.size() - 2))
                                                 : fmt::format("{}.0", typed);
  for (int32_t i = 0; i < names.size(); ++i) {
    if (!twin.empty() && names[i] == twin) {
      return fmt::format(" There is {}, but names are compared as text.", Cited(twin));
    }
    if (!names[i].empty()) nearest.Offer(names[i]);
  }
  return nearest.Hint();
}

}  // namespace twobody
