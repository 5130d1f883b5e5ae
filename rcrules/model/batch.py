"""Batches: members that are worked together, on arrays.

Members of a batch have the same fields and words, except for the fields that are `soft`. A rule
that asks for one answer about those, with `has` or `first`, splits the batch if there are several.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, TypeVar, cast

import numpy as np

from rcrules.model.columns import (
    Coded,
    Column,
    Floats,
    Ints,
    Numbers,
    Rows,
    Values,
    as_slice,
    frozen,
    repeat,
)
from rcrules.model.fields import USER_PREFIX, Field
from rcrules.model.where import Split, Where, either, narrow
from rcrules.units.measures import Measure
from rcrules.units.numbers import Mark

BATCH_ROWS = 32_768  # small enough for a calculation's arrays to stay in the processor's cache
_T = TypeVar("_T")
_ITSELF = object()  # a batch that held itself would outlive its use


class Batch:
    def __init__(
        self,
        rows: Ints,
        columns: Mapping[str, Column],
        fields: Mapping[str, Field],
        mark: Mark = ".",
    ) -> None:
        self.rows = rows  # positions in the schedule
        self.columns, self.fields = columns, fields
        self.mark = mark  # for `x_` fields, which are read only when a check asks
        self.size = len(rows)
        self._remembered: dict[object, Any] = {}

    def given(self, *names: str) -> Where:
        """The members that give any of the fields."""
        found: Where = False
        for name in names:
            if name in self.columns:
                if not self._is_soft(name):
                    return True
                if name not in self._remembered:
                    self._remembered[name] = narrow(self.columns[name].codes)
                found = either(found, self._remembered[name])
        return found

    def has(self, *names: str) -> bool:
        """Whether any of the fields is given."""
        return self.holds(self.given(*names))

    def holds(self, condition: Any) -> bool:
        """One answer for the whole batch, which is split if its members disagree."""
        if isinstance(where := narrow(condition), bool):
            return where
        raise Split(where)

    def numbers(self, name: str) -> Floats:
        """In pounds and inches; NaN for a member that leaves the field out."""
        values = self.columns[name].values
        assert isinstance(values, np.ndarray)
        return frozen(values)

    def measure(self, name: str) -> Measure:
        self._alike(name)
        return self.fields[name].all_measures[int(self.columns[name].codes[0]) - 1]

    def first(self, name: str, default: Any = None) -> Any:
        """The first member's value of a coded field, whose words all members share."""
        if name not in self.columns:
            return default
        self._alike(name)
        codes, values = self.columns[name]
        return values[codes[0]] if codes[0] else default

    def expand(self, name: str, attribute: str) -> Floats:
        """One numeric attribute of a coded field, such as the area of `bars`, for each member.

        A blank is NaN. Where the attribute is a tuple, short ones and blanks are padded with zeros.
        """

        def make(values: Sequence[Any]) -> Floats:
            found = [getattr(value, attribute, None) for value in values]
            longest = max((len(item) for item in found if isinstance(item, tuple)), default=None)
            if longest is not None:
                found = [(*(item or ()), *[0.0] * (longest - len(item or ()))) for item in found]
            return np.array(found, float)

        key = name, attribute
        return self.kept(key, lambda: frozen(self._coded(name).through(key, make)))

    def test(self, name: str, test: Callable[..., bool], *arguments: Any) -> Where:
        """The members that give a coded field for which `test(value, *arguments)` holds."""
        if name not in self.columns:
            return False

        def make(values: Sequence[Any]) -> Any:
            return np.array([value is not None and test(value, *arguments) for value in values])

        key = name, test, arguments
        return self.kept(key, lambda: narrow(self._coded(name).through(key, make)))

    def figure(self, name: str, function: Callable[[Any], float]) -> Floats:
        """A number that follows from a coded field, for each member; NaN for a blank."""

        def make(values: Sequence[Any]) -> Floats:
            return np.array([np.nan if value is None else function(value) for value in values])

        return self._coded(name).through((name, function), make)

    def combine(self, function: Callable[..., Any], *names: str) -> Coded:
        """`function` of the fields' values, called once for each distinct combination."""
        columns = [self.columns[name] for name in names]
        key = np.zeros(self.size, np.intp)
        for column in columns:
            own = column.codes if isinstance(column, Coded) else column.values
            places = np.unique(own, return_inverse=True)[1]
            _, firsts, key = np.unique(
                key * self.size + places, return_index=True, return_inverse=True
            )

        def value(row: int) -> Any:
            if not all(column.codes[row] for column in columns):
                return None
            return function(
                *(c.values[c.codes[row] if isinstance(c, Coded) else row] for c in columns)
            )

        values = Values([None, *map(value, firsts.tolist())])
        codes = np.array([code * (item is not None) for code, item in enumerate(values)])
        return Coded(codes[key + 1], values)

    def once(self, function: Callable[["Batch"], _T]) -> _T:
        """`function(self)`, kept for the other rule sets."""
        if function not in self._remembered:
            answer = function(self)
            self._remembered[function] = _ITSELF if answer is self else answer
        kept = self._remembered[function]
        return cast(_T, self if kept is _ITSELF else kept)

    def kept(self, key: object, work: Callable[[], _T]) -> _T:
        """`work()`, kept for the other rule sets."""
        if key not in self._remembered:
            self._remembered[key] = work()
        return cast(_T, self._remembered[key])

    def each(self, function: Callable[["Batch"], _T]) -> Iterator[tuple["Batch", _T]]:
        """`function` of the batch or, where it splits that, of each part."""
        pending = [self] if self.size else []
        while pending:
            batch = pending.pop()
            try:
                answer = function(batch)
            except Split as split:
                pending += batch.parts(split)
                split.__traceback__ = None
            else:
                yield batch, answer

    def parts(self, split: Split) -> list["Batch"]:
        """Another rule set that splits it alike has the same parts, and what they keep."""
        key = Split, split.sides.tobytes()
        return self.kept(key, lambda: list(map(self.take, split.parts())))

    def settle(self) -> None:
        """Go on only with members that share every word, as plugins are promised."""
        if self.size > 1 and len(groups := group_rows(self.columns, self.size)) > 1:
            sides = np.empty(self.size, np.intp)
            for side, rows in enumerate(groups):
                sides[rows] = side
            raise Split(sides)

    def take(self, rows: Rows) -> "Batch":
        if isinstance(rows, np.ndarray) and rows.dtype == bool:
            rows = np.flatnonzero(rows)
        columns = {name: column.take(rows) for name, column in self.columns.items()}
        return Batch(self.rows[rows], columns, self.fields, self.mark)

    def with_numbers(self, name: str, values: Floats, measure: Measure | None = None) -> "Batch":
        """The same members with one field set."""
        form = self.fields[name].all_measures.index(measure) + 1 if measure else 1
        return self.with_column(name, Numbers(repeat(form, self.size, np.int8), values.view()))

    def renumbered(self) -> "Batch":
        """The same members, as if they were a schedule of their own."""
        return Batch(np.arange(self.size), self.columns, self.fields, self.mark)

    def with_column(self, name: str, column: Column) -> "Batch":
        return Batch(self.rows, {**self.columns, name: column}, self.fields, self.mark)

    def without(self, *names: str) -> "Batch":
        columns = {name: column for name, column in self.columns.items() if name not in names}
        return Batch(self.rows, columns, self.fields, self.mark)

    def _coded(self, name: str) -> Coded:
        column = self.columns[name]
        assert isinstance(column, Coded)
        return column

    def _is_soft(self, name: str) -> bool:
        return name not in self.fields or self.fields[name].soft

    def _alike(self, name: str) -> None:
        if self.size > 1 and self._is_soft(name) and (name, None) not in self._remembered:
            variants = self.columns[name].variants("layout")
            if variants.min() != variants.max():
                raise Split(variants)
            self._remembered[name, None] = True


