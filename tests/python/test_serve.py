import json
import sys
import textwrap
from pathlib import Path

import pytest
from conftest import CASES, program, python

import twobody

QUESTION = {
    "hospitals": [{"name": "h", "list": [{"tie": ["b", '"rule": "bis"']}]}],
    "couples": [{"students": [name], "list": [["h"]]} for name in ('"rule": "bis"', "b")],
}


def script(body):
    body = textwrap.indent(body, "    ")
    return f"import os, sys, twobody\ndef mine(instance, rule):\n{body}\ntwobody.serve(mine)\n"


def answers(text, rules=("mm",)):
    ended = python(text, "".join(json.dumps(QUESTION | {"rule": rule}) + "\n" for rule in rules))
    assert ended.returncode == 0, ended.stderr
    return [json.loads(line) for line in ended.stdout.splitlines()], ended.stderr


@pytest.mark.parametrize(
    "returned, answer",
    [
        ("{'b': 'h'}", {"matching": {"b": "h"}}),
        ("{}", {"matching": {}}),
        ("{(1, 2): (3, None)}, 12", {"matching": {"1": "3", "2": None}, "steps": 12}),
        ("None", {"outcome": "gave_up"}),
        ("'none'", {"outcome": "none"}),
        ("{rule: next(iter(instance.hospitals['h'][0]))}", {"matching": {"mm": "b"}}),
    ],
)
def test_what_the_function_returns_is_the_answer(returned, answer):
    assert answers(script(f"return {returned}"))[0] == [answer]


def test_nothing_that_is_printed_reaches_the_protocol():
    body = "print('python'); os.write(1, b'raw\\n'); os.system('echo child; cat'); return {}"
    lines, errors = answers("print('before')\n" + script(body), ["mm", "mm"])
    assert lines == [{"matching": {}}] * 2
    assert sorted(errors.split()) == ["before"] + sorted(["python", "raw", "child"] * 2)


def test_an_exception_is_the_error_of_that_instance_alone():
    body = (
        "if rule == 'bis': 1 / 0\nif rule == 'kpr': sys.exit()\nreturn [] if rule == 'mm' else {}"
    )
    lines, _ = answers(script(body), ["bis", "kpr", "mm", "kpr+"])
    assert [line.get("outcome") for line in lines] == ["error", "error", "error", None]
    assert lines[0]["detail"].splitlines()[1:] == [
        '  File "<string>", line 3, in mine',
        "ZeroDivisionError: division by zero",
    ]
    assert "give a dictionary" in lines[2]["detail"]


@pytest.mark.parametrize(
    "body, outcome, detail",
    [
        ("return twobody.solve(instance, rule=rule)", "stable", ""),
        ("{}[7]", "error", "KeyError: 7"),
    ],
)
def test_the_program_runs_it(body, outcome, detail):
    Path("mine.py").write_text(script(body))
    external = f"mine={sys.executable} mine.py {{stream}}"
    ended = program("solve", CASES / "example-2.txt", "--external", external, "--json")
    result = json.loads(ended.stdout)
    assert result["outcome"] == outcome and detail in result.get("detail", "")


def test_a_function_of_the_wrong_shape_is_refused_at_once():
    with pytest.raises(twobody.InputError, match=r"takes \(a, b, c\)"):
        twobody.serve(lambda a, b, c: None)
