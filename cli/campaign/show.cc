#include <absl/strings/str_replace.h>

#include "cli/campaign/follow.h"
#include "cli/frame/command.h"
#include "cli/frame/console.h"
#include "cli/hosting/connection.h"
#include "cli/views/json.h"
#include "matching/formats/format.h"
#include "matching/formats/output/describe.h"
#include "proto/codec.h"
#include "proto/terms.h"

namespace twobody {
namespace {

void PrintIndented(std::string text) {
  if (text.ends_with('\n')) text.pop_back();
  Print("  {}\n", absl::StrReplaceAll(Printable(text), {{"\n", "\n  "}}));
}

void PrintMatching(const StoredEntry& stored, const v1::Matching& message) {
  const Matching written = DecodeMatching(message, stored.instance);
  const Matching matching = ListedPart(stored.instance, written);
  std::string held;
  for (CoupleId couple = 0; couple < stored.instance.num_couples(); ++couple) {
    if (matching[couple] == kNoOption) continue;
    held += fmt::format("{}{} at {}", held.empty() ? "" : "; ",
                        DescribeCouple(stored.instance, stored.names, couple),
                        DescribeOption(stored.instance, stored.names, couple, matching[couple]));
  }
  PrintIndented(held.empty() ? "Nobody is matched." : held);
  const std::vector<std::string> faults = stored.Faults(written);
  if (faults.empty()) PrintIndented("Every quota holds, and no option blocks it.");
  for (const std::string& fault : faults) PrintIndented(fault);
}

void PrintResult(const StoredEntry& stored) {
  const v1::Entry& entry = *stored.entry;
  const v1::Result& result = entry.result();
  const Verdict verdict = FromWire(result.verdict());
  WriteStyled(Style::kBold,
              fmt::format("\nIn the campaign {}: {}", entry.campaign(), WordFor(verdict)));
  Print(" under the rule {}\n", WordFor(FromWire(entry.rule())));
  if (IsBroken(FromWire(result.promise()), verdict)) {
    WriteStyled(Style::kBad,
                fmt::format("Its family promised {}.\n", WordFor(FromWire(result.promise()))));
  }
  PrintIndented(entry.text());
  for (int i = 0; i < entry.measures_size(); ++i) {
    const v1::Measurement& measured = result.measures(i);
    Print("{}{}: {}\n", i == 0 ? "\n" : "", entry.measures(i),
          measured.has_value()   ? std::to_string(measured.value())
          : measured.undecided() ? "undecided"
                                 : "none");
  }
  for (int i = 0; i < entry.solvers_size(); ++i) {
    const v1::Attempt& attempt = result.attempts(i);
    const Outcome outcome = FromWire(attempt.outcome());
    Print("\n{}: ", entry.solvers(i));
    WriteStyled(IsMiss(verdict, outcome) ? Style::kBad : Style::kGood, WordFor(outcome));
    Print("{}\n", attempt.has_steps() ? ", after " + Counted(attempt.steps(), "step") : "");
    if (attempt.has_matching()) PrintMatching(stored, attempt.matching());
    if (!attempt.detail().empty()) PrintIndented(attempt.detail());
  }
  if (result.has_witness()) {
    Print("\nA stable matching, from the exact solver\n");
    PrintMatching(stored, result.witness());
  }
  if (entry.generated()) {
    Print("\nTo make it again: {}\n", stored.GenerateCommand());
  } else {
    Print("\nIt came from {}.\n", Printable(result.source()));
  }
}

class ShowCommand : public Command {
 public:
  void Declare(Flags& flags) override {
    flags.Argument("ID", id_, "As `query` lists it; its first few digits will do");
    flags.Option("--campaign", "NAME", campaign_, "Only the results of this campaign")
        .names_campaign = true;
    flags.Option("--to", "FORMAT", format_, "Print only the instance, in its first result's order")
        .choices = NamesIn(Formats());
    store_.Declare(flags);
    flags.Switch("--json", json_, "Print JSON");
  }

  absl::StatusOr<Exit> Run() override {
    TWOBODY_ASSIGN_OR_RETURN(const Connection connection, store_.Connect(Access::kRead));
    if (campaign_) {
      TWOBODY_ASSIGN_OR_RETURN(const auto known,
                               StatusOf(connection.client, Printable(*campaign_)));
      campaign_ = known.campaigns(0).stored().campaign().name();
    }
    std::vector<v1::Entry> entries;
    TWOBODY_RETURN_IF_ERROR(connection.client.Show(Printable(id_), [&](const v1::Entry& entry) {
      if (campaign_.value_or(entry.campaign()) == entry.campaign()) entries.push_back(entry);
      return absl::OkStatus();
    }));
    if (entries.empty()) {
      return BadInput("{} has no result in {}.", id_, campaign_.value_or("any campaign"));
    }
    std::vector<StoredEntry> results;
    for (const v1::Entry& entry : entries) {
      TWOBODY_ASSIGN_OR_RETURN(results.emplace_back(), StoredEntry::Of(entry));
    }
    if (format_) {
      TWOBODY_ASSIGN_OR_RETURN(const std::string text,
                               WriteInstance(results[0].instance, results[0].names, *format_,
                                             {.rule = FromWire(entries[0].rule())}));
      Write(text);
    } else if (json_) {
      Write(ShowJson(results));
    } else {
      WriteStyled(Style::kBold, entries[0].id());
      Print("\n{}; {}\n", results[0].Sizes(),
            entries[0].shape() == v1::SHAPE_FOREST ? "a forest" : "with a cycle");
      for (const StoredEntry& stored : results) PrintResult(stored);
    }
    return Exit::kYes;
  }

 private:
  std::string id_;
  std::optional<std::string> campaign_;
  std::optional<std::string> format_;
  StoreFlags store_;
  bool json_ = false;
};

const bool kShowRegistered = Register<ShowCommand>(
    {"show", Topic::kCampaigns, 4, "Show a stored instance, with every result and why it holds",
     "twobody show 3fa85f64\ntwobody show 3fa85f64 --to text | twobody solve - --solver paper "
     "--trace"});

}  // namespace
}  // namespace twobody
