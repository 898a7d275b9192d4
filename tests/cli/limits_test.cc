#include <fmt/format.h>
#include <gmock/gmock.h>

#include "tests/support/files.h"
#include "tests/support/process.h"

namespace twobody {
namespace {

// The program, with 600 MB of memory at most. Reading any of these files takes more.
Finished AnalyzeUnderACap(const std::string& script_that_prints) {
  const TempFolder folder;
  return Process(
             {"sh", "-c",
              "{ " + script_that_prints + "; } >f; exec prlimit --data=600000000 \"$0\" analyze f",
              ProgramPath()},
             {.folder = folder.path()})
      .Wait();
}

TEST(LimitsUnderACap, OneCoupleTooManyIsRefusedInEveryFormat) {
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "the address sanitizer's own memory would count";
#endif
  const auto couples = [](const std::string& line) {
    return "seq 5000001 | sed 's/.*/" + line + "/'";
  };
  for (const auto& [script, line] : std::vector<std::pair<std::string, int>>{
           {couples("couple a& b&:"), 5'000'001},
           {couples("c 0 1& 2&"), 5'000'001},
           {"echo type,name,partner,rank,choice,partner_choice; " + couples("couple,a&,b&"),
            5'000'002},
           {R"(echo '{"couples": ['; )" + couples(R"({"students":[1,2]},)"), 5'000'002}}) {
    const Finished refused = AnalyzeUnderACap(script);
    EXPECT_EQ(refused.status, 2) << script;
    EXPECT_EQ(refused.err,
              fmt::format("error: f:{}: this is over the limit of 10,000,000 students.\n", line));
  }
}

TEST(LimitsUnderACap, LargeNumbersCostNothing) {
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "the address sanitizer's own memory would count";
#endif
  EXPECT_EQ(
      AnalyzeUnderACap("echo r 2000000000 2000000000; echo p 2000000000 1000000000 2000000000")
          .status,
      0);
  EXPECT_THAT(AnalyzeUnderACap("echo 10000000; echo 0; echo 10000000").err,
              testing::HasSubstr("the file ends after 0"));
}

}  // namespace
}  // namespace twobody
