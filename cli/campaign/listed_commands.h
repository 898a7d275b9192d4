// For the commands that describe the others.
#pragma once

#include <memory>

#include "cli/frame/command.h"

namespace twobody {

template <typename Visitor>
void ForEachListedCommand(Visitor visit) {
  for (const RegisteredCommand& info : Commands()) {
    if (info.topic == Topic::kHidden) continue;
    const std::unique_ptr<Command> command = info.make();
    Flags flags;
    command->Declare(flags);
    visit(info, flags);
  }
}

template <void (*PrintIt)()>
class PrintingCommand : public Command {
 public:
  void Declare(Flags& /*flags*/) override {}
  absl::StatusOr<Exit> Run() override {
    PrintIt();
    return Exit::kYes;
  }
};

}  // namespace twobody
