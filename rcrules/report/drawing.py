"""The geometry of the report's drawings, in SVG's units. The templates only place it."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from rcrules.checks.sketches import BarRow, Sketch
from rcrules.units.measures import LENGTH, STRESS
from rcrules.units.table import System

SECTION_WIDTH, SECTION_HEIGHT = 96, 72
BLOCK_WIDTH, MARGIN = 36, 15
Point = tuple[float, float]


class Drawing(NamedTuple):
    width: float
    height: float
    outline: str  # polygon points; empty for a round section
    circle: tuple[float, float, float]
    bars: list[tuple[float, float, float]]
    strips: list[tuple[float, float, float, float]]  # steel of which only the area is known
    axis: float | None
    block: str
    block_line: tuple[float, float, float]  # x, top, bottom
    stress: tuple[float, float, str]
    caption: str


def scale_for(sketches: list[Sketch]) -> float:
    """One scale for all of a member's sections, so that they can be compared."""
    widest = max((max(s.width, s.flange_width) for s in sketches), default=1)
    return min(SECTION_WIDTH / widest, SECTION_HEIGHT / max((s.depth for s in sketches), default=1))


def draw(sketch: Sketch, scale: float, units: System) -> Drawing:
    across, depth = max(sketch.width, sketch.flange_width), sketch.depth
    left, base = 4.0, 4 + across * scale + 10

    def at(offset: float, down: float) -> Point:
        """From the centre line, and from the compression face."""
        y = depth - down if sketch.hogging else down
        return round(left + (across / 2 + offset) * scale, 1), round(MARGIN + y * scale, 1)

    rib, flange, slab = sketch.width / 2, across / 2, sketch.flange_thickness
    side = [(flange, 0), (flange, slab), (rib, slab), (rib, depth)]
    corners = [at(x, y) for x, y in (*side, *((-x, y) for x, y in reversed(side)))]
    bars = [
        (*at(x, y), max(row.size * scale / 2, 1.2))
        for row in sketch.bars
        for x, y in _places(sketch, row)
    ]
    strips = [
        (*at(-0.8 * rib, row.depth), 1.6 * rib * scale, max(row.area / (1.6 * rib) * scale, 1.5))
        for row in sketch.bars
        if math.isnan(row.number) and not math.isnan(row.depth)
    ]
    strips += [(*at(-b / 2, down), b * scale, h * scale) for down, b, h in sketch.plates]
    stressed = sketch.block != "none" and sketch.axis > 0 and math.isfinite(sketch.stress)
    block = (
        [(base + BLOCK_WIDTH * share, at(0, y)[1]) for share, y in _block(sketch)]
        if stressed
        else []
    )
    cracked = stressed and sketch.axis < depth

    def length(value: float) -> str:
        return LENGTH.show(value, units, 3)

    size = f"{length(depth)} round" if sketch.round else f"{length(sketch.width)} × {length(depth)}"
    size += f", flange {length(across)}" if sketch.flange_width else ""
    size += f"; axis at {length(sketch.axis)}" if cracked else ""
    return Drawing(
        width=base + BLOCK_WIDTH + 24,
        height=depth * scale + 2 * MARGIN,
        outline="" if sketch.round else _points(corners),
        circle=(*at(0, depth / 2), depth * scale / 2),
        bars=bars,
        strips=strips,
        axis=at(0, sketch.axis)[1] if cracked else None,
        block=_points(block),
        block_line=(base, MARGIN, MARGIN + depth * scale),
        stress=(
            base,
            at(0, 0)[1] + (12 if sketch.hogging else -4),
            STRESS.show(sketch.stress, units, 3) * stressed,
        ),
        caption=f"{sketch.location}: {size}",
    )


def _points(points: list[Point]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def _block(sketch: Sketch) -> Iterator[Point]:
    """The stress as a share of the greatest, down the compressed depth."""
    yield 0, 0
    for step in range(13):
        down = sketch.block_depth * step / 12
        fall = down / sketch.axis
        yield 1 - {"parabolic": fall**2, "uniform": 0}.get(sketch.block, fall), down
    yield 0, sketch.block_depth


def _places(sketch: Sketch, row: BarRow) -> Iterator[Point]:
    """Bars are spread evenly: the member does not say where each one lies."""
    if math.isnan(row.number) or row.number == 0:
        return
    count = min(max(round(row.number), 1), 60)
    inset = min(2.0, sketch.width / 5, sketch.depth / 5) if math.isnan(row.depth) else 0
    for index in range(count):
        if not inset:
            yield (index + 0.5 - count / 2) * sketch.width / (count + 0.3), row.depth
            continue
        angle = 2 * math.pi * index / count + math.pi / 4
        x, y = math.cos(angle), math.sin(angle)
        reach = 1 if sketch.round else max(abs(x), abs(y))
        yield (
            x / reach * (sketch.width / 2 - inset),
            sketch.depth / 2 + y / reach * (sketch.depth / 2 - inset),
        )
