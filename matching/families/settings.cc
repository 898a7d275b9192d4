#include "matching/families/settings.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "matching/base/words.h"

namespace twobody {
namespace {

absl::StatusOr<int64_t> CountWithin(std::string_view key, std::string_view text, int64_t least,
                                    int64_t most) {
  const absl::StatusOr<uint64_t> count = ParseCount(text);
  if (!count.ok()) return At(key, count.status());
  if (std::cmp_less(*count, least) || std::cmp_greater(*count, most)) {
    return BadInput("{}={} is out of range. Give a number from {} to {}.", key, text,
                    Grouped(least), Grouped(most));
  }
  return static_cast<int64_t>(*count);
}

}  // namespace

absl::StatusOr<FamilySettings> FamilySettings::Of(const FamilyInfo& info, const FamilySpec& spec,
                                                  const InstanceLoader* load, int version) {
  std::vector<std::string_view> keys;
  for (const FamilyKey& key : info.keys) keys.push_back(key.name);
  FamilySettings settings(info, load, version);
  for (const FamilySpec::Setting& setting : spec.settings) {
    TWOBODY_ASSIGN_OR_RETURN(const int place, Choose("key", setting.key, keys));
    std::optional<std::string>& written = settings.slots_[place].written;
    if (written.has_value()) {
      return BadInput("'{0}' is given twice. Keep one, or sweep with {0}={{{1},{2}}}.", setting.key,
                      *written, setting.value);
    }
    written = setting.value;
  }
  return settings;
}

size_t FamilySettings::PlaceOf(std::string_view key) const {
  return std::ranges::find(info_->keys, key, &FamilyKey::name) - info_->keys.begin();
}

absl::StatusOr<std::string> FamilySettings::Text(std::string_view key) {
  const size_t place = PlaceOf(key);
  Slot& slot = slots_[place];
  slot.normal = slot.written.value_or(std::string(info_->keys[place].default_value));
  if (slot.normal->empty()) {
    return BadInput("'{}' is needed. Write the family like {}.", key, info_->example);
  }
  return *slot.normal;
}

absl::StatusOr<int64_t> FamilySettings::Count(std::string_view key, int64_t least, int64_t most,
                                              std::optional<int64_t> fallback) {
  std::string text;
  if (fallback.has_value() && !Has(key)) {
    text = std::to_string(*fallback);
  } else {
    TWOBODY_ASSIGN_OR_RETURN(text, Text(key));
  }
  TWOBODY_ASSIGN_OR_RETURN(const int64_t count, CountWithin(key, text, least, most));
  slots_[PlaceOf(key)].normal = std::to_string(count);
  return count;
}

absl::StatusOr<CountRange> FamilySettings::Counts(std::string_view key, int32_t least,
                                                  int32_t most) {
  TWOBODY_ASSIGN_OR_RETURN(const std::string text, Text(key));
  const size_t dots = text.find("..");
  if (dots == std::string::npos) {
    TWOBODY_ASSIGN_OR_RETURN(const int32_t count, Count(key, least, most));
    return CountRange{count, count};
  }
  if (text.find("..", dots + 2) != std::string::npos) {
    return BadInput("{0}={1} has a step, which only a sweep may have. Write {0}={{{1}}}.", key,
                    text);
  }
  TWOBODY_ASSIGN_OR_RETURN(const int32_t from, CountWithin(key, text.substr(0, dots), least, most));
  TWOBODY_ASSIGN_OR_RETURN(const int32_t to, CountWithin(key, text.substr(dots + 2), least, most));
  if (from > to)
    return BadInput("{0}={1} runs backwards. Write {0}={2}..{3}.", key, text, to, from);
  slots_[PlaceOf(key)].normal = from == to ? std::to_string(from) : fmt::format("{}..{}", from, to);
  return CountRange{from, to};
}

absl::StatusOr<int64_t> FamilySettings::Couples(std::string_view key, int64_t students,
                                                int64_t least, int64_t most, int64_t fallback) {
  Slot& slot = slots_[PlaceOf(key)];
  const std::string text = slot.written.value_or("");
  if (!text.ends_with('%')) return Count(key, least, most, fallback);
  const absl::StatusOr<double> percent = ParseAmount(text.substr(0, text.size() - 1));
  if (!percent.ok() || *percent > 100) {
    return BadInput("{}={} is not a share of the students. Give one from 0% to 100%.", key, text);
  }
  // In whole numbers, so that half a couple rounds up on every machine.
  constexpr int64_t kParts = 1'000'000;
  const int64_t share = std::llround(*percent * kParts);
  const int64_t couples =
      std::min(students / 2, (students * share + 100 * kParts) / (200 * kParts));
  if (couples < least || couples > most) {
    return BadInput("{}={} makes {}, and from {} to {} are needed. Give another share.", key, text,
                    Counted(couples, "couple"), Grouped(least), Grouped(most));
  }
  slot.normal = fmt::format("{}%", *percent);
  slot.count_of_share = std::to_string(couples);
  return couples;
}

absl::StatusOr<double> FamilySettings::Amount(std::string_view key, double least, double most) {
  TWOBODY_ASSIGN_OR_RETURN(const std::string text, Text(key));
  absl::StatusOr<double> amount = ParseAmount(text);
  if (!amount.ok()) return At(key, amount.status());
  if (*amount < least || *amount > most) {
    return BadInput("{}={} is out of range. Give a number from {} to {}.", key, text, least, most);
  }
  slots_[PlaceOf(key)].normal = fmt::format("{}", *amount);
  return amount;
}

absl::StatusOr<int> FamilySettings::Word(std::string_view key,
                                         std::span<const std::string_view> choices) {
  TWOBODY_ASSIGN_OR_RETURN(const std::string text, Text(key));
  absl::StatusOr<int> place = Choose("value", text, choices);
  if (!place.ok()) return At(key, place.status());
  return place;
}

absl::StatusOr<bool> FamilySettings::YesOrNo(std::string_view key) {
  constexpr std::array<std::string_view, 2> kChoices = {"yes", "no"};
  TWOBODY_ASSIGN_OR_RETURN(const int place, Word(key, kChoices));
  return place == 0;
}

absl::StatusOr<NamedInstance> FamilySettings::Load(std::string_view path) const {
  if (load_ == nullptr || !*load_) {
    return BadInput("the file '{}' cannot be read from here. Use a family that names no file.",
                    path);
  }
  return (*load_)(path);
}

FamilySpec FamilySettings::Normalized(bool shares_as_counts) const {
  FamilySpec spec = {.name = std::string(info_->name)};
  for (size_t place = 0; place < slots_.size(); ++place) {
    const FamilyKey& key = info_->keys[place];
    const Slot& slot = slots_[place];
    const std::optional<std::string>& normal =
        shares_as_counts && slot.count_of_share ? slot.count_of_share : slot.normal;
    if (!normal.has_value() || (key.added && *normal == key.default_value)) continue;
    spec.settings.push_back({std::string(key.name), *normal});
  }
  return spec;
}

}  // namespace twobody
