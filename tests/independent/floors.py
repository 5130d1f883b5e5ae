"""Slabs and beams that could be built, under a nominal load. `rng` is a `random.Random`."""

import math

from .member import RESTRAINED, Bars, Member

SUPPORTS = ["simple", "simple", "simple", "cantilever", *RESTRAINED]
SLAB_SIZES = [0.25, 0.3125, 0.375, 0.5, 0.625]
BEAM_SIZES = [0.375, 0.5, 0.625, 0.75, 0.875, 1.0, 1.125]
SIDE_COVER = 1.5  # to the main bars, so it has room for a stirrup


def bar_type(rng):
    plain = [("round", "plain")] * 5 + [("square", "plain")] * 2
    return rng.choice([*plain, ("round", "deformed"), ("square", "twisted")])


def mat(rng, size, depth, kind):
    """Bars at a pitch, making 0.2 to 1.2% of the section."""
    pitch = Bars(1, size, *kind).area / (rng.uniform(0.002, 0.012) * depth)
    return Bars(1, size, *kind, pitch=min(max(round(pitch * 2) / 2, 2.5), 12))


def most_in_a_layer(width, size):
    gap = max(1.5 * size, 1)
    return max(int((width - 2 * SIDE_COVER + gap) / (size + gap)), 1)


def layer(rng, width, kind):
    size = rng.choice(BEAM_SIZES)
    most = most_in_a_layer(width, size)
    return Bars(rng.randint(min(2, most), most), size, *kind)


def stirrups(rng, width, depth):
    legs = 4 if width >= 14 and rng.random() < 0.3 else 2
    pitch = max(round(depth * rng.uniform(0.15, 1.15)), 3)
    return Bars(legs, rng.choice([0.25, 0.375, 0.5]), pitch=pitch)


def slab(rng):
    member = _plate(rng, "slab", rng.choice(SUPPORTS))
    if member.depth >= 6 and rng.random() < 0.1:
        member.compression_bars = member.bars._replace(pitch=2 * member.bars.pitch)
        member.compression_depth = member.depth - member.effective_depth
    _load(rng, member, uniform=0.7)
    return member


def two_way_slab(rng):
    member = _plate(rng, "two-way-slab", rng.choice(["simple", "simple", *RESTRAINED]))
    ratio = rng.choice([1, rng.uniform(1, 1.4), rng.uniform(1, 2), rng.uniform(1.8, 4)])
    member.long_span = round((member.span or member.clear_span) * ratio)
    member.long_effective_depth = member.effective_depth - member.bars.size
    member.long_bars = member.bars._replace(pitch=member.bars.pitch + rng.choice([0, 0, 2, 5]))
    if member.top_bars:
        member.long_top_bars = member.top_bars._replace(
            pitch=member.top_bars.pitch + rng.choice([0, 0, 3])
        )
    _uniform_loads(rng, member, 0.7)
    return member


def _plate(rng, kind, support):
    depth = rng.randint(8, 20) / 2
    sizes = SLAB_SIZES if depth >= 5 else SLAB_SIZES[:3]
    size, shape, cover = rng.choice(sizes), bar_type(rng), rng.choice([0.5, 0.75, 1.0])
    member = Member(kind, depth, mat(rng, size, depth, shape), cover, support=support)
    member.effective_depth = depth - cover - size / 2
    if support in RESTRAINED or (support == "simple" and rng.random() < 0.2):
        member.top_bars = mat(rng, rng.choice(sizes), depth, shape)
        member.top_effective_depth = depth - cover - member.top_bars.size / 2
    if support != "cantilever" and rng.random() < 0.2:
        member.bars_at_support = member.bars._replace(pitch=2 * member.bars.pitch)
    _span(rng, member, depth * rng.uniform(8, 28))
    return member


