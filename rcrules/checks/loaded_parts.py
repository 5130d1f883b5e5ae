"""The parts that carry load: a section in bending, a shear on it, and a section under thrust."""

import copy
from functools import cached_property
from typing import Any, Self

import numpy as np

from rcrules.checks.effects import Effect, Later, Place
from rcrules.checks.flanges import flange_width
from rcrules.checks.parts import Part
from rcrules.checks.sheet import Sheet
from rcrules.checks.spans import Forces
from rcrules.codes.combinations import Factors
from rcrules.codes.figures import Gap, NotCovered
from rcrules.mechanics import sections
from rcrules.mechanics.sections import Layer, Section, Stresses
from rcrules.mechanics.thrust import ThrustStresses, axial_stress
from rcrules.mechanics.ultimate import Strength
from rcrules.model.columns import Floats
from rcrules.model.where import Where, both, but, narrow
from rcrules.units.measures import ANGLE, AREA, FORCE, MOMENT, NUMBER


class Loaded(Part):
    """A part under a moment, a shear or a thrust. Its two parts are unfactored, and signed."""

    effect: Effect
    reach: tuple[Any, Any] = (0.0, np.inf)  # how far from a support its steel is as it is here

    def reaching(self, near: Any = 0.0, far: Any = np.inf) -> Self:
        self.reach = near, far
        return self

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
    def flange_width(self) -> Floats:
        return flange_width(self.sheet, self.width)

    @property
    def stretched_flange(self) -> Floats:
        stretched = self.hogging and self.sheet.has("flange_thickness")
        return self.sheet.field("flange_thickness") if stretched else np.zeros(())

    @cached_property
    def ultimate(self) -> Strength:
        found: Strength = self.sheet.run_method(self.provision("flexure"), self)
        return found

    @cached_property
    def capacity(self) -> Floats:
        moment, factor = self.ultimate.moment, self.factor("flexure_factor")
        if factor is None:
            return moment
        return self.sheet.step("Md", factor.value * moment, MOMENT, "design strength in bending")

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
            if self.displaces_concrete:
                net = sheet.step("mc1", ratio - 1, NUMBER, "the same, less the concrete displaced")
                top = top._replace(ratio=net, stress_ratio=ratio)
        section = Section(self.width, Layer(self.steel.area, self.effective_depth, m), top)
        if not self.flanged:
            return section
        method = sheet.provision("t_beam")
        flange = sheet.field("flange_thickness")
        section = section._replace(width=self.flange_width, flange=flange, web=self.width)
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
        other.__dict__.update(moment=moment, _values={}, _token=object())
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
    def counted_stirrups(self) -> Where:
        """A crack can pass between open stirrups, so there is a bound even if a code has none."""
        sheet = self.sheet
        if (given := sheet.given("stirrups")) is False:
            return False
        stirrups, rule = (
            sheet.steel("stirrups", where_given=True),
            self.optional("greatest_stirrup_pitch", given),
        )
        close = sheet.work.decide(
            stirrups.pitch, rule.value if rule else self.bending.effective_depth
        )
        if rule:
            sheet.caution("The stirrups are too far apart to count.", but(given, close))
        else:
            reason = "they are further apart than the effective depth"
            sheet.assume("stirrups = not counted", reason, but(given, close))
        return close is not False and both(close, narrow(stirrups.area_per_length > 0))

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
    def depth(self) -> Floats:
        return self.sheet.field("depth")

    @cached_property
    def area(self) -> Floats:
        sheet = self.sheet
        if self.round:
            return sheet.step("A", np.pi * sheet.field("diameter") ** 2 / 4, AREA, "gross area")
        return sheet.step("A", sheet.width * self.depth, AREA, "gross area")

    @cached_property
    def least_side(self) -> Floats:
        if self.round:
            return self.sheet.field("diameter")
        return np.minimum(self.sheet.width, self.depth)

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
        method = self.sheet.provision("eccentric_method")
        found: ThrustStresses = self.sheet.run_method(method, self, self.eccentricity)
        return found

    @cached_property
    def eccentricity(self) -> Floats:
        return self._eccentricity() if self._eccentricity else np.zeros(())

    @cached_property
    def ultimate(self) -> Strength:
        found: Strength = self.sheet.run_method(self.provision("axial"), self)
        return found


class Fixity(Part):
    """A partly fixed support, with the moment that it would take if it proved fully fixed."""

    def __init__(self, section: Bending, moment: Later) -> None:
        super().__init__(section.sheet, section.location, "partly-fixed", bars=section.steel.field)
        self._section, self._moment = section, moment

    def if_fixed(self) -> Bending:
        return self._section.under(self._moment())
