"""Instances from the families that `twobody families` lists."""

from collections.abc import Iterator

from . import _arguments, _core
from ._errors import warn
from ._instance import Instance

LARGEST_BATCH = 512


def generate(
    family: str, count: int | float | None = None, seed: int = 0, *, index: int | str | None = None
) -> Iterator[Instance]:
    """An iterator of the instances of a family such as "tree:nodes=12", or of a sweep of families.

    It gives `count` instances of each family, from `index` on. Without a count it gives all of
    them, and most families never end. The family, the seed and the index decide an instance on
    every machine; its `origin` holds them.
    """
    most = None if count is None else _arguments.whole("count", count)
    seed = _arguments.whole("seed", seed)
    if index is not None and not isinstance(index, str):
        index = str(_arguments.whole("index", index))
    first = _arguments.optional_word("index", index)
    # Every family is checked now, and not when the iterator reaches it.
    sweep = _core.expand_sweep(_arguments.word("family", family))
    waiting = [(text, _core.Members(text, seed, first)) for text in sweep]
    return _instances(waiting[::-1], seed, most)


def _instances(
    waiting: list[tuple[str, _core.Members]], seed: int, most: int | None
) -> Iterator[Instance]:
    while waiting:
        text, members = waiting.pop()
        taken = 0
        while taken != most:
            # Batches grow, so that a caller who stops early has wasted little.
            size = min(taken + 1, LARGEST_BATCH, LARGEST_BATCH if most is None else most - taken)
            batch = members.take(size)
            warn(members.take_warnings())
            if not batch:
                break
            taken += len(batch)
            for market, index, promise, rule in batch:
                instance = Instance._of(market)
                instance._origin = (text, seed, index, promise, rule)
                yield instance
