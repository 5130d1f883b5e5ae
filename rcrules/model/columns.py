"""The two ways in which a schedule stores a field: as numbers, or as codes into distinct values."""

from collections.abc import Sequence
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


def at(values: Any, member: int) -> Any:
    """One member's value, from one for each or one for all."""
    return values[member] if getattr(values, "ndim", 0) else values


def distinct(keys: Sequence[Any]) -> tuple[list[int], Ints]:
    """One member for each combination of small whole numbers, and each member's combination.

    The first key has a value for each member; the others may have one for all.
    """
    key, span = np.asarray(keys[0], np.intp), int(keys[0].max()) + 1
    for more in keys[1:]:
        if getattr(more, "ndim", 0):
            if span > 2**16:
                key = np.unique(key, return_inverse=True)[1]
                span = int(key.max()) + 1
            count = int(more.max()) + 1
            key, span = key * count + more, span * count
    if span > 2**18:
        _, firsts, groups = np.unique(key, return_index=True, return_inverse=True)
        return firsts.tolist(), groups
    members = np.full(span, -1)
    members[key] = np.arange(len(key))
    used = members >= 0
    return members[used].tolist(), (np.cumsum(used) - 1).take(key)


class Numbers(NamedTuple):
    """Values in pounds and inches. A code is 0 for a blank, else 1 + the index of its measure."""

    codes: Ints
    values: Floats

    def take(self, rows: Rows) -> "Numbers":
        return Numbers(self.codes[rows], self.values[rows])

    def variants(self) -> Ints:
        return self.codes


class Coded(NamedTuple):
    """Each distinct value is held once. Code 0 is a blank, and `values[0]` is None."""

    codes: Ints
    values: Sequence[Any]

    def take(self, rows: Rows) -> "Coded":
        return Coded(self.codes[rows], self.values)

    def variants(self) -> Ints:
        """Equal for rows that differ only in their numbers, such as two sizes of round bar."""
        seen: dict[object, int] = {}
        table = [seen.setdefault(getattr(v, "variant", v), len(seen)) for v in self.values]
        return self.codes if len(seen) == len(table) else np.array(table)[self.codes]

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
    values: list[Any] = [None]
    for rows, piece in pieces:
        table = []
        for value in piece.values:
            table.append(seen.setdefault((type(value), value), len(values)))
            if table[-1] == len(values):
                values.append(value)
        codes[rows] = np.array(table)[piece.codes]
    return Coded(codes, values)
