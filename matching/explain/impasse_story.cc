// The story of an instance that has no stable matching.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "matching/base/words.h"
#include "matching/explain/story.h"
#include "matching/formats/output/describe.h"
#include "matching/formats/text/text_writer.h"

namespace twobody {
namespace {

// "a", "a and b", "a, b and c".
std::string InSeries(const std::vector<std::string>& words) {
  std::string text;
  for (size_t i = 0; i < words.size(); ++i) {
    if (i > 0) text += i + 1 == words.size() ? " and " : ", ";
    text += words[i];
  }
  return text;
}

StoryMove TellOfMove(const NamedInstance& named, const CircleMove& move) {
  const auto& [instance, names] = named;
  const bool single = instance.is_single(move.couple);
  const auto option = [&](OptionId id) {
    return OptionInWords(named, move.couple, instance.option(id).hospital);
  };
  StoryMove told = {NameInWords(named, move.couple),
                    (single ? "takes " : "take ") + option(move.to)};
  told.sentence = told.who + " " + told.does;
  if (move.from != kNoOption) {
    told.sentence += fmt::format(", which they prefer to {}", option(move.from));
  }
  told.sentence += '.';
  std::vector<std::string> displaced;
  for (const StudentId student : move.displaced) {
    const std::string_view name = names.students[student];
    displaced.emplace_back(name);
    told.sentence += fmt::format(" {} lets {} go",
                                 names.hospitals[HospitalOf(instance, move.before, student)], name);
    const StudentId partner = PartnerOf(student);
    const HospitalId left = HospitalOf(instance, move.before, partner);
    if (left != kNoHospital && std::ranges::find(move.displaced, partner) == move.displaced.end()) {
      told.sentence += fmt::format(", so {}'s partner {} leaves {}", name, names.students[partner],
                                   names.hospitals[left]);
    }
    told.sentence += '.';
  }
  if (!displaced.empty()) {
    told.outcome =
        "and " + InSeries(displaced) + (displaced.size() == 1 ? " is let go" : " are let go");
  } else if (move.from != kNoOption) {
    told.outcome = (single ? "and leaves " : "and leave ") + option(move.from);
  }
  return told;
}

StorySection TellOfCause(const Impasse& impasse) {
  constexpr int32_t kMostStudentsToName = 40;
  StorySection section = {"The cause"};
  if (!impasse.obstruction ||
      (!impasse.obstruction_is_minimal &&
       impasse.obstruction->instance.num_students() > kMostStudentsToName)) {
    section.paragraphs = {"Time ran out before a small cause was found; --timeout allows more."};
    return section;
  }
  const auto& [instance, names] = *impasse.obstruction;
  std::string list;
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    list += fmt::format("{}{}{}", couple == 0 ? "" : "; ",
                        instance.is_single(couple) ? "" : "the couple ",
                        NameInWords(*impasse.obstruction, couple));
  }
  section.paragraphs = {fmt::format(
      "The trouble shows among {} and {}: {}. Here are their lists, best first, cut down to the "
      "choices and posts that matter.",
      Counted(instance.num_students(), "student"), Counted(instance.num_hospitals(), "hospital"),
      list)};
  section.listing = InstanceText(instance, names);
  section.closing = {
      "This small market has no stable matching either. It shows the cause, but it is not by "
      "itself a proof about the whole market, where others could have broken the circle. The "
      "search of the whole market showed that nobody does."};
  return section;
}

StorySection TellOfCircle(const Impasse& impasse) {
  const NamedInstance& named = *impasse.obstruction;
  std::string opening;
  const Matching& start = impasse.circle[0].before;
  for (CoupleId couple = 0; couple < named.instance.num_couples(); ++couple) {
    if (start[couple] == kNoOption) continue;
    opening +=
        fmt::format("{}{} {} {}", opening.empty() ? "" : "; ", NameInWords(named, couple),
                    named.instance.is_single(couple) ? "has" : "have",
                    OptionInWords(named, couple, named.instance.option(start[couple]).hospital));
  }
  StorySection section = {"The circle of moves"};
  section.paragraphs = {fmt::format(
      "In each move, someone gets a choice that they prefer, and its hospitals are willing. At the "
      "start, {}.",
      opening.empty() ? "none of them is placed" : opening)};
  for (const CircleMove& move : impasse.circle) section.circle.push_back(TellOfMove(named, move));
  section.closing = {"Now everything is as it was at the start, and the same moves follow again."};
  return section;
}

std::string HowFew(const Optimum& optimum) {
  if (optimum.outcome == Outcome::kStable) return "No fewer will do.";
  return fmt::format(
      "That is the fewest that was found in time, and the proven bound is {}; --timeout allows "
      "more.",
      Grouped(optimum.progress->bound));
}

StorySection TellOfExtraPosts(const Names& names, const Optimum& optimum) {
  StorySection section = {"One way out: extra posts"};
  section.paragraphs = {fmt::format("With {}, the market has a stable matching. {}",
                                    Counted(*optimum.progress->best, "extra post"),
                                    HowFew(optimum))};
  for (HospitalId hospital = 0; hospital < names.hospitals.size(); ++hospital) {
    if (const int32_t posts = optimum.extra_posts[hospital]; posts > 0) {
      section.items.push_back(
          fmt::format("Add {} at {}.", Counted(posts, "post"), names.hospitals[hospital]));
    }
  }
  section.hint = "`twobody solve --extra-posts min` prints such a matching.";
  return section;
}

StorySection TellOfBlocking(const NamedInstance& named, Rule rule, const Impasse& impasse) {
  const Optimum& optimum = impasse.fewest_blocking;
  StorySection section = {"Another way out: a matching that is almost stable"};
  section.paragraphs = {
      fmt::format("A choice blocks a matching if the students prefer it and its hospitals are "
                  "willing. There is "
                  "a matching with {}, which leaves {} unmatched. {}",
                  Counted(optimum.max_blocking, "blocking choice"),
                  Counted(impasse.blocking.unmatched, "student"),
                  optimum.outcome == Outcome::kStable ? "No matching has fewer blocking choices."
                                                      : HowFew(optimum))};
  section.items =
      DescribeFindings(named.instance, named.names, *optimum.matching, impasse.blocking, {}, rule);
  section.hint = "`twobody solve --max-blocking min` prints such a matching.";
  return section;
}

StorySection TellOfOtherRules(const Impasse& impasse) {
  std::string text = "The rules differ on when a hospital takes both partners of a couple.";
  if (!impasse.solvable_under.empty()) {
    text += fmt::format(" The market does have a stable matching under {}.",
                        InSeries(RuleNames(impasse.solvable_under)));
  } else if (impasse.undecided_under.empty()) {
    text += " The market has no stable matching under any of them.";
  }
  if (!impasse.undecided_under.empty()) {
    text += fmt::format(" Time ran out under {}.", InSeries(RuleNames(impasse.undecided_under)));
  }
  return {"Other rules of stability", {text}};
}

}  // namespace

