// All the JSON of the campaign commands, each as one line. Scripts depend on these names.
#pragma once

#include <span>
#include <string>
#include <utility>

#include "cli/views/entry.h"
#include "proto/service.pb.h"

namespace twobody {

// Without scores it has no times, so equal campaigns give equal text.
std::string TotalsJson(const v1::CampaignStatus& status, bool with_scores);
// With what went wrong lately.
std::string WorkersJson(const v1::StatusReply& reply);
std::string EntryJson(const StoredEntry& stored);
// All the results of one id.
std::string ShowJson(std::span<const StoredEntry> results);
std::string VerifyJson(const v1::VerifyReply& reply);
// For a command that has only to say what it did.
std::string DoneJson(const std::string& action, const std::string& object,
                     std::optional<uint64_t> instances = {});

}  // namespace twobody
