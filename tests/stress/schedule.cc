#include "tests/stress/schedule.h"

#include <fmt/format.h>

#include <algorithm>

#include "matching/base/random.h"

namespace twobody {

Schedule Schedule::Draw(uint64_t seed) {
  using std::chrono::milliseconds;
  Random random(seed);
  Schedule schedule = {.variant = random.Below(kVariants), .audits_all = random.Chance(0.5)};
  bool has_wrong_worker = false;
  milliseconds at(0);
  for (int faults = random.Between(3, 7); faults > 0; --faults) {
    const auto fault = static_cast<Fault>(random.Below(kFaultNames.size()));
    // Two that are wrong in the same way could confirm each other, which is a stated limit.
    if (fault == Fault::kWrongWorker && std::exchange(has_wrong_worker, true)) continue;
    at += milliseconds(random.Below(400));
    const int choice = random.Below(1 << 20);
    schedule.events.push_back({at, fault, true, choice});
    // Some last longer than a lease.
    schedule.events.push_back({at + milliseconds(random.Between(1, 1000)), fault, false, choice});
  }
  std::ranges::sort(schedule.events, {}, &Event::at);
  return schedule;
}

std::string Schedule::ToString() const {
  std::string text =
      fmt::format("  campaigns of variant {}{}\n", variant, audits_all ? ", all rerun" : "");
  for (const Event& event : events) {
    text +=
        fmt::format("  {:5} ms: {}{} (choice {})\n", event.at.count(),
                    event.begins ? "" : "the end of: ", kFaultNames[static_cast<int>(event.fault)],
                    event.choice);
  }
  return text;
}

}  // namespace twobody
