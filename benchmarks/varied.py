"""A varied schedule against one of beams that are all alike: `python benchmarks/varied.py`.

Commands are timed as whole processes. Run it on an installed copy, which has its bytecode compiled.
"""

import tempfile
from collections.abc import Callable
from functools import partial
from itertools import product
from pathlib import Path

import schedules
from schedules import RULES
from speed import COMMAND, heading, in_turn, row, run

import rcrules


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)

        def command(question: str, file: str, ending: str = "csv") -> Callable[[], object]:
            files = (folder / file, "--rules", ",".join(RULES), "-o", folder / f"out.{ending}")
            return partial(run, *COMMAND, question, *files, allowed=(0, 1))

        for size in (1000, 10_000):
            schedules.write_csv(folder / f"{size}-alike.csv", schedules.beams(size)[0])
            schedules.write_csv(folder / f"{size}-varied.csv", schedules.varied(size))
        for question, most in (("compare", "2"), ("rate", "3"), ("design", "6")):
            pair = (command(question, f"1000-{sort}.csv") for sort in ("varied", "alike"))
            varied, alike = in_turn(*pair, repeats=5)
            row(f"`{question}`, 1,000 varied beams", varied, "alike", alike, most)
        for (ending, size), sort in product(
            (("json", 10_000), ("xlsx", 1000)), ("alike", "varied")
        ):
            pair = (command("check", f"{size}-{sort}.csv", to) for to in (ending, "csv"))
            rich, plain = in_turn(*pair, repeats=3)
            row(f"`check` to {ending}, {size:,} {sort}", rich, "to CSV", plain, "5")

    both = schedules.varied(100_000), schedules.beams(100_000)[0]
    checks = (partial(rcrules.check, rcrules.Schedule.from_columns(some), RULES) for some in both)
    varied, alike = in_turn(*checks)
    row("Check 100,000 varied beams", varied, "alike", alike, "10")


if __name__ == "__main__":
    heading()
    main()
