"""From the user's dictionaries to the compiled module's instances and matchings.

The module takes lists of the usual types directly. Any other list is rewritten here first.
"""

import itertools
import numbers
import re
from collections.abc import Iterable, Set
from typing import Any

from . import _core
from ._arguments import cited
from ._errors import InputError
from ._lazy import lazy
from ._lists import Name, Tie, text_of

LONGEST_LIST = 10_000_000


def items_of(keyword: str, dictionary: Any, example: str) -> list[tuple[Any, Any]]:
    """Also takes a pandas Series."""
    if isinstance(dictionary, type) or not hasattr(dictionary, "items"):
        raise InputError(f"{keyword}: give a dictionary like {example}, not {cited(dictionary)}.")
    if hasattr(dictionary, "columns"):
        raise InputError(f"{keyword}: this is a data frame. Give frames to twobody.read.")
    return list(dictionary.items())


def entries_of(entries: object) -> list[Any]:
    ordered = not isinstance(entries, (str, bytes, Set)) and not hasattr(entries, "keys")
    if isinstance(entries, Iterable) and (ordered or hasattr(entries, "to_list")):
        try:
            listed = list(itertools.islice(entries, LONGEST_LIST + 1))
        except TypeError as error:
            raise InputError(f"{cited(entries)} is not a list: {error}.") from error
        if len(listed) > LONGEST_LIST:
            raise InputError(f"this list is over the limit of {LONGEST_LIST:,} entries.")
        return listed
    raise InputError(f"give a list, from best to worst, not {cited(entries)}.")


def hospital_or_none(name: object) -> str | None:
    return None if name is None else text_of(name)


def pair_of(option: object) -> tuple[str | None, ...]:
    if getattr(option, "ndim", 0) == 1:
        option = entries_of(option)
    if not isinstance(option, (tuple, list)) or len(option) != 2:
        raise InputError(
            f"{cited(option)} is not an option of a couple. Give a hospital, or None, for each "
            "partner, like ('h1', None)."
        )
    return tuple(map(hospital_or_none, option))


def is_list_of_options(entry: object) -> bool:
    return isinstance(entry, list) and all(isinstance(member, (tuple, list)) for member in entry)


