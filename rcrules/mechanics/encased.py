"""Concrete round steel of large section, by Marsh (1911), chapter IV.

The concrete takes no tension. Depths are from the compression face, and stresses are magnitudes.
A joist whose centre is above the axis counts m - 1 times, and one below it m times.
"""

from typing import Any, NamedTuple

import numpy as np

from rcrules.mechanics.working import Working
from rcrules.model.columns import Floats
from rcrules.units.measures import AREA, INERTIA, LENGTH, LINE_LOAD, NUMBER, STRESS

HALVINGS = 60
_GREATEST = "greatest compression"


class Encased(NamedTuple):
    """One joist, or two alike. Below the depth of a `flange`, the concrete is neglected."""

    width: Floats
    ratio: Floats
    area: Floats  # these three are of each joist
    inertia: Floats
    height: Floats
    far: Floats  # to the centre of the joist that is farthest from the compression face
    near: Floats | None = None
    flange: Floats | None = None


class Cracked(NamedTuple):
    axis: Floats
    inertia: Floats


class EdgeStresses(NamedTuple):
    axis: Floats
    concrete: Floats
    tension: Floats
    compression: Floats


def in_bending(work: Working, section: Encased) -> Cracked:
    """Equations 47 and 49, or 53 and 54. Equation 49 is misprinted, and is taken from 48."""
    b, m, area, own, _, far, near, t = section
    if near is None:
        mc, total, centre = m, m * area, far
    else:
        # If the steel outweighs the concrete about the near joist, the axis lies below it.
        above = b * near**2 / 2 if t is None else _flange_moment(b, np.minimum(t, near), near)
        squeezed = np.asarray(above) <= np.asarray(m * area * (far - near))
        mc = work.step("mc", np.where(squeezed, m - 1, m), NUMBER, "ratio for the near joist")
        total = (m + mc) * area
        centre = work.step("dc", (m * far + mc * near) / (m + mc), LENGTH, "centre of the steel")
    total = work.step("At", total, AREA, "steel, as concrete")
    root = (np.sqrt(total**2 + 2 * b * total * centre) - total) / b
    x = work.step("kd", root, LENGTH, "depth of the neutral axis")
    if t is None or work.at_most(x, t, "the axis is in the flange", "the axis is in the rib"):
        concrete = b * x**3 / 3
    else:
        balance = (b * t**2 / 2 + total * centre) / (b * t + total)
        x = work.step("kd", balance, LENGTH, "depth of the neutral axis, the rib neglected")
        concrete = b * t * (x**2 - x * t + t**2 / 3)
    whole = concrete + m * (area * (far - x) ** 2 + own)
    if near is not None:
        whole = whole + mc * (area * (x - near) ** 2 + own)
    return Cracked(x, work.step("I", whole, INERTIA, "second moment of the cracked section"))


def _flange_moment(b: Floats, t: Floats, x: Floats) -> Floats:
    return b * t * (x - t / 2)


def under_moment(work: Working, section: Encased, cracked: Cracked, moment: Floats) -> EdgeStresses:
    x, inertia = cracked
    return _edges(work, section, x, work.step("fc", moment * x / inertia, STRESS, _GREATEST))


def shear_flow(work: Working, section: Encased, cracked: Cracked, shear: Floats) -> Floats:
    """The force that passes from the steel in tension to the concrete, per length."""
    reach = section.far - cracked.axis
    if section.near is not None:
        reach = reach + np.maximum(section.near - cracked.axis, 0)
    flow = shear * section.ratio * section.area * reach / cracked.inertia
    return work.step("qj", flow, LINE_LOAD, "shear between the joist and the concrete")


def under_thrust(
    work: Working, section: Encased, depth: Floats, load: Floats, e: Floats | None
) -> EdgeStresses:
    """Equations 44, 45, 52 and 53, for steel that is symmetrical about the middle of `depth`.

    Equation 45 has a wrong sign, and 53 has 1/3 for 1/2: both are put right.
    """
    b, m, area, own, _, far, near, _ = section
    if near is not None:
        area, own = 2 * area, 2 * (own + area * (far - depth / 2) ** 2)
    whole = work.step("At", b * depth + (m - 1) * area, AREA, "area, with the steel as concrete")
    if e is None:
        fc = work.step("fc", load / whole, STRESS, "stress under a central load")
        steel = work.step("fsc", m * fc, STRESS, "compression in the steel")
        return EdgeStresses(np.asarray(np.inf), fc, np.zeros(()), steel)
    inertia = b * depth**3 / 12 + (m - 1) * own
    inertia = work.step("I", inertia, INERTIA, "second moment of that area")
    kern = work.step("ek", 2 * inertia / (whole * depth), LENGTH, "eccentricity at first cracking")
    if work.at_most(e, kern, "the section is uncracked", "the section is cracked"):
        x = work.step("kd", depth / 2 + inertia / (whole * e), LENGTH, "depth of no stress")
        stress = load / whole + load * e * depth / (2 * inertia)
    else:
        x = work.step("kd", _axis(section, depth, e), LENGTH, "neutral axis, found by iteration")
        force, turning = _resultants(section, depth, x)
        turning = work.step("Im", turning, INERTIA, "moment about the middle, per stress gradient")
        work.step("e1", turning / force, LENGTH, "proof of kd: it gives the eccentricity")
        stress = load * e * x / turning
    return _edges(work, section, x, work.step("fc", stress, STRESS, _GREATEST))


def _resultants(section: Encased, depth: Floats, x: Floats) -> tuple[Floats, Floats]:
    """The thrust, and the moment about the middle, for a unit gradient of stress."""
    b, m, area, own, _, far, near, _ = section
    force, turning = b * x**2 / 2, b * x**2 / 2 * (depth / 2 - x / 3)
    for centre in (far,) if near is None else (near, far):
        ratio = np.where(np.asarray(centre) < np.asarray(x), m - 1, m)
        force = force + ratio * area * (x - centre)
        turning = turning + ratio * (area * (x - centre) * (depth / 2 - centre) + own)
    return force, turning


def _axis(section: Encased, depth: Floats, e: Floats) -> Floats:
    values: list[Any] = [None if value is None else np.asarray(value) for value in section]
    plain = Encased(*values)
    depth, e = np.asarray(depth), np.asarray(e)
    low, high = 0 * depth, depth
    for _ in range(HALVINGS):
        x = (low + high) / 2
        force, turning = _resultants(plain, depth, x)
        deeper = turning > e * force
        low, high = np.where(deeper, x, low), np.where(deeper, high, x)
    return high


def _edges(work: Working, section: Encased, x: Floats, fc: Floats) -> EdgeStresses:
    """Equations 50 and 51."""
    m, half = section.ratio, section.height / 2
    near = section.far if section.near is None else section.near
    pull = m * fc * np.maximum(section.far + half - x, 0) / x
    push = m * fc * np.maximum(x - near + half, 0) / x
    return EdgeStresses(
        x,
        fc,
        work.step("fs", pull, STRESS, "tension at the steel's far edge"),
        work.step("fsc", push, STRESS, "compression at the steel's near edge"),
    )
