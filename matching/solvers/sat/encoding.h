// Stable matching as a formula. Each option has a variable, and a ladder through a couple's list
// says "this option or a better one". Along each hospital's list, a unary counter says how many
// better students it holds. An option then fails to block by one short clause: the couple has it or
// better, or one of the hospitals is filled by better students. The size is about the length of the
// lists times the quota; a very large hospital is instead counted once, by a sorting network.
// With ties, the ladder and the counter are read at the end of the tie.
#pragma once

#include <cstdint>
#include <vector>

#include "matching/instance.h"
#include "matching/solvers/sat/formula.h"
#include "matching/terms.h"

namespace twobody {

struct EncodingSettings {
  bool allow_blocking = false;
  bool count_vacancies = false;
  // The most counter cells for each entry of a hospital's list.
  int32_t widest_counter = 100;
  // Leaves the hospitals' counts to the solver, as PrefixCounts. Vacancies are then not counted.
  bool prefix_counts = false;
};

struct Encoding {
  // By option: the couple holds it. Option i is variable i + 2.
  std::vector<Literal> holds;
  // By option, where blocking is allowed: true of every option that blocks.
  std::vector<Literal> blocks;
  // By option: the couple holds it or an earlier one.
  std::vector<Literal> satisfied;
  // By entry: the hospital holds the student; and it would refuse the student, coming alone.
  std::vector<Literal> held;
  std::vector<Literal> refuses;
  // By entry: the hospital holds as many students as its quota who are written before this one.
  std::vector<Literal> filled_before;
  // By hospital: it holds as many students as its quota. Only prefix counts set this.
  std::vector<Literal> filled;
  // For each student: the student is unmatched.
  std::vector<Literal> unmatched;
  // Where vacancies are counted, for each post that a list could fill: the post is empty.
  std::vector<Literal> vacant;
};

// `formula` is new. Its models are then the stable matchings, or all matchings if blocking is
// allowed.
Encoding Encode(const Instance& instance, Rule rule, const EncodingSettings& settings,
                Formula& formula);

}  // namespace twobody
