"""An engine's verdicts on what it is told, beside the solver's on the whole member."""

from typing import NamedTuple

from .codes import CODES
from .member import Member, describe
from .solver import Answer, solve
from .statics import is_beyond_the_book

AGREEMENT = 0.001


class Pair(NamedTuple):
    member: Member
    code: str
    verdict: str
    utilisation: float
    solver: Answer

    @property
    def wrong_pass(self):
        return self.verdict == "pass" and self.solver.verdict != "pass"

    @property
    def stricter(self):
        return self.verdict == "fail" and self.solver.verdict == "pass"

    @property
    def comparable(self):
        """Beyond the book, an engine may fail a member on the few checks that it can make."""
        if not self.member.plain or self.solver.utilisation is None:
            return False
        if self.verdict == "fail":
            return not is_beyond_the_book(self.member, self.code)
        return self.verdict == "pass"

    @property
    def understated(self):
        return self.comparable and self.utilisation < self.solver.utilisation * (1 - AGREEMENT)

    def __str__(self):
        return (
            f"{self.code}: {self.verdict} at {self.utilisation:.4f}, against {self.solver}\n"
            f"  {describe(self.member)}\n"
            f"  withheld {self.member.withheld}, bent over {self.member.bent_zone}"
        )


def compare(engine, members):
    members = list(members)
    results = engine.check([describe(member) for member in members], list(CODES))
    rows = zip(members, results.verdict.tolist(), results.utilisation.tolist(), strict=True)
    return [
        Pair(member, code, verdict, utilisation, solve(member, code))
        for member, verdicts, utilisations in rows
        for code, verdict, utilisation in zip(CODES, verdicts, utilisations, strict=True)
    ]
