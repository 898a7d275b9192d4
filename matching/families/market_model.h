// The random market behind `market` and `planted`. docs/reference/families.md states the model.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "matching/base/random.h"
#include "matching/families/settings.h"
#include "matching/instance.h"
#include "matching/instance_builder.h"

namespace twobody {

inline constexpr auto kMarketKeys = std::to_array<FamilyKey>({
    {"students", "", "Students, those in couples included"},
    {"hospitals", "students/7", "Hospitals"},
    {"couples", "students/40", "Couples, or like 10% the share of the students who are in couples"},
    {"posts", "0.92*students", "The sum of the quotas, of which each hospital has at least one"},
    {"list", "12", "The hospitals on each student's own list: a number, or a range like 3..5"},
    {"popularity", "5", "How many times likelier the first hospital is to be drawn than the last"},
    {"agreement", "0.5", "From 0, where hospitals rank independently, to 1, one master list"},
    {"compatibility", "0.25", "The chance that two hospitals are near enough for a couple"},
    {"alone", "0.5", "The share of couples who also list options that place only one partner"},
});

// The parts of a market that its maker sets aside for a use of its own: the first couples, the
// first singles, and the last hospitals, which get one post each.
struct Reserved {
  int32_t couples = 0;
  int32_t singles = 0;
  int32_t hospitals = 0;
};

struct MarketModel {
  // The defaults grow by what is reserved.
  static absl::StatusOr<MarketModel> Read(FamilySettings& settings, const Reserved& reserved = {});

  int32_t singles() const { return students - 2 * couples; }

  int32_t students;
  int32_t hospitals;
  int32_t couples;
  int32_t posts;
  CountRange list;
  double popularity;
  double agreement;
  double compatibility;
  double alone;
  int32_t grades = 0;  // With 0, hospitals see the scores themselves.
  Reserved reserved;
};

// Couples come before singles. Allocates nothing when reused.
class MarketSampler {
 public:
  explicit MarketSampler(const MarketModel& model) : model_(model) {}

  void Draw(Random& random, Instance& instance);
  // What all hospitals think of a student of the last market, from 0 to 1.
  double merit(StudentId student) const { return merit_[student]; }

 private:
  struct Application {
    HospitalId hospital;
    StudentId student;
    double score;
  };

  void DrawOwnList(StudentId student, Random& random);
  void AddCouple(Random& random);
  bool AreCompatible(HospitalId a, HospitalId b) const;
  void AddHospitals(Random& random);
  int32_t GradeOf(double score) const;

  MarketModel model_;
  uint64_t geography_ = 0;
  std::vector<double> merit_;
  std::array<std::vector<HospitalId>, 2> own_list_;  // By side, of the couple at hand.
  std::vector<StudentId> last_drawn_by_;
  std::vector<Application> applications_;
  std::vector<Application> by_hospital_;
  std::vector<int32_t> begin_;
  std::vector<int32_t> quota_;
  InstanceBuilder builder_;
};

}  // namespace twobody
