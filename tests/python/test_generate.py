import itertools
import json
import pickle

import pytest
from conftest import CASES, program

import twobody


@pytest.mark.parametrize(
    "family, count",
    [
        ("tree:nodes=12", 1500),
        ("planted:answer={yes,no},students=200", 3),
        ("market:students=30,ties=0.3", 5),
        ("census:couples=2,hospitals=2,list=2", 100000),
        (f"files:path={CASES / 'example-1.txt'}", 5),
    ],
)
def test_the_instances_are_the_programs(family, count):
    lines = program("generate", family, "--count", count, "--seed", 7, "--json").stdout.splitlines()
    expected = [
        (one["instance"], twobody.Origin(one["family"], 7, one["index"], one["promise"]))
        for one in map(json.loads, lines)
    ]
    assert expected
    assert [(one.text(), one.origin) for one in twobody.generate(family, count, seed=7)] == expected


@pytest.mark.parametrize("family", ["tree:nodes=9", "census:couples=2,hospitals=2,list=2"])
def test_an_origin_gives_the_instance_again(family):
    (market,) = itertools.islice(twobody.generate(family, seed=3), 20, 21)
    origin = pickle.loads(pickle.dumps(market)).origin
    assert next(twobody.generate(origin.family, seed=origin.seed, index=origin.index)) == market


def test_a_count_may_be_zero_or_a_whole_float():
    assert list(twobody.generate("tree:nodes=5", 0)) == []
    assert len(list(twobody.generate("tree:nodes=5", 1e2))) == 100


def test_a_mistake_is_found_before_the_first_instance_with_the_programs_message():
    for family in "tre:nodes=5", "tree:nodes={5,1}":
        with pytest.raises(twobody.InputError) as caught:
            twobody.generate(family)
        assert program("generate", family).stderr == f"error: {caught.value}\n"


def test_the_files_before_a_faulty_one_are_given(tmp_path):
    for name in "abcd":
        (tmp_path / f"{name}.txt").write_text(f"hospital h: {name}\nsingle {name}: h\n")
    (tmp_path / "e.txt").write_text("hospital h: nobody\n")
    markets = twobody.generate("files:path=.")
    assert ["".join(next(markets).students) for _ in range(4)] == list("abcd")
    with pytest.raises(twobody.InputError, match="e.txt:1"):
        next(markets)
