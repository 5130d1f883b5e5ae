"""Bending, shear and bond. Each function yields (way to fail, demand over limit)."""

import math
from dataclasses import replace

from . import sections, statics
from .codes import BREBNER, BRITISH, CHICAGO, MARSH, NoRuleError, has_slab_stresses
from .member import RESTRAINED


def slab_or_beam(member, code, allowed):
    actions = statics.one_way(member, code, allowed.weight)
    ratios = list(strip(member, code, allowed, actions))
    if has_flange(member) and any(ratio > 1 for _, ratio in ratios):
        # The T-beam rules are short cuts. A rib that stands as a rectangular beam needs none.
        rib = list(strip(replace(member, flange_thickness=None), code, allowed, actions))
        if all(ratio <= 1 for _, ratio in rib):
            ratios = rib
    yield from ratios


def two_way_slab(member, code, allowed):
    short, long = statics.two_way(member, code, allowed.weight)
    yield from strip(member, code, allowed, short)
    if long:
        across = replace(
            member,
            bars=member.long_bars,
            top_bars=member.long_top_bars,
            effective_depth=member.long_effective_depth,
            bars_at_support=None,
        )
        for name, ratio in strip(across, code, allowed, long):
            yield f"long {name}", ratio


def strip(member, code, allowed, actions):
    width = member.width or 1
    span_section = main_section(member, code, allowed)
    on_main, on_top = actions.main, actions.support
    if member.hogging and member.top_bars:
        on_main, on_top = 0, max(on_main, on_top)

    yield from bending("span", span_section, on_main, allowed)
    if has_flange(member) and code not in BRITISH:
        slab_depths = 1.25 if code == BREBNER else 3
        yield "rule: axis depth", span_section.axis / (slab_depths * member.flange_thickness)

    for shear, bars in shears_along(member, code, allowed, actions):
        yield from web(member, code, allowed, shear / span_section.lever_arm, width)
        yield "bond", bond(member, code, allowed, shear / span_section.lever_arm, bars)

    if member.support in RESTRAINED or on_top:
        steel = ((member.top_bars.area, member.top_effective_depth),)
        top_section = sections.bent(width, member.depth, steel, allowed.modular_ratio)
        yield from bending("top", top_section, on_top, allowed)
        shear, _ = next(shears_along(member, code, allowed, actions))
        pull = shear / top_section.lever_arm
        yield "top bond", bond(member, code, allowed, pull, member.top_bars)


def has_flange(member):
    """A flange in tension does nothing."""
    return member.flange_thickness and member.support != "cantilever" and not member.hogging


def flange_width(member, code):
    limits = [member.spacing, member.flange_width or math.inf]
    limits.append(5 * member.width if code == CHICAGO else statics.design_span(member, code) / 3)
    if code in BRITISH:
        limits.append(member.spacing * (0.5 if member.square_bays and code == MARSH else 0.75))
    return max(min(limits), member.width)


def main_section(member, code, allowed):
    layers = ((member.bars.area, member.effective_depth),)
    if member.compression_bars:
        layers += ((member.compression_bars.area, member.compression_depth),)
    width, solid_depth = member.width or 1, member.depth
    if has_flange(member):
        width = flange_width(member, code)
        if code in BRITISH:
            solid_depth = member.flange_thickness
    return sections.bent(width, solid_depth, layers, allowed.modular_ratio)


def bending(place, section, moment, allowed):
    yield f"{place} steel", moment * section.steel / allowed.steel
    yield f"{place} compression", moment * section.concrete / allowed.bending


def shears_along(member, code, allowed, actions):
    """The shear at the head of each stretch, from the support inwards, with the bars there."""
    straight = member.bars_at_support or member.bars
    if not member.bent_bars or code not in BRITISH:
        yield actions.shear(0), straight
        return
    top, foot = member.bent_zone
    lifted = member.bent_bars.area * allowed.steel * math.sin(math.radians(member.bent_angle))
    if top > 0:
        yield actions.shear(0), straight
    yield max(actions.shear(top) - lifted, 0), straight  # Marsh's equation 7
    yield actions.shear(foot), member.bars


def web(member, code, allowed, shear_flow, width):
    stress, stirrups = shear_flow / width, member.stirrups
    if stirrups and stirrups.pitch > member.effective_depth:
        stirrups = None  # a crack can pass between them
    ratio = stress / allowed.shear
    if code == BREBNER:
        if not stirrups and not has_slab_stresses(member):
            yield "rule: stirrups needed", stress / 10
    elif stirrups:
        ratio = min(ratio, shear_flow / (stirrups.area * allowed.stirrups))
    yield "shear", ratio


def bond(member, code, allowed, shear_flow, bars):
    """Nil where the limit is only advice."""
    if code == BREBNER and has_slab_stresses(member):
        return 0
    if code in BRITISH and bars.surface != "plain":
        return 0
    if code in BRITISH and bars.shape == "flat":
        raise NoRuleError("bond on flats")  # Marsh's figure is for round or square bars
    limit = 50 if code == BREBNER and bars.shape == "flat" else allowed.bond
    return shear_flow / bars.perimeter / limit
