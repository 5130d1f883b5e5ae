"""From a rule set's TOML to a RuleSet, with every mistake named."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from graphlib import CycleError, TopologicalSorter
from typing import Any

import attrs

from rcrules.codes.conditions import OF_THE_MIX
from rcrules.codes.document import File, Id, Inherited, Row, UsesTable, structure
from rcrules.codes.lexicon import Lexicon
from rcrules.codes.provisions import Provision
from rcrules.codes.rows import amount, read_case, rows_of, term_of
from rcrules.codes.ruleset import BASES, OF_A_CHECK, Case, RuleSet, Uses, WrittenCheck
from rcrules.codes.strength_methods import STRENGTH_METHODS, refuse_half_a_method
from rcrules.codes.written_checks import read_check
from rcrules.errors import Problem, RuleSetError, Unreadable
from rcrules.model.fields import parse_choice
from rcrules.text import quote, suggest, tidy
from rcrules.units.measures import NUMBER, PRESSURE

Cases = dict[str, tuple[Case, ...]]


def read_ruleset(
    document: Mapping[str, Any],
    parent: RuleSet | None,
    lexicon: Lexicon,
    file: str | None,
    plugin: str | None = None,
) -> RuleSet:
    if stray := _untextual_key(document):
        raise RuleSetError(Problem(f"the key {stray} is not text", "Put it in quotes.", file))
    reader = _Reader(lexicon, parent, file, plugin)
    found = structure(document, File, file)
    if isinstance(found, list):  # the provisions are still read, so that one run shows every fault
        reader.problems += found
        provisions = document.get("provisions")
        found = File(id=Id("-"), provisions=provisions if isinstance(provisions, dict) else {})
    ruleset = reader.read(found)
    if reader.problems:
        raise RuleSetError(reader.problems)
    return ruleset


@attrs.define
class _Reader:
    lexicon: Lexicon
    parent: RuleSet | None
    file: str | None
    plugin: str | None
    problems: list[Problem] = attrs.field(factory=list)

    def read(self, found: File) -> RuleSet:
        parent = self.parent or RuleSet("", "", {})
        lineage = parent.lineage | frozenset(filter(None, [self.plugin]))
        self.lexicon, terms = self.lexicon.with_terms(parent.terms), dict(parent.terms)
        own = self._terms(found.terms, terms)
        own |= dict(self._provisions(found.provisions, self._renamed(lineage)))
        inherited = self._inherit(found.inherited)
        checks = {
            c.name: c
            for c in parent.checks
            if c.provision in inherited or c.provision not in parent.cases
        }
        own |= self._checks(found.check, checks, terms)
        cases = inherited | own
        if not cases and not self.problems:
            mend = "Add [provisions], or `extends`."
            self.problems.append(Problem("has no provisions", mend, self.file))
        with self._blaming("provisions"):
            refuse_circles(cases)
        answers = {**parent.answers, **dict(self._answers(found.answers, checks))}
        for method in () if self.problems else STRENGTH_METHODS:
            with self._blaming(method):
                refuse_half_a_method(method, cases, answers)
        return RuleSet(
            id=found.id,
            title=found.title or found.id,
            cases=cases,
            caveat=parent.caveat if found.caveat is None else found.caveat,
            references=tuple(dict.fromkeys((*parent.references, *found.references))),
            aliases=found.aliases,
            extends=parent.id or None,
            kinds=self._choices("kinds", "kind", found.kinds, parent.kinds),
            materials=self._choices("materials", "material", found.materials, parent.materials),
            file=self.file,
            answers=answers,
            uses=self._uses(found.uses) if found.uses else parent.uses,
            terms=terms,
            checks=tuple(checks.values()),
            specimen=found.specimen or parent.specimen,
            own=frozenset(own),
            plugin=self.plugin,
            lineage=lineage,
            files=parent.files | frozenset(filter(None, [self.file])),
        )

    @contextmanager
    def _blaming(self, field: str) -> Iterator[None]:
        try:
            yield
        except Unreadable as error:
            self.problems.append(error.at(file=self.file, field=field))

    def _renamed(self, lineage: frozenset[str]) -> dict[str, str]:
        """A plugin keeps a name that rcrules has since taken, in its rule sets and in users'."""
        inherited = self.parent.cases if self.parent else {}
        return {
            name: inside
            for plugin, names in self.lexicon.renamed.items()
            for name, inside in names.items()
            if plugin in lineage or not (self.plugin or name in inherited)
        }

    def _provisions(
        self, table: Mapping[str, Any], renamed: Mapping[str, str]
    ) -> Iterator[tuple[str, tuple[Case, ...]]]:
        provisions = self.lexicon.provisions
        for name, raw in table.items():
            with self._blaming(name):
                if renamed.get(name, name) not in provisions:
                    otherwise = "`rcrules rules ID` shows many; a plugin can declare more."
                    raise Unreadable("unknown provision", suggest(name, provisions, otherwise))
                provision, rows = provisions[renamed.get(name, name)], rows_of(raw, renamed)
                read: list[Case] = []
                for number, raw_row in enumerate(rows, 1):
                    with self._blaming(place := f"{name}, case {number}" if rows[1:] else name):
                        if read and not read[-1].conditions:
                            mend = "The first case that fits applies: put the general one last."
                            raise Unreadable("can never apply", mend)
                        row = structure(raw_row, Row, self.file, place)
                        if isinstance(row, list):
                            self.problems += row
                        else:
                            read.append(read_case(provision, row, self.lexicon))
                yield provision.name, tuple(read)

    def _terms(self, table: Mapping[str, Any], terms: dict[str, Provision]) -> Cases:
        """In order, so that each may use those above it."""
        cases: Cases = {}
        for name, raw in table.items():
            with self._blaming(name):
                if name in self.lexicon.provisions and name not in terms and not self.plugin:
                    raise Unreadable("is a provision", "Move it to [provisions].")
                terms[name] = term_of(name, rows_of(raw, {}), self.lexicon)
                self.lexicon = self.lexicon.with_terms(terms)
                cases |= dict(self._provisions({name: raw}, {}))
        return cases

    def _checks(
        self,
        tables: Iterable[Mapping[str, Any]],
        checks: dict[str, WrittenCheck],
        terms: dict[str, Provision],
    ) -> Cases:
        cases: Cases = {}
        named = set()
        for number, table in enumerate(tables, 1):
            with self._blaming(f"check {table.get('name', number)}"):
                try:
                    check, rest = read_check(table, self.lexicon, self.file)
                except RuleSetError as error:
                    self.problems += error.problems
                    continue
                if check.name in named:
                    raise Unreadable("is given twice", "Give each a name of its own.")
                named.add(check.name)
                checks[check.name] = check
                if check.provision.startswith(OF_A_CHECK):
                    for key in rest.keys() & {"value", "formula", "cases"}:
                        raise Unreadable(f"takes no `{key}`", "Give `demand` and `limit`.")
                    terms[check.provision] = Provision(
                        check.provision, None, f"the check {check.name}"
                    )
                    cases[check.provision] = (self._marks_of(check, rest),)
                elif rest:
                    raise Unreadable(
                        f"`{next(iter(rest))}` belongs to its provision", "Move it there."
                    )
        return cases

    def _marks_of(self, check: WrittenCheck, table: Mapping[str, Any]) -> Case:
        row = structure(rows_of({**table, "value": 1}, {})[0], Row, self.file)
        if isinstance(row, list):
            raise Unreadable(row[0].message, row[0].mend)
        case = read_case(Provision("", NUMBER, ""), row, self.lexicon)
        text = check.warning or check.beyond
        if check.demand and check.limit:
            relation = "at least" if check.minimum else "at most"
            text = f"{check.demand.text} {relation} {check.limit.text}"
        return attrs.evolve(case, value="written", text=text)

    def _inherit(self, how: Inherited) -> Cases:
        def marked(case: Case) -> Case:
            basis = max(case.basis, how.basis, key=BASES.index)
            reason = "; ".join(filter(None, [how.reason, case.reason]))
            return attrs.evolve(case, basis=basis, reason=reason)

        cases = self.parent.cases if self.parent else {}
        with self._blaming("inherited"):
            if how != Inherited() and not self.parent:
                raise Unreadable("there is nothing to inherit", "Add `extends`.")
            for name in how.only or ():
                if name not in cases:
                    raise Unreadable(f"the parent has no {quote(name)}", suggest(name, cases))
        # Terms come along, unless they are what a check runs on.
        terms = set(self.parent.terms) if self.parent else set()
        terms -= {check.provision for check in self.parent.checks} if self.parent else set()
        kept = {
            n: rows for n, rows in cases.items() if how.only is None or n in how.only or n in terms
        }
        return {name: tuple(map(marked, rows)) for name, rows in kept.items()}

    def _choices(
        self, key: str, field: str, words: tuple[str, ...] | None, inherited: tuple[str, ...] | None
    ) -> tuple[str, ...] | None:
        if words is not None:
            with self._blaming(key):
                return tuple(parse_choice(self.lexicon.fields[field].choices, w) for w in words)
        return inherited

    def _answers(
        self, table: Mapping[str, tuple[str, ...]], written: Mapping[str, WrittenCheck]
    ) -> Iterator[tuple[str, tuple[str, ...]]]:
        modes = self.lexicon.modes
        own = {name: modes if c.demand and not c.beyond else () for name, c in written.items()}
        checks = {**self.lexicon.checks, **own}
        for mode, names in table.items():
            with self._blaming(f"answers.{mode}"):
                if mode not in modes:
                    raise Unreadable("is no way of failing", suggest(mode, modes))
                if not names:
                    mend = 'To waive it, give its provision the value "waived".'
                    raise Unreadable("names no check", mend)
                for name in set(names).difference(checks):
                    mend = suggest(name, checks, "Name a check, or install the plugin that has it.")
                    raise Unreadable(f"there is no check {quote(name)}", mend)
                for name in (name for name in names if mode not in checks[name]):
                    mend = f"Name one of: {', '.join(n for n in checks if mode in checks[n])}."
                    raise Unreadable(f"{quote(name)} does not check {mode}", mend)
                yield mode, names

    def _uses(self, table: UsesTable) -> Uses | None:
        with self._blaming("uses"):
            loads = [(tidy(use), amount(raw, PRESSURE)) for use, raw in table.loads.items()]
            return Uses(table.source, tuple(sorted(loads, key=lambda use: -use[1])))
        return None


def _untextual_key(value: object) -> str:
    """A mapping from Python, unlike TOML, may have any key."""
    if isinstance(value, Mapping):
        stray = [repr(key) for key in value if not isinstance(key, str)]
        return stray[0] if stray else _untextual_key(list(value.values()))
    return next(filter(None, map(_untextual_key, value)), "") if isinstance(value, list) else ""


def refuse_circles(cases: Cases) -> None:
    behind = {"span": "bearing_share", "panel_ratio": "bearing_share"}
    behind |= dict.fromkeys(OF_THE_MIX, "mix")
    graph = {
        name: [behind.get(fact, fact) for case in rows for fact in case.facts]
        for name, rows in cases.items()
    }
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        circle = " -> ".join(error.args[1])
        raise Unreadable(f"these depend on each other: {circle}", "Give one a figure.") from None
