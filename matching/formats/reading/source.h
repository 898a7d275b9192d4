#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "matching/base/status.h"

namespace twobody {

// The file being read and the line at hand, which every message about it starts with.
class Source {
 public:
  // `place` outlives this.
  explicit Source(std::string_view place) : place_(place) {}

  std::string_view place() const { return place_; }
  int64_t line() const { return line_; }
  void set_line(int64_t line) { line_ = line; }

  template <typename... Args>
  absl::Status Error(fmt::format_string<Args...> format, Args&&... args) const {
    return ErrorAt(line_, format, std::forward<Args>(args)...);
  }
  template <typename... Args>
  absl::Status ErrorAt(int64_t line, fmt::format_string<Args...> format, Args&&... args) const {
    return BadInput("{}:{}: {}", place_, line, fmt::format(format, std::forward<Args>(args)...));
  }
  // For a fault of no one line.
  template <typename... Args>
  absl::Status FileError(fmt::format_string<Args...> format, Args&&... args) const {
    return At(place_, BadInput(format, std::forward<Args>(args)...));
  }
  absl::Status TiesError() const {
    return Error("this list has a tie, which this format cannot hold. Use the format text.");
  }
  absl::Status TieSpellingError() const {
    return Error("this looks like a tie. Write a tie in round brackets, like `a (b c) d`.");
  }

  template <typename... Args>
  void Warn(fmt::format_string<Args...> format, Args&&... args) {
    WarnAt(line_, format, std::forward<Args>(args)...);
  }
  template <typename... Args>
  void WarnAt(int64_t line, fmt::format_string<Args...> format, Args&&... args) {
    warnings_.push_back(
        fmt::format("{}:{}: {}", place_, line, fmt::format(format, std::forward<Args>(args)...)));
  }
  std::vector<std::string>& warnings() { return warnings_; }

 private:
  std::string_view place_;
  int64_t line_ = 1;
  std::vector<std::string> warnings_;
};

}  // namespace twobody
