"""The least steel in one place that meets the strength checks there, or the depth that would."""

from collections.abc import Callable

import numpy as np

from rcrules.engine.run import Run, Selection, SheetFor, run_batch
from rcrules.engine.verdicts import requirements
from rcrules.mechanics.search import TARGET, Utilisation, greatest_passing
from rcrules.model.batch import Batch
from rcrules.model.columns import Floats, Ints
from rcrules.model.fields import FIELDS
from rcrules.rules.figures import Gap
from rcrules.rules.parts import Bending, Part, Thrust
from rcrules.rules.registry import Check
from rcrules.rules.sheet import Sheet
from rcrules.units.measures import ROUNDING

SIZED = frozenset({"bending", "thrust", "hoop", "ring"})
COLUMN_STEEL = 0.01  # of the section, for finding the size that a column needs
_TENSION = ("steel_tension",)
MOST_STEEL = 0.95  # of the section: "no amount will do" means not even this
_SHARES = (0.01, 0.04, 0.2, MOST_STEEL)  # where the search may start
_DEPTHS = ("depth", "effective_depth", "top_effective_depth", "long_effective_depth")
_BASE_DEPTHS = ("base_thickness", "base_effective_depth")


def gather(
    batch: Batch, sheets: SheetFor, only: Selection, value: Callable[[Run], Floats | float]
) -> Floats:
    """Run the chosen checks, and take one value for each member from its run."""
    values = np.full(batch.size, np.nan)
    for run in run_batch(batch.renumbered(), sheets, only):
        values[run.sheet.batch.rows] = value(run)
    return values


def worst(run: Run) -> Floats | float:
    """The greatest utilisation; NaN if anything that was asked for could not be checked."""
    if run.out_of_scope or any(o.blocking or o.status == "error" for o in run.outcomes):
        return np.nan
    found = np.zeros(run.sheet.size)
    for outcome in requirements(run):
        found = np.maximum(found, outcome.utilisation)  # type: ignore[arg-type]
    return found


class Place:
    """One group of bars, named by its field, in a batch of members under one rule set."""

    def __init__(self, field: str, sheets: SheetFor, per_width: bool, tolerance: float) -> None:
        self.field = field
        self.per_width = per_width
        self.twin = field.replace("bars", "steel_area")
        self.measure = FIELDS[self.twin].all_measures[per_width]
        self._sheets, self._tolerance = sheets, tolerance

    def is_sized(self, part: Part) -> bool:
        return part.steel.field == self.field and not SIZED.isdisjoint(part.tags)

    def sizing(self, check: Check, part: Part) -> bool:
        return check.strength and self.is_sized(part)

    def bonding(self, check: Check, part: Part) -> bool:
        return check.provision == "bond" and part.steel.field == self.field

    def utilisation(self, batch: Batch, only: Selection) -> Floats:
        return gather(batch, self._sheets, only, worst) / (1 + self._tolerance)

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
            return whole / sheet.width if sheet.per_width else whole

        return gather(batch, self._sheets, lambda *_: False, area)

    def advised(self, batch: Batch, provision: str) -> Floats:
        """A rule set's upper limit on the bars, such as their size; inf where it has none."""

        def limit(run: Run) -> Floats | float:
            rules = (outcome.rule for outcome in run.outcomes if outcome.rule)
            return next((rule.value for rule in rules), np.inf)

        def sheets(members: Batch) -> Sheet:
            sheet = self._sheets(members)
            sheet.detailed = True
            return sheet

        limits = gather(batch, sheets, lambda check, _: check.provision == provision, limit)
        return limits * (1 + ROUNDING)

    def least_area(self, batch: Batch, only: Selection | None = None) -> Floats:
        """inf where no amount will do, and NaN where the checks cannot be made."""

        def utilisation(members: Ints, inverse: Floats) -> Floats:
            trial = self.with_area(batch.take(members), 1 / inverse)
            return self.utilisation(trial, only or self.sizing)

        bare = utilisation(np.arange(batch.size), np.full(batch.size, np.inf))
        area = np.where(bare <= TARGET, 0.0, np.nan)
        needy = np.flatnonzero(area != 0)
        section = self.section(batch)
        starts = [1 / (share * section) for share in _SHARES]
        area[needy] = _least(utilisation, needy, starts)
        return area

    def depth_field(self, batch: Batch) -> str:
        """The size that is raised when steel alone will not do."""
        if self.field.startswith(("toe_", "heel_")):
            return "base_effective_depth"
        if batch.first("kind") == "column" and batch.has("diameter"):
            return "diameter"
        return "effective_depth" if batch.has("effective_depth") else "depth"

    def least_depth(self, batch: Batch) -> Floats:
        """The least `depth_field` at which the concrete holds with no more steel than the tension
        needs; in a section under thrust, with 1% of steel."""
        field = self.depth_field(batch)
        if not batch.has(field):
            return np.full(batch.size, np.nan)
        together = next((group for group in (_DEPTHS, _BASE_DEPTHS) if field in group), (field,))

        def tension(check: Check, part: Part) -> bool:
            return self.sizing(check, part) and check.provision in _TENSION

        def concrete(check: Check, part: Part) -> bool:
            return self.sizing(check, part) and check.provision not in _TENSION

        def utilisation(members: Ints, inverse: Floats) -> Floats:
            trial = batch.take(members)
            extra = 1 / inverse - trial.numbers(field)
            for name in filter(trial.has, together):
                trial = trial.with_numbers(name, trial.numbers(name) + extra)
            area = self.least_area(trial, tension)
            if "effective" not in field:
                area = np.maximum(area, COLUMN_STEEL * self.section(trial))
            found = self.utilisation(self.with_area(trial, area), concrete)
            return np.where(np.isinf(area), np.inf, found)

        present = batch.numbers(field)
        starts = [1 / (present * times) for times in (1.5, 2, 4, 8)]
        least = _least(utilisation, np.arange(batch.size), starts)
        return np.where(np.isfinite(least) & (least > present), least, np.nan)


def _least(utilisation: Utilisation, members: Ints, starts: list[Floats]) -> Floats:
    """Search on the inverse of a size, from the first of `starts` that passes."""
    low, at_low = np.zeros(len(members)), np.full(len(members), np.inf)
    for start in starts:
        if len(left := np.flatnonzero(~(at_low <= TARGET))):
            low[left] = start[members[left]]
            at_low[left] = utilisation(members[left], low[left])
    able = np.flatnonzero(at_low <= TARGET)
    least = np.where(np.isnan(at_low), np.nan, np.inf)
    inverse = greatest_passing(
        lambda some, trial: utilisation(members[able[some]], trial),
        low[able],
        at_low[able],
        2 * low[able],
    )
    least[able] = (1 + ROUNDING) / inverse
    return least
