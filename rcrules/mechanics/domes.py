"""Membrane forces in a spherical or conical shell, per length. Compression is positive.

Under an even load and a lantern, the greatest compression and the greatest hoop tension both lie at
an edge, so only the top and the base are worked.
"""

from typing import NamedTuple

import numpy as np

from rcrules.mechanics.working import Working
from rcrules.model.columns import Floats
from rcrules.units.measures import AREA, FORCE, LENGTH, LINE_LOAD, NUMBER


class Level(NamedTuple):
    """A horizontal circle on the shell, with the slope of the shell there."""

    name: str
    radius: Floats
    sin: Floats
    cos: Floats
    normal: Floats  # the length of the normal, from the shell to its axis
    above: Floats  # the area of shell above it


class Membrane(NamedTuple):
    weight: Floats
    meridian: Floats
    hoop: Floats


def sphere(work: Working, span: Floats, rise: Floats, eye: Floats | None) -> list[Level]:
    """The base, and the eye if there is one. `rise` is to the crown of the whole sphere."""
    big = work.step("R", (span**2 / 4 + rise**2) / (2 * rise), LENGTH, "radius of the sphere")
    tops = []
    if eye is not None:
        r0 = work.step("r0", eye / 2, LENGTH, "radius of the eye")
        sin0 = work.step("sin0", r0 / big, NUMBER, "sine of the slope at the eye")
        cos0 = work.step("cos0", np.sqrt(1 - sin0**2), NUMBER, "its cosine")
        tops.append(Level("eye", r0, sin0, cos0, big, np.zeros(())))
        height = rise - big * (1 - cos0)
    else:
        height = rise
    r = work.step("r", span / 2, LENGTH, "radius of the base")
    sin = work.step("sin", r / big, NUMBER, "sine of the slope at the base")
    cos = work.step("cos", np.maximum(1 - rise / big, 0), NUMBER, "its cosine")
    area = work.step("S", 2 * np.pi * big * height, AREA, "surface of the shell")
    return [Level("base", r, sin, cos, big, area), *tops]


def cone(work: Working, span: Floats, rise: Floats, eye: Floats | None) -> list[Level]:
    """Likewise. `rise` is to the apex of the whole cone."""
    r = work.step("r", span / 2, LENGTH, "radius of the base")
    slant = work.step("s", np.sqrt(r**2 + rise**2), LENGTH, "slant of the cone")
    sin = work.step("sin", rise / slant, NUMBER, "sine of the slope")
    cos = work.step("cos", r / slant, NUMBER, "its cosine")
    tops, plan = [], r**2
    if eye is not None:
        r0 = work.step("r0", eye / 2, LENGTH, "radius of the eye")
        tops.append(Level("eye", r0, sin, cos, r0 / sin, np.zeros(())))
        plan = plan - r0**2
    area = work.step("S", np.pi * plan / cos, AREA, "surface of the shell")
    return [Level("base", r, sin, cos, r / sin, area), *tops]


def membrane(work: Working, at: Level, load: Floats, lantern: Floats, conical: bool) -> Membrane:
    """`load` is per area of surface."""
    top = "e" * (at.name == "eye")
    weight = work.step(f"W{top}", load * at.above + lantern, FORCE, f"weight above the {at.name}")
    meridian = weight / (2 * np.pi * at.radius * at.sin)
    meridian = work.step(
        f"N1{top}", meridian, LINE_LOAD, f"thrust down the meridian, at the {at.name}"
    )
    hoop = load * at.normal * at.cos
    hoop = hoop if conical else hoop - meridian
    hoop = work.step(f"N2{top}", hoop, LINE_LOAD, f"thrust round the hoop, at the {at.name}")
    return Membrane(weight, meridian, hoop)


def ring_force(at: Level, weight: Floats) -> Floats:
    """In a ring that takes the shell's spread: tension at the base, and thrust at the eye."""
    return weight * at.cos / (2 * np.pi * at.sin)
