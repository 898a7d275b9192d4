// What a tally says of the instances themselves, whichever solver ran.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/views/scores.h"

namespace twobody {

// A share of the instances, or the mean of a measure.
struct Figure {
  std::string key;      // Begins its names in CSV and JSON.
  std::string heading;  // Of its column.
  std::string meaning;
  bool is_share;
  std::optional<Share> share;
  std::optional<double> mean;
  double margin = 0;       // Half the width of the mean's 95% interval.
  uint64_t undecided = 0;  // The instances that the mean leaves out.
  // Of a measure that stops counting: the instances on which it did, so that the mean is too low.
  std::optional<uint64_t> capped;

  // "87.5%", "0.097", "at least 412.50" or "0.097 (3 undecided)".
  std::string Text() const;
};

// The share solvable comes first, and then what follows from each of the campaign's measures.
// Only the figures of a sample have intervals.
std::vector<Figure> FiguresOf(const v1::Campaign& campaign, const v1::Tally& tally,
                              bool sampled = false);

// The start of a measure's names in CSV: measure_extra_posts.
std::string MeasureKey(const std::string& measure);

}  // namespace twobody
