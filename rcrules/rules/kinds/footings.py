"""Footings, as cantilevers from the face of the wall or column, pushed up by the ground."""

from collections.abc import Iterator

from rcrules.model.batch import Batch
from rcrules.model.columns import Floats
from rcrules.rules import doubts
from rcrules.rules.checks.actions import bearing
from rcrules.rules.failure_modes import BEARING, SPANNING
from rcrules.rules.parts import Action, Bending, Later, Part, Shear, Structure, once
from rcrules.rules.placing import Placing, in_layers, inset_of
from rcrules.rules.provisions import Method, Provision
from rcrules.rules.registry import Check
from rcrules.rules.sheet import Sheet
from rcrules.units.measures import FORCE, LENGTH, MOMENT, PRESSURE


def two_cantilevers(sheet: Sheet) -> Iterator[Part]:
    """McCullough's wall footing: each projection takes half the load, and the middle none."""
    projection = once(lambda: _projection(sheet, "wall_thickness"))
    force = once(lambda: _force(sheet, sheet.field("axial_load") * sheet.width / 2))
    pressure = once(lambda: _pressure(sheet, force() / (projection() * sheet.width)))
    yield from _parts(sheet, pressure, force, lambda: force() * projection() / 2)


def crossed_beams(sheet: Sheet) -> Iterator[Part]:
    """McCullough's column footing: four cantilevers as wide as the column share its load."""
    force = once(lambda: _force(sheet, sheet.field("axial_load") / 4))

    def moment() -> Floats:
        return force() * _projection(sheet, "column_width") / 2

    yield from _parts(sheet, lambda: _under_square(sheet), force, moment, "column_width")


def trapezoids(sheet: Sheet) -> Iterator[Part]:
    """Marsh's column footing: the bars under the column carry the ground under each trapezoid."""
    pressure = once(lambda: _under_square(sheet))

    def force() -> Floats:
        ground = (sheet.field("width") ** 2 - sheet.field("column_width") ** 2) / 4
        return _force(sheet, pressure() * ground)

    def moment() -> Floats:
        a = _projection(sheet, "column_width")
        return pressure() * (sheet.field("column_width") * a**2 / 2 + 2 * a**3 / 3)

    yield from _parts(sheet, pressure, force, moment, "column_width")


def _parts(
    sheet: Sheet, pressure: Later, force: Later, moment: Later, width: str | None = None
) -> Iterator[Part]:
    sheet.note("`axial_load` is the whole load on the ground: the footing's weight is not added.")
    yield Action(sheet, "base", f"{sheet.kind}-base", pressure, "bearing")
    if width and sheet.has("bars"):
        said = (
            "All of `bars` is taken to lie under the column. Give a pitch, or `base_bars`, if not."
        )
        sheet.caution(said, sheet.batch.expand("bars", "shared") == 0)
    elif width and sheet.has("steel_area"):
        sheet.caution("All of `steel_area` is taken to lie under the column.")
    root = Bending(
        sheet,
        "support",
        lambda: sheet.step("M", moment(), MOMENT, "moment at the face"),
        width=width,
    )
    yield root
    yield Shear(root, "support", force, "direct-shear")
    yield from doubts.about_binding(sheet, "stirrups")


def _projection(sheet: Sheet, carried: str) -> Floats:
    projection = (sheet.field("width") - sheet.field(carried)) / 2
    return sheet.step("a", projection, LENGTH, "projection beyond the face")


def _force(sheet: Sheet, force: Floats) -> Floats:
    return sheet.step("V", force, FORCE, "load on one cantilever")


def _pressure(sheet: Sheet, pressure: Floats) -> Floats:
    return sheet.step("F", pressure, PRESSURE, "pressure on the ground")


def _under_square(sheet: Sheet) -> Floats:
    return _pressure(sheet, sheet.field("axial_load") / sheet.field("width") ** 2)


def _under_the_column(batch: Batch, size: Floats) -> Floats:
    return in_layers(batch, size, batch.numbers("column_width"), inset_of(batch, "effective_depth"))


STRUCTURES = (
    Structure(
        ("wall-footing",),
        "wall_footing",
        (BEARING, *SPANNING),
        provisions=(Provision("wall_footing", None, "how a wall footing is worked"),),
        checks=(
            Check(
                "bearing",
                "wall_footing",
                bearing,
                on="wall-footing-base",
                strength=True,
                answers="bearing",
            ),
        ),
        methods=(Method("wall_footing", "two-cantilevers", two_cantilevers),),
        designed=(Placing(),),
        rated=("axial_load",),
    ),
    Structure(
        ("column-footing",),
        "column_footing",
        (BEARING, *SPANNING),
        provisions=(Provision("column_footing", None, "how a column footing is worked"),),
        checks=(
            Check(
                "bearing",
                "column_footing",
                bearing,
                on="column-footing-base",
                strength=True,
                answers="bearing",
            ),
        ),
        methods=(
            Method("column_footing", "crossed-beams", crossed_beams),
            Method("column_footing", "trapezoids", trapezoids),
        ),
        designed=(Placing(room=_under_the_column, replaces=("base_bars",)),),
        rated=("axial_load",),
    ),
)
