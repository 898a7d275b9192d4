#include "cli/views/workers_text.h"

#include <fmt/format.h>

#include <algorithm>

#include "cli/frame/console.h"
#include "cli/views/table.h"
#include "cli/views/units.h"
#include "matching/base/words.h"

namespace twobody {
namespace {

constexpr size_t kProblemsShown = 10;

}  // namespace

void PrintWorkers(const v1::StatusReply& reply) {
  TextTable table({"worker", "host", "build", ">threads", ">instances", ">rate", ">last progress",
                   "externals"});
  for (const v1::WorkerStatus& worker : reply.workers()) {
    table.Add(
        {worker.id(), worker.host(), worker.build(), std::to_string(worker.threads()),
         Grouped(worker.instances()),
         worker.shards_in_flight() > 0 ? Scaled(worker.instances_per_second()) + "/s" : "idle",
         Duration(worker.seconds_since_progress()) + " ago",
         fmt::format("{}", fmt::join(worker.externals(), " "))});
  }
  table.Print();
}

void PrintProblems(const v1::StatusReply& reply) {
  // A crash is both in the coordinator's memory and in the store.
  std::vector<v1::Problem> problems(reply.problems().begin(), reply.problems().end());
  for (const v1::CampaignStatus& status : reply.campaigns()) {
    for (const v1::Problem& crash : status.stored().progress().problems()) {
      if (std::ranges::count(problems, crash.message(), &v1::Problem::message) == 0) {
        problems.push_back(crash);
      }
    }
  }
  if (problems.empty()) return;
  std::ranges::stable_sort(problems, {}, &v1::Problem::unix_seconds);
  WriteStyled(Style::kBold, "\nWhat went wrong lately\n");
  for (const v1::Problem& problem :
       std::span(problems).last(std::min(problems.size(), kProblemsShown))) {
    Print("{}  {}\n", TimeOfDay(problem.unix_seconds()), Printable(problem.message()));
  }
}

}  // namespace twobody
