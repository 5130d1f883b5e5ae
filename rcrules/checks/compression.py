"""Checks on a section under thrust."""

from rcrules.checks import returns
from rcrules.checks.check import Check
from rcrules.checks.failure_modes import ECCENTRIC
from rcrules.checks.loaded_parts import Thrust
from rcrules.checks.sheet import Sheet
from rcrules.codes.figures import Comparison, Figure
from rcrules.units.measures import NUMBER


def direct_compression(sheet: Sheet, part: Thrust, rule: Figure) -> Comparison:
    """Where the rule set cannot work an eccentric load, the load is still checked as central."""
    _ = part.load  # worked first, so that the method is not credited with the statics
    if part.worked_as_eccentric:
        return Comparison(part.eccentric.concrete, rule)
    tied = returns.comparison(sheet.run_method(sheet.provision("axial_method"), part, rule))
    if "eccentric" in part.tags:
        return tied._replace(note="as if the load were central")
    hooping = sheet.optional("hooping") if sheet.has("spiral") else None
    if hooping is None:
        return tied
    hooped: Comparison | None = sheet.run_method(hooping, part, rule)
    if hooped is None:
        sheet.note("The spiral earns no credit: the column is worked as tied.")
        return tied
    hooped = returns.comparison(hooped)
    # A spiral never makes a column weaker than it would be with ties.
    ratios = (hooped.demand / hooped.limit.value, tied.demand / tied.limit.value)
    if sheet.work.at_most(*ratios, "it is stronger as a hooped column", "it is stronger as tied"):
        return hooped._replace(note="on the hooped core")
    return tied


def eccentric_load(sheet: Sheet, part: Thrust, rule: Figure) -> None:
    """Its stress is in `direct-compression`; this reports the cases that cannot be worked."""
    _ = part.eccentric


def steel_tension(sheet: Sheet, part: Thrust, rule: Figure) -> Comparison | None:
    stress = part.eccentric.tension_steel
    return None if stress is None or sheet.holds(part.steel.area == 0) else Comparison(stress, rule)


def steel_compression(sheet: Sheet, part: Thrust, rule: Figure) -> Comparison | None:
    stress = part.eccentric.compression_steel
    return None if stress is None or sheet.holds(part.steel.area == 0) else Comparison(stress, rule)


def slenderness(sheet: Sheet, part: Thrust, rule: Figure) -> Comparison:
    ratio = sheet.field("height") / part.least_side
    return Comparison(sheet.step("H/b", ratio, NUMBER, "slenderness"), rule)


CHECKS = (
    Check(
        "direct-compression",
        "direct_compression",
        direct_compression,
        on="thrust",
        strength=True,
        answers="thrust",
    ),
    Check(
        "eccentric-load",
        "eccentric_method",
        eccentric_load,
        on="eccentric",
        strength=True,
        answers=ECCENTRIC.name,
    ),
    Check(
        "steel-tension",
        "steel_tension",
        steel_tension,
        on="eccentric",
        strength=True,
        answers=ECCENTRIC.name,
    ),
    Check("steel-compression", "steel_compression", steel_compression, on="eccentric"),
    Check("slenderness", "slenderness", slenderness, on="shaft"),
)
