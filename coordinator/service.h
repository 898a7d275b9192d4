// The calls of service.proto, passed on to a Coordinator. It includes gRPC, so it is for server.cc
// alone, and is defined here to spare the build a second such file.
#pragma once

#include "coordinator/coordinator.h"
#include "coordinator/work_session.h"
#include "proto/service.grpc.pb.h"
#include "storage/backup.h"
#include "storage/query.h"
#include "storage/verify.h"

namespace twobody {

class CoordinatorService final : public v1::Coordinator::Service {
 public:
  explicit CoordinatorService(Coordinator& coordinator) : coordinator_(coordinator) {}

 private:
  using Context = grpc::ServerContext;

  grpc::Status Submit(Context* /*context*/, grpc::ServerReader<v1::SubmitRequest>* reader,
                      v1::SubmitReply* reply) override {
    return Reply(coordinator_.Submit([&](auto& part) { return reader->Read(&part); }), reply);
  }

  grpc::Status Status(Context* /*context*/, const v1::StatusRequest* request,
                      v1::StatusReply* reply) override {
    return Reply(coordinator_.Status(*request), reply);
  }

  grpc::Status Pause(Context* /*context*/, const v1::CampaignName* request,
                     v1::Empty* /*reply*/) override {
    return Reply(coordinator_.Pause(request->name()));
  }

  grpc::Status Remove(Context* /*context*/, const v1::CampaignName* request,
                      v1::Empty* /*reply*/) override {
    return Reply(coordinator_.Remove(request->name()));
  }

  grpc::Status Query(Context* /*context*/, const v1::QueryRequest* request,
                     grpc::ServerWriter<v1::Entries>* writer) override {
    return InPages(*writer, [&](EntrySink sink) {
      return QueryEntries(coordinator_.database(), *request, sink);
    });
  }

  grpc::Status Count(Context* /*context*/, const v1::QueryRequest* request,
                     v1::CountReply* reply) override {
    const auto count = CountEntries(coordinator_.database(), *request);
    reply->set_count(count.value_or(0));
    return Reply(count.status());
  }

  grpc::Status Show(Context* /*context*/, const v1::ShowRequest* request,
                    grpc::ServerWriter<v1::Entries>* writer) override {
    return InPages(*writer, [&](EntrySink sink) {
      return ShowEntries(coordinator_.database(), *request, sink);
    });
  }

  grpc::Status Verify(Context* /*context*/, const v1::Empty* /*request*/,
                      v1::VerifyReply* reply) override {
    *reply = VerifyStore(coordinator_.database());
    return grpc::Status::OK;
  }

  grpc::Status Backup(Context* /*context*/, const v1::Empty* /*request*/,
                      grpc::ServerWriter<v1::Rows>* writer) override {
    return Reply(ReadRows(coordinator_.database(), [&](const v1::Rows& page) {
      return writer->Write(page) ? absl::OkStatus() : CallerGone();
    }));
  }

  grpc::Status Work(Context* /*context*/,
                    grpc::ServerReaderWriter<v1::Order, v1::Report>* stream) override {
    WorkSession session(coordinator_);
    absl::Status status;
    for (v1::Report report; status.ok() && stream->Read(&report);) {
      status = session.Handle(report, [&](const v1::Order& order) { stream->Write(order); });
    }
    return Reply(status);
  }

  static absl::Status CallerGone() { return absl::CancelledError("the caller has gone"); }

  static grpc::Status Reply(const absl::Status& status) {
    // It travels in a header, and gRPC drops a call whose headers pass 8 KiB.
    constexpr size_t kLongestMessage = 2000;
    return {static_cast<grpc::StatusCode>(status.code()),
            MessageOf(status).substr(0, kLongestMessage)};
  }

  template <typename Message>
  static grpc::Status Reply(absl::StatusOr<Message> made, Message* reply) {
    if (made.ok()) *reply = std::move(*made);
    return Reply(made.status());
  }

  static grpc::Status InPages(grpc::ServerWriter<v1::Entries>& writer,
                              absl::FunctionRef<absl::Status(EntrySink)> produce) {
    constexpr size_t kPageBytes = 256 << 10;
    v1::Entries page;
    size_t bytes = 0;
    const auto send = [&] {
      const bool sent = page.entries().empty() || writer.Write(page);
      page.Clear();
      bytes = 0;
      return sent ? absl::OkStatus() : CallerGone();
    };
    absl::Status status = produce([&](v1::Entry&& entry) {
      bytes += entry.ByteSizeLong();
      *page.add_entries() = std::move(entry);
      return bytes < kPageBytes ? absl::OkStatus() : send();
    });
    status.Update(send());
    return Reply(status);
  }

  Coordinator& coordinator_;
};

}  // namespace twobody
