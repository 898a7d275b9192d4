// A coordinator or a worker meets a limit, or inherits something odd from its parent.
#include <fcntl.h>
#include <sys/stat.h>

#include <csignal>

#include "client/join_file.h"
#include "matching/base/system.h"
#include "proto/terms.h"
#include "tests/pipeline_support/cluster.h"
#include "tests/pipeline_support/puppet.h"

namespace twobody {
namespace {

Words SmallTrees() { return {"c", "tree:nodes=6", "--count", "500", "--keep", "all"}; }

bool Says(const Process& process, const std::string& words) {
  return Eventually([&] { return process.err().find(words) != std::string::npos; });
}

size_t CountInProc(pid_t pid, const std::string& folder) {
  return std::distance(std::filesystem::directory_iterator(fmt::format("/proc/{}/{}", pid, folder)),
                       {});
}

TEST(Limits, AWorkersThreadsShareOneConnectionAndHoldNoThreadOfTheCoordinator) {
  const Site site;
  const auto server = site.Serve();
  const size_t files = CountInProc(server->pid(), "fd");
  const Client machine = Must(Client::Join(site.join_file()));
  std::vector<Puppet> puppets;
  while (puppets.size() < 200) Must(puppets.emplace_back(machine).Greet());
  const auto worker = site.Start({"work", "--join", site.join_file(), "--threads", "8"});
  ASSERT_TRUE(Eventually([&] { return site.Status()->worker_threads() == 208; }));
  EXPECT_TRUE(Eventually([&] { return CountInProc(server->pid(), "fd") <= files + 2; }));
  EXPECT_LT(CountInProc(server->pid(), "task"), 100U);
}

TEST(Limits, ACoordinatorNamesItsLimitOnOpenFilesAndOutlivesIt) {
  const Site site;
  const Process server({"prlimit", "--nofile=40:40", ProgramPath(), "serve"},
                       {.folder = site.folder().path()});
  ASSERT_TRUE(Says(server, "Serving"));
  {
    std::vector<Puppet> puppets;
    while (puppets.size() < 40 && puppets.emplace_back(site.join_file()).Greet().ok()) continue;
    EXPECT_TRUE(Says(server, "limit of 40 open files"));
    EXPECT_TRUE(site.HasProblem("limit of 40 open files"));
  }
  const auto worker = site.Work();
  ASSERT_TRUE(Eventually([&] { return site.Status()->workers_size() == 1; }));
  site.Submit(SmallTrees());
  site.AwaitDone();
}

TEST(Limits, AWorkerRaisesItsSoftLimitAndRunsFewerThreadsAtTheHardOne) {
  const Site site;
  const auto server = site.Serve();
  const Words work = {ProgramPath(), "work", "--join", site.join_file(), "--threads", "16"};
  {
    const Process worker(Words{"prlimit", "--nofile=20:200"} + work);
    EXPECT_TRUE(Eventually([&] { return site.Status()->worker_threads() == 16; }));
  }
  const Process worker(Words{"prlimit", "--nofile=22:22"} + work);
  EXPECT_TRUE(Says(worker, std::string(kFileLimitAdvice)));
  site.Submit(SmallTrees());
  site.AwaitDone();
}

TEST(Limits, ASickWorkerThatComesFirstDoesNotKeepTheCampaignFromAHealthyOne) {
  const Site site;
  const auto server = site.Serve({"--lease", "1"});
  site.Submit(SmallTrees());
  Puppet sick(site.join_file());
  Must(sick.Greet());
  v1::ShardResult result = EmptyResult(sick.NextShard());
  result.set_failure("a bad machine");
  Must(sick.HandIn(result));
  ASSERT_TRUE(Eventually([&] { return site.Status()->campaigns(0).failure() == "a bad machine"; }));
  const auto healthy = site.Work();
  site.AwaitDone();
}

TEST(Limits, OneSickThreadLeavesTheWorkToItsWorkersOthers) {
  const Site site;
  const auto server = site.Serve();
  site.Submit(SmallTrees());
  const v1::Hello hello = MakeHello("puppet", {});
  std::array<Puppet, 2> threads = {Puppet(site.join_file()), Puppet(site.join_file())};
  for (Puppet& thread : threads) Must(thread.Greet(hello));
  v1::ShardResult result = EmptyResult(threads[0].NextShard());
  result.set_failure("too many open files");
  Must(threads[0].HandIn(result));
  EXPECT_EQ(FromWire(threads[1].NextShard().range()).begin.position, 0U);
}

TEST(Inheritance, ABlockedStandardErrorHoldsUpNothing) {
  const Site site;
  const std::string pipe = site.folder() / "pipe";
  ASSERT_EQ(mkfifo(pipe.c_str(), 0600), 0);
  const int end = open(pipe.c_str(), O_RDWR | O_NONBLOCK | O_CLOEXEC);
  while (write(end, std::string(4096, 'x').data(), 4096) > 0) continue;
  Process server({"sh", "-c", "exec \"$0\" serve 2>pipe", ProgramPath()},
                 {.folder = site.folder().path()});
  ASSERT_TRUE(Eventually([&] { return std::filesystem::exists(site.join_file()); }));
  site.Submit(SmallTrees());
  {
    Puppet lost(site.join_file());
    Must(lost.Greet());
    lost.NextShard();
  }
  ASSERT_TRUE(Eventually([&] { return site.HasProblem("was lost"); }));
  const auto worker = site.Work();
  site.AwaitDone();
  server.Signal(SIGTERM);
  EXPECT_EQ(server.Wait().status, 143);
  close(end);
}

TEST(Inheritance, AKilledLocalWorkerIsReplacedThoughSigchldWasIgnored) {
  const Site site;
  const Gate gate;
  Process run(Words{"env", "--ignore-signal=CHLD", gate.variable(), ProgramPath(), "run"} +
                  gate.campaign() + Words{"--workers", "1"},
              {.folder = site.folder().path()});
  ASSERT_TRUE(Eventually([&] { return gate.arrivals() == 1; }));
  for (const pid_t child : ChildrenOf(run.pid())) kill(child, SIGKILL);
  gate.Open();
  EXPECT_EQ(run.Wait().status, 0) << run.err();
}

TEST(Waiting, ItIsSaidWhatForAtAFrozenCoordinatorAndAtAMissingFile) {
  const Site site;
  const auto server = site.Serve();
  site.Submit(SmallTrees());
  const auto follower = site.Start({"run", "c", "--join", site.join_file()});
  ASSERT_TRUE(Eventually([&] { return !follower->err().empty(); }));
  server->Signal(SIGSTOP);
  const auto local = site.Start({"status"});
  const auto remote = site.Start({"query", "--join", site.join_file()});
  const auto worker = site.Work();
  for (const auto* process : {&follower, &local, &remote, &worker}) {
    EXPECT_TRUE(Says(**process, "Waiting for the coordinator at"));
  }
  server->Signal(SIGCONT);
  EXPECT_EQ(local->Wait().status, 0);
  EXPECT_TRUE(Says(*site.Start({"work", "--join", "jion.json"}), "jion.json: No such file"));
}

// The parameter is the host that it advertises later.
class JoinFiles : public testing::TestWithParam<const char*> {};

TEST_P(JoinFiles, LastWhenAnotherHostIsAdvertised) {
  const Site site;
  site.Serve();
  const std::string copy = site.folder().Write("copy.json", ContentOf(site.join_file()));
  const JoinFile first = Must(ReadJoinFile(copy));
  const auto server = site.Serve({"--listen", first.address, "--advertise", GetParam()});
  site.Output({"status", "--join", copy});
  site.Output({"status"});
  // Clients in other languages check the host that they come by.
  const Finished checked = Process({"/usr/bin/python3", "-c", R"(
import json, socket, ssl, sys
join = json.load(open(sys.argv[1]))
host, port = join["address"].split(":")
context = ssl.create_default_context(cadata=join["certificate"])
context.set_alpn_protocols(["h2"])
context.wrap_socket(socket.create_connection(("127.0.0.1", int(port))), server_hostname=host)
)",
                                    site.join_file()})
                               .Wait();
  EXPECT_EQ(checked.status, 0) << checked.err;
}

INSTANTIATE_TEST_SUITE_P(ByNameOrAddress, JoinFiles,
                         testing::Values("other.localhost", "127.0.0.9"));

}  // namespace
}  // namespace twobody
