"""Ultimate strength by strain compatibility, with a rectangular block and elastic-plastic steel.

Depths are from the compression face. Compression is positive, but for the strain that is returned.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from rcrules.mechanics.working import Working
from rcrules.model.columns import Floats
from rcrules.model.where import narrow, others, pick
from rcrules.units.measures import FORCE, LENGTH, MOMENT, NUMBER, STRESS

HALVINGS = 48


class Materials(NamedTuple):
    block_stress: Floats
    block_depth: Floats
    crushing_strain: Floats
    steel_strength: Floats
    steel_modulus: Floats
    displaces: bool  # steel within the block takes the place of concrete

    def in_steel(self, depth: Any, axis: Any) -> Any:
        """The stress in bars at `depth`, less that of any concrete that they displace."""
        elastic = self.steel_modulus * self.crushing_strain * (axis - depth) / axis
        stress = np.maximum(np.minimum(elastic, self.steel_strength), -self.steel_strength)
        inside = self.displaces and narrow(self.block_depth * axis > depth)
        return stress if inside is False else pick(inside, stress - self.block_stress, stress)


class Shape(NamedTuple):
    """A rectangle `web` wide, with a flange if it has a `thickness`; or a circle."""

    web: Any
    depth: Any
    flange: Any = None
    thickness: Any = None
    round: bool = False

    def block(self, depth: Any) -> tuple[Any, Any]:
        """The area down to `depth`, and its moment about the compression face."""
        if self.round:
            radius = self.depth / 2
            cosine = 1 - depth / radius
            sine = np.sqrt(np.maximum(1 - cosine**2, 0))
            area = radius**2 * (np.arccos(cosine) - sine * cosine)
            return area, area * radius - 2 * (radius * sine) ** 3 / 3
        if self.thickness is None:
            return self.web * depth, self.web * depth**2 / 2
        slab, outstands = np.minimum(depth, self.thickness), self.flange - self.web
        return self.web * depth + outstands * slab, (self.web * depth**2 + outstands * slab**2) / 2


class Strength(NamedTuple):
    axis: Floats
    block: Floats
    strain: Floats  # tension in the farthest steel
    moment: Floats
    thrust: Floats


Steel = Sequence[tuple[Any, Any]]  # areas and depths, the farthest first


def _resistance(
    shape: Shape, steel: Steel, materials: Materials, axis: Any, about: Any
) -> tuple[Any, Any]:
    """The thrust, and the moment about the depth `about`."""
    area, moment = shape.block(np.minimum(materials.block_depth * axis, shape.depth))
    thrust, moment = materials.block_stress * area, materials.block_stress * (area * about - moment)
    for bars, depth in steel:
        force = bars * materials.in_steel(depth, axis)
        thrust, moment = thrust + force, moment + force * (about - depth)
    return thrust, moment


def _axis_at(too_deep: Callable[[Floats], Any], depth: Floats) -> Floats:
    """By halving, on a scale of logarithms."""
    axis, step = np.asarray(depth), 1e6
    for _ in range(HALVINGS):
        step **= 0.5
        axis = np.where(too_deep(axis), axis / step, axis * step)
    return axis


def _plain(
    shape: Shape, steel: Steel, materials: Materials, rows: Any = ...
) -> tuple[Shape, Steel, Materials]:
    """Without the recorder, and for some of the members alone."""

    def taken(value: Any) -> Any:
        return (
            np.asarray(value)[rows if value.ndim else ...]
            if isinstance(value, np.ndarray)
            else value
        )

    return (
        Shape(*map(taken, shape)),
        [(taken(a), taken(d)) for a, d in steel],
        Materials(*map(taken, materials)),
    )


def in_bending(work: Working, shape: Shape, steel: Steel, materials: Materials) -> Strength:
    (area, d), stress = steel[0], materials.block_stress
    needed = area * materials.steel_strength / stress
    if shape.thickness is None:
        block = needed / shape.web
    else:
        outstands = (shape.flange - shape.web) * shape.thickness
        block = np.maximum(needed / shape.flange, (needed - outstands) / shape.web)
    axis = block / materials.block_depth
    at_yield = materials.steel_modulus * materials.crushing_strain
    yields = narrow(axis * (at_yield + materials.steel_strength) <= at_yield * d)
    meaning = "depth of the neutral axis, with the steel yielding"
    if (sought := True if steel[1:] else others(yields)) is not False:
        some = _plain(shape, steel, materials, ... if sought is True else sought)
        found = _axis_at(lambda x: _resistance(*some, x, 0)[0] > 0, some[1][0][1])
        if sought is True:
            axis = found
        else:
            axis = np.array(axis)
            axis[sought] = found
        meaning = "depth of the neutral axis at which the forces balance, by trial"
    axis = work.step("c", axis, LENGTH, meaning)
    block = work.step("ab", materials.block_depth * axis, LENGTH, "depth of the compressed block")
    strain = work.step(
        "et",
        materials.crushing_strain * (d - axis) / np.maximum(axis, 1e-9),
        NUMBER,
        "strain in the steel",
    )
    compressed, first_moment = shape.block(block)
    moment = stress * (compressed * d - first_moment)
    for bars, depth in steel[1:]:
        squeeze = work.step(
            "fsc", materials.in_steel(depth, axis), STRESS, "net stress in the compression steel"
        )
        moment = moment + bars * squeeze * (d - depth)
    return Strength(
        axis, block, strain, work.step("Mn", moment, MOMENT, "strength in bending"), np.zeros(())
    )


def under_thrust(
    work: Working, shape: Shape, steel: Steel, materials: Materials, e: Floats
) -> Strength:
    """The thrust that the section takes at the eccentricity `e`, from the middle of its depth."""
    plain, offset = _plain(shape, steel, materials), np.asarray(e)

    def too_deep(axis: Floats) -> Any:
        thrust, moment = _resistance(*plain, axis, plain[0].depth / 2)
        return moment < offset * thrust

    meaning = "depth of the neutral axis at which the moment is e times the thrust, by trial"
    axis = work.step("c", _axis_at(too_deep, plain[0].depth), LENGTH, meaning)
    block = work.step(
        "ab",
        np.minimum(materials.block_depth * axis, shape.depth),
        LENGTH,
        "depth of the compressed block",
    )
    strain = work.step(
        "et",
        materials.crushing_strain * (steel[0][1] - axis) / axis,
        NUMBER,
        "strain in the far steel",
    )
    if len(steel) <= 2 and not shape.round:
        thrust, moment = _resistance(shape, steel, materials, axis, shape.depth / 2)
    else:  # a sum over many bars is too long to show
        thrust, moment = _resistance(*plain, np.asarray(axis), plain[0].depth / 2)
    moment = work.step("Mn", moment, MOMENT, "moment at that strength")
    far = narrow(e > shape.depth)  # there, the thrust is a small difference of great forces
    thrust = work.step(
        "Pn",
        thrust if far is False else pick(far, moment / e, thrust),
        FORCE,
        "strength under thrust",
    )
    return Strength(axis, block, strain, moment, thrust)


def squashed(work: Working, area: Floats, steel: Floats, materials: Materials) -> Strength:
    """Under a central load, with all of the section at the crushing strain."""
    stress = np.minimum(
        materials.steel_strength, materials.steel_modulus * materials.crushing_strain
    )
    thrust = (
        materials.block_stress * (area - steel if materials.displaces else area) + stress * steel
    )
    thrust, endless = (
        work.step("Pn", thrust, FORCE, "strength under a central load"),
        np.full((), np.inf),
    )
    return Strength(endless, endless, -materials.crushing_strain, np.zeros(()), thrust)
