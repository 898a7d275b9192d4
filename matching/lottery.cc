#include "matching/lottery.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <span>
#include <vector>

#include "matching/base/random.h"
#include "matching/instance_builder.h"

namespace twobody {
namespace {

// By StudentId: the student's place in one draw of all students.
std::vector<int32_t> DrawTickets(const Instance& instance, Random& random) {
  std::vector<int32_t> tickets(2 * static_cast<size_t>(instance.num_couples()));
  std::iota(tickets.begin(), tickets.end(), 0);
  random.Shuffle(tickets);
  return tickets;
}

void AddDrawnHospitals(const Instance& instance, Lottery lottery, Random random,
                       InstanceBuilder& builder) {
  const std::vector<int32_t> tickets = DrawTickets(instance, random);
  std::vector<StudentId> list;
  for (HospitalId hospital = 0; hospital < instance.num_hospitals(); ++hospital) {
    list.assign(instance.list(hospital).begin(), instance.list(hospital).end());
    for (int32_t rank = 0; rank < std::ssize(list);) {
      const auto tie = std::span(list).subspan(rank, instance.rank_tie(hospital, rank).size());
      std::ranges::sort(tie, {}, [&](StudentId student) { return tickets[student]; });
      if (lottery == Lottery::kMultiple) random.Shuffle(tie);
      rank += static_cast<int32_t>(tie.size());
    }
    builder.AddHospital(instance.quota(hospital));
    for (const StudentId student : list) builder.AddEntry(student);
  }
}

void AddDrawnCouples(const Instance& instance, Random random, InstanceBuilder& builder) {
  std::vector<OptionId> tie;
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    builder.AddCouple(instance.is_single(couple));
    for (OptionId first = instance.options_begin(couple); first < instance.options_end(couple);
         first = instance.option_tie(first).end) {
      tie.resize(instance.option_tie(first).size());
      std::iota(tie.begin(), tie.end(), first);
      random.Shuffle(tie);
      for (const OptionId id : tie) {
        builder.AddOption(instance.option(id).hospital[0], instance.option(id).hospital[1]);
      }
    }
  }
}

}  // namespace

Instance BreakTies(const Instance& instance, Lottery lottery, uint64_t seed) {
  if (!instance.has_ties()) return instance;
  InstanceBuilder builder;
  builder.Reserve(instance.num_options());
  AddDrawnHospitals(instance, lottery, Random(seed, 0), builder);
  AddDrawnCouples(instance, Random(seed, 1), builder);
  return builder.Build();
}

absl::Status LotteryChoice::Validate() const {
  if (!seed || lottery) return absl::OkStatus();
  return BadInput("--seed seeds the lottery of --break-ties. Add --break-ties single or multiple.");
}

std::string LotteryChoice::Describe() const {
  return fmt::format("ties broken by the {} lottery with seed {}", WordFor(*lottery),
                     seed.value_or(0));
}

}  // namespace twobody
