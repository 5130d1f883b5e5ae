"""Moments and shears. Loads act downward and every result is a magnitude."""

import functools

import numpy as np

from rcrules.mechanics.working import Working
from rcrules.model.columns import Floats, Ints


def first_support_coefficient(spans: Ints | int) -> Floats:
    """M/wL² at the support next to the end of equal spans: the greatest of the support moments."""
    return np.asarray(_first_coefficients()[np.minimum(spans, 60)])  # it converges long before 60


@functools.cache
def _first_coefficients() -> Floats:
    return np.array([0.0, *(support_coefficients(spans)[1] for spans in range(1, 61))])


def support_coefficients(spans: int) -> list[float]:
    """M/wL² at each support, by the three-moment equation: M[i-1] + 4 M[i] + M[i+1] = wL²/2."""
    root = 3**0.5 - 2
    return [
        (1 - (root**i + root ** (spans - i)) / (1 + root**spans)) / 12 for i in range(spans + 1)
    ]


def base_pressure(work: Working, weight: Floats, width: Floats, edge: Floats) -> Floats:
    """The greatest pressure under a base, whose resultant is `edge` from the nearer side."""
    if work.holds(edge <= 0):
        return np.full_like(np.asarray(edge), np.inf)
    if work.at_most(edge, width / 3, "the base lifts at one edge", "the whole base bears"):
        return 2 * weight / (3 * edge)
    return 4 * weight * (width - 1.5 * edge) / width**2
