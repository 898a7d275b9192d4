#include "cli/hosting/referee.h"

#include "worker/engine.h"
#include "worker/shard_runner.h"

namespace twobody {

Referee MakeReferee(const MachineFlags& machine) {
  const auto engine = std::make_shared<Engine>(machine.EngineProgram());
  return [engine](const v1::Shard& shard, absl::FunctionRef<bool()> cancelled) {
    engine->Start(shard);
    while (!cancelled()) {
      if (auto result = engine->Poll(std::chrono::milliseconds(20))) return *std::move(result);
    }
    engine->Abandon();
    return EmptyResult(shard);
  };
}

}  // namespace twobody
