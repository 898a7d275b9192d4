#include "matching/families/files/line_reader.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

#include "matching/base/files.h"
#include "matching/base/words.h"
#include "matching/formats/reading/decode.h"
#include "matching/limits.h"

namespace twobody {

absl::StatusOr<std::unique_ptr<LineReader>> LineReader::Open(const std::string& path) {
  const int descriptor = path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                     : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) {
    return BadInput("cannot read {}: {}.", PlaceOf(path), std::generic_category().message(errno));
  }
  std::unique_ptr<LineReader> reader(new LineReader(descriptor, PlaceOf(path)));
  TWOBODY_RETURN_IF_ERROR(reader->DecodeIfWide());
  return reader;
}

LineReader::~LineReader() { close(descriptor_); }

absl::StatusOr<std::string_view> LineReader::Peek() {
  for (size_t searched = 0; end_ == begin_;) {
    const size_t newline = buffer_.find('\n', begin_ + searched);
    if (newline != std::string::npos || ended_) {
      end_ = newline == std::string::npos ? buffer_.size() : newline + 1;
      break;
    }
    buffer_.erase(0, std::exchange(begin_, 0));
    end_ = 0;
    searched = buffer_.size();
    TWOBODY_RETURN_IF_ERROR(ReadMore());
  }
  return std::string_view(buffer_).substr(begin_, end_ - begin_);
}

void LineReader::Pop() {
  begin_ = end_;
  ++number_;
}

absl::Status LineReader::ReadMore() {
  constexpr size_t kPieceBytes = 1 << 16;
  const size_t filled = buffer_.size();
  if (std::cmp_greater(filled, kMaxFileBytes)) {
    return BadInput("{}:{}: the line is over the limit of {} bytes.", place_, number_,
                    Grouped(kMaxFileBytes));
  }
  buffer_.resize(filled + kPieceBytes);
  ssize_t got = 0;
  do {
    got = read(descriptor_, buffer_.data() + filled, kPieceBytes);
  } while (got < 0 && errno == EINTR);
  if (got < 0) {
    return EnvironmentFailure("cannot read {}: {}.", place_,
                              std::generic_category().message(errno));
  }
  buffer_.resize(filled + got);
  ended_ = got == 0;
  return absl::OkStatus();
}

// A stream of instances starts with ASCII, which in a wide encoding has a zero byte beside it.
absl::Status LineReader::DecodeIfWide() {
  constexpr size_t kTellingBytes = 4;
  while (buffer_.size() < kTellingBytes && !ended_) TWOBODY_RETURN_IF_ERROR(ReadMore());
  const std::string_view start = std::string_view(buffer_).substr(0, kTellingBytes);
  if (start.find('\0') == std::string_view::npos) return absl::OkStatus();
  while (!ended_) TWOBODY_RETURN_IF_ERROR(ReadMore());
  TWOBODY_ASSIGN_OR_RETURN(DecodedText decoded, Decode(std::move(buffer_), place_));
  buffer_ = std::move(decoded.text);
  return absl::OkStatus();
}

}  // namespace twobody
