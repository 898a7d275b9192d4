// gRPC calls that hold no thread of gRPC's. Each runs its handler on a pool, and deletes itself at
// its end. It includes gRPC, so it is for server.cc alone.
#pragma once

#include <grpcpp/support/server_callback.h>

#include <condition_variable>
#include <mutex>
#include <optional>

#include "coordinator/task_pool.h"
#include "coordinator/work_session.h"
#include "storage/cancellation.h"

namespace twobody {

inline grpc::Status ToGrpc(const absl::Status& status) {
  // It travels in a header, and gRPC drops a call whose headers pass 8 KiB.
  constexpr size_t kLongestMessage = 2000;
  return {static_cast<grpc::StatusCode>(status.code()),
          MessageOf(status).substr(0, kLongestMessage)};
}

// A call whose handler runs from start to end on one thread of the pool.
template <typename Reactor>
class PooledCall : public Reactor {
 public:
  void Start(TaskPool& pool, std::function<absl::Status()> handler) {
    pool.Post([this, handler = std::move(handler)] {
      this->Finish(ToGrpc(cancellation_.cancelled() ? cancellation_.status() : handler()));
    });
  }
  Cancellation& cancellation() { return cancellation_; }

 protected:
  // Waits for the read or write that was just started, and returns whether it succeeded.
  bool AwaitTransfer() {
    std::unique_lock lock(mutex_);
    transferred_.wait(lock, [&] { return outcome_.has_value(); });
    return std::exchange(outcome_, std::nullopt).value_or(false);
  }
  void EndTransfer(bool ok) {
    const std::scoped_lock lock(mutex_);
    outcome_ = ok;
    transferred_.notify_one();
  }

 private:
  void OnCancel() override { cancellation_.Cancel(); }
  void OnDone() override { delete this; }

  Cancellation cancellation_;
  std::mutex mutex_;
  std::condition_variable transferred_;
  std::optional<bool> outcome_;
};

using UnaryCall = PooledCall<grpc::ServerUnaryReactor>;

template <typename Message>
class ReadingCall final : public PooledCall<grpc::ServerReadReactor<Message>> {
 public:
  bool Read(Message& message) {
    this->StartRead(&message);
    return this->AwaitTransfer();
  }

 private:
  void OnReadDone(bool ok) override { this->EndTransfer(ok); }
};

template <typename Message>
class WritingCall final : public PooledCall<grpc::ServerWriteReactor<Message>> {
 public:
  absl::Status Write(const Message& message) {
    this->StartWrite(&message);
    if (!this->AwaitTransfer()) this->cancellation().Cancel();
    return this->cancellation().status();
  }

 private:
  void OnWriteDone(bool ok) override { this->EndTransfer(ok); }
};

// The stream of one thread of a worker. It takes a thread only while it handles a report.
class WorkCall final : public grpc::ServerBidiReactor<v1::Report, v1::Order> {
 public:
  // Reports of progress go to `quick`, so that a lease is renewed however many results wait.
  WorkCall(std::unique_ptr<WorkSession> session, TaskPool& pool, TaskPool& quick)
      : session_(std::move(session)), pool_(pool), quick_(quick) {
    StartRead(&report_);
  }

 private:
  void OnReadDone(bool ok) override {
    (report_.has_progress() ? quick_ : pool_).Post([this, ok] {
      ok ? Handle() : End(absl::OkStatus());
    });
  }

  void Handle() {
    bool replied = false;
    steps_left_ = 2;
    const absl::Status status = session_->Handle(std::exchange(report_, {}), [&](v1::Order order) {
      replied = true;
      Send(std::move(order));
    });
    if (replied) return EndStep();
    if (!status.ok()) return End(status);
    const std::scoped_lock lock(mutex_);
    waiting_ = true;
    session_->AwaitWork([this] { pool_.Post([this] { EndWait(); }); });
    if (cancelled_) session_->StopWaiting();
  }

  void EndWait() {
    {
      const std::scoped_lock lock(mutex_);
      waiting_ = false;
    }
    absl::StatusOr<v1::Order> order = session_->OrderAfterWaiting();
    if (!order.ok()) return End(order.status());
    steps_left_ = 1;
    Send(*std::move(order));
  }

  void Send(v1::Order order) {
    order_ = std::move(order);
    StartWrite(&order_);
  }

  // If the write failed, so does the next read.
  void OnWriteDone(bool /*ok*/) override {
    order_ = {};
    EndStep();
  }

  // The next report is read once this one is both handled and answered.
  void EndStep() {
    if (--steps_left_ == 0) StartRead(&report_);
  }

  void End(const absl::Status& status) {
    session_.reset();
    Finish(ToGrpc(status));
  }

  void OnCancel() override {
    const std::scoped_lock lock(mutex_);
    cancelled_ = true;
    if (waiting_) session_->StopWaiting();
  }
  void OnDone() override { delete this; }

  std::unique_ptr<WorkSession> session_;
  TaskPool& pool_;
  TaskPool& quick_;
  v1::Report report_;
  v1::Order order_;
  std::atomic<int> steps_left_ = 0;

  std::mutex mutex_;
  bool waiting_ = false;
  bool cancelled_ = false;
};

}  // namespace twobody
