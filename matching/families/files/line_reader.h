#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "matching/base/status.h"

namespace twobody {

// Reads a file or a pipe line by line, and holds little more than the longest line. Text in UTF-16
// or UTF-32 is the exception: it is decoded whole.
class LineReader {
 public:
  // "-" is standard input.
  static absl::StatusOr<std::unique_ptr<LineReader>> Open(const std::string& path);

  LineReader(const LineReader&) = delete;
  LineReader& operator=(const LineReader&) = delete;
  ~LineReader();

  // The next line with its end, or nothing after the last. It is valid until the next call.
  absl::StatusOr<std::string_view> Peek();
  // Passes over the line that Peek gave.
  void Pop();
  // Of the line that Peek gives, from 1.
  int64_t number() const { return number_; }
  const std::string& place() const { return place_; }

 private:
  LineReader(int descriptor, std::string_view place) : descriptor_(descriptor), place_(place) {}

  absl::Status ReadMore();
  absl::Status DecodeIfWide();

  int descriptor_;
  std::string place_;
  std::string buffer_;
  size_t begin_ = 0;  // Of the next line.
  size_t end_ = 0;    // Of that line, once Peek has found it.
  bool ended_ = false;
  int64_t number_ = 1;
};

}  // namespace twobody
