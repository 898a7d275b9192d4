#include <benchmark/benchmark.h>

#include <thread>

#include "tests/pipeline_support/cluster.h"
#include "tests/pipeline_support/local_shards.h"

namespace twobody {
namespace {

// A worker's own loop, with no process, wire or store around it.
void TreesWithoutThePipeline(benchmark::State& state) {
  constexpr int64_t kTrees = 5'000'000;
  v1::Campaign campaign = CampaignOf("c", {"tree:nodes=12"}, kTrees, v1::KEEP_COUNTEREXAMPLES);
  campaign.mutable_solvers(1)->set_name("tree");
  for ([[maybe_unused]] auto iteration : state) {
    benchmark::DoNotOptimize(RunHonestly(ShardOf(campaign, 0, 0, kTrees)));
  }
  state.SetItemsProcessed(kTrees * state.iterations());
}
BENCHMARK(TreesWithoutThePipeline)->UseRealTime()->Unit(benchmark::kSecond);

// A machine's threads, on one connection. Each answers its shard with the first instance alone, as
// if that had taken a second, and then holds its next shard until its turn comes again.
void SimulateMachine(const std::string& join_file, const v1::ShardResult& sample, int threads) {
  const Client client = Must(Client::Join(join_file));
  v1::Report hello;
  *hello.mutable_hello() = MakeHello("simulated", {});
  std::vector<std::pair<std::unique_ptr<WorkStream>, v1::Report>> streams;
  while (std::ssize(streams) < threads) streams.emplace_back(client.Work(), hello);
  for (size_t turn = 0;; ++turn) {
    auto& [stream, report] = streams[turn % streams.size()];
    const auto order = stream->Exchange(report);
    if (!order.ok()) return;
    report.mutable_ready();
    if (!order->has_shard()) continue;
    const v1::Shard& shard = order->shard();
    // The family has one member, again and again, so the sample is the true result.
    v1::ShardResult& result = *report.mutable_result();
    result = EmptyResult(shard);
    result.mutable_range()->mutable_end()->set_position(shard.range().begin().position() + 1);
    *result.mutable_tally() = sample.tally();
    result.set_seconds(1);
  }
}

double NumberInProcStatus(pid_t pid, const std::string& label) {
  const std::string status = ContentOf(fmt::format("/proc/{}/status", pid));
  return std::stod(status.substr(status.find(label) + label.size()));
}

// The workers run on the same cores as the coordinator, which may open 1,024 files.
void ShardsFromManyThreads(benchmark::State& state) {
  constexpr int kThreadsInAMachine = 64;
  constexpr uint64_t kShards = 60'000;
  const auto threads = static_cast<int>(state.range());
  const std::string family = "tree:nodes=2,singles=1";
  const v1::ShardResult sample =
      RunHonestly(ShardOf(CampaignOf("c", {family}, 1, v1::KEEP_NONE), 0, 0, 1));
  const Site site;
  std::vector<std::jthread> machines;
  // It ends first, and so ends the machines.
  const Process server({"prlimit", "--nofile=1024:1024", ProgramPath(), "serve"},
                       {.folder = site.folder().path()});
  if (!Eventually([&] { return std::filesystem::exists(site.join_file()); })) {
    return state.SkipWithError("the coordinator did not start");
  }
  site.Submit(
      {"c", family, "--count", "1e12", "--keep", "none", "--solver", "paper", "--solver", "kpr"});
  for (int left = threads; left > 0; left -= kThreadsInAMachine) {
    machines.emplace_back(SimulateMachine, site.join_file(), std::cref(sample),
                          std::min(left, kThreadsInAMachine));
  }
  const Client client = Must(Client::Join(site.join_file()));
  v1::StatusReply status;
  const auto watch_until = [&](const auto& condition) {
    const bool reached = Eventually([&] {
      std::this_thread::sleep_for(std::chrono::milliseconds(100));
      status = Must(client.Status({}));
      const std::filesystem::directory_iterator files(fmt::format("/proc/{}/fd", server.pid()));
      for (const auto& [name, now] :
           {std::pair("peak_files", static_cast<double>(std::distance(files, {}))),
            {"peak_threads", NumberInProcStatus(server.pid(), "Threads:")}}) {
        state.counters[name] = std::max<double>(state.counters[name], now);
      }
      return condition();
    });
    if (!reached) state.SkipWithError("it is stuck");
  };
  const auto committed = [&] { return status.campaigns(0).totals().instances(); };
  watch_until(
      [&] { return std::cmp_greater_equal(status.campaigns(0).shards_in_flight(), threads); });
  const uint64_t before = committed();
  for ([[maybe_unused]] auto iteration : state) {
    watch_until([&] { return committed() >= before + kShards; });
  }
  state.counters["peak_MB"] = NumberInProcStatus(server.pid(), "VmHWM:") / 1024;
  state.counters["threads_held"] = status.worker_threads();
  state.SetItemsProcessed(static_cast<int64_t>(committed() - before));
}
BENCHMARK(ShardsFromManyThreads)
    ->Name("ShardsFromThousandsOfThreads")
    ->Arg(1'000)
    ->Arg(20'000)
    ->Iterations(1)
    ->UseRealTime()
    ->Unit(benchmark::kSecond);

// From starting the command to its first committed shard. All iterations but the first resume.
void StartOrResumeATrillion(benchmark::State& state) {
  const Site site;
  uint64_t saved = 0;
  for ([[maybe_unused]] auto iteration : state) {
    auto run = site.Start({"run", "c", "tree:nodes=12", "--count", "1e12"});
    if (!Eventually([&] { return site.InstancesSoFar() > saved; })) {
      state.SkipWithError("no progress");
    }
    state.PauseTiming();
    run.reset();
    saved = site.Json({"status", "c"})["instances"];
    state.ResumeTiming();
  }
}
BENCHMARK(StartOrResumeATrillion)->Iterations(5)->UseRealTime()->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace twobody
