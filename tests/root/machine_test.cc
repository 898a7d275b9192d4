// Faults that only root can cause. All traffic stays within namespaces that the test makes.
#include <absl/cleanup/cleanup.h>

#include <csignal>

#include "matching/base/system.h"
#include "tests/pipeline_support/cluster.h"
#include "tests/root/root.h"

namespace twobody {
namespace {

// Two hosts with a cable between them, and no other network.
class TwoHosts {
 public:
  TwoHosts() {
    Shell(fmt::format(R"(
      ip netns add {0}; ip netns add {1}
      ip link add cable netns {0} type veth peer name cable netns {1}
      ip -n {0} address add 10.77.0.1/24 dev cable; ip -n {1} address add 10.77.0.2/24 dev cable
      for host in {0} {1}; do ip -n $host link set cable up; ip -n $host link set lo up; done)",
                      names_[0], names_[1]));
  }
  ~TwoHosts() {
    Process(
        {"sh", "-c", fmt::format("ip netns delete {}; ip netns delete {}", names_[0], names_[1])})
        .Wait();
  }

  Words On(int host) const { return {"ip", "netns", "exec", names_[host]}; }
  void Cut() const {
    Shell(fmt::format(R"(ip netns exec {} nft 'add table inet cut;
      add chain inet cut in {{ type filter hook input priority 0; policy drop; }};
      add chain inet cut out {{ type filter hook output priority 0; policy drop; }}')",
                      names_[1]));
  }
  void Mend() const { Shell(fmt::format("ip netns exec {} nft delete table inet cut", names_[1])); }

 private:
  const std::array<std::string, 2> names_ = {"twobody-" + RandomHex(4), "twobody-" + RandomHex(4)};
};

TEST(Machine, AWorkerIsCutOffAndComesBack) {
  SKIP_UNLESS_ROOT();
  const TwoHosts hosts;
  const Site site;
  const Gate gate;
  const ProcessOptions here = {.folder = site.folder().path()};
  const Words there = hosts.On(0) + Words{ProgramPath()};
  const Words join = {"--join", site.join_file()};
  const Process server(there + Words{"serve", "--listen", "10.77.0.1:0", "--lease", "1"}, here);
  const auto said = [](const Process& process, const char* words) {
    return Eventually([&] { return process.err().find(words) != std::string::npos; });
  };
  ASSERT_TRUE(said(server, "Serving"));
  Process run(there + Words{"run"} + gate.campaign() + join, here);
  const Process far(hosts.On(1) + gate.GatedWords(site));
  ASSERT_TRUE(Eventually([&] { return gate.arrivals() == 1; }));

  hosts.Cut();
  gate.Open();
  {
    const Process near(there + Words{"work"} + join + gate.flags());
    EXPECT_EQ(run.Wait().status, 0) << run.err();
  }
  EXPECT_THAT(server.err(), testing::HasSubstr("made no progress"));
  // Long enough for the worker to find by its pings that the connection is dead.
  ASSERT_TRUE(said(far, "Waiting up to"));
  hosts.Mend();

  // Only the far worker is left, so it has handed in its stale shard by the time that this ends.
  const Words more = {"d", "cycle:couples=4"};
  EXPECT_EQ(Process(there + Words{"run"} + more + join, here).Wait().status, 0);
  server.Signal(SIGKILL);
  ASSERT_TRUE(Eventually([&] { return !IsAlive(server.pid()); }));
  EXPECT_EQ(site.Results("c"), UndisturbedResults(gate.campaign()));
}

TEST(Machine, TheDiskFillsAndIsGivenRoom) {
  SKIP_UNLESS_ROOT();
  const Site site;
  const Words campaign = {"c", "tree:nodes=12", "--count", "40000", "--keep", "all"};
  std::filesystem::create_directory(site.store());
  Shell("mount -t tmpfs -o size=2m tmpfs " + site.store());
  const absl::Cleanup unmount = [&] { Process({"umount", site.store()}).Wait(); };
  const Finished full = site.Run(Words{"run"} + campaign);
  EXPECT_EQ(full.status, 4);
  EXPECT_THAT(full.err, testing::HasSubstr("is full"));
  EXPECT_EQ(site.Json({"status", "c"})["state"], "paused");
  EXPECT_EQ(site.Run({"run", "c"}).status, 4);
  Shell("mount -o remount,size=200m " + site.store());
  site.Output({"run", "c"});
  EXPECT_EQ(site.Results("c"), UndisturbedResults(campaign));
}

}  // namespace
}  // namespace twobody
