"""What every question starts from: members, rule sets, and the engine's registry."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import attrs

from rcrules.checks.sheet import Sheet
from rcrules.codes.ruleset import RuleSet, caveats_of
from rcrules.engine.binding import Binding
from rcrules.engine.load_paths import Descent, take_down
from rcrules.engine.registry import Registry
from rcrules.engine.run import Runner
from rcrules.errors import Problem
from rcrules.mechanics.working import Recording, Working
from rcrules.model.batch import Batch
from rcrules.model.building import Building
from rcrules.model.roster import Roster
from rcrules.units.measures import SPAN
from rcrules.units.table import System

Progress = Callable[[int], None]  # told how many more members are done


@attrs.frozen(eq=False)
class Job:
    schedule: Roster
    rulesets: tuple[RuleSet, ...]
    registry: Registry
    units: System
    tolerance: float = 0.0
    unloaded: tuple[Problem, ...] = ()  # plugins whose rule sets should have been among these
    # Writes an answer as "json" or "html". It is handed in, since reports stand on answers.
    write: Callable[[Any, str], str] | None = None
    _bindings: dict[str, Binding] = attrs.field(factory=dict)
    _descent: list[Descent] = attrs.field(factory=list)  # made once, for this job and its parts

    @property
    def caveats(self) -> list[str]:
        return [*caveats_of(self.rulesets), *self.own_caveats]

    @property
    def own_caveats(self) -> list[str]:
        """Those that come from the options and the input, not from a rule set."""
        said = [f"A rule set may be missing: {problem}" for problem in self.unloaded]
        if self.tolerance:
            said.append(f"A tolerance of {100 * self.tolerance:g}% over each limit is accepted.")
        for ruleset in self.rulesets:
            if unread := ", ".join(f"`{name}`" for name in self.binding(ruleset).unread()):
                said.append(f"{ruleset.id} gives {unread}, which nothing read for these members.")
        return said + list(self.schedule.caveats)

    def binding(self, ruleset: RuleSet) -> Binding:
        if ruleset.id not in self._bindings:
            binding = Binding(ruleset, self.registry)
            if building := self.schedule.building:
                take_down(self._descent_of(building), binding)
            self._bindings[ruleset.id] = binding
        return self._bindings[ruleset.id]

    def runner(self, ruleset: RuleSet, *, detailed: bool = False, record: bool = False) -> Runner:
        sheets = partial(self._sheet, ruleset, detailed or record, record)
        return Runner(self.binding(ruleset), sheets)

    def work(self, progress: Progress | None = None) -> Iterator[tuple[int, Batch]]:
        """Each batch under each rule set, with that rule set's position."""
        count = len(self.rulesets)
        building, batches = self.schedule.building, self.schedule.batches()
        if building and self.schedule.whole is self.schedule:
            batches = iter(self._descent_of(building).all_batches)
        for batch in batches:
            for column in range(count):
                yield column, batch
                share = batch.size * (column + 1) // count - batch.size * column // count
                if progress and share:
                    progress(share)

    def _descent_of(self, building: Building) -> Descent:
        if not self._descent:
            self._descent.append(Descent(self.schedule.whole, building))
        return self._descent[0]

    def _sheet(self, ruleset: RuleSet, detailed: bool, record: bool, batch: Batch) -> Sheet:
        work = Recording() if record else Working()
        # No stress depends on the strip's width; the working reads best on a foot or a metre.
        strip = SPAN.factor(self.units if record else "imperial")
        return Sheet(batch, self.binding(ruleset).code, work, detailed=detailed, strip=strip)
