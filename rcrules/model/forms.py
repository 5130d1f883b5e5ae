"""What a reader must know of a kind: its fields, and which of them cannot stand together."""

import inspect
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, ClassVar, NamedTuple, TypeVar, dataclass_transform

import attrs

from rcrules.model.batch import Batch
from rcrules.model.columns import Floats
from rcrules.model.fields import COMMON, USER_PREFIX, Field, choice
from rcrules.model.where import Where
from rcrules.units.measures import ROUNDING, SHARE

_M = TypeVar("_M")


class Breach(NamedTuple):
    """Members of a batch (all of them, if `where` is True) whose fields cannot stand together."""

    field: str
    message: str
    mend: str
    where: Where = True
    missing: bool = False


@dataclass_transform(kw_only_default=True, field_specifiers=(attrs.field,))
def typed(member: type[_M]) -> type[_M]:
    """A class whose annotations name a kind's fields.

    Writing its methods takes milliseconds that the command line can spare, so `finish` does that.
    """
    return member


def finish(member: type["Member"]) -> None:
    for each in reversed(member.__mro__[:-1]):
        if "__attrs_attrs__" not in vars(each):
            attrs.frozen(each, kw_only=True, slots=False)


def field_names(member: type["Member"]) -> list[str]:
    named = (name for each in reversed(member.__mro__) for name in inspect.get_annotations(each))
    return [name for name in dict.fromkeys(named) if name not in ("kind", "id", "extra")]


@typed
class Member:
    """A member's fields, spelt as in a file: `span="14 ft"`. They are read when it is checked."""

    kind: ClassVar[str]

    id: str | None = None
    extra: Mapping[str, object] = attrs.field(factory=dict, hash=False)  # the `x_` fields


def nothing(batch: Batch) -> tuple[()]:
    return ()


def one_or_more(names: str | Iterable[str]) -> tuple[str, ...]:
    return (names,) if isinstance(names, str) else tuple(names)


def _always(name: str, member: Mapping[str, Any]) -> bool:
    return True


@attrs.frozen(eq=False)
class Form:
    name: str
    fields: Mapping[str, Field] = attrs.field(kw_only=True)
    # The first is taken, if a rule set names none.
    materials: tuple[str, ...] = attrs.field(kw_only=True, converter=one_or_more)
    family: str | None = attrs.field(default=None, kw_only=True)  # it takes that kind's provisions
    per_width: bool = attrs.field(default=False, kw_only=True)
    # The places that `carries` may name, with "" for none. Without any, it cannot be carried.
    rests_on: tuple[str, ...] = attrs.field(default=(), kw_only=True)
    contradictions: Callable[[Batch], Iterable[Breach]] = attrs.field(default=nothing, kw_only=True)
    counted_or_spaced: tuple[str, ...] = attrs.field(default=(), kw_only=True)  # bars, either way
    # Whether a file's default for a field suits a member, whose cells are not yet read.
    takes_default: Callable[[str, Mapping[str, Any]], bool] = attrs.field(
        default=_always, kw_only=True
    )

    def takes(self, name: str) -> bool:
        return name in self.fields or name in ("kind", "material")


@attrs.frozen(eq=False)
class Vocabulary:
    """The kinds that an engine knows, and every field of theirs, `kind` included."""

    forms: Mapping[str, Form]
    fields: Mapping[str, Field]
    with_forces: bool = False  # forces from an analysis are to follow, so no `support` is needed

    @classmethod
    def of(cls, forms: Iterable[Form]) -> "Vocabulary":
        named = {form.name: form for form in forms}
        materials = tuple(dict.fromkeys(m for form in named.values() for m in form.materials))
        own = {name: field for form in named.values() for name, field in form.fields.items()}
        fields = {"kind": choice("kind of member", tuple(named)), **COMMON, **own}
        return cls(named, {**fields, "material": choice(COMMON["material"].meaning, materials)})

    def knows(self, name: str) -> bool:
        return name in self.fields or name == "id" or name.startswith(USER_PREFIX)

    def rivals(self, name: str) -> set[str]:
        against = (other for other, field in self.fields.items() if name in field.rivals)
        return {*self.fields[name].rivals, *against}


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
    twin = f"{prefix}steel_area"
    return batch.numbers(twin) if batch.has(twin) and batch.measure(twin) != SHARE else None
