#!/usr/bin/env python3
"""Deferred acceptance with couples, as a model for a solver of your own.

    twobody solve FILE --external mine='python3 examples/heuristic.py {stream}'

With {stream} it stays running, and reads one instance from each line of its input. With {json} in
that place it is started for each instance, and reads the file that it is given.

Everyone proposes down their list once. When one partner is bumped the other withdraws, and nobody
who was refused earlier is told of that free post. So it sometimes misses a stable matching.
"""

import json
import sys
from typing import Any


def strict(entries: list[Any]) -> list[Any]:
    """The list with each tie, {"tie": [...]}, broken in the order in which it is written."""
    return [x for entry in entries for x in (entry["tie"] if isinstance(entry, dict) else [entry])]


def solve(instance: dict[str, Any]) -> dict[str, Any]:
    hospitals, couples = instance["hospitals"], instance["couples"]
    quota = {h["name"]: h["quota"] for h in hospitals}
    rank = {h["name"]: {s: i for i, s in enumerate(strict(h["list"]))} for h in hospitals}
    couple_of = {s: i for i, couple in enumerate(couples) for s in couple["students"]}
    options = [iter(strict(couple["list"])) for couple in couples]
    held: dict[str, list[str]] = {name: [] for name in quota}
    hospital_of: dict[str, str] = {}

    def withdraw(couple: int) -> None:
        for student in couples[couple]["students"]:
            if student in hospital_of:
                held[hospital_of.pop(student)].remove(student)

    def worst_beyond_quota(hospital: str, newcomers: list[str]) -> list[str]:
        ranked = sorted(held[hospital] + newcomers, key=rank[hospital].__getitem__)
        return ranked[quota[hospital] :]

    steps = 0
    waiting = list(reversed(range(len(couples))))
    while waiting:
        couple = waiting.pop()
        students = couples[couple]["students"]
        for option in options[couple]:
            places = {s: h for s, h in zip(students, option) if h is not None}
            refused = [
                student
                for hospital in dict.fromkeys(places.values())
                for student in worst_beyond_quota(
                    hospital, [s for s in places if places[s] == hospital]
                )
            ]
            if any(student in refused for student in students):
                continue
            for bumped in dict.fromkeys(couple_of[student] for student in refused):
                withdraw(bumped)
                waiting.append(bumped)
            for student, hospital in places.items():
                hospital_of[student] = hospital
                held[hospital].append(student)
            steps += 1
            break
    return {"matching": hospital_of, "steps": steps}


def main() -> None:
    if len(sys.argv) > 1:
        with open(sys.argv[1], encoding="utf-8") as file:
            print(json.dumps(solve(json.load(file))))
        return
    for line in sys.stdin:
        # Without the flush, the answer would wait in a buffer and twobody would wait for it.
        print(json.dumps(solve(json.loads(line))), flush=True)


if __name__ == "__main__":
    main()
