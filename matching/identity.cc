// A strict instance's canonical form is the spellings of its components (identity/walk.h), sorted,
// and the number of couples with empty lists. One with ties is labelled whole
// (identity/tied_form.h). docs/insides/ids.md defines the id from the form byte by byte.
#include "matching/identity.h"

#include <xxhash.h>

#include <algorithm>
#include <span>

#include "matching/identity/tied_form.h"
#include "matching/identity/walk.h"

namespace twobody {

std::string InstanceId::ToHex() const {
  constexpr std::string_view kDigits = "0123456789abcdef";
  std::string hex;
  hex.reserve(2 * bytes.size());
  for (const uint8_t byte : bytes) {
    hex += kDigits[byte >> 4];
    hex += kDigits[byte & 15];
  }
  return hex;
}

struct Identifier::Workspace {
  // A stretch of one of the arrays below.
  struct Stretch {
    size_t begin;
    size_t size;
  };
  struct Component {
    Stretch words;
    Stretch hospitals;
    Stretch leaders;
  };

  template <typename T>
  static Stretch Append(const std::vector<T>& items, std::vector<T>& all) {
    all.insert(all.end(), items.begin(), items.end());
    return {all.size() - items.size(), items.size()};
  }
  template <typename T>
  static std::span<const T> Part(const std::vector<T>& all, Stretch stretch) {
    return {all.data() + stretch.begin, stretch.size};
  }

  void SpellComponents(const Instance& instance);
  void OrderWithTies(const Instance& instance);
  void ListInCanonicalOrder(const Instance& instance);
  void SpellWithTies();
  InstanceId Hash(bool tied, uint32_t empty_couples);

  ComponentWalk walk;
  StartChooser chooser;
  std::vector<uint8_t> spelled;  // By hospital.
  std::vector<Component> components;
  std::vector<uint32_t> words;
  std::vector<HospitalId> hospitals;
  std::vector<StudentId> leaders;
  std::vector<uint8_t> bytes;
  Arrangement to_canonical;
  Arranger arranger;
  Identity identity;
};

void Identifier::Workspace::SpellComponents(const Instance& instance) {
  walk.Prepare(instance);
  chooser.Prepare(instance);
  spelled.assign(instance.num_hospitals(), 0);
  components.clear();
  words.clear();
  hospitals.clear();
  leaders.clear();
  for (HospitalId first = 0; first < instance.num_hospitals(); ++first) {
    if (spelled[first] != 0) continue;
    walk.WalkFrom(first);
    chooser.Rewalk(walk);
    for (const HospitalId hospital : walk.hospitals()) spelled[hospital] = 1;
    components.push_back({Append(walk.words(), words), Append(walk.hospitals(), hospitals),
                          Append(walk.leaders(), leaders)});
  }
  std::ranges::sort(components, [&](const Component& a, const Component& b) {
    const std::span<const uint32_t> first = Part(words, a.words);
    const std::span<const uint32_t> second = Part(words, b.words);
    const auto order = std::lexicographical_compare_three_way(first.begin(), first.end(),
                                                              second.begin(), second.end());
    return order != 0 ? order < 0 : a.words.begin < b.words.begin;
  });
}

// The whole instance stands as one component.
void Identifier::Workspace::OrderWithTies(const Instance& instance) {
  identity.settled = OrderTiedInstance(instance, hospitals, leaders);
  components.assign(1, {.hospitals = {0, hospitals.size()}, .leaders = {0, leaders.size()}});
}

void Identifier::Workspace::SpellWithTies() {
  SortWithinTies(identity.canonical);
  SpellTiedInstance(identity.canonical, words);
  components[0].words = {0, words.size()};
}

void Identifier::Workspace::ListInCanonicalOrder(const Instance& instance) {
  to_canonical.hospitals.clear();
  to_canonical.couples.clear();
  for (const Component& component : components) {
    for (const HospitalId hospital : Part(hospitals, component.hospitals)) {
      to_canonical.hospitals.push_back(hospital);
    }
    for (const StudentId leader : Part(leaders, component.leaders)) {
      const bool alone = std::ranges::all_of(
          instance.options(CoupleOf(leader)),
          [&](const Option& option) { return option.hospital[1 - SideOf(leader)] == kNoHospital; });
      to_canonical.couples.push_back({CoupleOf(leader), SideOf(leader) == 1, alone});
    }
  }
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    if (instance.options(couple).empty()) to_canonical.couples.push_back({couple, false, true});
  }
}

// Words go in seven bits at a time, lowest first, so the bytes are the same on every machine.
InstanceId Identifier::Workspace::Hash(bool tied, uint32_t empty_couples) {
  constexpr size_t kMostBytesInWord = 5;
  bytes.resize(std::max(bytes.size(), kMostBytesInWord * (words.size() + 2)));
  uint8_t* end = bytes.data();
  const auto put = [&end](uint32_t word) {
    for (; word >= 0x80; word >>= 7) *end++ = static_cast<uint8_t>(word | 0x80);
    *end++ = static_cast<uint8_t>(word);
  };
  // No word is written with these two bytes, so no strict instance starts with them.
  if (tied) end = std::ranges::copy(std::array<uint8_t, 2>{0x80, 0}, end).out;
  put(empty_couples);
  for (const Component& component : components) {
    for (const uint32_t word : Part(words, component.words)) put(word);
  }
  XXH128_canonical_t digest;
  XXH128_canonicalFromHash(&digest, XXH3_128bits(bytes.data(), end - bytes.data()));
  InstanceId id;
  std::ranges::copy(digest.digest, id.bytes.begin());
  return id;
}

Identifier::Identifier() : workspace_(std::make_unique<Workspace>()) {}
Identifier::~Identifier() = default;

const Identity& Identifier::Identify(const Instance& instance) {
  Workspace& work = *workspace_;
  Identity& identity = work.identity;
  identity.settled = true;
  if (instance.has_ties()) {
    work.OrderWithTies(instance);
  } else {
    work.SpellComponents(instance);
  }
  work.ListInCanonicalOrder(instance);
  Invert(work.to_canonical, identity.arrangement);
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    identity.arrangement.couples[couple].single = instance.is_single(couple);
  }
  work.arranger.Arrange(instance, work.to_canonical, identity.canonical);
  if (instance.has_ties()) work.SpellWithTies();
  identity.id = work.Hash(instance.has_ties(), instance.num_couples() - work.leaders.size());
  return identity;
}

}  // namespace twobody
