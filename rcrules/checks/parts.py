"""Parts: what a kind's statics hands to the checks. A check chooses parts by their tags.

Values are worked out when first asked for, so a missing field stops only the checks that need it.
"""

import copy
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np

from rcrules.checks.effects import Effect, Later, Place
from rcrules.checks.flanges import flange_width
from rcrules.checks.sheet import Sheet
from rcrules.checks.spans import Forces
from rcrules.checks.steel import Steel
from rcrules.checks.write_once import WriteOnce
from rcrules.codes.combinations import Factors
from rcrules.codes.figures import Gap, NotCovered
from rcrules.mechanics import sections
from rcrules.mechanics.sections import Layer, Section, Stresses
from rcrules.mechanics.thrust import ThrustStresses, axial_stress
from rcrules.model.batch import Batch
from rcrules.model.columns import Floats
from rcrules.model.where import Where
from rcrules.units.measures import ANGLE, AREA, FORCE, MOMENT, NUMBER


class Part(WriteOnce):
    """`modes` are the ways in which it can fail. `skips` names checks that another part has had."""

    def __init__(
        self,
        sheet: Sheet,
        location: str,
        *tags: str | None,
        bars: str = "bars",
        modes: tuple[str, ...] = (),
        skips: tuple[str, ...] = (),
    ) -> None:
        self.sheet = sheet
        self.location = location
        self.tags = frozenset(filter(None, tags))
        self.modes, self.skips = modes, skips
        self.steel: Steel = sheet.steel(bars)

    @property
    def place(self) -> Place:
        return Place()


class Loaded(Part):
    """A part under a moment, a shear or a thrust. Its two parts are unfactored, and signed."""

    effect: Effect

    @property
    def place(self) -> Place:
        return self.effect.peak.place()

    @cached_property
    def dead(self) -> Floats:
        return self.effect.part(Factors(1, 0))

    @cached_property
    def live(self) -> Floats:
        return self.effect.part(Factors(0, 1))

    def forces_at(self, x: Any) -> Forces:
        """Signed moments and shears at `x` from the member's left end."""
        if self.effect.source is None:
            raise NotCovered("forces along the member need its loads")
        found: Forces = self.effect.source.forces_at(x)
        return found


class Unchecked(Part):
    """Something that bears on the members `where`, and that no check can answer."""

    def __init__(self, sheet: Sheet, name: str, reason: str, where: Where = True) -> None:
        super().__init__(sheet, "member")
        self.name, self.reason, self.where = name, reason, where


class Action(Part):
    """A single value for a check to hold against a limit, such as the pressure under a base."""

    def __init__(
        self, sheet: Sheet, location: str, tag: str, value: Later, mode: str | None = None
    ) -> None:
        super().__init__(sheet, location, tag, modes=(mode,) if mode else ())
        self._value = value

    @cached_property
    def value(self) -> Floats:
        return self._value()


class Doubt(Part):
    """A second, harsher reading of the members, which they must also pass.

    If they pass only on the first, the verdict hangs on the field `unless`, and is `incomplete`.
    It is tried on the parts with the tag `on`, and only if the checks read the field `used`.
    """

    def __init__(
        self,
        sheet: Sheet,
        name: str,
        reread: Callable[[Batch], Batch],
        note: str,
        *,
        unless: str,
        used: str,
        on: str | None = None,
    ) -> None:
        super().__init__(sheet, "member")
        self.name, self.reread, self.note = name, reread, note
        self.unless, self.used, self.on = unless, used, on


class Bending(Loaded):
    """A section and its moment. `depths` names the fields that may give its effective depth."""

    def __init__(
        self,
        sheet: Sheet,
        location: str,
        moment: Later,
        *,
        bars: str = "bars",
        depths: tuple[str, ...] | Later = ("effective_depth",),
        width: str | None = None,
        overall_depth: str = "depth",
        hogging: bool = False,
    ) -> None:
        self.flanged = not hogging and sheet.has("flange_thickness")
        self.doubly = bars in ("bars", "bars_at_support") and sheet.steel("compression_bars").given
        tags = ("t-section" if self.flanged else None, "doubly" if self.doubly else None)
        super().__init__(sheet, location, "bending", *tags, bars=bars, modes=("bending",))
        self.hogging = hogging
        self.overall_depth = overall_depth
        self.effect, self._depths, self._width = Effect.of(sheet, moment, MOMENT), depths, width

    @cached_property
    def moment(self) -> Floats:
        return self.effect()

    @cached_property
    def effective_depth(self) -> Floats:
        if callable(self._depths):
            return self._depths()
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
        other.__dict__["moment"] = moment
        return other


