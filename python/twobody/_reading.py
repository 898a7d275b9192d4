"""Instances from files, text and data frames."""

import io
import os
import sys
from typing import Any

from . import _arguments, _core
from ._errors import InputError, warn
from ._frames import FrameWriter, is_frame
from ._instance import Instance


def read(
    *sources: Any,
    format: str | None = None,
    couples: str | None = None,
    matrix: str | None = None,
    students: Any = None,
    hospitals: Any = None,
    quiet: bool = False,
) -> Instance:
    """Reads one market from paths, open files or pandas frames, in any order and any format.

    The keywords are the flags of `twobody solve`, with `format` for --from. `couples` is "paired"
    or "combined", and `matrix` is "ranks" or "scores". `students` and `hospitals` are further
    sources, for tables that do not show whose lists they hold.

    How each table was understood is printed on standard error, unless `quiet`.
    """
    given: list[tuple[Any, bool | None]] = [(source, None) for source in sources]
    given += [pair for pair in ((students, True), (hospitals, False)) if pair[0] is not None]
    if not given:
        raise InputError("there is nothing to read. Give a path, an open file or a data frame.")
    frames = FrameWriter()
    files = [
        (*_file(source, number, frames), side) for number, (source, side) in enumerate(given, 1)
    ]
    market = _core.read(
        files,
        _arguments.optional_word("format", format),
        _arguments.optional_word("couples", couples),
        _arguments.optional_word("matrix", matrix),
    )
    names = None
    if any(is_frame(source) for source, _ in given):
        student_texts, hospital_texts = market.names()
        names = frames.names(student_texts), frames.names(hospital_texts)
    if not _arguments.switch("quiet", quiet):
        for note in market.notes():
            print(note, file=sys.stderr)
    warn(market.warnings())
    return Instance._of(market, names)


def parse(text: str | bytes, format: str | None = None, **options: Any) -> Instance:
    """Reads an instance from what a file would hold. The keywords are those of `read`."""
    if not isinstance(text, (str, bytes)):
        raise InputError(f"{_arguments.cited(text)} is not the text of an instance.")
    file = io.StringIO(text) if isinstance(text, str) else io.BytesIO(text)
    return read(file, format=format, **options)


def _file(source: Any, number: int, frames: FrameWriter) -> tuple[bytes, bytes | None]:
    """Its name in messages and its bytes, or else its path alone."""
    if is_frame(source):
        return f"frame {number}".encode(), frames.csv(source)
    if isinstance(source, type) or not hasattr(source, "read"):
        if isinstance(source, str) and "\n" in source:
            raise InputError("twobody.read takes paths. To read this text, use twobody.parse.")
        return _arguments.path("read", source), None
    name = getattr(source, "name", None)
    place = os.fsencode(name) if isinstance(name, str) and name else b"text"
    content = source.read()
    if isinstance(content, str):
        try:
            return place, content.encode()
        except UnicodeError as error:
            raise InputError(f"{os.fsdecode(place)}: {error}.") from None
    if not isinstance(content, bytes):
        raise InputError(f"{_arguments.cited(source)} gives neither text nor bytes.")
    return place, content
