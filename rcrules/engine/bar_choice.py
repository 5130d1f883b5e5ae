"""Practical bars for an area of steel. These habits are ours, and no code's."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from rcrules.model.bars import Bars, parse_bars
from rcrules.model.batch import Batch
from rcrules.model.columns import Coded, Floats, Mask
from rcrules.units.measures import LENGTH
from rcrules.units.table import System


class Stock(NamedTuple):
    sizes: tuple[str, ...]
    pitch_step: float  # these three are in the system's own unit of length
    closest: float
    widest: float


_STOCK = {
    "imperial": Stock(
        ("1/4", "5/16", "3/8", "1/2", "5/8", "3/4", "7/8", "1", "1 1/8", "1 1/4", "1 1/2"),
        0.5,
        2,
        12,
    ),
    "si": Stock(("6", "8", "10", "12", "16", "20", "25", "32", "40"), 10, 50, 300),
}
_SIDE_COVER = 1.0  # inches, where the member gives none
_SMALLEST_COUNTED = 0.37


class Option(NamedTuple):
    bars: Coded
    fits: Mask
    cost: Floats  # the area, with a little added for each bar to be fixed


def typical_bars(present: Bars | None, spaced: bool) -> Bars:
    """Stands in for bars that are yet to be chosen: round and plain, or like those `present`."""
    words = (present.shape, present.surface) if present else ()
    sort = "".join(f" {word}" for word in words if word not in ("round", "plain", "flat"))
    return parse_bars(f"1/2 in{sort} @ 6 in" if spaced else f"4 x 1/2 in{sort}")


def stock_bars(like: Bars, units: System) -> Iterator[str]:
    """One bar of each stock size, of the same sort as `like`."""
    sort = "".join(
        f" {word}" for word in (like.shape, like.surface) if word not in ("round", "plain")
    )
    for size in _STOCK[units].sizes:
        bar = f"{size} {LENGTH.unit(units)}{sort}"
        if like.spaced or parse_bars(f"1 x {bar}").size >= _SMALLEST_COUNTED:
            yield bar


def counted(batch: Batch, bar: str, area: Floats) -> Option:
    """The fewest of `bar` that give `area`."""
    one = parse_bars(f"1 x {bar}")
    count, fits = _count(batch, one, area)
    return Option(_spelt(f"{{:g}} x {bar}", count), fits, (one.area + 0.06) * count)


def spaced(bar: str, area: Floats, widest: Floats, units: System) -> Option:
    """`bar` at the widest round pitch that gives `area` per width."""
    one, stock, scale = parse_bars(f"1 x {bar}"), _STOCK[units], LENGTH.factor(units)
    pitch = np.minimum(one.area / area, widest) / scale
    pitch = np.floor(pitch / stock.pitch_step) * stock.pitch_step
    fits = pitch >= max(stock.closest, 3 * one.size / scale)
    pitch = np.where(fits, np.minimum(pitch, stock.widest), stock.widest)
    return Option(
        _spelt(f"{bar} @ {{:g}} {LENGTH.unit(units)}", pitch), fits, (one.area + 0.02) / pitch
    )


def _spelt(spelling: str, amounts: Floats) -> Coded:
    distinct, codes = np.unique(amounts, return_inverse=True)
    return Coded(codes + 1, [None, *(parse_bars(spelling.format(n)) for n in distinct.tolist())])


def _count(batch: Batch, bar: Bars, area: Floats) -> tuple[Floats, Mask]:
    """Up to two layers in a beam; one ring, of an even number, in a column."""
    cover = batch.numbers("cover") if batch.has("cover") else _SIDE_COVER
    gap = max(bar.size, 1.0)
    if batch.first("kind") == "column":
        count = np.maximum(2 * np.ceil(area / bar.area / 2), 6 if batch.has("diameter") else 4)
        if batch.has("diameter"):
            length = np.pi * (batch.numbers("diameter") - 2 * cover - bar.size)
        else:
            length = 2 * (
                batch.numbers("width") + batch.numbers("depth") - 4 * cover - 2 * bar.size
            )
        room = np.floor(length / (bar.size + gap)) * (bar.size >= 0.47)
    else:
        count = np.maximum(np.ceil(area / bar.area), 2)
        if batch.has("column_width"):
            width = batch.numbers("column_width")
        else:
            width = batch.numbers("width") - 2 * cover
        room = 2 * np.floor((width + gap) / (bar.size + gap))
    fits = count <= np.minimum(room, 999)
    return np.where(fits, count, 2.0), fits
