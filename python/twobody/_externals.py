"""The user's functions and commands as the external solvers of a campaign."""

import os
import shlex
import sys
from collections.abc import Mapping

from ._arguments import cited, listed
from ._errors import InputError
from ._heuristics import Heuristic


def solver_flags(solvers: object, external: object) -> dict[str, list[str]]:
    """The values of --solver and --external. A function is a solver of its own name."""
    names, definitions = [], []
    if isinstance(external, Mapping):
        for name, command in external.items():
            definitions.append(f"{name}={_command_for(command) if callable(command) else command}")
    else:
        definitions += map(str, listed(external))
    for solver in listed(solvers):
        if callable(solver):
            command = _command_for(solver)
            names.append(solver.__name__)
            definitions.append(f"{solver.__name__}={command}")
        else:
            names.append(str(solver))
    return {"solver": names, "external": definitions}


def _command_for(function: Heuristic) -> str:
    """It names the function's file, so that a campaign notices when that file is edited."""
    name = getattr(function, "__name__", "")
    module = sys.modules.get(getattr(function, "__module__", ""))
    path = getattr(module, "__file__", None)
    importable = getattr(module, name, None) is function
    if not (module and path and importable) or module.__name__ == "__main__":
        raise InputError(
            f"the workers of a campaign are other processes, which cannot import {cited(function)}."
            " Define it at the top level of a file of its own, such as mine.py, and import it from "
            "there."
        )
    words = [sys.executable, "-m", "twobody._serve_file", os.path.abspath(path)]
    return shlex.join([*words, f"{module.__name__}:{name}"]) + " {stream}"
