import copy
import json
import pickle
import re
import xml.etree.ElementTree

import numpy
import pandas
import pytest
from conftest import CASES, lines_of, program

import twobody
from twobody import Instance, InputError, InputWarning

HOSPITALS = {"h": ["a", "b", "c"]}
STUDENTS = {"a": ["h"], ("b", "c"): [("h", "h"), ("h", None)]}
MARKET = Instance(HOSPITALS, STUDENTS, {"h": 2})


def test_the_dictionaries_come_back():
    assert (MARKET.hospitals, MARKET.students, MARKET.quotas) == (HOSPITALS, STUDENTS, {"h": 2})
    assert MARKET.text() == "hospital h quota 2: a b c\nsingle a: h\ncouple b c: (h,h) (h,-)\n"
    assert repr(MARKET) == "<twobody.Instance: 1 single, 1 couple, 1 hospital, 3 options>"


@pytest.mark.filterwarnings("ignore::twobody.InputWarning")
def test_every_case_survives_its_dictionaries_and_a_pickle():
    for case in lines_of("ties.jsonl") + lines_of("random.jsonl"):
        market = twobody.parse(case["instance"])
        assert Instance(market.hospitals, market.students, market.quotas) == market
        again = pickle.loads(pickle.dumps(market))
        assert again.text() == market.text() and again in {market}


def test_integers_stay_integers_and_strings_stay_strings():
    market = Instance({0: [-1, "2"], "7": [10**30]}, {-1: [0], ("2", 10**30): [(0, "7")]})
    for same in market, pickle.loads(pickle.dumps(market)), market.break_ties():
        assert same.students == {-1: [0], ("2", 10**30): [(0, "7")]}
        assert twobody.solve(same).matching == {-1: 0, "2": None, 10**30: None}
    assert market != twobody.parse(market.text())


def test_odd_names_are_kept_exactly():
    names = ["u", "-", " a ", "e\u0301", "\u00e9", "a\tb", '"', "(x,y)", "#", "None", "\U0001f600"]
    market = Instance({name: [name] for name in names}, {name: [name] for name in names})
    assert twobody.solve(copy.deepcopy(market)).matching == dict(zip(names, names))


def test_lists_may_be_of_any_ordered_kind():
    market = Instance(
        pandas.Series({10: numpy.array([1, 2, 3]), 20: range(3, 4)}),
        {numpy.int64(1): (h for h in [10]), (2, 3): numpy.array([[10, 20], [10, 10]])},
        pandas.Series({10: 2.0}),
    )
    assert market == Instance(
        {10: [1, 2, 3], 20: [3]}, {1: [10], (2, 3): [[10, 20], [10, 10]]}, {10: 2}
    )


def test_a_set_is_a_tie_in_the_order_of_declaration():
    market = Instance(
        {"k": [{"a", "z", "m"}], "h": [frozenset("az"), set(), {"m"}]},
        {"z": [{"h", "k"}], ("m", "a"): [{(None, "h"), ("h", None), ("h", "k"), ("k", None)}]},
    )
    assert market.text().splitlines() == [
        "hospital k: (z m a)",
        "hospital h: (z a) m",
        "single z: (k h)",
        "couple m a: ((k,-) (h,k) (h,-) (-,h))",
    ]
    assert market.hospitals == {"k": [{"a", "m", "z"}], "h": [frozenset("az"), "m"]}
    assert list(market.hospitals["k"][0]) == ["z", "m", "a"]
    assert market.has_ties and not market.break_ties("multiple", seed=3).has_ties


def test_a_lottery_is_that_of_the_command_line():
    market = next(twobody.generate("market:students=40,ties=0.5"))
    drawn = program(
        "convert", "-", "--to=text", "--break-ties=multiple", "--seed=5", given=market.text()
    )
    assert market.break_ties("multiple", 5) == twobody.parse(drawn.stdout)


