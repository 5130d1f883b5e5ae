"""Some of a batch's members: all of them (True), none (False), or a mask.

Most answers are the same for a whole batch, and then cost nothing.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from rcrules.model.columns import Ints, Mask

Where = Mask | bool


class Split(BaseException):
    """The members of a batch need different branches. Each side is run again.

    It is no Exception, so that a check's own `except Exception` cannot swallow it.
    """

    def __init__(self, sides: Mask | Ints) -> None:
        self.sides = sides  # members with the same value stay together

    def parts(self) -> list[Ints]:
        if self.sides.dtype == bool:
            return [rows for side in (~self.sides, self.sides) if len(rows := np.flatnonzero(side))]
        small = self.sides.size and np.abs(self.sides).max() < 2**15  # these sort by radix
        order = np.argsort(self.sides.astype(np.int16) if small else self.sides, kind="stable")
        return np.split(order, np.flatnonzero(np.diff(self.sides[order])) + 1)


def narrow(condition: Any) -> Where:
    if condition is True or condition is False:
        return condition
    mask = np.asarray(condition, bool)
    count = np.count_nonzero(mask)
    return mask if 0 < count < mask.size else bool(count)


def both(one: Where, other: Where) -> Where:
    if one is True or other is False:
        return other
    return one if other is True or one is False else narrow(one & other)


def either(one: Where, other: Where) -> Where:
    if one is False or other is True:
        return other
    return one if other is False or one is True else narrow(one | other)


def others(some: Where) -> Where:
    return not some if isinstance(some, bool) else ~some


def but(some: Where, excluded: Where) -> Where:
    return False if some is excluded else both(some, others(excluded))


def pick(where: Where, chosen: Any, otherwise: Any) -> Any:
    if isinstance(where, bool):
        return chosen if where else otherwise
    return np.where(where, chosen, otherwise)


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
