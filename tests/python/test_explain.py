import json
import pickle

import pytest
from conftest import EXAMPLES, program

import twobody

# The three students who have no stable matching, and a bystander.
UNSOLVABLE = twobody.Instance(
    {10: [1, 3], 20: [3, 2], 30: [4]}, {(1, 2): [(10, 20)], 3: [10, 20], 4: [30]}
)
SOLVABLE = twobody.Instance({10: [1, 2, 3], 20: [2]}, {1: [10], 2: [10, 20], 3: [10]}, {20: 3})


@pytest.mark.parametrize("name", ["market.txt", "unsolvable.txt"])
def test_it_says_what_the_program_says_also_after_a_pickle(name):
    path = EXAMPLES / "instances" / name
    explanation = pickle.loads(pickle.dumps(twobody.explain(twobody.read(path), rule="bis")))
    assert f"{explanation}\n" == program("explain", path, "--rule=bis").stdout
    assert "<html" in explanation.page
    for key, value in json.loads(program("explain", path, "--rule=bis", "--json").stdout).items():
        ours = getattr(explanation, key)
        assert (ours.text() if key == "obstruction" else json.loads(json.dumps(ours))) == value


def test_a_matching_is_explained_in_the_users_names():
    explanation = twobody.explain(SOLVABLE, student=2)
    assert explanation.matching == {1: 10, 2: 20, 3: None}
    assert explanation.choices == {1: 1, 2: 1} and explanation.unmatched_students == [3]
    assert explanation.free_posts == {20: 2} and explanation.obstruction is None
    assert (explanation.student["name"], explanation.student["hospital"]) == (2, 20)
    assert [option["hospital"] for option in explanation.student["better"]] == [10]
    assert twobody.explain(SOLVABLE, {3: 10}).stable is False


def test_an_impasse_is_explained_in_the_users_names():
    explanation = twobody.explain(UNSOLVABLE)
    assert explanation.solvable is False and explanation.blocking == 1
    assert explanation.obstruction.students == {(1, 2): [(10, 20)], 3: [10, 20]}
    assert explanation.extra_posts in ({10: 1}, {20: 1})
    assert len(twobody.check(UNSOLVABLE, explanation.almost_stable_matching).blocking) == 1


def test_a_lottery_keeps_the_places_as_they_were_written():
    text = "hospital g:\nhospital h quota 2: (a b)\nsingle a: g h\nsingle b: h"
    with pytest.warns(twobody.InputWarning):
        market = twobody.parse(text)
    assert twobody.explain(market.break_ties()).choices == {1: 1, 2: 1}
