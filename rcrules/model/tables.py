"""Members as they arrive, before any cell is read: from records, arrays, frames or a grid."""

import re
from collections.abc import Iterable, Mapping, Sequence, Set
from typing import Any, NamedTuple

import numpy as np

from rcrules.errors import InputError, Problem, Unreadable
from rcrules.model.cells import Cells, plain
from rcrules.model.columns import Ints
from rcrules.model.fields import USER_PREFIX, Field
from rcrules.model.forms import Member, field_names
from rcrules.text import quote, slug, tidy
from rcrules.units.numbers import Mark, normalise
from rcrules.units.quantities import match_unit
from rcrules.units.table import parse_unit

_HEADER = re.compile(r"(.*?) ?(?:\[(.*)\]|\((.*)\))")
# In a header's brackets, these say how a value is written, and not what it is.
_MANNER = re.compile(
    r"no|nos|number|count|size|dia|spacing|pitch|legs|at|and|or|by|vol|volume|ratio|text"
    r"|yes|true|false|optional|required"
)


class RawColumn(NamedTuple):
    name: str
    unit: str
    cells: Cells  # a single cell stands for every row
    letter: str | None = None
    mark: Mark = None  # its decimal mark, if it does not come from the file


class Table(NamedTuple):
    columns: Sequence[RawColumn]
    size: int
    sheet: str | None = None
    lines: Ints | None = None  # the row of the file on which each member stands


def split_header(header: object) -> tuple[str, str]:
    """`Live load [psf]` gives the field `live_load` and its unit."""
    text = tidy(str(header)[:300])
    match = _HEADER.fullmatch(text)
    name, unit = (match[1], (match[2] or match[3] or "").strip()) if match else (text, "")
    field = name if name.startswith(USER_PREFIX) else slug(name, "_")
    return field, "" if unit == "-" else unit


def is_unit(text: str) -> bool:
    try:
        parse_unit(normalise(text))
    except Unreadable:
        return False
    return True


def fits(bracketed: str, field: Field) -> bool:
    """Whether a header's brackets hold a unit for the field, or nothing that bears on it."""

    def is_its_unit(text: str) -> bool:
        if not field.measures:
            return not field.choices and is_unit(text)
        try:
            match_unit(text, field.all_measures, "")
        except Unreadable:
            return text == "%"
        return True

    if not bracketed or is_its_unit(bracketed):
        return True
    words = re.findall(r"[^\s,;:.@/&-]+", re.sub(r"c/c|y/n| x ", " ", normalise(bracketed)))
    listed = len(words) > 1 and set(words) <= {*re.split("[ -]", " ".join(field.choices))}
    return listed or all(_MANNER.fullmatch(word) or is_its_unit(word) for word in words)


def record_of(member: Member | Mapping[str, Any]) -> Mapping[str, Any]:
    if isinstance(member, Mapping):
        return member
    if not isinstance(member, Member):
        mend = "Pass a Schedule, or members such as rcrules.Beam(...); rcrules.load reads a file."
        raise InputError(Problem(f"{quote(member)} is not a member", mend))
    if not isinstance(member.extra, Mapping):
        raise InputError(Problem("is not a mapping", "Pass a dict of `x_` fields.", field="extra"))
    names = ("id", *field_names(type(member)))
    values = {name: value for name in names if (value := getattr(member, name)) is not None}
    return {"kind": member.kind, **values, **member.extra}


def from_records(members: Iterable[Member | Mapping[str, Any]]) -> Table:
    if isinstance(members, Mapping | str | bytes) or not np.iterable(members):
        mend = "Pass a list of members; from_columns reads columns, and rcrules.load a file."
        raise InputError(Problem(f"cannot read members from {type(members).__name__}", mend))
    records = [record_of(member) for member in members]
    headers = dict.fromkeys(header for record in records for header in record)
    columns = [RawColumn(*split_header(h), [record.get(h) for record in records]) for h in headers]
    return Table(columns, len(records))


def from_arrays(source: Any) -> Table:
    """A mapping of headers to arrays or scalars, or a pandas or Polars frame."""
    if type(source).__name__ == "LazyFrame":
        raise InputError(Problem("cannot read a lazy frame", "Call its collect() first."))
    columns, sizes = [], {}
    for header, values in _pairs(source):
        cells = _cells(header, values)
        if cells is not None:
            sizes[str(header)] = len(cells)
        columns.append(RawColumn(*split_header(header), [values] if cells is None else cells))
    if len(set(sizes.values())) > 1:
        lengths = ", ".join(f"{header}: {size}" for header, size in sizes.items())
        mend = "Give each column one value for each member, or a single scalar."
        raise InputError(Problem(f"the columns differ in length ({lengths})", mend))
    return Table(columns, next(iter(sizes.values()), 1))


def _pairs(source: Any) -> list[tuple[object, Any]]:
    if isinstance(source, Mapping):
        return list(source.items())
    try:
        names = list(source.columns)
        pairs = (
            list(source.items()) if hasattr(source, "items") else [(n, source[n]) for n in names]
        )
    except (AttributeError, LookupError, TypeError):
        mend = "Pass a mapping of headers to arrays, or a pandas or Polars frame."
        message = f"cannot read columns from a {type(source).__name__}"
        raise InputError(Problem(message, mend)) from None
    # The named levels of a pandas index are columns like any other.
    levels = enumerate(getattr(getattr(source, "index", None), "names", ()))
    named = [(name, n) for n, name in levels if name is not None and name not in names]
    return [*((name, source.index.get_level_values(n)) for name, n in named), *pairs]


def _cells(header: object, values: Any) -> Cells | None:
    """A column's cells, or None for a scalar. A frame's own nulls become blanks."""
    if isinstance(values, Mapping | Set):
        mend = "Give a list in the members' order, as a frame's to_dict(\"list\") does."
        raise InputError(Problem(f"is a {type(values).__name__}", mend, field=str(header)))
    if hasattr(values, "columns"):
        raise InputError(Problem("has several dimensions", "Flatten it.", field=str(header)))
    if hasattr(values, "isna") or hasattr(values, "is_null"):
        nulls = np.asarray(values.isna() if hasattr(values, "isna") else values.is_null())
        array = _undated(np.asarray(values.to_numpy()))
        if not nulls.any():
            values = array
        elif array.dtype.kind in "fiu":
            values = np.ma.masked_array(array, nulls)
        else:
            values = np.where(nulls, np.array(None), array)
    if isinstance(values, np.ndarray):
        if values.ndim > 1:
            raise InputError(Problem("has several dimensions", "Flatten it.", field=str(header)))
        return _undated(values) if values.ndim else None
    if isinstance(values, str | bytes) or not isinstance(values, Iterable):
        return None
    cells = list(values)
    if len(cells) > 16 and set(map(type, cells)) <= {float, np.float64}:
        return np.array(cells)
    return cells


def _undated(array: np.ndarray[Any, Any]) -> np.ndarray[Any, Any]:
    """Dates and bytes as Python's own, which are never taken for numbers."""
    return np.array([*map(plain, array)], object) if array.dtype.kind in "MmS" else array
