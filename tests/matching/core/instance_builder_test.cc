#include "matching/instance_builder.h"

#include <gmock/gmock.h>

#include "tests/support/oracle.h"

namespace twobody {
namespace {

TEST(InstanceBuilder, PurgesBothSidesAndKeepsRepeatsAtTheirFirstPlace) {
  InstanceBuilder builder;
  builder.AddHospital();
  for (const StudentId student : {1, 2, 0, 2}) builder.AddEntry(student);
  builder.AddHospital();
  builder.AddCouple();
  builder.AddOption(1, 0);
  builder.AddOption(0, kNoHospital);
  builder.AddSingle();
  builder.AddOption(0);
  builder.AddOption(0);
  Instance instance;
  const PurgeReport report = builder.Build(instance);

  EXPECT_THAT(std::vector(instance.list(0).begin(), instance.list(0).end()),
              testing::ElementsAre(2, 0));
  EXPECT_EQ(instance.num_options(), 2);
  EXPECT_EQ(instance.option(0), (Option{{0, kNoHospital}, {1, -1}}));
  EXPECT_EQ(report.unreturned_options.count, 1);
  EXPECT_EQ(report.unreturned_options.hospital, 1);
  EXPECT_EQ(report.unreturned_entries.student, 1);
  EXPECT_EQ(report.repeated_options.count, 1);
  EXPECT_EQ(report.repeated_entries.count, 1);
}

TEST(InstanceBuilder, RanksPointAtTheStudentAndEveryEntryIsUsed) {
  for (int seed = 0; seed < 2000; ++seed) {
    Random random(seed);
    const Instance instance = RandomInstance(random);
    std::vector<int> used(instance.num_entries());
    for (StudentId student = 0; student < 2 * instance.num_couples(); ++student) {
      for (const Option& option : instance.options(CoupleOf(student))) {
        const HospitalId hospital = option.hospital[SideOf(student)];
        if (hospital == kNoHospital) continue;
        ASSERT_EQ(instance.list(hospital)[option.rank[SideOf(student)]], student);
        used[instance.entry(hospital, option.rank[SideOf(student)])] = 1;
      }
    }
    ASSERT_THAT(used, testing::Each(1));
  }
}

TEST(InstanceBuilder, ATieOutlivesItsPurgedMembers) {
  InstanceBuilder builder;
  // The hospital 0 lists (0 1 2) (3 4), of whom 1 and 4 do not apply. Only 0 lists the others.
  builder.AddHospital();
  for (const CoupleId single : {0, 1, 2, 3, 4}) {
    builder.AddEntry(StudentOf(single, 0));
    if (single != 3) builder.TieLastEntry();
  }
  for (const bool lists_first : {false, true, true}) {
    builder.AddHospital();
    if (lists_first) builder.AddEntry(StudentOf(0, 0));
  }
  builder.AddSingle();  // It lists 0 (1 2 3).
  for (const HospitalId hospital : {0, 1, 2, 3}) {
    builder.AddOption(hospital);
    if (hospital >= 2) builder.TieLastOption();
  }
  for (const bool applies : {false, true, true, false}) {
    builder.AddSingle();
    if (applies) builder.AddOption(0);
  }
  const Instance instance = builder.Build();
  EXPECT_EQ(instance.rank_tie(0, 1), (Tie{0, 2}));
  EXPECT_EQ(instance.rank_tie(0, 2), (Tie{2, 3}));
  EXPECT_EQ(instance.option_tie(0), (Tie{0, 1}));
  EXPECT_EQ(instance.option_tie(2), (Tie{1, 3}));
  EXPECT_EQ(instance.CountTies(), 2);
}

TEST(InstanceBuilder, ATieThatIsPurgedAwayLeavesAStrictInstance) {
  const auto build = [](bool tied) {
    InstanceBuilder builder;
    builder.AddHospital();
    builder.AddEntry(StudentOf(0, 0));
    builder.AddEntry(StudentOf(1, 0));
    if (tied) builder.TieLastEntry();
    builder.AddSingle();
    builder.AddOption(0);
    builder.AddSingle();
    return builder.Build();
  };
  EXPECT_EQ(build(true), build(false));
}

}  // namespace
}  // namespace twobody
