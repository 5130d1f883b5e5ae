"""A timber joist, added from outside. The figures in timber-demo.toml are invented."""

from collections.abc import Iterator
from pathlib import Path

from rcrules.plugin import (
    FORCE,
    LINE_LOAD,
    MOMENT,
    STRESS,
    Action,
    Batch,
    Breach,
    Check,
    Comparison,
    FailureMode,
    Figure,
    Floats,
    Kind,
    Part,
    Provision,
    Sheet,
    Sketch,
    choice,
    common_fields,
    hookimpl,
    line_load,
)


def contradictions(batch: Batch) -> Iterator[Breach]:
    if batch.has("width") and batch.has("depth"):
        flat = batch.numbers("width") > batch.numbers("depth")
        yield Breach("width", "is more than `depth`", "Stand the joist on its edge.", flat)


def statics(sheet: Sheet) -> Iterator[Part]:
    """A simple span. Values are worked on demand, so a missing field is named by its check."""
    sheet.note("The joist's own weight is taken to be in `dead_load`.")

    def load() -> Floats:
        total = line_load(sheet, "dead_load") + line_load(sheet, "live_load")
        return sheet.step("w", total, LINE_LOAD, "uniform load")

    def bending() -> Floats:
        moment = sheet.step("M", load() * sheet.span**2 / 8, MOMENT, "bending moment")
        stress = 6 * moment / (sheet.width * sheet.field("depth") ** 2)
        return sheet.step("f", stress, STRESS, "stress in the outer fibre")

    def shear() -> Floats:
        force = sheet.step("V", load() * sheet.span / 2, FORCE, "shear")
        stress = 1.5 * force / (sheet.width * sheet.field("depth"))
        return sheet.step("v", stress, STRESS, "shear along the grain")

    yield Action(sheet, "span", "fibre", bending, "bending")
    yield Action(sheet, "support", "grain", shear, "shear")


def within(sheet: Sheet, part: Action, rule: Figure) -> Comparison:
    return Comparison(part.value, rule)


def drawn(part: Part, comparisons: object) -> Sketch:
    return Sketch("section", part.sheet.width.item(), part.sheet.field("depth").item())


JOIST = Kind(
    "timber-joist",
    fields={
        **common_fields("span", "spacing", "width", "depth", "dead_load", "live_load"),
        "species": choice("kind of timber", ("pine", "oak")),
    },
    materials=("timber",),
    contradictions=contradictions,
    statics=statics,
    modes=(
        FailureMode("bending", "the outer fibres break", waivable=False),
        FailureMode("shear", "it splits along the grain"),
    ),
    provisions=(
        Provision("fibre_stress", STRESS, "permissible stress in bending", "f_max"),
        Provision("grain_shear", STRESS, "permissible shear along the grain", "v_max"),
    ),
    checks=(
        Check("fibre-stress", "fibre_stress", within, on="fibre", strength=True, answers="bending"),
        Check("grain-shear", "grain_shear", within, on="grain", strength=True, answers="shear"),
    ),
    rated=("live_load",),
    drawn=drawn,
)


@hookimpl
def rcrules_kinds() -> list[Kind]:
    return [JOIST]


@hookimpl
def rcrules_rulesets() -> list[Path]:
    return [Path(__file__).with_name("timber-demo.toml")]
