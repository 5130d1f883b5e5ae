"""A varied schedule against one of beams that are all alike: `python benchmarks/varied.py`.

Commands are timed as whole processes. Run it on an installed copy, which has its bytecode compiled.
"""

import tempfile
from pathlib import Path

import schedules
from schedules import RULES
from speed import COMMAND, best, heading, row, run

import rcrules


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)

        def timed(command: str, columns: schedules.Columns, ending: str = "csv") -> float:
            schedules.write_csv(folder / "in.csv", columns)
            files = (folder / "in.csv", "--rules", ",".join(RULES), "-o", folder / f"out.{ending}")
            return best(lambda: run(*COMMAND, command, *files, allowed=(0, 1)), 3)

        alike, varied = schedules.beams(1000)[0], schedules.varied(1000)
        for command, most in (("compare", "2"), ("rate", "3"), ("design", "6")):
            what = f"`{command}`, 1,000 varied beams"
            row(what, timed(command, varied), "alike", timed(command, alike), most)
        for ending, size in (("json", 10_000), ("xlsx", 1000)):
            for sort, some in (
                ("alike", schedules.beams(size)[0]),
                ("varied", schedules.varied(size)),
            ):
                what = f"`check` to {ending}, {size:,} {sort}"
                row(what, timed("check", some, ending), "to CSV", timed("check", some), "5")

    def checking(columns: schedules.Columns) -> float:
        schedule = rcrules.Schedule.from_columns(columns)
        return best(lambda: rcrules.check(schedule, RULES).utilisation)

    alike, varied = schedules.beams(100_000)[0], schedules.varied(100_000)
    row("Check 100,000 varied beams", checking(varied), "alike", checking(alike), "10")


if __name__ == "__main__":
    heading()
    main()
