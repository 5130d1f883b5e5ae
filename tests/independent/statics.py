"""The moments and shears in a slab or a beam, by each book's rules."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from .codes import BREBNER, BRITISH, CHICAGO, MARSH, RIBA
from .member import RESTRAINED, SLABS

BEARINGS_IN_SPAN = {BREBNER: 0, MARSH: 1, RIBA: 1, CHICAGO: 2}


class Actions(NamedTuple):
    main: float  # the moment on the main steel
    support: float
    shear: Callable[[float], float]  # at a distance from the worse support


def added_for_bearings(member, code):
    if member.clear_span is None:
        return 0
    added = BEARINGS_IN_SPAN[code] * member.bearing
    return added / 2 if member.support == "cantilever" else added


def design_span(member, code):
    return (member.span or member.clear_span) + added_for_bearings(member, code)


@cache
def first_inner_support(spans):
    """Its moment over wL², by relaxing the three-moment equations. It is the greatest."""
    moments = [0.0] * (spans + 1)
    for _ in range(60):
        for inner in range(1, spans):
            moments[inner] = (0.5 - moments[inner - 1] - moments[inner + 1]) / 4
    return moments[1]


def uniform_coefficients(member, code):
    """The span's and the support's moments over wL²."""
    if member.support == "simple":
        return 1 / 8, 0
    if code == CHICAGO:
        return 1 / 10 if member.kind in SLABS else 1 / 8, 1 / 12
    if member.support == "partly-fixed":
        return (1 / 10, 1 / 20) if code == BREBNER else (1 / 12, 1 / 24)
    if member.support == "fixed":
        return 1 / 12, 1 / 12
    if code == BREBNER:
        return 1 / 12, 1 / 8 if member.spans == 2 else 1 / 10
    return 1 / 12, first_inner_support(member.spans)


def central_coefficients(member, code):
    """A restrained member's moments over WL. Where the book is silent, they are elastic."""
    if code == CHICAGO:
        return 1 / 4, 1 / 8
    if member.support == "continuous":
        support = 1.5 * first_inner_support(member.spans)
        return 1 / 4 - support / 2, support
    if code in BRITISH:
        return 3 / 16, 1 / 8 if member.support == "fixed" else 1 / 16
    return 1 / 8 if member.support == "fixed" else 1 / 4, 1 / 8


def is_beyond_the_book(member, code):
    """Whether a central load's moments or shear had to come from elastic theory."""
    held = member.support == "continuous" or (code == BREBNER and member.support in RESTRAINED)
    return held and bool(member.point_loads)


def uniform_load(member, unit_weight):
    load = (member.dead_load or 0) + (member.live_load or 0)
    if member.loads_per_area:
        load *= member.spacing
    if member.self_weight is False:
        return load
    area = (member.width or 1) * member.depth
    if member.flange_thickness:
        area += (member.spacing - member.width) * member.flange_thickness
    return load + unit_weight * area


def one_way(member, code, unit_weight):
    if member.moment is not None:
        return Actions(
            abs(member.moment), abs(member.support_moment or 0), lambda _: abs(member.shear)
        )
    span, load = design_span(member, code), uniform_load(member, unit_weight)
    to_face = added_for_bearings(member, code) / (1 if member.support == "cantilever" else 2)
    points = [(force, place + to_face) for force, place in member.point_loads or ()]
    if member.support == "cantilever":
        moment = load * span**2 / 2 + sum(force * place for force, place in points)
        return Actions(moment, 0, lambda _: load * span + sum(force for force, _ in points))
    if member.support == "simple":
        return _simply_supported(span, load, points)
    return _restrained(member, code, span, load, sum(force for force, _ in points))


def _simply_supported(span, load, points):
    def from_the_left(x, points):
        reaction = load * span / 2 + sum(force * (1 - place / span) for force, place in points)
        passed = [(force, place) for force, place in points if place < x]
        shear = reaction - load * x - sum(force for force, _ in passed)
        relief = load * x**2 / 2 + sum(force * (x - place) for force, place in passed)
        return shear, reaction * x - relief

    # The peak is under a point load, or where the shear runs out between two of them.
    stations = [0, *(place for _, place in points)]
    if load:
        stations += [x + from_the_left(x + 1e-9, points)[0] / load for x in stations]
    peak = max(from_the_left(x, points)[1] for x in stations if 0 <= x <= span)
    mirrored = [(force, span - place) for force, place in points]
    return Actions(peak, 0, lambda x: max(from_the_left(x, end)[0] for end in (points, mirrored)))


def _restrained(member, code, span, load, central=0):
    uniform, point = uniform_coefficients(member, code), central_coefficients(member, code)
    main, support = (
        of_uniform * load * span**2 + of_point * central * span
        for of_uniform, of_point in zip(uniform, point, strict=True)
    )
    continuity = first_inner_support(member.spans) if member.support == "continuous" else 0
    end_shear = load * span * (0.5 + continuity) + central * (0.5 + 1.5 * continuity)
    return Actions(main, support, lambda x: end_shear - load * x)


def two_way(member, code, unit_weight):
    """The actions on the short span, and on the long one if it carries anything."""
    short, load = design_span(member, code), uniform_load(member, unit_weight)
    long = member.long_span + added_for_bearings(member, code)
    ratio = long / short

    def strip(span, share):
        return _restrained(member, code, span, load * share)

    if ratio > 2 and code != BREBNER:
        return strip(short, 1), None
    if code != CHICAGO:
        return strip(short, 1 / (1 + 2 / ratio**4)), strip(long, 1 / (1 + 2 * ratio**4))
    if ratio > 1.01:
        return strip(short, 1)._replace(main=load * short**2 / 10), None
    return tuple(strip(span, 0.5)._replace(main=load * span**2 / 20) for span in (short, long))
