"""Why a matching is as it is, or why there is none."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from . import _arguments, _core
from ._dictionaries import given_matching
from ._instance import Instance, market_of
from ._lazy import lazy
from ._lists import Matching, Name, text_of

MOST_ROWS_SHOWN = 20


@dataclass(repr=False)
class Explanation:
    """The keys of `twobody explain --json`, which are None where they do not apply.

    Printing it gives the command's text. `page` is a whole HTML page, with pictures.
    """

    _explained: _core.Explained | None = field(compare=False)
    rule: str
    #: Whether a stable matching exists, or None if time ran out first.
    solvable: bool | None
    #: False if some search was cut short. A count that is not proven least then has a bound.
    complete: bool

    matching: Matching | None = None
    stable: bool | None = None
    faults: list[str] | None = None
    #: How many students got the first option of their list as they wrote it, the second, and so on.
    choices: dict[int, int] | None = None
    unmatched: int | None = None
    unmatched_students: list[Name] | None = None
    free_posts: dict[Name, int] | None = None
    #: For each hospital, the place on its list of the last student whom it took.
    last_taken: dict[Name, int] | None = None
    #: That student's `hospital` and `choice`, and in `better` why each better option was refused.
    student: dict[str, Any] | None = None

    #: A small part of the instance that has no stable matching either.
    obstruction: Instance | None = None
    extra_posts: dict[Name, int] | None = None
    extra_posts_bound: int | None = None
    #: The fewest blocking options, which `almost_stable_matching` has.
    blocking: int | None = None
    blocking_bound: int | None = None
    almost_stable_matching: Matching | None = None
    #: The other rules under which a stable matching exists.
    solvable_under: list[str] | None = None
    undecided_under: list[str] | None = None

    @lazy
    def text(self) -> str:
        """What `twobody explain` prints."""
        assert self._explained
        return self._explained.text(_arguments.LARGEST_WHOLE).rstrip("\n")

    @lazy
    def page(self) -> str:
        """What `twobody explain --out` writes."""
        assert self._explained
        return self._explained.page()

    @lazy
    def _short_text(self) -> str:
        assert self._explained
        return self._explained.text(MOST_ROWS_SHOWN).rstrip("\n")

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return self._short_text

    def __getstate__(self) -> dict[str, Any]:
        texts = {name: getattr(self, name) for name in ("text", "page", "_short_text")}
        return self.__dict__ | texts | {"_explained": None}


def explain(
    instance: Instance,
    matching: Mapping[Any, Any] | None = None,
    rule: str = "mm",
    *,
    student: Name | None = None,
    timeout: float | None = None,
) -> Explanation:
    """Explains a matching, by default the students' best; or why no stable matching exists.

    With `student`, it says why that student got nothing better. `timeout` is in seconds. Without
    it, the searches that follow the verdict get a few seconds together.
    """
    market = market_of(instance)
    explained = _core.explain(
        market,
        None if matching is None else given_matching(market, matching),
        _arguments.word("rule", rule),
        None if student is None else text_of(student),
        _arguments.seconds(timeout),
    )
    found = json.loads(explained.json())
    students, hospitals = instance._by_text

    def hospital(text: str | None) -> Name | None:
        return None if text is None else hospitals[text]

    for key in found.keys() & {"matching", "almost_stable_matching"}:
        found[key] = {students[text]: hospital(held) for text, held in found[key].items()}
    for key in found.keys() & {"free_posts", "last_taken", "extra_posts"}:
        found[key] = instance._by_hospital(found[key])
    if "choices" in found:
        found["choices"] = {int(place): count for place, count in found["choices"].items()}
        found["unmatched_students"] = [students[text] for text in found["unmatched_students"]]
    if one := found.get("student"):
        one["name"] = students[one["name"]]
        for option in one, *one["better"]:
            for key in option.keys() & {"hospital", "partner_hospital"}:
                option[key] = hospital(option[key])
    if obstruction := explained.obstruction():
        found["obstruction"] = instance._relative(obstruction)
    return Explanation(explained, **found)
