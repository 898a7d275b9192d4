#include "cli/frame/console.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <mutex>

#include "cli/frame/background_log.h"
#include "cli/frame/command.h"
#include "matching/base/words.h"

namespace twobody {
namespace {

std::mutex error_stream_mutex;
int64_t live_lines_shown = 0;

bool IsCapableTerminal(int descriptor) {
  const char* const term = std::getenv("TERM");
  return isatty(descriptor) != 0 && (term == nullptr || std::string_view(term) != "dumb");
}

std::string Painted(int descriptor, Style style, std::string_view text) {
  constexpr std::array<std::string_view, 4> kCodes = {"1", "2", "32", "31"};
  const char* const no_color = std::getenv("NO_COLOR");
  if ((no_color != nullptr && *no_color != '\0') || !IsCapableTerminal(descriptor)) {
    return std::string(text);
  }
  return fmt::format("\x1b[{}m{}\x1b[0m", kCodes[static_cast<int>(style)], text);
}

[[noreturn]] void EndOnOutputFailure() {
  if (errno == EPIPE) std::_Exit(128 + SIGPIPE);
  Complain(fmt::format("cannot write the output: {}", std::strerror(errno)));
  std::_Exit(static_cast<int>(Exit::kEnvironment));
}

void WriteRaw(std::string_view text) {
  if (!text.empty() && std::fwrite(text.data(), text.size(), 1, stdout) != 1) EndOnOutputFailure();
}

void WriteToErrorStream(std::string_view text, bool live) {
  const std::scoped_lock lock(error_stream_mutex);
  std::string whole;
  if (live_lines_shown > 1) whole = fmt::format("\x1b[{}A", live_lines_shown - 1);
  if (live_lines_shown > 0) whole += "\r\x1b[J";
  WriteToStandardError(whole += text);
  live_lines_shown = live ? std::ranges::count(text, '\n') + 1 : 0;
}

winsize WindowOf(int descriptor) {
  winsize size{};
  const bool known =
      ioctl(descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 && size.ws_row > 0;
  return known ? size : winsize{.ws_row = 24, .ws_col = 80};
}

void SayWithLabel(Style style, std::string_view label, std::string_view message) {
  WriteToErrorStream(
      fmt::format("{} {}\n", Painted(STDERR_FILENO, style, label), Printable(message)), false);
}

}  // namespace

bool OutputIsTerminal() {
  static const bool terminal = isatty(STDOUT_FILENO) != 0;
  return terminal;
}

void Write(std::string_view text) {
  if (OutputIsTerminal()) {
    WriteRaw(Printable(text));
  } else {
    WriteRaw(text);
  }
}

void WriteStyled(Style style, std::string_view text) {
  WriteRaw(OutputIsTerminal() ? Painted(STDOUT_FILENO, style, Printable(text)) : text);
}

void FlushOutput() {
  if (std::fflush(stdout) != 0) EndOnOutputFailure();
}

void Say(std::string_view message) { WriteToErrorStream(Printable(message) + "\n", false); }
void Warn(std::string_view message) { SayWithLabel(Style::kBold, "warning:", message); }
void Complain(std::string_view message) { SayWithLabel(Style::kBad, "error:", message); }

bool CanShowLiveLine() { return IsCapableTerminal(STDERR_FILENO); }

void ShowLiveLine(std::string_view text) { WriteToErrorStream(Printable(text), !text.empty()); }

int TerminalWidth() { return WindowOf(STDERR_FILENO).ws_col; }
int TerminalHeight() { return WindowOf(STDERR_FILENO).ws_row; }
int OutputWidth() { return WindowOf(STDOUT_FILENO).ws_col; }

}  // namespace twobody
