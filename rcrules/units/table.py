"""The table of units, and the reading of compounds such as `lb/sq ft` and `kN*m/m`."""

import functools
import re
from typing import Literal, NamedTuple

from rcrules.errors import Unreadable
from rcrules.text import quote, suggest, tidy

System = Literal["imperial", "si"]

MM_PER_INCH = 25.4
NEWTONS_PER_POUND = 4.4482216152605
_KG_PER_POUND = 0.45359237


class Dimension(NamedTuple):
    """Powers of each base. Lengths do not cancel, so that `in2/ft` is never taken for `in`."""

    force: int = 0
    length: int = 0
    per_length: int = 0
    angle: int = 0
    share: int = 0  # so that a bare number is never taken for a percentage


class Unit(NamedTuple):
    factor: float  # to pounds, inches and degrees
    dimension: Dimension
    system: System | None


def _units(dimension: Dimension, system: System | None, sizes: dict[str, float]) -> dict[str, Unit]:
    return {
        name: Unit(factor, dimension, system)
        for names, factor in sizes.items()
        for name in names.split()
    }


_MM = 1 / MM_PER_INCH
_N = 1 / NEWTONS_PER_POUND
_KG = 1 / _KG_PER_POUND
_MPA = _N / _MM**2
_UNITS = {
    **_units(Dimension(length=1), "imperial", {'in ins inch inches "': 1, "ft foot feet '": 12}),
    **_units(Dimension(length=1), "imperial", {"yd yard yards": 36}),
    **_units(Dimension(length=1), "si", {"mm": _MM, "cm": 10 * _MM}),
    **_units(Dimension(length=1), "si", {"m metre metres meter meters": 1000 * _MM}),
    **_units(Dimension(1), "imperial", {"lb lbs lbf pound pounds #": 1, "kip kips": 1000}),
    **_units(Dimension(1), "imperial", {"cwt": 112, "longton": 2240, "shortton": 2000}),
    **_units(Dimension(1), "si", {"n": _N, "kn": 1e3 * _N, "mn": 1e6 * _N}),
    **_units(Dimension(1), "si", {"kg kgs kgf": _KG, "tonne tonnes": 1000 * _KG}),
    **_units(Dimension(1, 1), "si", {"nmm": _N * _MM, "nm": 1e3 * _N * _MM, "knm": 1e6 * _N * _MM}),
    **_units(Dimension(1, 0, 1), "imperial", {"plf": 1 / 12, "klf": 1000 / 12}),
    **_units(Dimension(1, 0, 2), "imperial", {"psi": 1, "ksi": 1000}),
    **_units(Dimension(1, 0, 2), "imperial", {"psf": 1 / 144, "ksf": 1000 / 144}),
    **_units(Dimension(1, 0, 2), "si", {"pa": _MPA / 1e6, "kpa": _MPA / 1e3, "mpa": _MPA}),
    **_units(Dimension(1, 0, 2), "si", {"gpa": 1e3 * _MPA, "ksc": _KG / (10 * _MM) ** 2}),
    **_units(Dimension(1, 0, 3), "imperial", {"pcf": 1 / 1728}),
    **_units(Dimension(share=1), None, {"%": 0.01}),
    **_units(Dimension(angle=1), None, {"deg degree degrees °": 1}),
}
_RESPELLINGS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in [
        (r"\^|\*\*", ""),
        (r"[*.·⋅×\-]", " "),
        (r"\b(long|short)[ _]*tons?\b", r"\1ton"),
        (r"\bmetric[ _]*ton(?:ne)?s?\b", "tonne"),
        (r"□ ?'|\bsft?\b", " ft2"),
        (r'□ ?"', " in2"),
        (r"\bc(?:f|ft)\b", "ft3"),
        (r"\b(?:lf|rft)\b", "ft"),
        (r"\b(?:lin|lineal|linear|running) +(?=[fm])|(?<=[a-z]) +(?:run|width)\b", ""),
        # Moments that are run together: kgm, ftlb, 'k.
        (r"\b(kgf?|tf?|tonf|kn)(c?m|mm)\b", r"\1 \2"),
        (r"\b(kips?|lbf?)(ft|in)\b|\b(k)(ft)\b", r"\1\3 \2\4"),
        (r"\b(ft|in)(k|kips?|lb[sf]?)\b", r"\1 \2"),
        (r"""(['"#])(?![234])""", r" \1 "),
        (r"\b(?:square|sq) *([a-z]+)", r"\g<1>2"),
        (r"\b(?:cubic|cu) +([a-z]+)", r"\g<1>3"),
        (r"\bper\b", "/"),
    ]
]
_TONS = ("t", "ton", "tons", "tonf", "tf")
_POWERS = str.maketrans("²³⁴", "234")


@functools.lru_cache(maxsize=512)
def parse_unit(text: str, beside: System | None = None) -> Unit:
    """Read a unit in any letter case. Each `/` divides by what follows it.

    `k` and `t` are settled by the rest of the unit, or else by the system of a value `beside` it.
    """
    spelling = tidy(text).lower().translate(_POWERS)
    for pattern, replacement in _RESPELLINGS:
        spelling = pattern.sub(replacement, spelling)
    above, *below = (part.split() for part in spelling.split("/"))
    if not above or not all(below) or len(spelling) > 40:
        raise Unreadable(f"cannot read the unit {quote(text)}", "Write it like lb/ft or kN*m.")
    factor = 1.0
    powers = [0, 0, 0, 0, 0]
    system: System | None = None
    terms = [
        (sign, *((word[:-1], int(word[-1])) if word[-1] in "234" else (word, 1)))
        for sign, word in [(1, w) for w in above] + [(-1, w) for part in below for w in part]
    ]
    others = {_UNITS[name].system for _, name, _ in terms if name in _UNITS} or {beside}
    for sign, name, power in terms:
        unit = _named(name, others)
        force, length, per_length, angle, share = unit.dimension
        if sign < 0:
            force, length, per_length, angle = -force, per_length, length, -angle
        factor *= unit.factor ** (sign * power)
        powers = [
            p + q * power
            for p, q in zip(powers, (force, length, per_length, angle, share), strict=True)
        ]
        system = system or unit.system
    return Unit(factor, Dimension(*powers), system)


def _named(name: str, others: set[System | None]) -> Unit:
    if name == "k" and others == {"imperial"}:
        return _UNITS["kip"]
    # Analysis programs write tonf for the tonne. Beside feet, a ton may be long or short.
    if name in _TONS and (others == {"si"} or (name.endswith("f") and others == {None})):
        return _UNITS["tonne"]
    if name in (*_TONS, "tsf"):
        raise Unreadable(
            f"{quote(name)} is ambiguous",
            "Write long ton (2,240 lb), short ton (2,000 lb) or tonne.",
        )
    if name == "k":
        raise Unreadable('"k" is ambiguous', "Write kip or kN.")
    if name not in _UNITS:
        raise Unreadable(f"unknown unit {quote(name)}", _nearest(name))
    return _UNITS[name]


@functools.lru_cache(maxsize=64)  # one slip may fill a column
def _nearest(name: str) -> str:
    return suggest(name, _UNITS, "Use units such as in, ft, mm, m, lb, kN, psf, psi or MPa.")
