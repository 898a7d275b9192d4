// What happens to a cluster, and when. It follows from a seed alone.
#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace twobody {

enum class Fault {
  kKillWorker,
  kTerminateWorker,
  kFreezeWorker,
  kKillEngine,
  kPartition,
  kKillCoordinator,
  kTerminateCoordinator,
  kFreezeCoordinator,
  kFullDisk,
  kWrongWorker,
  kSickWorker,
  kPause,
  kRemove,
};

inline constexpr std::array<std::string_view, 13> kFaultNames = {"kill a worker",
                                                                 "terminate a worker",
                                                                 "freeze a worker",
                                                                 "kill an engine",
                                                                 "cut a worker off",
                                                                 "kill the coordinator",
                                                                 "terminate the coordinator",
                                                                 "freeze the coordinator",
                                                                 "fill the disk",
                                                                 "add a wrong worker",
                                                                 "add a sick worker",
                                                                 "pause",
                                                                 "remove another campaign"};

struct Event {
  std::chrono::milliseconds at;
  Fault fault;
  bool begins;  // Otherwise the fault is mended.
  int choice;   // Settles the details, such as which worker. The same at both ends.
};

struct Schedule {
  static constexpr int kWorkers = 2;
  static constexpr int kVariants = 12;
  static constexpr double kLeaseSeconds = 0.5;

  static Schedule Draw(uint64_t seed);
  std::string ToString() const;

  int variant = 0;  // Of the campaigns.
  bool audits_all = false;
  std::vector<Event> events;  // In order of time. Faults overlap.
};

}  // namespace twobody
