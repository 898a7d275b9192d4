#pragma once

#include <string>

#include "tests/support/process.h"

namespace twobody {

// The page of a coordinator that was started with --metrics, from the address that it printed.
inline std::string ScrapedMetrics(const Process& coordinator) {
  const std::string said = coordinator.err();
  const size_t start = said.find("http://");
  return Process({"/usr/bin/python3", "-c", R"(
import sys, urllib.request as request
sys.stdout.buffer.write(request.build_opener(request.ProxyHandler({})).open(sys.argv[1]).read())
)",
                  said.substr(start, said.find('\n', start) - start)})
      .Wait()
      .out;
}

}  // namespace twobody
