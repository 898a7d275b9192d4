#pragma once

#include <algorithm>
#include <cstdlib>
#include <sstream>
#include <string>
#include <vector>

namespace twobody {

// Checks the part of DRAT that our proofs use, with none of the solvers' code: unit propagation
// must refute the negation of each line, and the last line must be empty.
class ProofChecker {
 public:
  static bool Confirms(const std::string& dimacs, const std::string& drat) {
    ProofChecker checker;
    for (const Clause& clause : Parse(dimacs)) checker.Add(clause);
    const std::vector<Clause> lemmas = Parse(drat);
    for (const Clause& lemma : lemmas) {
      if (!checker.Follows(lemma)) return false;
      checker.Add(lemma);
    }
    return !lemmas.empty() && lemmas.back().empty();
  }

 private:
  using Clause = std::vector<int>;

  static std::vector<Clause> Parse(const std::string& text) {
    std::vector<Clause> clauses;
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
      if (line[0] == 'c' || line[0] == 'p') continue;
      std::istringstream words(line);
      Clause& clause = clauses.emplace_back();
      for (int literal = 0; words >> literal && literal != 0;) clause.push_back(literal);
    }
    return clauses;
  }

  static size_t Index(int literal) { return 2 * std::abs(literal) + (literal < 0 ? 1 : 0); }
  bool Holds(int literal) const {
    return Index(literal) < holds_.size() && holds_[Index(literal)] != 0;
  }
  void Assume(int literal) {
    holds_.resize(std::max(holds_.size(), Index(literal) + 2));
    containing_.resize(holds_.size());
    holds_[Index(literal)] = 1;
    assumed_.push_back(literal);
  }

  // Assumes the clause's last open literal, if all others are false. False if all are.
  bool Satisfy(const Clause& clause) {
    int open = 0;
    for (const int literal : clause) {
      if (Holds(-literal) || literal == open) continue;
      if (Holds(literal) || open != 0) return true;
      open = literal;
    }
    if (open != 0) Assume(open);
    return open != 0;
  }
  bool Propagate(size_t from) {
    for (; from < assumed_.size(); ++from) {
      for (const size_t clause : containing_[Index(-assumed_[from])]) {
        if (!Satisfy(clauses_[clause])) return false;
      }
    }
    return true;
  }

  void Add(const Clause& clause) {
    for (const int literal : clause) {
      holds_.resize(std::max(holds_.size(), Index(literal) + 2));
      containing_.resize(holds_.size());
      containing_[Index(literal)].push_back(clauses_.size());
    }
    clauses_.push_back(clause);
    const size_t before = assumed_.size();
    refuted_ = refuted_ || !Satisfy(clause) || !Propagate(before);
  }

  bool Follows(const Clause& lemma) {
    if (refuted_ || std::ranges::any_of(lemma, [&](int literal) { return Holds(literal); }))
      return true;
    const size_t before = assumed_.size();
    for (const int literal : lemma) {
      if (!Holds(-literal)) Assume(-literal);
    }
    const bool follows = !Propagate(before);
    for (; assumed_.size() > before; assumed_.pop_back()) holds_[Index(assumed_.back())] = 0;
    return follows;
  }

  std::vector<Clause> clauses_;
  std::vector<std::vector<size_t>> containing_;  // By Index.
  std::vector<char> holds_;                      // By Index.
  std::vector<int> assumed_;
  bool refuted_ = false;
};

}  // namespace twobody
