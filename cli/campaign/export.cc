#include "cli/campaign/filter_flags.h"
#include "cli/campaign/suite_writer.h"
#include "cli/frame/command.h"
#include "cli/frame/console.h"
#include "cli/frame/interrupt.h"
#include "cli/hosting/connection.h"
#include "cli/views/json.h"

namespace twobody {
namespace {

class ExportCommand : public Command {
 public:
  void Declare(Flags& flags) override {
    flags.Argument("DIR", folder_, "The folder for the suite");
    filter_.Declare(flags);
    flags.Option("--to", "FORMAT", format_, "The instances' format (default: text)").choices =
        NamesIn(Formats());
    flags.Switch("--renumber", renumber_, "Number the students and hospitals from 0, without gaps");
    flags.Switch("--force", force_, "Overwrite files of the same names");
    store_.Declare(flags);
    flags.Switch("--json", json_, "Say what was written as JSON");
  }

  absl::StatusOr<Exit> Run() override {
    TWOBODY_ASSIGN_OR_RETURN(const FormatInfo* format, FindFormat(format_));
    TWOBODY_ASSIGN_OR_RETURN(const Connection connection, store_.Connect(Access::kRead));
    CatchInterrupts();
    SuiteWriter suite(folder_, *format, renumber_, force_ ? Overwrite::kYes : Overwrite::kNo);
    TWOBODY_RETURN_IF_ERROR(suite.Begin());
    uint64_t count = 0;
    TWOBODY_RETURN_IF_ERROR(connection.client.Query(filter_.Request(), [&](const v1::Entry& entry) {
      if (CaughtInterrupt() != 0) {
        return absl::CancelledError("interrupted, so nothing was exported.");
      }
      TWOBODY_ASSIGN_OR_RETURN(const StoredEntry stored, StoredEntry::Of(entry));
      ++count;
      return suite.Add(stored);
    }));
    TWOBODY_RETURN_IF_ERROR(suite.Finish());
    if (suite.wrote_gaps()) Warn(kGapsWarning);
    Write(json_ ? DoneJson("exported", folder_, count)
                : fmt::format("Wrote {} and manifest.csv to {}.\n", Counted(count, "instance"),
                              folder_));
    return Exit::kYes;
  }

 private:
  std::string folder_;
  FilterFlags filter_;
  std::string format_ = "text";
  StoreFlags store_;
  bool renumber_ = false;
  bool force_ = false;
  bool json_ = false;
};

const bool kExportRegistered =
    Register<ExportCommand>({"export", Topic::kCampaigns, 5,
                             "Write stored instances as a suite, with matchings and a manifest",
                             "twobody export suite --missed-by kpr --limit 100 --to smpc"});

}  // namespace
}  // namespace twobody
