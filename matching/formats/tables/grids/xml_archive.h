// A zip archive of XML parts, which is what a workbook is. Parts are unpacked and parsed as
// streams.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "matching/base/status.h"

namespace twobody {

// Names are without their prefixes, since programs differ in those.
class XmlAttributes {
 public:
  explicit XmlAttributes(const char** pairs) : pairs_(pairs) {}
  // Empty if it is absent.
  std::string_view operator[](std::string_view name) const;

 private:
  const char** pairs_;
};

struct XmlListener {
  std::function<void(std::string_view element, XmlAttributes attributes)> open;
  std::function<void(std::string_view text)> text;
  std::function<void(std::string_view element)> close;
};

class XmlArchive {
 public:
  // `bytes` outlives the archive. Errors do not name the file.
  static absl::StatusOr<std::unique_ptr<XmlArchive>> Open(std::string_view bytes);
  XmlArchive(const XmlArchive&) = delete;
  ~XmlArchive();

  bool Has(const std::string& part) const;
  // Fails before unpacking if all that was asked for would be out of proportion to the archive.
  absl::Status Parse(const std::string& part, const XmlListener& listener);

 private:
  struct State;

  XmlArchive();

  std::unique_ptr<State> state_;
};

}  // namespace twobody
