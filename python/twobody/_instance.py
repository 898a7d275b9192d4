"""An instance: the lists of the hospitals, singles and couples, and the quotas."""

import json
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from . import _arguments, _core
from ._dictionaries import Dictionaries, given_matching
from ._errors import Error, InputError, warn
from ._lazy import lazy
from ._lists import FixedDict, Name, Names, fixed_lists

# Beyond this many students, hospitals and options, a notebook's picture would be a slow tangle.
MOST_DRAWN_UNASKED = 200


@dataclass(frozen=True)
class Origin:
    """Where a generated instance comes from. These three values give it again."""

    family: str
    seed: int
    index: int | str
    #: "solvable" or "unsolvable", where the family knows without solving.
    promise: str | None = None
    #: The one rule under which the promise holds, or None if it holds under all.
    rule: str | None = None


class Picture(str):
    """A picture as SVG text, which a notebook draws."""

    def _repr_svg_(self) -> str:
        return str(self)


class Instance:
    """A market of hospitals, singles and couples. It never changes.

    `hospitals` maps each hospital to its list of students, from best to worst. `students` maps each
    single to a list of hospitals, and each couple, which is a tuple of two names, to a list of
    pairs of hospitals, in which None leaves that partner unmatched. A set within a list is a tie.
    `quotas` maps hospitals to their numbers of posts; the default is 1. Names are strings or
    integers.

    Entries that the other side does not return are purged, with an InputWarning.
    """

    _market: _core.Market
    _origin: tuple[Any, ...] | None = None

    def __init__(
        self,
        hospitals: Mapping[Any, Iterable[Any]],
        students: Mapping[Any, Iterable[Any]],
        quotas: Mapping[Any, int] | None = None,
    ) -> None:
        self._read(hospitals, students, quotas)
        warn(text.removeprefix("dictionaries: ") for text in self._market.warnings())

    def _read(self, hospitals: object, students: object, quotas: object) -> None:
        given = Dictionaries(hospitals, students, quotas)
        self.__dict__ = {
            "_market": given.read(),
            "_names": (given.student_names, given.hospital_names),
        }

    @staticmethod
    def _of(market: _core.Market, names: Names | None = None) -> "Instance":
        instance = Instance.__new__(Instance)
        instance._market = market
        if names:
            instance.__dict__["_names"] = names
        return instance

    def _relative(self, market: _core.Market) -> "Instance":
        """An instance with some or all of these students and hospitals, under the same names."""
        students, hospitals = (
            tuple(map(name_for.__getitem__, texts))
            for name_for, texts in zip(self._by_text, market.names())
        )
        return Instance._of(market, (students, hospitals))

    @lazy
    def _names(self) -> Names:
        """The students and the hospitals as the user named them, in the instance's order."""
        return self._market.names()

    @lazy
    def _by_text(self) -> tuple[dict[str, Name], dict[str, Name]]:
        """The same, by the text of their names."""
        students, hospitals = self._market.names()
        return dict(zip(students, self._names[0])), dict(zip(hospitals, self._names[1]))

    def _by_hospital(self, counts: dict[str, int]) -> dict[Name, int]:
        return {self._by_text[1][text]: count for text, count in counts.items()}

    @lazy
    def _dictionaries(self) -> tuple[FixedDict, FixedDict, FixedDict]:
        hospitals, students, quotas = self._plain()
        ties = self.has_ties
        return fixed_lists(hospitals, ties), fixed_lists(students, ties), FixedDict(quotas)

    def _plain(self) -> tuple[dict[Any, list[Any]], dict[Any, list[Any]], dict[Any, int]]:
        return _core.dictionaries(self._market, *self._names)

    @property
    def hospitals(self) -> dict[Any, list[Any]]:
        """Each hospital's list of students, after purging. It cannot be changed."""
        return self._dictionaries[0]

    @property
    def students(self) -> dict[Any, list[Any]]:
        """Each single's and each couple's list, after purging. It cannot be changed."""
        return self._dictionaries[1]

    @property
    def quotas(self) -> dict[Any, int]:
        """Each hospital's number of posts. It cannot be changed."""
        return self._dictionaries[2]

    @property
    def has_ties(self) -> bool:
        """Whether any list has a tie of two or more."""
        return self._market.has_ties()

    @lazy
    def id(self) -> str:
        """32 hexadecimal digits, which stay the same when the instance is renamed or reordered."""
        return self._market.id()

    @property
    def origin(self) -> Origin | None:
        """The family, seed, index and promise of an instance from `generate`."""
        return None if self._origin is None else Origin(*self._origin)

    def text(self, format: str = "text", *, rule: str = "mm", renumber: bool = False) -> str:
        """The instance in a format of `twobody convert`, such as "csv", "json" or "dimacs"."""
        return self._written(format, rule, None, _arguments.switch("renumber", renumber))

    def write(self, path: _arguments.Path, format: str | None = None, **options: Any) -> None:
        """Writes `text(format, **options)` to a file. The default format is the extension's."""
        name = os.fsdecode(_arguments.path("path", path))
        if format is None:
            format = _core.formats_by_extension().get(os.path.splitext(name)[1][1:].lower())
        if format is None:
            raise InputError(f"{name}: its extension names no format. Give one, as format='text'.")
        text = self.text(format, **options)
        with open(name, "w", encoding="utf-8", newline="") as file:
            file.write(text)

    def draw(self, matching: Mapping[Any, Any] | None = None, *, rule: str = "mm") -> Picture:
        """The acceptability graph as SVG, with a matching if one is given. It needs Graphviz."""
        given = None if matching is None else given_matching(self._market, matching)
        return Picture(self._written("svg", rule, given, False))

    def break_ties(self, lottery: str = "single", seed: int = 0) -> "Instance":
        """The strict instance that the lottery "single" or "multiple" draws with this seed."""
        lottery, seed = _arguments.word("lottery", lottery), _arguments.whole("seed", seed)
        return self._relative(self._market.with_ties_broken(lottery, seed))

    def _written(
        self, format: str, rule: str, matching: _core.GivenMatching | None, renumber: bool
    ) -> str:
        format, rule = _arguments.word("format", format), _arguments.word("rule", rule)
        text, warning = self._market.written(format, rule, matching, renumber)
        warn([warning] if warning else [])
        return text

    def __eq__(self, other: object) -> bool:
        """Whether the names, the lists and their order are the same. An id ignores names."""
        if not isinstance(other, Instance):
            return NotImplemented
        return self._market.has_lists_of(other._market) and self._names == other._names

    def __hash__(self) -> int:
        return hash(self.id)

    def __repr__(self) -> str:
        counts = zip(self._market.sizes(), ("single", "couple", "hospital", "option"))
        words = ", ".join(counted(count, noun) for count, noun in counts)
        return f"<twobody.Instance: {words}{', with ties' if self.has_ties else ''}>"

    def _repr_svg_(self) -> str | None:
        try:
            return str(self.draw()) if sum(self._market.sizes()) <= MOST_DRAWN_UNASKED else None
        except Error:  # Without Graphviz, the notebook shows the repr.
            return None

    def __getstate__(self) -> tuple[Any, ...]:
        return self._plain(), self._market.purging(), self._origin

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        dictionaries, purging, origin = state
        self._read(*dictionaries)
        self._market = self._market.with_purging(*purging)
        self._origin = origin


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def market_of(instance: object) -> _core.Market:
    if not isinstance(instance, Instance):
        raise InputError(
            f"{_arguments.cited(instance)} is not an instance. Make one with twobody.Instance, "
            "twobody.read or twobody.generate."
        )
    return instance._market


def analyze(instance: Instance) -> dict[str, Any]:
    """What can be said without solving, as `twobody analyze --json` gives it.

    The keys include "id", "students", "couples", "hospitals", "ties", "shape" and "conclusion".
    """
    analysis: dict[str, Any] = json.loads(market_of(instance).analysis())
    return analysis
