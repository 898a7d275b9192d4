#include <unistd.h>

#include "tests/pipeline_support/cluster.h"

namespace twobody {
namespace {

// The page's body as it stands once its scripts have run, or else the browser's complaint.
std::string RenderedBody(const std::string& path) {
  const TempFolder profile;
  Words words = {"chromium",
                 "--headless",
                 "--disable-gpu",
                 "--disable-quic",
                 "--no-first-run",
                 "--disable-background-networking",
                 "--disable-component-update",
                 "--disable-sync",
                 "--host-resolver-rules=MAP * ~NOTFOUND",
                 "--user-data-dir=" + profile.path().string(),
                 "--dump-dom",
                 "file://" + path};
  if (geteuid() == 0) words.emplace_back("--no-sandbox");
  const auto [status, page, errors] = Process(words).Wait();
  const size_t body = page.find("<body");
  return body == std::string::npos ? errors : page.substr(body, page.find("<script>", body) - body);
}

TEST(Report, DrawsItsPlotsAndKeepsNamesAsText) {
  using testing::HasSubstr;
  const Site site;
  const std::string name = "\"><script>alert(1)</script>";
  site.folder().Write(
      "in/a.txt",
      "hospital <i>: a <b>\nhospital h2: <b> b\ncouple a b: (<i>,h2)\nsingle <b>: <i> h2\n");
  site.Output({"run", name, "files:path=in"});
  site.Output({"run", "sweep", "market:students=60,couples={5,15,25}", "--count", "40", "--solver",
               "paper", "--solver", "kpr"});
  site.Output({"report", "--out", "all.html"});

  const std::string body = RenderedBody(site.folder() / "all.html");
  // Times for each campaign; and for the sweep, solvers side by side and the two shares.
  EXPECT_THAT(body, testing::StartsWith("<body data-drawn=\"5\""));
  EXPECT_THAT(body, HasSubstr("<h1>\"&gt;&lt;script&gt;alert(1)&lt;/script&gt;</h1>"));
  EXPECT_THAT(body, HasSubstr("single &lt;b&gt;: &lt;i&gt; h2"));
  EXPECT_THAT(body, HasSubstr("Of 120 instances"));
  EXPECT_THAT(body, HasSubstr("shrunk from 60 students"));
  EXPECT_THAT(body, HasSubstr("twobody run sweep market:students=60,couples=5 "));
}

TEST(Report, DrawsTwoSweptKeysAsLinesOfOnePlotAndGivesLatex) {
  using testing::HasSubstr;
  const Site site;
  site.Output({"run", "c", "market:students={20,30},couples={0..40..20}%", "--count", "10",
               "--measure", "blocking"});
  site.Output({"report", "--out", "r.html"});
  const std::string body = RenderedBody(site.folder() / "r.html");
  // Times, the share solvable and the measure.
  EXPECT_THAT(body, testing::StartsWith("<body data-drawn=\"3\""));
  EXPECT_THAT(body, HasSubstr("&quot;label&quot;:&quot;students=30&quot;"));
  EXPECT_THAT(body, HasSubstr("30 &amp; 0\\% &amp; 100\\% (72.2\\% to 100\\%) &amp; 0.00 \\\\\n"));
}

TEST(Report, ShrinksAUsersMissOnlyWithTheSolverThatMadeIt) {
  using testing::HasSubstr;
  const Site site;
  const std::string mine = "mine=/usr/bin/python3 -S " + SourcePath("examples/heuristic.py");
  site.Output({"run", "c", "market:students=30,couples=5", "--count", "20", "--keep", "misses",
               "--solver", "mine", "--external", mine + " {stream}"});
  const Words report = {"report", "c", "--out", "-"};
  EXPECT_THAT(site.Output(report),
              testing::AllOf(HasSubstr("too large to draw"), testing::Not(HasSubstr("<img"))));
  EXPECT_THAT(site.Output(report + Words{"--external", mine + " {stream}"}),
              testing::AllOf(HasSubstr("shrunk from 30 students"), HasSubstr("<img"),
                             testing::Not(HasSubstr("too large to draw"))));
  EXPECT_EQ(site.Run(report + Words{"--external", mine + " {json}"}).status, 2);
}

TEST(Report, ReplacesOnlyAnEarlierReport) {
  const Site site;
  site.Output({"run", "c", "cycle:couples=2"});
  for (int times = 0; times < 2; ++times) site.Output({"report", "c", "--out", "r.html"});
  const std::string thesis = site.folder().Write("thesis.html", "mine");
  EXPECT_EQ(site.Run({"report", "c", "--out", thesis}).status, 2);
  EXPECT_EQ(ContentOf(thesis), "mine");
}

}  // namespace
}  // namespace twobody
