"""Members as they arrive, before any cell is read: from records, arrays, frames or a grid."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import attrs
import numpy as np

from rcrules.errors import InputError, Problem
from rcrules.model.cells import Cells
from rcrules.model.columns import Ints
from rcrules.model.fields import USER_PREFIX
from rcrules.model.forms import Member
from rcrules.text import quote, slug, tidy

_HEADER = re.compile(r"(.*?) ?(?:\[(.*)\]|\((.*)\))")


class RawColumn(NamedTuple):
    name: str
    unit: str
    cells: Cells  # a single cell stands for every row
    letter: str | None = None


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


def record_of(member: Member | Mapping[str, Any]) -> Mapping[str, Any]:
    if isinstance(member, Mapping):
        return member
    if not isinstance(member, Member):
        mend = "Pass a Schedule, or members such as rcrules.Beam(...); rcrules.load reads a file."
        raise InputError(Problem(f"{quote(member)} is not a member", mend))
    names = (name for name in attrs.fields_dict(type(member)) if name != "extra")
    values = {name: value for name in names if (value := getattr(member, name)) is not None}
    return {"kind": member.kind, **values, **member.extra}


def from_records(members: Iterable[Member | Mapping[str, Any]]) -> Table:
    records = [record_of(member) for member in members]
    headers = dict.fromkeys(header for record in records for header in record)
    columns = [RawColumn(*split_header(h), [record.get(h) for record in records]) for h in headers]
    return Table(columns, len(records))


def from_arrays(source: Any) -> Table:
    """A mapping of headers to arrays or scalars, or a pandas or Polars frame."""
    if type(source).__name__ == "LazyFrame":
        raise InputError(Problem("cannot read a lazy frame", "Call its collect() first."))
    if getattr(getattr(source, "index", None), "name", None) == "id" and "id" not in source:
        source = source.reset_index()
    is_frame = not isinstance(source, Mapping) and hasattr(source, "columns")
    if not is_frame and not isinstance(source, Mapping):
        mend = "Pass a mapping of headers to arrays, or a pandas or Polars frame."
        raise InputError(Problem(f"cannot read columns from a {type(source).__name__}", mend))
    pairs = source.items() if hasattr(source, "items") else ((c, source[c]) for c in source.columns)
    columns, sizes = [], {}
    for header, values in pairs:
        cells = _cells(header, values)
        if cells is not None:
            sizes[str(header)] = len(cells)
        columns.append(RawColumn(*split_header(header), [values] if cells is None else cells))
    if len(set(sizes.values())) > 1:
        lengths = ", ".join(f"{header}: {size}" for header, size in sizes.items())
        mend = "Give each column one value for each member, or a single scalar."
        raise InputError(Problem(f"the columns differ in length ({lengths})", mend))
    return Table(columns, next(iter(sizes.values()), 1))


def _cells(header: object, values: Any) -> Cells | None:
    """A column's cells, or None for a scalar. A frame's own nulls become blanks."""
    if hasattr(values, "to_numpy"):
        nulls = np.asarray(values.isna() if hasattr(values, "isna") else values.is_null())
        array = values.to_numpy()
        if not nulls.any():
            values = array
        elif array.dtype.kind in "fiu":
            values = np.ma.masked_array(array, nulls)
        else:
            values = np.where(nulls, np.array(None), array)
    if isinstance(values, np.ndarray):
        if values.ndim > 1:
            raise InputError(Problem("has several dimensions", "Flatten it.", field=str(header)))
        return values if values.ndim else None
    if isinstance(values, str | bytes) or not isinstance(values, Iterable):
        return None
    cells = list(values)
    if len(cells) > 16 and set(map(type, cells)) <= {float, np.float64}:
        return np.array(cells)
    return cells
