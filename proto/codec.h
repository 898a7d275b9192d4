// Instances, names and matchings to and from messages. Decoding trusts nothing.
#pragma once

#include "matching/base/status.h"
#include "matching/families/family.h"
#include "matching/instance.h"
#include "matching/instance_builder.h"
#include "matching/names.h"
#include "proto/campaign.pb.h"

namespace twobody {

void EncodeInstance(const Instance& instance, v1::Instance& message);
void EncodeNames(const Names& names, v1::Names& message);
void EncodeMatching(const Instance& instance, const Matching& matching, v1::Matching& message);
v1::Member EncodeMember(const Member& member);

inline bool HasTies(const v1::Instance& message) {
  return !message.tied_entries().empty() || !message.tied_options().empty();
}

// `builder` is scratch.
absl::Status DecodeInstance(const v1::Instance& message, InstanceBuilder& builder,
                            Instance& instance);
absl::StatusOr<Instance> DecodeInstance(const v1::Instance& message);
// An empty message gives the default names.
absl::StatusOr<Names> DecodeNames(const v1::Names& message, const Instance& instance);
absl::StatusOr<NamedInstance> DecodeNamed(const v1::Instance& instance, const v1::Names& names);
// A choice that is not on the couple's list becomes kUnlistedOption, for the checker to reject.
void DecodeMatching(const v1::Matching& message, const Instance& instance, Matching& matching);
Matching DecodeMatching(const v1::Matching& message, const Instance& instance);

}  // namespace twobody
