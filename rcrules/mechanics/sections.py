"""Sections in bending: plane sections stay plane, and the concrete takes no tension.

Depths are measured from the compression face. Stresses are magnitudes.
"""

from typing import NamedTuple

import numpy as np

from rcrules.mechanics.working import Working
from rcrules.model.columns import Floats
from rcrules.units.measures import AREA, INERTIA, LENGTH, NUMBER, STRESS


class Layer(NamedTuple):
    area: Floats
    depth: Floats
    ratio: Floats  # how many times its area of concrete the steel counts for
    stress_ratio: Floats | None = None  # its stress over the concrete's, if that is not `ratio`


class Section(NamedTuple):
    """Concrete `width` wide. Below the depth of a `flange` it is `web` wide, or is neglected."""

    width: Floats
    tension: Layer
    compression: Layer | None = None
    flange: Floats | None = None
    web: Floats | None = None


class Stresses(NamedTuple):
    axis: Floats
    lever_arm: Floats
    steel: Floats
    concrete: Floats
    compression_steel: Floats | None = None
    ultimate: bool = False  # under a factored moment, to be held against ultimate strengths


def straight_line(work: Working, section: Section, moment: Floats) -> Stresses:
    """Stresses by the straight-line theory."""
    b, steel, top, t, web = section
    area, d, m = steel[:3]
    if top is None:
        p = work.step("p", area / (b * d), NUMBER, "steel ratio")
        pm = p * m
        k = work.step("k", np.sqrt(2 * pm + pm**2) - pm, NUMBER, "neutral axis ratio")
        x = work.step("kd", k * d, LENGTH, "depth of the neutral axis")
    else:
        total, centre = _transformed_steel(work, section)
        root = (np.sqrt(total**2 + 2 * b * total * centre) - total) / b
        x = work.step("kd", root, LENGTH, "depth of the neutral axis")

    if t is None or work.at_most(x, t, "the axis is in the flange", "the axis is in the rib"):
        if top is None:
            z = work.step("z", d - x / 3, LENGTH, "lever arm")
            fs = work.step("fs", moment / (area * z), STRESS, "stress in the steel")
            fc = work.step("fc", 2 * moment / (b * x * z), STRESS, "greatest compression")
            return Stresses(x, z, fs, fc)
        concrete = b * x**3 / 3
    elif web is not None:
        total, centre = _transformed_steel(work, section)
        outstands = work.step("Af", (b - web) * t, AREA, "area of the flange beyond the web")
        reach = (outstands + total) ** 2 + web * (outstands * t + 2 * total * centre)
        x = work.step(
            "kd", (np.sqrt(reach) - outstands - total) / web, LENGTH, "depth of the neutral axis"
        )
        concrete = (b * x**3 - (b - web) * (x - t) ** 3) / 3
    else:
        total, centre = _transformed_steel(work, section)
        balance = (b * t**2 / 2 + total * centre) / (b * t + total)
        x = work.step("kd", balance, LENGTH, "depth of the neutral axis, the rib neglected")
        concrete = b * t * (x**2 - x * t + t**2 / 3)

    below = top and work.at_most(x, top.depth, "the compression bars are below the axis")
    second_moment = concrete + m * area * (d - x) ** 2
    if top:
        second_moment = second_moment + top.ratio * top.area * (x - top.depth) ** 2
    inertia = work.step("I", second_moment, INERTIA, "second moment of the cracked section")
    if below:  # they are no help to the steel that can be counted on, but they lower the axis
        counted = work.step("fc1", moment * x / inertia, STRESS, "compression, with them counted")
        found = straight_line(work, section._replace(compression=None), moment)
        worse = np.maximum(found.concrete, counted)
        return found._replace(concrete=work.step("fc2", worse, STRESS, "the greater of the two"))
    z = work.step("z", inertia / (m * area * (d - x)), LENGTH, "lever arm")
    fs = work.step("fs", moment / (area * z), STRESS, "stress in the steel")
    fc = work.step("fc", moment * x / inertia, STRESS, "greatest compression")
    if top is None:
        return Stresses(x, z, fs, fc)
    squeeze = (
        (top.ratio if top.stress_ratio is None else top.stress_ratio) * fc * (x - top.depth) / x
    )
    return Stresses(x, z, fs, fc, work.step("fsc", squeeze, STRESS, "stress in compression steel"))


def _transformed_steel(work: Working, section: Section) -> tuple[Floats, Floats]:
    """All the steel as one area of concrete, and the depth of its centre."""
    area, d, m = section.tension[:3]
    top = section.compression
    if top is None:
        return work.step("At", m * area, AREA, "steel, as concrete"), d
    total = work.step("At", m * area + top.ratio * top.area, AREA, "steel, as concrete")
    centre = (m * area * d + top.ratio * top.area * top.depth) / total
    return total, work.step("dc", centre, LENGTH, "depth to the centre of that area")


def parabolic(work: Working, section: Section, moment: Floats) -> Stresses:
    """Stresses in a singly reinforced rectangle whose stress block is a full parabola."""
    b = section.width
    area, d, m = section.tension[:3]
    p = work.step("p", area / (b * d), NUMBER, "steel ratio")
    root = np.sqrt(3 * p * m + (1.5 * p * m) ** 2) - 1.5 * p * m
    x = work.step(
        "kd", work.step("k", root, NUMBER, "neutral axis ratio") * d, LENGTH, "axis depth"
    )
    z = work.step("z", d - 3 * x / 8, LENGTH, "lever arm")
    fs = work.step("fs", moment / (area * z), STRESS, "stress in the steel")
    fc = work.step("fc", 3 * moment / (2 * b * x * z), STRESS, "greatest compression")
    return Stresses(x, z, fs, fc, ultimate=True)


def without_steel(work: Working, depth: Floats, moment: Floats) -> Stresses:
    """A section with no tension steel resists no moment at all."""
    stress = np.where(np.asarray(moment) > 0, np.inf, 0.0)
    unbounded = work.step("fs", stress, STRESS, "there is no steel to take the tension")
    return Stresses(np.zeros_like(np.asarray(depth)), depth, unbounded, unbounded)


def share(force: Floats, over: Floats) -> Floats:
    """`force / over`, where no force is no stress even on no area."""
    stress = force / over
    return stress if np.all(over) else np.where(force == 0, 0.0, stress)
