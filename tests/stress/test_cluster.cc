#include "tests/stress/test_cluster.h"

#include <sys/mount.h>
#include <sys/resource.h>

#include <csignal>
#include <fstream>

#include "client/join_file.h"
#include "tests/pipeline_support/cluster.h"

namespace twobody {
namespace {

constexpr int kMachineFailed = 4;

void Require(bool holds, const std::string& otherwise) {
  if (!holds) throw std::runtime_error(otherwise);
}

}  // namespace

TestCluster::TestCluster(Bench bench, bool audits_all, bool paced)
    : bench_(std::move(bench)),
      audits_all_(audits_all),
      paced_(paced),
      proxy_(bench_.host, [this] { return port_.load(); }) {
  std::filesystem::create_directory(store());
  Require(!bench_.may_mount || mount("tmpfs", store().c_str(), "tmpfs", 0, "size=8m") == 0,
          "cannot mount a disk for the store");
}

TestCluster::~TestCluster() {
  members_.clear();
  if (bench_.may_mount) umount2(store().c_str(), MNT_DETACH);
}

Client TestCluster::client() const { return Must(Client::Join(store() + "/local.json")); }

void TestCluster::StartCoordinator(bool on_another_port) {
  // One that is stopping, or whose disk was full, must first let go of the store.
  if (coordinator_ != nullptr) {
    if (!coordinator_->leaving && coordinator_->process.running()) return;
    coordinator_->process.Signal(SIGCONT);
    coordinator_->process.Wait();
  }
  coordinator_ = &members_.emplace_back(
      "coordinator",
      Words{bench_.program, "serve", "--store", store(), "--listen",
            fmt::format("{}:{}", bench_.host, on_another_port ? 0 : port_.load()), "--lease",
            std::to_string(Schedule::kLeaseSeconds), "--audit", audits_all_ ? "1" : "0.02"});
  if (disk_is_full_) coordinator_->allowed_statuses.insert(kMachineFailed);
  Process& process = coordinator_->process;
  const auto serves = [&] { return process.err().find("Serving") != std::string::npos; };
  Require(Eventually([&] { return serves() || !process.running(); }), "the coordinator hangs");
  if (!serves()) return CheckProcesses();
  JoinFile join = Must(ReadJoinFile(store() + "/join.json"));
  port_ = Must(Endpoint::Parse(join.address)).port;
  join.address = Endpoint{bench_.host, proxy_.port()}.ToString();
  // It is written once, so it must last.
  if (!std::filesystem::exists(folder_ / "proxy.json")) {
    Must(WriteJoinFile(folder_ / "proxy.json", join));
  }
}

TestCluster::Member& TestCluster::AddWorker(const std::string& role, const std::string& variable,
                                            bool through_proxy) {
  return members_.emplace_back(
      role, Words{"env", variable, bench_.program, "work", "--join",
                  through_proxy ? folder_ / "proxy.json" : store() + "/join.json", "--threads",
                  through_proxy ? "2" : "1", "--external",
                  "paced=" + SourcePath("tests/stress/solver.sh") + " {stream}"});
}

void TestCluster::StartWorker(int worker) {
  if (workers_[worker] != nullptr && !workers_[worker]->leaving) return;
  workers_[worker] = &AddWorker(fmt::format("worker {}", worker),
                                paced_ ? "STRESS_PACE=0.05" : "STRESS_PACE=0", worker == 0);
}

void TestCluster::StartSickWorker() {
  AddWorker("sick worker", "TMPDIR=" + folder_ / "missing", /*through_proxy=*/false);
}

void TestCluster::Signal(Member* member, int signal) {
  if (signal == SIGKILL || signal == SIGTERM) {
    member->leaving = true;
    member->allowed_statuses.insert(128 + signal);
  }
  member->process.Signal(signal);
}

void TestCluster::SignalCoordinator(int signal) { Signal(coordinator_, signal); }

void TestCluster::SignalWorker(int worker, int signal) { Signal(workers_[worker], signal); }

void TestCluster::KillAnEngineOf(int worker) {
  if (!workers_[worker]->process.running()) return;
  // While the worker is stopped it reaps nobody, so the number cannot pass to another process.
  workers_[worker]->process.Signal(SIGSTOP);
  std::error_code ignored;
  const std::string threads = fmt::format("/proc/{}/task", workers_[worker]->process.pid());
  for (const auto& thread : std::filesystem::directory_iterator(threads, ignored)) {
    if (pid_t engine = 0; std::ifstream(thread.path() / "children") >> engine) {
      kill(engine, SIGKILL);
      break;
    }
  }
  workers_[worker]->process.Signal(SIGCONT);
}

void TestCluster::FillDisk(uint64_t bytes_left) {
  disk_is_full_ = true;
  coordinator_->allowed_statuses.insert(kMachineFailed);
  if (bench_.may_mount) {
    const uint64_t free = std::filesystem::space(store()).available;
    std::ofstream(store() + "/filler", std::ios::app)
        << std::string(free - std::min(free, bytes_left), 'x');
  } else if (coordinator_->process.running()) {
    // The nearest thing for an ordinary user: its files may not grow.
    const rlimit limit = {1, 1};
    prlimit(coordinator_->process.pid(), RLIMIT_FSIZE, &limit, nullptr);
  }
}

void TestCluster::EmptyDisk() {
  disk_is_full_ = false;
  std::filesystem::remove(store() + "/filler");
  if (!bench_.may_mount) SignalCoordinator(SIGTERM);
}

void TestCluster::CheckProcesses() {
  for (Member& member : members_) {
    if (member.process.running()) continue;
    const int status = member.process.Wait().status;
    Require(member.allowed_statuses.contains(status),
            fmt::format("the {} ended with status {}", member.role, status));
  }
}

void TestCluster::Stop() {
  SignalCoordinator(SIGTERM);
  coordinator_->process.Wait();
  CheckProcesses();
}

std::string TestCluster::Logs() const {
  std::string logs;
  for (const Member& member : members_) {
    logs += fmt::format("--- {}, process {}\n{}", member.role, member.process.pid(),
                        member.process.err());
  }
  return logs;
}

}  // namespace twobody
