"""Stress blocks and T-beam models."""

from rcrules.checks.check import Method
from rcrules.checks.sheet import Sheet
from rcrules.codes.figures import NotCovered
from rcrules.mechanics import sections
from rcrules.mechanics.sections import Section, Stresses
from rcrules.model.columns import Floats
from rcrules.units.measures import MOMENT


def straight_line(sheet: Sheet, section: Section, moment: Floats) -> Stresses:
    return sections.straight_line(sheet.work, section, moment)


def parabolic(sheet: Sheet, section: Section, moment: Floats) -> Stresses:
    """Talbot's factor-of-safety method: McCullough (1908), Parabolic Theory of Stress."""
    if section.compression:
        raise NotCovered("compression steel under the parabolic stress block")
    factored = sheet.provision("factor_of_safety").value * moment
    stresses = sections.parabolic(
        sheet.work, section, sheet.step("Mu", factored, MOMENT, "ultimate moment")
    )
    if section.flange is not None and not sheet.work.at_most(stresses.axis, section.flange):
        raise NotCovered("an axis below the flange under the parabolic stress block")
    return stresses


def as_rectangle(sheet: Sheet, section: Section) -> Section:
    """A rectangle as wide as the flange, wherever the axis falls."""
    return section._replace(flange=None, web=None)


def flange_only(sheet: Sheet, section: Section) -> Section:
    """The rib's compression is neglected."""
    return section._replace(web=None)


def with_web(sheet: Sheet, section: Section) -> Section:
    """The rib's compression counts."""
    return section


def deducted(sheet: Sheet) -> bool:
    return True


def ignored(sheet: Sheet) -> bool:
    return False


METHODS = (
    Method("stress_block", "straight-line", straight_line),
    Method("stress_block", "parabolic", parabolic),
    Method("t_beam", "rectangle", as_rectangle),
    Method("t_beam", "flange-only", flange_only),
    Method("t_beam", "with-web", with_web),
    Method("displaced_concrete", "deducted", deducted),
    Method("displaced_concrete", "ignored", ignored),
)
