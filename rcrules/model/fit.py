"""Whether the steel that is described can lie in the section. These bounds are no code's.

They refuse only what cannot be built: bars half their size apart, with as little cover as is given.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from rcrules.model.batch import Batch
from rcrules.model.columns import Floats, Mask
from rcrules.model.where import Where, both, others, pick
from rcrules.text import an

SLACK = 1 / 16  # inches: drawings round their depths
GAP = 0.5  # between bars, in bar sizes
WIDEST_PITCH = 24.0  # inches, or three times the depth if that is more
MOST_COLUMN_STEEL = 0.12  # of the section


class Misfit(NamedTuple):
    """Members that open, but cannot be built as described. The message names the fields."""

    field: str
    message: str
    where: Mask


def area_twin(field: str) -> str:
    return field.replace("bars", "steel_area")


def cover_of(batch: Batch, otherwise: float = 0.0) -> Floats | float:
    given = batch.given("cover")
    return otherwise if given is False else pick(given, batch.numbers("cover"), otherwise)


def mean_size(batch: Batch, field: str) -> Floats:
    return batch.expand(field, "breadth") / np.maximum(batch.expand(field, "number"), 1e-300)


def mean_layer(count: Floats, in_a_layer: Floats) -> Floats:
    """Where the centre of the bars lies, in layers from the first, when each is filled in turn."""
    full = np.floor(count / in_a_layer)
    lifted = in_a_layer * full * (full - 1) / 2 + (count - full * in_a_layer) * full
    return np.asarray(lifted / np.maximum(count, 1))


def inset_of(batch: Batch, effective: str, overall: str = "depth") -> tuple[Floats, str] | None:
    """From the nearest face to the centre of the bars, and the fields that say so."""
    if not batch.has(effective):
        return None
    if not batch.has(overall):
        return batch.numbers(effective) / 3, f"`{effective}`"
    return batch.numbers(overall) - batch.numbers(effective), f"`{overall}` and `{effective}`"


def near_a_face(
    batch: Batch,
    field: str,
    inset: tuple[Floats, str] | None,
    width: str | None = None,
    *,
    covered: bool = True,
    edges: bool = True,
) -> Iterator[Misfit]:
    """Bars whose centre is `inset` from a face. `edges` says that they need cover at the sides."""
    twin = area_twin(field)
    if inset is None or not batch.has(field, twin) or (width and not batch.has(width)):
        return
    room, named = inset
    has_cover = both(covered, batch.given("cover"))
    cover = cover_of(batch) if covered else 0.0
    across = batch.numbers(width) if width else 1.0
    named = ", ".join(filter(None, [width and f"`{width}`", named]))
    if batch.has(twin):
        tight = batch.numbers(twin) > across * (room - cover + SLACK)
        yield from _too_tight(twin, named, tight, has_cover)
        return
    size = mean_size(batch, field)
    if batch.first(field).spaced:
        needed = cover + size / 2 * np.ceil(batch.expand(field, "breadth"))
        pitch = batch.expand(field, "pitch")
        touching = batch.expand(field, "breadth") * (1 + GAP) > np.round(
            batch.expand(field, "in_each_pitch")
        ) * (1 + 1e-9)
        yield Misfit(field, f"`{field}` are too close to be concreted", touching)
        thickness = next(map(batch.numbers, filter(batch.has, ("depth", "effective_depth"))), 0.0)
        sparse = pitch > np.maximum(WIDEST_PITCH, 3 * thickness)
        yield Misfit(
            field, f"`{field}` are too far apart to work as one slab: check the units", sparse
        )
    else:
        count, side = batch.expand(field, "number"), pick(has_cover, cover, GAP * size) * edges
        in_a_layer = np.floor((across - 2 * side + GAP * size + SLACK) / ((1 + GAP) * size))
        layer = np.where(in_a_layer < 1, np.inf, mean_layer(count, in_a_layer))
        below = pick(has_cover, cover, GAP * size * (layer > 0))
        if batch.given("stirrups") is not False:
            below = np.fmax(below, batch.expand("stirrups", "thickest"))
        needed = below + size / 2 + (1 + GAP) * size * layer
    needed = np.maximum(needed, cover + batch.expand(field, "thickest") / 2)
    yield from _too_tight(field, named, needed > room + SLACK, has_cover)


def _too_tight(field: str, named: str, tight: Mask, has_cover: Where) -> Iterator[Misfit]:
    for where, cover in ((has_cover, "`cover`, "), (others(has_cover), "")):
        if where is not False:
            yield Misfit(field, f"`{field}` cannot fit within {cover}{named}", tight & where)


def through_a_wall(batch: Batch, *fields: str) -> Iterator[Misfit]:
    """Spaced bars that lie one against another, with cover on both faces."""
    given = list(filter(batch.has, fields))
    if given and batch.has("depth"):
        steel = sum(mean_size(batch, f) * np.ceil(batch.expand(f, "breadth")) for f in given)
        named = " and ".join(f"`{name}`" for name in (*given, *filter(batch.has, ["cover"])))
        tight = steel + 2 * cover_of(batch) > batch.numbers("depth") + SLACK
        yield Misfit(given[0], f"{named} cannot fit within `depth`", tight)


def legs(batch: Batch, width: str) -> Iterator[Misfit]:
    if batch.given("stirrups") is not False and batch.has(width):
        steel = (2 * batch.expand("stirrups", "in_each_pitch") - 1) * mean_size(batch, "stirrups")
        message = f"the legs of `stirrups` cannot fit within `{width}`: the count is of legs"
        yield Misfit("stirrups", message, steel > batch.numbers(width))


def shorter(batch: Batch, length: str, side: str, what: str, share: float = 1) -> Iterator[Misfit]:
    if batch.has(length) and batch.has(side):
        stub = batch.numbers(length) * (1 + 1e-9) < share * batch.numbers(side)
        message = f"`{length}` is too short beside `{side}` to be worked as {an(what)}"
        yield Misfit(length, message, stub)
