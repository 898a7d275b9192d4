#include "cli/views/json.h"

#include "cli/views/figures.h"
#include "cli/views/json_line.h"
#include "cli/views/scores.h"
#include "matching/formats/output/describe.h"
#include "proto/codec.h"
#include "proto/histogram.h"
#include "proto/terms.h"

namespace twobody {
namespace {

void AddScores(const Scores& scores, Json& json) {
  for (const auto& [name, score] : scores) json[name] = score ? Json(*score) : Json();
}

Json MeasureJson(const v1::MeasureTally& tally) {
  const v1::Histogram& values = tally.values();
  const std::optional<double> mean = MeanOf(values);
  Json json = {{"count", CountOf(values)},
               {"undecided", tally.undecided()},
               {"mean", mean ? Json(*mean) : Json()},
               {"max", mean ? Json(values.max()) : Json()},
               {"values", Json::object()}};
  for (int i = 0; i < values.buckets_size(); ++i) {
    json["values"][std::to_string(values.buckets(i))] = values.counts(i);
  }
  return json;
}

void AddTotals(const v1::Campaign& campaign, const v1::Tally& tally, uint64_t kept, bool sampled,
               bool with_scores, Json& json) {
  json["instances"] = tally.instances();
  json["solvable"] = tally.solvable();
  json["unsolvable"] = tally.unsolvable();
  json["unknown"] = tally.unknown();
  if (tally.retrying() > 0) json["retrying"] = tally.retrying();
  json["broken_promises"] = tally.broken_promises();
  json["kept"] = kept;
  for (int i = 0; i < tally.solvers_size(); ++i) {
    const v1::SolverTally& solver = tally.solvers(i);
    Json& counts = json["solvers"][campaign.solvers(i).name()];
    for (int outcome = 0; outcome < kNumOutcomes; ++outcome) {
      if (solver.outcomes(outcome) == 0) continue;
      counts[std::string(WordFor(static_cast<Outcome>(outcome)))] = solver.outcomes(outcome);
    }
    counts["missed"] = solver.missed();
    if (with_scores) AddScores(ScoresOf(tally, i), counts);
    if (with_scores && solver.invalid() > 0) counts["invalid"] = solver.invalid();
  }
  for (int i = 0; i < tally.measures_size(); ++i) {
    json["measures"][campaign.measures(i)] = MeasureJson(tally.measures(i));
  }
  if (!with_scores) return;
  for (const Figure& figure : FiguresOf(campaign, tally, sampled)) {
    if (figure.is_share) AddScores(ScoresOf(figure.key, figure.share), json);
  }
}

Json MatchingJson(const StoredEntry& stored, const Matching& written) {
  const Matching matching = ListedPart(stored.instance, written);
  Json json = Json::object();
  // Names are distinct, and looking each one up would take quadratic time.
  auto& members = json.get_ref<Json::object_t&>();
  members.reserve(stored.instance.num_students());
  for (StudentId student = 0; student < stored.names.students.size(); ++student) {
    if (stored.names.students[student].empty()) continue;
    const HospitalId hospital = HospitalOf(stored.instance, matching, student);
    members.emplace_back(stored.names.students[student],
                         hospital == kNoHospital ? Json() : Json(stored.names.hospitals[hospital]));
  }
  return json;
}

Json ResultJson(const StoredEntry& stored) {
  const v1::Entry& entry = *stored.entry;
  const v1::Result& result = entry.result();
  Json json = {{"id", entry.id()},
               {"campaign", entry.campaign()},
               {"rule", WordFor(FromWire(entry.rule()))},
               {"verdict", WordFor(FromWire(result.verdict()))}};
  for (int i = 0; i < entry.solvers_size(); ++i) {
    json["outcomes"][entry.solvers(i)] = WordFor(FromWire(result.attempts(i).outcome()));
  }
  json["instance"] = entry.text();
  const auto stable = stored.StableMatching();
  json["matching"] = stable ? MatchingJson(stored, *stable) : Json();
  json["promise"] =
      result.promise() == v1::PROMISE_NONE ? Json() : Json(WordFor(FromWire(result.promise())));
  json["shape"] = WordFor(FromWire(entry.shape()));
  json["students"] = stored.instance.num_students();
  json["options"] = stored.instance.num_options();
  json["family"] = entry.family();
  json["seed"] = entry.seed();
  json["index"] = entry.index();
  for (int i = 0; i < entry.measures_size(); ++i) {
    const v1::Measurement& measured = result.measures(i);
    json["measures"][entry.measures(i)] = measured.has_value() ? Json(measured.value()) : Json();
    if (measured.undecided()) json["undecided"].push_back(entry.measures(i));
  }
  if (!result.source().empty()) json["source"] = result.source();
  return json;
}

Json AttemptJson(const StoredEntry& stored, const v1::Attempt& attempt) {
  Json json = {{"outcome", WordFor(FromWire(attempt.outcome()))}};
  if (attempt.has_matching()) {
    const Matching matching = DecodeMatching(attempt.matching(), stored.instance);
    json["matching"] = MatchingJson(stored, matching);
    json["faults"] = stored.Faults(matching);
  }
  if (attempt.has_steps()) json["steps"] = attempt.steps();
  if (!attempt.detail().empty()) json["detail"] = attempt.detail();
  return json;
}

}  // namespace

std::string TotalsJson(const v1::CampaignStatus& status, bool with_scores) {
  const v1::CampaignState& state = status.stored();
  const v1::Campaign& campaign = state.campaign();
  Json json = {{"name", campaign.name()}, {"state", WordFor(status.state())}};
  AddTotals(campaign, status.totals(), state.progress().kept(), AreSamples(campaign), with_scores,
            json);
  for (int i = 0; i < state.families_size(); ++i) {
    Json family = {{"family", campaign.families(i).spec()}};
    AddTotals(campaign, state.families(i).tally(), state.families(i).kept(),
              IsSample(campaign.families(i)), with_scores, family);
    json["families"].push_back(std::move(family));
  }
  json["rule"] = WordFor(FromWire(campaign.rule()));
  json["seed"] = campaign.seed();
  json["keep"] = WordFor(FromWire(campaign.keep()));
  if (status.state() != v1::STATE_DONE) json["expected_instances"] = status.expected_instances();
  for (const v1::SolverPlan& solver : campaign.solvers()) {
    if (const std::string_view difference = EarlierBehaviour(solver); !difference.empty()) {
      json["earlier_versions"][solver.name()] = {{"version", solver.version()},
                                                 {"summary", difference}};
    }
    if (!solver.external()) continue;
    json["externals"][solver.name()] = {{"command", solver.command()},
                                        {"fingerprint", solver.fingerprint()}};
    if (!solver.depends().empty()) json["externals"][solver.name()]["depends"] = solver.depends();
  }
  for (const std::string& solver : status.lacking_solvers()) {
    json["lacking_solvers"].push_back(solver);
  }
  if (!status.failure().empty()) json["failure"] = status.failure();
  return JsonLine(json);
}

std::string WorkersJson(const v1::StatusReply& reply) {
  Json json = {{"workers", Json::array()}, {"problems", Json::array()}};
  for (const v1::WorkerStatus& worker : reply.workers()) {
    json["workers"].push_back({{"id", worker.id()},
                               {"host", worker.host()},
                               {"build", worker.build()},
                               {"threads", worker.threads()},
                               {"shards_in_flight", worker.shards_in_flight()},
                               {"instances", worker.instances()},
                               {"instances_per_second", worker.instances_per_second()},
                               {"seconds_since_progress", worker.seconds_since_progress()},
                               {"externals", worker.externals()}});
  }
  for (const v1::Problem& problem : reply.problems()) {
    json["problems"].push_back(
        {{"unix_seconds", problem.unix_seconds()}, {"message", problem.message()}});
  }
  return JsonLine(json);
}

std::string EntryJson(const StoredEntry& stored) { return JsonLine(ResultJson(stored)); }

std::string ShowJson(std::span<const StoredEntry> results) {
  Json json = {{"id", results[0].entry->id()}};
  for (const StoredEntry& stored : results) {
    Json result = ResultJson(stored);
    result["generate"] = stored.entry->generated() ? Json(stored.GenerateCommand()) : Json();
    for (int i = 0; i < stored.entry->solvers_size(); ++i) {
      result["attempts"][stored.entry->solvers(i)] =
          AttemptJson(stored, stored.entry->result().attempts(i));
    }
    json["results"].push_back(std::move(result));
  }
  return JsonLine(json);
}

std::string VerifyJson(const v1::VerifyReply& reply) {
  return JsonLine({{"sound", reply.fault_count() == 0},
                   {"campaigns", reply.campaigns()},
                   {"shards", reply.shards()},
                   {"instances", reply.instances()},
                   {"results", reply.results()},
                   {"fault_count", reply.fault_count()},
                   {"faults", reply.faults()}});
}

std::string DoneJson(const std::string& action, const std::string& object,
                     std::optional<uint64_t> instances) {
  Json json = {{action, object}};
  if (instances) json["instances"] = *instances;
  return JsonLine(json);
}

}  // namespace twobody
