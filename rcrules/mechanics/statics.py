"""Moments and shears. Loads act downward and every result is a magnitude."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rcrules.mechanics.working import Working
from rcrules.model.columns import Floats
from rcrules.units.measures import FORCE, LENGTH, MOMENT


class PointLoad(NamedTuple):
    force: Floats
    position: Floats  # from the left support, or from a cantilever's root


def first_support_coefficient(spans: int) -> float:
    """M/wL² at the support next to the end of equal spans: the greatest of the support moments."""
    return support_coefficients(min(spans, 60))[1]  # it has converged long before 60


def support_coefficients(spans: int) -> list[float]:
    """M/wL² at each support, by the three-moment equation: M[i-1] + 4 M[i] + M[i+1] = wL²/2."""
    root = 3**0.5 - 2
    return [
        (1 - (root**i + root ** (spans - i)) / (1 + root**spans)) / 12 for i in range(spans + 1)
    ]


def left_reaction(work: Working, w: Floats, span: Floats, loads: Sequence[PointLoad]) -> Floats:
    shares = (load.force * (span - load.position) / span for load in loads)
    return work.step("RA", sum(shares, w * span / 2), FORCE, "left reaction")


def simple_span_shear(work: Working, w: Floats, span: Floats, loads: Sequence[PointLoad]) -> Floats:
    if not loads:
        return work.step("V", w * span / 2, FORCE, "shear")
    shares = (load.force * load.position / span for load in loads)
    right = work.step("RB", sum(shares, w * span / 2), FORCE, "right reaction")
    return work.step("V", np.maximum(left_reaction(work, w, span, loads), right), FORCE, "shear")


def simple_span_moment(
    work: Working, w: Floats, span: Floats, loads: Sequence[PointLoad]
) -> Floats:
    """The greatest moment under uniform load and point loads, which are in order of position."""
    reaction = left_reaction(work, w, span, loads)
    ends = [*(load.position for load in loads), span]
    remaining, peak = reaction, np.fmin(ends[0], reaction / w)
    for load, end in zip(loads, ends[1:], strict=True):
        remaining = remaining - load.force
        peak = np.fmax(peak, np.fmin(end, remaining / w))
    x0 = work.step("x0", np.asarray(peak), LENGTH, "where the shear changes sign")
    moment = reaction * x0 - w * x0**2 / 2
    for load in loads:
        moment = moment - load.force * np.maximum(x0 - load.position, 0)
    return work.step("M", np.abs(moment), MOMENT, "greatest bending moment")


def base_pressure(work: Working, weight: Floats, width: Floats, edge: Floats) -> Floats:
    """The greatest pressure under a base, whose resultant is `edge` from the nearer side."""
    if work.holds(edge <= 0):
        return np.full_like(np.asarray(edge), np.inf)
    if work.at_most(edge, width / 3, "the base lifts at one edge", "the whole base bears"):
        return 2 * weight / (3 * edge)
    return 4 * weight * (width - 1.5 * edge) / width**2
