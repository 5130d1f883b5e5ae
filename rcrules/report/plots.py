"""The geometry of the report's diagrams, in SVG's units. The templates only place it."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from rcrules.mechanics.formula import only
from rcrules.questions.diagrams import Along, Diagram, Interaction
from rcrules.units import measures as m
from rcrules.units.measures import Measure
from rcrules.units.table import System

WIDTH, MARGIN = 180, 5


class Shape(NamedTuple):
    style: str
    path: str


class Label(NamedTuple):
    x: float
    y: float
    text: str
    anchor: str = "start"


class Plot(NamedTuple):
    width: float
    height: float
    shapes: list[Shape]
    labels: list[Label]
    caption: str


def _line(xs: Iterable[float], ys: Iterable[float]) -> str:
    """It is broken where there is no value, and leaves out what lies on a level stretch."""
    points, moves, down = list(zip(xs, ys, strict=True)), [], False
    for index, (x, y) in enumerate(points):
        level = 0 < index < len(points) - 1 and points[index - 1][1] == y == points[index + 1][1]
        if np.isfinite(y) and not level:
            moves.append(f"{'L' if down else 'M'}{x:.1f} {y:.1f}")
        down = bool(np.isfinite(y))
    return "".join(moves)


def _dot(x: float, y: float) -> Shape:
    return Shape("checked", f"M{x:.1f} {y:.1f}h0")


def _range(diagrams: Sequence[Diagram]) -> tuple[float, float]:
    """One scale for every rule set. A resistance far above the load is cut off."""
    loads = np.concatenate(
        [[0], *(v for d in diagrams for v in (*d.demand, [c[1] for c in d.checked]))]
    )
    resisted = np.concatenate([loads, *(v for d in diagrams for v in d.resistance)])
    bound = 2.5 * np.nanmax(np.abs(loads)) or 1.0
    return max(np.nanmin(resisted), -bound), min(np.nanmax(resisted), bound) or 1.0


def diagrams(alongs: Sequence[Along], units: System, everyone: Sequence[Along]) -> Iterator[Plot]:
    for along in alongs:
        per = along.strip is not None
        moment, shear = (m.MOMENT_PER_WIDTH, m.LINE_LOAD) if per else (m.MOMENT, m.FORCE)
        scale = _range([a.moment for a in everyone])
        way = f"{along.name}: " * (len(alongs) > 1)
        yield _diagram(along, along.moment, scale, f"{way}M", moment, units, down=True)
        yield _diagram(
            along, along.shear, _range([a.shear for a in everyone]), f"{way}V", shear, units
        )


def _diagram(
    along: Along,
    diagram: Diagram,
    bounds: tuple[float, float],
    name: str,
    measure: Measure,
    units: System,
    down: bool = False,
) -> Plot:
    height, (low, high) = 46, bounds

    def y(value: Any) -> Any:
        share = (np.clip(value, low, high) - low) / (high - low)
        return (3 + (share if down else 1 - share) * (height - 6)).round(1)

    def x(position: Any) -> Any:
        return MARGIN + position / along.supports[-1] * (WIDTH - 2 * MARGIN)

    xs, zero = x(along.x), y(np.float64(0))
    shapes = [
        Shape("demand", _line([xs[0], *xs, xs[-1]], [zero, *y(v), zero])) for v in diagram.demand
    ]
    shapes.append(Shape("edge", _line([xs[0], xs[-1]], [zero, zero])))
    shapes += [Shape("resists", _line(xs, y(values))) for values in diagram.resistance]
    shapes += [_dot(x(at), y(np.float64(value))) for at, value in diagram.checked]

    def resisted(at: float, value: float) -> float:
        return abs(float(diagram.resistance[value > 0][np.abs(along.x - at).argmin()]))

    caption = name
    if known := [(abs(v), resisted(at, v)) for at, v in diagram.checked if resisted(at, v) > 0]:
        worst = max(known, key=lambda pair: pair[0] / pair[1])
        load, limit = (measure.show(value / (along.strip or 1), units, 3) for value in worst)
        caption = f"{name} {load.partition(' ')[0]} against {limit}"
    caption += f" ({diagram.remark})" * bool(diagram.remark)
    return Plot(WIDTH, height, [shape for shape in shapes if shape.path], [], caption)


def loads(along: Along, units: System, under: str) -> Plot:
    width, margin, beam, per = 520, 40, 44, along.strip or 1
    spread, force = (m.PRESSURE, m.LINE_LOAD) if along.strip else (m.LINE_LOAD, m.FORCE)
    starts = along.supports[:-1] if along.repeats else [0.0]

    def x(position: Any) -> float:
        return round(margin + only(position) / along.supports[-1] * (width - 2 * margin), 1)

    def named(measure: Measure, values: Iterable[float]) -> str:
        pairs = zip(values, ("dead", "live", "unsplit"), strict=False)
        return " + ".join(f"{measure.show(v / per, units, 3)} {w}" for v, w in pairs if v)

    left, right = x(0), x(along.supports[-1])
    shapes, labels = [Shape("beam", f"M{left} {beam}H{right}")], []
    even = sum(only(some.uniform) for some in along.loads)
    patches = [only(v) for some in along.loads for patch in some.patches for v in patch[2:]]
    heaviest = even + max(patches, default=0) or 1.0  # one scale for all that is spread
    band = 24 * even / heaviest if any(patches) else 7
    top = beam - 2 - band
    if uniform := named(spread, (only(some.uniform) for some in along.loads)):
        shapes.append(Shape("demand", f"M{left} {beam - 2}v-{band:.1f}H{right}v{band:.1f}"))
    said = [f"{uniform}, spread evenly"] * bool(uniform)
    points: dict[float, list[float]] = {}
    for index, some in enumerate(along.loads):
        for load in some.points:
            points.setdefault(only(load.position), [0.0] * 3)[index] += only(load.force)
        for patch in some.patches:
            start, end, first, last = map(only, patch)
            if tallest := max(first, last):
                a, b = (beam - 2 - band - 24 * value / heaviest for value in (first, last))
                for at in starts:
                    path = f"M{x(at + start)} {top:.1f}V{a:.1f}L{x(at + end)} {b:.1f}V{top:.1f}"
                    shapes.append(Shape("demand", path))
                ends = f"from {m.SPAN.show(start, units)} to {m.SPAN.show(end, units)}"
                said.append(f"up to {named(spread, [0] * index + [tallest])} {ends}")
    for position, forces in sorted(points.items()):
        if any(forces):
            shapes += [
                Shape("arrow", f"M{x(at + position)} 12V{beam - 3}m-3 -6l3 6l3 -6") for at in starts
            ]
            labels.append(Label(x(position), 9, force.show(sum(forces) / per, units, 3), "middle"))
            said.append(f"{named(force, forces)} at {m.SPAN.show(position, units)}")
    for index, at in enumerate(along.supports[: 1 if along.support == "cantilever" else None]):
        outer = index in (0, len(along.supports) - 1)
        wall = along.support in ("cantilever", "fixed", "partly-fixed") and outer
        shapes.append(
            Shape("beam", f"M{x(at)} {beam - 10}v20")
            if wall
            else Shape("edge", f"M{x(at)} {beam + 1}l-5 8h10z")
        )
    if any(b.x - a.x < 55 for a, b in pairwise(labels)):  # the caption has them all
        labels = []
    for one, other in pairwise(along.supports) if len(along.supports) < 10 else ():
        labels.append(
            Label(x((one + other) / 2), beam + 12, m.SPAN.show(other - one, units), "middle")
        )
    return Plot(
        width,
        beam + 15,
        shapes,
        labels,
        f"Loads under {under}: {'; '.join(said) or 'none'}."
        + " A panel's two spans share them." * (along.name == "short-span"),
    )


def interaction(curve: Interaction, units: System, everyone: Sequence[Interaction]) -> Plot:
    height, left, bottom = 118, 8, 104
    most_moment = max(max(c.moments.max(), c.load[0]) for c in everyone) or 1.0
    most_thrust = max(max(c.thrusts.max(), c.load[1]) for c in everyone) or 1.0

    def x(moment: Any) -> Any:
        return left + moment / most_moment * (WIDTH - 2 * left)

    def y(thrust: Any) -> Any:
        return bottom - thrust / most_thrust * (bottom - 14)

    top = y(curve.thrusts[0])
    shapes = [Shape("edge", f"M{left} 4V{bottom}H{WIDTH - 2}")]
    labels = [Label(left + 6, round(top - 3, 1), m.FORCE.show(curve.thrusts[0], units, 3))]
    if len(curve.thrusts) > 1:
        shapes.append(Shape("resists", _line(x(curve.moments), y(curve.thrusts))))
        reach = curve.moments.max()
        anchor = "end" if reach > most_moment / 2 else "start"
        labels.append(
            Label(round(x(reach), 1), bottom + 11, m.MOMENT.show(reach, units, 3), anchor)
        )
    else:
        shapes.append(Shape("resists", f"M{left - 5} {top:.1f}h10"))
        labels.append(Label(left + 6, bottom - 4, "no rule for an eccentric load"))
    shapes.append(_dot(x(curve.load[0]), y(curve.load[1])))
    moment = f" with {m.MOMENT.show(curve.load[0], units, 3)}" * (curve.load[0] > 0)
    caption = f"Thrust and moment. The dot is {m.FORCE.show(curve.load[1], units, 3)}{moment}."
    return Plot(WIDTH, height, shapes, labels, caption)