def group_rows(
    columns: Mapping[str, Column], size: int, fields: Mapping[str, Field] | None = None
) -> list[Ints]:
    """The positions of the members in each set that is alike: in all but its soft `fields`."""
    key, span = np.zeros(size, np.int64), 1
    for name, column in columns.items() if size > 1 else ():
        if name.startswith(USER_PREFIX) or column.codes.strides == (0,):
            continue
        if fields and (name not in fields or fields[name].soft):
            continue
        variants = column.variants("layout" if fields else "variant")
        most = int(variants.max())
        if variants.min() == most:
            continue
        if span * (most + 1) >= 2**62:
            key, span = np.unique(key, return_inverse=True)[1], size
        key, span = key * (most + 1) + variants, span * (most + 1)
    if span == 1:
        return [np.arange(size)] if size else []
    return Split(key.astype(np.uint16) if span <= 2**16 else key).parts()


def make_batches(
    columns: Mapping[str, Column], groups: list[Ints], fields: Mapping[str, Field], mark: Mark = "."
) -> Iterator[Batch]:
    for group in groups:
        for start in range(0, len(group), BATCH_ROWS):
            rows = group[start : start + BATCH_ROWS]
            first, pick = int(rows[0]), as_slice(rows)
            given = {
                name: column.take(pick)
                for name, column in columns.items()
                if column.codes[first]
                or name not in fields
                or (fields[name].soft and column.codes[pick].any())
            }
            yield Batch(rows, given, fields, mark)
