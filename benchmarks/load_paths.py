"""What load paths cost, as ratios within this one run: `python benchmarks/load_paths.py`."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from schedules import RULES
from speed import heading, in_turn, row

import rcrules


def building(lines: int, storeys: int, *, linked: bool = True) -> dict[str, Any]:
    """A slab, a joist, a girder and a column to each storey of each column line."""
    size = 4 * lines * storeys
    random, sort, bay = np.random.default_rng(1915), np.arange(size) % 4, np.arange(size) // 4
    slab, joist, girder, column = (sort == number for number in range(4))

    def numbers(values: Any, where: Any) -> Any:
        return np.ma.masked_array(np.broadcast_to(values, size), ~where)

    def words(*each: str | None) -> Any:
        return np.array(each, object)[sort]

    depth = np.array([5, 22, 35, 40])[sort] + random.uniform(0, 1, size)
    columns = {
        "id": [f"{'SJGC'[s]}{b}" for s, b in zip(sort.tolist(), bay.tolist(), strict=True)],
        "kind": words("slab", "beam", "beam", "column"),
        "support": words("simple", "simple", "simple", None),
        "span [ft]": numbers(np.array([7, 18, 14, 0])[sort] + random.uniform(0, 1, size), ~column),
        "width [in]": numbers(np.array([0, 10, 14, 40])[sort], ~slab),
        "depth [in]": depth,
        "effective_depth [in]": numbers(0.85 * depth, ~column),
        "height [ft]": numbers(12.0, column),
        "bars": words("3/8 in @ 5 in", "4 x 1 in", "7 x 3/4 in", "12 x 1 in"),
        "live_load [psf]": numbers(100.0, slab),
    }
    if not linked:
        return columns | {
            "live_load [lb/ft]": numbers(1200.0, joist),
            "point_loads": words(None, None, "24000 lb at 7 ft", None),
            "axial_load [lb]": numbers(5e5, column),
        }
    carries = np.full(size, None)
    carries[joist] = [f"2 x S{b}" for b in bay[joist]]
    carries[girder] = [f"2 x J{b} at 7 ft" for b in bay[girder]]
    carries[column] = [
        f"2 x G{b}; 2 x J{b}" + f"; C{b - 1}" * bool(b % storeys) for b in bay[column]
    ]
    return columns | {"carries": carries}


def checking(columns: dict[str, Any]) -> Callable[[], object]:
    schedule = rcrules.Schedule.from_columns(columns)
    assert "incomplete" not in rcrules.check(schedule, RULES).verdict
    return partial(rcrules.check, schedule, RULES)


def main() -> None:
    whole = building(250, 100), building(250, 100, linked=False)
    others = building(25, 100), building(250, 10)
    linked, loose, narrow, low = in_turn(*map(checking, (*whole, *others)), repeats=30)
    row("Check 100,000 linked members, in 100 storeys", linked, "unlinked", loose, "3")
    row("The same check", linked, "10,000 in 100 storeys", narrow, "10")
    row("The same check", linked, "10,000 in 10 storeys", low, "10")
    linked, loose = in_turn(*(partial(rcrules.check, some, RULES) for some in whole), repeats=3)
    row("The same, with `from_columns`", linked, "unlinked", loose, "")


if __name__ == "__main__":
    heading()
    main()
