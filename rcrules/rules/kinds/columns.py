"""Columns. `axial_load` is the whole load, so nothing is added for their own weight."""

from collections.abc import Iterator

import numpy as np

from rcrules.model.batch import Batch
from rcrules.model.columns import Floats, frozen
from rcrules.model.kinds.columns import is_eccentric, ring_length
from rcrules.rules import doubts, placing
from rcrules.rules.failure_modes import ECCENTRIC, THRUST
from rcrules.rules.parts import Part, Structure, Thrust
from rcrules.rules.sheet import Sheet

SMALLEST_BAR = 0.47  # inches


def parts(sheet: Sheet) -> Iterator[Part]:
    eccentric = sheet.has("eccentricity") and sheet.holds(sheet.field("eccentricity") != 0)
    if not sheet.has("eccentricity"):
        sheet.note("`eccentricity` is not given: the load is taken as central.")
    if eccentric and sheet.has("bars") and not sheet.has("diameter"):
        said = "Half of `bars` is taken to lie at each of the two faces, with none down the sides."
        sheet.caution(said, sheet.batch.expand("bars", "number") > 4)

    def offset() -> Floats:
        return frozen(np.abs(sheet.field("eccentricity")))

    yield Thrust(
        sheet, "shaft", lambda: sheet.field("axial_load"), offset if eccentric else None, "shaft"
    )
    yield from doubts.about_binding(sheet, "spiral")


def _room(batch: Batch, size: Floats) -> Floats:
    """One ring or, under an eccentric load, one row at each face, as they are checked."""
    cover, pitch = placing.cover_of(batch), size + np.maximum(size, placing.LEAST_GAP)
    room = np.floor(ring_length(batch, cover, size) / pitch)
    if not batch.has("diameter"):
        rows = 2 * placing.in_a_layer(placing.between_covers(batch), size)
        room = np.where(is_eccentric(batch), np.minimum(rows, room), room)
    return np.asarray(room * (size >= SMALLEST_BAR))


def _least_bars(batch: Batch) -> int:
    return 6 if batch.has("diameter") else 4


_BARS = placing.Placing("bars", _room, ("diameter", "depth"), least=_least_bars, in_pairs=True)
STRUCTURES = (
    Structure(("column",), parts, (THRUST, ECCENTRIC), rated=("axial_load",), designed=(_BARS,)),
)
