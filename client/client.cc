#include "client/client.h"

#include <grpc/support/log.h>
#include <grpcpp/create_channel.h>
#include <grpcpp/security/credentials.h>

#include <atomic>
#include <chrono>
#include <cstdlib>
#include <mutex>

#include "client/join_file.h"
#include "proto/service.grpc.pb.h"
#include "proto/terms.h"

namespace twobody {

namespace {

std::atomic<void (*)(std::string_view)> waiting_notice = nullptr;

std::chrono::system_clock::time_point SecondsFromNow(double seconds) {
  return std::chrono::system_clock::now() +
         std::chrono::ceil<std::chrono::milliseconds>(std::chrono::duration<double>(seconds));
}

}  // namespace

struct Client::Connection {
  static constexpr double kSecondsOfSilence = 1;

  explicit Connection(std::shared_ptr<grpc::Channel> made, JoinFile join = {},
                      std::string path = {})
      : channel(std::move(made)),
        stub(v1::Coordinator::NewStub(channel)),
        token(std::move(join.token)),
        address(std::move(join.address)),
        join_file(std::move(path)) {}

  std::shared_ptr<grpc::Channel> channel;
  std::unique_ptr<v1::Coordinator::Stub> stub;
  std::string token;
  std::string address;
  std::string join_file;  // Empty within a process.
  mutable std::atomic<bool> has_given_notice = false;

  void GiveNotice() const {
    const auto say = waiting_notice.load();
    if (say == nullptr || join_file.empty() || has_given_notice.exchange(true)) return;
    say(fmt::format(
        "Waiting for the coordinator at {}, named in {}. It may be stopped, overloaded or cut off.",
        address, join_file));
  }

  void AwaitConnecting() const {
    const auto end = SecondsFromNow(kSecondsOfSilence);
    for (auto state = channel->GetState(true);
         state == GRPC_CHANNEL_IDLE || state == GRPC_CHANNEL_CONNECTING;
         state = channel->GetState(true)) {
      if (!channel->WaitForStateChange(state, end)) return GiveNotice();
    }
  }

  std::unique_ptr<grpc::ClientContext> NewContext() const {
    auto context = std::make_unique<grpc::ClientContext>();
    context->AddMetadata("authorization", "Bearer " + token);
    return context;
  }

  std::unique_ptr<grpc::ClientContext> NewCall() const {
    if (!join_file.empty()) AwaitConnecting();
    return NewContext();
  }

  // Unlike the other calls it is always quick, so silence is worth a notice at any time.
  absl::StatusOr<v1::StatusReply> AskStatus(const v1::StatusRequest& request,
                                            grpc::ClientContext& context) const {
    grpc::CompletionQueue queue;
    v1::StatusReply reply;
    grpc::Status status;
    const auto call = stub->AsyncStatus(&context, request, &queue);
    call->Finish(&reply, &status, &reply);
    void* tag = nullptr;
    bool ok = false;
    if (queue.AsyncNext(&tag, &ok, SecondsFromNow(request.wait_seconds() + kSecondsOfSilence)) ==
        grpc::CompletionQueue::TIMEOUT) {
      GiveNotice();
      queue.Next(&tag, &ok);
    }
    TWOBODY_RETURN_IF_ERROR(Explain(status));
    return reply;
  }

  absl::Status Explain(const grpc::Status& status) const {
    const auto says = [&](const char* text) {
      return status.error_message().find(text) != std::string::npos;
    };
    const auto refusal = [&](std::string_view cause) {
      return absl::UnauthenticatedError(
          fmt::format("the coordinator at {} {} in {}. Copy join.json from its store again.",
                      address, cause, join_file));
    };
    switch (status.error_code()) {
      case grpc::UNAUTHENTICATED:
        return refusal("refused the token");
      case grpc::UNAVAILABLE:
      case grpc::DEADLINE_EXCEEDED:
      case grpc::CANCELLED:
        if (says("Ssl handshake failed") || says("peer certificate")) {
          return refusal("does not match the certificate");
        }
        return EnvironmentFailure("cannot reach the coordinator at {}, named in {} ({}).", address,
                                  join_file, status.error_message());
      default:
        return {static_cast<absl::StatusCode>(status.error_code()), status.error_message()};
    }
  }

