#include "cli/hosting/host_flags.h"

#include <algorithm>

namespace twobody {

void HostFlags::Declare(Flags& flags, const std::string& listen_help) {
  flags.Option("--listen", "HOST:PORT", listen, listen_help);
  flags.Option(
      "--advertise", "HOST", advertise,
      "The host to write in join.json (default: the one listened on, or this machine's name)");
  flags.Option(
      "--lease", "SECONDS", lease_seconds,
      "How long a worker may show no progress before its shard goes to another (default: 60)");
  flags.Option(
      "--audit", "SHARE", audit_share,
      "The share of shards to rerun elsewhere, besides each worker's first (default: 0.02)");
  flags.Option("--metrics", "[HOST:]PORT", metrics,
               "Serve Prometheus's metrics over plain HTTP, on 127.0.0.1 unless HOST is given");
}

absl::StatusOr<CoordinatorOptions> HostFlags::ForCoordinator() const {
  CoordinatorOptions options;
  options.lease_seconds = lease_seconds.value_or(options.lease_seconds);
  options.audit_share = audit_share.value_or(options.audit_share);
  if (options.lease_seconds < 0.1 || options.lease_seconds > 1e6) {
    return BadInput("--lease takes 0.1 to 1,000,000 seconds.");
  }
  // Long enough for workers that wait for a restarted coordinator to come back.
  if (listen)
    options.stall_seconds = std::clamp(options.lease_seconds, options.stall_seconds, 10.0);
  if (options.audit_share > 1) return BadInput("--audit is a share, from 0 to 1.");
  return options;
}

absl::StatusOr<ServerOptions> HostFlags::ForServer() const {
  ServerOptions options = {.local = true};
  if (listen) {
    TWOBODY_ASSIGN_OR_RETURN(options.listen, Endpoint::Parse(*listen));
  }
  if (metrics) {
    const bool has_host = metrics->find(':') != std::string::npos && !metrics->starts_with(':');
    const auto endpoint = Endpoint::Parse(
        has_host ? *metrics : "127.0.0.1:" + metrics->substr(metrics->starts_with(':') ? 1 : 0));
    if (!endpoint.ok()) {
      return BadInput("--metrics takes a port, such as 9730, or HOST:PORT, and not '{}'.",
                      *metrics);
    }
    options.metrics = *endpoint;
  }
  if (advertise) {
    const auto host = Endpoint::Parse(Endpoint{*advertise}.ToString());
    if (!listen || !host.ok() || std::ranges::count(*advertise, ':') == 1) {
      return BadInput("--advertise takes a host without a port, and goes with --listen.");
    }
    options.advertise = *advertise;
  }
  return options;
}

}  // namespace twobody
