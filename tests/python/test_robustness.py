"""Nothing that a user does may crash the interpreter, or keep it from stopping."""

import collections
import concurrent.futures
import decimal
import fractions
import inspect
import io
import pickle
import signal
import subprocess
import sys

import numpy
import pandas
import pytest
from conftest import python, started

import twobody

pytestmark = pytest.mark.filterwarnings("ignore::twobody.InputWarning")

MARKET = twobody.Instance({"h": [{"a", "b"}, "c"]}, {"a": ["h"], ("b", "c"): [("h", "h")]})
# It has more stable matchings than anyone can list.
ENDLESS = "next(twobody.generate('market:students=200,couples=0,ties=1'))"

LOOP = []
LOOP.append(LOOP)
ODD = [
    *(None, True, -1, 0, 2**31, 2**64, 10**5000, 0.5, 1e300, float("nan"), float("-inf"), 1j),
    *(
        "",
        "h",
        "min",
        "\0",
        "\ud800",
        "é" * 10**5,
        b"\xff",
        bytearray(2),
        ...,
        object(),
        dict,
        len,
    ),
    *((), (None, None), ((), ()), [], [[]], [[[]]], LOOP, set(), {None}, {frozenset("a")}, {}),
    *({None: None}, {"a": LOOP}, {("a", "b"): 5}, collections.UserDict(a="h"), range(3)),
    *(decimal.Decimal("nan"), fractions.Fraction(1, 2), numpy.array(3), numpy.zeros((2, 2))),
    *(numpy.uint64(2**63), pandas.NA, pandas.DataFrame(), pandas.DataFrame([[None, 1]]), MARKET),
    *(twobody.Instance, io.BytesIO(b"PK\3\4")),
]


def attempt(function, *arguments, **keywords):
    """Returns whether the call was refused. Any other exception fails the test."""
    try:
        repr(function(*arguments, **keywords))
    except twobody.Error:
        return True
    return False


@pytest.mark.parametrize(
    "function, usual",
    [
        (twobody.Instance, {"hospitals": {"h": ["a"]}, "students": {"a": ["h"]}}),
        (twobody.solve, {"instance": MARKET}),
        (twobody.check, {"instance": MARKET, "matching": {}}),
        (twobody.explain, {"instance": MARKET}),
        (twobody.analyze, {"instance": MARKET}),
        (twobody.shrink, {"instance": MARKET, "solver": lambda instance: None}),
        (twobody.generate, {"family": "tree:nodes=5"}),
        (twobody.read, {"students": io.StringIO("")}),
        (twobody.parse, {"text": "single a:"}),
        (MARKET.text, {}),
        (MARKET.draw, {}),
        (MARKET.break_ties, {}),
    ],
)
def test_an_odd_argument_is_taken_or_refused_with_an_error_of_ours(function, usual):
    for name, parameter in inspect.signature(function).parameters.items():
        if parameter.kind not in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
            assert sum(attempt(function, **usual | {name: odd}) for odd in ODD) > 0, name


def test_an_odd_value_anywhere_in_the_dictionaries():
    refused = 0
    for odd in ODD:
        for entries in odd, [odd], [[odd]], [(odd, odd)], [("h", odd)], [[("h", odd)]]:
            refused += attempt(twobody.Instance, {"h": entries}, {"a": []})
            refused += attempt(twobody.Instance, {"h": []}, {"a": entries})
            refused += attempt(twobody.Instance, {"h": []}, {("a", "b"): entries})
            refused += attempt(twobody.check, MARKET, {"a": entries})
            refused += attempt(twobody.check, MARKET, {("b", "c"): entries})
        refused += attempt(twobody.Instance, {"h": []}, {}, {"h": odd})
    assert refused > 20 * len(ODD)


def test_a_damaged_pickle_is_refused():
    lists, (counts, places, _), origin = MARKET.__getstate__()
    for purging in (counts, [1] * 9, []), (counts, places, [[7, 0, 0, 1, 0, 0]]):
        with pytest.raises(twobody.InputError, match="damaged"):
            twobody.Instance.__new__(twobody.Instance).__setstate__((lists, purging, origin))


def test_threads_share_instances_and_agree():
    families = "market:students={20,600},couples=4%,ties=0.1"
    markets = list(twobody.generate(families, 8)) * 4

    def work(market):
        result = twobody.solve(market, rule="kpr")
        return result.matching, market.id, pickle.dumps(market), twobody.parse(market.text())

    with concurrent.futures.ThreadPoolExecutor(6) as pool:
        assert list(pool.map(work, markets)) == list(map(work, markets))


def test_processes_share_instances_and_results():
    markets = list(twobody.generate("tree:nodes=12", 20))
    with concurrent.futures.ProcessPoolExecutor(2) as pool:
        for market, result in zip(markets, pool.map(twobody.solve, markets)):
            assert result.matching == twobody.solve(market).matching


@pytest.mark.parametrize(
    "work",
    [
        "twobody.solve(endless, all=True)",
        "next(twobody.generate('market:students=3000000'))",
        "twobody.read('pipe')",
        "twobody.shrink(endless, lambda instance: time.sleep(1000), timeout=None)",
    ],
)
def test_other_threads_run_during_long_work_and_ctrl_c_stops_it(work):
    script = f"""if True:
        import os, threading, time, twobody
        endless = {ENDLESS}
        os.mkfifo('pipe')
        threading.Timer(0.2, print, ['at work'], {{'flush': True}}).start()
        try:
            {work}
        except KeyboardInterrupt:
            print(twobody.solve(endless).outcome)
    """
    with started(sys.executable, "-c", script, stdout=subprocess.PIPE) as process:
        assert process.stdout.readline() == "at work\n"
        process.send_signal(signal.SIGINT)
        assert process.communicate(timeout=60)[0] == "stable\n"
    assert process.returncode == 0


def test_python_exits_cleanly_while_daemon_threads_work():
    ended = python(
        f"""if True:
        import threading, time, twobody
        def loop():
            for market in twobody.generate('tree:nodes=12'):
                twobody.solve(market)
        class Slow:
            def __del__(self, sleep=time.sleep):
                sleep(0.2)
        twobody.slow = Slow()
        for work in loop, loop, lambda: twobody.solve({ENDLESS}, all=True):
            threading.Thread(target=work, daemon=True).start()
        time.sleep(0.2)
    """
    )
    assert (ended.returncode, ended.stderr) == (0, "")


def test_running_out_of_memory_is_an_exception():
    ended = python(
        """if True:
        import resource, twobody
        resource.setrlimit(resource.RLIMIT_AS, (300 << 20, 300 << 20))
        try:
            next(twobody.generate('market:students=9000000'))
        except MemoryError:
            print(twobody.solve(next(twobody.generate('tree:nodes=9'))).outcome)
    """
    )
    assert ended.stdout == "stable\n", ended.stderr
