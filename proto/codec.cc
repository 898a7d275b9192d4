#include "proto/codec.h"

#include <span>
#include <unordered_set>

#include "matching/checker.h"
#include "proto/terms.h"

namespace twobody {
namespace {

using Numbers = std::span<const uint32_t>;

Numbers TakeNumbers(Numbers& numbers, size_t count) {
  const Numbers taken = numbers.first(count);
  numbers = numbers.subspan(count);
  return taken;
}

// Whether `place` is the next of those that are tied with the one before them, and passes it if so.
bool TakeTied(Numbers& tied, uint32_t place) {
  if (tied.empty() || tied[0] != place) return false;
  TakeNumbers(tied, 1);
  return true;
}

Numbers NumbersOf(const google::protobuf::RepeatedField<uint32_t>& field) {
  return {field.data(), static_cast<size_t>(field.size())};
}

// `named` becomes one more than the highest hospital in any option.
bool DecodeCouples(Numbers numbers, Numbers tied, InstanceBuilder& builder, uint32_t& named) {
  while (numbers.size() >= 2) {
    const Numbers head = TakeNumbers(numbers, 2);
    const size_t students = head[0];
    if (students < 1 || students > 2 || head[1] * students > numbers.size()) return false;
    builder.AddCouple(/*single=*/students == 1);
    for (uint32_t i = 0; i < head[1]; ++i) {
      const Numbers option = TakeNumbers(numbers, students);
      const uint32_t second = students == 2 ? option[1] : 0;
      named = std::max({named, option[0], second});
      if (option[0] == 0 && second == 0) return false;
      builder.AddOption(static_cast<HospitalId>(option[0] - 1),
                        static_cast<HospitalId>(second - 1));
      if (i > 0 && TakeTied(tied, builder.num_options() - 1)) builder.TieLastOption();
    }
  }
  return numbers.empty() && tied.empty();
}

bool DecodeHospitals(Numbers numbers, Numbers tied, InstanceBuilder& builder) {
  while (numbers.size() >= 2) {
    const Numbers head = TakeNumbers(numbers, 2);
    if (head[0] > INT32_MAX || head[1] > numbers.size()) return false;
    builder.AddHospital(static_cast<int32_t>(head[0]));
    const Numbers list = TakeNumbers(numbers, head[1]);
    for (size_t rank = 0; rank < list.size(); ++rank) {
      const uint32_t student = list[rank];
      if (student / 2 >= static_cast<uint32_t>(builder.num_couples())) return false;
      builder.AddEntry(static_cast<StudentId>(student));
      if (rank > 0 && TakeTied(tied, builder.num_entries() - 1)) builder.TieLastEntry();
    }
  }
  return numbers.empty() && tied.empty();
}

void EncodeTies(const Instance& instance, v1::Instance& message) {
  for (HospitalId hospital = 0; hospital < instance.num_hospitals(); ++hospital) {
    for (int32_t rank = 0; rank < std::ssize(instance.list(hospital)); ++rank) {
      if (instance.rank_tie(hospital, rank).begin == rank) continue;
      message.add_tied_entries(instance.entry(hospital, rank));
    }
  }
  for (OptionId id = 0; id < instance.num_options(); ++id) {
    if (instance.option_tie(id).begin != id) message.add_tied_options(id);
  }
}

bool IsNewName(std::string_view name, std::unordered_set<std::string_view>& seen) {
  return !name.empty() && name.find_first_of("\r\n") == std::string::npos &&
         seen.insert(name).second;
}

}  // namespace

void EncodeInstance(const Instance& instance, v1::Instance& message) {
  message.Clear();
  auto& hospitals = *message.mutable_hospitals();
  hospitals.Reserve(2 * instance.num_hospitals() + instance.num_entries());
  for (HospitalId hospital = 0; hospital < instance.num_hospitals(); ++hospital) {
    hospitals.Add(instance.quota(hospital));
    hospitals.Add(instance.list(hospital).size());
    for (const StudentId student : instance.list(hospital)) hospitals.Add(student);
  }
  auto& couples = *message.mutable_couples();
  couples.Reserve(2 * (instance.num_couples() + instance.num_options()));
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    const int students = instance.is_single(couple) ? 1 : 2;
    couples.Add(students);
    couples.Add(instance.options(couple).size());
    for (const Option& option : instance.options(couple)) {
      for (int side = 0; side < students; ++side) couples.Add(option.hospital[side] + 1);
    }
  }
  if (instance.has_ties()) EncodeTies(instance, message);
}

