// Data for `hrc`, the MiniZinc Challenge's model by Manlove, McBride and Trimble. It says several
// things twice (lists, their lengths and the table of ranks), and the reader insists that they
// agree.
#include <algorithm>
#include <optional>

#include "matching/base/words.h"
#include "matching/formats/handlers.h"
#include "matching/formats/numbered/dzn_data.h"
#include "matching/formats/numbered/dzn_writer.h"

namespace twobody {
namespace {

using DznRow = std::span<const int32_t>;

struct DznTable {
  DznRow row(size_t i) const { return DznRow(value->cells).subspan(i * width, width); }
  int64_t line(size_t i) const {
    return i < value->row_lines.size() ? value->row_lines[i] : value->line;
  }

  const DznValue* value;
  size_t width;
};

struct DznList {
  DznRow numbers;
  int64_t line;
};

class DznReader {
 public:
  DznReader(const DznData& data, Draft& draft) : data_(data), draft_(draft) {}

  absl::Status Read() {
    TWOBODY_ASSIGN_OR_RETURN(const size_t students, Count("nres", kMaxStudents));
    TWOBODY_ASSIGN_OR_RETURN(const size_t couples, Count("ncoup", students / 2));
    TWOBODY_ASSIGN_OR_RETURN(const size_t hospitals, Count("nhosp", kMaxHospitals));
    TWOBODY_ASSIGN_OR_RETURN(const auto student_lists, Lists("rpref", students));
    TWOBODY_ASSIGN_OR_RETURN(const auto hospital_lists, Lists("hpref", hospitals));
    TWOBODY_ASSIGN_OR_RETURN(const DznTable quotas, Table("hosp_cap", hospitals, 1));
    if (data_.contains("hrank")) TWOBODY_RETURN_IF_ERROR(CheckRanks(hospital_lists, students));
    for (size_t i = 0; i < hospitals; ++i) {
      draft_.set_line(hospital_lists[i].line);
      TWOBODY_RETURN_IF_ERROR(draft_.AddHospital(std::to_string(i + 1), quotas.row(i)[0]));
      for (const int32_t id : hospital_lists[i].numbers) draft_.AddEntry(std::to_string(id));
    }
    for (size_t i = 0; i < students; i += i < 2 * couples ? 2 : 1) {
      draft_.set_line(student_lists[i].line);
      TWOBODY_RETURN_IF_ERROR(
          i < 2 * couples ? AddCouple(i + 1, student_lists[i].numbers, student_lists[i + 1].numbers)
                          : AddSingle(i + 1, student_lists[i].numbers));
    }
    return absl::OkStatus();
  }

 private:
  // Without a `width`, any will do. Leaves the draft's line at the value.
  absl::StatusOr<DznTable> Table(std::string_view name, size_t rows, std::optional<size_t> width) {
    const auto found = data_.find(name);
    if (found == data_.end()) {
      return draft_.FileError("`{}` is missing. Give the data of the model hrc.", name);
    }
    const DznValue& value = found->second;
    draft_.set_line(value.line);
    if (!width) width = value.width > 0 || rows == 0 ? value.width : value.cells.size() / rows;
    if (value.cells.size() != rows * *width) {
      return draft_.Error("`{}` has {}, not {} of {}. Mend it, or `nres` or `nhosp`.", name,
                          Counted(value.cells.size(), "number"), Counted(rows, "row"), *width);
    }
    return DznTable{&value, *width};
  }

  absl::StatusOr<size_t> Count(std::string_view name, size_t most) {
    TWOBODY_ASSIGN_OR_RETURN(const DznTable table, Table(name, 1, 1));
    const size_t count = table.row(0)[0];
    if (count <= most) return count;
    return draft_.Error("`{}` is over the limit of {}.", name, Grouped(most));
  }

  // The rows without their padding.
  absl::StatusOr<std::vector<DznList>> Lists(const std::string& name, size_t rows) {
    TWOBODY_ASSIGN_OR_RETURN(const DznTable lengths, Table(name + "_len", rows, 1));
    TWOBODY_ASSIGN_OR_RETURN(const DznTable table, Table(name, rows, std::nullopt));
    std::vector<DznList> lists;
    for (size_t i = 0; i < rows; ++i) {
      const DznRow row = table.row(i);
      const DznRow list(row.begin(), std::ranges::find(row, 0));
      if (std::ssize(list) != lengths.row(i)[0] ||
          std::ranges::count(row, 0) != std::ssize(row) - std::ssize(list)) {
        return draft_.ErrorAt(table.line(i),
                              "by `{}_len`, row {} of `{}` should have {} and then only zeros. "
                              "Make the two agree.",
                              name, i + 1, name, Counted(lengths.row(i)[0], "entry", "entries"));
      }
      lists.push_back({list, table.line(i)});
    }
    return lists;
  }

  absl::Status CheckRanks(std::span<const DznList> lists, size_t students) {
    TWOBODY_ASSIGN_OR_RETURN(const DznTable table, Table("hrank", lists.size(), students));
    for (size_t i = 0; i < lists.size(); ++i) {
      draft_.set_line(table.line(i));
      const DznRow list = lists[i].numbers;
      int32_t previous = 0;
      for (size_t place = 0; place < list.size(); ++place) {
        if (static_cast<size_t>(list[place]) > students) continue;  // Reported as undeclared.
        const int32_t rank = table.row(i)[list[place] - 1];
        // A repeated entry has the rank of its first place.
        if (rank == 0 || static_cast<size_t>(rank) > place + 1 || list[rank - 1] != list[place]) {
          if (rank != 0 && rank == previous) return draft_.TiesError();
          return draft_.Error("`hrank` and `hpref` differ on hospital {} and student {}. Mend one.",
                              i + 1, list[place]);
        }
        previous = rank;
      }
    }
    return absl::OkStatus();
  }

  absl::Status AddSingle(size_t number, DznRow list) {
    TWOBODY_RETURN_IF_ERROR(draft_.AddSingle(std::to_string(number)));
    for (const int32_t hospital : list) draft_.AddOption(std::to_string(hospital));
    return absl::OkStatus();
  }

  absl::Status AddCouple(size_t number, DznRow first, DznRow second) {
    if (first.size() != second.size()) {
      return draft_.Error(
          "students {} and {} are a couple, but their rows differ in length. Make them equal, or "
          "mend `ncoup`.",
          number, number + 1);
    }
    TWOBODY_RETURN_IF_ERROR(draft_.AddCouple(std::to_string(number), std::to_string(number + 1)));
    for (size_t i = 0; i < first.size(); ++i) {
      draft_.AddOption(std::to_string(first[i]), std::to_string(second[i]));
    }
    return absl::OkStatus();
  }

  const DznData& data_;
  Draft& draft_;
};

absl::Status ReadDzn(std::string_view text, Draft& draft) {
  TWOBODY_ASSIGN_OR_RETURN(const DznData data, ParseDzn(text, draft));
  return DznReader(data, draft).Read();
}

}  // namespace

const FormatHandlers kDznFormat = {.recognises = StartsWithDznAssignment,
                                   .read = ReadDzn,
                                   .write = WriteDzn,
                                   .numbers = &kDznNumbers};

}  // namespace twobody
