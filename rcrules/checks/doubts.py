"""Where a member has two readings, the harsher one, which it must also pass."""

from collections.abc import Callable, Iterator
from functools import partial

from rcrules.checks.parts import Doubt
from rcrules.checks.sheet import Sheet
from rcrules.model.along import Zones, in_each_zone
from rcrules.model.bars import Bars
from rcrules.model.batch import Batch

CLOSEST_LEGS = 3.0  # inches: more than four legs this close may be a count of stirrups


def about_the_flange(sheet: Sheet) -> Iterator[Doubt]:
    def closest(batch: Batch) -> Batch:
        return batch.with_numbers("spacing", batch.numbers("flange_width"))

    if (
        sheet.has("flange_width")
        and not sheet.has("spacing")
        and sheet.declares("flange_per_spacing")
    ):
        note = "if the beams are only `flange_width` apart"
        yield Doubt(sheet, "flange-width", closest, note, unless="spacing", used="flange_width")


def about_bent_bars(sheet: Sheet, unless: str = "bend_points") -> Iterator[Doubt]:
    def straight(batch: Batch) -> Batch:
        return batch.without("bent_bars", "bent_angle", "bend_points")

    if sheet.has("bent_bars"):
        note = "where no bent bar crosses"
        yield Doubt(sheet, "bent-bars", straight, note, unless=unless, used="bent_bars", on="shear")


def about_zones(sheet: Sheet, unless: str) -> Iterator[Doubt]:
    """Where only the greatest shear is known, any zone of stirrups may have to take it."""
    if sheet.given("stirrups") is not False and sheet.holds(
        sheet.batch.expand("stirrups", "changes") > 0
    ):
        reread, note = partial(_changed, "stirrups", _weakest_zone), "in the weakest zone"
        yield Doubt(
            sheet, "stirrups-zones", reread, note, unless=unless, used="stirrups", on="shear"
        )


def about_binding(sheet: Sheet, field: str, width: str = "width") -> Iterator[Doubt]:
    """Stirrups, or a spiral, joined by `+` may be zones; a large count may not be of legs."""
    if sheet.given(field) is False:
        return
    batch = sheet.batch
    if sheet.holds(batch.expand(field, "joined") > 0):
        reread = partial(_changed, field, partial(in_each_zone, _lightest))
        note = f"if the sets in `{field}` lie in different places"
        yield Doubt(sheet, f"{field}-zones", reread, note, unless=field, used=field)
    legs = batch.expand(field, "in_each_pitch")
    if batch.has(width) and sheet.holds((legs > 4) & (legs * CLOSEST_LEGS > batch.numbers(width))):
        reread = partial(_changed, field, partial(in_each_zone, _two_legs))
        note = "if the count is of stirrups, each with two legs"
        yield Doubt(sheet, "stirrup-legs", reread, note, unless=field, used=field, on="shear")


def _changed(field: str, change: Callable[..., object], batch: Batch) -> Batch:
    return batch.with_column(field, batch.combine(change, field))


def _weakest_zone(stirrups: Zones) -> Bars | None:
    if len(stirrups.ends) == len(stirrups.zones):
        return None
    lightest = min(stirrups.zones, key=lambda zone: zone.area)
    return lightest._replace(pitch=max(zone.pitch for zone in stirrups.zones))


def _lightest(bars: Bars) -> Bars:
    return min(bars.parts, key=lambda part: part.area)


def _two_legs(bars: Bars) -> Bars:
    return bars.times(min(2 / bars.in_each_pitch, 1), f"two legs of {bars.text}")
