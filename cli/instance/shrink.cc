#include "matching/shrink.h"

#include <nlohmann/json.hpp>

#include "cli/frame/command.h"
#include "cli/frame/console.h"
#include "cli/frame/interrupt.h"
#include "cli/instance/instance_input.h"
#include "cli/instance/solver_choice.h"
#include "external/external_solver.h"

namespace twobody {
namespace {

std::string SizeWhileShrinking(const Instance& instance) {
  return fmt::format("{}, {} and {}", Counted(instance.num_students(), "student"),
                     Counted(instance.num_hospitals(), "hospital"),
                     Counted(instance.num_options(), "option"));
}

class ShrinkCommand : public Command {
 public:
  void Declare(Flags& flags) override {
    input_.Declare(flags);
    choice_.Declare(flags, "Keep the instance missed by this solver, rather than unsolvable");
    flags.Option("--timeout", "SECONDS", settings_.seconds,
                 "The limit for each run of a solver (default: 60)");
    flags.Option("--to", "FORMAT", to_, "The format to write (default: text)").choices =
        NamesIn(Formats());
    flags.Switch("--json", json_, "Print one JSON object");
  }

  absl::StatusOr<Exit> Run() override {
    TWOBODY_ASSIGN_OR_RETURN(const std::unique_ptr<Solver> solver, choice_.Make());
    TWOBODY_RETURN_IF_ERROR(At("--to", FindFormat(to_).status()));
    TWOBODY_ASSIGN_OR_RETURN(NamedInstance named, input_.Read());
    const std::string size_before = SizeWhileShrinking(named.instance);
    settings_.rule = choice_.rule;
    settings_.solver = solver.get();
    settings_.interrupt = &CatchInterrupts();
    auto* const external = dynamic_cast<ExternalSolver*>(solver.get());
    settings_.on_progress = [&](const Instance& instance) {
      const std::string advice = external != nullptr ? external->TakeAdviceOnStarting() : "";
      if (!advice.empty()) Say(fmt::format("{}: {}", choice_.name, advice));
      if (CanShowLiveLine()) ShowLiveLine("Down to " + SizeWhileShrinking(instance));
    };
    const absl::StatusOr<Shrunk> shrunk = Shrink(std::move(named), settings_);
    ShowLiveLine("");
    if (absl::IsDeadlineExceeded(shrunk.status())) {
      if (CaughtInterrupt() == 0) Complain(MessageOf(shrunk.status()) + " Raise --timeout.");
      return Exit::kNoAnswer;
    }
    if (absl::IsUnavailable(shrunk.status())) return shrunk.status();
    if (!shrunk.ok()) return At(input_.place(), shrunk.status());
    TWOBODY_RETURN_IF_ERROR(PrintShrunk(*shrunk));
    FlushOutput();
    Say(fmt::format(
        "Shrunk from {} to {}: still {}.", size_before, SizeWhileShrinking(shrunk->named.instance),
        solver ? fmt::format("missed by {} ({})", choice_.name, WordFor(shrunk->outcome))
               : "unsolvable"));
    if (external != nullptr && !shrunk->detail.empty())
      Say(fmt::format("{}: {}", choice_.name, shrunk->detail));
    if (!shrunk->minimal) Warn("not every removal was settled, so it may shrink further.");
    return Exit::kYes;
  }

 private:
  absl::Status PrintShrunk(const Shrunk& shrunk) const {
    const auto& [instance, names] = shrunk.named;
    const absl::StatusOr<std::string> text =
        WriteInstance(instance, names, to_, {.rule = choice_.rule});
    // The work is not lost if the format cannot hold the result.
    const std::string shown = text.ok() ? *text : InstanceText(instance, names);
    if (json_) {
      const nlohmann::ordered_json json = {{"instance", shown},
                                           {"outcome", WordFor(shrunk.outcome)},
                                           {"minimal", shrunk.minimal},
                                           {"trials", shrunk.trials}};
      Print("{}\n", json.dump());
    } else {
      Write(shown);
    }
    return At("the result is printed as text", text.status());
  }

  InstanceInput input_;
  SolverChoice choice_;
  ShrinkSettings settings_;
  std::string to_ = "text";
  bool json_ = false;
};

const bool kShrinkRegistered = Register<ShrinkCommand>({
    .name = "shrink",
    .topic = Topic::kInstances,
    .place = 4,
    .summary = "Make an unsolvable instance, or one that a solver misses, as small as it goes",
    .example = "twobody shrink unsolvable.txt\n"
               "twobody shrink missed.txt --solver paper\n"
               "twobody shrink missed.txt --external mine='./solver {}'",
});

}  // namespace
}  // namespace twobody
