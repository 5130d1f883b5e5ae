"""Where a kind's bars go, and how many are practical there. No code says this."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from rcrules.model import fit
from rcrules.model.batch import Batch
from rcrules.model.columns import Floats

USUAL_COVER = 1.0  # inches, where the member gives none
LEAST_COVER = 0.5
LEAST_GAP = 1.0
SPAN_DEPTHS = ("effective_depth", "depth", "top_effective_depth", "long_effective_depth")

# How many bars of a size there is room for.
Room = Callable[[Batch, Floats], Floats]


class Placing(NamedTuple):
    """One group of bars that `design` chooses. With no `room`, they are at a pitch."""

    field: str = "bars"
    room: Room | None = None
    depths: tuple[str, ...] = SPAN_DEPTHS  # raised together; the first that is given is reported
    replaces: tuple[str, ...] = ()  # fields that describe the old bars
    least: Callable[[Batch], int] | None = None  # the fewest bars, if not two
    in_pairs: bool = False
    helper: "Placing | None" = None  # compression steel, for when these bars alone will not do


def cover_of(batch: Batch) -> Floats | float:
    return fit.cover_of(batch, USUAL_COVER)


def in_a_layer(width: Floats, size: Floats) -> Floats:
    gap = np.maximum(size, LEAST_GAP)
    return np.asarray(np.floor((width + gap) / (size + gap)))


def in_layers(batch: Batch, size: Floats, width: Floats, inset: Floats | None) -> Floats:
    """One layer, or two if their centre can still lie `inset` from the face."""
    if inset is None:
        return 2 * in_a_layer(width, size)
    below = fit.cover_of(batch, LEAST_COVER)
    one = inset + fit.SLACK >= below + size / 2
    two = inset + fit.SLACK >= cover_of(batch) + size + np.maximum(size, LEAST_GAP) / 2
    return in_a_layer(width, size) * (1 + two) * one


def inset_of(batch: Batch, *depths: str) -> Floats | None:
    given = next(filter(batch.has, depths), None)
    return batch.numbers("depth") - batch.numbers(given) if given and batch.has("depth") else None


def between_covers(batch: Batch) -> Floats:
    return batch.numbers("width") - 2 * cover_of(batch)
