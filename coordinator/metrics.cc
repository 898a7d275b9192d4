#include "coordinator/metrics.h"

#include <absl/strings/str_replace.h>

namespace twobody {
namespace {

class MetricsPage {
 public:
  explicit MetricsPage(const v1::StatusReply& status) : status_(status) {}

  template <typename Number>
  void Add(std::string_view name, std::string_view help, Number value) {
    Declare(name, help);
    text_ += fmt::format("twobody_{} {}\n", name, value);
  }

  // A series for each campaign.
  template <typename Getter>
  void AddEach(std::string_view name, std::string_view help, Getter value) {
    Declare(name, help);
    for (const v1::CampaignStatus& campaign : status_.campaigns()) {
      AddSeries(name, campaign, "", value(campaign));
    }
  }

  // A series for each campaign and each value of a second label.
  template <typename Getter>
  void AddSplit(std::string_view name, std::string_view help, std::string_view label,
                Getter values) {
    Declare(name, help);
    for (const v1::CampaignStatus& campaign : status_.campaigns()) {
      for (const auto& [word, value] : values(campaign)) {
        AddSeries(name, campaign, fmt::format(",{}=\"{}\"", label, word), value);
      }
    }
  }

  std::string text() && { return std::move(text_); }

 private:
  void Declare(std::string_view name, std::string_view help) {
    text_ += fmt::format("# HELP twobody_{0} {1}\n# TYPE twobody_{0} {2}\n", name, help,
                         name.ends_with("_total") ? "counter" : "gauge");
  }

  void AddSeries(std::string_view name, const v1::CampaignStatus& campaign,
                 const std::string& labels, uint64_t value) {
    const std::string escaped = absl::StrReplaceAll(
        campaign.stored().campaign().name(), {{"\\", "\\\\"}, {"\"", "\\\""}, {"\n", "\\n"}});
    text_ += fmt::format("twobody_{}{{campaign=\"{}\"{}}} {}\n", name, escaped, labels, value);
  }

  const v1::StatusReply& status_;
  std::string text_;
};

void AddCampaignMetrics(MetricsPage& page) {
  using Split = std::array<std::pair<std::string_view, uint64_t>, 3>;
  using Campaign = const v1::CampaignStatus&;
  // A gauge, since taking shards back lowers it.
  page.AddSplit("campaign_instances", "Instances that are done, by verdict.", "verdict",
                [](Campaign c) {
                  return Split{{{"solvable", c.totals().solvable()},
                                {"unsolvable", c.totals().unsolvable()},
                                {"unknown", c.totals().unknown()}}};
                });
  page.AddEach("campaign_expected_instances", "Instances in all. A census's figure is an estimate.",
               [](Campaign c) { return c.expected_instances(); });
  page.AddEach("campaign_kept_instances", "Distinct instances that the store keeps.",
               [](Campaign c) { return c.stored().progress().kept(); });
  page.AddEach("campaign_counterexamples", "Distinct counterexamples that the store keeps.",
               [](Campaign c) { return c.stored().progress().counterexamples(); });
  page.AddSplit("campaign_state", "1 for the state that the campaign is in.", "state",
                [](Campaign c) {
                  return Split{{{"running", c.state() == v1::STATE_RUNNING},
                                {"paused", c.state() == v1::STATE_PAUSED},
                                {"done", c.state() == v1::STATE_DONE}}};
                });
  page.AddEach("campaign_shards_in_flight", "Shards that are being run or committed.",
               [](Campaign c) { return c.shards_in_flight(); });
  page.AddEach("campaign_reruns_pending", "Shards that are still to be rerun as a check.",
               [](Campaign c) { return c.stored().progress().audits_pending(); });
}

}  // namespace

absl::StatusOr<std::string> MetricsOf(Coordinator& coordinator) {
  v1::StatusRequest request;
  request.set_with_workers(true);
  request.set_reads_ties(true);
  TWOBODY_ASSIGN_OR_RETURN(const v1::StatusReply status, coordinator.Status(request));
  MetricsPage page(status);
  AddCampaignMetrics(page);
  double rate = 0;
  for (const v1::WorkerStatus& worker : status.workers()) rate += worker.instances_per_second();
  page.Add("instances_per_second", "The speed of all busy threads over their latest shards.", rate);
  page.Add("workers", "Workers that are connected.", status.workers_size());
  page.Add("worker_threads", "Threads of those workers.", status.worker_threads());
  page.Add("store_free_bytes", "Free room on the store's disk.", status.free_bytes());
  const Coordinator::Counts& counts = coordinator.counts();
  page.Add("instances_committed_total", "Instances committed.", counts.instances_committed.load());
  page.Add("shards_committed_total", "Shards committed.", counts.shards_committed.load());
  page.Add("reruns_total", "Shards chosen to be rerun as a check.", counts.reruns_ordered.load());
  page.Add("shards_taken_back_total", "Shards taken back as wrong or doubtful.",
           counts.shards_taken_back.load());
  page.Add("workers_set_aside_total", "Workers set aside for a wrong result.",
           counts.workers_set_aside.load());
  return std::move(page).text();
}

}  // namespace twobody
