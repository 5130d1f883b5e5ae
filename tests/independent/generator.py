"""Seeded members that could be built, loaded to about what one of the codes allows."""

import math
import random
from dataclasses import replace

from . import floors
from .codes import BREBNER, CHICAGO, CODES, MARSH
from .member import RESTRAINED, Bars, Member
from .solver import solve

LOADS = [
    "dead_load",
    "live_load",
    "moment",
    "support_moment",
    "shear",
    "axial_load",
    "head",
    "pressure",
    "outside_pressure",
]
MIXES = ["1:1:2", "1:1.5:3", "1:2:4", "1:2:4", "1:2:5", "1:2.5:5", "1:3:5", "1:3:6"]


def generate(count, seed):
    rng = random.Random(seed)
    for build in rng.choices(list(SHARES), list(SHARES.values()), k=count):
        member = build(rng)
        code = rng.choice([CHICAGO, MARSH] if build in CONCRETE_ONLY else CODES)
        _choose_materials(rng, member, code)
        member = _load_to(member, code, rng.lognormvariate(-0.04, rng.choice([0.03, 0.1, 0.35])))
        member.withheld = _withhold(rng, member)
        yield member


def column(rng):
    size, side, draw = rng.choice(floors.BEAM_SIZES[1:]), rng.randint(10, 28), rng.random()
    member = Member("column", cover=1.5, axial_load=100_000)
    member.height = round(side * rng.uniform(5, 14))
    if draw < 0.4:
        member.diameter = side
        member.bars = Bars(rng.choice([6, 8]), size)
    else:
        member.width, member.depth = side, side + rng.choice([0, 0, 2, 6])
        on_a_face = rng.randint(2, min(floors.most_in_a_layer(side, size), 5))
        member.bars = Bars(2 * on_a_face, size, *floors.bar_type(rng))
    if draw < 0.3:
        member.core_diameter = side - 2 * member.cover
        pitch = max(round(4 * member.core_diameter / rng.uniform(4, 8)) / 4, 1.5)
        member.spiral = Bars(1, rng.choice([0.25, 0.375, 0.5, 0.625]), pitch=pitch)
        member.cover += member.spiral.size
    else:
        member.ties = Bars(1, 0.25, pitch=rng.randint(6, 12))
    if draw > 0.7:
        member.eccentricity = round(member.depth * rng.choice([0.05, 0.3, 1]) * rng.random(), 2)
        member.compression_depth = member.cover + size / 2
    return member


def wall_footing(rng):
    depth, wall, size = rng.randint(10, 30), rng.randint(9, 24), rng.choice(floors.BEAM_SIZES[:4])
    member = Member("wall-footing", depth, floors.mat(rng, size, depth / 2, floors.bar_type(rng)))
    member.wall_thickness, member.width = wall, wall + 2 * round(depth * rng.uniform(1, 3))
    member.cover, member.effective_depth = 3, depth - 3 - size / 2
    member.axial_load, member.allowable_bearing = 1000, rng.randint(10, 55)
    return member


def column_footing(rng):
    depth, side = rng.randint(18, 42), rng.randint(12, 28)
    member = Member("column-footing", depth, floors.layer(rng, side, floors.bar_type(rng)))
    member.column_width, member.width = side, side + 2 * round(depth * rng.uniform(0.7, 2))
    member.cover, member.effective_depth = 3, depth - 3 - 1.5 * member.bars.size
    member.axial_load, member.allowable_bearing = 100_000, rng.randint(8, 45)
    if rng.random() < 0.4:
        member.stirrups = floors.stirrups(rng, side, member.effective_depth)
    return member


def tank(rng):
    hoops = Bars(1, rng.choice(floors.BEAM_SIZES[:5]), pitch=rng.randint(3, 12))
    return Member("tank", rng.randint(5, 12), hoops, diameter=12 * rng.randint(12, 50), head=120)


def pipe(rng):
    depth, size = rng.randint(6, 12) / 2, rng.choice([0.25, 0.375, 0.5, 0.75])
    hoops = Bars(1, size, pitch=rng.choice([2, 2.5, 3, 4, 6, 9, 14]))
    member = Member("pipe", depth, hoops, diameter=rng.randint(24, 96))
    member.pressure, member.outside_pressure = rng.choice([(20, None)] * 3 + [(None, 20), (20, 30)])
    return member


SHARES = {
    floors.slab: 18,
    floors.two_way_slab: 10,
    floors.beam: 42,
    floors.lintel: 7,
    column: 11,
    wall_footing: 3,
    column_footing: 4,
    tank: 2,
    pipe: 3,
}
CONCRETE_ONLY = (wall_footing, column_footing, tank, pipe)


def _choose_materials(rng, member, code):
    """Half are left to each code's own material, so that all four can judge them."""
    if rng.random() < 0.5:
        return
    if code == BREBNER:
        member.material = rng.choice([None, "brickwork"])
        return
    member.material = rng.choice([None, "concrete", "concrete", "cinder-concrete"])
    draw, cinder = rng.random(), member.material == "cinder-concrete"
    if draw < 0.4:
        member.mix = rng.choice(["1:2:4", "1:2:5", "1:3:6"] if cinder else MIXES)
    elif draw < 0.8:
        member.concrete_strength = 50 * (rng.randint(12, 22) if cinder else rng.randint(28, 72))
    if rng.random() < 0.5:
        member.steel_elastic_limit = 1000 * rng.randint(30, 60)


def _load_to(member, code, target):
    """Utilisation is nearly straight in the load, so one step of a secant comes close."""
    for judge in (code, *CODES):
        first = solve(member, judge)
        if first.verdict != "no-rule":
            break
    else:
        return _scaled(member, 1)
    doubled = solve(_scaled(member, 2), judge)
    factor = 1 + (target - first.utilisation) / (doubled.utilisation - first.utilisation)
    return _scaled(member, max(factor, 0.02))


def _scaled(member, factor):
    def scale(load):
        return round(load * factor, 4 - math.floor(math.log10(abs(load * factor))))

    loads = {name: scale(load) for name in LOADS if (load := getattr(member, name))}
    if member.point_loads:
        loads["point_loads"] = tuple((scale(load), place) for load, place in member.point_loads)
    return replace(member, **loads)


def _withhold(rng, member):
    """Fields that a drawing might lack. None has a stated default that differs from the truth."""
    given_actions = member.moment is not None
    needs_no_spacing = given_actions or (member.self_weight is False and not member.loads_per_area)
    chances = {
        "spacing": 0.6 if member.flange_width and needs_no_spacing else 0,
        "bars_at_support": 0.5 if member.bent_bars else 0,
        "top_bars": 0.04 if member.support in RESTRAINED and not member.hogging else 0,
        "bars": 0 if member.bars_at_support else 0.03,  # only their area is told
        "span": 0.3 if given_actions else 0,
        "shear": 0.15,
        "support_moment": 0.1,
        "stirrups": 0.04,
        "long_bars": 0.04,
        "long_top_bars": 0.04,
        "height": 0.05,
        "allowable_bearing": 0.05,
    }
    return tuple(
        name for name, chance in chances.items() if getattr(member, name) and rng.random() < chance
    )
