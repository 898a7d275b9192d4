// A family, a seed and an index decide an instance, on every machine and in every release.
#pragma once

#include <absl/functional/function_ref.h>

#include <compare>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "matching/base/status.h"
#include "matching/instance.h"
#include "matching/names.h"
#include "matching/terms.h"

namespace twobody {

// Most families have one member at each position, at offset 0. A census has any number, with gaps.
struct Index {
  uint64_t position = 0;
  uint64_t offset = 0;
  auto operator<=>(const Index&) const = default;
};

// From `begin` up to, but without, `end`. Either may lie inside a position, or in a gap.
struct IndexRange {
  Index begin;
  Index end;

  bool empty() const { return begin >= end; }
  bool contains(Index index) const { return begin <= index && index < end; }
  bool operator==(const IndexRange&) const = default;
};

// Valid only during the visit that it is passed to.
struct Member {
  Index index;
  const Instance& instance;
  Promise promise = Promise::kNone;
  const Names* names = nullptr;  // Null for DefaultNames.
  std::string_view source;       // The file that it came from, if any.
  // Set where the promise holds under one rule alone.
  std::optional<Rule> promise_rule;
};

// Returns whether to go on.
using MemberVisitor = absl::FunctionRef<bool(const Member&)>;

// Decides the members of a family in bulk, without building them. Its verdicts hold under every
// rule and pass no checker, so whoever uses it checks the members that it shows.
class Sieve {
 public:
  struct Request {
    IndexRange range;
    uint64_t sample_seed = 0;
    bool show_unsolvable = false;
  };
  struct Counts {
    uint64_t solvable = 0;
    uint64_t unsolvable = 0;
    Index reached;  // The counts are of exactly the members from the range's begin up to here.
  };

  virtual ~Sieve() = default;
  // Shows, in order and with its verdict: a sample that depends on the seed and the index alone,
  // every member that breaks its promise and, if asked, every unsolvable one. Shown members are
  // counted too. Asks `go_on` every millisecond or so, and stops soon after it or `show` says no,
  // having always made some progress.
  virtual Counts Sift(const Request& request, absl::FunctionRef<bool(const Member&, Verdict)> show,
                      absl::FunctionRef<bool()> go_on) = 0;
};

// Keeps its buffers between calls, so each thread needs its own. Making one is quick.
class Family {
 public:
  virtual ~Family() = default;

  // How many positions there are. Nothing if they never end, or if only reading them can tell.
  virtual std::optional<uint64_t> positions() const { return std::nullopt; }
  // Whether there is a last member. A visit stops there by itself.
  virtual bool ends() const { return positions().has_value(); }
  // Whether indexes are written P.O. Such a family is always run whole.
  virtual bool has_offsets() const { return false; }
  // About how many members a finite family has, for progress. May take a moment.
  virtual std::optional<uint64_t> EstimateMembers() { return positions(); }
  // During a visit, what reading that member's file warned of. Show them to the user.
  virtual std::span<const std::string> warnings() const { return {}; }
  // Null if it has none. Owned by the family.
  virtual Sieve* sieve() { return nullptr; }

  // Visits the members in `range` in order, until the visitor says no. Requires that the range
  // ends within positions().
  virtual absl::Status Visit(uint64_t seed, IndexRange range, MemberVisitor visitor) = 0;
};

// The index that follows a member's.
inline Index After(Index index, bool has_offsets) {
  return has_offsets ? Index{index.position, index.offset + 1} : Index{index.position + 1, 0};
}

}  // namespace twobody
