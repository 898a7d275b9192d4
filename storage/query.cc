#include "storage/query.h"

#include <absl/strings/ascii.h>
#include <absl/strings/escaping.h>

#include <queue>

#include "matching/families/catalog.h"
#include "matching/formats/format.h"
#include "proto/codec.h"
#include "proto/terms.h"
#include "storage/filter.h"
#include "storage/keys.h"
#include "storage/record.h"

namespace twobody {
namespace {

absl::StatusOr<IndexEntry> EntryAt(const View& view, const Cursor& cursor) {
  auto entry = IndexEntry::Parse(cursor.key(), cursor.value());
  if (!entry) return view.database().Damaged("an index entry is malformed");
  return *std::move(entry);
}

// A cursor for each class that may pass, found by jumping from class to class.
absl::StatusOr<std::vector<Cursor>> OpenClasses(const View& view, const EntryFilter& filter) {
  std::vector<Cursor> classes;
  for (const uint32_t campaign : filter.campaigns()) {
    Cursor scout(view, Table::kIndex, IndexEntry::Prefix(campaign));
    while (scout.valid()) {
      TWOBODY_ASSIGN_OR_RETURN(const IndexEntry entry, EntryAt(view, scout));
      const std::string prefix(scout.key().substr(0, scout.key().size() - IndexEntry::kOrderBytes));
      if (filter.ClassMayPass(entry)) classes.emplace_back(view, Table::kIndex, prefix);
      scout.Seek(prefix + std::string(IndexEntry::kOrderBytes + 1, '\xff'));
    }
    TWOBODY_RETURN_IF_ERROR(scout.status());
  }
  return classes;
}

class Search {
 public:
  // The record and result are null where they were not asked for and not needed.
  using Visitor = absl::FunctionRef<absl::Status(const InstanceId&, const v1::Record*,
                                                 const v1::StoredResult*)>;

  explicit Search(const Database& database) : view_(database) {}

  absl::Status Run(const v1::QueryRequest& request, bool with_records, Visitor visit) {
    TWOBODY_ASSIGN_OR_RETURN(campaigns_, LoadCampaigns(view_));
    TWOBODY_ASSIGN_OR_RETURN(const auto filter, EntryFilter::Make(request.filter(), campaigns_));
    for (const uint32_t campaign : filter.campaigns()) {
      TWOBODY_RETURN_IF_ERROR(
          CheckClientCanRead(campaigns_.at(campaign)->campaign(), request.reads_ties()));
    }
    TWOBODY_ASSIGN_OR_RETURN(std::vector<Cursor> classes, OpenClasses(view_, filter));
    const auto later = [](const Cursor* a, const Cursor* b) {
      return a->key().substr(a->key().size() - IndexEntry::kOrderBytes) >
             b->key().substr(b->key().size() - IndexEntry::kOrderBytes);
    };
    std::priority_queue<Cursor*, std::vector<Cursor*>, decltype(later)> heads;
    for (Cursor& cursor : classes) {
      if (cursor.valid()) heads.push(&cursor);
    }
    left_ = request.has_limit() ? request.limit() : UINT64_MAX;
    while (!heads.empty() && left_ > 0) {
      Cursor& cursor = *heads.top();
      heads.pop();
      TWOBODY_RETURN_IF_ERROR(Consider(cursor, filter, with_records, visit));
      cursor.Next();
      if (cursor.valid()) heads.push(&cursor);
      TWOBODY_RETURN_IF_ERROR(cursor.status());
    }
    return absl::OkStatus();
  }

  const Campaigns& campaigns() const { return campaigns_; }

 private:
  absl::Status Consider(const Cursor& cursor, const EntryFilter& filter, bool with_records,
                        Visitor visit) {
    TWOBODY_ASSIGN_OR_RETURN(const IndexEntry entry, EntryAt(view_, cursor));
    if (entry.alone) {
      if (!filter.Passes(entry)) return absl::OkStatus();
      if (!with_records && !filter.needs_records()) {
        --left_;
        return visit(entry.id, nullptr, nullptr);
      }
    }
    TWOBODY_ASSIGN_OR_RETURN(const bool found,
                             view_.Get(Table::kInstances, BytesOf(entry.id), record_));
    if (!found) return view_.database().Damaged("the index names a missing instance");
    for (const v1::StoredResult& stored : record_.results()) {
      const IndexEntry own = IndexEntry::Of(entry.id, record_, stored);
      if (!filter.Passes(own) || !filter.MeasuresPass(stored)) continue;
      // The id is listed at the entry of its first result that passes, and at no other.
      if (own.Key() != cursor.key()) break;
      --left_;
      return visit(entry.id, &record_, &stored);
    }
    return absl::OkStatus();
  }

