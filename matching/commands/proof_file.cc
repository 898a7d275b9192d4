#include "matching/commands/proof_file.h"

#include <filesystem>
#include <fstream>
#include <system_error>

#include "matching/base/files.h"

namespace twobody {
namespace {

// A proof has no mark of its own, since not every checker takes comments. Its lines are numbers
// that end with 0, and the last is that 0 alone.
bool HoldsNothingButAProof(const std::string& path) {
  std::ifstream file(path);
  std::string last = "0";
  for (std::string line; std::getline(file, line); last.swap(line)) {
    if (line.find_first_not_of("-0123456789 ") != std::string::npos) return false;
    if (line != "0" && !line.ends_with(" 0")) return false;
  }
  return file.eof() && last == "0";
}

}  // namespace

absl::Status ProofFile::CheckPlace() const {
  namespace fs = std::filesystem;
  std::error_code ignored;
  if (fs::is_directory(path, ignored)) {
    return BadInput("--proof: {} is a folder. Name a file.", path);
  }
  if (const fs::path folder = fs::path(path).parent_path();
      !folder.empty() && !fs::is_directory(folder, ignored)) {
    return BadInput("--proof: there is no folder {}. Check the path.", folder.string());
  }
  if (!force && fs::is_regular_file(path, ignored) && !HoldsNothingButAProof(path)) {
    return BadInput(
        "--proof: {} exists already, and is not a proof. Choose another name, or replace it with "
        "--force.",
        path);
  }
  return absl::OkStatus();
}

absl::Status ProofFile::Write(std::string_view drat) const {
  TWOBODY_RETURN_IF_ERROR(CheckPlace());
  return WriteNewFile(path, drat, Overwrite::kYes);
}

}  // namespace twobody
