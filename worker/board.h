#pragma once

#include <atomic>
#include <cstdint>

#include "matching/families/family.h"

namespace twobody {

// The step that an engine is at. From 0 up, the stage is the place of one of the shard's solvers.
enum Stage : int32_t {
  kMeasuring = -5,
  kSettingUp = -4,
  kKeeping = -3,
  kGenerating = -2,
  kDeciding = -1
};

// Memory that an engine process shares with its worker. When the engine dies, it still says at
// which instance, and in which solver.
struct Board {
  void Post(Index at, int32_t new_stage) {
    position.store(at.position, std::memory_order_relaxed);
    offset.store(at.offset, std::memory_order_relaxed);
    stage.store(new_stage, std::memory_order_relaxed);
  }
  void Beat() { pulse.store(pulse.load(std::memory_order_relaxed) + 1, std::memory_order_relaxed); }
  Index index() const { return {position, offset}; }
  bool stopping() const { return stop.load(std::memory_order_relaxed) != 0; }

  std::atomic<uint64_t> position = 0;
  std::atomic<uint64_t> offset = 0;
  std::atomic<int32_t> stage = kSettingUp;
  std::atomic<uint64_t> pulse = 0;  // Grows while the work advances.
  std::atomic<int> stop = 0;        // Set to ask for what is finished so far.
};

}  // namespace twobody