class Dictionaries:
    """Reads one instance. Its lists are numbered from 1 like lines, the hospitals' first."""

    def __init__(self, hospitals: object, students: object, quotas: object) -> None:
        self._hospitals = items_of("hospitals", hospitals, "{'h1': ['s1', 's2']}")
        self._students = items_of("students", students, "{'s1': ['h1'], ('s2', 's3'): [...]}")
        self._quotas = [] if quotas is None else items_of("quotas", quotas, "{'h1': 2}")
        self.hospital_names: tuple[Name, ...] = tuple(name for name, _ in self._hospitals)
        self.student_names: tuple[Name, ...] = tuple(
            name
            for key, _ in self._students
            for name in (key if isinstance(key, tuple) else (key,))
        )

    def read(self) -> _core.Market:
        quotas = self._quota_texts()
        reader = _core.ListReader()
        line = 0
        try:
            for name, entries in self._hospitals:
                line += 1
                text = text_of(name)
                quota = quotas.pop(text, "1")
                if not reader.add_hospital(text, quota, entries):
                    reader.add_hospital(text, quota, self._plain_students(entries))
            for key, entries in self._students:
                line += 1
                first, second = self._partners(key)
                if not reader.add_couple(first, second, entries):
                    reader.add_couple(first, second, self._plain_options(entries, second is None))
            market = reader.finish()
        except InputError as error:
            raise InputError(self._placed(str(error), line)) from error.__cause__
        for text in quotas:
            raise InputError(f"quotas: {text!r} is not among the hospitals. Mend the name.")
        return market

    def _quota_texts(self) -> dict[str, str]:
        texts = {}
        for name, quota in self._quotas:
            if isinstance(quota, bool) or not isinstance(quota, (numbers.Real, str)):
                raise InputError(f"quotas[{cited(name)}]: {cited(quota)} is not a whole number.")
            try:
                texts[text_of(name)] = ascii(str(quota))[1:-1]
            except ValueError as error:
                raise InputError(f"quotas[{cited(name)}]: {error}") from None
        return texts

    @staticmethod
    def _partners(key: object) -> tuple[str, str | None]:
        if not isinstance(key, tuple):
            return text_of(key), None
        if len(key) != 2:
            raise InputError("a couple has two students. The key of a single is the name alone.")
        return text_of(key[0]), text_of(key[1])

    def _plain_students(self, entries: object) -> list[Any]:
        def student(name: object) -> str:
            if isinstance(name, tuple):
                raise InputError(
                    f"a hospital ranks each student alone, so {cited(name)} cannot be on its list. "
                    "Write a tie as a set, like {'s1', 's2'}."
                )
            return text_of(name)

        return [
            self._tie(entry, [student(name) for name in entry], self._student_places)
            if isinstance(entry, (Set, list))
            else student(entry)
            for entry in entries_of(entries)
        ]

    def _plain_options(self, entries: object, single: bool) -> list[Any]:
        option = hospital_or_none if single else pair_of
        return [
            self._tie(entry, [option(member) for member in entry], self._hospital_places)
            if isinstance(entry, Set)
            or (isinstance(entry, list) and single)
            or is_list_of_options(entry)
            else option(entry)
            for entry in entries_of(entries)
        ]

    @staticmethod
    def _tie(given: object, members: list[Any], places: dict[str, int]) -> list[Any]:
        """A set has no order, so its members count in the order in which they are declared."""

        def place(member: Any) -> list[tuple[int, str]]:
            names = member if isinstance(member, tuple) else (member,)
            return [(places.get(name, len(places)), name or "") for name in names]

        return members if isinstance(given, (Tie, list)) else sorted(members, key=place)

    @lazy
    def _student_places(self) -> dict[str, int]:
        return self._places(self.student_names)

    @lazy
    def _hospital_places(self) -> dict[str, int]:
        return self._places(self.hospital_names)

    @staticmethod
    def _places(names: tuple[Name, ...]) -> dict[str, int]:
        places = {}
        for place, name in enumerate(names):
            try:
                places[text_of(name)] = place
            except InputError:
                pass  # It is reported with its own list.
        return places

    def _owner(self, line: int) -> str:
        if line <= len(self._hospitals):
            return f"hospitals[{cited(self._hospitals[line - 1][0])}]"
        return f"students[{cited(self._students[line - len(self._hospitals) - 1][0])}]"

    def _placed(self, message: str, line: int) -> str:
        """The message, with the keys of the dictionaries in the place of lines."""
        if numbered := re.match(r"dictionaries:(\d+): ", message):
            message, line = message[numbered.end() :], int(numbered[1])
        message = re.sub(
            r"first on line (\d+)(?=\. [^']*$)",
            lambda m: f"first as {self._owner(int(m[1]))}",
            message,
        )
        return f"{self._owner(line)}: {message}"


def matching_texts(matching: object) -> dict[str, str | None]:
    """The names as text. A key may also be a couple, and its value is then an option."""
    texts: dict[str, str | None] = {}
    for key, value in items_of("matching", matching, "{'s1': 'h1', 's2': None}"):
        try:
            pairs: Iterable[tuple[object, str | None]]
            if isinstance(key, tuple) and len(key) == 2:
                pairs = zip(key, pair_of((None, None) if value is None else value))
            else:
                pairs = [(key, hospital_or_none(value))]
            for student, hospital in pairs:
                if (text := text_of(student)) in texts:
                    raise InputError(f"the student {text!r} is given twice. Keep one.")
                texts[text] = hospital
        except InputError as error:
            raise InputError(f"matching[{cited(key)}]: {error}") from None
    return texts


def given_matching(market: _core.Market, matching: object) -> _core.GivenMatching:
    texts = matching_texts(matching)
    try:
        return _core.matching_from_names(market, list(texts), [h or "" for h in texts.values()])
    except InputError as error:
        raise InputError(str(error).replace("matching:1: ", "matching: ", 1)) from None
