"""pandas, which is imported only when it is needed, and its frames as tables for the readers."""

import csv
import io
import numbers
import sys
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from ._arguments import cited
from ._errors import InputError
from ._lists import Name

if TYPE_CHECKING:
    from pandas import DataFrame


def import_pandas() -> Any:
    try:
        import pandas
    except ImportError as error:
        raise ImportError(
            "twobody gives this result as a data frame, which needs pandas. Install it with "
            "`pip install pandas` or `apt install python3-pandas`."
        ) from error
    return pandas


def is_frame(value: object) -> bool:
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(value, (pandas.DataFrame, pandas.Series))


def _is_compound(value: object) -> bool:
    return isinstance(value, (list, tuple, set, frozenset, dict)) or getattr(value, "ndim", 0) > 0


def _counts_rows_under_names(frame: "DataFrame") -> bool:
    """As pandas makes it from a dictionary of lists whose keys are numbers."""
    default = import_pandas().RangeIndex
    return (
        isinstance(frame.index, default)
        and frame.index.start == 0
        and frame.index.name is None
        and not isinstance(frame.columns, default)
    )


class FrameWriter:
    """Writes frames as CSV, and remembers which cells held integers."""

    def __init__(self) -> None:
        self._integers: set[str] = set()
        self._strings: set[str] = set()

    def csv(self, frame: "DataFrame") -> bytes:
        pandas = import_pandas()
        frame = pandas.DataFrame(frame)
        if frame.columns.nlevels > 1:
            raise InputError("a frame has several rows of column names. Give it one.")
        is_number = pandas.api.types.is_numeric_dtype
        numbered_columns = is_number(frame.columns)
        is_matrix = numbered_columns and all(map(is_number, frame.dtypes))
        if is_matrix and _counts_rows_under_names(frame):
            raise InputError(
                "a frame of numbers has names for its columns but none for its rows, so each "
                "column may be a list, or the ranks of a matrix. Give lists to twobody.Instance "
                "as dictionaries, or name the index of a matrix: frame.rename_axis('student')."
            )
        header = [self._cell(label) for label in frame.columns]
        columns = [self._cells(column) for _, column in frame.items()]
        # An index without a name that holds integers only counts the rows.
        if is_matrix or not is_number(frame.index) or frame.index.name is not None:
            levels = [frame.index.get_level_values(i) for i in range(frame.index.nlevels)]
            header[:0] = [self._cell(level.name) for level in levels]
            columns[:0] = map(self._cells, levels)
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        if is_matrix or not numbered_columns or frame.index.name is not None:
            writer.writerow(header)
        writer.writerows(zip(*columns))
        try:
            return text.getvalue().encode()
        except UnicodeError:
            raise InputError("a frame has a cell that cannot be written as text.") from None

    def _cells(self, column: Any) -> list[str]:
        try:
            codes, values = column.factorize()
        except TypeError:  # Its cells hold lists.
            return [self._cell(value) for value in column]
        texts = [*map(self._cell, values), ""]  # The code of a missing value is -1.
        return list(map(texts.__getitem__, codes.tolist()))

    def _cell(self, value: Any) -> str:
        if isinstance(value, str):
            self._strings.add(value)
            return value
        if isinstance(value, list) or getattr(value, "ndim", 0) == 1:
            if not any(map(_is_compound, value)):
                return repr([self._cell(name) for name in value])
        if _is_compound(value):
            raise InputError(
                f"a frame has the cell {cited(value)}. Give lists with ties or pairs to "
                "twobody.Instance, as in students=frame.set_index('student')['list']."
            )
        if import_pandas().isna(value):
            return ""
        # pandas turns a column of integers into floats as soon as one is missing.
        if isinstance(value, numbers.Real) and not isinstance(value, bool) and value % 1 == 0:
            text = str(int(value))
            self._integers.add(text)
            return text
        return str(value)

    def names(self, texts: Iterable[str]) -> tuple[Name, ...]:
        """One side's names, as integers where the frames held them so."""
        names = tuple(texts)
        if self._strings.issuperset(names):
            return names
        integers = self._integers
        if not integers.issuperset(names):
            integers = integers - self._strings
        return tuple(int(name) if name in integers else name for name in names)