def beam(rng, kind="beam"):
    depth = rng.randint(12, 36) if kind == "beam" else rng.randint(8, 18)
    width = max(round(depth * rng.uniform(0.35, 0.8)), 7)
    shape, cover = bar_type(rng), rng.choice([1.5, 1.5, 2.0])
    if rng.random() < 0.04:
        shape = ("flat", "plain")
    member = Member(kind, depth, layer(rng, width, shape), cover, width=width)
    member.support, size = rng.choice(SUPPORTS), member.bars.size
    member.effective_depth = depth - cover - size / 2
    if depth >= 18 and rng.random() < 0.3:  # a second layer
        member.bars = member.bars._replace(count=2 * member.bars.count)
        member.effective_depth -= (size + max(size, 1)) / 2
    _span(rng, member, depth * rng.uniform(4, 15))

    if member.support in RESTRAINED or (member.support == "simple" and rng.random() < 0.2):
        member.top_bars = layer(rng, width, rng.choice([shape, shape, bar_type(rng)]))
        member.top_effective_depth = depth - cover - member.top_bars.size / 2
    if depth >= 12 and rng.random() < 0.2:
        member.compression_bars = layer(rng, width, shape)
        member.compression_depth = cover + member.compression_bars.size / 2
    if rng.random() < 0.65:
        member.stirrups = stirrups(rng, width, member.effective_depth)
    if member.support != "cantilever" and member.bars.count >= 3:
        _bend_or_stop_bars(rng, member)
    if kind == "beam" and rng.random() < 0.5:
        _floor_above(rng, member)
    _load(rng, member, uniform=0.7 if member.loads_per_area else 40)
    return member


def lintel(rng):
    member = beam(rng, "lintel")
    member.worked_as = rng.choice([None, "beam", "slab"])
    return member


def _span(rng, member, length):
    if member.support == "cantilever":
        length = max(length / 3, 2 * member.depth)
    if member.support == "continuous":
        member.spans = rng.randint(2, 6)
    if rng.random() < 0.3:
        member.clear_span, member.bearing = round(length), rng.choice([4.5, 6, 9])
    else:
        member.span = round(length)


def _bend_or_stop_bars(rng, member):
    bars, draw = member.bars, rng.random()
    leaving = rng.randint(1, bars.count // 2)
    if draw < 0.45:
        member.bars_at_support = bars._replace(count=bars.count - leaving)
    if draw < 0.35:
        angle, span = rng.choice([30, 45, 45, 60]), member.span or member.clear_span
        rise = member.effective_depth - member.cover - bars.size / 2
        run = rise / math.tan(math.radians(angle))
        # Marsh bends them within a sixth of the span from a free end, or else a third.
        furthest = span / (6 if member.support == "simple" else 3)
        top = rng.choice([0, rng.uniform(0, max(furthest - run, 0))])
        if top + run < 0.4 * span:
            member.bent_bars, member.bent_angle = bars._replace(count=leaving), angle
            member.bent_zone = (top, top + run)


def _floor_above(rng, member):
    member.spacing = rng.randint(max(30, 2 * member.width), 120)
    member.loads_per_area = rng.random() < 0.4
    if rng.random() < 0.85:
        member.flange_thickness = rng.randint(6, min(14, member.depth - 2)) / 2
        member.square_bays = rng.choice([None, None, None, False, True])
        if rng.random() < 0.5:
            narrower = rng.randint(member.width + 6, member.spacing)
            member.flange_width = rng.choice([member.spacing, narrower])


def _uniform_loads(rng, member, uniform):
    member.live_load = uniform
    if rng.random() < 0.5:
        member.dead_load = round(uniform * rng.uniform(0.1, 0.6), 3)
    if rng.random() < (0.6 if member.flange_width else 0.15):
        member.self_weight = False


def _load(rng, member, uniform):
    span, draw = member.span or member.clear_span, rng.random()
    total = uniform * span * (member.spacing if member.loads_per_area else 1)
    if draw < 0.2:
        _given_actions(rng, member, total, span)
        return
    _uniform_loads(rng, member, uniform)
    if draw < 0.45:
        places = [span / 2]
        if member.support not in RESTRAINED:
            places = sorted({round(span * rng.uniform(0.1, 0.9)) for _ in range(rng.randint(1, 3))})
        member.point_loads = tuple((total * rng.uniform(0.2, 2), place) for place in places)
        member.live_load = rng.choice([None, uniform])


def _given_actions(rng, member, total, span):
    sign = rng.choice([1, 1, -1])
    member.moment = sign * total * span / rng.uniform(5, 14)
    member.shear = rng.choice([1, sign]) * total / 2
    if member.support in RESTRAINED:
        member.support_moment = rng.choice([1, -1]) * total * span / rng.uniform(8, 24)
    member.hogging = sign < 0 and member.support != "cantilever" and rng.random() < 0.7
