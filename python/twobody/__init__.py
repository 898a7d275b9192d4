"""Stable matching with couples: solve, check, generate and benchmark.

>>> import twobody
>>> market = twobody.Instance(
...     hospitals={"h": ["a", "b", "c"]},
...     students={"a": ["h"], ("b", "c"): [("h", "h"), ("h", None)]},
...     quotas={"h": 2},
... )
>>> twobody.solve(market).matching
{'a': 'h', 'b': 'h', 'c': None}

The manual begins with docs/tutorials/python.md.
"""

from . import _core
from ._checking import Check, check
from ._errors import Error, InputError, InputWarning, InternalError, MachineError, NoAnswerError
from ._explaining import Explanation, explain
from ._families import generate
from ._instance import Instance, Origin, Picture, analyze
from ._lists import Name, Tie
from ._reading import parse, read
from ._serving import serve
from ._shrinking import Shrunk, shrink
from ._solving import Result, solve
from ._store import Store

__version__ = _core.version

__all__ = [
    "Check",
    "Error",
    "Explanation",
    "InputError",
    "InputWarning",
    "Instance",
    "InternalError",
    "MachineError",
    "Name",
    "NoAnswerError",
    "Origin",
    "Picture",
    "Result",
    "Shrunk",
    "Store",
    "Tie",
    "analyze",
    "check",
    "explain",
    "generate",
    "parse",
    "read",
    "serve",
    "shrink",
    "solve",
]

# Tracebacks and pickles then use the public names, which stay when the files change.
for _name in __all__:
    if _name != "Name":
        globals()[_name].__module__ = __name__
