#include "cli/views/live_view.h"

#include <fmt/format.h>

#include <algorithm>

#include "cli/views/totals_tables.h"
#include "proto/terms.h"

namespace twobody {
namespace {

std::string LabelledBar(const std::string& name, double share, std::span<const std::string> facts,
                        size_t width) {
  constexpr size_t kShortest = 8;
  constexpr size_t kLongest = 30;
  std::string_view whole_name = name;
  std::string line = std::string(TakeWidth(whole_name, width / 4)) + " ";
  std::string text;
  for (const std::string& fact : facts) {
    if (WidthOf(line) + kShortest + WidthOf(text) + 2 + WidthOf(fact) > width) break;
    text += "  " + fact;
  }
  const size_t cells = std::min(width - WidthOf(line) - WidthOf(text), kLongest);
  const auto full = static_cast<size_t>(share * static_cast<double>(cells));
  for (size_t i = 0; i < cells; ++i) line += i < full ? "█" : "░";
  return line + text;
}

int FirstUnfinishedFamily(const v1::CampaignState& state) {
  int family = 0;
  for (; family + 1 < state.families_size(); ++family) {
    const auto& done = state.families(family).done();
    if (done.size() != 1 || FromWire(done[0]) != WholeRange(state.campaign(), family)) break;
  }
  return family;
}

// As many families as fit, from the first that still has work.
std::vector<std::string> LiveFamilyLines(const v1::CampaignState& state, size_t width,
                                         size_t height) {
  const int families = state.families_size();
  for (int shown = static_cast<int>(std::min<size_t>(families, height)); shown >= 0; --shown) {
    const int begin = std::min(FirstUnfinishedFamily(state), families - shown);
    std::vector<std::string> lines = CountsTable(state, width, begin, begin + shown).Lines(width);
    if (shown < families) {
      lines.push_back(fmt::format("({} of {} families shown)", shown, families).substr(0, width));
    }
    if (lines.size() <= height) return lines;
  }
  return {};
}

}  // namespace

std::string LiveView(const v1::CampaignStatus& status, double share,
                     std::span<const std::string> facts, size_t width, size_t height) {
  std::vector<std::string> lines = {
      LabelledBar(Printable(status.stored().campaign().name()), share, facts, width)};
  const std::vector<std::string> solvers = OutcomesTable(status).Lines(width);
  const size_t room = height - std::min(height, solvers.size() + 3);
  for (const std::vector<std::string>& part :
       {LiveFamilyLines(status.stored(), width, room), solvers}) {
    if (!part.empty()) lines.emplace_back();
    lines.insert(lines.end(), part.begin(), part.end());
  }
  lines.resize(std::min(lines.size(), height));
  return fmt::format("{}", fmt::join(lines, "\n"));
}

}  // namespace twobody
