#include "coordinator/server.h"

#include <grpcpp/ext/proto_server_reflection_plugin.h>
#include <grpcpp/health_check_service_interface.h>
#include <grpcpp/security/auth_metadata_processor.h>
#include <grpcpp/security/server_credentials.h>
#include <grpcpp/server.h>
#include <grpcpp/server_builder.h>

#include "client/join_file.h"
#include "coordinator/credentials.h"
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
  tls.pem_key_cert_pairs.push_back({credentials.private_key, credentials.certificate});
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
  // Otherwise a second server shares the port in silence.
  builder.AddChannelArgument(GRPC_ARG_ALLOW_REUSEPORT, 0);
  builder.SetMaxReceiveMessageSize(kMaxMessageBytes);
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_TIME_MS, kPingMilliseconds);
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_TIMEOUT_MS, kPingPatienceMilliseconds);
  builder.AddChannelArgument(GRPC_ARG_HTTP2_MAX_PINGS_WITHOUT_DATA, 0);
  builder.AddChannelArgument(GRPC_ARG_HTTP2_MAX_PING_STRIKES, 0);
}

class GrpcServer : public Server {
 public:
  explicit GrpcServer(Coordinator& coordinator) : service_(coordinator) {}

  ~GrpcServer() override {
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
    // An abstract socket leaves no file behind, and has no path to be too long.
    const std::string local = "unix-abstract:twobody-" + RandomHex(16);
    int port = 0;
    if (options.local || options.listen) {
      TWOBODY_ASSIGN_OR_RETURN(credentials, LoadCredentials(folder, AdvertisedHost(options)));
      if (options.listen) {
        builder.AddListeningPort(options.listen->ToString(), TlsWithToken(credentials), &port);
      }
      builder.AddListeningPort(local, TlsWithToken(credentials));
    }
    server_ = builder.BuildAndStart();
    if (server_ == nullptr) {
      return EnvironmentFailure(
          "cannot listen on {}: another coordinator or program has the port, or the host is not "
          "this machine. Port 0 picks a free one.",
          options.listen ? options.listen->ToString() : "a local socket");
    }
    server_->GetHealthCheckService()->SetServingStatus(v1::Coordinator::service_full_name(), true);
    if (credentials.token.empty()) return absl::OkStatus();
    TWOBODY_RETURN_IF_ERROR(WriteJoinFile(folder / kLocalJoinFileName,
                                          {local, credentials.certificate, credentials.token}));
    if (!options.listen) return absl::OkStatus();
    address_ = Endpoint{AdvertisedHost(options), static_cast<uint16_t>(port)}.ToString();
    return WriteJoinFile(folder / kJoinFileName,
                         {address_, credentials.certificate, credentials.token});
  }

  Client client() override {
    grpc::ChannelArguments arguments;
    arguments.SetMaxReceiveMessageSize(-1);
    return Client(server_->InProcessChannel(arguments));
  }

  const std::string& address() const override { return address_; }

 private:
  // Time for replies that are on their way.
  static constexpr std::chrono::milliseconds kLastWords{200};

  CoordinatorService service_;
  std::unique_ptr<grpc::Server> server_;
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
