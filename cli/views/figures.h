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

  // "87.5%", "0.097" or "0.097 (3 undecided)".
  std::string Text() const;
};

// The share solvable comes first, and then what follows from each of the campaign's measures.
std::vector<Figure> FiguresOf(const v1::Campaign& campaign, const v1::Tally& tally);

// The start of a measure's names in CSV: measure_extra_posts.
std::string MeasureKey(const std::string& measure);

}  // namespace twobody
