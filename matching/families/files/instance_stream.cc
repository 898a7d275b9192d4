#include "matching/families/files/instance_stream.h"

#include <absl/strings/ascii.h>

#include <utility>
#include <vector>

#include "matching/base/words.h"
#include "matching/formats/format.h"
#include "matching/formats/reading/many_instances.h"
#include "matching/limits.h"

namespace twobody {

bool IsNamedAsJsonLines(std::string_view path) {
  const std::string name = absl::AsciiStrToLower(std::string(path));
  return name.ends_with(".jsonl") || name.ends_with(".ndjson");
}

absl::StatusOr<InstanceStream> InstanceStream::Open(const std::string& path) {
  TWOBODY_ASSIGN_OR_RETURN(std::unique_ptr<LineReader> lines, LineReader::Open(path));
  InstanceStream stream(std::move(lines));
  TWOBODY_ASSIGN_OR_RETURN(const std::string_view first, stream.PassBlankLines());
  const std::string_view content = StartOfContent(first);
  if (IsHeadingOfGenerate(content)) {
    stream.layout_ = Layout::kUnderHeadings;
  } else if (IsWholeJsonObject(content)) {
    stream.layout_ = Layout::kJsonLines;
  }
  return stream;
}

absl::StatusOr<bool> InstanceStream::Next() {
  TWOBODY_ASSIGN_OR_RETURN(std::string_view line, PassBlankLines());
  if (line.empty()) return false;
  if (layout_ != Layout::kOneInstance) {
    text_.clear();
    first_line_ = lines_->number();
  }
  while (true) {
    TWOBODY_RETURN_IF_ERROR(TakeLine(line));
    if (layout_ == Layout::kJsonLines) return true;
    TWOBODY_ASSIGN_OR_RETURN(line, lines_->Peek());
    if (line.empty() || (layout_ == Layout::kUnderHeadings && IsHeadingOfGenerate(line)))
      return true;
  }
}

absl::StatusOr<ParsedInstance> InstanceStream::Parse() {
  std::vector<InputFile> file;
  file.push_back({lines_->place(), std::exchange(text_, {})});
  ReadOptions options;
  if (layout_ != Layout::kOneInstance) {
    options.first_line = first_line_;
    options.format = layout_ == Layout::kJsonLines ? "json" : "text";
  }
  return ParseMarket(std::move(file), options);
}

std::string InstanceStream::source() const {
  return fmt::format("{}:{}", lines_->place(), first_line_);
}

absl::StatusOr<bool> InstanceStream::HasSeveral() && {
  if (layout_ == Layout::kOneInstance) return false;
  TWOBODY_RETURN_IF_ERROR(Next().status());
  return Next();
}

absl::StatusOr<std::string_view> InstanceStream::PassBlankLines() {
  while (true) {
    TWOBODY_ASSIGN_OR_RETURN(const std::string_view line, lines_->Peek());
    if (line.empty() || !StartOfContent(line).empty()) return line;
    TWOBODY_RETURN_IF_ERROR(TakeLine(line));
  }
}

absl::Status InstanceStream::TakeLine(std::string_view line) {
  if (std::cmp_greater(text_.size() + line.size(), kMaxFileBytes)) {
    return BadInput("{}: the instance is over the limit of {} bytes.", source(),
                    Grouped(kMaxFileBytes));
  }
  text_ += line;
  lines_->Pop();
  return absl::OkStatus();
}

}  // namespace twobody
