#pragma once

#include <atomic>

namespace twobody {

// Undoes what a parent may have left: SIGCHLD ignored, which hides how children end, or our signals
// blocked.
void ResetInheritedSignals();

// From now on SIGINT and SIGTERM only set the value returned, to their number, so that the command
// can stop in good order. A second Ctrl-C ends the program at once.
const std::atomic<int>& CatchInterrupts();

// The signal that was caught, or 0.
int CaughtInterrupt();

}  // namespace twobody
