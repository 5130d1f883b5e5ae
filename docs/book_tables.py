"""The books' printed tables, each cell beside what the engine gives for a member that matches."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any, NamedTuple

import rcrules
from rcrules.mechanics.statics import support_coefficients

RATIOS = (8, 10, 12, 15, 20)
TABLE_I = {
    0.005: (0.25, 0.27, 0.29, 0.32, 0.35),
    0.006: (0.27, 0.29, 0.31, 0.34, 0.38),
    0.007: (0.28, 0.31, 0.33, 0.36, 0.41),
    0.008: (0.30, 0.33, 0.35, 0.38, 0.43),
    0.009: (0.31, 0.34, 0.37, 0.40, 0.45),
    0.01: (0.33, 0.36, 0.38, 0.42, 0.46),
    0.0125: (0.36, 0.39, 0.42, 0.45, 0.50),
    0.015: (0.38, 0.42, 0.45, 0.48, 0.53),
}
TABLE_III = {
    0.25: (57.3, 68.8, 80.2, 91.7),
    0.27: (61.5, 73.7, 86.0, 98.3),
    0.28: (63.5, 76.1, 88.8, 101.5),
    0.29: (65.5, 78.5, 91.6, 104.8),
    0.30: (67.5, 81.0, 94.5, 108.0),
    0.31: (69.5, 83.4, 87.3, 110.1),
    0.32: (71.5, 85.7, 100.0, 114.1),
    0.33: (73.4, 88.1, 102.8, 117.5),
    0.34: (75.3, 90.5, 105.3, 120.5),
    0.35: (77.3, 92.7, 108.0, 123.5),
    0.36: (79.2, 95.0, 110.9, 126.8),
    0.37: (81.0, 97.2, 113.4, 129.7),
    0.38: (83.0, 99.5, 116.0, 132.7),
    0.39: (84.8, 101.8, 118.8, 135.8),
    0.40: (86.7, 104.0, 121.4, 138.8),
    0.41: (88.5, 106.0, 123.9, 141.5),
    0.42: (90.3, 108.3, 126.3, 144.4),
    0.43: (92.0, 110.5, 129.0, 147.4),
    0.45: (95.6, 114.8, 134.0, 153.0),
    0.46: (97.4, 116.8, 136.2, 155.8),
    0.48: (100.8, 120.9, 141.0, 161.0),
    0.50: (104.0, 125.0, 145.8, 166.6),
    0.53: (109.0, 130.9, 152.8, 174.5),
}
# By number of spans, from the left support, as far as each row is legible.
TABLE_VI = {
    1: "1/2 1/2",
    2: "- 10/8",
    3: "4/10 11/10 11/10 4/10",
    4: "11/28 32/28 26/28 32/28 11/28",
    5: "15/38 43/38 37/38 37/38 43/38 15/38",
}
COLUMN_DIVISORS = {
    350: {
        1: (374.5, 381.5, 388.5, 399, 416.3),
        2: (399, 413, 427, 448, 483),
        3: (423.5, 444.5, 465.5, 497, 549.5),
        4: (448, 476, 504, 546, 616),
        5: (472.5, 507.5, 542.5, 595, 682.5),
        6: (497, 539, 581, 644, 749),
        10: (595, 665, 735, 840, 1015),
    },
    500: {
        1: (535, 545, 555, 570, 595),
        2: (570, 590, 610, 640, 690),
        3: (605, 635, 665, 710, 785),
        4: (640, 680, 720, 780, 880),
        5: (675, 725, 775, 850, 975),
        6: (710, 770, 830, 920, 1070),
        10: (850, 950, 1050, 1200, 1450),
    },
}
MARSH_IV = {
    2: "0 1/8 0",
    3: "0 1/10 1/10 0",
    4: "0 3/28 2/28 3/28 0",
    5: "0 4/38 3/38 3/38 4/38 0",
    6: "0 11/104 8/104 9/104 8/104 11/104 0",
    7: "0 15/142 11/142 12/142 - 11/142 15/142 0",
    8: "0 41/388 30/388 33/388 32/388 - 30/388 41/388",
    9: "0 56/530 41/530 45/530 44/530 - 45/530 41/530",
}
# Short span by Grashof-Rankine and by the French rule, then the long span by each.
MARSH_VII = {1: (0.5, 0.33, 0.5, 0.33), 1.5: (0.83, 0.71, 0.16, 0.09), 2: (0.94, 0.89, 0.05, 0.03)}
MARSH_SPIRALS = {5: 0.029, 6: 0.0275, 7: 0.025, 8: 0.0234}  # pitch as 1/n, and size, of the core


class Cell(NamedTuple):
    place: str
    printed: float
    computed: float

    def __str__(self) -> str:
        return f"{self.place}: {self.printed:g}, {self.computed:.4g}"


class Table(NamedTuple):
    name: str
    rule: str
    cells: list[Cell]
    absolute: float = 0.0
    relative: float = 0.0

    def slips(self) -> list[Cell]:
        def allowed(cell: Cell) -> float:
            return self.absolute + self.relative * cell.computed + 1e-9

        return [cell for cell in self.cells if abs(cell.printed - cell.computed) > allowed(cell)]


def tables(engine: rcrules.Engine) -> Iterator[Table]:
    def step(member: dict[str, Any], symbol: str, base: str, **changes: object) -> float:
        (working,) = engine.explain([member], rules=engine.variant(base, changes), units="imperial")
        values = (s.value for stage in working.stages for s in stage.steps if s.symbol == symbol)
        return next(values) or 0.0

    def beam(p: float) -> dict[str, Any]:  # b d² = 1,000 and M = 1,000, so K = c / fc
        sizes = {"width": "10 in", "effective_depth": "10 in", "steel_area": f"{100 * p} in2"}
        return {"kind": "beam", "moment": "1000 lb*in", **sizes}

    def column(percent: int) -> dict[str, Any]:
        sizes = {"width": "10 in", "depth": "10 in", "steel_area": f"{percent} in2"}
        return {"kind": "column", "axial_load": "100 lb", **sizes}

    def share(r: float, way: str, method: str) -> float:
        steel = {"effective_depth": "4 in", "bars": "1 in @ 9 in", "live_load": "1 psf"}
        panel = {"span": "10 ft", "long_span": f"{10 * r} ft", "support": "simple"}
        member = {"kind": "two-way-slab", "self_weight": False, **steel, **panel}
        return step(member, f"k_{way}", "marsh-1911", two_way=method)

    def least_spiral(n: int) -> float:
        """The smallest size that earns Marsh's higher stress on a 12 in core, over 12."""
        sizes = [0.2 + i / 2000 for i in range(400)]
        shaft = {
            "kind": "column",
            "diameter": "13 in",
            "core_diameter": "12 in",
            "bars": "6 x 1 in",
        }
        spirals = [f"{size:.4f} in @ {12 / n} in" for size in sizes]
        ratings = engine.rate({**shaft, "spiral": spirals}, "marsh-1911").load[:, 0]
        return sizes[int((ratings > 1.2 * ratings[0]).argmax())] / 12

    def fractions(printed: dict[int, str], values: Any) -> list[Cell]:
        return [
            Cell(f"{spans} spans, support {i + 1}", float(Fraction(text)), values(spans)[i])
            for spans, row in printed.items()
            for i, text in enumerate(row.split())
            if text != "-"
        ]

    chicago = "chicago-1908"
    cells = [
        Cell(f"p = {p}, n = {n}", k, step(beam(p), "k", chicago, modular_ratio=n))
        for p, row in TABLE_I.items()
        for n, k in zip(RATIOS, row, strict=True)
    ]
    yield Table("McCullough I, k", "its rounding", cells, absolute=0.005)
    cells = [
        Cell(f"k = {k}, c = {c}", factor, c / step(beam(k * k / (24 * (1 - k))), "fc", chicago))
        for k, row in TABLE_III.items()
        for c, factor in zip((500, 600, 700, 800), row, strict=True)
    ]
    yield Table("McCullough III, K", "0.2%: a slide rule's", cells, relative=0.002)
    yield Table("McCullough VI, reactions", "exactly", fractions(TABLE_VI, _reactions))
    for (stress, rows), name in zip(COLUMN_DIVISORS.items(), ("VII", "VIII"), strict=True):
        cells = [
            Cell(
                f"{p}%, n = {n}", divisor, stress / step(column(p), "fa", chicago, modular_ratio=n)
            )
            for p, row in rows.items()
            for n, divisor in zip(RATIOS, row, strict=True)
        ]
        yield Table(f"McCullough {name}, column divisors", "its rounding", cells, absolute=0.05)
    yield Table("Marsh IV, support moments", "exactly", fractions(MARSH_IV, support_coefficients))
    ways = [(way, method) for way in ("short", "long") for method in ("grashof-rankine", "french")]
    cells = [
        Cell(f"r = {r}, {way}, {method}", factor, share(r, way, method))
        for r, row in MARSH_VII.items()
        for (way, method), factor in zip(ways, row, strict=True)
    ]
    yield Table("Marsh VII, two-way factors", "0.01: he truncates", cells, absolute=0.01)
    cells = [Cell(f"pitch d/{n}", size, least_spiral(n)) for n, size in MARSH_SPIRALS.items()]
    yield Table("Marsh's equations 8 to 11, spirals", "3%", cells, relative=0.03)


def _reactions(spans: int) -> list[float]:
    """Over wL. Each span hands a support a half, corrected by the difference in end moments."""
    moments = support_coefficients(spans)
    return [
        sum(0.5 + moments[i] - moments[j] for j in (i - 1, i + 1) if 0 <= j <= spans)
        for i in range(spans + 1)
    ]
