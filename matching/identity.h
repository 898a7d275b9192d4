// What makes two instances the same: they differ only in names, order, partner order, the order
// within ties and purged entries. A couple whose partner is never placed is the same as a single.
#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "matching/instance.h"
#include "matching/instance_builder.h"

namespace twobody {

// A 128-bit hash of the canonical form. Stores are keyed by it, so it never changes.
struct InstanceId {
  std::array<uint8_t, 16> bytes{};

  std::string ToHex() const;
  auto operator<=>(const InstanceId&) const = default;
};

// How one writing of an instance follows from its canonical form.
struct Arrangement {
  struct Couple {
    CoupleId canonical;
    bool swapped;  // Its first partner is the canonical couple's second.
    bool single;
    bool operator==(const Couple&) const = default;
  };

  std::vector<HospitalId> hospitals;  // By the writing's hospital: the canonical one.
  std::vector<Couple> couples;        // By the writing's couple.
  bool operator==(const Arrangement&) const = default;
};

struct Identity {
  InstanceId id;
  Instance canonical;  // Equal for all instances with this id. It has their ties.
  Arrangement arrangement;
  // False only if the instance has ties, and the search for its canonical form reached the limit in
  // docs/insides/ids.md. Another writing of it may then have another id.
  bool settled = true;
};

// Without ties it takes near-linear time, and allocates nothing when reused.
class Identifier {
 public:
  Identifier();
  ~Identifier();

  // The result is valid until the next call.
  const Identity& Identify(const Instance& instance);

 private:
  struct Workspace;
  std::unique_ptr<Workspace> workspace_;
};

// Gives back exactly the instance that was identified, except that each tie keeps the order that it
// has in `canonical`. Requires that the arrangement is a
// permutation of the canonical instance's hospitals and couples.
Instance Arrange(const Instance& canonical, const Arrangement& arrangement);

// Arrange for hot loops: allocates nothing when reused. Any instance may stand as `canonical`.
class Arranger {
 public:
  void Arrange(const Instance& canonical, const Arrangement& arrangement, Instance& result);

 private:
  InstanceBuilder builder_;
  Arrangement inverse_;
};

// The arrangement that leads back, with `single` left false.
void Invert(const Arrangement& arrangement, Arrangement& inverse);

}  // namespace twobody
