// The calls of service.proto, passed on to a Coordinator. It includes gRPC, so it is for server.cc
// alone, and is defined here to spare the build a second such file.
#pragma once

#include <algorithm>

#include "coordinator/coordinator.h"
#include "coordinator/reactors.h"
#include "matching/base/system.h"
#include "proto/service.grpc.pb.h"
#include "storage/backup.h"
#include "storage/query.h"
#include "storage/verify.h"

namespace twobody {

class CoordinatorService final : public v1::Coordinator::CallbackService {
 public:
  explicit CoordinatorService(Coordinator& coordinator) : coordinator_(coordinator) {}

 private:
  using Context = grpc::CallbackServerContext;
  using Unary = grpc::ServerUnaryReactor;

  static constexpr size_t kMostLongCalls = 16;

  grpc::ServerReadReactor<v1::SubmitRequest>* Submit(Context* /*context*/,
                                                     v1::SubmitReply* reply) override {
    auto* const call = new ReadingCall<v1::SubmitRequest>;
    call->Start(long_calls_, [this, call, reply] {
      const auto next = [&](v1::SubmitRequest& part) { return call->Read(part); };
      return Fill(coordinator_.Submit(next, call->cancellation()), reply);
    });
    return call;
  }

  Unary* Status(Context* context, const v1::StatusRequest* request,
                v1::StatusReply* reply) override {
    const std::chrono::duration<double> patience(
        request->wait_seconds() > 0 ? std::min(request->wait_seconds(), 10.0) : 0);
    const auto end =
        TaskPool::Clock::now() + std::chrono::ceil<std::chrono::milliseconds>(patience);
    Unary* const call = context->DefaultReactor();
    quick_.Post([=, this] { AnswerWhenAtRest({context, call, request, reply, end}); });
    return call;
  }

  Unary* Pause(Context* /*context*/, const v1::CampaignName* request,
               v1::Empty* /*reply*/) override {
    return Answer(
        [this, request](auto& /*cancel*/) { return coordinator_.Pause(request->name()); });
  }

  Unary* Remove(Context* /*context*/, const v1::CampaignName* request,
                v1::Empty* /*reply*/) override {
    return Answer([this, request](Cancellation& cancellation) {
      return coordinator_.Remove(request->name(), cancellation);
    });
  }

  grpc::ServerWriteReactor<v1::Entries>* Query(Context* /*context*/,
                                               const v1::QueryRequest* request) override {
    return InPages([this, request](EntrySink sink) {
      return QueryEntries(coordinator_.database(), *request, sink);
    });
  }

  Unary* Count(Context* /*context*/, const v1::QueryRequest* request,
               v1::CountReply* reply) override {
    return Answer([this, request, reply](Cancellation& cancellation) {
      const Cancellation::Scope scope(cancellation);
      const auto count = CountEntries(coordinator_.database(), *request);
      reply->set_count(count.value_or(0));
      return count.status();
    });
  }

  grpc::ServerWriteReactor<v1::Entries>* Show(Context* /*context*/,
                                              const v1::ShowRequest* request) override {
    return InPages([this, request](EntrySink sink) {
      return ShowEntries(coordinator_.database(), *request, sink);
    });
  }

  Unary* Verify(Context* /*context*/, const v1::Empty* /*request*/,
                v1::VerifyReply* reply) override {
    return Answer([this, reply](Cancellation& cancellation) {
      const Cancellation::Scope scope(cancellation);
      *reply = VerifyStore(coordinator_.database());
      return cancellation.status();
    });
  }

  grpc::ServerWriteReactor<v1::Rows>* Backup(Context* /*context*/,
                                             const v1::Empty* /*request*/) override {
    auto* const call = new WritingCall<v1::Rows>;
    call->Start(long_calls_, [this, call] {
      return ReadRows(coordinator_.database(), [&](const auto& page) { return call->Write(page); });
    });
    return call;
  }

  grpc::ServerBidiReactor<v1::Report, v1::Order>* Work(Context* /*context*/) override {
    return new WorkCall(coordinator_.OpenSession(), reports_, quick_);
  }

  struct StatusCall {
    Context* context;
    Unary* reactor;
    const v1::StatusRequest* request;
    v1::StatusReply* reply;
    TaskPool::Clock::time_point end;
  };

  void AnswerWhenAtRest(const StatusCall& call) {
    if (call.request->has_name() && TaskPool::Clock::now() < call.end &&
        !call.context->IsCancelled() && coordinator_.IsBusyWith(call.request->name())) {
      quick_.Post([this, call] { AnswerWhenAtRest(call); }, std::chrono::milliseconds(5));
    } else {
      call.reactor->Finish(ToGrpc(Fill(coordinator_.Status(*call.request), call.reply)));
    }
  }

  Unary* Answer(std::function<absl::Status(Cancellation&)> handler) {
    auto* const call = new UnaryCall;
    call->Start(long_calls_,
                [call, handler = std::move(handler)] { return handler(call->cancellation()); });
    return call;
  }

  template <typename Message>
  static absl::Status Fill(absl::StatusOr<Message> made, Message* reply) {
    if (made.ok()) *reply = std::move(*made);
    return made.status();
  }

  WritingCall<v1::Entries>* InPages(std::function<absl::Status(EntrySink)> produce) {
    constexpr size_t kPageBytes = 256 << 10;
    auto* const call = new WritingCall<v1::Entries>;
    call->Start(long_calls_, [call, produce = std::move(produce)] {
      const Cancellation::Scope scope(call->cancellation());
      v1::Entries page;
      size_t bytes = 0;
      const auto send = [&] {
        absl::Status sent = page.entries().empty() ? absl::OkStatus() : call->Write(page);
        page.Clear();
        bytes = 0;
        return sent;
      };
      absl::Status status = produce([&](v1::Entry&& entry) {
        bytes += entry.ByteSizeLong();
        *page.add_entries() = std::move(entry);
        return bytes < kPageBytes ? absl::OkStatus() : send();
      });
      status.Update(send());
      return status;
    });
    return call;
  }

  TaskPool::Task OnThreadLimit() {
    return [this] {
      coordinator_.problems().Add(fmt::format(
          "the coordinator cannot start another thread, so some calls wait their turn. {}",
          kThreadLimitAdvice));
    };
  }

  Coordinator& coordinator_;
  TaskPool quick_{1, nullptr};  // Its tasks never wait for the disk or the network.
  TaskPool reports_{std::clamp(std::thread::hardware_concurrency(), 2U, 8U), OnThreadLimit()};
  TaskPool long_calls_{kMostLongCalls, OnThreadLimit()};
};

}  // namespace twobody
