#pragma once

#include <array>
#include <atomic>
#include <list>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "client/client.h"
#include "tests/stress/proxy.h"
#include "tests/stress/schedule.h"
#include "tests/support/process.h"

namespace twobody {

struct Bench {
  std::string program;
  std::string host;        // An address of the loopback that no other cluster has meanwhile.
  bool may_mount = false;  // Then the store gets a small disk of its own.
};

// A coordinator and its workers, as real processes. The first worker comes through a proxy.
// Anything unexpected throws.
class TestCluster {
 public:
  TestCluster(Bench bench, bool audits_all, bool paced);
  TestCluster(const TestCluster&) = delete;
  ~TestCluster();

  std::string store() const { return folder_ / "store"; }
  // Of the present coordinator. Thread-safe.
  Client client() const;
  Proxy& proxy() { return proxy_; }

  // These two do nothing if it runs already.
  void StartCoordinator(bool on_another_port);
  void StartWorker(int worker);
  void StartSickWorker();
  void SignalCoordinator(int signal);
  void SignalWorker(int worker, int signal);
  void KillAnEngineOf(int worker);
  void FillDisk(uint64_t bytes_left);
  void EmptyDisk();

  // Throws if a process has ended without a cause.
  void CheckProcesses();
  // Returns once the coordinator has ended in good order.
  void Stop();
  std::string Logs() const;

 private:
  struct Member {
    Member(std::string role, const std::vector<std::string>& words)
        : role(std::move(role)), process(words) {}
    std::string role;
    Process process;
    std::set<int> allowed_statuses;
    bool leaving = false;
  };

  Member& AddWorker(const std::string& role, const std::string& variable, bool through_proxy);
  static void Signal(Member* member, int signal);

  const Bench bench_;
  const bool audits_all_;
  const bool paced_;
  const TempFolder folder_;
  bool disk_is_full_ = false;
  std::atomic<uint16_t> port_ = 0;
  Proxy proxy_;
  std::list<Member> members_;  // All that ever ran.
  Member* coordinator_ = nullptr;
  std::array<Member*, Schedule::kWorkers> workers_{};
};

}  // namespace twobody
