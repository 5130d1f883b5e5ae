"""Continuous beams and tables of forces, at scale: `python benchmarks/along.py`.

The frames need pandas, from the `test` extra.
"""

import sys
import tempfile
from pathlib import Path

import numpy as np
import schedules
from schedules import RULES, Columns
from speed import MILLION, PEAK, best, row, run

import rcrules

BEAMS = 100_000
CASES = ("dead", "live")
STATIONS = 5  # so a member has ten rows


def three_spans() -> None:
    simple, _ = schedules.beams(BEAMS)
    spans = np.random.default_rng(1922).uniform(8, 22, (BEAMS, 3)).round(2)
    continuous = {name: cells for name, cells in simple.items() if name != "span [ft]"} | {
        "support": "continuous",
        "span_lengths [ft]": np.array(["; ".join(map(str, s)) for s in spans.tolist()], object),
        "top_bars": simple["bars"],
    }

    def checking(columns: Columns) -> float:
        schedule = rcrules.Schedule.from_columns(columns)
        assert np.isfinite(rcrules.check(schedule, RULES).utilisation).all()
        return best(lambda: rcrules.check(schedule, RULES).utilisation)

    row("Check 100,000 three-span beams", checking(continuous), "simple", checking(simple), "15")


def members(kind: str) -> Columns:
    size = MILLION // (STATIONS * len(CASES))
    columns, _ = schedules.beams(size)
    section = {name: columns[name] for name in ("width [in]", "depth [in]")}
    section |= {"id": np.array([f"M{n}" for n in range(size)], object), "kind": kind}
    if kind == "column":
        return section | {"height [ft]": 10.0, "bars": "4 x 7/8 in", "compression_depth [in]": 2.0}
    steel = {"bars": columns["bars"], "top_bars": columns["bars"]}
    return section | steel | {"effective_depth [in]": columns["effective_depth [in]"]}


def forces(kind: str) -> Columns:
    random, ids = np.random.default_rng(1907), members(kind)["id"]
    thrust = -random.uniform(5, 40, MILLION) if kind == "column" else np.zeros(MILLION)
    return {
        "member": np.repeat(ids, STATIONS * len(CASES)),
        "case": np.resize(np.array(CASES, object), MILLION),
        "station [ft]": np.resize(np.repeat(np.linspace(0, 10, STATIONS), len(CASES)), MILLION),
        "moment [kip*ft]": random.uniform(-15, 15, MILLION).round(4),
        "shear [kip]": random.uniform(-2, 2, MILLION).round(4),
        "axial [kip]": thrust.round(4),
    }


def check_forces(kind: str, source: str) -> None:
    """The job that is measured, in a process of its own. `source` is `frame`, or a CSV file."""
    table: object = source
    if source == "frame":
        import pandas as pd

        table = pd.DataFrame(forces(kind))
    assert np.isfinite(rcrules.check(members(kind), RULES, forces=table).utilisation).any(1).all()


def forces_memory(folder: Path) -> None:
    import pandas as pd

    for kind in ("beam", "column"):
        path = folder / f"{kind}.csv"
        pd.DataFrame(forces(kind)).to_csv(path, index=False)
        for name, source in (("a frame", "frame"), ("CSV", path)):
            peak = int(run(sys.executable, "-c", PEAK, sys.executable, __file__, kind, source))
            print(
                f"- Peak memory for 1,000,000 rows of forces on {kind}s, from {name}: "
                f"{peak / 1e6:.2f} GB (at most 1.5)."
            )


def main() -> None:
    print("| Job | Time | Against | Time | Ratio | At most |\n" + "| --- " * 6 + "|")
    three_spans()
    print()
    with tempfile.TemporaryDirectory() as folder:
        forces_memory(Path(folder))


if __name__ == "__main__":
    if sys.argv[1:]:
        check_forces(*sys.argv[1:])
    else:
        main()
