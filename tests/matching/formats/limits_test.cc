#include "matching/limits.h"

#include <gmock/gmock.h>

#include <filesystem>

#include "matching/base/files.h"
#include "matching/formats/reading/roster.h"
#include "tests/support/files.h"
#include "tests/support/oracle.h"

namespace twobody {
namespace {

using testing::HasSubstr;

TEST(Limits, AFileOverTheLimitIsNotRead) {
  const TempFolder folder;
  std::filesystem::resize_file(folder.Write("sparse", ""), kMaxFileBytes + 1);
  EXPECT_THAT(MessageOf(ReadFile(folder / "sparse").status()), HasSubstr("over the limit"));
}

TEST(Limits, NamesOverTheLimitAreRefusedWhetherDeclaredOrOnlyMentioned) {
  const Source source("f");
  Roster roster("student", 2, source);
  Must(roster.Declare("a"));
  Must(roster.Declare("b"));
  roster.Mention("c");
  const std::string message = "f:1: this is over the limit of 2 students.";
  EXPECT_EQ(MessageOf(roster.Resolve([](auto) { return true; }).status()), message);
  EXPECT_EQ(MessageOf(roster.Declare("d")), message);
}

}  // namespace
}  // namespace twobody
