import gzip
import json
import pickle

import pytest
from conftest import CASES, EXAMPLES, lines_of, placed, program, reference

import twobody

pytestmark = pytest.mark.filterwarnings("ignore::twobody.InputWarning")

RULES = "mm", "bis", "kpr", "kpr+"
UNSOLVABLE = EXAMPLES / "instances" / "unsolvable.txt"
MARKET = twobody.Instance({9: [1, 2, 3]}, {1: [9], (2, 3): [(9, 9), (9, None)]}, {9: 2})


def from_dictionaries(text):
    market = twobody.parse(text)
    return twobody.Instance(market.hospitals, market.students, market.quotas)


def known_answers():
    for name, answers in json.loads((CASES / "answers.json").read_text()).items():
        yield answers | {"instance": (CASES / name).read_text()}
    yield from lines_of("random.jsonl") + lines_of("ties.jsonl")


@pytest.mark.parametrize("rule", RULES)
def test_the_known_answers(rule):
    for case in known_answers():
        market, known = from_dictionaries(case["instance"]), case.get(rule, case["kpr"])
        result = twobody.solve(market, rule=rule)
        assert result.outcome == ("stable" if known["stable"] else "none")
        assert not result or placed(result.matching) in known["stable"]
        listed = twobody.solve(market, rule=rule, all=True)
        assert listed.complete and len(listed.matchings) == len(known["stable"])
        for matching in listed.matchings:
            assert placed(matching) in known["stable"]
            assert twobody.check(market, matching, rule=rule).stable
        best = twobody.solve(market, rule=rule, max_blocking="min", largest=True)
        assert best.blocking == known["fewest_blocking"]
        assert best.unmatched == known["then_fewest_unmatched"]
        assert len(twobody.check(market, best.matching, rule=rule).blocking) == best.blocking


def test_the_known_optima():
    for case in lines_of("optima.jsonl"):
        market, rule = from_dictionaries(case["instance"]), case["rule"]
        mended = twobody.solve(market, rule, extra_posts="min")
        assert sum(mended.extra_posts.values()) == case["measures"]["extra-posts"]
        assert twobody.check(market, mended.matching, rule, extra_posts=mended.extra_posts)
        if case["best_for_students"]:
            best = twobody.solve(market, rule, for_students="best")
            worst = twobody.solve(market, rule, for_students="worst")
            assert placed(best.matching) in case["best_for_students"]
            assert best.student_optimal == case["measures"]["student-optimal"]
            assert placed(worst.matching) in case["worst_for_students"]


def test_a_national_market_from_dictionaries():
    market = from_dictionaries(gzip.decompress(reference("national.txt.gz").read_bytes()))
    matching = twobody.solve(market).matching
    assert len(matching) == 47000 and twobody.check(market, matching).stable


@pytest.mark.parametrize(
    "flags",
    [
        {},
        {"solver": "paper"},
        {"solver": "tree"},
        {"trace": True},
        {"max_blocking": 2},
        {"extra_posts": "min", "for_students": "best"},
        {"break_ties": "multiple", "seed": 4, "max_blocking": "min"},
    ],
)
@pytest.mark.parametrize("family", [f"files:path={UNSOLVABLE}", "market:students=30,ties=0.4"])
def test_a_result_holds_what_the_program_prints_also_after_a_pickle(family, flags):
    market = next(twobody.generate(family))
    words = [f"--{key.replace('_', '-')}={x}".removesuffix("=True") for key, x in flags.items()]
    expected = json.loads(program("solve", "-", "--json", *words, given=market.text()).stdout)
    result = pickle.loads(pickle.dumps(twobody.solve(market, **flags)))
    for key in expected.keys() - {"break_ties", "seed"}:
        assert getattr(result, key) == expected[key]


def test_every_flag_of_the_command_is_a_keyword():
    flags = {word for word in program("solve", "--help").stdout.split() if word.startswith("--")}
    keywords = {*twobody.solve.__annotations__, *twobody.read.__annotations__}
    lacking = {flag.strip("-,.").replace("-", "_") for flag in flags} - keywords
    assert lacking <= {"from", "to", "json", "help", "external", "memory", "depends"}


def test_a_search_that_is_cut_short_says_so():
    free = next(twobody.generate("market:students=60,couples=0,ties=1"))
    few = twobody.solve(free, all=True, limit=3)
    assert repr(few) == "<twobody.Result: stable, 3 matchings, cut short>"
    late = twobody.solve(free, all=True, timeout=0.05)
    assert late.outcome == "timeout" and not late.complete and not late


def test_check_gives_blocking_options_in_the_shapes_of_the_lists():
    verdict = twobody.check(MARKET, {})
    assert verdict.blocking == [(1, 9), ((2, 3), (9, 9)), ((2, 3), (9, None))]
    assert not verdict and verdict.problems == [] and verdict.unmatched == 3
    assert twobody.check(MARKET, {1: 9, (2, 3): (9, None)})
    assert len(twobody.check(MARKET, {1: 9, 2: 9, 3: 9}).problems) == 1
    MARKET.write("market.txt")
    assert (
        f"{twobody.check(MARKET, {3: 9})}\n"
        == program("check", "market.txt", "-", given='{"matching": {"3": "9"}}').stdout
    )


@pytest.mark.parametrize(
    "matching, message",
    [
        (None, "matching: give a dictionary"),
        ({4: 9}, "matching: the instance has no student '4'"),
        ({1: 8}, "matching: the instance has no hospital '8'"),
        ({1: [9]}, r"matching\[1\]: \[9\] is not a name"),
        ({1: 9, "1": None}, "given twice"),
    ],
)
def test_check_refuses_what_is_no_matching_of_the_instance(matching, message):
    with pytest.raises(twobody.InputError, match=message):
        twobody.check(MARKET, matching)


@pytest.mark.parametrize(
    "flags, words",
    [
        ({"limit": 2}, ["--limit=2"]),
        ({"seed": 2}, ["--seed=2"]),
        ({"largest": True, "solver": "kpr"}, ["--largest", "--solver=kpr"]),
        ({"max_blocking": "few"}, ["--max-blocking=few"]),
        ({"rule": "kp"}, ["--rule=kp"]),
        ({"proof": "p.drat", "max_blocking": 1}, ["--proof=p.drat", "--max-blocking=1"]),
    ],
)
def test_bad_flags_raise_the_programs_message(flags, words):
    with pytest.raises(twobody.InputError) as caught:
        twobody.solve(MARKET, **flags)
    assert str(caught.value) in program("solve", UNSOLVABLE, *words).stderr


def test_a_proof_is_the_one_that_the_program_writes(tmp_path):
    ours, theirs = tmp_path / "ours.drat", tmp_path / "theirs.drat"
    assert twobody.solve(MARKET, proof=ours).proof is None and not ours.exists()
    market = twobody.read(UNSOLVABLE)
    ours.write_text("my notes")
    with pytest.raises(twobody.InputError, match="is not a proof"):
        twobody.solve(market, proof=ours)
    result = twobody.solve(market, proof=ours, force=True)
    assert (result.outcome, result.proof) == ("none", str(ours))
    program("solve", UNSOLVABLE, "--proof", theirs)
    assert ours.read_text() == theirs.read_text()
