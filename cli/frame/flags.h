// A command's arguments as plain data. The parser, --help, campaign files, the manual page and
// shell completion all follow from it, and no command has to include the parser's heavy header.
#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "matching/base/status.h"
#include "matching/base/words.h"
#include "matching/terms.h"

namespace twobody {

struct Flag {
  std::string name;        // "--rule", or "FILE" for a positional argument.
  std::string value_name;  // Empty for a switch.
  std::string help;
  std::function<absl::Status(std::string_view)> set;
  bool required = false;
  bool repeated = false;
  std::vector<std::string> choices;      // Shown in help and completed by the shell.
  std::vector<std::string> suggestions;  // Completed, where other values will do too.
  bool names_campaign = false;           // The shell completes it from the store.
  bool given = false;
  std::string origin;  // "FILE:LINE", if a campaign file set it.

  bool positional() const { return !name.starts_with('-'); }
};

class Flags {
 public:
  // `target` is a string, a count (uint64_t), an amount (double) or a term such as Rule, or an
  // optional or a vector of those. It outlives the flags.
  template <typename T>
  Flag& Option(std::string name, std::string value_name, T& target, std::string help) {
    Flag& flag = all_.emplace_back(Flag{std::move(name), std::move(value_name), std::move(help),
                                        [&target](auto text) { return Assign(text, target); }});
    Describe(flag, &target);
    return flag;
  }

  // Required, unless `target` is an optional or a vector.
  Flag& Argument(const std::string& name, std::string& target, std::string help) {
    Flag& flag = Option(name, name, target, std::move(help));
    flag.required = true;
    return flag;
  }
  template <typename T>
  Flag& Argument(const std::string& name, T& target, std::string help) {
    return Option(name, name, target, std::move(help));
  }

  Flag& Switch(std::string name, bool& target, std::string help) {
    return all_.emplace_back(Flag{std::move(name), "", std::move(help), [&target](auto text) {
                                    target = text != "false";
                                    return absl::OkStatus();
                                  }});
  }

  std::deque<Flag>& all() { return all_; }

  // For a fault in the flag's value that shows only after parsing: says where a file set it.
  absl::Status Blame(std::string_view name, const absl::Status& status) const {
    const auto flag = std::ranges::find(all_, name, &Flag::name);
    const bool placed =
        flag != all_.end() && !flag->origin.empty() && absl::IsInvalidArgument(status);
    return placed ? At(flag->origin, status) : status;
  }

 private:
  static absl::Status Assign(std::string_view text, std::string& target) {
    target = text;
    return absl::OkStatus();
  }
  static absl::Status Assign(std::string_view text, uint64_t& target) {
    TWOBODY_ASSIGN_OR_RETURN(target, ParseCount(text));
    return absl::OkStatus();
  }
  static absl::Status Assign(std::string_view text, double& target) {
    TWOBODY_ASSIGN_OR_RETURN(target, ParseAmount(text));
    return absl::OkStatus();
  }
  template <typename Term>
    requires std::is_enum_v<Term>
  static absl::Status Assign(std::string_view text, Term& target) {
    TWOBODY_ASSIGN_OR_RETURN(target, ParseWord<Term>(text));
    return absl::OkStatus();
  }
  template <typename T>
  static absl::Status Assign(std::string_view text, std::optional<T>& target) {
    return Assign(text, target.emplace());
  }
  template <typename T>
  static absl::Status Assign(std::string_view text, std::vector<T>& target) {
    return Assign(text, target.emplace_back());
  }

  template <typename T>
  static void Describe(Flag& flag, T* /*target*/) {
    if constexpr (std::is_enum_v<T>) {
      for (const std::string_view word : Vocabulary<T>::kWords) flag.choices.emplace_back(word);
    }
  }
  template <typename T>
  static void Describe(Flag& flag, std::optional<T>* /*target*/) {
    Describe(flag, static_cast<T*>(nullptr));
  }
  template <typename T>
  static void Describe(Flag& flag, std::vector<T>* /*target*/) {
    flag.repeated = true;
    Describe(flag, static_cast<T*>(nullptr));
  }

  std::deque<Flag> all_;
};

// The names in a table such as Solvers(), as a flag's choices.
template <typename Table>
std::vector<std::string> NamesIn(const Table& table, std::string_view suffix = {}) {
  std::vector<std::string> names;
  names.reserve(table.size());
  for (const auto& row : table) names.emplace_back(row.name) += suffix;
  return names;
}

}  // namespace twobody
