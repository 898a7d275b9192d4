
#include "client/join_file.h"
#include "matching/base/system.h"
#include "proto/terms.h"
#include "tests/pipeline_support/cluster.h"
#include "tests/pipeline_support/puppet.h"

namespace twobody {
namespace {

class ServiceTest : public testing::Test {
 protected:
  Finished Python(const Words& arguments) const {
    const std::string modules = std::filesystem::path(ProgramPath()).replace_filename("python");
    return Process(Words{"env", "PYTHONPATH=" + modules + ":" + SourcePath("examples"),
                         "/usr/bin/python3", "-B"} +
                   arguments)
        .Wait();
  }

  const Site site_;
  const std::unique_ptr<Process> server_ = site_.Serve();
  const Words join_ = {"--join", site_.join_file()};
};

TEST_F(ServiceTest, EveryCommandWorksFromElsewhere) {
  const auto worker = site_.Work();
  const Site client;
  client.folder().Write("mine/a.txt", ContentOf(SourcePath("tests/cases/example-1.txt")));
  const auto totals = client.Json(
      Words{"run", "c", "files:path=mine", "cyclic:like=mine/a.txt", "--count", "3"} + join_);
  EXPECT_EQ(totals["unsolvable"], 4);
  EXPECT_EQ(client.Json(Words{"status", "c"} + join_), totals);
  EXPECT_THAT(client.Output(Words{"status"} + join_), testing::HasSubstr(HostName()));
  client.Output(Words{"show", client.Output(Words{"query"} + join_).substr(0, 32)} + join_);
  EXPECT_EQ(client.Json(Words{"export", "suite"} + join_)["instances"], totals["kept"]);
  client.Output(Words{"report", "--out", "r.html"} + join_);
  client.Output(Words{"remove", "c"} + join_);
  EXPECT_EQ(site_.Output({"query", "--count"}), "0\n");
  EXPECT_FALSE(std::filesystem::exists(client.store()));
}

TEST_F(ServiceTest, CampaignsShareAWorkerAndPauseAndAreBackedUpAsTheyRun) {
  for (const char* name : {"a", "b"}) {
    site_.Submit({name, "tree:nodes=6", "--count", "1e12", "--keep", "all"});
  }
  const auto worker = site_.Work();
  ASSERT_TRUE(Eventually([&] {
    return std::ranges::all_of(site_.Status()->campaigns(),
                               [](const auto& c) { return c.totals().instances() > 1000; });
  }));
  site_.Output({"store", "backup", "copy"});
  EXPECT_GT(site_.Json({"store", "verify", "--store", "copy"})["instances"], 100);

  site_.Output({"pause", "a"});
  const auto paused = site_.Json({"status", "a"});
  EXPECT_EQ(paused["state"], "paused");
  const uint64_t other = site_.Status()->campaigns(1).totals().instances();
  ASSERT_TRUE(
      Eventually([&] { return site_.Status()->campaigns(1).totals().instances() > other; }));
  site_.Output({"remove", "b"});
  EXPECT_EQ(site_.Json({"status", "a"}), paused);
  site_.Output({"store", "verify"});
}

TEST_F(ServiceTest, ShardsWaitForAWorkerWithTheSameExternalSolver) {
  const auto plain = site_.Work();
  const auto other = site_.Work({"--external", "mine=echo gave_up"});
  site_.Submit({"c", "cycle:couples=2", "--solver", "mine", "--external", "mine=echo none"});
  ASSERT_TRUE(Eventually([&] { return site_.Status()->workers_size() == 2; }));
  EXPECT_THAT(site_.Output({"status", "c"}), testing::HasSubstr("no worker defines mine"));
  EXPECT_EQ(site_.InstancesSoFar(), 0U);
  site_.Submit({"by-name", "cycle:couples=2", "--solver", "theirs"});
  const auto able = site_.Work({"--external", "mine=echo none", "--external", "theirs=echo m 0"});
  site_.AwaitDone();
  EXPECT_EQ(site_.Json({"status", "c"})["solvers"]["mine"]["none"], 4);
  EXPECT_EQ(site_.Json({"status", "by-name"})["externals"]["theirs"]["command"], "echo m 0");
}

TEST_F(ServiceTest, AWrongTokenOrCertificateIsRefusedAndNoSecretIsShown) {
  const JoinFile real = Must(ReadJoinFile(site_.join_file()));
  EXPECT_THAT(real.address, testing::StartsWith("127.0.0.1:"));
  using std::filesystem::perms;
  EXPECT_EQ(std::filesystem::status(site_.join_file()).permissions(),
            perms::owner_read | perms::owner_write);
  const Site stranger;
  stranger.Serve();
  const JoinFile other = Must(ReadJoinFile(stranger.join_file()));
  const std::vector<std::pair<JoinFile, std::string>> forgeries = {
      {{real.address, real.certificate, other.token}, "refused the token"},
      {{real.address, real.certificate, ""}, "refused the token"},
      {{real.address, other.certificate, real.token}, "does not match the certificate"},
      {{real.address, real.certificate.substr(0, 200), real.token}, "certificate"}};
  for (const auto& [forged, complaint] : forgeries) {
    Must(WriteJoinFile(stranger.folder() / "forged.json", forged));
    for (const char* command : {"status", "work"}) {
      const Finished refused = stranger.Run({command, "--join", "forged.json"});
      EXPECT_NE(refused.status, 0);
      EXPECT_THAT(refused.err, testing::HasSubstr(complaint));
      EXPECT_THAT(refused.err + server_->err(), testing::Not(testing::HasSubstr(real.token)));
    }
  }
}

TEST_F(ServiceTest, ARequestCannotMakeItReadAPathOrRunACommand) {
  const std::string file = SourcePath("tests/cases/example-1.txt");
  const Client client = Must(Client::Join(site_.join_file()));
  const auto submit = [&](const std::string& family, const std::string& solver,
                          uint64_t uploads = 0) {
    v1::SubmitRequest request;
    v1::Settings& settings = *request.mutable_settings();
    settings.set_name("c");
    settings.add_families(family);
    settings.set_count(1);
    settings.add_solvers(solver);
    settings.set_uploads(uploads);
    *settings.add_externals() = PlanOf(
        {.name = "theirs", .command = "touch " + site_.folder() / "ran", .fingerprint = "hash"});
    return MessageOf(client.Submit({&request, 1}).status());
  };
  EXPECT_THAT(submit("files:path=" + file, "auto"), testing::HasSubstr("the client must send"));
  EXPECT_THAT(submit("cyclic:like=" + file, "auto"), testing::HasSubstr("the client did not send"));
  EXPECT_THAT(submit("tree:nodes=3", "auto", 1), testing::HasSubstr("announced"));
  EXPECT_THAT(submit(std::string(2 << 20, 'x'), "auto"), testing::HasSubstr("at most"));
  EXPECT_EQ(submit("tree:nodes=3", "theirs"), "");
  const auto worker = site_.Work();
  site_.Output(Words{"run", "later", "tree:nodes=3", "--count", "1"} + join_);
  EXPECT_EQ(site_.Json({"status", "c"})["lacking_solvers"][0], "theirs");
  EXPECT_FALSE(std::filesystem::exists(site_.folder() / "ran"));
}

TEST_F(ServiceTest, AMessageOverTheLimitIsRefusedAndServingGoesOn) {
  v1::SubmitRequest request;
  request.mutable_settings()->mutable_name()->assign(kMaxMessageBytes, 'x');
  const absl::Status refused = Must(Client::Join(site_.join_file())).Submit({&request, 1}).status();
  EXPECT_TRUE(absl::IsResourceExhausted(refused)) << refused;
  site_.Submit({"c", "cycle:couples=2"});
}

TEST_F(ServiceTest, AWorkerOfAnotherVersionIsRefusedWithTheReason) {
  v1::Hello hello = MakeHello("old", {});
  ++(*hello.mutable_solver_versions())["paper"];
  EXPECT_THAT(MessageOf(Puppet(site_.join_file()).Greet(hello)),
              testing::HasSubstr("its solver 'paper' is version"));
  hello.mutable_family_versions()->erase("tree");
  EXPECT_THAT(MessageOf(Puppet(site_.join_file()).Greet(hello)),
              testing::HasSubstr("its family 'tree' is missing"));
  EXPECT_TRUE(site_.HasProblem("of build old is refused"));
}

TEST_F(ServiceTest, ASecondCoordinatorIsRefused) {
  for (const Words& second : std::vector<Words>{{"serve"}, {"run", "c", "cycle:couples=2"}}) {
    const Finished refused = site_.Run(second);
    EXPECT_EQ(refused.status, 4);
    EXPECT_THAT(refused.err, testing::HasSubstr("in use by another coordinator"));
  }
  const Finished same_port =
      Site().Run({"serve", "--listen", Must(ReadJoinFile(site_.join_file())).address});
  EXPECT_EQ(same_port.status, 4);
  EXPECT_THAT(same_port.err, testing::HasSubstr("has the port"));
}

TEST_F(ServiceTest, ThePythonClientRunsACampaign) {
  const auto worker = site_.Work();
  const Finished client = Python({SourcePath("examples/client.py"), site_.join_file()});
  EXPECT_THAT(client.out, testing::StartsWith("30 of 1309 are unsolvable\nhospital")) << client.err;
}

TEST_F(ServiceTest, HasHealthAndReflectionButNoUnencryptedMode) {
  const Finished probe = Python({"-c", R"(
import client, grpc, json, pathlib, sys
path = pathlib.Path(sys.argv[1])
channel = client.connect(path)
health = "/grpc.health.v1.Health/Check"
print("serving", channel.unary_unary(health)(b"") == b"\x08\x01")
reflect = channel.stream_stream("/grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo")
print("listed", b"twobody.v1.Coordinator" in next(reflect(iter([b"\x3a\x00"]))))
try:
    grpc.insecure_channel(json.loads(path.read_text())["address"], [("grpc.enable_http_proxy", 0)]).unary_unary(health)(b"")
except grpc.RpcError as error:
    print(error.code().name)
)",
                                 site_.join_file()});
  EXPECT_EQ(probe.out, "serving True\nlisted True\nUNAVAILABLE\n") << probe.err;
}

TEST(Credentials, ThatCannotBeReadAreNotReplaced) {
  const Site site;
  site.Output({"run", "c", "cycle:couples=2"});
  std::filesystem::remove(site.store() + "/credentials");
  std::filesystem::create_directory(site.store() + "/credentials");
  EXPECT_THAT(site.Run({"run", "c"}).err,
              testing::HasSubstr("cannot read twobody.store/credentials"));
}

TEST(Listen, OtherWorkersHelpARunAndEndWithIt) {
  const Site site;
  const auto worker = site.Work();
  EXPECT_EQ(site.Json({"run", "c", "cycle:couples=5", "--listen", "127.0.0.1:0", "--workers",
                       "0"})["unsolvable"],
            16);
  EXPECT_EQ(worker->Wait().status, 0);
}

}  // namespace
}  // namespace twobody
