// Gives the disk back. Deleting rows one by one would first make the store larger, so the files
// that hold them are written anew without them.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "storage/database.h"

namespace twobody {

struct Garbage {
  struct Prefix {
    Table table;
    std::string start;
  };

  // Of rows that are deleted already, and only take room.
  std::vector<Prefix> prefixes;
  // If set, it is given each value of the table of instances, from any thread. It returns whether
  // some of that is garbage, and then sets `rest`, to nothing if all is.
  std::function<bool(std::string_view value, std::string& rest)> sift;
};

// Returns why some is left for another time, or nothing if all is gone. Requires that no more of
// this garbage gets written, and one caller at a time.
absl::StatusOr<std::string> Reclaim(Database& database, Garbage garbage);

}  // namespace twobody
