// A record holds an instance once, in canonical form, and each result with the order that gave it.
#pragma once

#include <absl/functional/function_ref.h>

#include "matching/base/status.h"
#include "matching/graph.h"
#include "matching/identity.h"
#include "proto/store.pb.h"

namespace twobody {

// A record with one result, made ready by the thread that checked it. Most are for a new id, and
// then the one thread that commits has only to copy these bytes.
struct NewRecord {
  InstanceId id;
  uint32_t campaign = 0;
  uint32_t family = 0;
  bool counterexample = false;
  std::string bytes;
  std::pair<std::string, std::string> index_row;
};

// Reuses its buffers.
class RecordMaker {
 public:
  // A record whose one result has only the instance's order. It and id() hold until the next call.
  const v1::Record& Draft(const Instance& instance);
  const InstanceId& id() const { return id_; }

  // Borrows `result`, and leaves it as it was.
  NewRecord Make(uint32_t campaign, uint32_t family, const Instance& instance, v1::Result& result);

 private:
  Identifier identifier_;
  ShapeFinder shape_finder_;
  InstanceId id_;
  v1::Record record_;
};

// One writing of an instance may have a single where another has a partner who is never placed.
uint32_t SinglesIn(const v1::StoredResult& stored);

// The instance in the order that gave the result.
absl::StatusOr<Instance> InstanceOf(const v1::Record& record, const v1::StoredResult& stored);

// Adds a result unless an earlier one of its family says the same, so the outcome does not depend
// on the order of arrival.
void AddResult(v1::StoredResult added, v1::Record& record);

// Drops the results of the campaigns that are gone, and returns whether there were any.
bool DropResults(v1::Record& record, absl::FunctionRef<bool(uint32_t campaign)> is_gone);

}  // namespace twobody
