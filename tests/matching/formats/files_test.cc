#include "matching/base/files.h"

#include "tests/support/files.h"
#include "tests/support/oracle.h"

namespace twobody {
namespace {

using testing::HasSubstr;

TEST(Files, AreReplacedOnlyWhenAsked) {
  const TempFolder folder;
  Must(WriteNewFile(folder / "a", "first"));
  EXPECT_THAT(MessageOf(WriteNewFile(folder / "a", "second")), HasSubstr("exists already"));
  EXPECT_EQ(Must(ReadFile(folder / "a")), "first");
  Must(WriteNewFile(folder / "a", "third", Overwrite::kYes));
  EXPECT_EQ(Must(ReadFile(folder / "a")), "third");
  EXPECT_EQ(std::ranges::distance(std::filesystem::directory_iterator(folder.path())), 1);
}

TEST(Files, AWrongPathIsBadInput) {
  const TempFolder folder;
  for (const absl::Status& status :
       {ReadFile(folder / "absent").status(), ReadFile(folder / "").status(),
        WriteNewFile(folder / "absent/a", ""), WriteNewFile(folder / "", "")}) {
    EXPECT_TRUE(absl::IsInvalidArgument(status)) << status;
    EXPECT_THAT(MessageOf(status), HasSubstr(folder / ""));
  }
}

}  // namespace
}  // namespace twobody
