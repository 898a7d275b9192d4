#include "matching/explain/story.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "matching/base/words.h"

namespace twobody {
namespace {

std::string OrdinalOfChoice(int32_t number) {
  constexpr std::array<std::string_view, 4> kEndings = {"th", "st", "nd", "rd"};
  const int32_t last = number % 100 / 10 == 1 || number % 10 > 3 ? 0 : number % 10;
  return Grouped(number) += kEndings[last];
}

std::string_view HowItWasChosen(const Explanation& explanation) {
  if (explanation.given) return "";
  if (!explanation.complete) {
    return " Time ran out before it was proven best for the students; --timeout allows more.";
  }
  return " Any other stable matching that helped a student would hurt another.";
}

StorySection TellOfStability(const Explanation& explanation) {
  const std::string_view rule = WordFor(explanation.rule);
  if (explanation.findings.stable()) {
    return {
        .paragraphs = {fmt::format(
            "The matching is stable under the rule {}: nobody would rather have a post that its "
            "hospital would rather give them.{}",
            rule, HowItWasChosen(explanation))}};
  }
  constexpr std::array<std::string_view, 3> kVerdicts = {
      "The market does have a stable matching.", "The market has no stable matching at all.",
      "Time ran out before it was known whether the market has a stable matching."};
  return {.paragraphs = {fmt::format("The matching is not stable under the rule {}. {}", rule,
                                     kVerdicts[static_cast<size_t>(explanation.verdict)])},
          .items = explanation.faults};
}

StorySection TellOfChoices(const Instance& instance, const Placements& placements) {
  constexpr int32_t kMostBars = 10;
  StorySection section = {"Which choice the students got"};
  const auto& counts = placements.students_by_choice;
  const int32_t last = counts.empty() ? 0 : counts.rbegin()->first;
  for (int32_t place = 1; place <= std::min(last, kMostBars); ++place) {
    const bool rest = place == kMostBars && last > kMostBars;
    section.bars.push_back({OrdinalOfChoice(place) + (rest ? " or later" : " choice"), 0});
  }
  for (const auto& [place, count] : counts)
    section.bars[std::min(place, kMostBars) - 1].count += count;
  section.bars.push_back({"unmatched", static_cast<int32_t>(placements.unmatched.size()), true});
  if (instance.num_singles() < instance.num_couples()) {
    section.closing = {"A partner in a couple counts at the place of the couple's joint choice."};
  }
  return section;
}

StorySection TellOfUnmatched(const NamedInstance& named, const Placements& placements) {
  StorySection section = {"Who is unmatched"};
  if (placements.unmatched.empty()) section.paragraphs = {"Nobody is unmatched."};
  for (const StudentId student : placements.unmatched) {
    std::string& item = section.items.emplace_back(named.names.students[student]);
    if (placements.choice[CoupleOf(student)] != 0) {
      item += fmt::format(", whose partner {} is placed", named.names.students[PartnerOf(student)]);
    }
  }
  return section;
}

StorySection TellOfFreePosts(const Names& names, const Placements& placements) {
  StorySection section = {"Which posts are free"};
  for (HospitalId hospital = 0; hospital < names.hospitals.size(); ++hospital) {
    if (const int32_t posts = placements.free_posts[hospital]; posts > 0) {
      section.items.push_back(
          fmt::format("{}: {}", names.hospitals[hospital], Counted(posts, "post")));
    }
  }
  if (section.items.empty()) section.paragraphs = {"Every post is filled."};
  return section;
}

StorySection TellOfHospitals(const NamedInstance& named, const Placements& placements) {
  StorySection section = {"How far down its list each hospital went"};
  section.table = {{"Hospital", "Posts", "Filled", "Applicants", "Last taken"}};
  for (HospitalId h = 0; h < named.instance.num_hospitals(); ++h) {
    section.table.push_back(
        {std::string(named.names.hospitals[h]), Grouped(named.instance.quota(h)),
         Grouped(placements.held[h]), Grouped(named.instance.list(h).size()),
         placements.depth[h] == 0 ? "-" : OrdinalOfChoice(placements.depth[h])});
  }
  section.closing = {
      "Applicants are the students who listed the hospital and whom it ranked. The last column is "
      "the place among them of the last student whom it took."};
  return section;
}

}  // namespace

Story TellStory(const ParsedInstance& parsed, const Explanation& explanation) {
  if (explanation.impasse) return TellOfImpasse(parsed, explanation);
  if (!explanation.matching) {
    return {"Time ran out before it was known whether this market has a stable matching"};
  }
  const Placements& placements = explanation.placements;
  const int32_t students = parsed.instance.num_students();
  const int64_t free_posts =
      std::reduce(placements.free_posts.begin(), placements.free_posts.end(), int64_t{0});
  return {fmt::format("{} of {} placed, {} free", Grouped(students - placements.unmatched.size()),
                      Counted(students, "student"), Counted(free_posts, "post")),
          {TellOfStability(explanation), TellOfChoices(parsed.instance, placements),
           TellOfUnmatched(parsed, placements), TellOfFreePosts(parsed.names, placements),
           TellOfHospitals(parsed, placements),
           TellWhoGoesWhere(parsed, *explanation.matching, placements)}};
}

StorySection TellOfStudent(const ParsedInstance& parsed, const Explanation& explanation) {
  const StudentId student = *explanation.student;
  const CoupleId couple = CoupleOf(student);
  const std::string_view name = parsed.names.students[student];
  if (!explanation.matching) {
    return {.paragraphs = {fmt::format("There is no stable matching to explain to {}.", name)}};
  }
  const bool single = parsed.instance.is_single(couple);
  const std::string who = NameInWords(parsed, couple);
  const OptionId held = (*explanation.matching)[couple];
  std::string opening = fmt::format("{} {} unmatched.", who, single ? "is" : "are");
  if (held != kNoOption) {
    opening = fmt::format("{} got their {} choice, {}.", who,
                          OrdinalOfChoice(explanation.placements.choice[couple]),
                          OptionInWords(parsed, couple, parsed.instance.option(held).hospital));
  } else if (explanation.better_choices.empty()) {
    opening += " Their list is empty.";
  }
  StorySection section = {.paragraphs = {opening}};
  for (const BetterChoice& choice : explanation.better_choices) {
    section.items.push_back(fmt::format("{} choice, {}: {}.", OrdinalOfChoice(choice.place),
                                        OptionInWords(parsed, couple, choice.hospital),
                                        choice.reason));
  }
  if (!explanation.findings.stable()) section.closing = {"This matching is not stable."};
  return section;
}

StorySection TellWhoGoesWhere(const ParsedInstance& parsed, const Matching& matching,
                              const Placements& placements) {
  StorySection section = {.heading = "Who goes where", .appendix = true};
  section.table = {{"Student", "Hospital", "Choice"}};
  for (StudentId student = 0; student < 2 * parsed.instance.num_couples(); ++student) {
    if (SideOf(student) == 1 && parsed.instance.is_single(CoupleOf(student))) continue;
    const HospitalId h = HospitalOf(parsed.instance, matching, student);
    section.table.push_back(
        {std::string(parsed.names.students[student]),
         std::string(h == kNoHospital ? "unmatched" : parsed.names.hospitals[h]),
         h == kNoHospital ? "-" : OrdinalOfChoice(placements.choice[CoupleOf(student)])});
  }
  return section;
}

std::vector<std::string> RuleNames(const std::vector<Rule>& rules) {
  std::vector<std::string> words;
  words.reserve(rules.size());
  for (const Rule rule : rules) words.emplace_back(WordFor(rule));
  return words;
}

std::string NameInWords(const NamedInstance& named, CoupleId couple) {
  const std::string_view first = named.names.students[StudentOf(couple, 0)];
  if (named.instance.is_single(couple)) return std::string(first);
  return fmt::format("{} and {}", first, named.names.students[StudentOf(couple, 1)]);
}

std::string OptionInWords(const NamedInstance& named, CoupleId couple,
                          std::array<HospitalId, 2> hospitals) {
  const int side = hospitals[0] == kNoHospital ? 1 : 0;
  const std::string_view hospital = named.names.hospitals[hospitals[side]];
  if (named.instance.is_single(couple)) return std::string(hospital);
  if (hospitals[0] == hospitals[1]) return fmt::format("two posts at {}", hospital);
  if (hospitals[1 - side] == kNoHospital) {
    return fmt::format("{} for {} alone", hospital, named.names.students[StudentOf(couple, side)]);
  }
  return fmt::format("{} and {}", hospital, named.names.hospitals[hospitals[1]]);
}

}  // namespace twobody