@pytest.mark.parametrize(
    "hospitals, students, quotas, message",
    [
        (
            {"h": ["ann"]},
            {"anna": []},
            None,
            "hospitals['h']: the student 'ann' is never declared.",
        ),
        ({"h": []}, {"a": ["k"]}, None, "students['a']: the hospital 'k' is never declared."),
        ({}, {"a": [], ("b", "a"): []}, None, "declared twice, first as students['a']."),
        ({1: [], "1": []}, {}, None, "hospitals['1']: the hospital '1' is declared twice"),
        ({"h": "ab"}, {}, None, "hospitals['h']: give a list, from best to worst, not 'ab'"),
        ({"h": {"a", "b"}}, {}, None, "give a list, from best to worst"),
        ({"h": {"a": 1}}, {}, None, "give a list, from best to worst"),
        ({"h": [("a", "b")]}, {}, None, "a hospital ranks each student alone"),
        ({"h": [1.5]}, {}, None, "1.5 is not a name"),
        ({"h": [None]}, {}, None, "None is not a name"),
        ({"h": [True]}, {}, None, "True is not a name"),
        ({"h": []}, {"a": [""]}, None, "students['a']: '' is not a name"),
        ({"\ud800": []}, {}, None, "cannot be written as text"),
        ({}, {"a\r": []}, None, "no file can hold"),
        ({"a\nb": []}, {}, None, "has a line break"),
        ({"h": range(10**12)}, {}, None, "over the limit of 10,000,000 entries"),
        ({"h": []}, {("a", "b", "c"): []}, None, "a couple has two students"),
        ({"h": []}, {("a", "b"): ["h"]}, None, "'h' is not an option of a couple"),
        ({"h": []}, {"a": [{"h", None}]}, None, "being unmatched cannot be part of a tie"),
        ({"h": []}, {}, {"h": -1}, "hospitals['h']: the quota '-1' is not a whole number"),
        ({"h": []}, {}, {"h": 2**31}, "over the limit of 2,147,483,647"),
        ({"h": []}, {}, {"h": None}, "quotas['h']: None is not a whole number"),
        ({"h": []}, {}, {"k": 2}, "quotas: 'k' is not among the hospitals"),
        ([], {}, None, "hospitals: give a dictionary"),
        (pandas.DataFrame(), {}, None, "Give frames to twobody.read"),
    ],
)
def test_bad_dictionaries_are_refused_with_the_place_and_cause(
    hospitals, students, quotas, message
):
    with pytest.raises(InputError, match=re.escape(message)):
        Instance(hospitals, students, quotas)


def test_purging_warns_at_the_callers_line_and_a_pickle_remembers_it():
    with pytest.warns(InputWarning, match="^purged 1 entry.*'a' lists the hospital 'k'") as caught:
        market = Instance({"h": ["a"], "k": []}, {"a": ["k", "h"]})
    assert caught[0].filename == __file__
    again = pickle.loads(pickle.dumps(market))
    assert again.students == {"a": ["h"]}
    assert twobody.analyze(again)["purged"]["unreturned_options"] == 1
    assert twobody.explain(again).choices == {2: 1}


def test_an_instance_cannot_be_changed_but_a_copy_of_its_lists_can():
    for change in lambda: MARKET.quotas.update(h=3), MARKET.students["a"].pop:
        with pytest.raises(TypeError, match="never changes"):
            change()
    students = copy.deepcopy(MARKET.students)
    students["a"].pop()
    assert students["a"] == [] and MARKET.students == STUDENTS


def test_the_id_the_analysis_and_the_formats_are_the_programs():
    path = CASES / "example-2.txt"
    market = twobody.read(path)
    analysis = json.loads(program("analyze", path, "--json").stdout)
    assert twobody.analyze(market) == analysis and market.id == analysis["id"]
    for format in "csv", "json", "dimacs", "smpc":
        assert (
            market.text(format, rule="bis")
            == program("convert", path, "--to", format, "--rule", "bis").stdout
        )


def test_writing_takes_the_format_from_the_extension(tmp_path):
    MARKET.write("market.json")
    assert json.loads((tmp_path / "market.json").read_text())["hospitals"][0]["quota"] == 2
    with pytest.raises(InputError, match="names no format"):
        MARKET.write("market.doc")


def test_a_small_instance_draws_itself_and_a_large_one_does_not():
    labels = set(xml.etree.ElementTree.fromstring(MARKET._repr_svg_()).itertext())
    assert "a" in labels
    assert MARKET.draw({"a": "h"})._repr_svg_() != MARKET._repr_svg_()
    assert next(twobody.generate("market:students=500"))._repr_svg_() is None
