// What an operator meets: a nearly full disk, a limit on threads, and Prometheus.
#include "matching/base/system.h"
#include "tests/pipeline_support/cluster.h"
#include "tests/pipeline_support/metrics.h"
#include "tests/root/root.h"

namespace twobody {
namespace {

class SmallDisk : public testing::Test {
 protected:
  void SetUp() override {
    SKIP_UNLESS_ROOT();
    std::filesystem::create_directory(site_.store());
    Shell("mount -t tmpfs -o size=100m tmpfs " + site_.store());
  }
  void TearDown() override { Process({"umount", "--lazy", site_.store()}).Wait(); }

  uint64_t UsedBytes() const {
    const auto space = std::filesystem::space(site_.store());
    return space.capacity - space.available;
  }
  void Resize(uint64_t bytes) const {
    Shell(fmt::format("mount -o remount,size={} {}", bytes, site_.store()));
  }

  const Site site_;
};

TEST_F(SmallDisk, RemoveWorksAt89PercentThoughTheCampaignsShareTheirFiles) {
  Resize(12 << 20);
  {
    const auto server = site_.Serve();
    const auto worker = site_.Work();
    site_.Submit({"a", "tree:nodes=12", "--count", "12000", "--keep", "all"});
    site_.Submit({"b", "tree:nodes=12", "--count", "12000", "--keep", "all", "--seed", "1"});
    site_.AwaitDone();
  }
  site_.Output({"run", "b"});
  const std::string b = site_.Results("b");
  const uint64_t before = UsedBytes();
  Resize(before * 100 / 89);
  EXPECT_EQ(site_.Run({"remove", "a"}).err, "");
  EXPECT_LT(UsedBytes(), before * 3 / 5);
  EXPECT_EQ(site_.Results("b"), b);
  site_.Output({"run", "c", "cycle:couples=3"});
}

TEST_F(SmallDisk, TheCampaignThatFilledItCanBeRemoved) {
  Resize(3 << 20);
  site_.Output({"run", "small", "cycle:couples=3"});
  const Finished full = site_.Run({"run", "c", "tree:nodes=12", "--count", "1e6", "--keep", "all"});
  EXPECT_THAT(full.err, testing::HasSubstr("is full"));
  EXPECT_EQ(site_.Run({"remove", "c"}).err, "");
  EXPECT_LT(UsedBytes(), 200U << 10);
  site_.Output({"store", "verify"});
}

TEST_F(SmallDisk, RoomThatCannotBeFreedYetIsNamedAndFreedLater) {
  site_.Output({"run", "a", "tree:nodes=12", "--count", "8000", "--keep", "all"});
  site_.Output({"run", "b", "tree:nodes=12", "--count", "8000", "--keep", "all"});
  const std::string a = site_.Results("a");
  const uint64_t before = UsedBytes();
  Resize(before + (400 << 10));
  const Finished removed = site_.Run({"remove", "b"});
  EXPECT_EQ(removed.status, 0);
  EXPECT_THAT(removed.err, testing::HasSubstr("still takes room"));
  EXPECT_EQ(site_.Results("a"), a);
  Resize(3 * before);
  site_.Output({"run", "a"});
  EXPECT_LT(UsedBytes(), before / 2);
  EXPECT_EQ(site_.Results("a"), a);
}

// The limit counts all of a user's threads, and does not hold for root.
Words AsAnotherUser(int threads, const std::string& user) {
  return {"setpriv",    "--reuid",        user,      "--regid",
          user,         "--clear-groups", "prlimit", fmt::format("--nproc={}", threads),
          ProgramPath()};
}

TEST(ThreadLimit, IsNamedAndSurvivedByBothSides) {
  SKIP_UNLESS_ROOT();
  const Site site;
  const ProcessOptions here = {.folder = site.folder().path()};
  std::filesystem::permissions(here.folder, std::filesystem::perms::all);
  const uint64_t user = 2'000'000 + 2 * std::stoull(RandomHex(2), nullptr, 16);
  if (Process(AsAnotherUser(99, std::to_string(user)) + Words{"--version"}).Wait().status != 0) {
    GTEST_SKIP() << "other users cannot reach the program's folder";
  }
  const Finished refused =
      Process(AsAnotherUser(8, std::to_string(user)) + Words{"serve"}, here).Wait();
  EXPECT_EQ(refused.status, 4);
  ASSERT_THAT(refused.err, testing::HasSubstr(kThreadLimitAdvice));
  const int needed = std::stoi(refused.err.substr(refused.err.find("needs ") + 6));

  const Process server(AsAnotherUser(needed + 1, std::to_string(user)) + Words{"serve"}, here);
  ASSERT_TRUE(Eventually([&] { return std::filesystem::exists(site.join_file()); }));
  const std::string join = site.folder().Write("copy.json", ContentOf(site.join_file()));
  Process limited(AsAnotherUser(needed, std::to_string(user + 1)) +
                  Words{"work", "--join", join, "--threads", "100"});
  Process free(TwobodyWords({"work", "--join", join, "--threads", "40"}));
  ASSERT_TRUE(Eventually([&] { return site.Status()->workers_size() == 2; })) << limited.err();
  site.Output({"run", "c", "tree:nodes=12", "--count", "20000", "--keep", "all", "--join", join});
  EXPECT_THAT(limited.err(), testing::HasSubstr(kThreadLimitAdvice));
  EXPECT_TRUE(limited.running() && free.running());
}

TEST(Metrics, PassPromtool) {
  SKIP_UNLESS_ROOT();
  const Site site;
  const auto server = site.Serve({"--metrics", "0"});
  site.Submit({R"(a "quoted" \ näme)", "cycle:couples=2"});
  const std::string page = ScrapedMetrics(*server);
  EXPECT_THAT(page, testing::HasSubstr("näme"));
  const Finished checked = Process({"promtool", "check", "metrics"}, {.input = page}).Wait();
  EXPECT_EQ(checked.status, 0) << checked.out << checked.err;
}

}  // namespace
}  // namespace twobody
