#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <thread>
#include <vector>

#include "coordinator/problem_log.h"
#include "coordinator/sockets.h"

namespace twobody {

// Accepts connections on a thread of its own. gRPC's way of doing so ends for good, and in silence,
// at the limit on open files. This one turns connections away a little before that limit, so that
// the store can still open its files, and takes them again when there is room.
class Listener {
 public:
  // Takes over the connection.
  using Adopter = std::function<void(int listening, int connection)>;

  // Calls `tick` about twice a second.
  Listener(std::vector<ListeningSocket> sockets, ProblemLog& problems, Adopter adopt,
           std::function<void()> tick);
  ~Listener();

 private:
  void Run();
  void AcceptFrom(const ListeningSocket& socket);
  void Report(const std::string& problem);

  const std::vector<ListeningSocket> sockets_;
  ProblemLog& problems_;
  const Adopter adopt_;
  const std::function<void()> tick_;
  std::chrono::steady_clock::time_point next_report_;
  std::atomic<bool> ending_ = false;
  std::thread thread_;
};

}  // namespace twobody
