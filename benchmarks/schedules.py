"""Seeded random schedules, and the bare NumPy that the engine is measured against."""

import csv
from pathlib import Path
from typing import Any

import numpy as np

Columns = dict[str, Any]
RULES = ["brebner-1922", "marsh-1911", "chicago-1908", "riba-1907"]
# Weight in lb/ft³, modular ratio, and the steel, concrete, shear and bond stresses in psi.
FIGURES = [
    (120, 40, 16000, 250, 60, 80),
    (150, 15, 16000, 600, 60, 100),
    (150, 12, 12000, 500, 50, 75),
    (150, 15, 16000, 600, 60, 100),
]
SIZES = {"1/2": 0.5, "5/8": 0.625, "3/4": 0.75, "7/8": 0.875, "1": 1.0}


def beams(size: int) -> tuple[Columns, Columns]:
    """Rectangular beams as rcrules takes them, and their bars as numbers for the baseline."""
    random = np.random.default_rng(1908)
    depth = random.uniform(14, 30, size).round(2)
    count, which = random.integers(2, 7, size), random.integers(0, len(SIZES), size)
    names = np.array([[f"{n} x {name} in" for name in SIZES] for n in range(7)], object)
    diameter = np.array(list(SIZES.values()))[which]
    columns = {
        "kind": "beam",
        "support": "simple",
        "span [ft]": random.uniform(8, 22, size).round(2),
        "width [in]": random.uniform(8, 16, size).round(2),
        "depth [in]": depth,
        "effective_depth [in]": (depth - 2).round(2),
        "bars": names[count, which],
        "dead_load [lb/ft]": random.uniform(50, 300, size).round(1),
        "live_load [lb/ft]": random.uniform(100, 900, size).round(1),
    }
    return columns, {"area": count * np.pi * diameter**2 / 4, "round": count * np.pi * diameter}


def mixed(size: int) -> Columns:
    """Slabs, beams, T-beams and columns, shuffled, on all five supports, some with stirrups."""
    random = np.random.default_rng(1911)
    columns, _ = beams(size)
    sort = random.integers(0, 4, size)
    slab, tee, column = sort == 0, sort == 2, sort == 3
    beam = ~slab & ~column
    supports = np.array(["simple", "partly-fixed", "fixed", "cantilever", "continuous"], object)
    support = supports[random.integers(0, 5, size)]

    def numbers(values: Any, where: Any) -> Any:
        return np.ma.masked_array(np.broadcast_to(values, size), ~where)

    def words(values: Any, where: Any) -> Any:
        return np.where(where, values, np.array(None))

    bars = np.where(slab, "1/2 in @ 5 in", columns["bars"])
    return {
        "kind": np.array(["slab", "beam", "beam", "column"], object)[sort],
        "support": words(support, ~column),
        "spans": words("3", ~column & (support == "continuous")),
        "span [ft]": numbers(columns["span [ft]"], ~column),
        "width [in]": numbers(columns["width [in]"], ~slab),
        "depth [in]": np.where(slab, 8, columns["depth [in]"]),
        "effective_depth [in]": numbers(
            np.where(slab, 7, columns["effective_depth [in]"]), ~column
        ),
        "flange_thickness [in]": numbers(4.0, tee),
        "spacing [ft]": numbers(6.0, beam),
        "bars": bars,
        "top_bars": words(bars, ~column),
        "stirrups": words("2 x 3/8 in @ 5 in", beam & (random.random(size) < 0.5)),
        "live_load [psf]": numbers(random.uniform(40, 150, size), ~column),
        "height [ft]": numbers(10.0, column),
        "axial_load [lb]": numbers(random.uniform(3e4, 15e4, size), column),
    }


def bare_numpy(columns: Columns, bars: Columns) -> Any:
    """Just the four stress checks under the four rule sets: no units, sources or verdicts."""
    span = columns["span [ft]"] * 12
    b, h, d = (columns[f"{name} [in]"] for name in ("width", "depth", "effective_depth"))
    load = (columns["dead_load [lb/ft]"] + columns["live_load [lb/ft]"]) / 12
    p = bars["area"] / (b * d)
    utilisation = np.empty((len(FIGURES), len(span)))
    for row, (weight, m, steel, concrete, shear, bond) in zip(utilisation, FIGURES, strict=True):
        force = (load + weight / 1728 * b * h) * span / 2
        moment = force * span / 4
        pm = p * m
        k = np.sqrt(2 * pm + pm * pm) - pm
        z = d * (1 - k / 3)
        bending = np.maximum(
            moment / (bars["area"] * z * steel), 2 * moment / (b * k * d * z * concrete)
        )
        shearing = np.maximum(force / (b * z * shear), force / (bars["round"] * z * bond))
        np.maximum(bending, shearing, out=row)
    return utilisation.T


def write_csv(path: Path, columns: Columns) -> None:
    size = len(columns["bars"])
    cells = [[v] * size if isinstance(v, str) else v.tolist() for v in columns.values()]
    with path.open("w", newline="") as stream:
        writer = csv.writer(stream)
        writer.writerow(["id", *columns])
        writer.writerows(zip((f"B{n}" for n in range(size)), *cells, strict=True))


def read_with_standard_library(path: Path) -> None:
    with path.open(newline="") as stream:
        reader = csv.reader(stream)
        numeric = [index for index, name in enumerate(next(reader)) if "[" in name]
        for row in reader:
            [float(row[index]) for index in numeric]


def varied(size: int) -> Columns:
    """The same beams as on real drawings: hardly two are described in the same way."""
    random = np.random.default_rng(1922)
    columns, _ = beams(size)

    def words(*choices: str | None) -> Any:
        return np.array(choices, object)[random.integers(0, len(choices), size)]

    def sometimes(values: Any) -> Any:
        return np.ma.masked_array(values, random.random(size) < 0.5)

    support = words("simple", "partly-fixed", "fixed", "cantilever", "continuous")
    bars = columns["bars"] + words("", " square", " square twisted", " deformed")
    loads = ("900 lb at 2 ft", "1200 lb at 4 ft", "600 lb at 7 ft")
    return columns | {
        "support": support,
        "spans": np.where(support == "continuous", words("2", "3", "4", "5"), None),
        "bars": bars,
        "top_bars": np.where(np.isin(support, ["simple", "cantilever"]), None, bars),
        "mix": words(None, "1:2:4", "1:1.5:3", "1:1:2", "1:2.5:5", "1:3:6"),
        "point_loads": words(None, *("; ".join(loads[:count]) for count in (1, 2, 3))),
        "stirrups": words(None, "2 x 3/8 in @ 5 in", "2 x 1/4 in square @ 4 in"),
        "cover [in]": sometimes(np.full(size, 1.0)),
        "concrete_strength [psi]": sometimes(random.integers(18, 33, size) * 100.0),
    }
