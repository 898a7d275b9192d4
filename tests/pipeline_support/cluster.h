// Real coordinators and workers, for tests.
#pragma once

#include <gmock/gmock.h>

#include <memory>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

#include "client/client.h"
#include "tests/support/oracle.h"
#include "tests/support/process.h"

namespace twobody {

using Words = std::vector<std::string>;

inline Words operator+(Words first, const Words& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

std::vector<std::string> LinesOf(const std::string& text);
std::vector<pid_t> ChildrenOf(pid_t parent);
bool IsAlive(pid_t pid);

// A folder in which commands run, with the default store.
class Site {
 public:
  const TempFolder& folder() const { return folder_; }
  std::string store() const { return folder_ / "twobody.store"; }
  std::string join_file() const { return store() + "/join.json"; }

  std::unique_ptr<Process> Start(const Words& arguments) const;
  Finished Run(const Words& arguments) const { return Start(arguments)->Wait(); }
  // These require exit status 0.
  std::string Output(const Words& arguments) const;
  nlohmann::json Json(const Words& arguments) const;

  // The campaign's totals, and every result that it kept, as one text. Requires a sound store.
  std::string Results(const std::string& campaign) const;

  // Of whichever coordinator is running on the store, if one is.
  std::optional<v1::StatusReply> Status() const;
  uint64_t InstancesSoFar() const;
  bool HasProblem(const std::string& words) const;

  // Starts `serve` and waits for it.
  std::unique_ptr<Process> Serve(const Words& more = {}) const;
  std::unique_ptr<Process> Work(const Words& more = {}) const;
  void Submit(const Words& campaign) const;
  void AwaitDone() const;

 private:
  TempFolder folder_;
};

// Site::Results of `run CAMPAIGN...`, whose first word is its name, on a quiet machine.
std::string UndisturbedResults(const Words& campaign);

// An external solver, `gate`, that gives up on everything. In a worker started with GatedWords it
// stops at its 20th instance until the gate opens, which gives a test a known moment in mid-shard.
class Gate {
 public:
  static constexpr uint64_t kPassedBefore = 19;

  Gate();
  Words flags() const { return {"--external", "gate=sh " + script_ + " {}"}; }
  // A campaign, `c`, that runs it.
  Words campaign() const;
  Words GatedWords(const Site& site) const;
  // What GatedWords puts in the environment.
  std::string variable() const { return "GATE=" + folder_.path().string(); }

  // How many times the solver has come to the closed gate.
  size_t arrivals() const { return LinesOf(ContentOf(folder_ / "arrivals")).size(); }
  void Open() const { folder_.Write("open", ""); }

 private:
  TempFolder folder_;
  std::string script_;
};

}  // namespace twobody
