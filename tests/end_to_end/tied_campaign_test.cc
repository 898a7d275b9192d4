#include <grpcpp/create_channel.h>
#include <grpcpp/security/credentials.h>

#include "client/join_file.h"
#include "proto/service.grpc.pb.h"
#include "tests/pipeline_support/cluster.h"

namespace twobody {
namespace {

TEST(TiedCampaign, EachResultComesBackAsItWasWrittenAndReplays) {
  const Site site;
  const std::string family = "market:students=8,couples=3,hospitals=3,ties=0.4";
  site.Output(
      {"run", "c", family, "--count", "25", "--keep", "all", "--rule", "kpr+", "--solver", "kpr"});
  site.Output({"store", "verify"});
  const auto generated = LinesOf(site.Output({"generate", family, "--count", "25", "--json"}));
  const auto stored = LinesOf(site.Output({"query", "--json"}));
  ASSERT_EQ(stored.size(), generated.size());
  for (const std::string& line : stored) {
    const auto result = nlohmann::json::parse(line);
    const auto made =
        nlohmann::json::parse(generated[std::stoi(result["index"].get<std::string>())]);
    EXPECT_EQ(result["instance"], made["instance"]);
  }
  site.Output({"export", "suite"});
  const auto again =
      site.Json({"run", "again", "files:path=suite", "--rule", "kpr+", "--solver", "kpr"});
  EXPECT_EQ(again["solvers"], site.Json({"status", "c"})["solvers"]);
  EXPECT_EQ(site.Run({"export", "refused", "--to", "smpc"}).status, 2);
}

TEST(TiedCampaign, TheOrderWithinATieMakesNoNewInstance) {
  const Site site;
  std::filesystem::create_directory(site.folder() / "files");
  const std::string rest = "single a: h\nsingle b: h g\nhospital g: b\n";
  site.folder().Write("files/1.txt", "hospital h: (a b)\n" + rest);
  site.folder().Write("files/2.txt", "hospital h: (b a)\n" + rest);
  site.folder().Write("files/3.txt", "hospital h: a b\n" + rest);
  EXPECT_EQ(site.Json({"run", "c", "files:path=files", "--keep", "all"})["kept"], 2);
}

// Calls the service as a client of the first release does, without `reads_ties`.
class ClientWithoutTies {
 public:
  explicit ClientWithoutTies(const Site& site) : join_(Must(ReadJoinFile(site.join_file()))) {
    grpc::ChannelArguments arguments;
    arguments.SetSslTargetNameOverride(std::string(kCertificateName));
    arguments.SetInt(GRPC_ARG_ENABLE_HTTP_PROXY, 0);
    stub_ = v1::Coordinator::NewStub(grpc::CreateCustomChannel(
        join_.address, grpc::SslCredentials({.pem_root_certs = join_.certificate}), arguments));
  }

  // What Status, Query and Show fail with, each empty if it does not.
  Words Refusals(const std::string& campaign, const std::string& id) const {
    v1::StatusRequest status;
    status.set_name(campaign);
    v1::StatusReply reply;
    v1::QueryRequest query;
    query.mutable_filter()->set_campaign(campaign);
    v1::ShowRequest show;
    show.set_id(id);
    return {stub_->Status(Call().get(), status, &reply).error_message(),
            Drained(*stub_->Query(Call().get(), query)), Drained(*stub_->Show(Call().get(), show))};
  }

 private:
  std::unique_ptr<grpc::ClientContext> Call() const {
    auto context = std::make_unique<grpc::ClientContext>();
    context->AddMetadata("authorization", "Bearer " + join_.token);
    return context;
  }
  static std::string Drained(grpc::ClientReader<v1::Entries>& reader) {
    for (v1::Entries page; reader.Read(&page);) {
    }
    return reader.Finish().error_message();
  }

  JoinFile join_;
  std::unique_ptr<v1::Coordinator::Stub> stub_;
};

TEST(TiedCampaign, AClientThatDoesNotKnowTiesIsRefusedThereAlone) {
  const Site site;
  site.folder().Write("tied.txt", "hospital h: (a b)\nsingle a: h\nsingle b: h\n");
  const std::map<std::string, Words> campaigns = {
      {"strict", {"cycle:couples=2"}},
      {"generated", {"market:students=9,grades=2", "--count", "1"}},
      {"file", {"files:path=tied.txt"}},
      {"stored", {"stored:campaign=file"}},
      {"rule", {"cycle:couples=3", "--rule", "kpr+"}}};
  for (const auto& [name, words] : campaigns)
    site.Output(Words{"run", name, "--keep", "all"} + words);
  const auto server = site.Serve();
  const ClientWithoutTies client(site);
  for (const auto& [name, words] : campaigns) {
    const std::string id = site.Output({"query", "--campaign", name}).substr(0, 32);
    if (name == "strict") {
      EXPECT_THAT(client.Refusals(name, id), testing::Each(""));
    } else {
      EXPECT_THAT(client.Refusals(name, id), testing::Each(testing::HasSubstr("would misread")))
          << name;
    }
  }
}

}  // namespace
}  // namespace twobody
