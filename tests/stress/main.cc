// Runs campaigns through random schedules of faults, and compares each with a quiet run.
#include <net/if.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/mount.h>
#include <sys/socket.h>
#include <unistd.h>

#include <map>
#include <mutex>

#include "matching/base/system.h"
#include "matching/base/words.h"
#include "tests/pipeline_support/cluster.h"
#include "tests/stress/trial.h"

namespace twobody {
namespace {

constexpr std::string_view kStressUsage =
    R"(Usage: stress SECONDS [--seed S] [--schedules N] [--jobs N] [--program FILE]

Starts schedules for so many seconds, or until N have run, with the seeds S, S+1 and so on.
S is random unless it is given. As root, it has a network and small disks of its own.
)";

struct StressOptions {
  double seconds = 0;
  uint64_t seed = std::stoull(RandomHex(4), nullptr, 16);
  uint64_t schedules = UINT64_MAX;
  uint64_t jobs = 2 * static_cast<uint64_t>(std::thread::hardware_concurrency());
  std::string program = ProgramPath();
};

absl::StatusOr<StressOptions> ParseStressOptions(const Words& words) {
  if (words.size() % 2 == 0) return BadInput("give the seconds, and a value for each flag.");
  StressOptions options;
  TWOBODY_ASSIGN_OR_RETURN(options.seconds, ParseAmount(words[0]));
  const std::map<std::string, uint64_t*> counts = {
      {"--seed", &options.seed}, {"--schedules", &options.schedules}, {"--jobs", &options.jobs}};
  for (size_t i = 1; i < words.size(); i += 2) {
    if (words[i] == "--program") {
      options.program = std::filesystem::absolute(words[i + 1]);
      continue;
    }
    if (!counts.contains(words[i])) return BadInput("there is no flag {}.", words[i]);
    TWOBODY_ASSIGN_OR_RETURN(*counts.at(words[i]), ParseCount(words[i + 1]));
  }
  if (options.jobs == 0 || options.jobs > 200) return BadInput("--jobs takes 1 to 200.");
  return options;
}

// Returns whether that was allowed.
bool EnterOwnNamespaces() {
  if (unshare(CLONE_NEWNS | CLONE_NEWNET) != 0) return false;
  ifreq loopback = {.ifr_ifrn = {"lo"}};
  loopback.ifr_flags = IFF_UP;
  const int control = socket(AF_INET, SOCK_DGRAM, 0);
  ioctl(control, SIOCSIFFLAGS, &loopback);
  close(control);
  return mount(nullptr, "/", nullptr, MS_REC | MS_PRIVATE, nullptr) == 0;
}

std::string FirstDifference(const std::string& quiet, const std::string& disturbed) {
  const Words expected = LinesOf(quiet);
  const Words found = LinesOf(disturbed);
  const auto [a, b] = std::ranges::mismatch(expected, found);
  if (a == expected.end() && b == found.end()) return "";
  return fmt::format("it differs from a quiet run.\n  quiet: {}\n  here:  {}",
                     a == expected.end() ? "(no more)" : *a, b == found.end() ? "(no more)" : *b);
}

class StressRun {
 public:
  explicit StressRun(StressOptions options) : options_(std::move(options)) {}

  bool Run() {
    const bool may_mount = EnterOwnNamespaces();
    fmt::print("stress: seeds from {}, {} at a time\n", options_.seed, options_.jobs);
    std::vector<std::jthread> jobs;
    jobs.reserve(options_.jobs);
    for (uint64_t job = 0; job < options_.jobs; ++job) {
      jobs.emplace_back(&StressRun::Work, this,
                        Bench{options_.program, fmt::format("127.0.7.{}", job + 1), may_mount});
    }
    jobs.clear();
    for (size_t fault = 0; fault < faults_.size(); ++fault) {
      fmt::print("{:8} times: {}\n", faults_[fault], kFaultNames[fault]);
    }
    fmt::print("A false result was handed in {}. A sick worker failed a shard in {}.\n",
               Counted(lies_, "time"), Counted(sicknesses_, "schedule"));
    fmt::print("stress: {} passed, {} failed\n", passed_, failed_);
    return failed_ == 0 && passed_ > 0;
  }

 private:
  void Work(const Bench& bench) {
    for (uint64_t next = 0; std::chrono::steady_clock::now() - start_ <
                                std::chrono::duration<double>(options_.seconds) &&
                            (next = started_++) < options_.schedules;) {
      const uint64_t seed = options_.seed + next;
      const Schedule schedule = Schedule::Draw(seed);
      std::call_once(has_quiet_run_[schedule.variant], [&] {
        quiet_runs_[schedule.variant] = RunTrial(bench, {.variant = schedule.variant});
      });
      const TrialResult& quiet = quiet_runs_[schedule.variant];
      TrialResult result = quiet.failure.empty() ? RunTrial(bench, schedule) : quiet;
      if (result.failure.empty()) result.failure = FirstDifference(quiet.outcome, result.outcome);
      Record(seed, schedule, result);
    }
  }

  void Record(uint64_t seed, const Schedule& schedule, const TrialResult& result) {
    const std::scoped_lock lock(mutex_);
    for (const Event& event : schedule.events) {
      if (event.begins) ++faults_[static_cast<int>(event.fault)];
    }
    if (result.lied) ++lies_;
    if (result.logs.find("cannot run") != std::string::npos) ++sicknesses_;
    ++(result.failure.empty() ? passed_ : failed_);
    if (!result.failure.empty()) {
      fmt::print(
          "FAILED: seed {0}: {1}\n{2}{3}To replay it: ./dev stress 60 --seed {0} --schedules 1\n\n",
          seed, result.failure, schedule.ToString(), result.logs);
    } else if (passed_ % 50 == 0) {
      fmt::print("stress: {} have passed so far\n", passed_);
    }
    std::fflush(stdout);
  }

  const StressOptions options_;
  const std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::atomic<uint64_t> started_ = 0;
  std::array<std::once_flag, Schedule::kVariants> has_quiet_run_;
  std::array<TrialResult, Schedule::kVariants> quiet_runs_;

  std::mutex mutex_;
  std::array<uint64_t, kFaultNames.size()> faults_{};
  uint64_t lies_ = 0;
  uint64_t sicknesses_ = 0;
  uint64_t passed_ = 0;
  uint64_t failed_ = 0;
};

}  // namespace
}  // namespace twobody

int main(int argc, char** argv) {
  auto options = twobody::ParseStressOptions({argv + 1, argv + argc});
  if (options.ok()) return twobody::StressRun(*std::move(options)).Run() ? 0 : 1;
  fmt::print(stderr, "stress: {}\n{}", twobody::MessageOf(options.status()), twobody::kStressUsage);
  return 2;
}
