"""Campaigns, run and read through the program `twobody`."""

import io
import itertools
import json
import os
import tempfile
import warnings
from collections.abc import Iterable, Mapping
from typing import IO, TYPE_CHECKING, Any

from . import _arguments
from ._arguments import listed
from ._errors import InputError
from ._externals import solver_flags
from ._frames import import_pandas
from ._instance import Instance, market_of
from ._program import find_program, flag_words, run_program, word_for
from ._reading import parse

if TYPE_CHECKING:
    from pandas import DataFrame

COUNTS = ["instances", "solvable", "unsolvable", "unknown", "broken_promises", "kept"]
RESULT_COLUMNS = "id campaign rule verdict students options shape family seed index".split()
# The flags that may be repeated also go by their plurals.
PLURALS = {"solvers": "solver", "measures": "measure", "externals": "external"}


class Store:
    """A folder of campaigns, each of which runs solvers on many instances and keeps the totals.

    It needs pandas and the program `twobody`: the file `program`, or else the one that the
    environment's TWOBODY_PROGRAM names, or else the one on the PATH.
    """

    def __init__(
        self, folder: _arguments.Path = "twobody.store", *, program: _arguments.Path | None = None
    ) -> None:
        self._flag = "store"
        self._path = os.path.abspath(os.fsdecode(_arguments.path("folder", folder)))
        self._program = (
            None if program is None else os.fsdecode(_arguments.path("program", program))
        )

    @classmethod
    def join(cls, file: _arguments.Path, *, program: _arguments.Path | None = None) -> "Store":
        """The store of a running coordinator, through the join.json that `twobody serve` wrote."""
        store = cls(file, program=program)
        store._flag = "join"
        return store

    def __repr__(self) -> str:
        return f"twobody.Store{'.join' if self._flag == 'join' else ''}({self._path!r})"

    def run(
        self,
        name: str,
        family: str | Iterable[str] | Iterable[Instance] | None = None,
        *,
        progress: bool = True,
        **flags: Any,
    ) -> "DataFrame":
        """Runs, resumes or extends a campaign, and returns its `totals`.

        `family` is a family or a sweep, a list of them, or any finite iterable of instances. To
        resume, the name is enough. The other keywords are the flags of `twobody run`, such as
        count, seed, rule, timeout, keep, keep_if and workers. `solvers` and `measures` take lists.
        A solver is a name, or a function as `serve` takes it that can be imported from a file.
        `external` maps further names to commands.

        Ctrl-C pauses a campaign in a folder, and loses nothing. Through a join file it goes on.
        """
        import_pandas()
        find_program(self._program)
        for plural, singular in PLURALS.items():
            flags[singular] = listed(flags.get(singular)) + listed(flags.pop(plural, None))
        external = flags["external"]
        flags |= solver_flags(flags["solver"], external[0] if len(external) == 1 else external)
        with tempfile.TemporaryFile() as lines:
            words = [word_for("name", name), *_families(family, lines)]
            lines.seek(0)
            output = self._call("run", words, flags | {"json": True}, lines, progress)
        if flags.get("dry_run"):
            return import_pandas().DataFrame({"family": output.splitlines()})
        summary = json.loads(output)
        if summary["broken_promises"]:
            warning = f"{summary['broken_promises']:,} instances break their family's promise."
            warnings.warn(warning, RuntimeWarning, stacklevel=2)
        return self._totals(summary)

    def summary(self, name: str) -> dict[str, Any]:
        """All that is known of a campaign, as `twobody status NAME --scores --json` gives it."""
        (summary,) = self._objects("status", [word_for("name", name)], {"scores": True})
        return summary

    def status(self, name: str | None = None) -> "DataFrame":
        """A row for each campaign, or for this one, with its state and its totals."""
        rows = [
            {"campaign": one["name"], "state": one["state"], "rule": one["rule"], **_counts(one)}
            for one in self._objects("status", _names(name), {})
        ]
        return _frame(rows, ["campaign", "state", "rule", *COUNTS])

    def totals(self, name: str) -> "DataFrame":
        """A row for each family of a campaign, with its totals and each solver's misses."""
        return self._totals(self.summary(name))

    def scores(self, name: str | None = None) -> "DataFrame":
        """A row for each family and solver, with the columns of `twobody status --csv`."""
        text = self._call("status", _names(name), {"csv": True})
        words = dict.fromkeys(["campaign", "family", "solver"], str)
        return import_pandas().read_csv(
            io.StringIO(text), dtype=words, keep_default_na=False, na_values=[""]
        )

    def measures(self, name: str) -> "DataFrame":
        """A row for each family and measure. `values` counts the instances with each value."""
        rows = [
            {"family": family["family"], "measure": measure, **tally}
            | {"values": {int(value): count for value, count in tally["values"].items()}}
            for family in self.summary(name).get("families", [])
            for measure, tally in family.get("measures", {}).items()
        ]
        columns = ["family", "measure", "count", "undecided", "mean", "max", "values"]
        return self._with_swept_keys(name, _frame(rows, columns))

    def query(self, **filters: Any) -> "DataFrame":
        """A row for each stored result that passes the filters, the smallest instance first.

        The filters are the flags of `twobody query`, such as campaign, missed_by, verdict, where
        and limit. The column `instance` holds Instances, and `matching` a stable matching or None.
        Each solver has a column outcome_NAME, and each measure one of its own name.
        """
        if "count" in filters:
            raise InputError("query takes no count. Use limit=, or Store.count for the number.")
        rows = []
        for result in self._objects("query", [], filters):
            outcomes, measures = result.pop("outcomes"), result.pop("measures", {})
            result["instance"] = parse(result["instance"], "text")
            rows.append(result | {f"outcome_{name}": x for name, x in outcomes.items()} | measures)
        return _frame(rows, [*RESULT_COLUMNS, "instance", "matching"])

    def count(self, **filters: Any) -> int:
        """How many stored results pass the filters of `query`."""
        return int(self._call("query", [], filters | {"count": True}))

    def pause(self, name: str) -> None:
        """Stops a running campaign. `run` resumes it."""
        self._call("pause", [word_for("name", name)], {})

    def _totals(self, summary: dict[str, Any]) -> "DataFrame":
        rows = [
            {"family": family["family"], "state": summary["state"], **_counts(family)}
            for family in summary.get("families", [])
        ]
        return self._with_swept_keys(summary["name"], _frame(rows, ["family", "state", *COUNTS]))

    def _with_swept_keys(self, name: str, frame: "DataFrame") -> "DataFrame":
        keys = self.scores(name).filter(regex="^family").drop_duplicates("family")
        return frame.merge(keys, on="family", how="left")

    def _objects(
        self, command: str, words: list[str], flags: dict[str, Any]
    ) -> list[dict[str, Any]]:
        output = self._call(command, words, flags | {"json": True})
        return [json.loads(line) for line in output.split("\n") if line]

    def _call(
        self,
        command: str,
        words: list[str],
        flags: Mapping[str, object],
        given: IO[bytes] | None = None,
        progress: bool = False,
    ) -> str:
        if "help" in flags or {"-h", "--help"} & set(words):
            raise InputError(f"for help, run `twobody {command} --help`.")
        options = flag_words({self._flag: self._path}) + flag_words(flags)
        ending = ["--", *words] if words else []
        return run_program(
            [find_program(self._program), command, *options, *ending], given, progress
        )


