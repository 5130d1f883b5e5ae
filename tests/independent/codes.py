"""What each book allows a material: Brebner (1922), McCullough (1908) and Marsh (1911)."""

from typing import NamedTuple

from .member import SLABS

BREBNER, CHICAGO, MARSH, RIBA = CODES = ("brebner-1922", "chicago-1908", "marsh-1911", "riba-1907")
BRITISH = (MARSH, RIBA)  # the RIBA's report is known only through Marsh, whose figures it takes
CUBIC_FOOT = 12**3

MARSH_STRENGTH_BY_SAND = {"1": 3600, "1.5": 2900, "2": 2400, "2.5": 2080, "3": 1800}  # Table I
CHICAGO_ROCK = {"1:2:4": 2450, "1:2:5": 2400, "1:3:5": 2000, "1:3:6": 1900, "1:3:8": 1800}
CHICAGO_CINDER = {"1:2:4": 900, "1:2:5": 700, "1:3:6": 550}


class NoRuleError(Exception):
    """The book gives no way to pass this member."""


class Allowed(NamedTuple):
    weight: float
    modular_ratio: float
    steel: float
    bending: float
    direct: float
    shear: float
    bond: float
    stirrups: float | None = None
    hooped: float | None = None


def has_slab_stresses(member):
    return member.kind in SLABS or member.worked_as == "slab"


def allowed(member, code):
    if code == BREBNER:
        return _brebner(member)
    if member.material == "brickwork":
        raise NoRuleError("brickwork")
    return _chicago(member) if code == CHICAGO else _marsh(member)


def _brebner(member):
    if member.material not in (None, "brickwork") or member.mix or member.concrete_strength:
        raise NoRuleError("concrete")
    steel, bending = 16_000, 250
    if has_slab_stresses(member):
        steel = 16_000 if member.support == "cantilever" else 20_000
        bending = 300 if (member.span or member.clear_span) > 144 else 350
    return Allowed(120 / CUBIC_FOOT, 40, steel, bending, direct=250, shear=60, bond=80)


def _chicago(member):
    cinder = member.material == "cinder-concrete"
    by_mix = CHICAGO_CINDER if cinder else CHICAGO_ROCK
    strength = member.concrete_strength or by_mix.get(member.mix or "1:2:4", 0)
    if not strength and member.kind not in ("tank", "pipe"):  # whose steel takes all the load
        raise NoRuleError("mix")
    steel = (member.steel_elastic_limit or 36_000) / 3
    return Allowed(
        weight=(115 if cinder else 150) / CUBIC_FOOT,
        modular_ratio=12,
        steel=steel,
        bending=min(500, strength / 4),
        direct=min(350, strength / 4),
        shear=50,
        bond=75,
        stirrups=steel,
    )


def _marsh(member):
    strength = member.concrete_strength
    if strength is None:
        strength = MARSH_STRENGTH_BY_SAND[(member.mix or "1:2:4").split(":")[1]]
        if member.material == "cinder-concrete":
            strength /= 3
    quality = strength / 2400
    return Allowed(
        weight=150 / CUBIC_FOOT,
        modular_ratio=15,
        steel=(member.steel_elastic_limit or 32_000) / 2,
        bending=600 * quality,
        direct=500 * quality,
        shear=60 * min(quality, 1),
        bond=100 * min(quality, 1),
        stirrups=12_800,
        hooped=1100 * min(quality, 1),
    )
