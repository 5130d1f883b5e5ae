"""The square base of a chimney: its stability, and the actions on the slab."""

from collections.abc import Iterator
from functools import cached_property
from typing import Protocol

import numpy as np

from rcrules.checks.actions import bearing, within_limit
from rcrules.checks.check import Check
from rcrules.checks.failure_modes import FailureMode
from rcrules.checks.loaded_parts import Shear
from rcrules.checks.parts import Action, Part
from rcrules.checks.sheet import Sheet
from rcrules.codes.figures import Comparison, Figure
from rcrules.kinds import bases
from rcrules.kinds.bases import STATICS
from rcrules.mechanics.chimneys import corner_pressure
from rcrules.mechanics.statics import base_pressure
from rcrules.model.columns import Floats
from rcrules.units.measures import FORCE, LENGTH, MOMENT, PRESSURE, STRESS, Measure


class Shaft(Protocol):
    @property
    def radius(self) -> Floats: ...
    @property
    def weight(self) -> Floats: ...
    @property
    def wind(self) -> Floats: ...
    @property
    def moment(self) -> Floats: ...


class Base:
    def __init__(self, sheet: Sheet, shaft: Shaft) -> None:
        self.sheet, self.shaft, self.step, self.field = sheet, shaft, sheet.step, sheet.field

    @property
    def width(self) -> Floats:
        return self.field("base_width")

    @property
    def thrust(self) -> Floats:
        return self.shaft.wind

    @cached_property
    def own(self) -> Floats:
        own = self.sheet.provision("unit_weight").value * self.field("base_thickness")
        return self.step("gb", own, PRESSURE, "weight of the base, on its area")

    @cached_property
    def weight(self) -> Floats:
        self.sheet.note("The base is taken as square and of even thickness, with no earth on it.")
        return self.step("Wt", self.shaft.weight + self.own * self.width**2, FORCE, "whole weight")

    @cached_property
    def offset(self) -> Floats:
        moment = self.shaft.moment + self.thrust * self.field("base_thickness")
        return self.step("eb", moment / self.weight, LENGTH, "offset under the base")

    @cached_property
    def pressure(self) -> Floats:
        edge = self.step("de", self.width / 2 - self.offset, LENGTH, "resultant to nearer edge")
        pressure = base_pressure(self.sheet.work, self.weight / self.width, self.width, edge)
        return self.step("F", pressure, PRESSURE, "pressure at an edge, with the wind square on")

    def corner(self) -> Floats:
        weight, offset = self.weight, self.offset
        with self.sheet.work.citing(STATICS):
            return corner_pressure(self.sheet.work, weight, self.width, offset)

    @cached_property
    def projection(self) -> Floats:
        return self.step(
            "a", np.maximum(self.width - self.field("diameter"), 0) / 2, LENGTH, "projection"
        )

    @cached_property
    def toe_force(self) -> Floats:
        force = self.pressure * self.projection * self.sheet.width
        force = np.where(self.projection > 0, force, 0.0)  # the pressure may be unbounded
        return self.step("V", force, FORCE, "push of the ground on the projection")

    def toe_moment(self) -> Floats:
        """The cantilever alone misses the corners, which matter where it is short."""
        face = self.step("M1", self.toe_force * self.projection / 2, MOMENT, "moment at the face")
        arm = self.width / 4 - 2 * self.shaft.radius / np.pi
        middle = self.shaft.weight / 2 * arm * self.sheet.width / self.width
        middle = self._derived("M2", middle, MOMENT, "moment across the middle, under the weight")
        return self._derived("Mt", np.maximum(face, middle), MOMENT, "the greater")

    @cached_property
    def hanging(self) -> Floats:
        least = np.maximum(self.weight / self.width**2 * (1 - 6 * self.offset / self.width), 0)
        least = self._derived("F0", least, PRESSURE, "pressure at the windward edge")
        force = np.maximum(self.own - least, 0) * self.projection * self.sheet.width
        return self._derived("Vh", force, FORCE, "weight that hangs from the windward side")

    @cached_property
    def flue(self) -> Floats:
        net = self.shaft.weight / self.width**2 * self.shaft.radius * self.sheet.width / 2
        return self._derived("Vf", net, FORCE, "push of the ground under the flue, at the wall")

    def top_moment(self) -> Floats:
        """Under the flue, the slab spans each way across the ring: p(2r)²/16."""
        moment = np.maximum(self.hanging * self.projection, self.flue * self.shaft.radius) / 2
        return self._derived("Mh", moment, MOMENT, "moment that pulls the top of the base")

    def top_shear(self) -> Floats:
        return self._derived("V", np.maximum(self.hanging, self.flue), FORCE, "shear with it")

    def top_tension(self) -> Floats:
        stress = 6 * self.top_moment() / (self.sheet.width * self.field("base_thickness") ** 2)
        return self._derived("ft", stress, STRESS, "tension in the plain top")

    def punching(self) -> Floats:
        shaft = self.shaft
        line = (shaft.weight + 2 * shaft.moment / shaft.radius) / (2 * np.pi * shaft.radius)
        stress = line / self.field("base_effective_depth")
        return self._derived("vd", stress, STRESS, "direct shear under the leeward wall")

    def _derived(self, symbol: str, value: Floats, measure: Measure, meaning: str) -> Floats:
        return self.sheet.work.step(symbol, value, measure, meaning, STATICS)


def parts(sheet: Sheet, shaft: Shaft) -> Iterator[Part]:
    base = Base(sheet, shaft)
    yield from bases.stability(sheet, base)
    yield Action(sheet, "edge", "chimney-ground", lambda: base.pressure, "bearing")
    yield Action(sheet, "corner", "chimney-ground", base.corner, "bearing")
    yield Action(sheet, "base", "punched", base.punching, "punching")
    toe = bases.slab(sheet, "toe", base.toe_moment)
    yield from (toe, Shear(toe, "toe", lambda: base.toe_force))
    if sheet.steel("heel_bars").given:
        top = bases.slab(sheet, "heel", base.top_moment, hogging=True)
        yield from (top, Shear(top, "heel", base.top_shear))
    else:
        yield Action(sheet, "heel", "plain-top", base.top_tension, "hogging")


def _plain_top(sheet: Sheet, part: Action, rule: Figure) -> Comparison:
    sheet.assume("tension in a plain base = the permissible shear", "the rule set gives no tension")
    limit = rule.with_marks((where, m._replace(basis="assumed")) for where, m in rule.marks)
    return Comparison(part.value, limit, unless="heel_bars")


def _punching(sheet: Sheet, part: Action, rule: Figure) -> Comparison:
    sheet.assume("punching under a chimney = direct shear", "it is the rule for footings")
    limit = rule.with_marks((where, m._replace(basis="assumed")) for where, m in rule.marks)
    return within_limit(sheet, part, limit)


MODES = (
    FailureMode("punching", "the shaft is driven through the base"),
    FailureMode("hogging", "a base with no top bars breaks from above", occasional=True),
)
CHECKS = (
    Check("bearing", "chimney", bearing, on="chimney-ground", strength=True, answers="bearing"),
    Check("punching", "direct_shear", _punching, on="punched", strength=True, answers="punching"),
    Check("base-tension", "shear", _plain_top, on="plain-top", strength=True, answers="hogging"),
)
