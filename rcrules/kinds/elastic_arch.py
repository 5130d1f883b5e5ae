"""Fixed and hinged arches, by Marsh (1911), chapter IV: each section is an eccentric column."""

from collections.abc import Iterator
from functools import cached_property, partial

import numpy as np

from rcrules.checks.check import Check, Method
from rcrules.checks.effects import Place
from rcrules.checks.loaded_parts import Thrust
from rcrules.checks.parts import Action, Doubt, Part
from rcrules.checks.sheet import Sheet
from rcrules.codes.figures import Comparison, Figure, NotCovered
from rcrules.codes.provisions import Provision
from rcrules.kinds.arch_analysis import Analysis, Worked
from rcrules.kinds.bounds import bound
from rcrules.mechanics.arch_search import Sought
from rcrules.mechanics.sections import share
from rcrules.model.batch import Batch
from rcrules.model.columns import Floats
from rcrules.units.measures import LENGTH, NUMBER, STRESS

# Flags for what Marsh leaves out. Where one is not given, the arch must pass on both readings.
# Doubts add up and shortening can ease a section, so it comes last.
_LEFT_OUT = {
    "load_anywhere": "if the live load may lie anywhere on the span",
    "rib_shortening": "if the rib shortens under its thrust",
}


class Section(Thrust):
    """The section and loading that are worst for what is `sought`."""

    def __init__(self, arch: Analysis, sought: Sought) -> None:
        self._arch, self._sought = arch, sought
        location = f"{sought}-shortened" if arch.shortens else sought
        super().__init__(arch.sheet, location, lambda: self._worked.thrust, self._offset)

    @cached_property
    def _worked(self) -> Worked:
        return self._arch.worked(self._sought)

    def _offset(self) -> Floats:
        offset = share(np.abs(self._worked.moment), self._worked.thrust)
        return self.sheet.step("e", offset, LENGTH, "eccentricity of the thrust")

    @cached_property
    def depth(self) -> Floats:
        return self.sheet.field("depth") if self._sought == "crown" else self._worked.depth

    @property
    def place(self) -> Place:
        arch = self._arch
        return Place(arch.worst.sections[self._sought].point.x + arch.ring.shape.span[:, 0] / 2)


def elastic(sheet: Sheet) -> Iterator[Part]:
    if sheet.factored:
        raise NotCovered("an arch with `hinges` is worked only under working loads")
    if sheet.provision("eccentric_method").word != "straight-line":
        raise NotCovered("an arch with `hinges` is worked only by the straight-line theory")
    reread = [name for name in _LEFT_OUT if f"#{name}" in sheet.batch.columns]
    anywhere, shortens = (name in reread or sheet.word(name, False) for name in _LEFT_OUT)
    hinged = sheet.word("hinges") == 3  # its thrust is statical, whatever the rib does
    if reread:
        if "rib_shortening" not in reread:
            yield from _sections(Analysis(sheet, False, anywhere), "ring")
        if shortens and not hinged:
            yield from _sections(Analysis(sheet, True, anywhere), "ring")
        return
    _say_what_is_left_out(sheet)
    arch = Analysis(sheet, False, anywhere)
    yield from _sections(arch, "crown", "haunch", "springing")
    yield Action(sheet, "ring", "arch-buckling", arch.buckling_share)
    yield Action(sheet, "crown", "crown-depth", lambda: sheet.field("depth"))
    if shortens and not hinged:
        yield from _sections(Analysis(sheet, True, anywhere), "ring")
    for name, note in list(_LEFT_OUT.items())[: 1 if hinged else 2]:
        if (said := sheet.word(name, None)) is None:
            check = name.replace("_", "-")
            yield Doubt(sheet, check, partial(_with, name), note, unless=name, used="hinges")
        elif not said:
            sheet.caution(f"Waived ({name.replace('_', ' ')}): `{name}` is false.")


def _sections(arch: Analysis, *of_concrete: Sought) -> Iterator[Part]:
    sheet = arch.sheet
    yield from (Section(arch, sought) for sought in (*of_concrete, "tension-bars"))
    steel, concrete = sheet.optional("steel_compression"), sheet.optional("direct_compression")
    # Bars in compression can govern only if their limit is under m times the concrete's.
    ratio = sheet.provision("modular_ratio").value
    if steel and concrete and sheet.holds(steel.value < ratio * concrete.value):
        yield Section(arch, "compression-bars")
    yield Action(sheet, "ring" + "-shortened" * arch.shortens, "arch-shear", arch.shear_stress)


def _with(name: str, batch: Batch) -> Batch:
    return batch.with_numbers(f"#{name}", np.ones(batch.size))


def _say_what_is_left_out(sheet: Sheet) -> None:
    sheet.caution(
        "Not checked: the abutments and any movement of them, shrinkage, bond, wheel loads"
        + (" and the hinges." if sheet.word("hinges") else ".")
        + " Buckling and shear are only bounded."
    )
    sheet.note("The arch is a wide barrel, with half of `bars` at each face from end to end.")
    sheet.note("His live load covers none, all, 0.5, 0.3 or 0.6 of the span, from either end.")
    if sheet.has("fill"):
        sheet.note("`fill` lies from the axis up to the level of its crown.")
        steep = 4 * sheet.field("rise") > sheet.field("span")
        sheet.caution("The sideways pressure of the fill is not counted.", steep)
    else:
        sheet.caution("`fill` is not given: nothing is taken to fill the haunches.")
    if not sheet.has("dead_load"):
        sheet.note("`dead_load` is not given: none is taken above the crown.")


def _deep_enough(sheet: Sheet, part: Action, rule: Figure) -> Comparison:
    return Comparison(part.value, rule, minimum=True)


PROVISIONS = (
    Provision("elastic_arch", None, "how an arch with `hinges` is worked"),
    Provision("concrete_modulus", STRESS, "modulus of elasticity of concrete", "Ec"),
    Provision("arch_expansion", NUMBER, "an arch's strain for each degree F", "eps"),
    Provision(
        "arch_temperature", NUMBER, "degrees F that an arch warms and cools", "t", may_be_zero=True
    ),
    Provision(
        "arch_buckling", NUMBER, "bound on an arch's thrust over its buckling thrust", default=0.1
    ),
    Provision("least_crown_depth", LENGTH, "least depth of an arch at its crown", "h_min"),
)
METHODS = (Method("elastic_arch", "pressure-curve", elastic),)
CHECKS = (
    bound("arch-buckling", "arch_buckling", "the ring is so slender that buckling could govern"),
    bound(
        "arch-shear",
        "elastic_arch",
        "the method neglects shear, which is past the permissible stress",
        limit="shear",
    ),
    Check("crown-depth", "least_crown_depth", _deep_enough, on="crown-depth", listed=False),
)
