import json

import pytest
from conftest import EXAMPLES, program

import twobody

MISSED = EXAMPLES / "instances" / "missed.txt"
UNSOLVABLE = EXAMPLES / "instances" / "unsolvable.txt"
NUMBERED = twobody.Instance(
    {10: [1, 2, 3], 20: [3, 2]}, {1: [10], (2, 3): [(10, 20), (20, 10)]}, {10: 2}
)


@pytest.mark.parametrize("path, solver", [(UNSOLVABLE, None), (MISSED, "paper")])
def test_it_leaves_what_the_program_leaves(path, solver):
    flags = ["--solver", solver] if solver else []
    expected = json.loads(program("shrink", path, "--json", *flags).stdout)
    shrunk = twobody.shrink(twobody.read(path), solver)
    assert shrunk.instance.text() == expected["instance"]
    assert (shrunk.outcome, shrunk.minimal) == (expected["outcome"], True)


def test_a_function_is_shrunk_as_the_solver_that_it_imitates():
    def paper(instance, rule):
        return twobody.solve(instance, rule=rule, solver="paper")

    market = twobody.read(MISSED)
    assert twobody.shrink(market, paper).instance == twobody.shrink(market, "paper").instance


def test_a_crash_is_shrunk_and_the_names_keep_their_types():
    def fragile(instance):
        assert not instance.students.get((2, 3)), "no couples, please"
        return twobody.solve(instance).matching

    shrunk = twobody.shrink(NUMBERED, fragile)
    assert shrunk.outcome == "error" and "no couples, please" in shrunk.detail
    assert list(shrunk.instance.students) == [(2, 3)] and len(shrunk.instance.students[2, 3]) == 1


def test_a_function_that_loops_runs_out_of_time():
    def restless(instance):
        while instance.students:
            pass
        return {}

    shrunk = twobody.shrink(NUMBERED, restless, timeout=0.1)
    assert shrunk.outcome == "timeout" and len(shrunk.instance.students) == 1


def test_a_matching_of_strangers_is_an_error():
    assert "no student 'x'" in twobody.shrink(NUMBERED, lambda instance: {"x": None}).detail


def test_ctrl_c_within_the_function_stops_the_shrinking():
    def interrupted(instance):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        twobody.shrink(NUMBERED, interrupted)


def test_there_must_be_something_to_keep():
    with pytest.raises(twobody.InputError, match="it has a stable matching"):
        twobody.shrink(NUMBERED)
    with pytest.raises(twobody.InputError, match="no miss to keep"):
        twobody.shrink(NUMBERED, "exact")
