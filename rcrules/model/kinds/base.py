"""What every kind of member shares, and the vocabulary for refusing bad geometry."""

from collections.abc import Iterator, Mapping
from typing import ClassVar, NamedTuple

import attrs

from rcrules.model.batch import Batch
from rcrules.model.columns import Floats, Mask
from rcrules.model.fit import Misfit
from rcrules.units.measures import ROUNDING


class Breach(NamedTuple):
    """Members of a batch (all of them, if `where` is True) whose fields cannot stand together."""

    field: str
    message: str
    mend: str
    where: Mask | bool = True
    missing: bool = False


@attrs.frozen(kw_only=True, init=False, eq=False, repr=False)
class Member:
    """A member's fields, spelt as in a file: `span="14 ft"`. They are read when it is checked."""

    kind: ClassVar[str]
    family: ClassVar[str | None] = None  # the kind whose provisions it also takes
    per_width: ClassVar[bool] = False
    counted_or_spaced: ClassVar[tuple[str, ...]] = ()  # bars that may be written either way

    id: str | None = None
    material: str | None = None
    mix: str | None = None
    concrete_strength: str | None = None
    steel_elastic_limit: str | None = None
    depth: str | None = None
    bars: str | None = None
    steel_area: str | None = None
    cover: str | None = None
    extra: Mapping[str, object] = attrs.field(factory=dict, hash=False)  # the `x_` fields

    @classmethod
    def breaches(cls, batch: Batch) -> Iterator[Breach]:
        """The geometry that this kind refuses."""
        yield from ()

    @classmethod
    def misfits(cls, batch: Batch) -> Iterator[Misfit]:
        """The geometry that opens, but cannot pass."""
        yield from ()

    @classmethod
    def completed(cls, batch: Batch) -> Batch:
        """The members with the fields that follow from their others."""
        return batch


def needs(batch: Batch, field: str, *others: str) -> Iterator[Breach]:
    """`field` means nothing without one of `others`."""
    if batch.has(field) and not batch.has(*others):
        names = " or ".join(f"`{other}`" for other in others)
        yield Breach(others[0], f"is required with `{field}`", f"Add {names}.", missing=True)


def within(batch: Batch, inner: str, outer: str, *, may_equal: bool = False) -> Iterator[Breach]:
    """`inner` must be less than `outer`."""
    if batch.has(inner) and batch.has(outer):
        slack = 1 + ROUNDING if may_equal else 1 - ROUNDING
        relation = "is more than" if may_equal else "is not less than"
        where = batch.numbers(inner) > batch.numbers(outer) * slack
        yield Breach(inner, f"{relation} `{outer}`", "Check both values and their units.", where)


def steel_area(batch: Batch, prefix: str = "") -> Floats | None:
    if batch.has(f"{prefix}bars"):
        return batch.expand(f"{prefix}bars", "area")
    return batch.numbers(f"{prefix}steel_area") if batch.has(f"{prefix}steel_area") else None
