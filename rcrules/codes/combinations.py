"""Load combinations, as a rule set writes them: `1.4 D; 1.2 D + 1.6 L`."""

import functools
import re
from typing import NamedTuple

from rcrules.errors import Unreadable
from rcrules.text import quote

_TERM = re.compile(r"(\d(?:\.\d{1,4})?)? ?\*? ?([DGLQ])")


class Factors(NamedTuple):
    dead: float
    live: float

    @property
    def greatest(self) -> float:
        return max(self)

    def __str__(self) -> str:
        return " + ".join(f"{f:g} {load}" for f, load in zip(self, "DL", strict=True) if f)


WORKING = Factors(1, 1)


@functools.lru_cache(maxsize=64)
def parse_combinations(text: str) -> tuple[Factors, ...]:
    mend = 'Write it like "1.4 D; 1.2 D + 1.6 L", where D or G is dead load, and L or Q is live.'
    combinations = []
    for part in text.split(";"):
        terms = [_TERM.fullmatch(term.strip()) for term in part.split("+")]
        factors = {term[2] in "DG": float(term[1] or 1) for term in terms if term}
        if len(factors) < len(terms) or not factors.get(True):
            raise Unreadable(
                f"cannot read {quote(part.strip())} as dead load, with or without live", mend
            )
        combinations.append(Factors(factors[True], factors.get(False, 0)))
    if not any(factors.live for factors in combinations):
        raise Unreadable("no combination has live load", mend)
    if min(map(max, zip(*combinations, strict=True))) < 1:
        raise Unreadable("no combination has the whole of the dead load, or of the live", mend)
    return tuple(combinations)