def _names(name: str | None) -> list[str]:
    return [] if name is None else [word_for("name", name)]


def _families(family: object, lines: IO[bytes]) -> list[str]:
    """Writes instances to `lines` first, so that an iterable that fails starts no campaign."""
    if family is None:
        return []
    if isinstance(family, (str, Instance)):
        family = [family]
    if not isinstance(family, Iterable):
        raise InputError(f"{_arguments.cited(family)} is neither a family nor instances.")
    members = iter(family)
    first = list(itertools.islice(members, 1))
    if not first:
        raise InputError("there are no instances to run. An iterator gives them only once.")
    if isinstance(first[0], str):
        texts = itertools.chain(first, members)
        return [word_for("family", _arguments.word("family", text)) for text in texts]
    for instance in itertools.chain(first, members):
        text, _ = market_of(instance).written("json", "mm", None, False)
        lines.write(text.replace("\n", "").encode() + b"\n")
    return ["files:path=-"]


def _counts(totals: dict[str, Any]) -> dict[str, int]:
    misses = {f"missed_{name}": of["missed"] for name, of in totals.get("solvers", {}).items()}
    return {key: totals[key] for key in COUNTS} | misses


def _frame(rows: list[dict[str, Any]], first_columns: list[str]) -> "DataFrame":
    """It has the first columns even when it has no rows."""
    columns = dict.fromkeys(itertools.chain(first_columns, *rows))
    return import_pandas().DataFrame(rows, columns=list(columns))
