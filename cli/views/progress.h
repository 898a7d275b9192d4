#pragma once

#include <chrono>
#include <deque>
#include <optional>
#include <string>

#include "proto/service.pb.h"

namespace twobody {

// Shows on standard error how a campaign is going: a bar above its running totals on a terminal,
// and otherwise a plain line now and then. Warns once of each thing that is in its way.
class ProgressMeter {
 public:
  ~ProgressMeter();

  // `reply` is of one campaign.
  void Update(const v1::StatusReply& reply);
  // Passes on each remark about a solver once. Update does this too.
  void TellRemarks(const v1::CampaignStatus& status);
  // "2,000 instances in 1.20 s (1.67 k/s)", of this run alone.
  std::string Summary(const v1::CampaignStatus& last) const;

 private:
  using Clock = std::chrono::steady_clock;
  struct Sample {
    Clock::time_point time;
    uint64_t instances;
  };

  double RecentRate() const;
  void WarnOfObstacles(const v1::StatusReply& reply);

  const Clock::time_point start_ = Clock::now();
  std::optional<uint64_t> instances_at_start_;
  std::deque<Sample> recent_;
  Clock::time_point next_plain_line_ = start_ + std::chrono::seconds(1);
  std::string obstacle_;
  int remarks_told_ = 0;
  bool warned_of_disk_ = false;
};

}  // namespace twobody
