#include "worker/worker.h"

#include <unistd.h>

#include <future>

#include "matching/base/system.h"
#include "matching/families/catalog.h"
#include "worker/worker_thread.h"

namespace twobody {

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

  std::vector<std::unique_ptr<WorkerThread>> threads;
  std::vector<std::future<absl::Status>> ends;
  for (int i = 0; i < options.threads; ++i) {
    threads.push_back(std::make_unique<WorkerThread>(options, /*logs=*/i == 0));
    ends.push_back(std::async(std::launch::async, &WorkerThread::Run, threads.back().get()));
  }
  const auto ended = [](auto& end) {
    return end.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
  };
  // Whatever ends one thread is the whole worker's fate.
  while (std::ranges::none_of(ends, ended) &&
         (options.interrupt == nullptr || *options.interrupt == 0)) {
    ends[0].wait_for(WorkerThread::kGlance);
  }
  for (const auto& thread : threads) thread->Leave();
  const auto last_call = std::chrono::steady_clock::now() + kGrace;
  for (const auto& end : ends) end.wait_until(last_call);
  for (const auto& thread : threads) thread->Abandon();
  absl::Status status;
  for (auto& end : ends) status.Update(end.get());
  return status;
}

}  // namespace twobody
