#include "worker/worker.h"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <future>
#include <system_error>

#include "matching/base/system.h"
#include "matching/families/catalog.h"
#include "worker/worker_thread.h"

namespace twobody {
namespace {

// Its engine is up, and it waits to hear whether it may run.
struct StartedThread {
  std::unique_ptr<WorkerThread> worker;
  std::future<absl::Status> end;
  std::promise<bool> may_run;
};

absl::StatusOr<StartedThread> StartThread(const WorkerOptions& options, Link& link) {
  StartedThread thread = {std::make_unique<WorkerThread>(options, link)};
  std::promise<absl::Status> engine;
  std::future<absl::Status> engine_started = engine.get_future();
  auto run = [&worker = *thread.worker, engine = std::move(engine),
              may_run = thread.may_run.get_future()]() mutable {
    const absl::Status started = worker.StartEngine();
    engine.set_value(started);
    return started.ok() && may_run.get() ? worker.Run() : absl::OkStatus();
  };
  try {
    thread.end = std::async(std::launch::async, std::move(run));
  } catch (const std::system_error& error) {
    return EnvironmentFailure("cannot start a thread: {}.", error.code().message());
  }
  TWOBODY_RETURN_IF_ERROR(engine_started.get());
  return thread;
}

absl::Status WithAdvice(const absl::Status& failure) {
  const std::string message = MessageOf(failure);
  const auto names = [&](int error) { return message.find(std::strerror(error)) != message.npos; };
  if (!names(EMFILE) && !names(EAGAIN)) return failure;
  return EnvironmentFailure("{} {}", message,
                            names(EMFILE) ? kFileLimitAdvice : kThreadLimitAdvice);
}

// As many as were asked for, or as the machine's limits allow.
absl::StatusOr<std::vector<StartedThread>> StartThreads(const WorkerOptions& options, Link& link) {
  RaiseOpenFileLimit();
  std::vector<StartedThread> threads;
  absl::Status failure;
  while (failure.ok() && std::ssize(threads) < options.threads) {
    auto started = StartThread(options, link);
    failure = WithAdvice(started.status());
    if (started.ok()) threads.push_back(*std::move(started));
  }
  if (failure.ok()) return threads;
  if (threads.empty()) return failure;
  // The connection, external solvers and engines that start again need room too.
  for (const size_t kept = (threads.size() + 1) / 2; threads.size() > kept; threads.pop_back()) {
    threads.back().may_run.set_value(false);
  }
  if (options.warn) {
    options.warn(fmt::format("this worker runs only {} of its {} threads: {}", threads.size(),
                             options.threads, MessageOf(failure)));
  }
  return threads;
}

}  // namespace

v1::Hello MakeHello(std::string_view build, std::span<const ExternalDefinition> externals) {
  v1::Hello hello;
  hello.set_host(Printable(HostName()));
  hello.set_worker(fmt::format("{}-{}-{}", hello.host(), getpid(), RandomHex(4)));
  *hello.mutable_build() = build;
  for (const FamilyInfo& family : Families()) {
    (*hello.mutable_family_versions())[std::string(family.name)] = family.version;
  }
  for (const SolverInfo& solver : Solvers()) {
    (*hello.mutable_solver_versions())[std::string(solver.name)] = solver.version;
  }
  for (const ExternalDefinition& external : externals) *hello.add_externals() = PlanOf(external);
  return hello;
}

absl::Status RunWorker(const WorkerOptions& options) {
  // How long an interrupted worker tries to hand in its results.
  constexpr std::chrono::seconds kGrace(5);

  Link link(options);
  // gRPC makes its own threads and descriptors now, while there is certainly room for them.
  link.Take();
  TWOBODY_ASSIGN_OR_RETURN(std::vector<StartedThread> threads, StartThreads(options, link));
  for (StartedThread& thread : threads) thread.may_run.set_value(true);
  const auto ended = [](const StartedThread& thread) {
    return thread.end.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
  };
  // Whatever ends one thread is the whole worker's fate.
  while (std::ranges::none_of(threads, ended) &&
         (options.interrupt == nullptr || *options.interrupt == 0)) {
    threads[0].end.wait_for(WorkerThread::kGlance);
  }
  for (const StartedThread& thread : threads) thread.worker->Leave();
  const auto last_call = std::chrono::steady_clock::now() + kGrace;
  for (const StartedThread& thread : threads) thread.end.wait_until(last_call);
  for (const StartedThread& thread : threads) thread.worker->Abandon();
  absl::Status status;
  for (StartedThread& thread : threads) status.Update(thread.end.get());
  return status;
}

}  // namespace twobody
