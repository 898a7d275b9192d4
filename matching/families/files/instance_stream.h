#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "matching/base/status.h"
#include "matching/families/files/line_reader.h"
#include "matching/formats/types.h"

namespace twobody {

// Whether the file's name says that it has an instance on each line.
bool IsNamedAsJsonLines(std::string_view path);

// The instances of a file or a pipe, one at a time. It may hold JSON Lines, or the texts that
// `generate` prints under their headings, or else one instance in any format.
class InstanceStream {
 public:
  // "-" is standard input.
  static absl::StatusOr<InstanceStream> Open(const std::string& path);

  // Moves to the next instance, without reading it. False after the last.
  absl::StatusOr<bool> Next();
  // Reads the instance at hand. May be called once for each.
  absl::StatusOr<ParsedInstance> Parse();
  // Where that instance starts, like "mine.jsonl:7".
  std::string source() const;

  // Before any Next: whether a second instance follows the first. Uses the stream up.
  absl::StatusOr<bool> HasSeveral() &&;

 private:
  enum class Layout { kJsonLines, kUnderHeadings, kOneInstance };

  explicit InstanceStream(std::unique_ptr<LineReader> lines) : lines_(std::move(lines)) {}

  // Moves blank lines to `text_`, and peeks at the line that follows them.
  absl::StatusOr<std::string_view> PassBlankLines();
  absl::Status TakeLine(std::string_view line);

  std::unique_ptr<LineReader> lines_;
  Layout layout_ = Layout::kOneInstance;
  std::string text_;  // Of the instance at hand.
  int64_t first_line_ = 1;
};

}  // namespace twobody
