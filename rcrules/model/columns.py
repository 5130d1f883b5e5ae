"""The two ways in which a schedule stores a field: as numbers, or as codes into distinct values."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.integer[Any]]
Mask = NDArray[np.bool_]
Rows = slice | Ints | Mask


def frozen(array: NDArray[Any]) -> NDArray[Any]:
    array.setflags(write=False)
    return array


def as_slice(rows: Ints) -> Rows:
    """Ascending rows as a slice, which takes no copy, if there is no gap in them."""
    first, last = int(rows[0]), int(rows[-1])
    return slice(first, last + 1) if last - first + 1 == len(rows) else rows


def repeat(value: Any, size: int, dtype: type) -> NDArray[Any]:
    """One value for every row, in constant memory."""
    return frozen(np.ndarray((size,), dtype, np.array([value], dtype), strides=(0,)))


class Numbers(NamedTuple):
    """Values in pounds and inches. A code is 0 for a blank, else 1 + the index of its measure."""

    codes: Ints
    values: Floats

    def take(self, rows: Rows) -> "Numbers":
        return Numbers(self.codes[rows], self.values[rows])

    def variants(self, attribute: str = "") -> Ints:
        return self.codes


class Values(list[Any]):
    """A coded column's distinct values, which remember the tables that are made from them."""

    def __init__(self, values: Iterable[Any] = ()) -> None:
        super().__init__(values)
        self.tables: dict[object, NDArray[Any]] = {}


class Coded(NamedTuple):
    """Each distinct value is held once. Code 0 is a blank, and `values[0]` is None."""

    codes: Ints
    values: Sequence[Any]

    def take(self, rows: Rows) -> "Coded":
        codes = self.codes[rows]  # as NumPy's own indices, they need no cast at each look-up
        return Coded(
            codes if codes.strides == (0,) else codes.astype(np.intp, copy=False), self.values
        )

    def through(self, key: object, make: Callable[[Sequence[Any]], NDArray[Any]]) -> NDArray[Any]:
        """Each row's entry in the table that `make` gives for a list of values."""
        tables = self.values.tables if isinstance(self.values, Values) else {}
        if key not in tables:
            if len(self.values) > 100 * len(self.codes):
                return make(self.tolist())
            tables[key] = make(self.values)
        return tables[key].take(self.codes, axis=0)

    def variants(self, attribute: str = "variant") -> Ints:
        """Equal for rows that differ only in their numbers, such as two sizes of round bar."""

        def make(values: Sequence[Any]) -> Ints:
            seen: dict[object, int] = {}
            keys = (getattr(v, attribute, getattr(v, "variant", v)) for v in values)
            return np.array([seen.setdefault(key, len(seen)) for key in keys])

        return self.through(("variants", attribute), make)

    def tolist(self) -> list[Any]:
        return [self.values[code] for code in self.codes.tolist()]


Column = Numbers | Coded


def overlay(size: int, pieces: Sequence[tuple[Rows, Column]]) -> Column:
    """One column from pieces that each fill some rows. Other rows are blank."""
    if isinstance(pieces[0][1], Numbers):
        forms, numbers = np.zeros(size, np.int8), np.full(size, np.nan)
        for rows, piece in pieces:
            forms[rows], numbers[rows] = piece.codes, piece.values
        return Numbers(forms, numbers)
    codes = np.zeros(size, np.int32)
    seen: dict[object, int] = {(type(None), None): 0}
    values = Values([None])
    for rows, piece in pieces:
        table = []
        for value in piece.values:
            table.append(seen.setdefault((type(value), value), len(values)))
            if table[-1] == len(values):
                values.append(value)
        codes[rows] = np.array(table)[piece.codes]
    return Coded(codes, values)
