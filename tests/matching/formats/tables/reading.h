// Shorthand for the tests of tables.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "tests/matching/formats/parsing.h"

namespace twobody {

// The files are called a, b, c and so on.
inline absl::StatusOr<ParsedInstance> TablesOf(const std::vector<std::string>& files,
                                               const ReadOptions& options = {}) {
  std::vector<InputFile> named;
  named.reserve(files.size());
  for (const std::string& bytes : files) {
    named.push_back({std::string(1, static_cast<char>('a' + named.size())), bytes});
  }
  return ParseMarket(std::move(named), options);
}

// The market as text, or the refusal.
inline std::string MarketIn(const std::vector<std::string>& files,
                            const ReadOptions& options = {}) {
  const absl::StatusOr<ParsedInstance> parsed = TablesOf(files, options);
  return parsed.ok() ? InstanceText(parsed->instance, parsed->names) : MessageOf(parsed.status());
}

inline const std::string kStudentsTable =
    "Student,Choice 1,Choice 2\nAna,Bay,St Mary\nBo,St Mary,Bay\nCem,Bay\n";
inline const std::string kHospitalsTable =
    "Hospital,Capacity,Choice 1,Choice 2,Choice 3\nBay,2,Cem,Bo,Ana\nSt Mary,1,Ana,Bo\n";
inline const std::string kQuotasTable = "Hospital,Capacity\nBay,2\nSt Mary,1\n";
inline const std::string kTablesMarket =
    "hospital Bay quota 2: Cem Bo Ana\nhospital \"St Mary\": Ana Bo\n"
    "single Ana: Bay \"St Mary\"\nsingle Bo: \"St Mary\" Bay\nsingle Cem: Bay\n";

}  // namespace twobody
