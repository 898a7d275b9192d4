#pragma once

#include <memory>
#include <string>

#include "client/client.h"
#include "tests/support/oracle.h"
#include "worker/shard_runner.h"
#include "worker/worker.h"

namespace twobody {

inline v1::ShardResult RunHonestly(const v1::Shard& shard) {
  Board board;
  v1::EngineTask task;
  *task.mutable_shard() = shard;
  return ShardRunner({}, board).Run(task);
}

// A worker, over real gRPC, whose every move the test makes.
class Puppet {
 public:
  explicit Puppet(const std::string& join_file) : stream_(Must(Client::Join(join_file)).Work()) {}
  explicit Puppet(const Client& client) : stream_(client.Work()) {}

  absl::Status Greet(const v1::Hello& hello = MakeHello("puppet", {})) {
    v1::Report report;
    *report.mutable_hello() = hello;
    return stream_->Exchange(report).status();
  }

  absl::StatusOr<v1::Order> Ask() {
    v1::Report report;
    report.mutable_ready();
    return stream_->Exchange(report);
  }

  v1::Shard NextShard() {
    for (int asks = 0; asks < 200; ++asks) {
      if (const v1::Order order = Must(Ask()); order.has_shard()) return order.shard();
    }
    throw std::runtime_error("no shard came");
  }

  // Asks for nothing more.
  absl::Status HandIn(const v1::ShardResult& result) {
    v1::Report report;
    *report.mutable_result() = result;
    report.set_leaving(true);
    return stream_->Exchange(report).status();
  }

 private:
  std::unique_ptr<WorkStream> stream_;
};

}  // namespace twobody
