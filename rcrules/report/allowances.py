"""The words for what `rate` and `design` find."""

from collections.abc import Iterator

from rcrules.questions.design.designs import Design
from rcrules.questions.floors import Floor, Limit
from rcrules.questions.rate import Rating, Ratings
from rcrules.report.wording import some
from rcrules.units.measures import LENGTH, figures, round_towards
from rcrules.units.table import System


def down(value: float, digits: int = 3) -> str:
    return figures(round_towards(value, up=False, digits=digits))


def rated(rating: Rating) -> tuple[str, str]:
    """The load and the factor, rounded down."""
    load = "-" if rating.load is None else f"{down(rating.load, 4)} {rating.unit}"
    return load, "-" if rating.factor is None else down(rating.factor)


def least_area(value: object, unit: str) -> str:
    return f"{figures(round_towards(value, up=True))} {unit}" if isinstance(value, float) else "-"


def more_of_a_design(design: Design, units: System) -> Iterator[str]:
    """What there is to say beyond its main bars."""
    steel = design.other_steel
    for name in (name for name in steel if name.endswith("steel_area")):
        bars = steel[name.replace("steel_area", "bars")] or "-"
        unit = design.other_units.get(f"{name}_unit", design.unit)
        yield f"{name}: {least_area(steel[name], unit)}, {bars}"
    if inset := steel.get("compression_depth"):
        yield f"compression_depth: {inset}"
    if design.depth:
        yield f"`{design.depth_field}` of {figures(design.depth)} {LENGTH.unit(units)} would do"
    if design.still_fails:
        yield f"would still fail: {', '.join(design.still_fails)}"


def floor_ratings(ratings: Ratings, most: int | None = None) -> Iterator[str]:
    """A sentence for each floor and rule set: of the weakest `most` floors, if there are more."""
    count = len(ratings.rulesets)
    floors = [ratings.floors[i : i + count] for i in range(0, len(ratings.floors), count)]
    total = len(floors)
    if floors and (loose := ratings.loose):
        yield f"On no load path, and so in no floor's rating: {some(loose)}."
    if most and total > most:
        floors.sort(key=lambda each: min(floor.factor or 0 for floor in each))
        yield f"The weakest {most} of {total:,} floors are shown."
    for floor in (floor for each in floors[:most] for floor in each):
        name = f"the floor with {floor.group}" if total > 1 else "the floor"
        yield f"{floor.ruleset}: {name} {floor_rating(floor)}"


def floor_rating(floor: Floor) -> str:
    def allowed(limit: Floor | Limit) -> str:
        if limit.live_load:
            return f"{down(limit.live_load)} {floor.unit}"
        if limit.factor:
            return f"{down(limit.factor)} × its live loads"
        return "no live load"

    if floor.factor is None and floor.verdict != "fail":
        return f"has no rating ({floor.note})."
    bound = "at most " * (floor.verdict != "pass" and floor.factor is not None)
    text = f"takes {bound}{allowed(floor)}, limited by {floor.member} ({floor.governing})."
    if others := [f"{n.member} ({n.governing}), {allowed(n)}" for n in floor.next if n.factor]:
        text += f" Next: {'; '.join(others)}."
    return f"{text} {floor.note[:1].upper()}{floor.note[1:]}." if floor.note else text
