"""Judging a matching."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from . import _arguments, _core
from ._dictionaries import given_matching, items_of
from ._instance import Instance, market_of
from ._lists import text_of


@dataclass(frozen=True, repr=False)
class Check:
    """The checker's verdict. It is true if the matching is stable, and printing it says why not."""

    stable: bool
    #: A pair for each blocking option: its single or couple, and the option, as in `students`.
    blocking: list[tuple[Any, Any]]
    #: A sentence for each broken quota, and for each option that is not on its owner's list.
    problems: list[str]
    #: How many students have no post.
    unmatched: int
    #: What `twobody check` prints.
    text: str

    def __bool__(self) -> bool:
        return self.stable

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        summary = self.text.partition("\n")[0]
        return f"<twobody.Check: {summary}>"


def check(
    instance: Instance,
    matching: Mapping[Any, Any],
    rule: str = "mm",
    *,
    extra_posts: Mapping[Any, int] | None = None,
) -> Check:
    """Says whether a matching is stable, and if not, why.

    `matching` maps students to hospitals. A student who is left out, or has None, is unmatched.
    `extra_posts` first adds posts to hospitals, as `solve(extra_posts="min")` gives them.
    """
    market = market_of(instance)
    added = [] if extra_posts is None else items_of("extra_posts", extra_posts, "{'h1': 1}")
    posts = ",".join(f"{text_of(h)}={_arguments.whole('extra_posts', n)}" for h, n in added)
    rule = _arguments.word("rule", rule)
    line, summary, details = _core.check(market, given_matching(market, matching), rule, posts)
    found = json.loads(line)
    return Check(
        stable=found["stable"],
        blocking=[_named_option(instance, **option) for option in found["blocking"]],
        problems=found["problems"],
        unmatched=found["unmatched"],
        text="\n".join([("stable" if found["stable"] else "unstable") + summary, *details]),
    )


def _named_option(
    instance: Instance, students: list[str], hospitals: list[str | None]
) -> tuple[Any, Any]:
    student_for, hospital_for = instance._by_text
    owner = tuple(student_for[name] for name in students)
    option = tuple(None if name is None else hospital_for[name] for name in hospitals)
    return (owner, option) if len(owner) == 2 else (owner[0], option[0])
