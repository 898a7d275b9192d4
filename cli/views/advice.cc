#include "cli/views/advice.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "cli/views/scores.h"
#include "external/external_solver.h"
#include "proto/keep_policy.h"
#include "proto/tally.h"
#include "proto/terms.h"

namespace twobody {

std::string Obstacle(const v1::CampaignStatus& status) {
  if (!status.failure().empty()) return "paused by a failure: " + status.failure();
  if (status.lacking_solvers().empty()) return "";
  return fmt::format(
      "no worker defines {} as the campaign does. Start one with `twobody work --external "
      "NAME=COMMAND`, and the same files.",
      fmt::join(status.lacking_solvers(), " and "));
}

std::vector<std::string> NotesOnUndecided(const v1::CampaignStatus& status,
                                          const std::string& store_flags) {
  const v1::Campaign& campaign = status.stored().campaign();
  const v1::Tally& totals = status.totals();
  const std::string name = ShellQuoted(campaign.name());
  std::vector<std::string> notes;
  if (totals.unknown() > 0) {
    notes.push_back(
        fmt::format("{} undecided (unknown), so the share solvable is anywhere from {}.",
                    Counted(totals.unknown(), "instance is", "instances are"),
                    ShareText(ShareSolvable(totals))));
    const auto policy = KeepPolicy::Of(campaign);
    notes.push_back(
        policy.ok() && policy->keeps_undecided()
            ? fmt::format("To list the undecided: twobody query --campaign {} --verdict unknown{}",
                          name, store_flags)
            : "This campaign does not store its undecided instances.");
  }
  for (int i = 0; i < totals.measures_size(); ++i) {
    if (totals.measures(i).undecided() <= totals.unknown()) continue;
    notes.push_back(fmt::format("The measure {} is undecided for {}.", campaign.measures(i),
                                Counted(totals.measures(i).undecided(), "instance")));
  }
  double limit = campaign.timeout_seconds();
  for (int i = 0; i < totals.solvers_size(); ++i) {
    const v1::SolverPlan& solver = campaign.solvers(i);
    const uint64_t timeouts = CountOf(totals.solvers(i), Outcome::kTimeout);
    // Those of `auto` are the undecided instances.
    if (timeouts == 0 || solver.name() == "auto") continue;
    notes.push_back(fmt::format("{} ran out of time on {}, and missed any that is solvable.",
                                solver.name(), Counted(timeouts, "instance")));
    if (limit == 0 && solver.external()) limit = ExternalLimits().seconds;
  }
  if (!notes.empty() && limit > 0) {
    notes.push_back(
        fmt::format("To try them again with more time: twobody run {} --timeout {:.12g}{}{}", name,
                    std::max(10 * limit, 0.1), ExternalFlags(campaign), store_flags));
  }
  return notes;
}

std::vector<std::string> NotesOnErrors(const v1::CampaignStatus& status,
                                       const std::string& store_flags) {
  const auto has_errors = [](const v1::SolverTally& tally) {
    return CountOf(tally, Outcome::kError) > 0;
  };
  if (std::ranges::none_of(status.totals().solvers(), has_errors)) return {};
  const v1::Campaign& campaign = status.stored().campaign();
  if (campaign.keep() == v1::KEEP_NONE) {
    return {"To see the cause of every error, run a new campaign without --keep none."};
  }
  return {fmt::format("To list the errors: twobody query --campaign {} --outcome error{}",
                      ShellQuoted(campaign.name()), store_flags),
          fmt::format("To see the cause of one: twobody show ID{}", store_flags)};
}

std::string RemarkText(const v1::CampaignStatus& status, const v1::Remark& remark) {
  const auto solver = static_cast<int>(remark.solver());
  const std::string& name = status.stored().campaign().solvers(solver).name();
  const bool is_error = remark.kind() == v1::Remark::KIND_ERROR;
  if (remark.kind() != v1::Remark::KIND_SLOW_START &&
      CountOf(status.totals().solvers(solver), is_error ? Outcome::kError : Outcome::kTimeout) ==
          0) {
    return "";
  }
  std::string text =
      fmt::format("{}{} {}", name, is_error ? " had its first error on" : ":", remark.text());
  const std::string& command = status.stored().campaign().solvers(solver).command();
  const bool always_fails =
      CountOf(status.totals().solvers(solver), Outcome::kError) == status.totals().instances();
  if (is_error && always_fails && !command.empty() && command.find('{') == std::string::npos) {
    text += fmt::format(
        "\n{} gets an instance in the format text on standard input. If it reads lines of JSON, "
        "add {{stream}} to its command. If it reads a file, add {{}} or {{json}}.",
        name);
  }
  return text;
}

std::string ExternalFlags(const v1::Campaign& campaign) {
  std::string flags;
  std::set<std::string> depends;
  for (const v1::SolverPlan& solver : campaign.solvers()) {
    if (solver.command().empty()) continue;
    flags += " --external " + ShellQuoted(solver.name() + "=" + solver.command());
    depends.insert(solver.depends().begin(), solver.depends().end());
  }
  for (const std::string& path : depends) flags += " --depends " + ShellQuoted(path);
  return flags;
}

std::string RunCommandFor(const v1::Campaign& campaign) {
  std::string command = "twobody run " + ShellQuoted(campaign.name());
  for (const v1::FamilyPlan& family : campaign.families()) {
    command += " " + ShellQuoted(family.spec());
  }
  if (campaign.has_count()) command += fmt::format(" --count {}", campaign.count());
  command += fmt::format(" --seed {} --rule {} --keep {}", campaign.seed(),
                         WordFor(FromWire(campaign.rule())), WordFor(FromWire(campaign.keep())));
  const double limit = LongestLimit(campaign);
  if (limit > 0) command += fmt::format(" --timeout {}", limit);
  for (const v1::SolverPlan& solver : campaign.solvers()) {
    command += " --solver " + ShellQuoted(solver.name());
  }
  for (const std::string& measure : campaign.measures())
    command += " --measure " + ShellQuoted(measure);
  for (const std::string& condition : campaign.keep_if())
    command += " --keep-if " + ShellQuoted(condition);
  return command + ExternalFlags(campaign);
}

}  // namespace twobody
