"""Parts: what a kind's statics hands to the checks. A check chooses parts by their tags.

Values are worked out when first asked for, so a missing field stops only the checks that need it.
"""

import copy
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rcrules.mechanics import sections
from rcrules.mechanics.sections import Layer, Section, Stresses
from rcrules.mechanics.thrust import ThrustStresses, axial_stress
from rcrules.model.columns import Floats
from rcrules.rules.figures import Gap
from rcrules.rules.flanges import flange_width
from rcrules.rules.provisions import Method, Provision
from rcrules.rules.registry import Check
from rcrules.rules.sheet import Sheet
from rcrules.rules.steel import Steel
from rcrules.units.measures import AREA, NUMBER

Later = Callable[[], Floats]


class Part:
    def __init__(self, sheet: Sheet, location: str, *tags: str | None, bars: str = "bars") -> None:
        self.sheet = sheet
        self.location = location
        self.tags = {tag for tag in tags if tag}
        self.steel: Steel = sheet.steel(bars)


class Action(Part):
    """A single value for a check to hold against a limit, such as the pressure under a base."""

    def __init__(self, sheet: Sheet, location: str, tag: str, value: Later) -> None:
        super().__init__(sheet, location, tag)
        self._value = value

    @cached_property
    def value(self) -> Floats:
        return self._value()


class Bending(Part):
    """A section and its moment. `depths` names the fields that may give its effective depth."""

    def __init__(
        self,
        sheet: Sheet,
        location: str,
        moment: Later,
        *,
        bars: str = "bars",
        depths: tuple[str, ...] = ("effective_depth",),
        width: str | None = None,
        overall_depth: str = "depth",
        hogging: bool = False,
    ) -> None:
        self.flanged = not hogging and sheet.has("flange_thickness")
        self.doubly = bars == "bars" and sheet.steel("compression_bars").given
        tags = ("t-section" if self.flanged else None, "doubly" if self.doubly else None)
        super().__init__(sheet, location, "bending", *tags, bars=bars)
        self.hogging = hogging
        self.overall_depth = overall_depth
        self._moment, self._depths, self._width = moment, depths, width

    @cached_property
    def moment(self) -> Floats:
        return self._moment()

    @cached_property
    def effective_depth(self) -> Floats:
        return self.sheet.field(next(filter(self.sheet.has, self._depths), self._depths[-1]))

    @cached_property
    def width(self) -> Floats:
        """Of the rib."""
        return self.sheet.field(self._width) if self._width else self.sheet.width

    @cached_property
    def section(self) -> Section:
        sheet = self.sheet
        m = sheet.provision("modular_ratio").value
        top = None
        if self.doubly:
            factor = sheet.provision("compression_steel").value
            ratio = sheet.step("mc", factor * m, NUMBER, "modular ratio for compression steel")
            top = Layer(
                sheet.steel("compression_bars").area, sheet.field("compression_depth"), ratio
            )
        section = Section(self.width, Layer(self.steel.area, self.effective_depth, m), top)
        if not self.flanged:
            return section
        method = sheet.provision("t_beam")
        flange = sheet.field("flange_thickness")
        section = section._replace(width=flange_width(sheet, self.width), flange=flange)
        worked: Section = sheet.run_method(method, section)
        return worked

    @cached_property
    def stresses(self) -> Stresses:
        moment, section = self.moment, self.section
        if self.sheet.holds(np.asarray(section.tension.area) == 0):
            return sections.without_steel(self.sheet.work, section.tension.depth, moment)
        theory = self.sheet.provision("stress_block")
        found: Stresses = self.sheet.run_method(theory, section, moment)
        return found

    @cached_property
    def lever_arm(self) -> Floats:
        try:
            return self.stresses.lever_arm
        except Gap:  # it does not depend on the moment, which may be all that is missing
            return self.under(np.zeros(())).stresses.lever_arm

    def under(self, moment: Floats) -> "Bending":
        """The same section under another moment."""
        other = copy.copy(self)
        other.__dict__.pop("stresses", None)
        other.moment = moment
        return other


class Shear(Part):
    """A shear force, taken on the lever arm and the bars of a section in bending."""

    def __init__(self, section: Bending, location: str, force: Later, *tags: str) -> None:
        sheet, bars = section.sheet, section.steel.field
        if bars == "bars" and sheet.has("bars_at_support"):
            bars = "bars_at_support"
        family = "beam-shear" if "beam" in sheet.kinds else None
        super().__init__(sheet, location, "shear", family, *tags, bars=bars)
        self.bending = section
        self._force = force

    @cached_property
    def force(self) -> Floats:
        return self._force()


class Thrust(Part):
    """A section in compression: round if `diameter` is given, else `width` by `depth`."""

    def __init__(
        self, sheet: Sheet, location: str, load: Later, eccentricity: Later | None = None
    ) -> None:
        super().__init__(sheet, location, "thrust", "eccentric" if eccentricity else None)
        self.round = sheet.has("diameter")
        self._load, self._eccentricity = load, eccentricity

    @cached_property
    def load(self) -> Floats:
        return self._load()

    @cached_property
    def area(self) -> Floats:
        sheet = self.sheet
        if self.round:
            return sheet.step("A", np.pi * sheet.field("diameter") ** 2 / 4, AREA, "gross area")
        return sheet.step("A", sheet.width * sheet.field("depth"), AREA, "gross area")

    @cached_property
    def least_side(self) -> Floats:
        if self.round:
            return self.sheet.field("diameter")
        return np.minimum(self.sheet.width, self.sheet.field("depth"))

    @cached_property
    def axial_stress(self) -> Floats:
        m = self.sheet.provision("modular_ratio").value
        return axial_stress(self.sheet.work, self.load, self.area, self.steel.area, m)

    @property
    def _worked_as_eccentric(self) -> bool:
        """Whether the load is off centre, and the rule set can work that on this section."""
        off_centre = "eccentric" in self.tags
        return off_centre and not self.round and bool(self.sheet.optional("eccentric_method"))

    @cached_property
    def eccentric(self) -> ThrustStresses:
        assert self._eccentricity
        method, offset = self.sheet.provision("eccentric_method"), self._eccentricity()
        found: ThrustStresses = self.sheet.run_method(method, self, offset)
        return found


class Structure(NamedTuple):
    """How one kind of member is worked: its statics, and the load that `rate` raises."""

    kinds: tuple[str, ...]
    # The statics, or the provision that names them: a rule set without it does not cover the kind.
    statics: Callable[[Sheet], Iterable[Part]] | str
    methods: tuple[Method, ...] = ()
    provisions: tuple[Provision, ...] = ()  # those, and the checks, that no other kind uses
    checks: tuple[Check, ...] = ()
    rated: tuple[str, ...] = ()  # `rate` raises the first of these that is given, or the first


def once(compute: Later) -> Later:
    """Work a value out at most once."""
    kept: list[Floats] = []

    def value() -> Floats:
        if not kept:
            kept.append(compute())
        return kept[0]

    return value
