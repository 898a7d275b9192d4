// tests/released/ lists what releases have promised. Lines are only ever added to.
#include <gmock/gmock.h>
#include <google/protobuf/descriptor.h>

#include <sstream>

#include "proto/store.pb.h"
#include "tests/pipeline_support/cluster.h"

namespace twobody {
namespace {

// Each line is a name, a colon, and the words that belong to it.
void ForEachReleased(const std::string& list,
                     const std::function<void(const std::string&, const std::string&)>& expect) {
  const std::vector<std::string> lines = LinesOf(ContentOf(SourcePath("tests/released/" + list)));
  ASSERT_FALSE(lines.empty());
  for (const std::string& line : lines) {
    std::istringstream words(line.substr(line.find(':') + 1));
    for (std::string word; words >> word;) expect(line.substr(0, line.find(':')), word);
  }
}

TEST(Released, EveryCommandKeepsItsFlags) {
  std::map<std::string, std::string> help;
  ForEachReleased("flags.txt", [&](const std::string& command, const std::string& flag) {
    if (!help.contains(command))
      help[command] = Process({"sh", "-c", "\"$0\" $1 --help", ProgramPath(), command}).Wait().out;
    EXPECT_THAT(help[command], testing::HasSubstr("\n  " + flag + " ")) << command;
  });
}

std::string MemberAsReleased(const std::string& owner, const std::string& name) {
  const auto& pool = *google::protobuf::DescriptorPool::generated_pool();
  if (const auto* field = pool.FindFieldByName(owner + "." + name)) {
    return fmt::format("{}={}{}/{}", name, field->type_name(), field->is_repeated() ? "[]" : "",
                       field->number());
  }
  if (const auto* type = pool.FindEnumTypeByName(owner);
      type != nullptr && type->FindValueByName(name) != nullptr) {
    return fmt::format("{}={}", name, type->FindValueByName(name)->number());
  }
  if (const auto* call = pool.FindMethodByName(owner + "." + name)) {
    return fmt::format("{}={}{}/{}{}", name, call->input_type()->name(),
                       call->client_streaming() ? "[]" : "", call->output_type()->name(),
                       call->server_streaming() ? "[]" : "");
  }
  return "";
}

TEST(Released, TheServiceAndTheStoreKeepTheirFieldsAndCalls) {
  v1::Record::descriptor();  // Links the store's messages.
  ForEachReleased("messages.txt", [](const std::string& owner, const std::string& member) {
    EXPECT_EQ(MemberAsReleased("twobody.v1." + owner, member.substr(0, member.find('='))), member)
        << owner;
  });
}

}  // namespace
}  // namespace twobody
