"""A function as a solver that stays running."""

import importlib
import json
import os
import re
import sys

from . import _core
from ._errors import InputError
from ._heuristics import Heuristic, answerer
from ._instance import Instance

# Within a name a quote would be escaped, so this can only be the key.
RULE_KEY = re.compile(rb'"rule"\s*:\s*"([^"]*)"')


def serve(function: Heuristic) -> None:
    """Makes `function(instance, rule)` an external solver, until standard input ends.

    End a script with this call, and run it as --external mine='python3 mine.py {stream}'.

    The function returns a matching as a dictionary; or "none", to claim that no stable matching
    exists; or None, to give up. It may return a pair of any of these and its number of steps. What
    it prints goes to standard error. An exception gives that instance the outcome `error`, with the
    traceback.
    """
    answer_to = answerer(function)
    if os.isatty(0):
        raise InputError(
            "twobody.serve answers the program twobody, and not a terminal. Run it like this: "
            f"twobody solve FILE --external mine='python3 {sys.argv[0]} {{stream}}'"
        )
    # The protocol moves to descriptors of its own, where neither C code nor children find it.
    with open(os.dup(0), "rb") as questions, open(os.dup(1), "wb") as answers:
        with open(os.devnull, "rb") as nothing:
            os.dup2(nothing.fileno(), 0)
        os.dup2(2, 1)
        sys.stdout.flush()
        for line in questions:
            if not line.endswith(b"\n") and not line.endswith(b"}"):
                break  # The program ended while it was asking.
            rule = RULE_KEY.search(line)
            market = _core.read([(b"standard input", line, None)], "json", None, None)
            answer = answer_to(Instance._of(market), rule[1].decode() if rule else "mm")
            sys.stdout.flush()
            reply: dict[str, object] = {"outcome": answer.outcome}
            if answer.matching is not None:
                reply = {"matching": answer.matching}
            if answer.steps is not None:
                reply["steps"] = answer.steps
            if answer.detail:
                reply["detail"] = answer.detail
            answers.write(json.dumps(reply).encode() + b"\n")
            answers.flush()


def serve_from_file(path: str, module: str, name: str) -> None:
    """Serves the function `name` of the module that lies at `path`."""
    depth = module.count(".") + (2 if os.path.basename(path) == "__init__.py" else 1)
    sys.path.insert(0, os.path.normpath(os.path.join(os.path.abspath(path), *[os.pardir] * depth)))
    # What the module prints while it is imported must not reach the protocol either.
    protocol = os.dup(1)
    os.dup2(2, 1)
    function = getattr(importlib.import_module(module), name)
    sys.stdout.flush()
    os.dup2(protocol, 1)
    os.close(protocol)
    serve(function)
