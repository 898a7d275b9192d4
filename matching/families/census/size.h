// A census is generated in three layers, each up to the symmetries that the layer before leaves:
// acceptability graphs (skeletons.h), the couples' lists on a graph, which make a position
// (positions.h), and the hospitals' orders, which make an offset (orders.h). Each layer keeps a
// candidate only if no symmetry maps it to an earlier one, so nothing that was seen is remembered.
// This is the orderly generation of Read (1978) and Faradžev (1978).
#pragma once

#include <array>
#include <cstdint>

namespace twobody::census {

inline constexpr int kMostCouples = 6;
inline constexpr int kMostStudents = 2 * kMostCouples;
inline constexpr int kMostHospitals = 15;
inline constexpr int kMostOptions = 8;
// Stands for no hospital, in four bits.
inline constexpr uint8_t kNowhere = 15;

struct Size {
  int couples;
  int hospitals;
  int list;
  bool trees_only;
  int quota = 1;                              // The largest.
  bool together = false;                      // Options (h, h) too. Requires a quota above one.
  int options = kMostCouples * kMostOptions;  // The most on all lists together.

  bool limits_options() const { return options < couples * list; }
  // The least of the numbers that a couple's list gives its hospitals. With options (h, h) the
  // number 0 stays unused, since ListCode has no room for the option (0, 0).
  int first_number() const { return together ? 1 : 0; }
};

inline constexpr std::array<uint64_t, kMostStudents + 1> kFactorial = [] {
  std::array<uint64_t, kMostStudents + 1> factorial = {1};
  for (int n = 1; n <= kMostStudents; ++n) factorial[n] = factorial[n - 1] * n;
  return factorial;
}();

}  // namespace twobody::census