  View view_;
  Campaigns campaigns_;
  v1::Record record_;
  uint64_t left_ = 0;
};

absl::Status SendEntry(const Database& database, const Campaigns& campaigns, const InstanceId& id,
                       const v1::Record& record, const v1::StoredResult& stored, EntrySink sink) {
  const v1::Campaign& campaign = campaigns.at(stored.campaign())->campaign();
  const auto instance = InstanceOf(record, stored);
  const auto names = instance.ok() ? DecodeNames(stored.result().names(), *instance)
                                   : absl::StatusOr<Names>(instance.status());
  if (!names.ok() || std::cmp_greater_equal(stored.family(), campaign.families_size())) {
    return database.Damaged("the record of " + id.ToHex() + " is malformed");
  }
  const v1::FamilyPlan& family = campaign.families(static_cast<int>(stored.family()));
  v1::Entry entry;
  entry.set_id(id.ToHex());
  entry.set_campaign(campaign.name());
  entry.set_family(family.spec());
  entry.set_generated(!family.listed());
  entry.set_seed(campaign.seed());
  entry.set_index(FormatIndex(FromWire(stored.result().index()), family.has_offsets()));
  entry.set_rule(campaign.rule());
  entry.set_shape(record.shape());
  for (const v1::SolverPlan& solver : campaign.solvers()) entry.add_solvers(solver.name());
  *entry.mutable_measures() = campaign.measures();
  *entry.mutable_result() = stored.result();
  EncodeInstance(*instance, *entry.mutable_instance());
  entry.set_text(InstanceText(*instance, *names));
  return sink(std::move(entry));
}

absl::StatusOr<InstanceId> FindId(const View& view, const Campaigns& campaigns,
                                  std::string_view typed) {
  const std::string digits = absl::AsciiStrToLower(std::string(typed));
  if (digits.empty() || digits.size() > 2 * kIdBytes ||
      !std::ranges::all_of(digits, absl::ascii_isxdigit)) {
    return BadInput(
        "'{}' is not an id: that is up to 32 hexadecimal digits, as `query` lists them.", typed);
  }
  Cursor cursor(view, Table::kInstances, "");
  cursor.Seek(absl::HexStringToBytes(digits.size() % 2 == 0 ? digits : digits + "0"));
  std::vector<InstanceId> found;
  for (; cursor.valid() && found.size() < 2; cursor.Next()) {
    if (!IdFromBytes(cursor.key()).ToHex().starts_with(digits)) break;
    v1::Record record;
    TWOBODY_RETURN_IF_ERROR(view.Parse(cursor.value(), record));
    DropResults(record, [&](uint32_t campaign) { return !campaigns.contains(campaign); });
    if (!record.results().empty()) found.push_back(IdFromBytes(cursor.key()));
  }
  TWOBODY_RETURN_IF_ERROR(cursor.status());
  if (found.empty()) {
    return BadInput("no stored id starts with {}. `twobody query` lists them.", digits);
  }
  if (found.size() > 1) {
    return BadInput("several ids start with {}, such as {} and {}. Give more digits.", digits,
                    found[0].ToHex(), found[1].ToHex());
  }
  return found[0];
}

}  // namespace

absl::Status QueryEntries(const Database& database, const v1::QueryRequest& request,
                          EntrySink sink) {
  Search search(database);
  return search.Run(request, /*with_records=*/true, [&](auto& id, auto* record, auto* stored) {
    return SendEntry(database, search.campaigns(), id, *record, *stored, sink);
  });
}

absl::StatusOr<uint64_t> CountEntries(const Database& database, const v1::QueryRequest& request) {
  uint64_t count = 0;
  TWOBODY_RETURN_IF_ERROR(Search(database).Run(request, /*with_records=*/false, [&](auto&&...) {
    ++count;
    return absl::OkStatus();
  }));
  return count;
}

absl::Status ShowEntries(const Database& database, const v1::ShowRequest& request, EntrySink sink) {
  const View view(database);
  TWOBODY_ASSIGN_OR_RETURN(const Campaigns campaigns, LoadCampaigns(view));
  TWOBODY_ASSIGN_OR_RETURN(const InstanceId id, FindId(view, campaigns, request.id()));
  v1::Record record;
  TWOBODY_RETURN_IF_ERROR(view.Get(Table::kInstances, BytesOf(id), record).status());
  for (const v1::StoredResult& stored : record.results()) {
    // One that is being removed may still have results.
    if (!campaigns.contains(stored.campaign())) continue;
    TWOBODY_RETURN_IF_ERROR(
        CheckClientCanRead(campaigns.at(stored.campaign())->campaign(), request.reads_ties()));
    TWOBODY_RETURN_IF_ERROR(SendEntry(database, campaigns, id, record, stored, sink));
  }
  return absl::OkStatus();
}

}  // namespace twobody
