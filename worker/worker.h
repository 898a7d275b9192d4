#pragma once

#include <atomic>
#include <filesystem>
#include <functional>
#include <span>
#include <string>

#include "external/child.h"
#include "external/external_solver.h"
#include "proto/service.pb.h"
#include "worker/externals.h"

namespace twobody {

struct WorkerOptions {
  std::filesystem::path join_file;  // Read again before each attempt to connect.
  v1::Hello hello;
  int threads = 1;
  double patience_seconds = 600;  // How long the coordinator may be out of reach.
  Child::Options engine;          // See EngineProcess.
  const std::atomic<int>* interrupt = nullptr;
  std::function<void(const std::string&)> log;
  std::function<void(const std::string&)> warn;
};

// Introduces a new worker of this build.
v1::Hello MakeHello(std::string_view build, std::span<const ExternalDefinition> externals);

// Works until it is dismissed or interrupted, and then returns OK, having handed in what it had
// finished. Fails if it is refused, or runs out of patience.
absl::Status RunWorker(const WorkerOptions& options);

}  // namespace twobody
