#pragma once

#include <string_view>

namespace twobody {

// While one lives, standard error is written by a thread of its own, so that a full pipe or a
// stopped terminal holds up nothing else. What then passes a megabyte is dropped, and counted.
class BackgroundLog {
 public:
  BackgroundLog();
  BackgroundLog(const BackgroundLog&) = delete;
  // Waits until all is written, but after an interrupt only for a moment.
  ~BackgroundLog();
};

// Through that thread if there is one, and otherwise directly. Thread-safe.
void WriteToStandardError(std::string_view text);

}  // namespace twobody
