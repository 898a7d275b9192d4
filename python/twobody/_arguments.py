"""Checks on the types of arguments, so that the compiled module sees only what it expects."""

import itertools
import math
import numbers
import os
import reprlib
from collections.abc import Iterable, Mapping
from typing import Any

from ._errors import InputError

Path = str | bytes | os.PathLike[str]
LARGEST_WHOLE = 2**64 - 1
MOST_VALUES = 10_000


def cited(value: object) -> str:
    """A short repr."""
    try:
        return reprlib.repr(value)
    except ValueError:  # Python refuses to write very long integers.
        return f"a very large {type(value).__name__}"


def word(keyword: str, value: object) -> str:
    if not isinstance(value, str) or not value:
        raise InputError(f"{keyword}: give a word in quotes, not {cited(value)}.")
    return value if value.isascii() else value.encode(errors="backslashreplace").decode()


def optional_word(keyword: str, value: object) -> str | None:
    return None if value is None else word(keyword, value)


def listed(value: object) -> list[Any]:
    """The values of a flag that may be repeated. A set is sorted, so that its campaign resumes."""
    if value is None:
        return []
    several = isinstance(value, Iterable) and getattr(value, "ndim", 1) > 0
    if not several or isinstance(value, (str, bytes, Mapping)):
        return [value]
    values = list(itertools.islice(value, MOST_VALUES + 1))  # type: ignore[call-overload]
    if len(values) > MOST_VALUES:
        raise InputError(f"{cited(value)} is over the limit of {MOST_VALUES:,} values.")
    if isinstance(value, (set, frozenset)):
        values.sort(key=lambda one: str(getattr(one, "__name__", one)))
    return values


def whole(keyword: str, value: object) -> int:
    """Also takes a float such as 1e6."""
    if isinstance(value, numbers.Real) and not isinstance(value, bool):
        if not value < 0 and value <= LARGEST_WHOLE and value == math.floor(value):
            return math.floor(value)
    raise InputError(f"{keyword}: {cited(value)} is not a whole number from 0 to 2**64 - 1.")


def seconds(value: object) -> float:
    """None means no limit."""
    if value is None:
        return math.inf
    if isinstance(value, numbers.Real) and not isinstance(value, bool):
        if not value < 0 and value <= math.inf:  # That leaves out NaN too.
            return float(value) if value < 1e18 else math.inf
    raise InputError(f"timeout: {cited(value)} is not a number of seconds, zero or more.")


def switch(keyword: str, value: object) -> bool:
    """Refuses such values as "no", which Python would count as true."""
    if not isinstance(value, numbers.Integral) and type(value).__name__ not in ("bool", "bool_"):
        raise InputError(f"{keyword}: give True or False, not {cited(value)}.")
    return bool(value)


def path(keyword: str, value: object) -> bytes:
    try:
        encoded = os.fsencode(value)  # type: ignore[arg-type]
    except (TypeError, UnicodeError):
        encoded = b""
    if not encoded or b"\0" in encoded:
        raise InputError(f"{keyword}: {cited(value)} is not the path of a file.")
    return encoded