  template <typename Reply, typename Request, typename Method>
  absl::StatusOr<Reply> Call(Method method, const Request& request) const {
    Reply reply;
    TWOBODY_RETURN_IF_ERROR(Explain((*stub.*method)(NewCall().get(), request, &reply)));
    return reply;
  }

  template <typename Reply, typename Request, typename Method, typename Visitor>
  absl::Status Stream(Method method, const Request& request, Visitor visit) const {
    const auto context = NewCall();
    const auto reader = (*stub.*method)(context.get(), request);
    absl::Status visited;
    for (Reply reply; reader->Read(&reply);) {
      if (visited.ok()) visited = visit(reply);
      if (!visited.ok()) context->TryCancel();
    }
    visited.Update(Explain(reader->Finish()));
    return visited;
  }
};

namespace {

class GrpcWorkStream : public WorkStream {
 public:
  explicit GrpcWorkStream(std::shared_ptr<const Client::Connection> connection)
      : connection_(std::move(connection)), context_(connection_->NewCall()) {}

  ~GrpcWorkStream() override {
    context_->TryCancel();
    if (stream_ != nullptr) stream_->Finish();
  }

  absl::StatusOr<v1::Order> Exchange(const v1::Report& report) override {
    // Opened here and not before, because opening blocks and must be open to Cancel.
    if (stream_ == nullptr) stream_ = connection_->stub->Work(context_.get());
    if (v1::Order order; stream_->Write(report) && stream_->Read(&order)) return order;
    absl::Status status = connection_->Explain(std::exchange(stream_, nullptr)->Finish());
    status.Update(EnvironmentFailure("the coordinator at {} has stopped.", connection_->address));
    return status;
  }

  void Cancel() override { context_->TryCancel(); }

