"""Speed and memory, each as a ratio within this one run: `python benchmarks/speed.py`.

Each time is the best of several. Run it on an installed copy, which has its bytecode compiled.
The concreteproperties line needs the `crosscheck` extra.
"""

import importlib.util
import os
import platform
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import schedules
from schedules import RULES

import rcrules

MILLION = 1_000_000
ACI = next(Path(__file__).parents[1].glob("plugins/*/*/aci-318-19.toml"))
BEAM = {
    "id": "B1",
    "kind": "beam",
    "span": "14 ft",
    "support": "simple",
    "width": "8 in",
    "depth": "15 in",
    "effective_depth": "13 in",
    "bars": "3 x 1/2 in square",
    "live_load": "100 lb/ft",
}
# A small parent, since a child's peak memory counts the process that it was forked from.
PEAK = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True); "
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)
COMMAND = [sys.executable, "-P", "-m", "rcrules"]  # -P: not the checkout that we stand in


def best(work: Callable[[], object], repeats: int = 5) -> float:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def in_turn(*works: Callable[[], object], repeats: int = 15) -> list[float]:
    """The best time of each, taken turn about, so that a slow spell hits them all."""
    rounds = [[best(work, 1) for work in works] for _ in range(repeats)]
    return [min(times) for times in zip(*rounds, strict=True)]


def run(*command: object, allowed: tuple[int, ...] = (0,)) -> str:
    done = subprocess.run(list(map(str, command)), check=False, capture_output=True, text=True)
    assert done.returncode in allowed, done.stderr
    return done.stdout


def row(what: str, time: float, against: str, baseline: float, target: str) -> None:
    print(
        f"| {what} | {time:.3g} s | {against} | {baseline:.3g} s "
        f"| {time / baseline:.3g} | {target} |"
    )


def in_memory() -> float:
    columns, bars = schedules.beams(MILLION)
    schedule = rcrules.Schedule.from_columns(columns)
    expected = schedules.bare_numpy(columns, bars)
    results = rcrules.check(schedule, RULES)
    shared = results.governing != "web-steel"  # a check that the baseline does not make
    assert shared.mean() > 0.99
    np.testing.assert_allclose(results.utilisation[shared], expected[shared], rtol=1e-9)
    tenth = schedule[: MILLION // 10]
    bare, checking, small = in_turn(
        lambda: schedules.bare_numpy(columns, bars),
        lambda: rcrules.check(schedule, RULES).utilisation,
        lambda: rcrules.check(tenth, RULES).utilisation,
    )
    row("Check 1,000,000 beams", checking, "bare NumPy", bare, "3")
    whole = best(lambda: rcrules.check(rcrules.Schedule.from_columns(columns), RULES).utilisation)
    row("The same, with `from_columns`", whole, "bare NumPy", bare, "")
    mixed = rcrules.Schedule.from_columns(schedules.mixed(MILLION))
    mixing = best(lambda: rcrules.check(mixed, RULES).utilisation, 3)
    row("Check 1,000,000 mixed members", mixing, "bare NumPy on beams", bare, "")

    today = rcrules.Engine(rulesets=[ACI], discover=False)
    dated = rcrules.Schedule.from_columns(columns | {"year": 1960})
    strength, working = (
        best(lambda id=id: today.check(dated, id).utilisation) for id in ("aci-318-19", RULES[1])
    )
    row("Check 1,000,000 beams under `aci-318-19`", strength, "`marsh-1911`", working, "4")

    row("Check 1,000,000 beams", checking, "100,000", small, "12")
    for name, members in (("beams", tenth), ("mixed members", mixed[: MILLION // 10])):
        rating = best(lambda members=members: rcrules.rate(members, RULES).load, 3)
        plain = best(lambda members=members: rcrules.check(members, RULES).utilisation)
        row(f"Rate 100,000 {name}", rating, "checking them", plain, "50")
    return checking / (MILLION * len(RULES))


def from_files(folder: Path) -> int:
    def compare(path: Path) -> list[object]:
        return [*COMMAND, "compare", path, "--rules", ",".join(RULES), "-o", folder / "out.csv"]

    small, large, one = folder / "small.csv", folder / "large.csv", folder / "one.toml"
    schedules.write_csv(small, schedules.beams(MILLION // 10)[0])
    schedules.write_csv(large, schedules.beams(MILLION)[0])
    reading = best(lambda: schedules.read_with_standard_library(small))
    comparing = best(lambda: run(*compare(small)))
    row("`compare`, CSV to CSV, 100,000 rows", comparing, "`csv` and `float`", reading, "10")
    row(
        "The same, 1,000,000 rows",
        best(lambda: run(*compare(large)), 2),
        "100,000",
        comparing,
        "12",
    )

    one.write_text(
        "[[member]]\n" + "".join(f'{name} = "{value}"\n' for name, value in BEAM.items())
    )
    numpy, starting = in_turn(
        lambda: run(sys.executable, "-c", "import numpy"),
        lambda: run(*COMMAND, "check", one, allowed=(0, 1)),
    )
    row("`rcrules check`, one member", starting, "`import numpy`", numpy, "3.5")
    return int(run(sys.executable, "-c", PEAK, *compare(large)))


def heading() -> None:
    print(f"Python {platform.python_version()}, NumPy {np.__version__}, {os.cpu_count()} cores\n")
    print("| Job | Time | Against | Time | Ratio | At most |\n" + "| --- " * 6 + "|")


def main() -> None:
    heading()
    per_section = in_memory()
    with tempfile.TemporaryDirectory() as folder:
        kilobytes = from_files(Path(folder))
    print(f"\n- Peak memory for the 1,000,000-row CSV: {kilobytes / 1e6:.2f} GB (at most 1.5).")
    single = max(best(lambda id=id: rcrules.check([BEAM], id).verdict, 200) for id in RULES)
    print(f"- One member through the API, read and checked: {single * 1e3:.2f} ms (at most 2).")
    if importlib.util.find_spec("concreteproperties"):
        import crosscheck

        theirs = crosscheck.time_per_section(schedules.beams(30))
        print(
            f"- concreteproperties takes {theirs * 1e3:.1f} ms for each of the same sections, "
            f"so rcrules does {theirs / per_section:,.0f} times as many a second (at least 10,000)."
        )


if __name__ == "__main__":
    main()
