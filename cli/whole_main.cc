// The whole program, with every command. main.cc hands over to it.
#include <sys/prctl.h>

#include <csignal>
#include <string>
#include <vector>

#include "cli/frame/console.h"
#include "cli/frame/dispatch.h"
#include "client/client.h"

int main(int argc, char** argv) {
  // Workers are started as /proc/self/exe, and `top` would call them "exe".
  prctl(PR_SET_NAME, "twobody");
  // A limit on file size is then an error like a full disk, and not the end of the process.
  std::signal(SIGXFSZ, SIG_IGN);
  twobody::SetWaitingNotice(twobody::Say);
  return twobody::Dispatch(std::vector<std::string>(argv + 1, argv + argc));
}
