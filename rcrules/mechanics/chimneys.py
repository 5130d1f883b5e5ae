"""A hollow round shaft under weight and wind, and the square base under it."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from rcrules.mechanics.working import Working
from rcrules.model.columns import Floats
from rcrules.units.measures import AREA, INERTIA, LENGTH, PRESSURE, STRESS, Measure

MODULUS = Measure("section modulus", "in3", "mm3")
_HALVINGS = 60


class Ring(NamedTuple):
    """Two diameters. The steel is spread evenly round a circle of `radius`."""

    outside: Floats
    inside: Floats
    steel: Floats
    radius: Floats
    ratio: Floats


class RingStresses(NamedTuple):
    concrete: Floats
    axis: Floats  # from the leeward face; beyond the far one while the ring is uncracked


def ring_stresses(work: Working, ring: Ring, load: Floats, moment: Floats) -> RingStresses:
    """Straight-line stresses, with the steel counted `ratio` times and no tension in concrete."""
    outer, inner, steel, r, m = ring
    area = np.pi * (outer**2 - inner**2) / 4 + m * steel
    area = work.step("At", area, AREA, "area, with the steel as concrete")
    inertia = np.pi * (outer**4 - inner**4) / 64 + m * steel * r**2 / 2
    inertia = work.step("I", inertia, INERTIA, "second moment of that area")
    kern = work.step("ek", 2 * inertia / (area * outer), LENGTH, "eccentricity at first cracking")
    e = work.step("ec", moment / load, LENGTH, "eccentricity of the load")
    if work.at_most(e, kern, "the ring is uncracked", "the ring is cracked"):
        stress = load / area + moment * outer / (2 * inertia)
        stress = work.step("fcr", stress, STRESS, "greatest compression")
        return RingStresses(stress, outer / 2 + inertia / (area * e))
    if work.holds((steel == 0) & (e >= outer / 2)):
        unbounded = np.full(np.shape(e), np.inf)
        said = "the load is outside a ring with no steel"
        return RingStresses(work.step("fcr", unbounded, STRESS, said), 0 * outer)

    plain, offset = Ring(*map(np.asarray, ring)), np.asarray(e)

    def too_deep(x: Floats) -> Floats:
        first, second = _about_the_axis(plain, x)
        return np.asarray(first * (offset + x - plain.outside / 2) - second)

    found = _root(too_deep, plain.outside + 0 * offset)
    x = work.step("kd", found, LENGTH, "neutral axis from the leeward face, by iteration")
    first, second = _about_the_axis(plain, found)
    work.step("Qn", first, MODULUS, "first moment of the cracked ring about that axis")
    second = work.step("In", second, INERTIA, "its second moment")
    arm = work.step("en", e + x - outer / 2, LENGTH, "from that axis to the load")
    work.step("Qn'", second / arm, MODULUS, "proof of kd: equal to Qn")
    stress = work.step("fcr", load * arm * x / second, STRESS, "greatest compression, cracked")
    return RingStresses(stress, x)


def _about_the_axis(ring: Ring, x: Floats) -> tuple[Floats, Floats]:
    """The first and second moments of the steel, and of the concrete within `x` of one face."""
    y = ring.outside / 2 - x
    outer, inner = _segment(ring.outside / 2, y), _segment(ring.inside / 2, y)
    steel = ring.ratio * ring.steel
    first = outer[0] - inner[0] - steel * y
    return first, outer[1] - inner[1] + steel * (ring.radius**2 / 2 + y**2)


def _segment(radius: Floats, y: Floats) -> tuple[Floats, Floats]:
    """The same two moments of the part of a disc beyond a chord `y` from its centre."""
    angle = np.arccos(np.clip(y / radius, -1, 1))
    area = radius**2 * (angle - np.sin(2 * angle) / 2)
    first = 2 / 3 * (radius * np.sin(angle)) ** 3
    second = radius**4 / 4 * (angle - np.sin(4 * angle) / 4)
    return first - y * area, second - 2 * y * first + y**2 * area


def corner_pressure(work: Working, weight: Floats, side: Floats, e: Floats) -> Floats:
    """Under a square base whose load is `e` from the middle, towards a corner."""
    meaning = "pressure at a corner, with the wind on the diagonal"
    if work.at_most(e, side / (6 * 2**0.5), "the whole base bears", "the far corner lifts"):
        return work.step("Fc", weight / side**2 * (1 + 6 * 2**0.5 * e / side), PRESSURE, meaning)
    half, offset = np.asarray(side) / 2**0.5, np.asarray(e)
    if work.holds(offset >= half):
        return work.step("Fc", np.full(np.shape(offset), np.inf), PRESSURE, "the base overturns")

    def moment(s: Floats, power: int) -> Floats:
        return np.asarray(s**power - 2 * np.maximum(s - half, 0) ** power)

    found = _root(
        lambda s: s - moment(s, 4) / (2 * moment(s, 3)) - (half - offset), 2 * half + 0 * offset
    )
    s = work.step("sc", found, LENGTH, "length of the diagonal that bears, by iteration")
    first = (s**3 - 2 * np.maximum(s - side / 2**0.5, 0) ** 3) / 3
    first = work.step("Qc", first, MODULUS, "first moment of the area that bears")
    return work.step("Fc", weight * s / first, PRESSURE, meaning)


def _root(excess: Callable[[Floats], Floats], high: Floats) -> Floats:
    """By halving, where `excess` is negative from 0 up to the root, and positive on to `high`."""
    low = np.zeros_like(high)
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        over = excess(middle) > 0
        low, high = np.where(over, low, middle), np.where(over, middle, high)
    return (low + high) / 2
