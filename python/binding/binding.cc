#include "python/binding/binding.h"

namespace twobody::python {

bool IsSmall(const Instance& instance) {
  return int64_t{instance.num_options()} + instance.num_couples() + instance.num_hospitals() < 5000;
}

void Require(const absl::Status& status) {
  if (status.ok()) return;
  const char* const kind = absl::IsInvalidArgument(status)    ? "InputError"
                           : absl::IsDeadlineExceeded(status) ? "NoAnswerError"
                           : absl::IsInternal(status)         ? "InternalError"
                                                              : "MachineError";
  const py::object type = py::module_::import("twobody._errors").attr(kind);
  PyErr_SetObject(type.ptr(), Text(MessageOf(status)).ptr());
  throw py::error_already_set();
}

py::str Text(std::string_view text) {
  PyObject* const decoded =
      PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "backslashreplace");
  if (decoded == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::str>(decoded);
}

py::list Texts(std::span<const std::string> texts) {
  py::list list;
  for (const std::string& text : texts) list.append(Text(text));
  return list;
}

}  // namespace twobody::python

PYBIND11_MODULE(_core, module) {
  module.attr("version") = TWOBODY_VERSION;
  twobody::python::BindMarkets(module);
  twobody::python::BindDictionaries(module);
  twobody::python::BindFamilies(module);
  twobody::python::BindSolving(module);
  twobody::python::BindExplaining(module);
  twobody::python::BindShrinking(module);
}
