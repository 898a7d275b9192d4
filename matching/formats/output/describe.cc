#include "matching/formats/output/describe.h"

#include <algorithm>

#include "matching/base/words.h"
#include "matching/formats/text/text_scanner.h"
#include "matching/formats/text/text_writer.h"
#include "matching/holdings.h"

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
  BlockingExplainer(const Instance& instance, const Names& names, Rule rule, Matching matching)
      : instance_(instance),
        names_(names),
        rule_(rule),
        matching_(std::move(matching)),
        holdings_(instance, matching_) {}

  std::string Explain(BlockingOption blocking) const {
    const auto [couple, id] = blocking;
    const Option& option = instance_.option(id);
    std::string line = DescribePreference(instance_, names_, couple, id, matching_[couple]);
    for (const int side : {0, 1}) {
      const HospitalId hospital = option.hospital[side];
      if (hospital == kNoHospital || (side == 1 && option.together())) continue;
      line +=
          fmt::format("; {} {}", NameAsWritten(names_.hospitals[hospital]),
                      option.together() ? WhyBoth(option) : WhyOne(hospital, option.rank[side]));
    }
    return line;
  }

 private:
  std::string WhyOne(HospitalId hospital, int32_t rank) const {
    if (holdings_.holds(hospital, rank)) return "already holds " + Student(hospital, rank);
    const std::span<const int32_t> held = holdings_.ranks(hospital);
    if (std::ssize(held) < instance_.quota(hospital)) return "has a free post";
    return fmt::format("prefers {} to {}", Student(hospital, rank), Student(hospital, held.back()));
  }

  // Under mm and kpr+, a hospital may let go of a student who is tied with the worse partner.
  std::string WhyBoth(const Option& option) const {
    const std::vector<int32_t> leavers = holdings_.Leavers(option, rule_);
    if (leavers.empty()) return "has room for both";
    const HospitalId hospital = option.hospital[0];
    const auto [better, worse] = std::minmax(option.rank[0], option.rank[1]);
    const int32_t last = leavers.back();
    std::string text = "would take both and let go of " + Student(hospital, leavers[0]);
    if (leavers.size() > 1) text += " and " + Student(hospital, last);
    const int32_t level = LevelAt(instance_, hospital, last);
    if (level == LevelAt(instance_, hospital, worse) && better < level) {
      text +=
          fmt::format(", since it ranks {0} above {1}, and {2} the same as {1}",
                      Student(hospital, better), Student(hospital, last), Student(hospital, worse));
    }
    return text;
  }

  std::string Student(HospitalId hospital, int32_t rank) const {
    return NameAsWritten(names_.students[instance_.list(hospital)[rank]]);
  }

  const Instance& instance_;
  const Names& names_;
  Rule rule_;
  Matching matching_;
  Holdings holdings_;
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

std::string DescribePreference(const Instance& instance, const Names& names, CoupleId couple,
                               OptionId wanted, OptionId held) {
  return fmt::format(
      "{} {} {} to {}", DescribeCouple(instance, names, couple),
      instance.is_single(couple) ? "prefers" : "prefer",
      DescribeOption(instance, names, couple, wanted),
      held == kNoOption ? "being unmatched" : DescribeOption(instance, names, couple, held));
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
                                          std::span<const HospitalId> written, Rule rule) {
  std::vector<std::string> lines = DescribeProblems(instance, names, findings, written);
  if (findings.blocking.empty()) return lines;
  const BlockingExplainer explainer(instance, names, rule, ListedPart(instance, matching));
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
