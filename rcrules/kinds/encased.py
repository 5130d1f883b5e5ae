"""Steel joists in concrete or brickwork, as beams and as columns. They are loaded as those are."""

from collections.abc import Iterator
from functools import partial
from itertools import chain

import attrs

from rcrules.checks import doubts, joists
from rcrules.checks.check import Method
from rcrules.checks.given import Given
from rcrules.checks.joist_parts import JoistBending, JoistShear, JoistThrust
from rcrules.checks.loaded_parts import Thrust
from rcrules.checks.loading import Loads
from rcrules.checks.parts import Doubt, Part
from rcrules.checks.sheet import Sheet
from rcrules.checks.spans import Spanning
from rcrules.codes.provisions import Provision
from rcrules.kinds import beam, column, joist_shapes
from rcrules.kinds.joist_shapes import Cased
from rcrules.kinds.kind import Kind
from rcrules.kinds.reinforced import fields_of
from rcrules.kinds.span_parts import RESTRAINED
from rcrules.kinds.spanning import Support, lengths_of
from rcrules.model.batch import Batch
from rcrules.model.fields import ACTIONS
from rcrules.model.forms import Breach, typed
from rcrules.units.measures import NUMBER, STRESS, UNIT_WEIGHT


@typed
class EncasedJoist(Cased):
    """A joist in a casing `width` by `depth`; with `flange_thickness`, built into a slab."""

    kind = "encased-joist"

    joist_web: str | None = None
    joist_top: str | None = None
    propped: bool | None = None
    flange_thickness: str | None = None
    flange_width: str | None = None
    spacing: str | None = None
    square_bays: bool | None = None
    stirrups: str | None = None
    span: str | None = None
    clear_span: str | None = None
    bearing: str | None = None
    support: Support | None = None
    spans: int | None = None
    span_lengths: str | None = None
    dead_load: str | None = None
    live_load: str | None = None
    point_loads: str | None = None
    dead_point_loads: str | None = None
    patch_loads: str | None = None
    dead_patch_loads: str | None = None
    support_moment: str | None = None
    shear: str | None = None


@typed
class EncasedColumn(Cased):
    """A column with one joist in its middle, or two that are `joist_centres` apart."""

    kind = "encased-column"

    height: str | None = None
    axial_load: str | None = None
    eccentricity: str | None = None


def joist_parts(sheet: Sheet) -> Iterator[Part]:
    support = sheet.word("support", None)
    actions: Given | Spanning
    if sheet.batch.has(*ACTIONS):
        actions = Given(sheet)
        hogs = support in RESTRAINED or sheet.has("support_moment") or actions.may_hog
    else:
        actions, hogs = Spanning(Loads(sheet), lambda: sheet.span), support in RESTRAINED
    root, main = support == "cantilever", sheet
    _say_what_is_taken(sheet, hogs or root)
    if sheet.has("span_lengths") and sheet.has("flange_thickness"):
        sheet.note("The flange is that of the shortest span.")
        main = sheet.at_place(sheet.batch.with_numbers("span", lengths_of(sheet.batch).min(axis=1)))
    force = actions.shear()
    section = JoistBending(main, "support" if root else "span", actions.main_moment(), hogging=root)
    yield from (section, JoistShear(section, "support", force))
    if hogs:
        section = JoistBending(sheet, "support", actions.support_moment(), hogging=True)
        yield from (section, JoistShear(section, "support-top", force))

    carried = actions.loads.carried if isinstance(actions, Spanning) else None
    for part in chain(
        carried.doubts() if carried else (),
        doubts.about_the_flange(sheet),
        doubts.about_binding(sheet, "stirrups"),
        doubts.about_zones(sheet, "stirrups"),
    ):
        yield _on_every_part(part) if isinstance(part, Doubt) else part


def _say_what_is_taken(sheet: Sheet, hogs: bool) -> None:
    sheet.note("The joist is taken as symmetrical about its own centre, and free of rust.")
    sheet.note("The joist's bearings and connections are not checked.")
    if sheet.has("flange_thickness"):
        sheet.caution("The slab is taken to be built in one with the casing.")
    if hogs:
        sheet.caution("The joist is taken to run unbroken over its supports, or to be built in.")


def _on_every_part(doubt: Doubt) -> Doubt:
    """A beam's doubts are tried on tags that a joist's parts do not have."""
    return Doubt(
        doubt.sheet, doubt.name, doubt.reread, doubt.note, unless=doubt.unless, used=doubt.used
    )


def column_parts(sheet: Sheet) -> Iterator[Part]:
    sheet.note("The steel is taken as symmetrical about the middle of the column.")
    sheet.caution("The casing is taken to be bound to the steel, and to share all its load.")
    for part in column.parts(sheet):
        yield _encased(part) if isinstance(part, Thrust) else part


def _encased(shaft: Thrust) -> JoistThrust:
    offset = (lambda: shaft.eccentricity) if "eccentric" in shaft.tags else None
    return JoistThrust(shaft.sheet, shaft.effect, offset)


def _contradictions(plain: Kind, batch: Batch) -> Iterator[Breach]:
    yield from plain.contradictions(batch)
    yield from joist_shapes.contradictions(batch)


def _like(plain: Kind, member: type[Cased], statics: str) -> Kind:
    return attrs.evolve(
        plain,
        name=member.kind,
        fields=fields_of(member, {**plain.fields, **joist_shapes.FIELDS}),
        contradictions=partial(_contradictions, plain),
        statics=statics,
        analysed=False,
        factored=False,
        designed=(),
        drawn=joist_shapes.drawn,
    )


KINDS = (
    attrs.evolve(
        _like(beam.KINDS[0], EncasedJoist, "encased_joist"),
        provisions=(
            Provision("encased_joist", None, "how an encased joist is worked"),
            Provision("joist_weight", UNIT_WEIGHT, "weight of a joist's steel", "gamma_s"),
            Provision("joist_shear", STRESS, "permissible shear in a joist's web", "vw_max"),
            Provision("joist_bond", STRESS, "permissible bond on a joist", "u_max"),
            Provision("least_joist_stirrups", NUMBER, "1 if a joist must have stirrups"),
        ),
        methods=(Method("encased_joist", "large-section", joist_parts),),
        checks=joists.CHECKS,
    ),
    attrs.evolve(
        _like(column.KINDS[0], EncasedColumn, "encased_column"),
        provisions=(Provision("encased_column", None, "how an encased column is worked"),),
        methods=(Method("encased_column", "large-section", column_parts),),
    ),
)
