#include "coordinator/metrics_server.h"

#include <microhttpd.h>

#include "coordinator/sockets.h"

namespace twobody {
namespace {

MHD_Result Respond(MHD_Connection* connection, unsigned code, std::string body) {
  MHD_Response* const response =
      MHD_create_response_from_buffer(body.size(), body.data(), MHD_RESPMEM_MUST_COPY);
  if (response == nullptr) return MHD_NO;
  MHD_add_response_header(response, MHD_HTTP_HEADER_CONTENT_TYPE,
                          "text/plain; version=0.0.4; charset=utf-8");
  const MHD_Result queued = MHD_queue_response(connection, code, response);
  MHD_destroy_response(response);
  return queued;
}

MHD_Result AnswerRequest(void* page, MHD_Connection* connection, const char* path,
                         const char* method, const char* /*version*/, const char* /*upload*/,
                         size_t* /*upload_size*/, void** /*state*/) {
  const std::string_view verb = method;
  if (std::string_view(path) != "/metrics" || (verb != "GET" && verb != "HEAD")) {
    return Respond(connection, MHD_HTTP_NOT_FOUND, "There is only GET /metrics.\n");
  }
  absl::StatusOr<std::string> text = (*static_cast<MetricsServer::Page*>(page))();
  if (text.ok()) return Respond(connection, MHD_HTTP_OK, *std::move(text));
  return Respond(connection, MHD_HTTP_SERVICE_UNAVAILABLE, MessageOf(text.status()) + "\n");
}

}  // namespace

absl::StatusOr<std::unique_ptr<MetricsServer>> MetricsServer::Start(Endpoint endpoint, Page page) {
  // Anyone may connect, and must not be able to use up the coordinator's open files.
  constexpr unsigned kMostConnections = 8;
  constexpr unsigned kIdleSeconds = 10;
  TWOBODY_ASSIGN_OR_RETURN(std::vector<ListeningSocket> sockets, ListenOn(endpoint));
  std::unique_ptr<MetricsServer> server(new MetricsServer(std::move(page)));
  endpoint.port = sockets[0].port();
  server->url_ = fmt::format("http://{}/metrics", endpoint.ToString());
  for (ListeningSocket& socket : sockets) {
    MHD_Daemon* const daemon = MHD_start_daemon(
        MHD_USE_POLL_INTERNAL_THREAD | MHD_USE_ITC, 0, nullptr, nullptr, AnswerRequest,
        &server->page_, MHD_OPTION_LISTEN_SOCKET, socket.Release(), MHD_OPTION_CONNECTION_LIMIT,
        kMostConnections, MHD_OPTION_CONNECTION_TIMEOUT, kIdleSeconds, MHD_OPTION_END);
    if (daemon == nullptr) return EnvironmentFailure("cannot serve {}.", server->url_);
    server->daemons_.push_back(daemon);
  }
  return server;
}

MetricsServer::~MetricsServer() {
  for (MHD_Daemon* daemon : daemons_) MHD_stop_daemon(daemon);
}

}  // namespace twobody
