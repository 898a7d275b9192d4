// A campaign's tables, for the terminal and the report alike.
#pragma once

#include <string>

#include "cli/views/table.h"
#include "proto/service.pb.h"

namespace twobody {

// Verdicts and misses, with a row for each family from `begin` up to, but without, `end`, and one
// for all. Where that is wider than `width`, families are named by their swept keys alone.
TextTable CountsTable(const v1::CampaignState& state, size_t width, int begin, int end);
// Each solver's outcomes, over all families.
TextTable OutcomesTable(const v1::CampaignStatus& status);
// The table of a paper: for each family the share solvable, the measures, and each share solved.
TextTable ResultsTable(const v1::CampaignState& state);
// What the columns of ResultsTable mean.
std::string ResultsLegend(const v1::CampaignState& state);
// A row for each solver. `corner` heads their names.
TextTable ScoresTable(const v1::Campaign& campaign, const v1::Tally& tally, bool sampled,
                      const std::string& corner);

// Whether it runs more than the solver that gives the verdicts.
bool ComparesSolvers(const v1::Campaign& campaign);

}  // namespace twobody
