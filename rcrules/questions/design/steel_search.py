"""The least steel in one place that meets the strength checks there, or the depth that would."""

from collections.abc import Callable

import numpy as np

from rcrules.checks.check import Check
from rcrules.checks.loaded_parts import Bending, Thrust
from rcrules.checks.parts import Part
from rcrules.checks.placing import Placing
from rcrules.codes.figures import Gap
from rcrules.engine.run import Run, Runner, Selection
from rcrules.mechanics.search import TARGET, both_at_the_limit, greatest_passing
from rcrules.model.batch import Batch
from rcrules.model.columns import Floats, Ints
from rcrules.model.fit import area_twin
from rcrules.model.where import pick
from rcrules.units.measures import AREA, AREA_PER_WIDTH, ROUNDING

SIZED = frozenset({"bending", "thrust", "bursting", "crushing"})  # failures that steel answers
COLUMN_STEEL = 0.01  # of the section, for finding the size that a column needs
_TENSION = ("steel_tension",)
_STEEL = ("steel_area", "steel_ratio")
MOST_STEEL = 0.95  # of the section: "no amount will do" means not even this
DEEPEST = 8  # times the present depth
_SHARES = (0.0, 0.01, 0.04, 0.2, MOST_STEEL)  # where the search may start


def gather(
    batch: Batch, runner: Runner, only: Selection, value: Callable[[Run], Floats | float]
) -> Floats:
    """Run the chosen checks, and take one value for each member from its run."""
    values = np.full(batch.size, np.nan)
    for run in runner.run(batch.renumbered(), only) if batch.size else ():
        values[run.sheet.batch.rows] = value(run)
    return values


def worst(run: Run) -> Floats | float:
    """The greatest utilisation; NaN if anything that was asked for could not be checked."""
    used = np.nan if run.out_of_scope else np.fmax(run.greatest(), 0.0)
    for stop in (o for o in run.outcomes if o.blocking or o.status == "error"):
        used = pick(stop.where, np.nan, used)
    return used


