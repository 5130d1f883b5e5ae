"""The Engine: a set of plugins and rule sets, and the questions that can be put to it."""

import os
from collections.abc import Iterable, Mapping
from typing import Any

from rcrules.engine import catalogue
from rcrules.engine.catalogue import Rules
from rcrules.engine.design import Designs, design
from rcrules.engine.explain import Explanation, explain
from rcrules.engine.job import Job, Progress
from rcrules.engine.plugins import PluginInfo, candidates, load_plugins
from rcrules.engine.rate import Ratings, rate
from rcrules.engine.results import Results, check
from rcrules.engine.why import Difference, why
from rcrules.errors import Problem, Unreadable, UsageError
from rcrules.model.kinds.base import Member
from rcrules.model.schedule import Schedule
from rcrules.rules.ruleset import RuleSet
from rcrules.text import quote
from rcrules.units.quantities import parse_share
from rcrules.units.table import System

# A Schedule, one member, some members, a mapping of columns, or a pandas or Polars frame.
Members = Schedule | Member | Iterable[Member | Mapping[str, Any]] | Mapping[str, Any] | Any
RuleChoice = Rules | Iterable[Rules] | None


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
        self._registry, self._rulesets, self._plugins = load_plugins(candidates(plugins, discover))
        added = self._find(() if rulesets is None else rulesets)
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

    def ruleset(self, rules: Rules) -> RuleSet:
        """One rule set, by id or from a TOML file."""
        found = self._find(rules)
        if len(found) != 1:
            raise UsageError(Problem(f"{quote(rules)} holds {len(found)} rule sets", "Name one."))
        return found[0]

    def variant(
        self, rules: Rules, changes: Mapping[str, object], *, id: str | None = None
    ) -> RuleSet:
        """A labelled what-if, such as `variant("marsh-1911", {"modular_ratio": 12})`."""
        return catalogue.what_if(self.ruleset(rules), changes, self._registry, id)

    def check(
        self,
        members: Members,
        rules: RuleChoice = None,
        *,
        tolerance: float | str = 0.0,
        units: System | None = None,
        progress: Progress | None = None,
    ) -> Results:
        """Check every member against every rule set. `tolerance` is a share: 0.03 or "3%"."""
        return check(self._job(members, rules, tolerance, units), progress)

    def rate(
        self,
        members: Members,
        rules: RuleChoice = None,
        *,
        tolerance: float | str = 0.0,
        units: System | None = None,
        progress: Progress | None = None,
    ) -> Ratings:
        """The greatest live load, or axial load, that each rule set allows."""
        return rate(self._job(members, rules, tolerance, units), progress)

    def design(
        self,
        members: Members,
        rules: RuleChoice = None,
        *,
        tolerance: float | str = 0.0,
        units: System | None = None,
        progress: Progress | None = None,
    ) -> Designs:
        """The least steel that each rule set asks for. Steel that is given is replaced."""
        return design(self._job(members, rules, tolerance, units), progress)

    def explain(
        self,
        members: Members,
        member: str | int | None = None,
        rules: RuleChoice = None,
        *,
        tolerance: float | str = 0.0,
        units: System | None = None,
    ) -> tuple[Explanation, ...]:
        """One member's working under each rule set. `member` is an id or a position."""
        return tuple(explain(self._job(_pick(members, member), rules, tolerance, units)))

    def why(
        self,
        members: Members,
        member: str | int | None = None,
        rules: RuleChoice = None,
        *,
        units: System | None = None,
    ) -> Difference:
        """Why the second of two rule sets gives one member a different utilisation."""
        job = self._job(_pick(members, member), rules, 0.0, units)
        if len(job.rulesets) != 2:
            message = f"`why` compares two rule sets, not {len(job.rulesets)}"
            raise UsageError(Problem(message, "Name two: --rules A,B or rules=[A, B]."))
        return why(job)

    def _find(self, rules: Rules | Iterable[Rules]) -> list[RuleSet]:
        one = isinstance(rules, str | os.PathLike) or not isinstance(rules, Iterable)
        wanted: Any = [rules] if one else rules
        return catalogue.find(wanted, self._rulesets, self._registry)

    def _job(
        self, members: Members, rules: RuleChoice, tolerance: float | str, units: System | None
    ) -> Job:
        rulesets = self.rulesets if rules is None else tuple(self._find(rules))
        if not rulesets:
            raise UsageError(Problem("no rule set is named", "Leave `rules` out to use them all."))
        if units not in (None, "imperial", "si"):
            raise UsageError(Problem(f"unknown units {quote(units)}", "Use imperial or si."))
        try:
            share = parse_share(tolerance)
        except Unreadable as error:
            raise UsageError(error.at(field="tolerance")) from None
        schedule = _schedule(members)
        unloaded = self.problems if rules is None or isinstance(rules, Installed) else ()
        return Job(schedule, rulesets, self._registry, units or schedule.units, share, unloaded)


def _schedule(members: Members) -> Schedule:
    if isinstance(members, Schedule):
        return members
    if isinstance(members, Mapping) or hasattr(type(members), "columns"):
        return Schedule.from_columns(members)
    several = isinstance(members, Iterable) and not isinstance(members, str)
    return Schedule.from_members(members if several else [members])  # type: ignore[arg-type,list-item]


def _pick(members: Members, member: str | int | None) -> Schedule:
    schedule = _schedule(members)
    if member is None and len(schedule) != 1:
        raise UsageError(Problem(f"there are {len(schedule):,} members", "Name one by its id."))
    return schedule[schedule._position(0 if member is None else member)]
