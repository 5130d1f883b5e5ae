"""The Engine: a set of plugins and rule sets, and the questions that can be put to it."""

import functools
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import IO, Any, Literal, Protocol

import attrs

from rcrules.codes import catalogue
from rcrules.codes.catalogue import Rules
from rcrules.codes.ruleset import RuleSet
from rcrules.engine.job import Job, Progress
from rcrules.engine.plugins import PluginInfo, candidates, load_plugins
from rcrules.errors import Problem, Unreadable, UsageError
from rcrules.io.load import load
from rcrules.model import tables
from rcrules.model.decimal_marks import take_in
from rcrules.model.fields import FORCES
from rcrules.model.forms import Member, Vocabulary
from rcrules.model.roster import Roster
from rcrules.questions.check import Results, check
from rcrules.questions.design.designs import Designs, design
from rcrules.questions.explain import Explanation, explain
from rcrules.questions.rate import Ratings, rate
from rcrules.questions.why.difference import Difference, why
from rcrules.report import documents
from rcrules.text import quote
from rcrules.units.quantities import parse_share
from rcrules.units.table import System


class Frame(Protocol):
    """A pandas or Polars DataFrame."""

    @property
    def columns(self) -> Any: ...


Columns = Mapping[str, Any] | Frame
Records = Iterable[Member | Mapping[str, Any]]
Forces = str | os.PathLike[str] | IO[Any] | Columns | Sequence[Mapping[str, Any]]
RuleChoice = Rules | Iterable[Rules] | None


class Schedule(Roster):
    """Members that have been read and found consistent. It never changes, and it pickles."""

    @classmethod
    def from_columns(cls, columns: Columns, *, keep_going: bool = False) -> "Schedule":
        """Read a mapping of headers to arrays or scalars, or a pandas or Polars frame."""
        return shared().read(tables.from_arrays(columns), keep_going)

    @classmethod
    def from_members(cls, members: Records, *, keep_going: bool = False) -> "Schedule":
        """Read typed members, or mappings with the fields of a `[[member]]` table."""
        return shared().read(tables.from_records(members), keep_going)


Members = Schedule | Member | Records | Columns


class Installed(list[RuleSet]):
    """Rule sets that stand for all that are installed, so a plugin that did not load is missed."""