class Place:
    """One group of bars in a batch of members, under one rule set."""

    def __init__(self, placing: Placing, runner: Runner, tolerance: float) -> None:
        self.placing, self.field = placing, placing.field
        self.twin = area_twin(self.field)
        self.measure = AREA if placing.room else AREA_PER_WIDTH
        self._runner, self._tolerance = runner, tolerance

    def is_sized(self, part: Part) -> bool:
        return part.steel.field == self.field and not SIZED.isdisjoint(part.modes)

    def sizing(self, check: Check, part: Part) -> bool:
        """The checks that the rule set has answer for this steel, and its least amount."""
        if not self.is_sized(part):
            return False
        needed = check in self._runner.binding.plan(part).needed
        written = check.written
        least = written and written.minimum and written.demand and written.demand.text in _STEEL
        return needed or check.strength or bool(least and self._gives(check))

    def _gives(self, check: Check) -> bool:
        return check.provision in self._runner.binding.ruleset.cases

    def bounding(self, check: Check, part: Part) -> bool:
        """The rule set's other checks on this steel, such as its greatest amount."""
        own = check.written in self._runner.binding.ruleset.checks
        return own and self.is_sized(part) and not self.sizing(check, part)

    def bonding(self, check: Check, part: Part) -> bool:
        """The checks that more and smaller bars would help."""
        helped = (self._runner.binding.plan(part).answers.get(m, ()) for m in ("bond", "shell"))
        return part.steel.field == self.field and any(check in checks for checks in helped)

    def utilisation(self, batch: Batch, only: Selection) -> Floats:
        return gather(batch, self._runner, only, worst) / (1 + self._tolerance)

    def with_area(self, batch: Batch, area: Floats) -> Batch:
        return batch.with_numbers(self.twin, area, self.measure)

    def section(self, batch: Batch) -> Floats:
        """The area of concrete that the steel lies in; NaN where this place needs no steel."""

        def area(run: Run) -> Floats | float:
            sheet, part = run.sheet, next(filter(self.is_sized, run.parts), None)
            try:
                if isinstance(part, Bending):
                    whole = part.width * part.effective_depth
                elif isinstance(part, Thrust):
                    whole = part.area
                else:
                    whole = sheet.width * sheet.field("depth") if part else np.asarray(np.nan)
            except Gap:
                return 1e3  # the checks will name what is missing, if they need it
            return whole / sheet.width if sheet.per_width and not self.placing.room else whole

        return gather(batch, self._runner, lambda *_: False, area)

    def advised(self, batch: Batch, provision: str) -> Floats:
        """A rule set's upper limit on the bars, such as their size; inf where it has none."""

        def limit(run: Run) -> Floats | float:
            try:
                return run.sheet.provision(provision).value
            except Gap:
                return np.inf

        if provision not in self._runner.binding.ruleset.cases:
            return np.full(batch.size, np.inf)
        return gather(batch, self._runner, lambda *_: False, limit) * (1 + ROUNDING)

    def least_area(self, batch: Batch, section: Floats) -> Floats:
        """inf where no amount will do, and NaN where the checks cannot be made."""

        def utilisation(members: Ints, inverse: Floats) -> Floats:
            trial = self.with_area(batch.take(members), 1 / inverse)
            return self.utilisation(trial, self.sizing)

        def at(members: Ints, shares: tuple[float, ...]) -> tuple[Floats, Floats]:
            inverses = 1 / np.outer(shares, section[members])
            found = utilisation(np.tile(members, len(shares)), inverses.ravel())
            return inverses, found.reshape(inverses.shape)

        # The search is on the inverse of the area, from the least of the shares that passes.
        inverses, used = at(np.arange(batch.size), _SHARES[:3])
        if len(left := np.flatnonzero(~(used <= TARGET).any(axis=0))):
            inverses[1:, left], used[1:, left] = at(left, _SHARES[3:])
        passes = used <= TARGET
        area = np.where(passes[0], 0.0, np.where(np.isnan(used[-1]), np.nan, np.inf))
        able = np.flatnonzero(passes.any(axis=0) & ~passes[0])
        low, at_low = (values[passes.argmax(axis=0)[able], able] for values in (inverses, used))
        first = low / np.clip(at_low, 0.01, 0.99)
        inverse = greatest_passing(lambda some, x: utilisation(able[some], x), low, at_low, first)
        area[able] = (1 + ROUNDING) / inverse
        return area

    def depth_field(self, batch: Batch) -> str:
        """The size that is raised when steel alone will not do."""
        return next(filter(batch.has, self.placing.depths), self.placing.depths[-1])

    def least_depth(self, batch: Batch) -> Floats:
        """The least `depth_field` at which the concrete holds with no more steel than the tension
        needs; in a section under thrust, with 1% of steel."""
        field = self.depth_field(batch)
        if not batch.has(field):
            return np.full(batch.size, np.nan)

        def tension(check: Check, part: Part) -> bool:
            return self.sizing(check, part) and check.provision in _TENSION

        def concrete(check: Check, part: Part) -> bool:
            return self.sizing(check, part) and check.provision not in _TENSION

        under_thrust = "effective" not in self.placing.depths[0]

        def utilisations(members: Ints, sizes: Floats) -> Floats:
            (area, depth), trial = sizes, batch.take(members)
            extra = depth - trial.numbers(field)
            for name in filter(trial.has, self.placing.depths):
                trial = trial.with_numbers(name, trial.numbers(name) + extra)
            trial = self.with_area(trial, area)
            steel = self.utilisation(trial, tension)
            if under_thrust:
                steel = np.maximum(steel, COLUMN_STEEL * self.section(trial) / area)
            return np.array([steel, self.utilisation(trial, concrete)])

        present = batch.numbers(field)
        start = np.array([COLUMN_STEEL * self.section(batch), 1.2 * present])
        most = np.array([np.full(batch.size, np.inf), DEEPEST * present])
        least = (1 + ROUNDING) * both_at_the_limit(utilisations, start, most)[1]
        return np.where(least > present, least, np.nan)