void EncodeNames(const Names& names, v1::Names& message) {
  for (int i = 0; i < names.hospitals.size(); ++i) *message.add_hospitals() = names.hospitals[i];
  for (int i = 0; i < names.students.size(); ++i) *message.add_students() = names.students[i];
}

void EncodeMatching(const Instance& instance, const Matching& matching, v1::Matching& message) {
  message.Clear();
  message.mutable_choices()->Reserve(instance.num_couples());
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    const OptionId held = couple < std::ssize(matching) ? matching[couple] : kUnlistedOption;
    const bool listed =
        held >= instance.options_begin(couple) && held < instance.options_end(couple);
    message.add_choices(listed              ? held - instance.options_begin(couple) + 1
                        : held == kNoOption ? 0
                                            : -1);
  }
}

v1::Member EncodeMember(const Member& member) {
  v1::Member message;
  EncodeInstance(member.instance, *message.mutable_instance());
  if (member.names != nullptr) EncodeNames(*member.names, *message.mutable_names());
  message.set_source(Printable(member.source));
  message.set_promise(ToWire(member.promise));
  if (member.promise_rule) message.set_promise_rule(ToWire(*member.promise_rule));
  return message;
}

absl::Status DecodeInstance(const v1::Instance& message, InstanceBuilder& builder,
                            Instance& instance) {
  builder.Clear();
  uint32_t named = 0;
  if (!DecodeCouples(NumbersOf(message.couples()), NumbersOf(message.tied_options()), builder,
                     named) ||
      !DecodeHospitals(NumbersOf(message.hospitals()), NumbersOf(message.tied_entries()),
                       builder) ||
      named > static_cast<uint32_t>(builder.num_hospitals())) {
    return BadInput("an instance is malformed.");
  }
  const PurgeReport report = builder.Build(instance);
  const int64_t dropped = report.unreturned_options.count + report.unreturned_entries.count +
                          report.repeated_options.count + report.repeated_entries.count;
  return dropped == 0 ? absl::OkStatus() : BadInput("an instance is not purged.");
}

absl::StatusOr<Instance> DecodeInstance(const v1::Instance& message) {
  InstanceBuilder builder;
  Instance instance;
  TWOBODY_RETURN_IF_ERROR(DecodeInstance(message, builder, instance));
  return instance;
}

absl::StatusOr<Names> DecodeNames(const v1::Names& message, const Instance& instance) {
  if (message.hospitals().empty() && message.students().empty()) return DefaultNames(instance);
  bool fit = message.hospitals_size() == instance.num_hospitals() &&
             message.students_size() == 2 * instance.num_couples();
  Names names;
  std::unordered_set<std::string_view> seen;
  for (const std::string& name : message.hospitals()) {
    fit = fit && IsNewName(name, seen);
    names.hospitals.Add(name);
  }
  seen.clear();
  for (StudentId student = 0; fit && student < message.students_size(); ++student) {
    const std::string& name = message.students(student);
    const bool placeholder = SideOf(student) == 1 && instance.is_single(CoupleOf(student));
    fit = placeholder ? name.empty() : IsNewName(name, seen);
    names.students.Add(name);
  }
  if (!fit) return BadInput("the names do not fit their instance.");
  return names;
}

absl::StatusOr<NamedInstance> DecodeNamed(const v1::Instance& instance, const v1::Names& names) {
  NamedInstance named;
  TWOBODY_ASSIGN_OR_RETURN(named.instance, DecodeInstance(instance));
  TWOBODY_ASSIGN_OR_RETURN(named.names, DecodeNames(names, named.instance));
  return named;
}

void DecodeMatching(const v1::Matching& message, const Instance& instance, Matching& matching) {
  matching.assign(instance.num_couples(), kUnlistedOption);
  for (CoupleId couple = 0; couple < std::min(instance.num_couples(), message.choices_size());
       ++couple) {
    const int32_t choice = message.choices(couple);
    if (choice < 0 || choice > std::ssize(instance.options(couple))) continue;
    matching[couple] = choice == 0 ? kNoOption : instance.options_begin(couple) + choice - 1;
  }
}

Matching DecodeMatching(const v1::Matching& message, const Instance& instance) {
  Matching matching;
  DecodeMatching(message, instance, matching);
  return matching;
}

}  // namespace twobody
