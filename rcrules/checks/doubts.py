"""Where a member has two readings, the harsher one, which it must also pass."""

from collections.abc import Iterator

from rcrules.checks.parts import Doubt
from rcrules.checks.sheet import Sheet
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


def about_bent_bars(sheet: Sheet) -> Iterator[Doubt]:
    def straight(batch: Batch) -> Batch:
        return batch.without("bent_bars", "bent_angle")

    if sheet.has("bent_bars"):
        note = "where no bent bar crosses"
        yield Doubt(
            sheet, "bent-bars", straight, note, unless="bend_points", used="bent_bars", on="shear"
        )


def about_binding(sheet: Sheet, field: str, width: str = "width") -> Iterator[Doubt]:
    """Stirrups, or a spiral, joined by `+` may be zones; a large count may not be of legs."""
    if not sheet.has(field):
        return
    batch = sheet.batch
    if sheet.holds(batch.expand(field, "joined") > 0):

        def lightest(batch: Batch) -> Batch:
            return batch.with_column(field, batch.combine(_lightest, field))

        note = f"if the sets in `{field}` lie in different places"
        yield Doubt(sheet, f"{field}-zones", lightest, note, unless=field, used=field)
    legs = batch.expand(field, "in_each_pitch")
    if batch.has(width) and sheet.holds((legs > 4) & (legs * CLOSEST_LEGS > batch.numbers(width))):

        def two_legs(batch: Batch) -> Batch:
            return batch.with_column(field, batch.combine(_two_legs, field))

        note = "if the count is of stirrups, each with two legs"
        yield Doubt(sheet, "stirrup-legs", two_legs, note, unless=field, used=field, on="shear")


def _lightest(bars: Bars) -> Bars:
    return min(bars.parts, key=lambda part: part.area)


def _two_legs(bars: Bars) -> Bars:
    return bars.times(min(2 / bars.in_each_pitch, 1), f"two legs of {bars.text}")
