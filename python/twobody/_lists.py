"""Names, ties, and the dictionaries and lists that an instance gives back."""

import numbers
from collections.abc import Iterable, Iterator
from typing import Any, NoReturn

from ._arguments import cited
from ._errors import InputError

Name = str | int
Names = tuple[tuple[Name, ...], tuple[Name, ...]]  # Of the students and of the hospitals.
Matching = dict[Name, Name | None]


def text_of(name: object) -> str:
    """The name as files write it. Names are compared in this form, so 7 and "7" are the same."""
    if isinstance(name, str) and ("\0" in name or "\r" in name):
        raise InputError(f"the name {cited(name)} has a character that no file can hold.")
    try:
        if isinstance(name, str) and name:
            return name if name.isascii() else name.encode().decode()
        if isinstance(name, numbers.Integral) and not isinstance(name, bool):
            return str(int(name))
    except ValueError:  # A broken character, or an integer of thousands of digits.
        raise InputError(f"the name {cited(name)} cannot be written as text.") from None
    raise InputError(f"{cited(name)} is not a name. Use an integer, or a string that is not empty.")


class Tie(frozenset[Any]):
    """Entries of a list that its owner likes equally, as an instance gives them back.

    It equals the frozenset of its members, and always iterates over them in the same order, so that
    a heuristic gives the same result in every run.
    """

    __slots__ = ("_members",)
    _members: tuple[Any, ...]

    def __new__(cls, members: Iterable[Any] = ()) -> "Tie":
        ordered = tuple(dict.fromkeys(members))
        tie = super().__new__(cls, ordered)
        tie._members = ordered
        return tie

    def __iter__(self) -> Iterator[Any]:
        return iter(self._members)

    def __repr__(self) -> str:
        return f"Tie({list(self._members)!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        return Tie, (self._members,)


def _refuse(*arguments: object, **keywords: object) -> NoReturn:
    raise TypeError(
        "an Instance never changes. Change a copy of its lists, from copy.deepcopy or list(), "
        "and make a new Instance from that if you need one."
    )


class FixedList(list[Any]):
    """A list that cannot be changed. Its copies are ordinary lists."""

    __slots__ = ()
    append = clear = extend = insert = pop = remove = reverse = sort = _refuse
    __delitem__ = __iadd__ = __imul__ = __setitem__ = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (list(self),)


class FixedDict(dict[Any, Any]):
    """A dictionary that cannot be changed. Its copies are ordinary dictionaries."""

    __slots__ = ()
    clear = pop = popitem = setdefault = update = _refuse
    __delitem__ = __ior__ = __setitem__ = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (dict(self),)


def fixed_lists(plain: dict[Any, list[Any]], has_ties: bool) -> FixedDict:
    """From the compiled module's lists, in which a tie is an inner list."""
    if has_ties:
        plain = {
            owner: [Tie(entry) if isinstance(entry, list) else entry for entry in entries]
            for owner, entries in plain.items()
        }
    return FixedDict(zip(plain, map(FixedList, plain.values())))
