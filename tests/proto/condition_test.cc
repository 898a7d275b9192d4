#include "proto/condition.h"

#include <gmock/gmock.h>

#include "tests/support/oracle.h"

namespace twobody {
namespace {

// Which of 1, 2, 3, no value (n) and undecided (u) pass.
std::string WhatPasses(const std::string& text) {
  const Condition condition = Must(Condition::Parse(text));
  std::string passing;
  for (const char kind : std::string("123nu")) {
    v1::Measurement measurement;
    if (kind <= '9') measurement.set_value(kind - '0');
    measurement.set_undecided(kind == 'u');
    if (condition.Passes(measurement)) passing += kind;
  }
  return passing;
}

TEST(Condition, AnUndecidedMeasurePassesNoComparison) {
  const std::map<std::string, std::string> expected = {
      {"=2", "2"},       {"==2", "2"},        {"!=2", "13"},          {"<2", "1"},
      {"<=2", "12"},     {">2", "3"},         {" >= 2", "23"},        {"=none", "n"},
      {"!=none", "123"}, {"=undecided", "u"}, {"!=undecided", "123n"}};
  for (const auto& [test, passing] : expected)
    EXPECT_EQ(WhatPasses("unmatched" + test), passing) << test;
}

TEST(Condition, AMistakeIsRefused) {
  for (const char* bad : {"", "blocking", ">=2", "blocking=>2", "blocking>", "blocking>1.5",
                          "blocking>-1", "blocking>none", "blocking>1,unmatched>1"}) {
    EXPECT_FALSE(Condition::Parse(bad).ok()) << bad;
  }
  EXPECT_THAT(MessageOf(Condition::Parse("blokcing>1").status()),
              testing::HasSubstr("Did you mean 'blocking'?"));
}

}  // namespace
}  // namespace twobody
