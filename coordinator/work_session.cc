#include "coordinator/work_session.h"

#include "coordinator/shard_message.h"
#include "coordinator/verification.h"
#include "matching/families/catalog.h"
#include "matching/solvers/solver.h"

namespace twobody {
namespace {

constexpr size_t kLargestHello = 64 << 10;
constexpr size_t kLongestFailure = 10'000;

template <typename Infos>
absl::Status CheckSameVersions(std::string_view what, const Infos& ours,
                               const google::protobuf::Map<std::string, int32_t>& theirs) {
  for (const auto& info : ours) {
    const auto found = theirs.find(std::string(info.name));
    if (found != theirs.end() && found->second == info.version) continue;
    return absl::FailedPreconditionError(fmt::format(
        "its {} '{}' is {}, and the coordinator's is version {}. Use the same twobody on both.",
        what, info.name,
        found == theirs.end() ? "missing" : fmt::format("version {}", found->second),
        info.version));
  }
  return absl::OkStatus();
}

v1::Order OrderToWait() {
  v1::Order order;
  order.mutable_wait();
  return order;
}

}  // namespace

WorkSession::~WorkSession() {
  if (seat_ != 0) services_.scheduler.Leave(seat_);
}

absl::StatusOr<v1::Order> WorkSession::Welcome(const v1::Hello& hello) {
  if (hello.worker().empty() || hello.ByteSizeLong() > kLargestHello) {
    return absl::FailedPreconditionError("a worker must first say hello, with its id.");
  }
  hello_ = hello;
  TWOBODY_RETURN_IF_ERROR(CheckStanding());
  absl::Status same = CheckSameVersions("family", Families(), hello.family_versions());
  same.Update(CheckSameVersions("solver", Solvers(), hello.solver_versions()));
  if (!same.ok()) {
    same = At(fmt::format("worker {} of build {} is refused", hello.worker(), hello.build()), same);
    services_.problems.Add(MessageOf(same));
    return same;
  }
  seat_ = services_.scheduler.Join(hello);
  v1::Order order;
  order.mutable_welcome()->set_lease_seconds(services_.lease_seconds);
  return order;
}

absl::Status WorkSession::CheckStanding() const {
  const auto reason = services_.store.ReasonSetAside(hello_.worker());
  if (!reason) return absl::OkStatus();
  return absl::FailedPreconditionError(fmt::format(
      "this worker is set aside for a wrong result: {} Check its build and its machine.", *reason));
}

absl::Status WorkSession::Handle(v1::Report report, absl::FunctionRef<void(v1::Order)> reply) {
  if (seat_ == 0) {
    TWOBODY_ASSIGN_OR_RETURN(v1::Order welcome, Welcome(report.hello()));
    reply(std::move(welcome));
    return absl::OkStatus();
  }
  TWOBODY_RETURN_IF_ERROR(CheckStanding());
  if (report.has_progress()) {
    v1::Order order;
    const bool wanted = services_.scheduler.Renew(seat_, report.progress());
    wanted ? order.mutable_wait() : order.mutable_stop();
    reply(std::move(order));
    return absl::OkStatus();
  }
  if (report.has_result()) {
    v1::ShardResult& result = *report.mutable_result();
    result.set_failure(Printable(result.failure().substr(0, kLongestFailure)));
    Receipt receipt = services_.scheduler.Receive(seat_, result);
    // The next shard goes out first, so that the worker does not wait for the checking.
    auto next = NextOrder(report.leaving());
    const bool replied = next.ok() && next->has_shard();
    if (replied) reply(*std::move(next));
    Accept(std::move(result), std::move(receipt));
    if (replied) return absl::OkStatus();
    TWOBODY_RETURN_IF_ERROR(CheckStanding());
  }
  TWOBODY_ASSIGN_OR_RETURN(v1::Order order, NextOrder(report.leaving()));
  if (!order.has_wait() || report.leaving()) reply(std::move(order));
  return absl::OkStatus();
}

void WorkSession::AwaitWork(std::function<void()> wake) {
  services_.scheduler.AwaitLease(seat_, std::move(wake));
}

void WorkSession::StopWaiting() { services_.scheduler.StopWaiting(seat_); }

absl::StatusOr<v1::Order> WorkSession::OrderAfterWaiting() {
  return OrderFor(services_.scheduler.LeaseOf(seat_));
}

absl::StatusOr<v1::Order> WorkSession::NextOrder(bool leaving) {
  if (leaving) return OrderToWait();
  TWOBODY_RETURN_IF_ERROR(services_.adopt_externals(hello_));
  return OrderFor(services_.scheduler.Assign(seat_));
}

absl::StatusOr<v1::Order> WorkSession::OrderFor(const std::optional<Lease>& lease) {
  v1::Order order = OrderToWait();
  if (lease) {
    auto shard = ShardMessage(services_.store, *lease);
    if (shard.ok()) {
      *order.mutable_shard() = *std::move(shard);
    } else {
      services_.scheduler.Pause(lease->place.campaign, MessageOf(shard.status()));
    }
  } else if (services_.scheduler.closed()) {
    if (!services_.scheduler.dismissing()) return EnvironmentFailure("it is stopping");
    order.mutable_dismiss();
  }
  return order;
}

void WorkSession::Accept(v1::ShardResult result, Receipt receipt) {
  if (receipt.audit) {
    services_.auditor.Compare(*std::move(receipt.audit), hello_.worker(), std::move(result));
    return;
  }
  if (receipt.campaign == nullptr) return;
  const ShardPlace place = ShardPlace::Of(result);
  // Its buffers grow with the largest instance, so there is not one for each session.
  thread_local ShardVerifier verifier;
  auto finished = verifier.Verify(*receipt.campaign, std::move(result));
  if (!finished.ok()) {
    services_.set_aside(hello_.worker(), "in one of its shards, " + MessageOf(finished.status()));
    services_.scheduler.Settle(place, receipt, /*committed=*/false);
    return;
  }
  finished->shard.set_worker(hello_.worker());
  finished->shard.set_build(hello_.build());
  finished->audit = receipt.to_audit;
  services_.committer.Add(*std::move(finished), std::move(receipt));
}

}  // namespace twobody
