"""Making a counterexample small."""

import ctypes
import threading
from collections.abc import Callable
from dataclasses import dataclass

from . import _arguments, _core
from ._dictionaries import given_matching
from ._errors import InputError
from ._heuristics import Answer, Heuristic, answerer
from ._instance import Instance, market_of


@dataclass(frozen=True)
class Shrunk:
    """What `shrink` leaves of a counterexample."""

    instance: Instance
    #: The solver's outcome on it, or "none" if it was kept unsolvable.
    outcome: str
    #: Whether every single removal was tried, and ends its being a counterexample.
    minimal: bool
    trials: int
    #: What the solver said, such as the traceback of an exception.
    detail: str


def shrink(
    instance: Instance,
    solver: str | Heuristic | None = None,
    *,
    rule: str = "mm",
    timeout: float | None = 60,
) -> Shrunk:
    """Removes students, hospitals, entries and posts for as long as a counterexample stays one.

    Without a solver, the instance stays unsolvable. With one, it stays solvable and the solver goes
    on missing it with the same outcome. The solver is the name of a built-in one, or a function as
    `serve` takes it. `timeout` limits each run of a solver, in seconds.
    """
    market, seconds = market_of(instance), _arguments.seconds(timeout)
    rule = _arguments.word("rule", rule)
    answer_to = answerer(solver) if callable(solver) else None
    built_in = None if answer_to else _arguments.optional_word("solver", solver)
    work = _core.Shrinking(market, rule, built_in, answer_to is not None, seconds)
    try:
        while (asked := work.next_question()) is not None and answer_to:
            _reply(work, asked, _within(seconds, answer_to, instance._relative(asked), rule))
        left, outcome, minimal, trials, detail = work.result()
    finally:
        work.stop()
    return Shrunk(instance._relative(left), outcome, minimal, trials, detail)


def _reply(work: _core.Shrinking, asked: _core.Market, answer: Answer) -> None:
    try:
        given = None if answer.matching is None else given_matching(asked, answer.matching)
    except InputError as error:
        work.reply("error", None, str(error))
    else:
        work.reply(answer.outcome, given, answer.detail)


class _OutOfTime(BaseException):
    """Not an Exception, so that the function's own handlers let it through."""


def _within(
    seconds: float, answer_to: Callable[[Instance, str], Answer], instance: Instance, rule: str
) -> Answer:
    """Heuristics for couples often loop, so a timer breaks into one that takes too long."""
    if seconds >= threading.TIMEOUT_MAX:
        return answer_to(instance, rule)
    thread = ctypes.c_ulong(threading.get_ident())
    raise_in = ctypes.pythonapi.PyThreadState_SetAsyncExc
    begun, ended = threading.Event(), threading.Event()

    def watch() -> None:
        begun.wait()
        if not ended.wait(seconds):
            raise_in(thread, ctypes.py_object(_OutOfTime))

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        try:
            begun.set()
            return answer_to(instance, rule)
        finally:
            ended.set()
            watcher.join()
    except _OutOfTime:
        return Answer("timeout")
