#include "matching/explain/refusals.h"

#include <fmt/core.h>

#include "matching/base/words.h"

namespace twobody {

std::string Refusals::Reason(OptionId id) const {
  const Option& option = instance_.option(id);
  if (!Refuses(option, Ties::kHolderWins)) return "";
  if (option.together()) return ReasonForBoth(option);
  std::string reason;
  for (const int side : {0, 1}) {
    if (!RefusesOne(option, side, Ties::kHolderWins)) continue;
    reason += (reason.empty() ? "" : "; and ") + ReasonForOne(option, side);
  }
  return reason;
}

bool Refusals::OnlyByTie(OptionId id) const {
  const Option& option = instance_.option(id);
  return !Refuses(option, Ties::kApplicantWins) && Refuses(option, Ties::kHolderWins);
}

// The students with a rank before this one count against the applicant.
int32_t Refusals::RivalsEnd(HospitalId hospital, int32_t rank, Ties ties) const {
  const Tie tie = instance_.rank_tie(hospital, rank);
  return ties == Ties::kHolderWins ? tie.end : tie.begin;
}

bool Refusals::RefusesOne(const Option& option, int side, Ties ties) const {
  const HospitalId hospital = option.hospital[side];
  if (hospital == kNoHospital) return false;
  const int32_t rank = option.rank[side];
  const int32_t end = RivalsEnd(hospital, rank, ties);
  const int32_t own = rank < end && holdings_.holds(hospital, rank) ? 1 : 0;
  return holdings_.CountBefore(hospital, end) - own >= instance_.quota(hospital);
}

// The side of the partner on whose account the hospital refuses an option (h, h), if it does.
std::optional<int> Refusals::RefusedOfBoth(const Option& option, Ties ties) const {
  const HospitalId hospital = option.hospital[0];
  const int32_t quota = instance_.quota(hospital);
  const int better = option.rank[0] < option.rank[1] ? 0 : 1;
  const int worse = 1 - better;
  const auto rivals = [&](int side, Ties winner) {
    return holdings_.CountOthersBefore(option, RivalsEnd(hospital, option.rank[side], winner));
  };
  const bool holds_better = holdings_.holds(hospital, option.rank[better]);
  if (rule_ == Rule::kMm) {
    if (rivals(worse, ties) + (holds_better ? 1 : 0) > quota - 1) return worse;
    return rivals(better, ties) > quota - 2 ? std::optional(better) : std::nullopt;
  }
  const bool partners_tied =
      option.rank[better] >= LevelAt(instance_, hospital, option.rank[worse]);
  if (rule_ == Rule::kKprPlus && !partners_tied && !holds_better) ties = Ties::kApplicantWins;
  if (rivals(worse, ties) <= quota - 2) return std::nullopt;
  const bool displaces_couple =
      rule_ == Rule::kBis &&
      holdings_.WorstPaired(hospital) >= RivalsEnd(hospital, option.rank[worse], ties);
  return displaces_couple ? std::nullopt : std::optional(worse);
}

bool Refusals::Refuses(const Option& option, Ties ties) const {
  return option.together() ? RefusedOfBoth(option, ties).has_value()
                           : RefusesOne(option, 0, ties) || RefusesOne(option, 1, ties);
}

std::string Refusals::ReasonForOne(const Option& option, int side) const {
  const HospitalId hospital = option.hospital[side];
  const std::string_view name = names_.hospitals[hospital];
  const int32_t quota = instance_.quota(hospital);
  if (quota == 0) return fmt::format("{} has no posts", name);
  if (!RefusesOne(option, side, Ties::kApplicantWins)) {
    return fmt::format("{} is full, and {}", name, TieClause(option, side));
  }
  const std::string_view student = Student(hospital, option.rank[side]);
  const std::string_view last = Student(hospital, holdings_.ranks(hospital)[quota - 1]);
  if (quota == 1) {
    return fmt::format("{} gave its one post to {}, whom it ranks above {}", name, last, student);
  }
  return fmt::format("{} filled its {} with students whom it ranks above {}, the last of them {}",
                     name, Counted(quota, "post"), student, last);
}

std::string Refusals::ReasonForBoth(const Option& option) const {
  const HospitalId hospital = option.hospital[0];
  const std::string_view name = names_.hospitals[hospital];
  const int32_t quota = instance_.quota(hospital);
  if (quota < 2) {
    return fmt::format("{} has {}, and they need two", name, quota == 0 ? "no posts" : "one post");
  }
  const std::optional<int> outranked = RefusedOfBoth(option, Ties::kApplicantWins);
  if (!outranked) {
    return fmt::format("{} has no room for both, and {}", name,
                       TieClause(option, *RefusedOfBoth(option, Ties::kHolderWins)));
  }
  const int32_t rank = option.rank[*outranked];
  return fmt::format(
      "{} has no room for both: it has {}, and holds {} whom it ranks above {}", name,
      Counted(quota, "post"),
      Counted(holdings_.CountOthersBefore(option, LevelAt(instance_, hospital, rank)),
              "other student"),
      Student(hospital, rank));
}

// Requires that the hospital holds someone who is tied with that partner.
std::string Refusals::TieClause(const Option& option, int side) const {
  const HospitalId hospital = option.hospital[side];
  const int32_t own = option.rank[side];
  const int32_t end = instance_.rank_tie(hospital, own).end;
  auto equal = holdings_.ranks(hospital).begin() + holdings_.CountBefore(hospital, end) - 1;
  while (*equal == own || (option.together() && *equal == option.rank[1 - side])) --equal;
  return fmt::format("ranks {} the same as {}, whom it holds and does not give up for a tie",
                     Student(hospital, own), Student(hospital, *equal));
}

std::string_view Refusals::Student(HospitalId hospital, int32_t rank) const {
  return names_.students[instance_.list(hospital)[rank]];
}

}  // namespace twobody
