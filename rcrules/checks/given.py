"""A moment and a shear that the user gives, in place of loads."""

import numpy as np

from rcrules.checks.effects import Effect, once
from rcrules.checks.sheet import Sheet
from rcrules.model.columns import Floats
from rcrules.units.measures import FORCE, MOMENT


class Given:
    """A negative `moment` may hog, or may not."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        support = sheet.word("support", None)
        signed = sheet.has("moment") and support != "cantilever"
        self.may_hog = signed and sheet.holds(sheet.batch.numbers("moment") < 0)
        if self.may_hog and not sheet.steel("top_bars").given:
            sheet.caution(
                "`moment` is negative: the main steel is taken to lie in the stretched face."
            )
        if support in (None, "simple") and not sheet.has("support_moment"):
            sheet.note("`support_moment` is not given: the ends are taken to have no moment.")
        if support is None:
            sheet.note("`support` is not given: the member is taken to be no cantilever.")

    def main_moment(self) -> Effect:
        return Effect.of(self.sheet, once(lambda: self._action("moment")), MOMENT)

    def support_moment(self) -> Effect:
        return Effect.of(self.sheet, once(self._at_the_support), MOMENT)

    def shear(self) -> Effect:
        return Effect.of(self.sheet, once(lambda: self._action("shear")), FORCE)

    def _at_the_support(self) -> Floats:
        sheet = self.sheet
        if not self.may_hog:
            return self._action("support_moment")
        if not sheet.has("support_moment"):
            return self._action("moment")
        worse = np.maximum(self._action("moment"), self._action("support_moment"))
        return sheet.step("M", worse, MOMENT, "the greater of the two")

    def _action(self, name: str) -> Floats:
        sheet = self.sheet
        value = np.abs(sheet.field(name))
        symbol, measure = ("V", FORCE) if name == "shear" else ("M", MOMENT)
        value = value * sheet.width if sheet.per_width else value
        return sheet.step(symbol, value, measure, f"{name.replace('_', ' ')}, as given")
