"""Sections under direct thrust, alone or off centre."""

from typing import NamedTuple

import numpy as np

from rcrules.mechanics.working import Working
from rcrules.model.columns import Floats
from rcrules.units.measures import AREA, INERTIA, LENGTH, STRESS

MOST_ITERATIONS = 100


class Rectangle(NamedTuple):
    """Half of `steel` lies `inset` from each face. The load is offset along `depth`."""

    width: Floats
    depth: Floats
    steel: Floats
    inset: Floats
    ratio: Floats


class ThrustStresses(NamedTuple):
    concrete: Floats
    axis: Floats  # beyond the far face while the section is uncracked
    compression_steel: Floats | None = None
    tension_steel: Floats | None = None  # None while the section is uncracked


def axial_stress(work: Working, load: Floats, area: Floats, steel: Floats, m: Floats) -> Floats:
    return work.step("fa", load / (area + (m - 1) * steel), STRESS, "stress under a central load")


def eccentric(work: Working, section: Rectangle, load: Floats, e: Floats) -> ThrustStresses:
    """Straight-line stresses, with the steel counted `ratio` times and no tension in concrete."""
    b, h, steel, a, m = section
    area = work.step("At", b * h + m * steel, AREA, "area, with the steel as concrete")
    inertia = b * h**3 / 12 + m * steel * (h / 2 - a) ** 2
    inertia = work.step("I", inertia, INERTIA, "second moment of that area")
    kern = work.step("ek", 2 * inertia / (area * h), LENGTH, "eccentricity at first cracking")
    if work.at_most(e, kern, "the section is uncracked", "the section is cracked"):
        stress = load / area + load * e * h / (2 * inertia)
        fc = work.step("fc", stress, STRESS, "greatest compression")
        near = m * (load / area + load * e * (h / 2 - a) / inertia)
        axis = h / 2 + inertia / (area * e)
        return ThrustStresses(fc, axis, work.step("fsc", near, STRESS, "stress in the near bars"))
    if work.holds((steel == 0) & (e >= h / 2)):
        unbounded = np.where(np.asarray(load) > 0, np.inf, 0.0)
        fc = work.step("fc", unbounded, STRESS, "the load is outside a section with no steel")
        return ThrustStresses(fc, 0 * h)

    x = work.step("kd", cracked_axis(section, e), LENGTH, "neutral axis, found by iteration")
    concrete, bars = _moments_about_load(section, e, x)
    work.step("Sc", concrete, INERTIA, "proof of kd: concrete")
    work.step("Ss", bars, INERTIA, "proof of kd: steel, equal")
    # Moments about the far bars: unlike the sum of forces, this is not a small difference.
    resistance = b * x**2 / 2 * (h - a - x / 3) + m * steel / 2 * (x - a) * (h - 2 * a)
    fc = work.step("fc", load * (e + h / 2 - a) * x / resistance, STRESS, "greatest compression")
    near = work.step("fsc", m * fc * np.maximum(x - a, 0) / x, STRESS, "stress in the near bars")
    far = work.step("fs", m * fc * np.maximum(h - a - x, 0) / x, STRESS, "tension in the far bars")
    return ThrustStresses(fc, x, near, far)


def _moments_about_load(section: Rectangle, e: Floats, x: Floats) -> tuple[Floats, Floats]:
    """The concrete's moment and the steel's, per unit stress gradient. They balance at the axis."""
    b, h, steel, a, m = section
    concrete = b * x**2 / 2 * (x / 3 + e - h / 2)
    return concrete, m * steel / 2 * ((h - a - x) * (e + h / 2 - a) - (x - a) * (e - h / 2 + a))


def cracked_axis(section: Rectangle, e: Floats) -> Floats:
    """Newton's method from the far face, where the cubic is convex. NaN if it does not settle."""
    section, e = Rectangle(*map(np.asarray, section)), np.asarray(e)
    b, h, steel, _, m = section
    x = h + 0 * e
    settled = np.zeros(x.shape, bool)
    for _round in range(MOST_ITERATIONS):
        concrete, bars = _moments_about_load(section, e, x)
        change = (concrete - bars) / (b * x * (x / 2 + e - h / 2) + m * steel * e)
        x = np.where(settled, x, x - change)
        settled |= np.abs(change) <= 1e-12 * x
        if settled.all():
            break
    return np.where(settled, x, np.nan)
