#pragma once

#include "cli/frame/flags.h"
#include "matching/lottery.h"

namespace twobody {

// The flags --break-ties and --seed.
inline void DeclareLottery(Flags& flags, LotteryChoice& choice) {
  flags.Option("--break-ties", "LOTTERY", choice.lottery,
               "First break the ties by lot: one draw for all hospitals, or one for each");
  flags.Option("--seed", "S", choice.seed, "With --break-ties, the lottery's seed (default: 0)");
}

}  // namespace twobody
