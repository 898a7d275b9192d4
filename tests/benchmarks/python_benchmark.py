"""The part `python` of the benchmarks. It prints medians of wall-clock and processor time."""

import copy
import os
import statistics
import sys
import threading
import time

import twobody

TREES = 100_000
PEER_SIZES = 300, 1000, 3000, 10_000, 30_000, 100_000
# The comparison ends with the first size at which the other package takes longer than this.
PEER_SECONDS = float(os.environ.get("MATCHING_SECONDS", 10))


def measure(label, runs, work):
    times = []
    for _ in range(runs):
        start = time.perf_counter(), time.process_time()
        result = work()
        times.append((time.perf_counter() - start[0], time.process_time() - start[1]))
    wall, processor = map(statistics.median, zip(*times))
    print(f"{label:52} {wall:9.4f} s {processor:9.4f} s of processor time", flush=True)
    return result, wall


def dictionaries_of(market):
    return copy.deepcopy((market.hospitals, market.students, market.quotas))


def matching_of(dictionaries, **flags):
    return twobody.solve(twobody.Instance(*dictionaries), **flags).matching


def trees():
    def loop(part):
        for market in twobody.generate("tree:nodes=12", TREES):
            assert getattr(twobody.solve(market), part)

    for part in "outcome", "matching":
        _, seconds = measure(
            f"{TREES:,} trees, generated and solved: .{part}", 5, lambda: loop(part)
        )
        print(f"{'':52} {TREES / seconds:9,.0f} a second")


def national():
    path = os.environ.get("NATIONAL")
    market = twobody.read(path) if path else next(twobody.generate("market:students=47000"))
    dictionaries = dictionaries_of(market)
    label = f"{os.path.basename(path or '47,000 students')}: dictionaries to a dictionary"
    measure(label, 7, lambda: matching_of(dictionaries))


def beside_matching():
    from matching.games import HospitalResident

    def theirs(hospitals, students, quotas):
        game = HospitalResident.create_from_dictionaries(students, hospitals, quotas)
        return {s.name: h.name for h, held in game.solve("resident").items() for s in held}

    for size in PEER_SIZES:
        lists = dictionaries_of(next(twobody.generate(f"market:students={size},couples=0")))
        label = f"{size:,} singles: "
        ours, our_time = measure(
            label + "twobody", 7, lambda: matching_of(lists, for_students="best")
        )
        other, their_time = measure(label + "matching", 1, lambda: theirs(*lists))
        assert other == {student: hospital for student, hospital in ours.items() if hospital}
        print(f"{'':52} {their_time / our_time:9,.0f} times as fast, with the same matching")
        if their_time > PEER_SECONDS:
            break


if __name__ == "__main__":
    trees()
    national()
    if os.environ.get("MATCHING"):
        # It copies its players recursively, which overflows Python's usual stack.
        sys.setrecursionlimit(10**8)
        threading.stack_size(4 << 30)
        threading.Thread(target=beside_matching).start()
