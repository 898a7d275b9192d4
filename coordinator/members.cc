#include "coordinator/members.h"

#include <xxhash.h>

#include "matching/families/catalog.h"
#include "proto/codec.h"
#include "proto/terms.h"
#include "storage/query.h"

namespace twobody {
namespace {

absl::Status CheckMember(const v1::Member& member) {
  if (!v1::Promise_IsValid(member.promise()) || !v1::Rule_IsValid(member.promise_rule()) ||
      member.ByteSizeLong() > kMaxMessageBytes / 2) {
    return BadInput("an instance is malformed, or over {} MiB.", kMaxMessageBytes >> 21);
  }
  return DecodeNamed(member.instance(), member.names()).status();
}

// Of the content alone, not of where it lay.
std::string Fingerprinted(const std::string& so_far, const v1::Member& member) {
  const std::string bytes =
      fmt::format("{} {} {} {}{}", so_far, static_cast<int>(member.promise()),
                  member.has_promise_rule() ? static_cast<int>(member.promise_rule()) : -1,
                  member.instance().SerializeAsString(), member.names().SerializeAsString());
  const XXH128_hash_t hash = XXH3_128bits(bytes.data(), bytes.size());
  return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}

template <typename Term>
absl::StatusOr<decltype(ToWire(Term{}))> WireWord(std::string_view word) {
  TWOBODY_ASSIGN_OR_RETURN(const Term term, ParseWord<Term>(word));
  return ToWire(term);
}

absl::Status ApplyKey(const std::string& key, const std::string& value, v1::QueryRequest& request) {
  v1::Filter& filter = *request.mutable_filter();
  const auto set = [](const auto& parsed, auto& message, auto setter) {
    if (parsed.ok()) (message.*setter)(*parsed);
    return parsed.status();
  };
  if (key == "rule") return set(WireWord<Rule>(value), filter, &v1::Filter::set_rule);
  if (key == "verdict") return set(WireWord<Verdict>(value), filter, &v1::Filter::set_verdict);
  if (key == "outcome") return set(WireWord<Outcome>(value), filter, &v1::Filter::set_outcome);
  if (key == "shape") return set(WireWord<Shape>(value), filter, &v1::Filter::set_shape);
  if (key == "max-couples") return set(ParseCount(value), filter, &v1::Filter::set_max_couples);
  if (key == "max-hospitals") return set(ParseCount(value), filter, &v1::Filter::set_max_hospitals);
  if (key == "limit") return set(ParseCount(value), request, &v1::QueryRequest::set_limit);
  if (key == "where") filter.add_where(value);
  if (key == "campaign") filter.set_campaign(value);
  if (key == "missed-by") filter.add_missed_by(value);
  return absl::OkStatus();
}

absl::StatusOr<v1::QueryRequest> QueryFor(const FamilySpec& spec) {
  v1::QueryRequest request;
  request.set_reads_ties(true);
  for (const auto& [key, value] : spec.settings) {
    TWOBODY_RETURN_IF_ERROR(ApplyKey(key, value, request));
  }
  return request;
}

absl::Status CheckSomeFound(uint64_t found) {
  if (found > 0) return absl::OkStatus();
  return BadInput("no stored instance passes these filters. `twobody query` shows what is stored.");
}

absl::Status CopyStoredMembers(const FamilySpec& spec, Store& store, uint32_t campaign, int family,
                               v1::FamilyPlan& plan) {
  TWOBODY_ASSIGN_OR_RETURN(const v1::QueryRequest request, QueryFor(spec));
  plan.set_positions(0);
  TWOBODY_RETURN_IF_ERROR(QueryEntries(store.database(), request, [&](v1::Entry&& entry) {
    v1::Member member;
    *member.mutable_instance() = std::move(*entry.mutable_instance());
    if (HasTies(member.instance())) plan.set_ties(true);
    if (entry.result().has_names()) *member.mutable_names() = entry.result().names();
    member.set_source("the campaign " + entry.campaign());
    plan.set_positions(plan.positions() + 1);
    return store.PutMembers(campaign, family, plan.positions() - 1,
                            std::array{&std::as_const(member)});
  }));
  return CheckSomeFound(plan.positions());
}

}  // namespace

absl::Status NoteUpload(const v1::Upload& upload, v1::Campaign& draft) {
  if (std::cmp_greater_equal(upload.family(), draft.families_size())) {
    return BadInput("instances were sent for a family that is not there.");
  }
  v1::FamilyPlan& plan = *draft.mutable_families(static_cast<int>(upload.family()));
  for (const v1::Member& member : upload.members()) {
    TWOBODY_RETURN_IF_ERROR(At(plan.spec(), CheckMember(member)));
    plan.set_fingerprint(Fingerprinted(plan.fingerprint(), member));
    if (HasTies(member.instance())) plan.set_ties(true);
    if (!plan.listed()) *plan.mutable_like() = member;
  }
  if (plan.listed()) plan.set_positions(plan.positions() + upload.members_size());
  return absl::OkStatus();
}

absl::Status TakeUpload(const v1::Upload& upload, Store& store, v1::Campaign& draft) {
  TWOBODY_RETURN_IF_ERROR(NoteUpload(upload, draft));
  const v1::FamilyPlan& plan = draft.families(static_cast<int>(upload.family()));
  if (!plan.listed() || draft.number() == 0) return absl::OkStatus();
  return store.PutMembers(draft.number(), upload.family(), plan.positions() - upload.members_size(),
                          std::span(upload.members().data(), upload.members_size()));
}

absl::Status ListStoredMembers(Store& store, v1::Campaign& draft) {
  for (int family = 0; family < draft.families_size(); ++family) {
    v1::FamilyPlan& plan = *draft.mutable_families(family);
    TWOBODY_ASSIGN_OR_RETURN(const FamilySpec spec, ParseFamilySpec(plan.spec()));
    TWOBODY_ASSIGN_OR_RETURN(const FamilyInfo* info, FindFamily(spec.name));
    if (plan.listed() && plan.has_positions() != (info->origin == Origin::kFiles)) {
      return BadInput("{}: the client must send the instances of `files`, and none for `stored`.",
                      plan.spec());
    }
    if (info->origin != Origin::kStore) continue;
    TWOBODY_RETURN_IF_ERROR(
        At(plan.spec(), CopyStoredMembers(spec, store, draft.number(), family, plan)));
  }
  return absl::OkStatus();
}

absl::Status CheckStoredFamily(const FamilySpec& spec, EntryCounter count) {
  TWOBODY_ASSIGN_OR_RETURN(v1::QueryRequest request, QueryFor(spec));
  if (!request.has_limit() || request.limit() > 1) request.set_limit(1);
  TWOBODY_ASSIGN_OR_RETURN(const uint64_t found, count(request));
  return CheckSomeFound(found);
}

}  // namespace twobody
