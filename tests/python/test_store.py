import importlib
import itertools
import json
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from conftest import PROGRAM, placed, program, started

import twobody
from twobody import InputError, Store

SWEEP = "market:students=10,couples={2,4}"


def solvable_among(markets):
    return sum(twobody.solve(market).outcome == "stable" for market in markets)


def test_the_frames_agree_with_solving_here():
    store = Store("a store")
    totals = store.run("007", SWEEP, count=150, solvers=["kpr"], measures=["blocking"], workers=1)
    solvable = [solvable_among(twobody.generate(family, 150)) for family in totals["family"]]
    assert list(totals["solvable"]) == solvable and sum(solvable) < 300
    assert list(totals["family_couples"]) == [2, 4]
    assert store.totals("007").equals(totals)
    assert store.status()[["campaign", "state", "instances"]].values.tolist() == [
        ["007", "done", 300]
    ]
    assert store.scores()[["campaign", "missed"]].values.tolist() == [
        ["007", missed] for missed in totals["missed_kpr"]
    ]
    assert [values[0] for values in store.measures("007")["values"]] == solvable

    found = store.query(where="blocking>=1")
    assert len(found) == store.count(verdict="unsolvable") == 300 - sum(solvable)
    for row in found.to_dict("records"):
        assert row["instance"].id == row["id"] and row["outcome_kpr"] != "stable"
        assert twobody.solve(row["instance"], max_blocking="min").blocking == row["blocking"]
    assert "instance" in store.query(max_hospitals=0)


def test_the_name_resumes_a_campaign_and_a_larger_count_extends_it():
    store = Store()
    store.run("trees", "tree:nodes=12", count=100, solver="paper", workers=1)
    assert list(store.run("trees", count=3e2, workers=1)["instances"]) == [300]
    assert store.summary("trees") == json.loads(program("status", "--json", "--scores").stdout)


def test_a_repeated_flag_takes_any_collection():
    store = Store()
    measures = (measure for measure in ["blocking"])
    store.run("c", "tree:nodes=5", count=1, solvers={"paper", "kpr"}, measures=measures, workers=1)
    assert list(store.scores("c")["solver"]) == ["kpr", "paper"]
    assert list(store.measures("c")["measure"]) == ["blocking"]
    assert store.count(missed_by={"kpr": 1, "paper": 2}.keys()) == 0
    with pytest.raises(InputError, match="over the limit"):
        store.run("d", "tree:nodes=5", count=1, solvers=itertools.repeat("kpr"))


def test_any_iterable_of_instances_is_a_family():
    def markets():
        yield twobody.Instance({1: [{2, 3}]}, {2: [1], 3: [1]})
        yield from twobody.generate("market:students=10,couples=4", 100)

    totals = Store().run("own", markets(), keep="all", workers=1)
    assert list(totals["solvable"]) == [solvable_among(markets())]
    assert set(Store().query()["id"]) == {market.id for market in markets()}


def test_an_iterable_that_fails_leaves_no_store():
    def markets():
        yield from twobody.generate("tree:nodes=5", 3)
        yield "tree:nodes=5"

    with pytest.raises(InputError, match="is not an instance"):
        Store().run("own", markets())
    assert not Path("twobody.store").exists()


def test_a_function_from_a_file_is_a_solver_and_an_edit_is_noticed(monkeypatch, tmp_path):
    source = "print('x', flush=True)\ndef idle(instance, rule):\n    return {}\n"
    Path("my_solvers.py").write_text(source)
    monkeypatch.syspath_prepend(tmp_path)
    idle = importlib.import_module("my_solvers").idle
    store = Store()
    store.run("c", "tree:nodes=6", count=20, solvers=["tree", idle], workers=1)
    assert store.scores()[["solver", "unstable"]].values.tolist() == [["tree", 0], ["idle", 20]]
    first = store.query(missed_by="idle", limit=1).iloc[0]
    assert placed(first["matching"]) and twobody.check(first["instance"], first["matching"]).stable
    Path("my_solvers.py").write_text(source + "# Edited.\n")
    with pytest.raises(InputError, match="idle"):
        store.run("c", count=40, solvers=["tree", idle], workers=1)
    with pytest.raises(InputError, match="a file of its own"):
        store.run("d", "tree:nodes=6", count=20, solver=lambda instance: {})


def test_a_notebook_gets_a_progress_bar_without_terminal_codes(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "ipykernel", sys)
    Store().run("c", "tree:nodes=12", count=1000, workers=1)
    shown = capsys.readouterr().err
    assert "░" in shown and "\rRan 1,000 instances" in shown and "\x1b" not in shown
    Store().run("c", count=2000, workers=1, progress=False)
    assert capsys.readouterr().err == ""


def test_ctrl_c_pauses_the_campaign():
    script = "import twobody; twobody.Store().run('c', 'tree:nodes=12', count=1e12, workers=1)"
    with started(sys.executable, "-c", script, stderr=subprocess.PIPE) as process:
        assert process.stderr.readline().startswith("c: ")
        process.send_signal(signal.SIGINT)
        assert process.communicate(timeout=60)[1].endswith("KeyboardInterrupt\n")
    assert list(Store().status("c")["state"]) == ["paused"]


def test_it_works_through_a_join_file():
    join = Path("served/join.json")
    with started(PROGRAM, "serve", "--store", "served", "--listen", "127.0.0.1:0") as server:
        while not join.exists():
            assert server.poll() is None
            time.sleep(0.01)
        store = Store.join(join)
        assert list(store.run("long", "tree:nodes=9", count=1e12, detach=True)["state"]) == [
            "running"
        ]
        store.pause("long")
        with started(PROGRAM, "work", "--join", join, "--threads", "1"):
            assert list(store.run("c", "tree:nodes=9", count=50)["solvable"]) == [50]
        assert list(store.status()["state"].sort_values()) == ["done", "paused"]


def test_mistakes_raise_the_programs_messages():
    with pytest.raises(InputError, match="Did you mean '--count'\\?$"):
        Store().run("c", "tree:nodes=5", cont=5)
    with pytest.raises(InputError) as caught:
        Store().status()
    assert (
        f"error: {caught.value}\n"
        == program("status", "--store", Path.cwd() / "twobody.store").stderr
    )


def test_it_says_so_when_the_program_is_missing(monkeypatch):
    monkeypatch.delenv("TWOBODY_PROGRAM")
    monkeypatch.setenv("PATH", "")
    with pytest.raises(twobody.MachineError, match="needs the program twobody"):
        Store().status()
