"""One rule set with the checks that bind it: which run on a part, and which answer each failure."""

from collections.abc import Iterator, Set
from typing import NamedTuple

from rcrules.checks.check import Check
from rcrules.checks.parts import Part
from rcrules.checks.sheet import Code
from rcrules.checks.written import as_check
from rcrules.codes.ruleset import NOT_COVERED, RuleSet
from rcrules.engine.registry import Added, Registry
from rcrules.kinds.kind import Kind


class Plan(NamedTuple):
    checks: tuple[Check, ...]
    deciding: tuple[Check, ...]  # those that could touch a verdict
    answers: dict[str, tuple[Check, ...]]  # for each of the part's failure modes
    needed: frozenset[Check]  # without any of these, there is no pass


class Binding:
    def __init__(self, ruleset: RuleSet, registry: Registry) -> None:
        self.ruleset, self.registry = ruleset, registry
        self.asked: set[str] = set()  # the provisions that something has read so far
        self.lexicon = registry.lexicon.with_terms(ruleset.terms)
        written = {
            check.name: as_check(check) for check in ruleset.checks
        }  # each displaces a namesake
        others = (check for check in registry.checks if check.name not in written)
        self._checks = (*filter(self._binds, others), *written.values())
        self.careless: bool | None = None  # its plugin gives one member's answer for a whole batch
        self._plans: dict[object, Plan] = {}
        named = {(name, case.value) for name, cases in ruleset.cases.items() for case in cases}
        used: list[Added] = [
            *self._checks,
            *(m for m in registry.methods if (m.provision, m.name) in named),
        ]
        foreign = any(code in registry.owners for code in used)  # then it may read anything
        self.unreadable = () if foreign else tuple(self._unreadable(named))
        methods = {(m.provision, m.name): (m.run, registry.owners.get(m)) for m in registry.methods}
        self.code = Code(ruleset, self.lexicon, methods, foreign)

    def covers(self, kind: Kind) -> bool:
        """A plugin's kind is covered only by the rule sets that say something of it."""
        ruleset, owner = self.ruleset, self.registry.owners.get(kind)
        if ruleset.kinds is not None:
            return kind.name in ruleset.kinds
        own = any(provision.name in ruleset.cases for provision in kind.provisions)
        return owner is None or own or owner in ruleset.lineage

    def plan(self, part: Part) -> Plan:
        key = part.tags, part.modes, part.skips
        if key not in self._plans:
            self._plans[key] = self._plan(part)
        return self._plans[key]

    def unread(self) -> list[str]:
        """What the rule set's author or a what-if added, and nothing has read."""
        ruleset, registry = self.ruleset, self.registry
        changes = ruleset.own if ruleset.extends and not ruleset.plugin else ()
        return [
            name
            for name in ruleset.cases
            if name not in self.asked
            and (name in changes or self.lexicon.provisions[name] in registry.owners)
        ]

    def _binds(self, check: Check) -> bool:
        """A plugin's check binds the rule sets that use it, and so can change no other."""
        ruleset, owners = self.ruleset, self.registry.owners
        named = any(check.name in names for names in ruleset.answers.values())
        given = check.provision in ruleset.cases
        if check not in owners:
            return named or given or check.listed
        provision = self.registry.provisions[check.provision]
        if named and any(c.name == check.name and c not in owners for c in self.registry.checks):
            named = owners[check] in ruleset.lineage  # the name is ours too
        if named or (given and owners.get(provision) == owners[check]):
            return True
        at_home = owners[check] in ruleset.lineage or (
            given and provision in owners and not ruleset.plugin
        )
        return at_home and (given or provision.default is not None)

    def _plan(self, part: Part) -> Plan:
        on = [
            c for c in self._checks if not part.tags.isdisjoint(c.on) and c.name not in part.skips
        ]
        answers = {mode: self._answering(mode, part, on) for mode in part.modes}
        needed = frozenset(check for checks in answers.values() for check in checks)
        displaced = (c for c in on if c.strength and c.answers and c not in needed)
        unused = {check for check in displaced if not self._has_figure(check)}
        on = [check for check in on if check not in unused]
        self.asked.update(check.provision for check in on)
        deciding = tuple(check for check in on if check in needed or self._may_decide(check))
        return Plan(tuple(on), deciding, answers, needed)

    def _answering(self, mode: str, part: Part, on: list[Check]) -> tuple[Check, ...]:
        strength, owners = [check for check in on if check.strength], self.registry.owners
        usual = tuple(c for c in strength if mode in c.answers and c not in owners)
        said = self.ruleset.answers.get(mode, ())
        if named := tuple(c for c in on if c.name in said or (c.written and mode in c.answers)):
            # The usual checks go together: the steel's is no answer without the concrete's.
            return named if set(usual).isdisjoint(named) else tuple(dict.fromkeys(named + usual))
        added = tuple(c for c in strength if mode in (c.answers or part.modes[:1]) and c in owners)
        return added if added and not any(map(self._has_figure, usual)) else usual

    def _has_figure(self, check: Check) -> bool:
        cases = self.ruleset.cases.get(check.provision, ())
        return any(case.value != NOT_COVERED for case in cases)

    def _may_decide(self, check: Check) -> bool:
        """A plugin's check always could, by breaking."""
        if check in self.registry.owners or (check.written and check.written.warning):
            return True
        if check.provision in self.ruleset.cases:
            return not self.ruleset.advises_only(check.provision)
        return self.lexicon.provisions[check.provision].default is not None

    def _unreadable(self, named: Set[tuple[str, object]]) -> Iterator[str]:
        """Requirements that no member could ever be held to."""
        ruleset, registry = self.ruleset, self.registry
        every = [case for cases in ruleset.cases.values() for case in cases]
        cited = {fact for case in every for fact in case.facts}
        cited -= {c.fact for case in every for c in case.conditions if c.test == "given"}
        cited |= {name for check in ruleset.checks for name in (check.provision, *check.names)}
        for name in ruleset.cases.keys() - cited:
            provision = self.lexicon.provisions[name]
            idle = provision.read_by and name in ruleset.own and provision.read_by not in named
            if (idle or provision in registry.owners) and not ruleset.advises_only(name):
                yield name
