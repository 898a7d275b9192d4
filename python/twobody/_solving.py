"""Solving one instance."""

import json
from functools import lru_cache
from typing import Any

from . import _arguments, _core
from ._errors import InputError
from ._instance import Instance, counted, market_of
from ._lazy import lazy
from ._lists import Matching, Name


class Result:
    """What `solve` found. Every matching in it has been through the checker.

    It is true if the outcome is "stable" or "almost_stable". Its attributes are the keys of
    `twobody solve --json`, and are None where they do not apply.
    """

    #: "stable", "almost_stable", or "none" if it is proven that there is no such matching. It may
    #: also be "timeout", or a heuristic's "unstable", "looped", "gave_up" or "skipped".
    outcome: str

    def __init__(self, instance: Instance, outcome: str, solved: _core.Solved, lists: bool) -> None:
        self.outcome = outcome
        self._instance = instance
        self._solved = solved
        self._lists = lists

    @lazy
    def matching(self) -> Matching | None:
        """Each student's hospital, or None if unmatched. After a timeout, the best so far."""
        return self._solved.matching(*self._instance._names)

    @lazy
    def matchings(self) -> list[Matching] | None:
        """With all=True, the matchings that were found."""
        if not self._lists:
            return None
        names = self._instance._names
        return [self._solved.listed(number, *names) for number in range(self._count)]

    @lazy
    def complete(self) -> bool:
        """False if `timeout` or `limit` cut the search short."""
        return self._solved.complete()

    @lazy
    def _count(self) -> int:
        return self._solved.count()

    @lazy
    def _json(self) -> dict[str, Any]:
        return {key: x for key, x in json.loads(self._solved.json()).items() if key != "matching"}

    @property
    def blocking(self) -> int | None:
        """How many options block the matching."""
        return self._json.get("blocking")

    @property
    def unmatched(self) -> int | None:
        """How many students the matching leaves without a post."""
        return self._json.get("unmatched")

    @property
    def faults(self) -> list[str] | None:
        """A sentence for each reason why the matching is not stable."""
        return self._json.get("faults")

    @property
    def extra_posts(self) -> dict[Name, int] | None:
        """With extra_posts="min", the posts that each hospital must add."""
        posts = self._json.get("extra_posts")
        return None if posts is None else self._instance._by_hospital(posts)

    @property
    def student_optimal(self) -> bool | None:
        """With for_students="best", whether nobody does better in any other stable matching."""
        return self._json.get("student_optimal")

    @property
    def bound(self) -> int | None:
        """If a minimum was cut short, the least that it can be, as far as is proven."""
        return self._json.get("bound")

    @property
    def bound_of(self) -> str | None:
        """What `bound` counts."""
        return self._json.get("bound_of")

    @property
    def proof(self) -> str | None:
        """With proof=PATH and the outcome "none", the file that holds the proof."""
        return self._json.get("proof")

    @property
    def steps(self) -> int | None:
        """How many steps a heuristic took."""
        return self._json.get("steps")

    @property
    def detail(self) -> str | None:
        """Why the solver failed or does not apply, where there is more to say."""
        return self._json.get("detail")

    @property
    def trace(self) -> list[dict[str, Any]] | None:
        """With trace=True, a dictionary for each turn of the solver "paper"."""
        return self._json.get("trace")

    def __bool__(self) -> bool:
        return self.outcome in ("stable", "almost_stable")

    def __repr__(self) -> str:
        parts = [self.outcome]
        if self._lists:
            parts.append(counted(self._count, "matching"))
        if self.unmatched is not None:
            parts.append(f"{counted(self.unmatched, 'student')} unmatched")
        if self.blocking:
            parts.append(counted(self.blocking, "blocking option"))
        if self.extra_posts:
            parts.append(f"with {counted(sum(self.extra_posts.values()), 'extra post')}")
        if "break_ties" in self._json:
            parts.append("ties broken by lottery")
        return f"<twobody.Result: {', '.join(parts)}{'' if self.complete else ', cut short'}>"

    def __getstate__(self) -> dict[str, Any]:
        names = "outcome matching matchings complete _count _json _instance _lists".split()
        return {name: getattr(self, name) for name in names}


def solve(
    instance: Instance,
    rule: str = "mm",
    *,
    solver: str | None = None,
    timeout: float | None = None,
    all: bool = False,
    limit: int | None = None,
    largest: bool = False,
    max_blocking: int | str | None = None,
    for_students: str | None = None,
    extra_posts: str | None = None,
    break_ties: str | None = None,
    seed: int | None = None,
    trace: bool = False,
    proof: _arguments.Path | None = None,
    force: bool = False,
) -> Result:
    """Finds a stable matching, or proves that there is none. The keywords are the command's flags.

    rule: when a hospital accepts both partners: "mm", "bis", "kpr" or "kpr+".
    solver: a built-in solver, such as "exact", "kpr" or "paper". The default is "auto".
    timeout: in seconds. The outcome is then "timeout", with the best matching so far if any.
    all, limit: list every such matching in `matchings`, or the first `limit` of them.
    largest: leave the fewest students unmatched.
    max_blocking: allow this many blocking options, or with "min" the fewest possible.
    for_students: "best" or "worst".
    extra_posts: "min" adds the fewest posts with which a stable matching exists.
    break_ties, seed: first make the lists strict by the lottery "single" or "multiple".
    trace: run the solver "paper", and record each of its turns.
    proof: with the outcome "none", write to this file a DRAT proof for `instance.text("dimacs")`.
    force: let `proof` replace a file that is not a proof.

    Other threads run meanwhile, and Ctrl-C stops it.
    """
    market = market_of(instance)
    flags = (
        rule,
        solver,
        trace,
        all,
        limit,
        largest,
        max_blocking,
        extra_posts,
        for_students,
        break_ties,
        seed,
        None if proof is None else _arguments.path("proof", proof),
        force,
    )
    try:
        request = _remembered_request(*flags)
    except TypeError:  # One of them cannot be hashed.
        request = _request(*flags)
    return Result(instance, *_core.solve(market, request, _arguments.seconds(timeout)), all)


def _request(
    rule: object,
    solver: object,
    trace: object,
    all: object,
    limit: object,
    largest: object,
    max_blocking: object,
    extra_posts: object,
    for_students: object,
    break_ties: object,
    seed: object,
    proof: bytes | None,
    force: object,
) -> _core.Request:
    if callable(solver):
        raise InputError(
            "solver: name a built-in solver. To judge a function of your own, call it, and give "
            "its matching to twobody.check."
        )
    if max_blocking is not None and not isinstance(max_blocking, str):
        max_blocking = str(_arguments.whole("max_blocking", max_blocking))
    return _core.Request(
        _arguments.word("rule", rule),
        _arguments.optional_word("solver", solver),
        _arguments.switch("trace", trace),
        _arguments.switch("all", all),
        None if limit is None else _arguments.whole("limit", limit),
        _arguments.switch("largest", largest),
        _arguments.optional_word("max_blocking", max_blocking),
        _arguments.optional_word("extra_posts", extra_posts),
        _arguments.optional_word("for_students", for_students),
        _arguments.optional_word("break_ties", break_ties),
        None if seed is None else _arguments.whole("seed", seed),
        proof,
        _arguments.switch("force", force),
    )


# Checking the flags takes longer than solving a small instance.
_remembered_request = lru_cache(typed=True)(_request)
