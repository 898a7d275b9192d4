// Results go to standard output, and everything else to standard error.
#pragma once

#include <fmt/core.h>

#include <string>
#include <string_view>
#include <utility>

#include "matching/base/status.h"

namespace twobody {

// Writes a result: byte for byte to a file or pipe, and made Printable for a terminal. Ends the
// program if the output is closed (quietly) or cannot be written.
void Write(std::string_view text);

template <typename... Args>
void Print(fmt::format_string<Args...> format, Args&&... args) {
  Write(fmt::format(format, std::forward<Args>(args)...));
}

enum class Style { kBold, kDim, kGood, kBad };

// As Write, in colour where a terminal shows it and NO_COLOR is not set.
void WriteStyled(Style style, std::string_view text);

void FlushOutput();
bool OutputIsTerminal();

// A line each on standard error. Thread-safe.
void Say(std::string_view message);
void Warn(std::string_view message);
void Complain(std::string_view message);

// Whether standard error can show a line that is rewritten in place.
bool CanShowLiveLine();
// Replaces that line, or several, which must fit the window; empty text removes them. Thread-safe.
void ShowLiveLine(std::string_view text);
// Of standard error's window.
int TerminalWidth();
int TerminalHeight();
// Of standard output's.
int OutputWidth();

}  // namespace twobody
