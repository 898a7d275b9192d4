#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "matching/base/status.h"

namespace twobody {

inline constexpr std::string_view kTieSpelling =
    "this looks like a tie. Write a tie in round brackets, like `a (b c) d`.";

// The file being read and the line at hand, which every message about it starts with.
class Source {
 public:
  // `place` outlives this.
  explicit Source(std::string_view place) : place_(place) {}

  std::string_view place() const { return place_; }
  void set_place(std::string_view place) { place_ = place; }
  int64_t line() const { return line_; }
  void set_line(int64_t line) { line_ = line; }
  // For text that begins on that line of its file, so that messages give the file's lines.
  void set_first_line(int64_t line) { first_line_ = line; }
  // For text that lies within one line: from now on, messages give that line.
  void PinLine(int64_t line) { pinned_line_ = line; }
  int64_t LineInFile(int64_t line) const {
    return (pinned_line_ > 0 ? pinned_line_ : line) + (first_line_ > 0 ? first_line_ - 1 : 0);
  }
  // "file:12"
  std::string Where(std::string_view place, int64_t line) const {
    return fmt::format("{}:{}", place, LineInFile(line));
  }
  // For a message about no one line.
  std::string WhereInAll() const {
    return first_line_ > 0 ? Where(place_, 1) : std::string(place_);
  }

  template <typename... Args>
  absl::Status Error(fmt::format_string<Args...> format, Args&&... args) const {
    return ErrorAt(line_, format, std::forward<Args>(args)...);
  }
  template <typename... Args>
  absl::Status ErrorAt(int64_t line, fmt::format_string<Args...> format, Args&&... args) const {
    return At(Where(place_, line), BadInput(format, std::forward<Args>(args)...));
  }
  // For a fault of no one line.
  template <typename... Args>
  absl::Status FileError(fmt::format_string<Args...> format, Args&&... args) const {
    return At(WhereInAll(), BadInput(format, std::forward<Args>(args)...));
  }
  absl::Status TiesError() const {
    return Error("this list has a tie, which this format cannot hold. Use the format text.");
  }

  template <typename... Args>
  void Warn(fmt::format_string<Args...> format, Args&&... args) {
    WarnAt(line_, format, std::forward<Args>(args)...);
  }
  template <typename... Args>
  void WarnAt(int64_t line, fmt::format_string<Args...> format, Args&&... args) {
    warnings_.push_back(fmt::format("{}: {}", Where(place_, line),
                                    fmt::format(format, std::forward<Args>(args)...)));
  }
  std::vector<std::string>& warnings() { return warnings_; }

 private:
  std::string_view place_;
  int64_t line_ = 1;
  int64_t first_line_ = 0;
  int64_t pinned_line_ = 0;
  std::vector<std::string> warnings_;
};

}  // namespace twobody
