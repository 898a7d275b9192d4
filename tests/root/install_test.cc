// The package, `cmake --install`, the library linked both ways, and pip. They change nothing
// outside their own folders, and are here because they are slow and need what `./dev test-root`
// installs.
#include <gmock/gmock.h>

#include "tests/root/root.h"

namespace twobody {
namespace {

std::string BuildFolder() { return std::filesystem::path(ProgramPath()).parent_path(); }

// A word of the shell. It prints "none".
constexpr std::string_view kPythonSolves =
    R"('import twobody; print(twobody.solve(next(twobody.generate("planted:answer=no,students=200"))).outcome)')";

// Makes remote.git, with the files of the checkout's last commit. It must not be shallow: pip's
// partial clone of a shallow repository starts git processes without end.
std::string CloneCommands() {
  return fmt::format(R"(
    git init -q --initial-branch main remote.git
    git -C {} archive HEAD | tar -x -C remote.git
    git -C remote.git add -A -f
    git -C remote.git -c user.name=test -c user.email=test@localhost commit -q -m all)",
                     SourcePath(""));
}

void ExpectTheMainJobAndTheReport(const std::string& prefix) {
  const std::string output = Shell(fmt::format(R"(
    PATH={0}/bin:$PATH
    twobody run trees tree:nodes=12 --count 1e5 --solver paper --solver tree
    twobody report trees --out report.html
    grep -c 'image/svg' report.html
    systemd-analyze verify --man=no {0}/lib/systemd/system/twobody-*.service 2>&1
    man --warnings -l {0}/share/man/man1/twobody.1.gz 2>&1 | grep -e warning: -e 'twobody store backup DIR'
    source {0}/share/bash-completion/completions/twobody
    complete -p twobody)",
                                               prefix));
  EXPECT_THAT(output, testing::HasSubstr("trees: done, 100,000 instances"));
  EXPECT_THAT(output, testing::EndsWith("\n2\n   twobody store backup DIR [OPTION...]\n"
                                        "complete -o default -F _twobody twobody\n"));
}

TEST(Install, ThePackageInstallsRunsAndLeaves) {
  SKIP_UNLESS_ROOT();
  const TempFolder layers;
  const std::string package = Shell("ls " + BuildFolder() + "/twobody_*.deb | tr -d '\\n'");
  EXPECT_THAT(Shell("dpkg-deb -f " + package + " Depends"),
              testing::AllOf(testing::HasSubstr("graphviz"), testing::HasSubstr("librocksdb"),
                             testing::HasSubstr("libgrpc++")));
  // Really installed, over layers that only this mount namespace sees.
  const std::string script =
      layers.Write("install.sh", fmt::format(R"(
    mount -t tmpfs tmpfs {0}/layers
    for folder in usr var etc; do
      mkdir {0}/layers/$folder {0}/layers/$folder.work
      mount -t overlay overlay -o lowerdir=/$folder,upperdir={0}/layers/$folder,workdir={0}/layers/$folder.work /$folder
    done
    dpkg -i --no-triggers {1} >/dev/null
    /usr/bin/twobody run --config /usr/share/doc/twobody/examples/campaigns/lemma-1.toml --json
    /usr/bin/twobody report --out report.html
    systemd-analyze verify --man=no /usr/lib/systemd/system/twobody-*.service
    /usr/bin/python3 -c 'import twobody; print(twobody.solve(next(twobody.generate("tree:nodes=5"))))'
    dpkg -r --no-triggers twobody >/dev/null
    test ! -e /usr/lib/python3/dist-packages/twobody
    test ! -e /usr/libexec/twobody)",
                                             layers.path().string(), package));
  std::filesystem::create_directory(layers / "layers");
  EXPECT_THAT(Shell("unshare --mount bash -e " + script),
              testing::AllOf(testing::HasSubstr("Wrote report.html"),
                             testing::HasSubstr("<twobody.Result: stable")));
}

TEST(Install, CmakeInstallsTheProgramAndALibraryForFindPackage) {
  const TempFolder prefix;
  Shell(fmt::format("cmake --install {} --prefix {}", BuildFolder(), prefix.path().string()));
  ExpectTheMainJobAndTheReport(prefix.path());
  EXPECT_EQ(Shell(fmt::format("PYTHONUSERBASE={} /usr/bin/python3 -c {}", prefix.path().string(),
                              kPythonSolves)),
            "none\n");
  EXPECT_EQ(Shell(fmt::format(R"(
    cmake -G Ninja -S {0}/share/doc/twobody/examples/library -B build -DCMAKE_PREFIX_PATH={0} >&2
    cmake --build build >&2
    build/count_unsolvable
    ldd build/count_unsolvable | grep -e grpc -e rocksdb -e protobuf || true)",
                              prefix.path().string())),
            "30 unsolvable\n");
}

TEST(Install, FetchContentBuildsTheLibraryWithoutGrpcOrRocksDb) {
  if (!std::filesystem::exists(SourcePath(".git"))) GTEST_SKIP() << "it needs a git checkout";
  EXPECT_EQ(Shell(CloneCommands() + fmt::format(R"(
    cmake -G Ninja -S {0}/examples/library -B build -DTWOBODY_GIT=file://$PWD/remote.git -DCMAKE_UNITY_BUILD=ON \
      -DCMAKE_UNITY_BUILD_BATCH_SIZE=40 -DCMAKE_DISABLE_FIND_PACKAGE_gRPC=ON -DCMAKE_DISABLE_FIND_PACKAGE_RocksDB=ON >&2
    cmake --build build >&2
    build/count_unsolvable)",
                                                SourcePath(""))),
            "30 unsolvable\n");
}

TEST(Install, TheWheelWorksInAnEmptyEnvironmentWithTheLibrariesThatItCarries) {
  const std::string output = Shell(fmt::format(R"(
    /usr/bin/python3 -m venv env
    env/bin/pip install -q --no-index {}/twobody-*.whl
    env/bin/python -c {}
    ls env/lib/*/site-packages/twobody/{{py.typed,_core.pyi}} >&2
    ldd env/lib/*/site-packages/twobody/_core.*.so | awk '/=>/ && $3 !~ /site-packages/ {{ print $1 }}')",
                                               BuildFolder(), kPythonSolves));
  EXPECT_THAT(output,
              testing::MatchesRegex("none\n(lib(c|m|z|expat|gcc_s|stdc..)\\.so\\.[0-9]+\n)+"));
}

// Debian's setuptools builds it, so no index is needed. ./dev sets CMAKE_ARGS, with which ccache
// has the compiled files already.
TEST(Install, PipBuildsThePackageFromAGitUrl) {
  if (!std::filesystem::exists(SourcePath(".git"))) GTEST_SKIP() << "it needs a git checkout";
  EXPECT_EQ(Shell(CloneCommands() + fmt::format(R"(
    /usr/bin/python3 -m venv --system-site-packages --without-pip env
    TMPDIR=$PWD CCACHE_BASEDIR=$PWD env/bin/python -m pip install -q --no-index --no-build-isolation git+file://$PWD/remote.git
    ls env/lib/*/site-packages/twobody/_core.*.so >&2
    env/bin/python -c {})",
                                                kPythonSolves)),
            "none\n");
}

}  // namespace
}  // namespace twobody
