"""Straight-line sections, found by bisection on equilibrium and not from the books' formulas.

Stress is taken to grow by 1 psi for each inch from the neutral axis, then scaled to the load.
"""

from functools import lru_cache
from typing import NamedTuple


class Section(NamedTuple):
    """Stresses are for a moment of 1 lb·in."""

    axis: float
    lever_arm: float
    concrete: float
    steel: float


def bisect(rising, low, high):
    for _ in range(36):
        middle = (low + high) / 2
        if rising(middle) < 0:
            low = middle
        else:
            high = middle
    return (low + high) / 2


def resultants(axis, width, solid_depth, layers, modular_ratio):
    """The net thrust, and its moment about the compressed face. Layers are (area, depth)."""
    reach = min(axis, solid_depth)
    thrust = width * (axis * reach - reach**2 / 2)
    moment = width * (axis * reach**2 / 2 - reach**3 / 3)
    for area, depth in layers:
        force = modular_ratio * area * (axis - depth)
        thrust += force
        moment += force * depth
    return thrust, moment


@lru_cache(maxsize=64)
def bent(width, solid_depth, layers, modular_ratio):
    """Pure bending, with no concrete below `solid_depth`. The first layer is the tension steel."""
    shape = (width, solid_depth, layers, modular_ratio)
    area, depth = layers[0]
    axis = bisect(lambda trial: resultants(trial, *shape)[0], 0, depth)
    couple = -resultants(axis, *shape)[1]
    steel = modular_ratio * max(abs(axis - level) for _, level in layers)
    pull = modular_ratio * area * (depth - axis)
    return Section(axis, couple / pull, axis / couple, steel / couple)


@lru_cache(maxsize=64)
def eccentric(width, depth, layers, modular_ratio, eccentricity):
    """The concrete's compression and the steel's tension, for a thrust of 1 lb."""
    shape = (width, depth, layers, modular_ratio)
    line_of_load = depth / 2 - eccentricity

    def unbalanced(axis):
        thrust, moment = resultants(axis, *shape)
        return moment - thrust * line_of_load if thrust > 0 else -1

    # The axis may lie far outside the section, so search a fraction that maps on to all depths.
    fraction = bisect(lambda trial: unbalanced(depth * trial / (1 - trial)), 0, 1)
    axis = depth * fraction / (1 - fraction)
    thrust = resultants(axis, *shape)[0]
    deepest = max(level for _, level in layers)
    return axis / thrust, modular_ratio * max(deepest - axis, 0) / thrust
