"""Stock bars for an area of steel. These habits are ours, and no code's."""

import functools
from typing import NamedTuple

import numpy as np

from rcrules.checks.placing import Placing
from rcrules.model.bars import Bars, parse_bars
from rcrules.model.batch import Batch
from rcrules.model.columns import Coded, Floats, Ints, Mask
from rcrules.model.where import distinct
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
_SORTS = tuple(f"{a}{b}" for a in ("", " square") for b in ("", " twisted", " deformed"))
_SMALLEST_COUNTED = 0.37
_MOST_BARS = 999
_bars = functools.lru_cache(maxsize=8192)(parse_bars)


class Option(NamedTuple):
    bars: Coded
    fits: Mask
    cost: Floats  # the area, with a little added for each bar to be fixed


def sorts_of(batch: Batch, field: str) -> Ints:
    """For each member, the sort of bar to choose: like those that it has, or round and plain."""

    def sort(bars: Bars) -> int:
        words = (
            word for word in (bars.shape, bars.surface) if word not in ("round", "plain", "flat")
        )
        return _SORTS.index("".join(f" {word}" for word in words))

    if not batch.has(field):
        return np.zeros(batch.size, np.intp)
    codes, sorts = batch.combine(sort, field)
    return np.array([0, *sorts[1:]])[codes]


def typical(sorts: Ints, placing: Placing) -> Coded:
    """Stands in for bars that are yet to be chosen."""
    spelling = "4 x 1/2 in{}" if placing.room else "1/2 in{} @ 6 in"
    return Coded(sorts + 1, [None, *(_bars(spelling.format(sort)) for sort in _SORTS)])


def sizes_in(units: System) -> int:
    return len(_STOCK[units].sizes)


def option(
    batch: Batch,
    placing: Placing,
    sorts: Ints,
    sizes: Ints,
    area: Floats,
    widest: Floats,
    units: System,
) -> Option:
    """For each member, the fewest bars of its sort and stock size that give `area`."""
    stock, unit, scale = _STOCK[units], LENGTH.unit(units), LENGTH.factor(units)
    names = [f"{size} {unit}{sort}" for sort in _SORTS for size in stock.sizes]
    which = sorts * len(stock.sizes) + sizes
    each, size = np.array([(bar.area, bar.size) for bar in (_bars(f"1 x {n}") for n in names)])[
        which
    ].T
    if placing.room:
        step = 2 if placing.in_pairs else 1
        count = np.maximum(
            step * np.ceil(area / each / step), placing.least(batch) if placing.least else 2
        )
        fits = (count <= np.minimum(placing.room(batch, size), _MOST_BARS)) & (
            size >= _SMALLEST_COUNTED
        )
        amounts, cost = np.where(fits, count, 2).astype(int), (each + 0.06) * count
    else:
        steps = np.floor(np.minimum(each / area, widest) / scale / stock.pitch_step)
        fits = steps * stock.pitch_step >= np.maximum(stock.closest, 3 * size / scale)
        most = stock.widest / stock.pitch_step
        amounts = np.where(fits, np.minimum(steps, most), most).astype(int)
        cost = (each + 0.02) / (amounts * stock.pitch_step)

    def spelt(name: str, amount: int) -> str:
        return (
            f"{amount} x {name}"
            if placing.room
            else f"{name} @ {amount * stock.pitch_step:g} {unit}"
        )

    samples, groups = distinct([which, amounts])
    bars = (_bars(spelt(names[which[member]], int(amounts[member]))) for member in samples)
    return Option(Coded(groups + 1, [None, *bars]), fits, cost)
