#include "matching/solvers/optima/variation.h"

#include <algorithm>
#include <functional>
#include <limits>
#include <numeric>
#include <utility>

#include "matching/instance_builder.h"
#include "matching/solvers/reductions.h"

namespace twobody {
namespace {

// Adds the varied instance after whatever the builder holds.
void AppendVaried(InstanceBuilder& builder, const Instance& instance, const Variation& variation) {
  const HospitalId first_hospital = builder.num_hospitals();
  const StudentId first_student = StudentOf(builder.num_couples(), 0);
  const auto shifted = [&](HospitalId h) { return h == kNoHospital ? h : first_hospital + h; };
  auto deleted = variation.deleted.begin();
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    builder.AddCouple(instance.is_single(couple));
    OptionId previous = kNoOption;
    for (OptionId id = instance.options_begin(couple); id < instance.options_end(couple); ++id) {
      if (deleted != variation.deleted.end() && *deleted == id) {
        ++deleted;
        continue;
      }
      const auto [first, second] = instance.option(id).hospital;
      builder.AddOption(shifted(first), shifted(second));
      if (instance.option_tie(id).begin <= previous) builder.TieLastOption();
      previous = id;
    }
  }
  for (HospitalId hospital = 0; hospital < instance.num_hospitals(); ++hospital) {
    const int32_t extra = variation.extra_posts.empty() ? 0 : variation.extra_posts[hospital];
    builder.AddHospital(instance.quota(hospital) + extra);
    for (int32_t post = 0; variation.fillers && post < extra; ++post) {
      builder.AddEntry(StudentOf(builder.AddSingle(), 0));
      builder.AddOption(shifted(hospital));
    }
    const std::span<const StudentId> list = instance.list(hospital);
    for (int32_t rank = 0; rank < std::ssize(list); ++rank) {
      builder.AddEntry(first_student + list[rank]);
      if (instance.rank_tie(hospital, rank).begin < rank) builder.TieLastEntry();
    }
  }
}

}  // namespace

Instance Varied(const Instance& instance, const Variation& variation) {
  InstanceBuilder builder;
  builder.Reserve(instance.num_options());
  AppendVaried(builder, instance, variation);
  return builder.Build();
}

Component Whole(const Instance& instance, const Variation& variation) {
  const auto count_to = [](int32_t count) {
    std::vector<int32_t> numbers(count);
    std::iota(numbers.begin(), numbers.end(), 0);
    return numbers;
  };
  const auto& [deleted, extra_posts, fillers] = variation;
  const bool same = deleted.empty() && std::ranges::all_of(extra_posts, std::logical_not());
  Component whole = {same ? instance : Varied(instance, variation),
                     count_to(instance.num_couples()), count_to(instance.num_hospitals()),
                     count_to(instance.num_options())};
  for (const OptionId id : deleted) whole.options[id] = kNoOption;
  std::erase(whole.options, kNoOption);
  return whole;
}

void Rebase(Component& part, const Component& outer) {
  for (CoupleId& couple : part.couples) couple = outer.couples[couple];
  for (HospitalId& hospital : part.hospitals) hospital = outer.hospitals[hospital];
  for (OptionId& id : part.options) id = outer.options[id];
}

Component Joined(std::vector<Component> parts) {
  if (parts.size() <= 1) return parts.empty() ? Component() : std::move(parts[0]);
  const auto append = [](auto& to, const auto& from) {
    to.insert(to.end(), from.begin(), from.end());
  };
  Component joined;
  InstanceBuilder builder;
  for (const Component& part : parts) {
    AppendVaried(builder, part.instance, {});
    append(joined.couples, part.couples);
    append(joined.hospitals, part.hospitals);
    append(joined.options, part.options);
  }
  builder.Build(joined.instance);
  return joined;
}

std::vector<Component> ConnectedParts(const Instance& instance, Deadline& deadline) {
  // The reductions would close a hospital without posts, which an extra post can open.
  std::vector<int32_t> opened(instance.num_hospitals());
  for (HospitalId h = 0; h < instance.num_hospitals(); ++h) opened[h] = instance.quota(h) == 0;
  const bool any_closed = std::ranges::find(opened, 1) != opened.end();
  const Instance copy = any_closed ? Varied(instance, {.extra_posts = opened}) : Instance();
  const Instance& open = any_closed ? copy : instance;
  Reductions none;
  if (!none.Run(open, deadline, std::numeric_limits<int32_t>::max())) return {};
  Components components;
  components.Split(open, none);
  std::vector<Component> parts;
  for (int32_t index = 0; index < components.size(); ++index) {
    Component& part = parts.emplace_back(components.Extract(index));
    if (!any_closed) continue;
    std::vector<int32_t> undone;
    undone.reserve(part.hospitals.size());
    for (const HospitalId hospital : part.hospitals) undone.push_back(-opened[hospital]);
    part.instance = Varied(part.instance, {.extra_posts = undone});
  }
  return parts;
}

}  // namespace twobody
