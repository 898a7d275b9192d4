// Strict lists make a connected instance rigid: once a hospital is called the first, a walk decides
// every other name. What remains is to choose that hospital without walking from each.
//
// All hospitals start as candidates. Each round sorts them into kinds, by a hash of the first words
// of their walks, keeps the rarest kind and doubles the number of words. A round that tells any
// apart at least halves them, so rounds cost about the same. Candidates that no round can tell
// apart are images of each other under a symmetry. Two equal walks reveal one, and then one
// candidate of each orbit is enough. No symmetry but the identity fixes a hospital, so all orbits
// have one size, and this changes neither which kind is rarest nor the result.
#include "matching/identity/walk.h"

#include <algorithm>

#include "matching/base/random.h"

namespace twobody {
namespace {

constexpr size_t kWordsInFirstRound = 16;

uint64_t FoldIntoKind(uint64_t kind, uint64_t word) { return Random::Mix(kind ^ word); }

}  // namespace

void ComponentWalk::Prepare(const Instance& instance) {
  instance_ = &instance;
  hospitals_.clear();
  leaders_.clear();
  hospital_number_.assign(instance.num_hospitals(), 0);
  student_number_.assign(2 * instance.num_couples(), 0);
}

void ComponentWalk::WalkFrom(HospitalId start, size_t most_words) {
  for (const HospitalId hospital : hospitals_) hospital_number_[hospital] = 0;
  for (const StudentId leader : leaders_) {
    student_number_[leader] = student_number_[PartnerOf(leader)] = 0;
  }
  words_.clear();
  hospitals_.clear();
  leaders_.clear();

  MeetHospital(start);
  size_t next_couple = 0;
  for (size_t next = 0; next < hospitals_.size() && words_.size() < most_words; ++next) {
    SpellHospital(hospitals_[next], most_words);
    while (next_couple < leaders_.size() && words_.size() < most_words) {
      SpellCouple(leaders_[next_couple++], most_words);
    }
  }
  if (words_.size() > most_words) words_.resize(most_words);
}

void ComponentWalk::SpellHospital(HospitalId hospital, size_t most_words) {
  const std::span<const StudentId> list = instance_->list(hospital);
  words_.push_back(instance_->quota(hospital));
  words_.push_back(list.size());
  for (const StudentId student : list) {
    if (words_.size() >= most_words) return;
    words_.push_back(MeetStudent(student));
  }
}

void ComponentWalk::SpellCouple(StudentId leader, size_t most_words) {
  const std::span<const Option> options = instance_->options(CoupleOf(leader));
  words_.push_back(options.size());
  for (const Option& option : options) {
    if (words_.size() >= most_words) return;
    words_.push_back(MeetHospital(option.hospital[SideOf(leader)]));
    words_.push_back(MeetHospital(option.hospital[1 - SideOf(leader)]));
  }
}

uint32_t ComponentWalk::MeetHospital(HospitalId hospital) {
  if (hospital == kNoHospital) return 0;
  if (hospital_number_[hospital] == 0) {
    hospitals_.push_back(hospital);
    hospital_number_[hospital] = hospitals_.size();
  }
  return hospital_number_[hospital];
}

uint32_t ComponentWalk::MeetStudent(StudentId student) {
  if (student_number_[student] == 0) {
    leaders_.push_back(student);
    student_number_[student] = 2 * leaders_.size() - 1;
    student_number_[PartnerOf(student)] = 2 * leaders_.size();
  }
  return student_number_[student];
}

void StartChooser::Prepare(const Instance& instance) {
  instance_ = &instance;
  orbits_.Reset(instance.num_hospitals());
}

void StartChooser::Rewalk(ComponentWalk& walk) {
  const size_t length = walk.words().size();
  candidates_.clear();
  for (const HospitalId hospital : walk.hospitals()) {
    candidates_.push_back({FirstKind(hospital), hospital});
  }
  KeepRarestKind();
  if (candidates_.size() == 1 && candidates_[0].hospital == walk.hospitals()[0]) return;

  for (size_t words = kWordsInFirstRound; candidates_.size() > 1 && words < length; words *= 2) {
    if (candidates_.size() * words > 2 * length) DropSymmetricCandidates(walk);
    for (Candidate& candidate : candidates_) {
      walk.WalkFrom(candidate.hospital, words);
      candidate.kind = 0;
      for (const uint32_t word : walk.words()) candidate.kind = FoldIntoKind(candidate.kind, word);
    }
    KeepRarestKind();
  }
  KeepLeastSpelling(walk);
}

// Needs no walk, and settles most small instances.
uint64_t StartChooser::FirstKind(HospitalId hospital) const {
  uint64_t kind = Random::Mix(instance_->quota(hospital));
  for (const StudentId student : instance_->list(hospital)) {
    kind = FoldIntoKind(kind, instance_->options(CoupleOf(student)).size());
  }
  return kind;
}

// Of equally rare kinds, the least.
void StartChooser::KeepRarestKind() {
  std::ranges::sort(candidates_);
  size_t rarest_begin = 0;
  size_t rarest_size = SIZE_MAX;
  for (size_t begin = 0, end = 0; begin < candidates_.size(); begin = end) {
    while (end < candidates_.size() && candidates_[end].kind == candidates_[begin].kind) ++end;
    if (end - begin >= rarest_size) continue;
    rarest_begin = begin;
    rarest_size = end - begin;
  }
  candidates_.erase(candidates_.begin(), candidates_.begin() + rarest_begin);
  candidates_.resize(rarest_size);
}

// Each symmetry found at least halves the candidates.
void StartChooser::DropSymmetricCandidates(ComponentWalk& walk) {
  while (candidates_.size() > 1) {
    walk.WalkFrom(candidates_[0].hospital);
    other_words_ = walk.words();
    other_hospitals_ = walk.hospitals();
    walk.WalkFrom(candidates_[1].hospital);
    if (walk.words() != other_words_) return;
    for (size_t i = 0; i < other_hospitals_.size(); ++i) {
      orbits_.Join(other_hospitals_[i], walk.hospitals()[i]);
    }
    std::erase_if(candidates_, [&](const Candidate& candidate) {
      return orbits_.Find(candidate.hospital) != candidate.hospital;
    });
  }
}

// Whole spellings decide among the last candidates, so the result never rests on a hash.
void StartChooser::KeepLeastSpelling(ComponentWalk& walk) {
  HospitalId best = candidates_[0].hospital;
  walk.WalkFrom(best);
  if (candidates_.size() == 1) return;
  other_words_ = walk.words();
  for (const Candidate& candidate : std::span(candidates_).subspan(1)) {
    walk.WalkFrom(candidate.hospital);
    if (walk.words() > other_words_) continue;
    other_words_ = walk.words();
    best = candidate.hospital;
  }
  if (best != candidates_.back().hospital) walk.WalkFrom(best);
}

}  // namespace twobody
