"""An elastic arch on a sheet: the search for its worst sections, and their working."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rcrules.checks.loading import line_load
from rcrules.checks.sheet import Sheet
from rcrules.codes.figures import NotCovered
from rcrules.mechanics.arch_search import Found, Loading, Sought, Worst, search
from rcrules.mechanics.arches import Beam, Ring, Shape, total
from rcrules.mechanics.thrust import Rectangle
from rcrules.model.columns import Floats
from rcrules.units import measures as m
from rcrules.units.measures import FORCE, LENGTH, MOMENT, NUMBER, Measure

# Where the live load starts and ends, as shares of the span. The other end mirrors them.
HIS_POSITIONS = ((0.0, 0.0), (0.0, 1.0), (0.0, 0.5), (0.0, 0.3), (0.0, 0.6))
# Near the peaks of the influence lines that his miss. The last leaves the middle bare.
OTHER_POSITIONS = (
    (0.0, 0.375),
    (0.0, 0.45),
    (0.0, 0.7),
    (0.375, 0.625),
    (0.325, 0.675),
    (0.65, 0.35),
)
SHORTENING_MATTERS = 0.01  # of the thrust
# As a strut, half the ring is this many times its length, by the number of hinges.
STRUT_LENGTHS = {0: 0.7, 2: 1.0, 3: 1.15}
_IN3 = Measure("length cubed", "in3", "mm3")
_LB_IN2 = Measure("moment by length", "lb*in2", "N*mm2")
_LB_IN3 = Measure("moment by area", "lb*in3", "N*mm3")


class Worked(NamedTuple):
    depth: Floats
    thrust: Floats
    moment: Floats


class Analysis:
    """Nothing is worked until it is asked for, so `design` can start with no bars."""

    def __init__(self, sheet: Sheet, shortens: bool, anywhere: bool) -> None:
        self.sheet, self.shortens = sheet, shortens
        self._positions = HIS_POSITIONS + OTHER_POSITIONS * anywhere
        self.hinges: int = sheet.word("hinges")

    def _column(self, value: Floats | float) -> Floats:
        return np.broadcast_to(np.asarray(value, float), self.sheet.size)[:, None]

    @cached_property
    def _steel(self) -> tuple[Floats, Floats, Floats]:
        sheet = self.sheet
        area, inset = sheet.steel().area, sheet.field("compression_depth")
        ratio = sheet.provision("modular_ratio").value
        return self._column(area), self._column(inset), self._column(ratio)

    @cached_property
    def ring(self) -> Ring:
        sheet, names = self.sheet, ("quarter_depth", "springing_depth")
        circular = sheet.word("curve") == "segment"
        span, rise, crown = (self._column(sheet.field(n)) for n in ("span", "rise", "depth"))
        quarter = springing = crown
        if sheet.batch.has(*names):
            quarter, springing = (self._column(sheet.field(name)) for name in names)
            sheet.note("Between the three depths that are given, the depth follows a parabola.")
        else:
            sheet.note("`quarter_depth` and `springing_depth` are not given: `depth` is uniform.")
        shape = Shape(circular, span, rise, (crown, quarter, springing))
        return Ring(shape, self.hinges, self._column(sheet.width), *self._steel)

    def _dead(self) -> Beam:
        sheet, none = self.sheet, np.zeros(())
        uniform = line_load(sheet, "dead_load") if sheet.has("dead_load") else none
        fill = sheet.field("fill") if sheet.has("fill") else none
        own = sheet.provision("unit_weight").value if sheet.word("self_weight", True) else none
        return self.ring.dead(*map(self._column, (uniform, fill, own)))

    @cached_property
    def _spread(self) -> Floats:
        """E times the span's free lengthening; nothing with three hinges, which let it move."""
        if self.hinges == 3:
            return np.zeros(())
        names = ("concrete_modulus", "arch_expansion", "arch_temperature")
        modulus, expansion, degrees = (self.sheet.provision(name).value for name in names)
        return modulus * expansion * degrees * self.sheet.field("span")

    def loadings(self) -> Iterator[Loading]:
        ring, dead = self.ring, self._dead()
        live, spread = self._column(line_load(self.sheet, "live_load")), self._column(self._spread)
        for reach in self._positions:
            placed = ring.live(live, *reach)
            beam = Beam(dead.moment + placed.moment, dead.shear + placed.shear)
            sums = ring.sums(beam, self.shortens)
            if reach == (0, 1) and self.hinges != 3 and not self.shortens:
                other = ring.sums(beam, True)
                cut = other.my / other.yy < (1 - SHORTENING_MATTERS) * sums.my / sums.yy
                said = f"Rib shortening takes over {SHORTENING_MATTERS:.0%} off the thrust"
                self.sheet.caution(f"{said}, and the method leaves it out.", cut[:, 0])
            for warmer in (0,) if self.hinges == 3 else (1, -1):
                yield Loading(reach, warmer, beam, sums, ring.forces(beam, sums, warmer * spread))

    @cached_property
    def worst(self) -> Worst:
        ring = self.ring
        return search(
            ring, Rectangle(ring.width, ring.sections.depth, *self._steel), self.loadings()
        )

    @cached_property
    def _crown_inertia(self) -> Floats:
        inertia, meaning = (
            self.ring.crown_inertia[:, 0],
            "second moment of the crown, with its bars",
        )
        return self.sheet.work.given("Ic", inertia, m.INERTIA, meaning)

    def worked(self, sought: Sought) -> Worked:
        """The search's sums for one section, and from them its thrust and moment."""
        sheet, found = self.sheet, self.worst.sections[sought]
        given, step, point = sheet.work.given, sheet.step, found.point
        given("c1", found.start, NUMBER, "where the live load starts, as a share of the span")
        given("c2", found.end, NUMBER, "where it ends; if before c1, only the middle is bare")
        x = given("x", point.x, LENGTH, "the worst section, to the right of the crown")
        y = given("y", point.y, LENGTH, "height of the axis there")
        cos = given("cos", point.cos, NUMBER, "cosine of its slope")
        sin = given("sin", point.sin + 0.0, NUMBER, "sine of its slope")
        depth = sheet.field("depth")
        if sought != "crown":
            depth = given("hx", point.depth, LENGTH, "depth of the ring there")
        free = given("M0", found.beam.moment, MOMENT, "moment there in a simple beam")
        shear = given("V0", found.beam.shear, FORCE, "shear there in a simple beam")
        if self.hinges == 0:
            e, a, b = self._closing_line(found)
            free, shear, y = free - a - b * x, shear - b, y - e
        push = self._horizontal(found)
        moment = step("M", free - push * y, MOMENT, "moment on the section; sagging is positive")
        thrust = step("N", push * cos + shear * sin, FORCE, "thrust on the section")
        if sheet.holds(thrust < 0):
            raise NotCovered("a fall of temperature or the loads put the ring in net tension")
        return Worked(depth, thrust, moment)

    def _sum(self, symbol: str, value: Floats, measure: Measure, of: str, axial: bool) -> Floats:
        also = ", with the rib's shortening" * (axial and self.shortens)
        return self.sheet.work.given(symbol, value, measure, f"sum of {of}{also}")

    def _closing_line(self, found: Found) -> tuple[Floats, Floats, Floats]:
        step, sums = self.sheet.step, found.sums
        g = self._sum("Sg", sums.g, LENGTH, "u = ds Ic / I, along the arch", False)
        y = self._sum("Sy", sums.y, m.AREA, "y u", False)
        free = self._sum("Sm", sums.m, _LB_IN2, "M0 u", False)
        mx = self._sum("Smx", sums.mx, _LB_IN3, "M0 x u", True)
        xx = self._sum("Sxx", sums.xx, _IN3, "x² u", True)
        return (
            step("ye", y / g, LENGTH, "height of the closing line"),
            step("Ma", free / g, MOMENT, "fixing moment"),
            step("Vb", mx / xx, FORCE, "fixing shear"),
        )

    def _horizontal(self, found: Found) -> Floats:
        sheet, sums = self.sheet, found.sums
        if self.hinges == 3:
            crown = sheet.work.given("Mc", sums.crown, MOMENT, "simple beam's moment at the crown")
            return sheet.step("H", crown / sheet.field("rise"), FORCE, "horizontal thrust")
        lever, g = ("(y - ye)", "u") if self.hinges == 0 else ("y", "ds Ic / I")
        my = self._sum("Smy", sums.my, _LB_IN3, f"M0 {lever} {g}", True)
        yy = self._sum("Syy", sums.yy, _IN3, f"{lever}² {g}", True)
        loads = sheet.step("Hw", my / yy, FORCE, "horizontal thrust of the loads")
        heat = self._spread * self._crown_inertia / yy
        heat = sheet.step("Ht", heat, FORCE, "horizontal thrust of temperature")
        sign = sheet.work.given("k", found.warmer, NUMBER, "1 for a rise, and -1 for a fall")
        return sheet.step("H", loads + sign * heat, FORCE, "horizontal thrust")

    def shear_stress(self) -> Floats:
        meaning = "greatest 1.5 V / (b h), of any section and loading"
        return self.sheet.work.given("vs", self.worst.shear_stress, m.STRESS, meaning)

    def buckling_share(self) -> Floats:
        """The greatest thrust over an estimate of that which buckles the ring in its plane."""
        sheet, ring = self.sheet, self.ring
        given, modulus = sheet.work.given, sheet.provision("concrete_modulus").value
        thrust = given("Nmax", self.worst.thrust, FORCE, "greatest thrust")
        length = total(ring.lengths)
        half = given("S", length[:, 0] / 2, LENGTH, "half the length of the axis")
        mean = (ring.crown_inertia * length / total(ring.g))[:, 0]
        mean = given("Im", mean, m.INERTIA, "harmonic mean of I")
        times = given("ks", STRUT_LENGTHS[self.hinges], NUMBER, "as a strut, over that length")
        critical = np.pi**2 * modulus * mean / (times * half) ** 2
        if self.hinges == 3:  # two flat struts snap through at E A slope² / 27^0.5
            area = (ring.crown_inertia * length / total(ring.squash))[:, 0]
            area = given("Am", area, m.AREA, "harmonic mean of the area")
            slope = 2 * sheet.field("rise") / sheet.field("span")
            critical = np.minimum(critical, modulus * area * slope**2 / np.sqrt(27))
        critical = sheet.step("Ncr", critical, FORCE, "thrust that would buckle the ring")
        return sheet.step("N/Ncr", thrust / critical, NUMBER, "share of that thrust")
