"""A rule set: for each provision, a table of cases of which the first that fits applies."""

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from typing import Literal, NamedTuple

import attrs

from rcrules.codes.formulas import Formula
from rcrules.codes.part_values import OF_THE_MEMBER, PART_VALUES
from rcrules.codes.provisions import Provision
from rcrules.units.measures import ROUNDING, Measure

Basis = Literal["stated", "reported", "assumed"]
Force = Literal["requirement", "advice"]
BASES: tuple[Basis, ...] = ("stated", "reported", "assumed")  # firmest first
FORCES: tuple[Force, ...] = ("requirement", "advice")
OF_A_CHECK = "check "  # and its name: the provision that holds a written check's marks
NOT_COVERED = "not-covered"
WAIVED = "waived"  # not covered, and said not to matter
Test = Literal["is", "given", "not given", "equals", "over", "under", "up to", "at least"]


class Condition(NamedTuple):
    fact: str
    test: Test
    text: str  # as written
    words: tuple[object, ...] = ()
    number: float = 0.0
    measure: Measure | None = None


@attrs.frozen
class Case:
    """One row of a provision. Its figure is `value`, times `of` if given, over `at` if given."""

    value: float | str
    text: str  # the value as written
    source: str
    basis: Basis = "stated"
    force: Force = "requirement"
    reason: str = ""
    conditions: tuple[Condition, ...] = ()
    of: str | None = None
    at: float | None = None
    formula: Formula | None = (
        None  # in place of `value`; or, with a `table`, what is looked up in it
    )
    table: tuple[tuple[float, float], ...] = ()

    @property
    def facts(self) -> list[str]:
        """The fields and provisions that it depends on."""
        named = self.formula.names if self.formula else filter(None, [self.of])
        return [*named, *(condition.fact for condition in self.conditions)]

    @property
    def when(self) -> str:
        return ", ".join(f"{condition.fact} {condition.text}" for condition in self.conditions)


@attrs.frozen
class WrittenCheck:
    """A check that a rule set writes out. Its marks and conditions are those of its `provision`."""

    name: str
    on: tuple[str, ...]
    provision: str
    demand: Formula | None  # None for one that only warns
    limit: Formula | None
    minimum: bool = False
    answers: tuple[str, ...] = ()
    unless: str | None = None
    beyond: str = ""  # past its limit, the member is not covered, for this reason
    warning: str = ""

    @property
    def names(self) -> list[str]:
        return [name for side in (self.demand, self.limit) if side for name in side.names]


@attrs.frozen
class Uses:
    """The live load that each use of a floor asks for."""

    source: str
    loads: tuple[tuple[str, float], ...]  # heaviest first

    def served_by(self, pressure: float) -> tuple[str, ...]:
        return tuple(use for use, load in self.loads if load <= pressure * (1 + 10 * ROUNDING))


@attrs.frozen(repr=False)
class RuleSet:
    """A code's provisions, with everything that it inherits. It never changes, and it pickles."""

    id: str
    title: str
    cases: Mapping[str, tuple[Case, ...]] = attrs.field(hash=False)
    caveat: str = ""  # said once in every output that shows a verdict
    references: tuple[str, ...] = ()
    aliases: tuple[str, ...] = ()
    extends: str | None = None
    kinds: tuple[str, ...] | None = None  # None for all
    materials: tuple[str, ...] | None = None  # None for its standard material alone
    file: str | None = attrs.field(default=None, eq=False)
    answers: Mapping[str, tuple[str, ...]] = attrs.field(factory=dict, hash=False)  # mode: checks
    uses: Uses | None = None
    # Provisions of its own: its terms, and one for each check that it writes out.
    terms: Mapping[str, Provision] = attrs.field(factory=dict, hash=False)
    checks: tuple[WrittenCheck, ...] = ()
    specimen: str | None = None  # what its concrete strengths are of
    own: frozenset[str] = frozenset()  # the provisions that it does not inherit
    plugin: str | None = attrs.field(default=None, eq=False)  # that installed it
    lineage: frozenset[str] = attrs.field(default=frozenset(), eq=False)  # and its ancestors
    files: frozenset[str] = attrs.field(default=frozenset(), eq=False)  # its own and its ancestors'

    def advises_only(self, provision: str) -> bool:
        cases = self.cases.get(provision, ())
        return bool(cases) and all(case.force == "advice" for case in cases)

    @cached_property
    def by_part(self) -> frozenset[str]:
        """The provisions that depend on the values of the part that is being checked."""

        def asks(case: Case) -> bool:
            named = case.formula.names if case.formula else ()
            own = (fact for fact in case.facts if fact in named or fact not in OF_THE_MEMBER)
            return any(fact in PART_VALUES for fact in own)

        return self._resting_on(asks)

    @cached_property
    def by_bars(self) -> frozenset[str]:
        """Those that depend on which bars are being checked."""
        return self.by_part | self._resting_on(lambda c: any(f.startswith("bar_") for f in c.facts))

    def _resting_on(self, test: Callable[[Case], bool]) -> frozenset[str]:
        found = {name for name, cases in self.cases.items() if any(map(test, cases))}
        facts = {
            n: {fact for case in cases for fact in case.facts} for n, cases in self.cases.items()
        }
        while more := {name for name in facts.keys() - found if facts[name] & found}:
            found |= more
        return frozenset(found)

    def __repr__(self) -> str:
        return f"<RuleSet {self.id}>"


def caveats_of(rulesets: Iterable[RuleSet]) -> list[str]:
    return [f"{ruleset.id}: {ruleset.caveat}" for ruleset in rulesets if ruleset.caveat]
