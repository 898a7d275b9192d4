// The units under a real systemd, in a container that has this machine's /usr and no network.
#include "tests/pipeline_support/cluster.h"
#include "tests/root/root.h"

namespace twobody {
namespace {

TEST(Systemd, TheUnitsRunRestartAndStop) {
  SKIP_UNLESS_ROOT();
  const TempFolder folder;
  folder.Write("units/twobody-.service.d/soon.conf", "[Service]\nRestartSec=0.1\n");
  folder.Write("units/scenario.service", R"([Unit]
SuccessAction=exit-force
FailureAction=exit-force
[Service]
ExecStart=/opt/scenario
ExecStopPost=sh -c 'journalctl --unit "twobody-*" >/opt/out/journal'
StandardOutput=file:/opt/out/said
)");
  // With no network, the masked unit would wait two minutes for one.
  Shell(fmt::format(R"(
    for unit in twobody-coordinator.service twobody-worker.service; do
      sed 's|@BINDIR@|/opt/twobody|' {0}/deploy/systemd/$unit.in >units/$unit
    done
    systemd-nspawn --directory / --volatile=yes --machine twobody-$$ --private-network --register=no \
      --keep-unit --link-journal=no --console=pipe --bind-ro {1}:/opt/twobody --bind $PWD:/opt/out \
      --bind-ro {0}/tests/root/systemd_scenario.sh:/opt/scenario --bind-ro $PWD/units:/run/systemd/system \
      --boot -- systemd.unit=scenario.service systemd.firstboot=off \
      systemd.mask=systemd-networkd-wait-online.service || test -e said)",
                    SourcePath(""), std::filesystem::path(ProgramPath()).parent_path().string()),
        folder.path());
  using testing::StartsWith;
  EXPECT_THAT(
      LinesOf(ContentOf(folder / "said")),
      testing::ElementsAre("started seven times", StartsWith("a: done, 32 instances"),
                           "restarted after a kill", StartsWith("b: done, 16 instances"),
                           "stopped in good order", "a worker with wrong options stays stopped"))
      << ContentOf(folder / "journal");
}

}  // namespace
}  // namespace twobody
