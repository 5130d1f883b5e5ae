"""Whether a member's fields make sense together. What is merely missing is left to the checks."""

from collections.abc import Iterator

import numpy as np

from rcrules.model.bars import parse_bars
from rcrules.model.batch import Batch
from rcrules.model.fields import FIELDS, RIVALS, STEEL
from rcrules.model.kinds import KINDS, TAKES
from rcrules.model.kinds.base import Breach, Member, steel_area, within
from rcrules.units.measures import ROUNDING

_ALWAYS_SPACED = ("stirrups", "ties", "spiral")


def breaches(batch: Batch) -> Iterator[Breach]:
    if batch.first("kind") is None:
        yield Breach("kind", "is required", f"Use one of: {', '.join(KINDS)}.", missing=True)
        return
    kind = KINDS[batch.first("kind")]
    given = [name for name in batch.columns if name in FIELDS]
    foreign = [name for name in given if name not in TAKES[kind.kind]]
    for name in foreign:
        takers = ", ".join(other for other, fields in TAKES.items() if name in fields)
        yield Breach(name, f"a {kind.kind} does not take it", f"Drop it; it is for: {takers}.")
    misfits = [b for name in given if name not in foreign for b in _wrong_form(batch, kind, name)]
    yield from misfits
    batch = batch.without(*foreign, *(breach.field for breach in misfits))

    for one, other in RIVALS:
        if one in batch.columns and other in batch.columns:
            yield Breach(other, f"contradicts `{one}`", "Give one or the other.")
    if batch.first("material") == "brickwork":
        for name in filter(batch.has, ("mix", "concrete_strength")):
            yield Breach(name, "contradicts material = brickwork", "Drop one of them.")
    yield from within(batch, "effective_depth", "depth")
    yield from _cover_fits(batch)
    yield from _steel_fits(batch, kind)
    yield from kind.breaches(batch)


def _wrong_form(batch: Batch, kind: type[Member], name: str) -> Iterator[Breach]:
    """Kinds worked per unit width take steel, loads and actions per width; others take totals."""
    field = FIELDS[name]
    if field.strip:
        wanted = (field.strip,) if kind.per_width else field.measures
        if batch.measure(name) not in wanted:
            message = f"a {kind.kind} takes {wanted[0].name}, not {batch.measure(name).name}"
            yield Breach(name, message, f"Give it in {wanted[0].imperial} or {wanted[0].si}.")
    elif field.parse is parse_bars and name not in kind.counted_or_spaced:
        spaced = kind.per_width or name in _ALWAYS_SPACED
        if spaced and not batch.first(name).spaced:
            yield Breach(name, "needs a pitch", 'Write it like "3/8 in @ 6 in".')
        if batch.first(name).spaced and not spaced:
            yield Breach(name, f"a {kind.kind}'s bars are counted", 'Write it like "3 x 1/2 in".')
    elif name == "point_loads" and batch.first(name).per_width != kind.per_width:
        form, example = ("forces per width", "lb/ft") if kind.per_width else ("forces", "lb")
        yield Breach(name, f"a {kind.kind} takes {form}", f'Write it like "500 {example} at 4 ft".')


def _cover_fits(batch: Batch) -> Iterator[Breach]:
    yield from within(batch, "cover", "depth")
    if batch.has("cover") and batch.has("depth") and batch.has("effective_depth"):
        room = batch.numbers("depth") - batch.numbers("effective_depth")
        over = (batch.numbers("cover") > room * (1 + ROUNDING)) & (room > 0)
        message = "is more than `depth` less `effective_depth`"
        yield Breach("cover", message, "Check all three: the bars cannot lie at both.", over)


def _steel_fits(batch: Batch, kind: type[Member]) -> Iterator[Breach]:
    if kind.per_width and batch.has("depth"):
        section = batch.numbers("depth")
    elif batch.has("width") and batch.has("depth"):
        section = batch.numbers("width") * batch.numbers("depth")
    elif batch.has("diameter") and not kind.per_width:
        section = np.pi * batch.numbers("diameter") ** 2 / 4
    else:
        return
    for prefix in STEEL:
        if (area := steel_area(batch, prefix)) is not None:
            name = f"{prefix}bars" if batch.has(f"{prefix}bars") else f"{prefix}steel_area"
            yield Breach(name, "is more steel than the section holds", "Check it.", area > section)
