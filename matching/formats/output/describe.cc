#include "matching/formats/output/describe.h"

#include <algorithm>

#include "matching/base/words.h"
#include "matching/formats/text/text_scanner.h"
#include "matching/formats/text/text_writer.h"

namespace twobody {
namespace {

std::string NameAsWritten(std::string_view name) {
  std::string text;
  AppendName(text, name);
  return text;
}

// Puts into words what the checker found. It decides nothing.
class BlockingExplainer {
 public:
  BlockingExplainer(const Instance& instance, const Names& names, Matching matching)
      : instance_(instance),
        names_(names),
        matching_(std::move(matching)),
        held_(instance.num_hospitals()) {
    for (HospitalId hospital = 0; hospital < instance.num_hospitals(); ++hospital) {
      const std::span<const StudentId> list = instance.list(hospital);
      for (int32_t rank = 0; rank < std::ssize(list); ++rank) {
        if (HospitalOf(instance, matching_, list[rank]) == hospital) {
          held_[hospital].push_back(rank);
        }
      }
    }
  }

  std::string Explain(BlockingOption blocking) const {
    const auto [couple, id] = blocking;
    const Option& option = instance_.option(id);
    const OptionId current = matching_[couple];
    std::string line =
        fmt::format("{} {} {} to {}", DescribeCouple(instance_, names_, couple),
                    instance_.is_single(couple) ? "prefers" : "prefer",
                    DescribeOption(instance_, names_, couple, id),
                    current == kNoOption ? "being unmatched"
                                         : DescribeOption(instance_, names_, couple, current));
    for (const int side : {0, 1}) {
      const HospitalId hospital = option.hospital[side];
      if (hospital == kNoHospital || (side == 1 && option.together())) continue;
      line += fmt::format("; {} {}", NameAsWritten(names_.hospitals[hospital]),
                          option.together() ? WhyBoth(hospital, couple)
                                            : WhyOne(hospital, StudentOf(couple, side)));
    }
    return line;
  }

 private:
  std::string WhyOne(HospitalId hospital, StudentId student) const {
    if (HospitalOf(instance_, matching_, student) == hospital) {
      return fmt::format("already holds {}", NameAsWritten(names_.students[student]));
    }
    if (std::ssize(held_[hospital]) < instance_.quota(hospital)) return "has a free post";
    return fmt::format("prefers {} to {}", NameAsWritten(names_.students[student]),
                       NameAsWritten(names_.students[FromWorst(hospital, 0)]));
  }

  // Names the worst students, who would have to leave.
  std::string WhyBoth(HospitalId hospital, CoupleId couple) const {
    int64_t surplus = std::ssize(held_[hospital]) + 2 - instance_.quota(hospital);
    for (const int side : {0, 1}) {
      if (HospitalOf(instance_, matching_, StudentOf(couple, side)) == hospital) --surplus;
    }
    if (surplus <= 0) return "has room for both";
    std::string leavers;
    surplus = std::min<int64_t>(surplus, 2);  // More only where the quota is broken anyway.
    for (size_t i = 0; i < held_[hospital].size() && surplus > 0; ++i) {
      const StudentId student = FromWorst(hospital, i);
      if (CoupleOf(student) == couple) continue;
      leavers += (leavers.empty() ? "" : " and ") + NameAsWritten(names_.students[student]);
      --surplus;
    }
    return "would take both and let go of " + leavers;
  }

  StudentId FromWorst(HospitalId hospital, size_t place) const {
    return instance_.list(hospital)[held_[hospital][held_[hospital].size() - 1 - place]];
  }

  const Instance& instance_;
  const Names& names_;
  Matching matching_;
  std::vector<std::vector<int32_t>> held_;  // By hospital: the ranks of its students, best first.
};

}  // namespace

std::string DescribeCouple(const Instance& instance, const Names& names, CoupleId couple) {
  std::string text;
  AppendCouple(text, instance, names, couple);
  return text;
}

std::string DescribeOption(const Instance& instance, const Names& names, CoupleId couple,
                           OptionId option) {
  std::string text;
  AppendOption(
      text, instance, names, couple,
      option < 0 ? std::array{kNoHospital, kNoHospital} : instance.option(option).hospital);
  return text;
}

std::vector<std::string> DescribeProblems(const Instance& instance, const Names& names,
                                          const Findings& findings,
                                          std::span<const HospitalId> written) {
  std::vector<std::string> lines;
  for (const CoupleId couple : findings.unlisted) {
    std::string given = written.empty() ? "an option" : "";
    if (!written.empty()) {
      AppendOption(given, instance, names, couple,
                   {written[StudentOf(couple, 0)], written[StudentOf(couple, 1)]});
    }
    lines.push_back(fmt::format("{} {} given {}, which is not on their list after purging",
                                DescribeCouple(instance, names, couple),
                                instance.is_single(couple) ? "is" : "are", given));
  }
  for (const auto [hospital, held] : findings.broken_quotas) {
    lines.push_back(fmt::format("{} holds {}, over its quota of {}",
                                NameAsWritten(names.hospitals[hospital]), Counted(held, "student"),
                                instance.quota(hospital)));
  }
  return lines;
}

std::vector<std::string> DescribeFindings(const Instance& instance, const Names& names,
                                          const Matching& matching, const Findings& findings,
                                          std::span<const HospitalId> written) {
  std::vector<std::string> lines = DescribeProblems(instance, names, findings, written);
  if (findings.blocking.empty()) return lines;
  const BlockingExplainer explainer(instance, names, ListedPart(instance, matching));
  for (const BlockingOption blocking : findings.blocking) {
    lines.push_back("blocking: " + explainer.Explain(blocking));
  }
  return lines;
}

Matching ListedPart(const Instance& instance, Matching matching) {
  matching.resize(instance.num_couples(), kNoOption);
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    OptionId& id = matching[couple];
    if (id < instance.options_begin(couple) || id >= instance.options_end(couple)) id = kNoOption;
  }
  return matching;
}

}  // namespace twobody