 private:
  std::shared_ptr<const Client::Connection> connection_;
  std::unique_ptr<grpc::ClientContext> context_;
  std::unique_ptr<grpc::ClientReaderWriter<v1::Report, v1::Order>> stream_;
};

auto EachEntry(Client::EntryVisitor visit) {
  return [visit](const v1::Entries& page) {
    for (const v1::Entry& entry : page.entries()) TWOBODY_RETURN_IF_ERROR(visit(entry));
    return absl::OkStatus();
  };
}

template <typename Request>
Request ReadingTies(Request request) {
  request.set_reads_ties(true);
  return request;
}

v1::CampaignName NameMessage(const std::string& name) {
  v1::CampaignName message;
  message.set_name(name);
  return message;
}

using Stub = v1::Coordinator::Stub;

}  // namespace

void SetWaitingNotice(void (*say)(std::string_view)) { waiting_notice = say; }

void SilenceGrpcLog() {
  static std::once_flag once;
  std::call_once(once, [] {
    if (std::getenv("GRPC_VERBOSITY") != nullptr) return;
    gpr_set_log_function([](gpr_log_func_args* /*line*/) {});
    google::protobuf::SetLogHandler(nullptr);
  });
}

absl::StatusOr<Client> Client::Join(const std::filesystem::path& join_file) {
  SilenceGrpcLog();
  TWOBODY_ASSIGN_OR_RETURN(const JoinFile join, ReadJoinFile(join_file));
  grpc::ChannelArguments arguments;
  arguments.SetSslTargetNameOverride(std::string(kCertificateName));
  arguments.SetMaxReceiveMessageSize(-1);
  arguments.SetInt(GRPC_ARG_ENABLE_HTTP_PROXY, 0);
  // A shared connection would carry over its back-off from earlier failures.
  arguments.SetInt(GRPC_ARG_USE_LOCAL_SUBCHANNEL_POOL, 1);
  arguments.SetInt(GRPC_ARG_KEEPALIVE_TIME_MS, kPingMilliseconds);
  arguments.SetInt(GRPC_ARG_KEEPALIVE_TIMEOUT_MS, kPingPatienceMilliseconds);
  arguments.SetInt(GRPC_ARG_HTTP2_MAX_PINGS_WITHOUT_DATA, 0);
  const auto channel = grpc::CreateCustomChannel(
      join.address, grpc::SslCredentials({.pem_root_certs = join.certificate}), arguments);
  return Client(std::make_shared<Connection>(channel, join, join_file));
}

Client::Client(std::shared_ptr<grpc::Channel> channel)
    : connection_(std::make_shared<Connection>(std::move(channel))) {}

absl::StatusOr<v1::SubmitReply> Client::Submit(std::span<const v1::SubmitRequest> parts) const {
  return SubmitInParts([&](PartSink send) {
    for (const v1::SubmitRequest& part : parts) TWOBODY_RETURN_IF_ERROR(send(part));
    return absl::OkStatus();
  });
}

absl::StatusOr<v1::SubmitReply> Client::SubmitInParts(
    absl::FunctionRef<absl::Status(PartSink)> produce) const {
  const auto context = connection_->NewCall();
  v1::SubmitReply reply;
  const auto writer = connection_->stub->Submit(context.get(), &reply);
  bool open = true;
  const absl::Status produced = produce([&](const v1::SubmitRequest& part) {
    open = writer->Write(part);
    return open ? absl::OkStatus() : absl::CancelledError("the coordinator takes no more");
  });
  // The coordinator refuses a request that lacks some of its parts.
  if (open) writer->WritesDone();
  const absl::Status finished = connection_->Explain(writer->Finish());
  TWOBODY_RETURN_IF_ERROR(open ? produced : finished);
  TWOBODY_RETURN_IF_ERROR(finished);
  return reply;
}

absl::StatusOr<v1::StatusReply> Client::Status(const v1::StatusRequest& request) const {
  return connection_->AskStatus(ReadingTies(request), *connection_->NewContext());
}

absl::Status Client::Probe(std::chrono::milliseconds patience) const {
  const auto context = connection_->NewContext();
  context->set_deadline(std::chrono::system_clock::now() + patience);
  // No campaign has this name, so the answer is short.
  v1::StatusRequest request;
  request.set_name("");
  const absl::Status answer = connection_->AskStatus(request, *context).status();
  return absl::IsInvalidArgument(answer) ? absl::OkStatus() : answer;
}

absl::Status Client::Pause(const std::string& name) const {
  return connection_->Call<v1::Empty>(&Stub::Pause, NameMessage(name)).status();
}

absl::Status Client::Remove(const std::string& name) const {
  return connection_->Call<v1::Empty>(&Stub::Remove, NameMessage(name)).status();
}

absl::Status Client::Query(const v1::QueryRequest& request, EntryVisitor visit) const {
  return connection_->Stream<v1::Entries>(&Stub::Query, ReadingTies(request), EachEntry(visit));
}

absl::StatusOr<uint64_t> Client::Count(const v1::QueryRequest& request) const {
  TWOBODY_ASSIGN_OR_RETURN(const auto reply,
                           connection_->Call<v1::CountReply>(&Stub::Count, ReadingTies(request)));
  return reply.count();
}

absl::Status Client::Show(const std::string& id, EntryVisitor visit) const {
  v1::ShowRequest request;
  request.set_id(id);
  return connection_->Stream<v1::Entries>(&Stub::Show, ReadingTies(request), EachEntry(visit));
}

absl::StatusOr<v1::VerifyReply> Client::Verify() const {
  return connection_->Call<v1::VerifyReply>(&Stub::Verify, v1::Empty());
}

absl::Status Client::Backup(absl::FunctionRef<absl::Status(const v1::Rows&)> visit) const {
  return connection_->Stream<v1::Rows>(&Stub::Backup, v1::Empty(), visit);
}

std::unique_ptr<WorkStream> Client::Work() const {
  return std::make_unique<GrpcWorkStream>(connection_);
}

}  // namespace twobody
