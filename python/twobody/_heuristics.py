"""What a user's function is given and may return, for `serve` and `shrink` alike."""

import inspect
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from . import _arguments
from ._dictionaries import matching_texts
from ._errors import InputError
from ._instance import Instance
from ._solving import Result

Heuristic = Callable[..., Any]


@dataclass(frozen=True)
class Answer:
    #: "stable" stands for any matching, which the checker has yet to see.
    outcome: str
    matching: dict[str, str | None] | None = None
    steps: int | None = None
    detail: str = ""


def answerer(function: Heuristic) -> Callable[[Instance, str], Answer]:
    """Calls the function, and turns whatever it returns or raises into an answer."""
    count = _arguments_taken(function)

    def answer(instance: Instance, rule: str) -> Answer:
        try:
            returned = function(*(instance, rule)[:count])
        except (Exception, SystemExit) as error:
            own_frames = error.__traceback__ and error.__traceback__.tb_next
            lines = traceback.format_exception(type(error), error, own_frames)
            return Answer("error", detail=_writable("".join(lines)))
        try:
            return _answer_in(returned)
        except InputError as error:
            return Answer("error", detail=_writable(f"the function's answer is faulty: {error}"))

    return answer


def _writable(text: str) -> str:
    return text.rstrip().encode(errors="backslashreplace").decode()


def _arguments_taken(function: Heuristic) -> int:
    """Two, unless the function takes the instance alone."""
    if not callable(function):
        raise InputError(f"{_arguments.cited(function)} is not a function.")
    try:
        signature = inspect.signature(function)
    except ValueError:  # A compiled function need not say what it takes.
        return 2
    for count in (2, 1):
        try:
            signature.bind(*[None] * count)
        except TypeError:
            continue
        return count
    raise InputError(f"the function takes {signature}. Make it take (instance, rule).")


def _answer_in(returned: Any) -> Answer:
    steps: int | None = None
    if isinstance(returned, tuple) and len(returned) == 2:
        returned, count = returned
        steps = _arguments.whole("steps", count)
    if isinstance(returned, Result):
        steps = returned.steps if steps is None else steps
        returned = "none" if returned.outcome == "none" else returned.matching
    if returned is None:
        return Answer("gave_up", steps=steps)
    if isinstance(returned, str):
        if returned not in ("none", "gave_up"):
            raise InputError(f"{returned!r} is not a matching, 'none' or 'gave_up'.")
        return Answer(returned, steps=steps)
    return Answer("stable", matching_texts(returned), steps)
