"""Running the program `twobody`, which holds the store and the workers that this package lacks."""

import codecs
import contextlib
import fcntl
import os
import re
import shutil
import site
import struct
import subprocess
import sys
import tempfile
import termios
import tty
from collections.abc import Iterator, Mapping
from typing import IO

from ._arguments import cited, listed
from ._errors import InputError, MachineError

# What ends a message, and what ends one state of the progress bar.
LINE_END = re.compile(r"(\n|\r\x1b\[[JK])")


def find_program(program: str | None) -> str:
    name = program or os.environ.get("TWOBODY_PROGRAM") or "twobody"
    found = shutil.which(name)
    if found is None:
        raise MachineError(
            f"twobody.Store needs the program twobody, and {name!r} was not found. The Python "
            "package does not include it: install the .deb, or run `./dev build` and put build/ on "
            "your PATH. To name the program's file, set TWOBODY_PROGRAM or give Store program=."
        )
    return os.path.abspath(found)


def flag_words(flags: Mapping[str, object]) -> list[str]:
    """{"missed_by": ["a", "b"], "detach": True} gives --missed-by=a --missed-by=b --detach."""
    words = []
    for keyword, given in flags.items():
        flag = "--" + keyword.replace("_", "-")
        for value in listed(given):
            if value is True:
                words.append(flag)
            elif value is not None and value is not False:
                words.append(f"{flag}={word_for(keyword, value)}")
    return words


def word_for(keyword: str, value: object) -> str:
    try:
        if isinstance(value, float) and value.is_integer():
            value = int(value)
        word = os.fsdecode(value) if isinstance(value, (bytes, os.PathLike)) else str(value)
        if word and b"\0" not in os.fsencode(word):
            return word
    except ValueError:
        pass
    raise InputError(f"{keyword}: {cited(value)} cannot be given to the program twobody.")


class _Messages:
    """Passes the program's standard error on to ours, except for an error, which it keeps."""

    def __init__(self, progress: bool) -> None:
        self.error: str | None = None
        self._progress = progress
        self._decoder = codecs.getincrementaldecoder("utf-8")(errors="replace")
        self._unended = ""
        self._bar_width = 0

    def follow(self, descriptor: int) -> None:
        with contextlib.suppress(OSError):  # That is how a pseudo-terminal ends.
            while piece := os.read(descriptor, 1 << 16):
                *parts, self._unended = LINE_END.split(self._unended + self._decoder.decode(piece))
                for text, end in zip(parts[::2], parts[1::2]):
                    if end == "\n":
                        self._line(text)
                if self._unended and self._progress and self.error is None:
                    self._show(self._unended, "")

    def _line(self, text: str) -> None:
        if self.error is not None:
            self.error += "\n" + text
        elif text.startswith("error: "):
            self.error = text.removeprefix("error: ")
        elif self._progress or text.startswith("warning: "):
            self._show(text, "\n")

    def _show(self, text: str, end: str) -> None:
        # A notebook understands a carriage return, but no code for erasing a line.
        start = "\r" if self._bar_width else ""
        print(start + text.ljust(self._bar_width), end=end, file=sys.stderr, flush=True)
        self._bar_width = 0 if end else len(text)

    def erase_bar(self) -> None:
        if self._bar_width:
            self._show("", "\r")


@contextlib.contextmanager
def _channel(live: bool) -> Iterator[tuple[int, IO[bytes]]]:
    """Its two ends. The program draws its progress bar only on what looks like a terminal."""
    ours, theirs = os.openpty() if live else os.pipe()
    with open(ours, "rb", buffering=0), open(theirs, "wb", buffering=0) as their_file:
        if live:
            tty.setraw(theirs)
            # With two rows the program keeps to one line, which is all that a notebook can redraw.
            size = struct.pack("4H", 2, min(shutil.get_terminal_size().columns, 200), 0, 0)
            fcntl.ioctl(theirs, termios.TIOCSWINSZ, size)
        yield ours, their_file


def _environment(live: bool) -> dict[str, str]:
    environment = dict(os.environ, NO_COLOR="1", **({"TERM": "vt100"} if live else {}))
    # External solvers run in folders of their own, and must find this package from there.
    paths = [path for path in os.environ.get("PYTHONPATH", "").split(os.pathsep) if path]
    home = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
    if home not in [*site.getsitepackages(), site.getusersitepackages()]:
        paths.append(home)
    if paths:
        environment["PYTHONPATH"] = os.pathsep.join(map(os.path.abspath, paths))
    return environment


def run_program(words: list[str], given: IO[bytes] | None = None, progress: bool = False) -> str:
    """Returns its output. Ctrl-C asks it to stop, and a second Ctrl-C kills it."""
    live = progress and ("ipykernel" in sys.modules or sys.stderr.isatty())
    messages = _Messages(progress)
    with tempfile.TemporaryFile() as output, _channel(live) as (ours, theirs):
        try:
            process = subprocess.Popen(
                words,
                stdin=given or subprocess.DEVNULL,
                stdout=output,
                stderr=theirs,
                env=_environment(live),
            )
        except OSError as error:
            raise MachineError(f"cannot start {words[0]}: {error.strerror}.") from None
        try:
            theirs.close()
            messages.follow(ours)
            status = process.wait()
        except BaseException:
            process.terminate()
            messages.follow(ours)
            process.wait()
            raise
        finally:
            process.kill()
            messages.erase_bar()
        if status == 2:
            raise InputError((messages.error or "").partition("\nUsage: ")[0])
        if status not in (0, 1):  # 1 is an answer too: a family's promise was broken.
            raise MachineError(messages.error or f"the program twobody ended with status {status}.")
        output.seek(0)
        return output.read().decode(errors="replace")
