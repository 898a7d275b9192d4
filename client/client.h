// The service of service.proto, for callers that should not have to include gRPC.
#pragma once

#include <absl/functional/function_ref.h>

#include <chrono>
#include <filesystem>
#include <memory>
#include <span>

#include "matching/base/status.h"
#include "proto/service.pb.h"

namespace grpc {
class Channel;
}

namespace twobody {

// One thread's conversation with the coordinator.
class WorkStream {
 public:
  virtual ~WorkStream() = default;
  // After a failure the stream is of no further use.
  virtual absl::StatusOr<v1::Order> Exchange(const v1::Report& report) = 0;
  // Makes Exchange fail. Thread-safe.
  virtual void Cancel() = 0;
};

// Fails with UNAVAILABLE when the coordinator is out of reach, and with UNAUTHENTICATED for a
// wrong token or certificate. Thread-safe.
class Client {
 public:
  // Connects at the first call.
  static absl::StatusOr<Client> Join(const std::filesystem::path& join_file);
  // For a coordinator in this process.
  explicit Client(std::shared_ptr<grpc::Channel> channel);

  // An error from a visitor ends the call, and is returned.
  using EntryVisitor = absl::FunctionRef<absl::Status(const v1::Entry&)>;

  absl::StatusOr<v1::SubmitReply> Submit(std::span<const v1::SubmitRequest> parts) const;
  // For a request too large to hold: `produce` passes each part to the sink that it is given.
  using PartSink = absl::FunctionRef<absl::Status(const v1::SubmitRequest&)>;
  absl::StatusOr<v1::SubmitReply> SubmitInParts(
      absl::FunctionRef<absl::Status(PartSink)> produce) const;
  absl::StatusOr<v1::StatusReply> Status(const v1::StatusRequest& request) const;
  // Whether the coordinator answers in that time.
  absl::Status Probe(std::chrono::milliseconds patience) const;
  absl::Status Pause(const std::string& name) const;
  absl::Status Remove(const std::string& name) const;
  absl::Status Query(const v1::QueryRequest& request, EntryVisitor visit) const;
  absl::StatusOr<uint64_t> Count(const v1::QueryRequest& request) const;
  absl::Status Show(const std::string& id, EntryVisitor visit) const;
  absl::StatusOr<v1::VerifyReply> Verify() const;
  absl::Status Backup(absl::FunctionRef<absl::Status(const v1::Rows&)> visit) const;
  std::unique_ptr<WorkStream> Work() const;

  struct Connection;

 private:
  explicit Client(std::shared_ptr<const Connection> connection)
      : connection_(std::move(connection)) {}

  std::shared_ptr<const Connection> connection_;
};

// Both ends find a dead connection by a ping that goes unanswered.
inline constexpr int kPingMilliseconds = 10'000;
inline constexpr int kPingPatienceMilliseconds = 20'000;

// Sets how the user is told, once for each client, that a coordinator has been silent for a second.
void SetWaitingNotice(void (*say)(std::string_view));

// gRPC's own log repeats our messages in its terms. GRPC_VERBOSITY brings it back.
void SilenceGrpcLog();

}  // namespace twobody