Story TellOfImpasse(const ParsedInstance& parsed, const Explanation& explanation) {
  const Impasse& impasse = *explanation.impasse;
  Story story = {fmt::format("No matching is stable under the rule {}", WordFor(explanation.rule))};
  story.sections.push_back(
      {.paragraphs = {"However the posts are given out, some couple or single would rather have a "
                      "choice whose hospitals would rather have them."}});
  story.sections.push_back(TellOfCause(impasse));
  if (!impasse.circle.empty() && !story.sections.back().listing.empty()) {
    story.sections.push_back(TellOfCircle(impasse));
  }
  story.sections.push_back(TellOfExtraPosts(parsed.names, impasse.extra_posts));
  story.sections.push_back(TellOfBlocking(parsed, explanation.rule, impasse));
  story.sections.push_back(TellOfOtherRules(impasse));
  for (const auto& [optimum, heading] :
       {std::pair(&impasse.extra_posts, "Who goes where with the extra posts"),
        std::pair(&impasse.fewest_blocking, "Who goes where in the almost stable matching")}) {
    const Matching& matching = *optimum->matching;
    story.sections.push_back(TellWhoGoesWhere(parsed, matching, PlacementsOf(parsed, matching)));
    story.sections.back().heading = heading;
  }
  return story;
}

}  // namespace twobody
