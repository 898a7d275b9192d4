#include <absl/strings/ascii.h>
#include <absl/strings/str_replace.h>

#include "matching/checker.h"
#include "matching/identity.h"
#include "tests/matching/formats/parsing.h"
#include "tests/support/files.h"

namespace twobody {
namespace {

Matching RandomListedMatching(const Instance& instance, Random& random) {
  Matching matching;
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    const OptionId id =
        random.Between(instance.options_begin(couple), instance.options_end(couple));
    matching.push_back(id == instance.options_end(couple) ? kNoOption : id);
  }
  return matching;
}

// Names that mean something in one format or another.
Names AwkwardNames(const Instance& instance, Random& random) {
  std::vector<std::string_view> pool = {
      "-",     "u",  "m",    "r",    "1",    "0",     "none",     "No Match", "999999999",
      "a b",   " a", "a\tb", "\"",   "=1+1", "'=x",   "{",        "#",        "a;b",
      "(x,y)", "\\", "é",    "\x1b", "//",   "quota", "hospital", "matching", "outcome"};
  Names names;
  random.Shuffle(pool);
  for (HospitalId id = 0; id < instance.num_hospitals(); ++id) names.hospitals.Add(pool[id]);
  random.Shuffle(pool);
  for (StudentId id = 0; id < 2 * instance.num_couples(); ++id) {
    names.students.Add(SideOf(id) == 1 && instance.is_single(CoupleOf(id)) ? "" : pool[id]);
  }
  return names;
}

TEST(RoundTrip, EveryFormatRecognisesAndKeepsWhatItWrote) {
  std::map<std::string_view, int> written;
  Identifier first;
  Identifier second;
  for (int seed = 0; seed < 1500; ++seed) {
    Random random(seed);
    const Instance instance = RandomInstance(random);
    const Names names = AwkwardNames(instance, random);
    for (const FormatInfo& format : Formats()) {
      if (!format.readable) continue;
      const auto text = WriteInstance(instance, names, format.name);
      if (!text.ok()) {
        ASSERT_THAT(MessageOf(text.status()),
                    testing::ContainsRegex("has no (half-unmatched|couples|quotas)"));
        continue;
      }
      ++written[format.name];
      const ParsedInstance back = Parsed(*text);
      // A file without students may be in several formats, which then agree.
      ASSERT_TRUE(back.format == format.name || instance.num_students() == 0) << *text;
      ASSERT_EQ(first.Identify(back.instance).id, second.Identify(instance).id) << *text;
      if (!format.holds_matchings) continue;  // The others put couples or singles first.
      ASSERT_EQ(back.instance, instance) << *text;
      ASSERT_TRUE(format.name == "smpc" || back.names == names) << *text;
    }
  }
  EXPECT_THAT(written, testing::AllOf(testing::SizeIs(9),
                                      testing::Each(testing::Pair(testing::_, testing::Gt(10)))));
}

TEST(RoundTrip, EveryFormatRecognisesAndKeepsAMatching) {
  for (int seed = 0; seed < 3000; ++seed) {
    Random random(seed);
    const Instance instance = RandomInstance(random);
    const Names names = AwkwardNames(instance, random);
    const Matching matching = RandomListedMatching(instance, random);
    for (const FormatInfo& format : Formats()) {
      if (!format.holds_matchings) continue;
      const std::string text = Must(WriteMatching(instance, names, matching, format.name));
      const auto back = ParseMatching(text, "f", instance, names);
      ASSERT_TRUE(back.ok()) << back.status() << "\n" << text;
      ASSERT_EQ(back->matching, matching) << text;
    }
  }
}

// Enough for the sample, whose characters are all in Latin-1.
std::string Recoded(std::string_view text, std::string_view before, std::string_view after) {
  std::string bytes;
  for (const char c : absl::StrReplaceAll(std::string(text), {{"É", "\xc9"}, {"ë", "\xeb"}})) {
    ((bytes += before) += c) += after;
  }
  return bytes;
}

std::vector<std::string> AsPeopleSaveIt(const std::string& text) {
  const std::string zero(1, '\0');
  const auto replaced = [&text](const char* from, const char* to) {
    return absl::StrReplaceAll(text, {{from, to}});
  };
  return {"\ufeff" + text,
          "\xff\xfe" + Recoded(replaced("\n", "\r\n"), "", zero),
          "\xfe\xff" + Recoded(text, zero, ""),
          "\xff\xfe" + zero + zero + Recoded(text, "", std::string(3, '\0')),
          Recoded(text, "", zero),
          Recoded(text, zero, ""),
          Recoded(text, "", ""),
          replaced("\n", "\r\n"),
          replaced("\n", "\r"),
          replaced("\n", " \n\n "),
          replaced("É", "E\u0301"),
          replaced(" ", "\u00a0"),
          text.substr(0, text.size() - 1),
          text + "\x1a"};
}

std::string_view SampleFor(const FormatInfo& format) {
  const bool has_couples = format.name != "hrt" && format.name != "smti";
  return has_couples ? kSample : "hospital h: a b\nhospital k: b\nsingle a: h\nsingle b: k h\n";
}

TEST(RoundTrip, HowAFileWasSavedMakesNoDifference) {
  const ParsedInstance sample = Parsed(kSample);
  const Matching matching = {1, 3, kNoOption};
  for (const FormatInfo& format : Formats()) {
    if (!format.readable) continue;
    const std::string clean = Converted(SampleFor(format), format.name);
    for (const std::string& saved : AsPeopleSaveIt(clean)) {
      EXPECT_EQ(Converted(saved), Converted(clean)) << saved;
    }
    if (!format.holds_matchings) continue;
    for (const std::string& saved : AsPeopleSaveIt(
             Must(WriteMatching(sample.instance, sample.names, matching, format.name)))) {
      EXPECT_EQ(Must(ParseMatching(saved, "f", sample.instance, sample.names)).matching, matching);
    }
  }
}

TEST(RoundTrip, KeywordsMayBeInAnyCase) {
  for (const FormatInfo& format : Formats()) {
    if (!format.readable) continue;
    const std::string clean = Converted(Converted(SampleFor(format), "smpc"), format.name);
    EXPECT_EQ(Converted(absl::AsciiStrToUpper(clean)), Converted(clean)) << clean;
  }
}

TEST(Decoding, SaysWhichCodePageItGuessed) {
  const ParsedInstance western = Parsed("\nsingle Zo\xeb\x80:");
  EXPECT_EQ(western.names.students[0], "Zoë€");
  EXPECT_THAT(western.warnings,
              testing::ElementsAre(testing::StartsWith(
                  "f:2: this is not UTF-8, so the file was read as Windows-1252")));
  const ParsedInstance russian =
      Parsed("hospital \"\xe3\xee\xf0\xee\xe4\xf1\xea\xe0\xff \xe1\xee\xeb\xfc\xed\xe8\xf6\xe0\":");
  EXPECT_EQ(russian.names.hospitals[0], "городская больница");
  EXPECT_EQ(russian.warnings.size(), 1);
}

TEST(Decoding, ANameMayBeginLikeABinaryFile) {
  for (const std::string name : {"BZh91AY&SYé", "%PDF-é", "PK\x03\x04é"}) {
    const ParsedInstance parsed = Parsed(fmt::format("hospital h: {0}\nsingle {0}: h", name));
    EXPECT_EQ(Must(ParseMatching(name + " h", "f", parsed.instance, parsed.names)).matching,
              Matching{0});
  }
}

TEST(Decoding, RefusesWhatIsNotText) {
  ExpectRefused({{"\x1f\x8b\x08", 0, "gzip"},
                 {"PK\x03\x04\xff", 0, "workbook"},
                 {std::string_view("single s:\nsingle t:\0", 20), 2, "zero byte"},
                 {"single Zoë:\nsingle Zo\xeb:", 2, "0xeb is not UTF-8"},
                 {std::string_view("\xff\xfe\n\0s", 5), 2, "UTF-16LE, but this line is not"},
                 {"\ufeffsingle Zo\xeb \xe9:", 1, "0xeb is not UTF-8"}});
}

TEST(OtherPeoplesFiles, TheSuitesMatchingsAreStableAndComplete) {
  SKIP_WITHOUT_REFERENCE();
  for (const std::string name : {"test0", "test4", "try1", "try2"}) {
    const std::string stem = ReferencePath("outside/smpc/" + name);
    const ParsedInstance parsed = Must(ReadInstance(stem + ".smpc"));
    const auto given = Must(ReadMatching(stem + ".matching", parsed.instance, parsed.names));
    for (const Rule rule : kRules) {
      const Findings findings = Checker().Check(parsed.instance, rule, given.matching);
      EXPECT_TRUE(findings.stable()) << name;
      EXPECT_EQ(findings.unmatched, 0) << name;
    }
  }
}

TEST(OtherPeoplesFiles, TheChallengesDataComeBackByteForByte) {
  SKIP_WITHOUT_REFERENCE();
  for (const auto& file : std::filesystem::directory_iterator(ReferencePath("outside/minizinc"))) {
    const std::string data = ContentOf(file);
    EXPECT_EQ(Converted(data, "dzn"), "num_bp = 0;" + data.substr(data.find('\n'))) << file;
  }
}

}  // namespace
}  // namespace twobody
