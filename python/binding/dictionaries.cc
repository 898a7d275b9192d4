// Instances and matchings from and to plain lists, which hold nothing but these: a name is a str
// or an int, a couple's option is a tuple of two names or None, and a tie is a list.
#include <array>
#include <charconv>
#include <vector>

#include "matching/formats/reading/draft.h"
#include "matching/formats/reading/lexical.h"
#include "matching/formats/reading/matching_draft.h"
#include "python/binding/binding.h"

namespace twobody::python {
namespace {

// The text of a name, which is empty for None. It is valid for as long as the object is.
class PlainName {
 public:
  // Returns false for anything that is not plain.
  bool Read(PyObject* object, bool may_be_none) {
    if (PyUnicode_Check(object)) {
      text_ = PyUnicode_AsUTF8AndSize(object, &size_);
      if (text_ == nullptr) PyErr_Clear();
      return text_ != nullptr && size_ > 0;
    }
    if (!PyLong_CheckExact(object)) return may_be_none && object == Py_None;
    int overflow = 0;
    const int64_t number = PyLong_AsLongLongAndOverflow(object, &overflow);
    size_ = std::to_chars(digits_.begin(), digits_.end(), number).ptr - digits_.begin();
    return overflow == 0;
  }
  std::string_view view() const {
    return {text_ != nullptr ? text_ : digits_.data(), static_cast<size_t>(size_)};
  }

 private:
  const char* text_ = nullptr;
  Py_ssize_t size_ = 0;
  std::array<char, 24> digits_ = {};
};

std::span<PyObject*> ItemsOf(PyObject* list_or_tuple) {
  return {PySequence_Fast_ITEMS(list_or_tuple),
          static_cast<size_t>(PySequence_Fast_GET_SIZE(list_or_tuple))};
}

// Takes one list at a time, and numbers them from 1 as the lines of the place "dictionaries". Each
// Add returns false, having done nothing, if its list is not plain.
class ListReader {
 public:
  bool AddHospital(std::string_view name, std::string_view quota, py::handle list) {
    if (!Gather(list.ptr(), Owner::kHospital)) return false;
    Require(draft_.AddHospital(name, Unwrap(ReadWhole(draft_, "quota", quota, kMaxQuota))));
    for (const Entry& entry : entries_) draft_.ExpectStudent(entry.names[0].view());
    for (const Entry& entry : entries_) {
      draft_.AddEntry(entry.names[0].view());
      if (entry.tied) draft_.TieLastEntry();
    }
    return true;
  }

  bool AddCouple(std::string_view first, std::optional<std::string_view> second, py::handle list) {
    if (!Gather(list.ptr(), second ? Owner::kCouple : Owner::kSingle)) return false;
    Require(second ? draft_.AddCouple(first, *second) : draft_.AddSingle(first));
    for (const Entry& entry : entries_) {
      draft_.AddOption(entry.names[0].view(), entry.names[1].view());
      if (entry.tied) draft_.TieLastOption();
    }
    return true;
  }

  Market Finish() { return std::make_shared<ParsedInstance>(Unwrap(draft_.Finish())); }

 private:
  enum class Owner { kHospital, kSingle, kCouple };
  struct Entry {
    std::array<PlainName, 2> names;
    bool tied = false;
  };

  bool Gather(PyObject* list, Owner owner) {
    if (!PyList_Check(list)) return false;
    entries_.clear();
    for (PyObject* item : ItemsOf(list)) {
      const std::span<PyObject*> members = PyList_Check(item) ? ItemsOf(item) : std::span(&item, 1);
      for (size_t i = 0; i < members.size(); ++i) {
        if (!GatherEntry(members[i], owner)) return false;
        entries_.back().tied = i > 0;
      }
    }
    draft_.set_line(++lists_);
    return true;
  }

  bool GatherEntry(PyObject* object, Owner owner) {
    auto& [first, second] = entries_.emplace_back().names;
    if (owner != Owner::kCouple) return first.Read(object, owner == Owner::kSingle);
    return PyTuple_Check(object) && ItemsOf(object).size() == 2 &&
           first.Read(ItemsOf(object)[0], true) && second.Read(ItemsOf(object)[1], true);
  }

  Draft draft_{"dictionaries", 0, {.written_places = true}};
  int64_t lists_ = 0;
  std::vector<Entry> entries_;
};

// The places from `begin` up to `end`, with a list for each tie.
template <typename TieAt, typename ItemAt>
py::list PlainList(int32_t begin, int32_t end, TieAt tie_at, ItemAt item_at) {
  py::list list;
  for (int32_t at = begin; at < end;) {
    const Tie tie = tie_at(at);
    py::list into = tie.size() > 1 ? py::list() : list;
    if (tie.size() > 1) list.append(into);
    for (; at < tie.end; ++at) into.append(item_at(at));
  }
  return list;
}

// Two dictionaries of plain lists and one of quotas, with the given names in the instance's order.
py::tuple PlainDictionaries(const Market& market, const py::tuple& students,
                            const py::tuple& hospitals) {
  const Instance& instance = market->instance;
  const auto hospital = [&](HospitalId id) -> py::object {
    return id == kNoHospital ? py::none() : py::object(hospitals[id]);
  };
  std::vector<py::object> student_names(2 * instance.num_couples());
  py::dict of_students;
  size_t count = 0;
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    const bool single = instance.is_single(couple);
    py::object key = student_names[StudentOf(couple, 0)] = students[count++];
    if (!single) key = py::make_tuple(key, student_names[StudentOf(couple, 1)] = students[count++]);
    of_students[key] = PlainList(
        instance.options_begin(couple), instance.options_end(couple),
        [&](OptionId id) { return instance.option_tie(id); },
        [&](OptionId id) -> py::object {
          const auto [first, second] = instance.option(id).hospital;
          return single ? hospital(first) : py::make_tuple(hospital(first), hospital(second));
        });
  }
  py::dict of_hospitals;
  py::dict quotas;
  for (HospitalId id = 0; id < instance.num_hospitals(); ++id) {
    const std::span<const StudentId> list = instance.list(id);
    quotas[hospital(id)] = instance.quota(id);
    of_hospitals[hospital(id)] = PlainList(
        0, static_cast<int32_t>(list.size()), [&](int32_t at) { return instance.rank_tie(id, at); },
        [&](int32_t at) { return student_names[list[at]]; });
  }
  return py::make_tuple(of_hospitals, of_students, quotas);
}

// An empty hospital is none.
ParsedMatching MatchingFromNames(const Market& market, const std::vector<std::string>& students,
                                 const std::vector<std::string>& hospitals) {
  MatchingDraft draft("matching", market->instance, market->names);
  for (size_t i = 0; i < students.size(); ++i) Require(draft.Assign(students[i], hospitals.at(i)));
  return draft.Finish();
}

}  // namespace

void BindDictionaries(py::module_& module) {
  py::class_<ListReader>(module, "ListReader")
      .def(py::init())
      .def("add_hospital", &ListReader::AddHospital)
      .def("add_couple", &ListReader::AddCouple)
      .def("finish", &ListReader::Finish);
  module.def("dictionaries", PlainDictionaries);
  module.def("matching_from_names", MatchingFromNames);
}

}  // namespace twobody::python