class Shear(Loaded):
    """A shear force on a section in bending, with the bars that are in tension there."""

    def __init__(
        self,
        section: Bending,
        location: str,
        force: Later,
        *tags: str,
        bond_only: bool = False,
        sheet: Sheet | None = None,
    ) -> None:
        sheet, bars = sheet or section.sheet, section.steel.field
        if bars == "bars" and sheet.batch.has("bars_at_support", "bent_bars"):
            bars = "bars_at_support"
        super().__init__(
            sheet,
            location,
            "shear",
            "beam-shear" if "beam" in sheet.kinds else None,
            *tags,
            bars=bars,
            modes=("bond",) if bond_only else ("shear", "bond"),
            skips=("shear", "greatest-shear", "web-steel", "stirrups") if bond_only else (),
        )
        self.bending = section
        self.effect = Effect.of(sheet, force, FORCE)

    @cached_property
    def force(self) -> Floats:
        return self.effect()

    @cached_property
    def bent_share(self) -> Floats | None:
        """The shear that bent bars carry where they cross, if the rule set counts them."""
        sheet = self.sheet
        if not (sheet.has("bent_bars") and (rule := sheet.optional("bent_bar_stress"))):
            return None
        if sheet.has("bent_angle"):
            angle = sheet.field("bent_angle")
        else:
            sheet.note("`bent_angle` is not given: the bent bars are taken to rise at 45 degrees.")
            angle = sheet.work.given("alpha", 45.0, ANGLE, "slope of the bent bars")
        share = sheet.steel("bent_bars").area * rule.value * np.sin(np.radians(angle))
        return sheet.step("Vb", share, FORCE, "shear that the bent bars carry")

    @cached_property
    def net_force(self) -> Floats:
        """What the bent bars leave to the concrete, the stirrups and the bond."""
        if self.bent_share is None:
            return self.force
        left = np.maximum(self.force - self.bent_share, 0)
        return self.sheet.step("V1", left, FORCE, "shear that the bent bars leave")


class Thrust(Loaded):
    """A section in compression: round if `diameter` is given, else `width` by `depth`."""

    def __init__(
        self,
        sheet: Sheet,
        location: str,
        load: Later,
        eccentricity: Later | None = None,
        *tags: str,
    ) -> None:
        modes = ("thrust", "thrust-and-bending") if eccentricity else ("thrust",)
        off_centre = "eccentric" if eccentricity else None
        super().__init__(sheet, location, "thrust", off_centre, *tags, modes=modes)
        self.round = sheet.has("diameter")
        self.effect, self._eccentricity = Effect.of(sheet, load, FORCE), eccentricity

    @cached_property
    def load(self) -> Floats:
        return self.effect()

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
    def worked_as_eccentric(self) -> bool:
        """Whether the load is off centre, and the rule set can work that on this section."""
        off_centre = "eccentric" in self.tags
        return off_centre and not self.round and bool(self.sheet.optional("eccentric_method"))

    @cached_property
    def eccentric(self) -> ThrustStresses:
        assert self._eccentricity
        method, offset = self.sheet.provision("eccentric_method"), self._eccentricity()
        found: ThrustStresses = self.sheet.run_method(method, self, offset)
        return found


class Fixity(Part):
    """A partly fixed support, with the moment that it would take if it proved fully fixed."""

    def __init__(self, section: Bending, moment: Later) -> None:
        super().__init__(section.sheet, section.location, "partly-fixed", bars=section.steel.field)
        self._section, self._moment = section, moment

    def if_fixed(self) -> Bending:
        return self._section.under(self._moment())
