"""Batches: members that differ only in their numbers.

Within a batch every member has the same fields and the same words (kind, support, material,
shape of bar), so rules branch with a plain `if` and compute on whole arrays.
"""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, TypeVar, cast

import numpy as np

from rcrules.model.columns import (
    Coded,
    Column,
    Floats,
    Ints,
    Mask,
    Numbers,
    Rows,
    as_slice,
    frozen,
    repeat,
)
from rcrules.model.fields import FIELDS, USER_PREFIX
from rcrules.units.measures import Measure
from rcrules.units.numbers import Mark

BATCH_ROWS = 16_384  # small enough for a calculation's arrays to stay in the processor's cache
_T = TypeVar("_T")
_ITSELF = object()  # a batch that held itself would outlive its use


class Batch:
    def __init__(self, rows: Ints, columns: Mapping[str, Column], mark: Mark = ".") -> None:
        self.rows = rows  # positions in the schedule
        self.mark = mark  # for `x_` fields, which are read only when a check asks
        self.columns = columns
        self.size = len(rows)
        self._expanded: dict[tuple[str, str], Floats] = {}
        self._remembered: dict[object, Any] = {}

    def has(self, *names: str) -> bool:
        """Whether any of the fields is given."""
        return not self.columns.keys().isdisjoint(names)

    def numbers(self, name: str) -> Floats:
        values = self.columns[name].values
        assert isinstance(values, np.ndarray)
        return frozen(values)

    def measure(self, name: str) -> Measure:
        return FIELDS[name].all_measures[int(self.columns[name].codes[0]) - 1]

    def first(self, name: str, default: Any = None) -> Any:
        """The first member's value of a coded field, whose words all members share."""
        column = self.columns.get(name)
        return default if column is None else column.values[column.codes[0]]

    def expand(self, name: str, attribute: str) -> Floats:
        """One numeric attribute of a coded field, such as the area of `bars`, for each member."""
        if (name, attribute) not in self._expanded:
            codes, values = self.columns[name]
            if len(values) > self.size:
                used, places = codes, np.arange(self.size)
            else:
                present = np.bincount(codes) > 0
                used, places = np.flatnonzero(present), (np.cumsum(present) - 1).take(codes)
            table = np.array([getattr(values[code], attribute) for code in used.tolist()], float)
            self._expanded[name, attribute] = frozen(table.take(places, axis=0))
        return self._expanded[name, attribute]

    def combine(self, function: Callable[..., Any], *names: str) -> Coded:
        """`function` of the fields' values, called once for each distinct combination."""
        columns = [self.columns[name] for name in names]
        if len(columns) == 1 and isinstance(only := columns[0], Coded):
            used, codes = np.unique(only.codes, return_inverse=True)
            return Coded(codes + 1, [None, *(function(only.values[code]) for code in used)])
        keys = [c.codes if isinstance(c, Coded) else c.values for c in columns]
        _, firsts, codes = np.unique(keys, axis=1, return_index=True, return_inverse=True)
        values = (
            function(*(c.values[c.codes[row] if isinstance(c, Coded) else row] for c in columns))
            for row in firsts.tolist()
        )
        return Coded(codes.ravel() + 1, [None, *values])

    def where(self, test: Callable[..., bool], *names: str) -> Mask:
        codes, answers = self.combine(test, *names)
        return np.array(answers, bool)[codes]

    def once(self, function: Callable[["Batch"], _T]) -> _T:
        """`function(self)`, kept for the other rule sets."""
        if function not in self._remembered:
            answer = function(self)
            self._remembered[function] = _ITSELF if answer is self else answer
        kept = self._remembered[function]
        return cast(_T, self if kept is _ITSELF else kept)

    def take(self, rows: Rows) -> "Batch":
        columns = {name: column.take(rows) for name, column in self.columns.items()}
        return Batch(self.rows[rows], columns, self.mark)

    def with_numbers(self, name: str, values: Floats, measure: Measure | None = None) -> "Batch":
        """The same members with one field set."""
        form = FIELDS[name].all_measures.index(measure) + 1 if measure else 1
        return self.with_column(name, Numbers(repeat(form, self.size, np.int8), values.view()))

    def renumbered(self) -> "Batch":
        """The same members, as if they were a schedule of their own."""
        return Batch(np.arange(self.size), self.columns, self.mark)

    def with_column(self, name: str, column: Column) -> "Batch":
        return Batch(self.rows, {**self.columns, name: column}, self.mark)

    def without(self, *names: str) -> "Batch":
        return Batch(
            self.rows, {n: c for n, c in self.columns.items() if n not in names}, self.mark
        )


def group_rows(columns: Mapping[str, Column], size: int) -> list[Ints]:
    """The positions of the members in each set that is alike."""
    key, span = np.zeros(size, np.int64), 1
    for name, column in columns.items() if size > 1 else ():
        if name.startswith(USER_PREFIX) or column.codes.strides == (0,):
            continue
        variants = column.variants()
        most = int(variants.max())
        if variants.min() == most:
            continue
        if span * (most + 1) >= 2**62:
            key, span = np.unique(key, return_inverse=True)[1], size
        key, span = key * (most + 1) + variants, span * (most + 1)
    if span == 1:
        return [np.arange(size)] if size else []
    order = np.argsort(key.astype(np.uint16) if span <= 2**16 else key, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(key[order])) + 1)


def make_batches(
    columns: Mapping[str, Column], groups: list[Ints], mark: Mark = "."
) -> Iterator[Batch]:
    for group in groups:
        for start in range(0, len(group), BATCH_ROWS):
            rows = group[start : start + BATCH_ROWS]
            first, pick = int(rows[0]), as_slice(rows)
            given = {
                name: column.take(pick)
                for name, column in columns.items()
                if column.codes[first] or name.startswith(USER_PREFIX)
            }
            yield Batch(rows, given, mark)
