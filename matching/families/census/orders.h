#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "matching/families/census/layout.h"
#include "matching/instance.h"

namespace twobody::census {

// One choice of all hospitals' orders. Its offset has a digit for each hospital, the first
// hospital's lowest: the place of its order among all in lexicographic order.
class Orders {
 public:
  // `layout` stays as it is while these orders are used.
  void Seek(const Layout& layout, uint64_t offset);
  // After the last offset comes the first.
  void Next();

  std::span<const uint8_t> list(int hospital) const {
    return {list_[hospital].data(), size_[hospital]};
  }
  int rank(int hospital, int student) const { return rank_[hospital][student]; }
  bool Holds(Fact fact) const {
    return rank(fact.hospital, fact.better) < rank(fact.hospital, fact.worse);
  }
  // Whether no symmetry maps these orders to ones with a lesser word (see Letter).
  bool IsMember() const;
  // Whether the layout's symmetry of this number maps these orders to themselves.
  bool IsFixedBy(size_t symmetry) const;

 private:
  const Layout* layout_ = nullptr;
  std::array<size_t, kMostHospitals> size_{};
  std::array<std::array<uint8_t, kMostStudents>, kMostHospitals> list_{};
  std::array<std::array<uint8_t, kMostStudents>, kMostHospitals> rank_{};
};

// One choice of all hospitals' quotas. Its number has a digit for each hospital, the first
// hospital's lowest.
class Quotas {
 public:
  Quotas() { of_.fill(1); }

  static uint64_t Choices(const Size& size);
  void Seek(const Size& size, uint64_t choice);

  int of(int hospital) const { return of_[hospital]; }
  // Whether they leave room for the options (h, h), and no symmetry that fixes the orders maps them
  // to lesser ones.
  bool IsMember(const Layout& layout, const Orders& orders) const;

 private:
  std::array<uint8_t, kMostHospitals> of_{};
};

// How many writings `orders=all` gives an instance.
constexpr uint64_t WritingsOf(int couples) { return kFactorial[couples] << couples; }

// Builds members. Allocates nothing when reused.
class MemberWriter {
 public:
  // `writing` is below WritingsOf. Its lowest bits say, by place, whose partners are swapped, and
  // the rest is the place of the couples' order. A single stays as it is. The result is valid until
  // the next call.
  const Instance& Write(const Layout& layout, const Orders& orders, uint64_t writing = 0,
                        const Quotas& quotas = {});

 private:
  Instance instance_;
};

}  // namespace twobody::census
