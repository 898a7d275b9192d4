// What the files of the module twobody._core share. Users see only the Python files around it,
// which check the types of arguments. Nothing here calls back into Python code.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "matching/base/status.h"
#include "matching/formats/types.h"

namespace twobody::python {

namespace py = pybind11;

// Never changed once Python has it, so any thread may read it.
using Market = std::shared_ptr<ParsedInstance>;

using OptionalWord = std::optional<std::string>;

inline Market MarketOf(NamedInstance named) {
  return std::make_shared<ParsedInstance>(ParsedInstance{std::move(named)});
}

// Whether work that is linear in the instance's size is too short to be worth interrupting.
bool IsSmall(const Instance& instance);

// Raises the exception of twobody._errors that fits the status, unless it is ok.
void Require(const absl::Status& status);

template <typename Value>
Value Unwrap(absl::StatusOr<Value> value) {
  Require(value.status());
  return *std::move(value);
}

template <typename Term>
Term TermFor(std::string_view word) {
  return Unwrap(ParseWord<Term>(word));
}
template <typename Term>
std::optional<Term> TermIfGiven(const OptionalWord& word) {
  return word ? std::optional(TermFor<Term>(*word)) : std::nullopt;
}

// Messages may cite bytes that are not UTF-8.
py::str Text(std::string_view text);
py::list Texts(std::span<const std::string> texts);

void BindDictionaries(py::module_& module);
void BindMarkets(py::module_& module);
void BindFamilies(py::module_& module);
void BindSolving(py::module_& module);
void BindExplaining(py::module_& module);
void BindShrinking(py::module_& module);

}  // namespace twobody::python
