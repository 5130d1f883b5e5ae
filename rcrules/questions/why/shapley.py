"""Sharing a ratio among its causes, so that the factors multiply to it in any order."""

import math
from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

import attrs


@attrs.frozen
class Cause:
    provision: str
    factor: float
    before: str
    after: str


class Unmixable(Exception):
    """Some mixture of the two rule sets gives no utilisation."""


class Change(NamedTuple):
    name: str
    before: str
    after: str


def causes(
    changes: Sequence[Change], utilisation: Callable[[Collection[str]], float]
) -> list[Cause]:
    """`utilisation(names)` is that with those changes made. Greatest effect first."""
    worth = []
    for team in range(2 ** len(changes)):
        used = utilisation({change.name for bit, change in enumerate(changes) if team >> bit & 1})
        if not 0 < used < math.inf:
            raise Unmixable
        worth.append(math.log(used))
    shares = sorted(zip(changes, shapley(worth), strict=True), key=lambda pair: -abs(pair[1]))
    return [
        Cause(c.name, math.exp(share), c.before, c.after)
        for c, share in shares
        if abs(share) > 1e-14
    ]


def shapley(worth: list[float]) -> list[float]:
    """Each player's mean gain over all orders. Bit i of an index says whether player i is in."""
    count = len(worth).bit_length() - 1
    return [
        math.fsum(
            (worth[team | 1 << player] - worth[team]) / math.comb(count - 1, team.bit_count())
            for team in range(len(worth))
            if not team >> player & 1
        )
        / count
        for player in range(count)
    ]
