#include "worker/worker_thread.h"

#include <thread>

namespace twobody {

WorkerThread::WorkerThread(const WorkerOptions& options, Link& link)
    : options_(options), link_(link), engine_(options.engine) {}

absl::Status WorkerThread::Run() {
  while (!abandoned_ && !dismissed_ && (!leaving_ || running_ || unconfirmed_)) {
    if (running_) WatchEngine();
    if (const absl::Status status = Talk(); !status.ok() && !abandoned_) {
      SetStream(nullptr);
      TWOBODY_RETURN_IF_ERROR(link_.NoteLost(attempt_, status));
    }
  }
  SetStream(nullptr);
  return absl::OkStatus();
}

void WorkerThread::Abandon() {
  const std::scoped_lock lock(stream_mutex_);
  abandoned_ = true;
  if (stream_ != nullptr) stream_->Cancel();
}

void WorkerThread::WatchEngine() {
  if (leaving_) engine_.Stop();
  if (auto result = engine_.Poll(kGlance)) {
    *unconfirmed_.emplace().mutable_result() = *std::move(result);
    running_ = false;
  }
}

absl::Status WorkerThread::Talk() {
  if (stream_ == nullptr) {
    if (const auto attempt = link_.Take()) return Connect(*attempt);
    if (!running_) std::this_thread::sleep_for(kGlance);
    return absl::OkStatus();
  }
  if (running_ && Clock::now() < last_heard_ + beat_) return absl::OkStatus();
  v1::Report plain;
  if (running_) {
    v1::Report::Progress& progress = *plain.mutable_progress();
    progress.set_advanced(engine_.Advanced());
    progress.set_campaign(engine_.shard().campaign());
    progress.set_family(engine_.shard().family());
    *progress.mutable_range() = engine_.shard().range();
    progress.set_stamp(engine_.shard().stamp());
  } else {
    plain.mutable_ready();
  }
  v1::Report& report = unconfirmed_ ? *unconfirmed_ : plain;
  report.set_leaving(leaving_);
  TWOBODY_ASSIGN_OR_RETURN(v1::Order order, stream_->Exchange(report));
  last_heard_ = Clock::now();
  dismissed_ = order.has_dismiss();
  if (order.has_stop()) engine_.Stop();
  if (order.has_shard() && !running_) {
    engine_.Start(std::move(*order.mutable_shard()));
    running_ = true;
  }
  unconfirmed_.reset();
  return absl::OkStatus();
}

absl::Status WorkerThread::Connect(const Link::Attempt& attempt) {
  attempt_ = attempt.number;
  TWOBODY_ASSIGN_OR_RETURN(const Client client, attempt.client);
  SetStream(client.Work());
  v1::Report report;
  *report.mutable_hello() = options_.hello;
  TWOBODY_ASSIGN_OR_RETURN(const v1::Order order, stream_->Exchange(report));
  beat_ = Seconds(std::min(1.0, order.welcome().lease_seconds() / 4));
  last_heard_ = Clock::now();
  link_.NoteJoined(attempt_);
  return absl::OkStatus();
}

void WorkerThread::SetStream(std::unique_ptr<WorkStream> stream) {
  const std::scoped_lock lock(stream_mutex_);
  stream_ = std::move(stream);
  if (abandoned_ && stream_ != nullptr) stream_->Cancel();
}

}  // namespace twobody
