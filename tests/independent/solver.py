"""Whether a whole real member meets a code, worked from the books.

Only requirements count, not advice. Bending is worked where the moments peak: bars are taken to
be bent up or stopped only where they are no longer needed for it.
"""

from typing import NamedTuple

from . import flexure, structures
from .codes import NoRuleError, allowed

ROUNDING = 1e-6
WAYS_TO_FAIL = {
    "slab": flexure.slab_or_beam,
    "beam": flexure.slab_or_beam,
    "lintel": flexure.slab_or_beam,
    "two-way-slab": flexure.two_way_slab,
    "column": structures.column,
    "wall-footing": structures.wall_footing,
    "column-footing": structures.column_footing,
    "tank": structures.ring,
    "pipe": structures.ring,
}


class Answer(NamedTuple):
    verdict: str  # pass, fail, or no-rule
    governing: str
    utilisation: float | None = None  # of the stresses; a broken "rule:" fails without it


def solve(member, code):
    try:
        ratios = list(WAYS_TO_FAIL[member.kind](member, code, allowed(member, code)))
    except NoRuleError as lack:
        return Answer("no-rule", f"no rule for {lack}")
    governing, worst = max(ratios, key=lambda named: named[1])
    utilisation = max(ratio for name, ratio in ratios if not name.startswith("rule:"))
    return Answer("fail" if worst > 1 + ROUNDING else "pass", governing, utilisation)
