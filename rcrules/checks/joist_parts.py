"""The parts of a member with encased joists: in bending, in shear, and under thrust."""

from functools import cached_property

import numpy as np

from rcrules.checks.effects import Effect, Later
from rcrules.checks.flanges import flange_width
from rcrules.checks.loaded_parts import Loaded
from rcrules.checks.sheet import Sheet
from rcrules.mechanics import encased
from rcrules.mechanics.encased import Cracked, EdgeStresses, Encased
from rcrules.model.columns import Floats
from rcrules.units.measures import FORCE, LENGTH, MOMENT


def _section(sheet: Sheet, width: Floats, nearest: Floats, flange: Floats | None = None) -> Encased:
    """`nearest` is the depth from the compression face to the first joist's centre."""
    m = sheet.provision("modular_ratio").value
    steel = (sheet.field(f"joist_{name}") for name in ("area", "inertia", "depth"))
    area, inertia, height = steel
    if not sheet.has("joist_centres"):
        far = sheet.step("d", nearest, LENGTH, "depth to the joist's centre")
        return Encased(width, m, area, inertia, height, far, None, flange)
    near = sheet.step("a", nearest, LENGTH, "depth to the near joist's centre")
    far = sheet.step("d", near + sheet.field("joist_centres"), LENGTH, "and to the far one's")
    return Encased(width, m, area, inertia, height, far, near, flange)


class JoistBending(Loaded):
    """Under a hogging moment the slab is cracked, and the casing's soffit is in compression."""

    method = "encased_joist"

    def __init__(self, sheet: Sheet, location: str, moment: Later, *, hogging: bool) -> None:
        self.hogging, self.flanged = hogging, not hogging and sheet.has("flange_thickness")
        tags = ("joist-bending", "joist-flange" if self.flanged else None)
        super().__init__(sheet, location, *tags, modes=("bending",))
        self.effect = Effect.of(sheet, moment, MOMENT)

    @cached_property
    def section(self) -> Encased:
        sheet = self.sheet
        centre = sheet.field("joist_top") + sheet.field("joist_depth") / 2
        if self.hogging:
            centre = centre + sheet.field("joist_centres") if sheet.has("joist_centres") else centre
            return _section(sheet, sheet.width, sheet.field("depth") - centre)
        if not self.flanged:
            return _section(sheet, sheet.width, centre)
        width = flange_width(sheet, sheet.width)
        return _section(sheet, width, centre, sheet.field("flange_thickness"))

    @cached_property
    def cracked(self) -> Cracked:
        section, work = self.section, self.sheet.work
        with work.citing(self.sheet.provision(self.method).source):
            return encased.in_bending(work, section)

    @cached_property
    def stresses(self) -> EdgeStresses:
        moment, cracked, work = self.effect(), self.cracked, self.sheet.work
        with work.citing(self.sheet.provision(self.method).source):
            return encased.under_moment(work, self.section, cracked, moment)


class JoistShear(Loaded):
    """The greatest shear, on one of the sections in bending."""

    def __init__(self, bending: JoistBending, location: str, force: Effect) -> None:
        super().__init__(bending.sheet, location, "joist-shear", modes=("shear", "bond"))
        self.bending, self.effect = bending, force

    @cached_property
    def flow(self) -> Floats:
        force, bending = self.effect(), self.bending
        cracked, work = bending.cracked, self.sheet.work
        with work.citing("statics and geometry"):
            return encased.shear_flow(work, bending.section, cracked, force)


class JoistThrust(Loaded):
    """A rectangle with its steel symmetrical about the middle."""

    method, hogging, flanged = "encased_column", False, False

    def __init__(self, sheet: Sheet, load: Later, eccentricity: Later | None) -> None:
        modes = ("thrust", "thrust-and-bending") if eccentricity else ("thrust",)
        super().__init__(sheet, "shaft", "joist-thrust", "shaft", modes=modes)
        self.effect, self._eccentricity = Effect.of(sheet, load, FORCE), eccentricity

    @cached_property
    def least_side(self) -> Floats:
        return np.minimum(self.sheet.width, self.sheet.field("depth"))

    @cached_property
    def section(self) -> Encased:
        sheet, depth = self.sheet, self.sheet.field("depth")
        between = depth - sheet.field("joist_centres") if sheet.has("joist_centres") else depth
        return _section(sheet, sheet.width, between / 2)

    @cached_property
    def stresses(self) -> EdgeStresses:
        sheet, load = self.sheet, self.effect()
        e = self._eccentricity() if self._eccentricity else None
        if e is not None and sheet.holds(np.asarray(e) == 0):
            e = None
        section, depth = self.section, sheet.field("depth")
        with sheet.work.citing(sheet.provision(self.method).source):
            return encased.under_thrust(sheet.work, section, depth, load, e)
