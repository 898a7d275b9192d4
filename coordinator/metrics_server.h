#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "coordinator/endpoint.h"

struct MHD_Daemon;

namespace twobody {

// Serves one page, /metrics, over plain HTTP, on a thread of its own.
class MetricsServer {
 public:
  using Page = std::function<absl::StatusOr<std::string>()>;

  static absl::StatusOr<std::unique_ptr<MetricsServer>> Start(Endpoint endpoint, Page page);
  MetricsServer(const MetricsServer&) = delete;
  ~MetricsServer();

  const std::string& url() const { return url_; }

 private:
  explicit MetricsServer(Page page) : page_(std::move(page)) {}

  Page page_;
  std::string url_;
  std::vector<MHD_Daemon*> daemons_;
};

}  // namespace twobody
