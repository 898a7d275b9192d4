import contextlib
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

SOURCE = Path(__file__).resolve().parents[2]
CASES = SOURCE / "tests" / "cases"
EXAMPLES = SOURCE / "examples"
PROGRAM = os.environ.get("TWOBODY_PROGRAM", str(SOURCE / "build" / "twobody"))

os.environ["TWOBODY_PROGRAM"] = PROGRAM
os.environ["MPLBACKEND"] = "Agg"
os.environ.pop("PYTHONUNBUFFERED", None)


def reference(name):
    """A file or folder of the larger cases, which lie beside the checkout."""
    path = SOURCE.parent / "shared" / "cases" / name
    if not path.exists():
        pytest.skip(f"{path} is absent")
    return path


def lines_of(name):
    return [json.loads(line) for line in (CASES / name).read_text().splitlines()]


def placed(matching):
    return {student: hospital for student, hospital in matching.items() if hospital is not None}


def program(*words, given=None):
    words = [PROGRAM, *map(str, words)]
    return subprocess.run(words, input=given, capture_output=True, text=True, timeout=100)


@contextlib.contextmanager
def started(*words, **options):
    process = subprocess.Popen(words, text=True, **options)
    try:
        yield process
    finally:
        process.kill()
        process.wait()


def python(script, given=None):
    words = [sys.executable, "-c", script]
    return subprocess.run(words, input=given, capture_output=True, text=True, timeout=100)


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    paths = os.environ.get("PYTHONPATH", "").split(os.pathsep)
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join(map(os.path.abspath, paths)))
    monkeypatch.chdir(tmp_path)
