// A real Slurm of one node, on the loopback of a network namespace of its own.
#include <absl/cleanup/cleanup.h>

#include <csignal>
#include <sstream>
#include <thread>

#include "matching/base/system.h"
#include "tests/pipeline_support/cluster.h"
#include "tests/root/root.h"

namespace twobody {
namespace {

constexpr std::string_view kSlurmSettings = R"(ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket={0}/munge.socket,cred_expire=5
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SlurmdParameters=config_overrides
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
ReturnToService=2
StateSaveLocation={0}/state
SlurmdSpoolDir={0}/spool
SlurmctldPidFile={0}/slurmctld.pid
SlurmdPidFile={0}/slurmd.pid
NodeName=localhost NodeAddr=127.0.0.1 CPUs=8
PartitionName=all Nodes=localhost Default=YES State=UP
)";

TEST(Slurm, ACampaignSurvivesRequeuesAndItsJobsEndWithIt) {
  SKIP_UNLESS_ROOT();
  const TempFolder slurm;
  const std::string home = slurm.path();
  const std::string space = "twobody-" + RandomHex(4);
  // Slurm's name look-ups fail on a machine whose only address is 127.0.0.1.
  Shell(fmt::format("ip netns add {0}; ip -n {0} link set lo up; ip -n {0} address add 127.0.0.2/8 "
                    "dev lo; mkdir state spool; mungekey -c -k munge.key",
                    space),
        home);
  const absl::Cleanup remove = [&] {
    Process({"sh", "-c",
             fmt::format("ip netns pids {0} | xargs -r kill -9; ip netns delete {0}", space)})
        .Wait();
  };
  const Site site;
  const Gate gate;
  const Words inside = {
      "nsenter",
      "--net=/run/netns/" + space,
      "env",
      "TWOBODY=" + ProgramPath(),
      gate.variable(),
      "SLURM_CONF=" + slurm.Write("slurm.conf", fmt::format(kSlurmSettings, home))};
  const auto ask = [&](const Words& words) {
    return Process(inside + words, {.folder = site.folder().path()}).Wait();
  };
  const Process munge(inside + Words{"munged", "--foreground", "--force", "--socket",
                                     slurm / "munge.socket", "--key-file", slurm / "munge.key",
                                     "--pid-file", slurm / "munge.pid", "--seed-file",
                                     slurm / "munge.seed"});
  ASSERT_TRUE(Eventually([&] { return std::filesystem::exists(slurm / "munge.socket"); }))
      << munge.err();
  Process controller(inside + Words{"slurmctld", "-D"});
  Process node(inside + Words{"slurmd", "-D", "-N", "localhost"});
  ASSERT_TRUE(Eventually([&] {
    return !controller.running() || !node.running() ||
           ask({"sinfo", "-h", "-o", "%t"}).out == "idle\n";
  }));
  ASSERT_TRUE(controller.running() && node.running()) << controller.err() << node.err();

  Words campaign = gate.campaign();
  campaign.resize(campaign.size() - gate.flags().size());
  const Words submit =
      Words{SourcePath("deploy/slurm/twobody-slurm"), "--workers", "2", "--listen", "127.0.0.1:0"} +
      gate.flags() + Words{"--"};
  EXPECT_EQ(ask(submit + Words{"c", "tre"}).status, 2);
  const Finished submitted = ask(submit + campaign);
  ASSERT_EQ(submitted.status, 0) << submitted.err;
  std::string coordinator;
  std::string array;
  std::istringstream(submitted.out) >> coordinator >> array;

  const auto starts = [&](const std::string& log, const std::string& words) {
    return std::ranges::count_if(
        LinesOf(ContentOf(site.store() + ".logs/" + log)),
        [&](const std::string& line) { return line.find(words) != std::string::npos; });
  };
  ASSERT_TRUE(Eventually([&] {
    return gate.arrivals() > 0 && starts("worker-1.log", "joined as") == 1 &&
           starts("worker-2.log", "joined as") == 1;
  }));
  // The second worker is killed behind Slurm's back, and must requeue itself. Its id ends with its
  // process's number and a random part.
  const std::string log = ContentOf(site.store() + ".logs/worker-2.log");
  const size_t last_dash = log.rfind('-', log.find('\n', log.find("joined as")));
  const pid_t worker = std::stoi(log.substr(log.rfind('-', last_dash - 1) + 1));
  ASSERT_THAT(ContentOf(fmt::format("/proc/{}/cmdline", worker)),
              testing::HasSubstr(site.join_file()));
  kill(worker, SIGKILL);
  EXPECT_EQ(ask({"scontrol", "requeue", array + "_1"}).status, 0);
  EXPECT_EQ(ask({"scontrol", "requeue", coordinator}).status, 0);
  ASSERT_TRUE(Eventually([&] {
    return starts("coordinator.log", "Listening on") == 2 &&
           starts("worker-1.log", "joined as") >= 2 &&
           ask({"squeue", "-h", "-j", array + "_2", "-O", "RestartCnt"}).out.starts_with("1");
  }));
  gate.Open();
  ASSERT_TRUE(Eventually([&] { return ask({"squeue", "-h"}).out.empty(); }));
  EXPECT_EQ(site.Results("c"), UndisturbedResults(gate.campaign()));

  // A cancelled coordinator gets the same signal as a requeued one, so its workers must find out.
  std::istringstream(
      ask(submit + Words{"endless", "tree:nodes=12", "--count", "1e12", "--solver", "gate"}).out) >>
      coordinator;
  ASSERT_TRUE(Eventually([&] { return starts("coordinator.log", "Listening on") == 3; }));
  EXPECT_EQ(ask({"scancel", coordinator}).status, 0);
  EXPECT_TRUE(Eventually([&] {
    std::this_thread::sleep_for(std::chrono::milliseconds(500));
    return ask({"squeue", "-h"}).out.empty();
  }));
  EXPECT_GE(starts("worker-1.log", "is gone") + starts("worker-2.log", "is gone"), 1);
}

}  // namespace
}  // namespace twobody
