#include "coordinator/server.h"

#include <grpcpp/ext/proto_server_reflection_plugin.h>
#include <grpcpp/health_check_service_interface.h>
#include <grpcpp/security/auth_metadata_processor.h>
#include <grpcpp/security/server_credentials.h>
#include <grpcpp/server.h>
#include <grpcpp/server_builder.h>

#include "client/join_file.h"
#include "coordinator/credentials.h"
#include "coordinator/listener.h"
#include "coordinator/metrics.h"
#include "coordinator/metrics_server.h"
#include "coordinator/service.h"
#include "matching/base/system.h"
#include "proto/terms.h"

namespace twobody {
namespace {

// Runs on each call's headers, before any of its messages is read.
class TokenCheck : public grpc::AuthMetadataProcessor {
 public:
  explicit TokenCheck(const std::string& token) : expected_("Bearer " + token) {}

  bool IsBlocking() const override { return false; }

  grpc::Status Process(const InputMetadata& metadata, grpc::AuthContext* /*context*/,
                       OutputMetadata* /*consumed*/, OutputMetadata* /*response*/) override {
    const auto given = metadata.find("authorization");
    if (given != metadata.end() &&
        IsSameSecret({given->second.data(), given->second.size()}, expected_)) {
      return grpc::Status::OK;
    }
    return {grpc::UNAUTHENTICATED, "send `authorization: Bearer <token>`, from join.json"};
  }

 private:
  const std::string expected_;
};

std::shared_ptr<grpc::ServerCredentials> TlsWithToken(const Credentials& credentials) {
  grpc::SslServerCredentialsOptions tls;
  for (const std::string& certificate : credentials.served) {
    tls.pem_key_cert_pairs.push_back({credentials.private_key, certificate});
  }
  auto made = grpc::SslServerCredentials(tls);
  made->SetAuthMetadataProcessor(std::make_shared<TokenCheck>(credentials.token));
  return made;
}

std::string AdvertisedHost(const ServerOptions& options) {
  if (!options.listen) return "localhost";
  if (!options.advertise.empty()) return options.advertise;
  const std::string& host = options.listen->host;
  return host == "0.0.0.0" || host == "::" ? HostName() : host;
}

void Configure(grpc::ServerBuilder& builder) {
  builder.SetMaxReceiveMessageSize(kMaxMessageBytes);
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_TIME_MS, kPingMilliseconds);
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_TIMEOUT_MS, kPingPatienceMilliseconds);
  builder.AddChannelArgument(GRPC_ARG_HTTP2_MAX_PINGS_WITHOUT_DATA, 0);
  builder.AddChannelArgument(GRPC_ARG_HTTP2_MAX_PING_STRIKES, 0);
}

class GrpcServer : public Server {
 public:
  explicit GrpcServer(Coordinator& coordinator)
      : coordinator_(coordinator), service_(coordinator) {}

  ~GrpcServer() override {
    listener_.reset();
    if (server_ != nullptr) server_->Shutdown(std::chrono::system_clock::now() + kLastWords);
  }

  absl::Status Start(const std::filesystem::path& folder, const ServerOptions& options) {
    SilenceGrpcLog();
    grpc::EnableDefaultHealthCheckService(true);
    grpc::reflection::InitProtoReflectionServerBuilderPlugin();
    grpc::ServerBuilder builder;
    Configure(builder);
    builder.RegisterService(&service_);
    Credentials credentials;
    if (options.local || options.listen) {
      TWOBODY_ASSIGN_OR_RETURN(credentials, LoadCredentials(folder, AdvertisedHost(options)));
      acceptor_ = builder.experimental().AddExternalConnectionAcceptor(
          grpc::ServerBuilder::experimental_type::ExternalConnectionType::FROM_FD,
          TlsWithToken(credentials));
    }
    server_ = builder.BuildAndStart();
    if (server_ == nullptr) return EnvironmentFailure("cannot start the coordinator's server.");
    server_->GetHealthCheckService()->SetServingStatus(v1::Coordinator::service_full_name(), true);
    if (options.metrics) {
      TWOBODY_ASSIGN_OR_RETURN(metrics_, MetricsServer::Start(*options.metrics, [this] {
                                 return MetricsOf(coordinator_);
                               }));
    }
    return acceptor_ == nullptr ? absl::OkStatus() : Listen(folder, options, credentials);
  }

  Client client() override {
    grpc::ChannelArguments arguments;
    arguments.SetMaxReceiveMessageSize(-1);
    return Client(server_->InProcessChannel(arguments));
  }

  const std::string& address() const override { return address_; }
  std::string metrics_url() const override { return metrics_ == nullptr ? "" : metrics_->url(); }

 private:
  // Time for replies that are on their way.
  static constexpr std::chrono::milliseconds kLastWords{200};

  absl::Status Listen(const std::filesystem::path& folder, const ServerOptions& options,
                      const Credentials& credentials) {
    // An abstract socket leaves no file behind, and has no path to be too long.
    const std::string local = "twobody-" + RandomHex(16);
    std::vector<ListeningSocket> sockets;
    if (options.listen) {
      TWOBODY_ASSIGN_OR_RETURN(sockets, ListenOn(*options.listen));
      address_ = Endpoint{AdvertisedHost(options), sockets[0].port()}.ToString();
    }
    TWOBODY_ASSIGN_OR_RETURN(ListeningSocket abstract, ListenOnAbstractName(local));
    sockets.push_back(std::move(abstract));
    const auto adopt = [this](int listening, int connection) {
      grpc::experimental::ExternalConnectionAcceptor::NewConnectionParameters parameters = {
          listening, connection};
      acceptor_->HandleNewConnection(&parameters);
    };
    // After an idle second gRPC's threads sleep for a tenth, which a worker would spend waiting.
    const auto keep_awake = [self = client()] { self.Probe(kLastWords).IgnoreError(); };
    listener_.emplace(std::move(sockets), coordinator_.problems(), adopt, keep_awake);
    TWOBODY_RETURN_IF_ERROR(
        WriteJoinFile(folder / kLocalJoinFileName,
                      {"unix-abstract:" + local, credentials.trusted, credentials.token}));
    if (!options.listen) return absl::OkStatus();
    return WriteJoinFile(folder / kJoinFileName,
                         {address_, credentials.trusted, credentials.token});
  }

  Coordinator& coordinator_;
  CoordinatorService service_;
  std::unique_ptr<grpc::Server> server_;
  std::unique_ptr<grpc::experimental::ExternalConnectionAcceptor> acceptor_;
  std::optional<Listener> listener_;
  std::unique_ptr<MetricsServer> metrics_;
  std::string address_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<Server>> Server::Start(Coordinator& coordinator,
                                                      const ServerOptions& options) {
  auto server = std::make_unique<GrpcServer>(coordinator);
  TWOBODY_RETURN_IF_ERROR(server->Start(coordinator.database().folder().path(), options));
  return server;
}

}  // namespace twobody
