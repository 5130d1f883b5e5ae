"""Elastic arches with level springings. Arrays have a row for each arch, and run along it.

x is from the crown, y is above the springings, and a sagging moment is positive:
M = M0 - A - B x - H (y - e), and N = H cos(phi) + (V0 - B) sin(phi).
"""

from typing import NamedTuple

import numpy as np

from rcrules.model.columns import Floats

PIECES = 120  # sections lie at their ends, and sums are taken at their middles


class Line(NamedTuple):
    """Points on the axis, with the depth of the ring there."""

    x: Floats
    y: Floats
    cos: Floats
    sin: Floats
    depth: Floats


class Shape(NamedTuple):
    """Each value is a column. `depths` are at the crown, the quarter span and the springing."""

    circular: bool
    span: Floats
    rise: Floats
    depths: tuple[Floats, Floats, Floats]

    def at(self, along: Floats) -> Line:
        """`along` runs from -1 to 1. A circle is divided by angle, as it may end upright."""
        half, rise = self.span / 2, self.rise
        if self.circular:
            radius = (half**2 + rise**2) / (2 * rise)
            slope = -2 * np.arctan(rise / half) * along
            x, y = -radius * np.sin(slope), rise - 2 * radius * np.sin(slope / 2) ** 2
        else:
            slope = np.arctan(-2 * rise / half * along)
            x, y = half * along, rise * (1 - along**2)
        return Line(x, y, np.cos(slope), np.sin(slope), self._depth(np.abs(x) / half))

    def _depth(self, out: Floats) -> Floats:
        """A parabola through the three depths, kept between the two that are nearest."""
        crown, quarter, springing = self.depths
        bow = 2 * (crown - 2 * quarter + springing)
        depth = crown + (springing - crown - bow) * out + bow * out**2
        end = np.where(out < 0.5, crown, springing)
        return np.asarray(np.clip(depth, np.minimum(end, quarter), np.maximum(end, quarter)))


class Beam(NamedTuple):
    """The moment and shear at each section of a simple beam under the same loads."""

    moment: Floats
    shear: Floats


class Sums(NamedTuple):
    """Over the whole arch, with g = ds Ic / I."""

    g: Floats
    y: Floats  # of y g
    xx: Floats  # of x² g
    yy: Floats  # of (y - e)² g
    m: Floats  # of M0 g
    mx: Floats  # of M0 x g
    my: Floats  # of M0 (y - e) g
    crown: Floats  # M0 there, which is all that three hinges need


class Ring:
    """Half of `steel` lies `inset` from each face, and counts `ratio` times."""

    def __init__(
        self, shape: Shape, hinges: int, width: Floats, steel: Floats, inset: Floats, ratio: Floats
    ) -> None:
        self.shape, self.hinges, self.width = shape, hinges, width
        along = np.linspace(-1, 1, PIECES + 1)
        self.sections, self.middles = shape.at(along), shape.at(between(along))
        self.lengths = np.hypot(np.diff(self.sections.x), np.diff(self.sections.y))

        def inertia(depth: Floats) -> Floats:
            return width * depth**3 / 12 + ratio * steel * (depth / 2 - inset) ** 2

        self.crown_inertia = inertia(shape.depths[0])
        self.g = self.lengths * self.crown_inertia / inertia(self.middles.depth)
        self.squash = (
            self.lengths * self.crown_inertia / (width * self.middles.depth + ratio * steel)
        )

    def dead(self, uniform: Floats, fill: Floats, own: Floats) -> Beam:
        """`fill` and `own` are weights per volume. The fill is level with the crown of the axis."""
        x, middles = self.sections.x, self.middles
        plan = uniform + fill * self.width * (self.shape.rise - middles.y)
        loads = plan * np.diff(x) + own * self.width * middles.depth * self.lengths
        shear = total(loads) / 2 - _running(loads)
        return Beam(_running(between(shear) * np.diff(x)), shear)

    def live(self, load: Floats, start: float, end: float) -> Beam:
        """Between two shares of the span or, if `end` comes first, on all the rest."""
        last, first, rest = (self._up_to(c) for c in (end, start, float(end < start)))
        return Beam(*(load * (a - b + c) for a, b, c in zip(last, first, rest, strict=True)))

    def _up_to(self, share: float) -> Beam:
        span = self.shape.span
        run = self.sections.x + span / 2
        covered, reaction = np.minimum(run, share * span), share * span * (1 - share / 2)
        moment = reaction * run - covered * (run - covered / 2)
        return Beam(moment, reaction - covered)

    def sums(self, beam: Beam, shortens: bool) -> Sums:
        """If the rib `shortens`, the work of the thrust is added to that of the moment."""
        (x, y, cos, sin, _), g = self.middles, self.g
        moment, shear, squash = between(beam.moment), between(beam.shear), self.squash * shortens
        lever = y - (total(y * g) / total(g) if self.hinges == 0 else 0)
        return Sums(
            total(g),
            total(y * g),
            total(x**2 * g + sin**2 * squash),
            total(lever**2 * g + cos**2 * squash),
            total(moment * g),
            total(moment * x * g + shear * sin**2 * squash),
            total(moment * lever * g - shear * sin * cos * squash),
            beam.moment[:, [PIECES // 2]],
        )

    def forces(self, beam: Beam, sums: Sums, spread: Floats) -> "Forces":
        """`spread` is E times the free lengthening of the span."""
        x, y, cos, sin, _ = self.sections
        e = a = b = 0 * sums.g
        if self.hinges == 0:
            e, a, b = sums.y / sums.g, sums.m / sums.g, sums.mx / sums.xx
        if self.hinges == 3:
            push = sums.crown / self.shape.rise
        else:
            push = (sums.my + spread * self.crown_inertia) / sums.yy
        moment, upward = beam.moment - a - b * x - push * (y - e), beam.shear - b
        return Forces(push, moment, push * cos + upward * sin, upward * cos - push * sin)


class Forces(NamedTuple):
    horizontal: Floats
    moment: Floats
    thrust: Floats
    shear: Floats


def between(values: Floats) -> Floats:
    return (values[..., 1:] + values[..., :-1]) / 2


def total(values: Floats) -> Floats:
    return np.asarray(values.sum(axis=-1, keepdims=True))


def _running(values: Floats) -> Floats:
    return np.pad(np.cumsum(values, axis=-1), ((0, 0), (1, 0)))
