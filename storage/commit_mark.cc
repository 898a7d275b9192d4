#include "storage/commit_mark.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <fstream>
#include <sstream>

#include "storage/log_file.h"

namespace twobody {
namespace {

constexpr std::string_view kMarkFile = "COMMITTED";
// One sector, which a disk writes whole or not at all.
constexpr size_t kMarkBytes = 512;
constexpr size_t kMostMarkedLogs = 12;

}  // namespace

std::optional<CommitMark> CommitMark::Read(const std::filesystem::path& data) {
  std::ifstream file(data / kMarkFile);
  std::string line;
  uint32_t checksum = 0;
  if (!std::getline(file, line) || !(file >> checksum) || checksum != Crc32c(line)) return {};
  std::istringstream numbers(line);
  CommitMark mark;
  numbers >> mark.oldest_log;
  for (uint64_t log = 0; numbers >> log;) numbers >> mark.log_bytes[log];
  return mark;
}

CommitMarkWriter::CommitMarkWriter(const std::filesystem::path& data, CommitMark mark)
    : file_(open((data / kMarkFile).c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0666)),
      mark_(std::move(mark)) {}

CommitMarkWriter::~CommitMarkWriter() {
  if (file_ >= 0) close(file_);
}

void CommitMarkWriter::ForgetLogsBefore(uint64_t oldest_log) {
  mark_.oldest_log = oldest_log;
  mark_.log_bytes.erase(mark_.log_bytes.begin(), mark_.log_bytes.lower_bound(oldest_log));
}

void CommitMarkWriter::Note(uint64_t log, uint64_t bytes) {
  mark_.log_bytes[log] = bytes;
  while (mark_.log_bytes.size() > kMostMarkedLogs) mark_.log_bytes.erase(mark_.log_bytes.begin());
  std::string line = std::to_string(mark_.oldest_log);
  for (const auto& [number, size] : mark_.log_bytes) line += fmt::format(" {} {}", number, size);
  std::string text = fmt::format("{}\n{}\n", line, Crc32c(line));
  text.resize(kMarkBytes, ' ');
  // If this fails the mark lags, as it may.
  [[maybe_unused]] const ssize_t written = pwrite(file_, text.data(), text.size(), 0);
}

}  // namespace twobody
