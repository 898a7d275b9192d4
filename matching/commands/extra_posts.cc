#include "matching/commands/extra_posts.h"

#include <absl/container/flat_hash_map.h>
#include <absl/strings/ascii.h>

#include <algorithm>
#include <utility>

#include "matching/base/words.h"
#include "matching/commands/json_object.h"
#include "matching/limits.h"

namespace twobody {
namespace {

std::string_view WithoutSpaces(std::string_view text) {
  const absl::string_view stripped = absl::StripAsciiWhitespace({text.data(), text.size()});
  return {stripped.data(), stripped.size()};
}

absl::Status UnknownHospitalForPosts(const Names& names, std::string_view text) {
  const size_t equals = text.find('=');
  if (equals == std::string_view::npos) {
    return BadInput("'{}' gives no number. Write HOSPITAL=POSTS, as in h1=1,h2=1.", text);
  }
  NearestName nearest(WithoutSpaces(text.substr(0, equals)));
  for (HospitalId h = 0; h < names.hospitals.size(); ++h) nearest.Offer(names.hospitals[h]);
  return BadInput("there is no hospital '{}'.{}", text.substr(0, equals), nearest.Hint());
}

}  // namespace

std::string PostsAsFlag(const Names& names, std::span<const int32_t> posts) {
  std::string text;
  for (HospitalId h = 0; h < std::ssize(posts); ++h) {
    if (posts[h] == 0) continue;
    text += fmt::format("{}{}={}", text.empty() ? "" : ",", names.hospitals[h], posts[h]);
  }
  return text;
}

std::string PostsAsJson(const Names& names, std::span<const int32_t> posts) {
  JsonObjectText json;
  for (HospitalId h = 0; h < std::ssize(posts); ++h) {
    if (posts[h] != 0) json.Plain(names.hospitals[h], posts[h]);
  }
  return std::move(json).Close();
}

absl::StatusOr<std::vector<int32_t>> ParseExtraPosts(const Names& names, std::string_view text) {
  absl::flat_hash_map<std::string_view, HospitalId> ids;
  for (HospitalId h = 0; h < names.hospitals.size(); ++h) ids[names.hospitals[h]] = h;
  std::vector<int32_t> posts(names.hospitals.size());
  while (!WithoutSpaces(text).empty()) {
    // The name ends at the first equals sign that has a hospital before it and a number after it.
    absl::Status failure;
    for (size_t equals = text.find('=');; equals = text.find('=', equals + 1)) {
      if (equals == std::string_view::npos) {
        return failure.ok() ? UnknownHospitalForPosts(names, text) : failure;
      }
      auto found = ids.find(text.substr(0, equals));
      if (found == ids.end()) found = ids.find(WithoutSpaces(text.substr(0, equals)));
      if (found == ids.end()) continue;
      const size_t end = std::min(text.find(',', equals), text.size());
      const absl::StatusOr<uint64_t> count =
          ParseCount(WithoutSpaces(text.substr(equals + 1, end - equals - 1)));
      failure = At(found->first, count.status());
      if (!count.ok()) continue;
      if (posts[found->second] != 0) return BadInput("'{}' is named twice.", found->first);
      if (*count > kMaxQuota) {
        return BadInput("{}: a quota is at most {}.", found->first, Grouped(kMaxQuota));
      }
      posts[found->second] = static_cast<int32_t>(*count);
      text.remove_prefix(std::min(end + 1, text.size()));
      break;
    }
  }
  return posts;
}

}  // namespace twobody
