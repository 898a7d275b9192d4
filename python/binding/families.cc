// The members of a family, a batch at a time.
#include <vector>

#include "matching/families/cursor.h"
#include "matching/formats/format.h"
#include "python/binding/binding.h"
#include "python/binding/job.h"

namespace twobody::python {
namespace {

struct TakenMember {
  Market market;
  Index index;
  Promise promise;
  std::optional<Rule> promise_rule;
};

// Only one piece of work has it at a time.
struct FamilyWalk {
  absl::Status Open(const std::string& text, uint64_t seed, std::optional<Index> first) {
    const auto load = [this](std::string_view path) -> absl::StatusOr<NamedInstance> {
      TWOBODY_ASSIGN_OR_RETURN(ParsedInstance parsed, ReadInstance(path));
      Note(parsed.warnings);
      return NamedInstance(std::move(parsed));
    };
    TWOBODY_ASSIGN_OR_RETURN(cursor, FamilyCursor::Open(text, seed, first, load));
    return absl::OkStatus();
  }

  // Stops early once the batch is large or slow. An error waits for the next call.
  std::vector<TakenMember> Take(size_t most, Deadline& deadline) {
    std::vector<TakenMember> taken;
    const auto take = [&](const Member& member) {
      Note(cursor->family().warnings());
      Names names = member.names != nullptr ? *member.names : DefaultNames(member.instance);
      taken.push_back({MarketOf({member.instance, std::move(names)}), member.index, member.promise,
                       member.promise_rule});
      return !deadline.Passed();
    };
    status = cursor->Take(most, take).status();
    return taken;
  }

  void Note(std::span<const std::string> more) {
    warnings.insert(warnings.end(), more.begin(), more.end());
  }

  std::optional<FamilyCursor> cursor;
  absl::Status status;
  std::vector<std::string> warnings;
};

// Must not be used again after it has raised an exception.
class MemberBatches {
 public:
  MemberBatches(std::string text, uint64_t seed, const OptionalWord& index) {
    const auto first = index ? std::optional(Unwrap(ParseIndex(*index))) : std::nullopt;
    Require(Await([walk = walk_, text = std::move(text), seed, first](Deadline&) {
      return walk->Open(text, seed, first);
    }));
  }

  // For each member its market, index, promise and the promise's rule. Empty at the end.
  py::list Take(size_t most) {
    constexpr double kSecondsForABatch = 0.01;
    Require(walk_->status);
    const std::vector<TakenMember> taken =
        Await([walk = walk_, most](Deadline& deadline) { return walk->Take(most, deadline); },
              kSecondsForABatch);
    if (taken.empty()) Require(walk_->status);
    py::list members;
    for (const auto& [market, index, promise, rule] : taken) {
      members.append(
          py::make_tuple(market,
                         walk_->cursor->family().has_offsets() ? py::cast(FormatIndex(index, true))
                                                               : py::cast(index.position),
                         promise != Promise::kNone ? std::optional(WordFor(promise)) : std::nullopt,
                         rule ? std::optional(WordFor(*rule)) : std::nullopt));
    }
    return members;
  }

  py::list TakeWarnings() { return Texts(std::exchange(walk_->warnings, {})); }

 private:
  std::shared_ptr<FamilyWalk> walk_ = std::make_shared<FamilyWalk>();
};

}  // namespace

void BindFamilies(py::module_& module) {
  py::class_<MemberBatches>(module, "Members")
      .def(py::init<std::string, uint64_t, OptionalWord>())
      .def("take", &MemberBatches::Take)
      .def("take_warnings", &MemberBatches::TakeWarnings);
  module.def("expand_sweep",
             [](std::string_view text) { return Texts(Unwrap(ExpandSweep(text))); });
}

}  // namespace twobody::python
