"""The load on a member that spans, and the moments and shears that a rule set draws from it."""

from functools import cached_property, reduce

import numpy as np

from rcrules.checks.parts import Bending, Later, Part, once
from rcrules.checks.sheet import Sheet
from rcrules.codes.figures import NotCovered
from rcrules.mechanics import statics
from rcrules.mechanics.statics import PointLoad
from rcrules.model.columns import Floats
from rcrules.units.measures import FORCE, LENGTH, LINE_LOAD, MOMENT, NUMBER, PRESSURE

FULLY_FIXED_CENTRAL = 1 / 8  # M/PL at the ends of a fixed span, by statics
# Plain statics, for a rule set that gives no divisor.
_DETERMINATE = {"simple": 8.0, "cantilever": 2.0}


def line_load(sheet: Sheet, name: str) -> Floats:
    """`dead_load` or `live_load` per unit length, whichever way it was given."""
    load = sheet.field(name)
    if sheet.batch.measure(name) == PRESSURE:
        return load * (sheet.width if sheet.per_width else sheet.field("spacing"))
    return load / sheet.span if sheet.batch.measure(name) == FORCE else load


def dead_loads(sheet: Sheet) -> list[Floats]:
    loads = [_own_weight(sheet)] if sheet.word("self_weight", True) else []
    if sheet.has("dead_load"):
        return [*loads, line_load(sheet, "dead_load")]
    besides = "only its own weight is dead load" if loads else "nor is its own weight added"
    sheet.note(f"`dead_load` is not given: {besides}.")
    return loads


def total(loads: list[Floats]) -> Floats:
    return reduce(np.add, loads) if loads else np.zeros(())


def _own_weight(sheet: Sheet) -> Floats:
    width, depth = sheet.width, sheet.field("depth")
    area = width * depth
    if sheet.has("flange_thickness"):
        field = "spacing" if sheet.has("spacing") else "flange_width"
        sheet.note(f"The T-beam's own weight includes its slab, over `{field}`.")
        area = area + (sheet.field(field) - width) * sheet.field("flange_thickness")
    return sheet.step("w0", sheet.provision("unit_weight").value * area, LINE_LOAD, "own weight")


def uniform_load(sheet: Sheet) -> Floats:
    if sheet.has("point_loads") and not sheet.has("live_load"):
        sheet.note("`live_load` is not given: the point loads are the only live load.")
        live = []
    else:
        live = [line_load(sheet, "live_load")]
        if not sheet.has("point_loads") and sheet.form.takes("point_loads"):
            sheet.note("`point_loads` is not given: all the load is taken as spread evenly.")
    return sheet.step("w", total([*dead_loads(sheet), *live]), LINE_LOAD, "uniform load")


class Spanning:
    """One span's actions, from its loads."""

    def __init__(self, sheet: Sheet, load: Later, span: Later) -> None:
        self.sheet = sheet
        self.support: str = sheet.word("support")
        self.load, self.span, self.shear = once(load), once(span), once(self._shear)

    @cached_property
    def point_loads(self) -> list[PointLoad]:
        sheet, work = self.sheet, self.sheet.work
        if not sheet.has("point_loads"):
            return []
        forces = sheet.batch.expand("point_loads", "forces").T
        positions = sheet.batch.expand("point_loads", "positions").T
        loads = []
        for i, (force, position) in enumerate(zip(forces, positions, strict=True), 1):
            if sheet.per_width:
                force = work.given(f"p{i}", force, LINE_LOAD, "point load per width")
                force = sheet.in_strip(f"P{i}", force, FORCE, "point load")
            else:
                force = work.given(f"P{i}", force, FORCE, "point load")
            position = work.given(f"a{i}", position, LENGTH, "position of the load")
            if sheet.end_allowance is not None:
                sheet.note("Point loads are placed from the face of the support.")
                position = work.step(
                    f"a{i}'", position + sheet.end_allowance, LENGTH, "on the span"
                )
            loads.append(PointLoad(force, position))
        return loads

    def main_moment(self) -> Floats:
        """In the span, or at a cantilever's root."""
        sheet, w, span, loads = self.sheet, self.load(), self.span(), self.point_loads
        if self.support not in _DETERMINATE:
            return self.restrained_moment("span_moment_divisor", "central_span_moment")
        if loads and self.support == "simple":
            return statics.simple_span_moment(sheet.work, w, span, loads)
        stated = sheet.optional("span_moment_divisor")
        moment: Floats = w * span**2 / (stated.value if stated else _DETERMINATE[self.support])
        moment = sum((load.force * load.position for load in loads), moment)
        return sheet.step("M", moment, MOMENT, "bending moment")

    def support_moment(self) -> Floats:
        return self.restrained_moment("support_moment_divisor", "central_support_moment")

    def restrained_moment(self, divisor: str, central: str | float) -> Floats:
        sheet, span = self.sheet, self.span()
        moment = self.load() * span**2 / sheet.provision(divisor).value
        if self.point_loads:
            force = self._central_load()
            factor = sheet.provision(central).value if isinstance(central, str) else central
            moment = moment + factor * force * span
        return sheet.step("M", moment, MOMENT, "bending moment")

    def _shear(self) -> Floats:
        sheet, w, span, loads = self.sheet, self.load(), self.span(), self.point_loads
        if loads and self.support not in _DETERMINATE:
            self._central_load()
        if self.support == "cantilever":
            return sheet.step("V", sum((load.force for load in loads), w * span), FORCE, "shear")
        if self.support != "continuous":
            return statics.simple_span_shear(sheet.work, w, span, loads)
        greatest = 0.5 + statics.first_support_coefficient(sheet.word("spans"))
        share = sheet.step("Kv", greatest, NUMBER, "greatest shear over wL, by three moments")
        return sheet.step("V", share * w * span, FORCE, "shear")

    def _central_load(self) -> Floats:
        mend = "give `moment`, `support_moment` and `shear` from your own analysis"
        if self.support == "continuous":
            raise NotCovered(f"point loads on a continuous member: {mend}")
        span = self.span()
        for load in self.point_loads:
            if not self.sheet.holds(np.abs(load.position - span / 2) <= 1e-4 * span):
                raise NotCovered(f"a point load off the centre of a restrained member: {mend}")
        return total([load.force for load in self.point_loads])


class Given:
    """Actions from the user's own analysis. A negative `moment` may hog, or may not."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        support = sheet.word("support", None)
        signed = sheet.has("moment") and support != "cantilever"
        self.may_hog = signed and sheet.holds(sheet.batch.numbers("moment") < 0)
        self.shear = once(lambda: self._action("shear"))
        if self.may_hog and not sheet.steel("top_bars").given:
            sheet.caution(
                "`moment` is negative: the main steel is taken to lie in the stretched face."
            )
        if support in (None, "simple") and not sheet.has("support_moment"):
            sheet.note("`support_moment` is not given: the ends are taken to have no moment.")
        if support is None:
            sheet.note("`support` is not given: the member is taken to be no cantilever.")

    def main_moment(self) -> Floats:
        return self._action("moment")

    def support_moment(self) -> Floats:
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


class Fixity(Part):
    """A partly fixed support, with the moment that it would take if it proved fully fixed."""

    def __init__(self, section: Bending, actions: Spanning) -> None:
        super().__init__(section.sheet, section.location, "partly-fixed", bars=section.steel.field)
        self._section, self._actions = section, actions

    def if_fixed(self) -> Bending:
        moment = self._actions.restrained_moment("full_fixity_divisor", FULLY_FIXED_CENTRAL)
        return self._section.under(moment)