class Engine:
    """The bundled rule sets, with any plugins and rule sets that are given or discovered.

    An engine never changes once it is built, so threads may share one, and two share nothing.
    A plugin that cannot be loaded is left out, and is listed in `plugins` and `problems`.
    """

    def __init__(
        self, *, plugins: Iterable[object] = (), rulesets: RuleChoice = (), discover: bool = True
    ) -> None:
        self.registry, self._rulesets, self._plugins = load_plugins(candidates(plugins, discover))
        added = self.find(() if rulesets is None else rulesets)
        for ruleset in added:
            if catalogue.by_name(self._rulesets.values()).get(ruleset.id, ruleset) != ruleset:
                raise UsageError(Problem(f"{quote(ruleset.id)} is already taken", "Rename it."))
            self._rulesets[ruleset.id] = ruleset

    @property
    def rulesets(self) -> tuple[RuleSet, ...]:
        return tuple(self._rulesets.values())

    @property
    def plugins(self) -> tuple[PluginInfo, ...]:
        return self._plugins

    @property
    def problems(self) -> tuple[Problem, ...]:
        """Why plugins, or their rule sets, were left out."""
        return tuple(problem for plugin in self._plugins for problem in plugin.problems)

    @property
    def kinds(self) -> tuple[str, ...]:
        return tuple(self.registry.kinds)

    def load(
        self,
        source: str | os.PathLike[str] | IO[Any],
        *,
        keep_going: bool = False,
        decimal: Literal["point", "comma"] | None = None,
        encoding: str | None = None,
        columns: Mapping[str, str] | None = None,
        defaults: Mapping[str, object] | None = None,
        sheet: str | None = None,
        forces: Forces | None = None,
        cases: Mapping[str, str] | None = None,
    ) -> Schedule:
        """Read members from TOML, JSON, CSV, TSV, xlsx, ods or xls: a path, or an open file.

        With `keep_going`, a bad member gets the verdict `error` instead of raising InputError.
        `decimal` and `encoding` are needed only where the file itself leaves them in doubt.
        `columns` maps the file's own headers to fields, `defaults` fills in what members leave
        out, and `sheet` names the one sheet to read. `forces` is a table of forces from an
        analysis, and `cases` says what its cases are, like `{"SDL": "dead"}`.
        """
        schedule = load(
            Schedule,
            self._vocabulary(forces),
            source,
            keep_going=keep_going,
            decimal=decimal,
            encoding=encoding,
            columns=columns,
            defaults=defaults,
            sheet=sheet,
        )
        return self._schedule(schedule, forces, cases)

    def read(
        self, table: tables.Table, keep_going: bool = False, forces: object = None
    ) -> Schedule:
        intake = take_in(lambda: [table], self._vocabulary(forces), ".")
        return Schedule.from_intake(intake, keep_going)

    def ruleset(self, rules: Rules) -> RuleSet:
        """One rule set, by id or from a TOML file."""
        found = self.find(rules)
        if len(found) != 1:
            raise UsageError(Problem(f"{quote(rules)} holds {len(found)} rule sets", "Name one."))
        return found[0]

    def variant(
        self, rules: Rules, changes: Mapping[str, object], *, id: str | None = None
    ) -> RuleSet:
        """A labelled what-if, such as `variant("my-code", {"modular_ratio": 12})`."""
        return catalogue.what_if(self.ruleset(rules), changes, self.registry.lexicon, id)

    def check(
        self,
        members: Members,
        rules: RuleChoice = None,
        *,
        tolerance: float | str = 0.0,
        units: System | None = None,
        forces: Forces | None = None,
        cases: Mapping[str, str] | None = None,
        progress: Progress | None = None,
    ) -> Results:
        """Check every member against every rule set. `tolerance` is a share: 0.03 or "3%"."""
        return check(
            self._job(self._schedule(members, forces, cases), rules, tolerance, units), progress
        )

    def rate(
        self,
        members: Members,
        rules: RuleChoice = None,
        *,
        tolerance: float | str = 0.0,
        units: System | None = None,
        forces: Forces | None = None,
        cases: Mapping[str, str] | None = None,
        progress: Progress | None = None,
    ) -> Ratings:
        """The greatest live load, or axial load, that each rule set allows."""
        return rate(
            self._job(self._schedule(members, forces, cases), rules, tolerance, units), progress
        )

    def design(
        self,
        members: Members,
        rules: RuleChoice = None,
        *,
        tolerance: float | str = 0.0,
        units: System | None = None,
        forces: Forces | None = None,
        cases: Mapping[str, str] | None = None,
        progress: Progress | None = None,
    ) -> Designs:
        """The least steel that each rule set asks for. Steel that is given is replaced."""
        return design(
            self._job(self._schedule(members, forces, cases), rules, tolerance, units), progress
        )

    def explain(
        self,
        members: Members,
        member: str | int | None = None,
        rules: RuleChoice = None,
        *,
        tolerance: float | str = 0.0,
        units: System | None = None,
        forces: Forces | None = None,
        cases: Mapping[str, str] | None = None,
    ) -> tuple[Explanation, ...]:
        """One member's working under each rule set. `member` is an id or a position."""
        return tuple(
            explain(
                self._job(
                    _pick(self._schedule(members, forces, cases), member), rules, tolerance, units
                )
            )
        )

    def why(
        self,
        members: Members,
        member: str | int | None = None,
        rules: RuleChoice = None,
        *,
        units: System | None = None,
        forces: Forces | None = None,
        cases: Mapping[str, str] | None = None,
    ) -> Difference:
        """Why the second of two rule sets gives one member a different utilisation."""
        job = self._job(_pick(self._schedule(members, forces, cases), member), rules, 0.0, units)
        if len(job.rulesets) != 2:
            message = f"`why` compares two rule sets, not {len(job.rulesets)}"
            raise UsageError(Problem(message, "Name two: --rules A,B or rules=[A, B]."))
        return why(job)

    def find(self, rules: Rules | Iterable[Rules]) -> list[RuleSet]:
        one = isinstance(rules, str | os.PathLike) or not isinstance(rules, Iterable)
        wanted: Any = [rules] if one else rules
        return catalogue.find(wanted, self._rulesets, self.registry.lexicon)

    def _job(
        self, schedule: Schedule, rules: RuleChoice, tolerance: float | str, units: System | None
    ) -> Job:
        rulesets = self.rulesets if rules is None else tuple(self.find(rules))
        if not rulesets:
            raise UsageError(Problem("no rule set is named", "Leave `rules` out to use them all."))
        if units not in (None, "imperial", "si"):
            raise UsageError(Problem(f"unknown units {quote(units)}", "Use imperial or si."))
        try:
            share = parse_share(tolerance)
        except Unreadable as error:
            raise UsageError(error.at(field="tolerance")) from None
        unloaded = self.problems if rules is None or isinstance(rules, Installed) else ()
        return Job(
            schedule,
            rulesets,
            self.registry,
            units or schedule.units,
            share,
            unloaded,
            documents.write,
        )

    def _vocabulary(self, forces: object) -> Vocabulary:
        vocabulary = self.registry.lexicon.vocabulary
        return vocabulary if forces is None else attrs.evolve(vocabulary, with_forces=True)

    def _schedule(
        self, members: Members, forces: Forces | None, cases: Mapping[str, str] | None
    ) -> Schedule:
        schedule = self._read_members(members, forces)
        if forces is None:
            if cases:
                raise UsageError(
                    Problem("there are no forces for the cases to explain", "Add --forces FILE.")
                )
            return schedule
        from rcrules.io.forces import read_forces

        kinds = self.registry.kinds
        analysed = [name for name, kind in kinds.items() if kind.analysed]
        found = read_forces(forces, cases or {}, schedule, kinds, analysed)
        file = os.fspath(forces) if isinstance(forces, str | os.PathLike) else "a table"
        return attrs.evolve(schedule.with_column(FORCES, *found), forces_file=file)

    def _read_members(self, members: Members, forces: object) -> Schedule:
        if isinstance(members, Schedule):
            kinds = members.stored.get("kind")
            for kind in (
                set(filter(None, kinds.values if kinds else ())) - self.registry.kinds.keys()
            ):
                mend = "Use the engine that read the schedule."
                raise UsageError(Problem(f"the kind {quote(kind)} is not known", mend))
            return members
        if isinstance(members, Mapping) or hasattr(type(members), "columns"):
            return self.read(tables.from_arrays(members), forces=forces)
        several = isinstance(members, Iterable) and not isinstance(members, str)
        records: Any = members if several else [members]
        return self.read(tables.from_records(records), forces=forces)


def _pick(schedule: Schedule, member: str | int | None) -> Schedule:
    if member is None and len(schedule) != 1:
        raise UsageError(Problem(f"there are {len(schedule):,} members", "Name one by its id."))
    return schedule[schedule.position(0 if member is None else member)]


@functools.cache
def shared() -> Engine:
    """The engine behind the module's functions, built when it is first needed."""
    return Engine()
