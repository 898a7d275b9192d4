#include "cli/views/progress.h"

#include <fmt/format.h>

#include "cli/frame/console.h"
#include "cli/views/advice.h"
#include "cli/views/live_view.h"
#include "cli/views/totals_text.h"
#include "cli/views/units.h"
#include "matching/base/words.h"

namespace twobody {
namespace {

double SecondsIn(std::chrono::steady_clock::duration span) {
  return std::chrono::duration<double>(span).count();
}

}  // namespace

ProgressMeter::~ProgressMeter() {
  if (CanShowLiveLine()) ShowLiveLine("");
}

double ProgressMeter::RecentRate() const {
  const Sample& first = recent_.front();
  const Sample& last = recent_.back();
  if (last.instances <= first.instances) return 0;
  return static_cast<double>(last.instances - first.instances) /
         // A pause far beyond a shard's time counts against the rate.
         SecondsIn(std::max(last.time, Clock::now() - std::chrono::seconds(5)) - first.time);
}

void ProgressMeter::Update(const v1::StatusReply& reply) {
  const v1::CampaignStatus& status = reply.campaigns(0);
  const uint64_t done = status.totals().instances();
  const auto now = Clock::now();
  instances_at_start_ = std::min(done, instances_at_start_.value_or(done));
  // Totals move a shard at a time, so the rate is measured from one move to another.
  if (recent_.empty() || recent_.back().instances != done) recent_.push_back({now, done});
  while (recent_.size() > 8 && now - recent_.front().time > std::chrono::seconds(30)) {
    recent_.pop_front();
  }
  WarnOfObstacles(reply);
  TellRemarks(status);

  const auto expected = static_cast<double>(std::max<uint64_t>(status.expected_instances(), 1));
  const double share = static_cast<double>(done) / expected;
  std::vector<std::string> facts = {fmt::format("{}%", static_cast<int>(100 * share)),
                                    ExtentOf(status)};
  if (reply.worker_threads() == 0) facts.emplace_back("waiting for workers");
  if (const double rate = RecentRate(); rate > 0) {
    const double left = (1 - share) * expected / rate;
    facts.push_back((left < 60 ? fmt::format("{:.0f} s", left) : Duration(left)) + " left");
    facts.push_back(Scaled(rate) + "/s");
  }
  facts.push_back(Grouped(status.stored().progress().kept()) + " kept");
  if (CanShowLiveLine()) {
    // The terminal adds ^C.
    ShowLiveLine(LiveView(status, share, facts, std::max(TerminalWidth() - 3, 10),
                          std::max(TerminalHeight() - 1, 1)));
  } else if (now >= next_plain_line_) {
    Say(fmt::format("{}: {}", status.stored().campaign().name(), fmt::join(facts, ", ")));
    // Ever more rarely, so that the log of a long run stays short.
    next_plain_line_ =
        now + std::clamp<Clock::duration>((now - start_) / 4, std::chrono::seconds(1),
                                          std::chrono::minutes(5));
  }
}

void ProgressMeter::TellRemarks(const v1::CampaignStatus& status) {
  const auto& remarks = status.stored().progress().remarks();
  for (; remarks_told_ < remarks.size(); ++remarks_told_) {
    const v1::Remark& remark = remarks[remarks_told_];
    const std::string text = RemarkText(status, remark);
    if (text.empty()) continue;
    remark.kind() == v1::Remark::KIND_SLOW_START ? Say(text) : Warn(text);
    if (remark.kind() == v1::Remark::KIND_ERROR &&
        status.stored().campaign().keep() != v1::KEEP_NONE) {
      Say("Later errors are only counted. `twobody query --outcome error` lists them.");
    }
  }
}

void ProgressMeter::WarnOfObstacles(const v1::StatusReply& reply) {
  const v1::CampaignStatus& status = reply.campaigns(0);
  if (reply.worker_threads() > 0 && status.failure().empty()) {
    const std::string obstacle = Obstacle(status);
    if (std::exchange(obstacle_, obstacle) != obstacle && !obstacle.empty()) Warn(obstacle);
  }
  // Too few instances say little about the rest.
  const v1::CampaignProgress& progress = status.stored().progress();
  const auto done = static_cast<double>(status.totals().instances());
  if (warned_of_disk_ || progress.kept_bytes() < (1 << 20) ||
      status.stored().campaign().stop_after() > 0) {
    return;
  }
  const double needed = static_cast<double>(progress.kept_bytes()) / done *
                        (static_cast<double>(status.expected_instances()) - done);
  if (needed <= static_cast<double>(reply.free_bytes())) return;
  warned_of_disk_ = true;
  Warn(fmt::format(
      "what this campaign keeps is on course to need {} more, and the store's disk has {} free. "
      "Consider --stop-after, or a new campaign with --keep misses or none.",
      Bytes(needed), Bytes(static_cast<double>(reply.free_bytes()))));
}

std::string ProgressMeter::Summary(const v1::CampaignStatus& last) const {
  const uint64_t done = last.totals().instances();
  const uint64_t gained = done - std::min(done, instances_at_start_.value_or(done));
  const double seconds = SecondsIn(Clock::now() - start_);
  return fmt::format("{} in {} ({}/s)", Counted(gained, "instance"), Duration(seconds),
                     Scaled(static_cast<double>(gained) / seconds));
}

}  // namespace twobody
