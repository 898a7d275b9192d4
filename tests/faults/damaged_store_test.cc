// A store is damaged, cannot be written, or is to give room back, as its user meets these.
#include <csignal>
#include <fstream>

#include "tests/pipeline_support/cluster.h"

namespace twobody {
namespace {

TEST(DamagedStore, AFlippedBitInTheLogIsReportedAndThenSalvaged) {
  const Site site;
  const auto server = site.Serve();
  const auto worker = site.Work();
  for (const char* name : {"a", "b"}) {
    site.Submit({name, "tree:nodes=8", "--count", "500", "--keep", "all"});
  }
  site.AwaitDone();
  const std::string before = site.Results("a") + site.Results("b");
  server->Signal(SIGKILL);
  server->Wait();
  for (const auto& file : std::filesystem::directory_iterator(site.store() + "/data")) {
    std::string bytes = ContentOf(file);
    if (file.path().extension() != ".log" || bytes.empty()) continue;
    bytes.at(1000) ^= 1;
    std::ofstream(file.path(), std::ios::binary) << bytes;
  }
  for (const Words& command : std::vector<Words>{{"store", "verify"}, {"run", "a"}, {"serve"}}) {
    const Finished refused = site.Run(command);
    EXPECT_EQ(refused.status, 4);
    EXPECT_THAT(refused.err, testing::HasSubstr("twobody store salvage --store twobody.store"));
  }
  EXPECT_THAT(site.Output({"store", "salvage"}),
              testing::StartsWith("Mended 1 flipped bit.\na: done, with all its 500 instances."));
  EXPECT_EQ(site.Results("a") + site.Results("b"), before);
  EXPECT_EQ(site.Json({"store", "salvage"})["salvaged"], false);
}

TEST(DamagedStore, OneThatLostItsDataIsNotTakenForANewOne) {
  const Site site;
  site.Output({"run", "c", "cycle:couples=2"});
  std::filesystem::remove_all(site.store() + "/data");
  EXPECT_EQ(site.Run({"run", "c", "cycle:couples=2"}).status, 4);
}

class FailedWrite : public testing::TestWithParam<Words> {};

TEST_P(FailedWrite, StopsTheCoordinatorWithTheCause) {
  const Site site;
  // Its message goes through a pipe, since the limit holds for a file of errors too.
  Process server({"bash", "-c", "exec \"$0\" serve 2> >(cat >&2)", ProgramPath()},
                 {.folder = site.folder().path()});
  ASSERT_TRUE(Eventually([&] { return site.Status().has_value(); }));
  site.Submit({"c", "cycle:couples=2"});
  Process({"prlimit", "--pid", std::to_string(server.pid()), "--fsize=1"}).Wait();
  const Finished refused = site.Run(GetParam() + Words{"--join", site.join_file()});
  EXPECT_THAT(refused.err, testing::HasSubstr("File too large"));
  EXPECT_EQ(server.Wait().status, 4);
  EXPECT_TRUE(Eventually([&] { return server.err().find("too large") != std::string::npos; }));
  site.Output({"store", "verify"});
}

INSTANTIATE_TEST_SUITE_P(InEachCall, FailedWrite,
                         testing::Values(Words{"run", "d", "cycle:couples=2", "--detach"},
                                         Words{"pause", "c"}, Words{"remove", "c"}));

TEST(Remove, GivesTheRoomBack) {
  const Site site;
  const auto bytes = [&] {
    uintmax_t sum = 0;
    for (const auto& file : std::filesystem::directory_iterator(site.store() + "/data")) {
      sum += file.path().filename().string().starts_with("OPTIONS") ? 0 : file.file_size();
    }
    return sum;
  };
  site.Output({"run", "small", "tree:nodes=12", "--count", "300", "--keep", "all"});
  const uintmax_t before = bytes();
  const std::string small = site.Results("small");
  // It has the small one's instances too.
  site.Output({"run", "large", "tree:nodes=12", "--count", "6000", "--keep", "all"});
  ASSERT_GT(bytes(), 10 * before);
  site.Output({"remove", "large"});
  EXPECT_LT(bytes(), before * 5 / 4);
  EXPECT_EQ(site.Results("small"), small);
}

}  // namespace
}  // namespace twobody
