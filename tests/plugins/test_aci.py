"""The two American plugins, loaded from their folders."""

import itertools
import math
from pathlib import Path

import pytest

import rcrules
from rcrules.api.cases import plugins_at, run_cases

NEW, OLD = CODES = ("aci-318-19", "aci-318-99-wsd")
FOLDERS = [Path(__file__).parents[2] / "plugins" / f"rcrules-{code}" for code in CODES]
ENGINE = rcrules.Engine(plugins=[p for f in FOLDERS for p in plugins_at(str(f))], discover=False)

STRENGTHS = {"concrete_strength": "4000 psi", "steel_elastic_limit": "60000 psi"}
BEAM = {
    "kind": "beam",
    "span": "20 ft",
    "support": "simple",
    "width": "12 in",
    "depth": "24 in",
    "effective_depth": "21.5 in",
    "bars": "4 x #8",
    "stirrups": "2 x #3 @ 10 in",
    "dead_load": "700 lb/ft",
    "live_load": "1000 lb/ft",
    **STRENGTHS,
}
SLAB = {
    "kind": "slab",
    "year": 1912,
    "span": "10 ft",
    "support": "simple",
    "depth": "6 in",
    "effective_depth": "5 in",
    "bars": "1/2 in @ 6 in",
    "live_load": "100 psf",
}
COLUMN = {
    "kind": "column",
    "width": "16 in",
    "depth": "16 in",
    "height": "8 ft",
    "bars": "4 x #9",
    "ties": "#3 @ 12 in",
    "cover": "2 in",
    "axial_load": "150 kip",
    **STRENGTHS,
}


def but(member, **changes):
    return {name: value for name, value in (member | changes).items() if value is not None}


TEE = but(BEAM, flange_thickness="4 in", spacing="8 ft")
CONTINUOUS = but(BEAM, support="continuous", spans=3, top_bars="4 x #8")
ROUND = but(COLUMN, width=None, depth=None, diameter="18 in", bars="6 x #8", eccentricity="2 in")
MEMBERS = {
    "slab": SLAB,
    "beam": BEAM,
    "tee": TEE,
    "continuous": CONTINUOUS,
    "doubly": but(BEAM, compression_bars="2 x #6", compression_depth="2.5 in"),
    "column": COLUMN,
    "eccentric": but(COLUMN, eccentricity="3 in"),
    "round": ROUND,
}
each_code = pytest.mark.parametrize("code", CODES)
each_member = pytest.mark.parametrize("member", MEMBERS.values(), ids=MEMBERS)


def checked(member, code, **options):
    (result,) = ENGINE.check([member], code, units="imperial", **options).details()
    return result


def named(result, name):
    return next(check for check in result.checks if check.check == name)


@each_code
def test_the_worked_cases(code):
    assert not ENGINE.problems
    results = run_cases(ENGINE, ENGINE.ruleset(code))
    assert results and [r.failures for r in results if r.failures] == []


@each_code
def test_no_figure_claims_to_be_from_the_codes_own_text(code):
    cases = itertools.chain(*ENGINE.ruleset(code).cases.values())
    assert {case.basis for case in cases} == {"reported", "assumed"}


@each_code
@each_member
def test_check_explain_and_report(member, code):
    results = ENGINE.check([member], code)
    (working,) = ENGINE.explain([member], rules=code)
    assert results.verdict[0, 0] == working.result.verdict == "pass"
    assert working.result.utilisation == pytest.approx(results.utilisation[0, 0])
    assert any(step.formula for stage in working.stages for step in stage.steps)
    assert results.to_html().count("no check of anchorage") == 1


@each_code
@each_member
def test_a_rating_fed_back_is_fully_used(member, code):
    (rating,) = ENGINE.rate([member], code)
    result = checked(member | {rating.field: f"{rating.load} {rating.unit}"}, code)
    assert (result.verdict, result.utilisation) == ("pass", pytest.approx(1, abs=1e-5))


HEAVY = but(BEAM, live_load="4500 lb/ft", stirrups="2 x #4 @ 4 in")  # it needs compression steel
LIGHT = but(BEAM, live_load="0 lb/ft", dead_load="0 lb/ft")  # the least steel governs


@each_code
@pytest.mark.parametrize(
    "member", [*MEMBERS.values(), HEAVY, LIGHT], ids=[*MEMBERS, "heavy", "light"]
)
def test_what_is_designed_passes(member, code):
    (design,) = ENGINE.design([member], code)
    others = {name: v for name, v in design.other_steel.items() if not name.endswith("area")}
    assert design.verdict == "pass"
    assert checked(member | {"bars": design.bars} | others, code).verdict == "pass"


@pytest.mark.parametrize("pair", list(itertools.combinations(("marsh-1911", *CODES), 2)), ids=str)
@each_member
def test_the_causes_multiply_to_the_ratio(member, pair):
    first, second = (checked(member, code).utilisation for code in pair)
    causes = ENGINE.why([member], rules=pair).causes
    assert math.prod(cause.factor for cause in causes) == pytest.approx(second / first)


@each_code
def test_a_batch_gives_what_each_member_gives_alone(code):
    stirrups = (None, "2 x #2 @ 10 in", "2 x #5 @ 8 in", "2 x #5 @ 4 in", "2 x #3 @ 15 in")
    members = [
        but(BEAM, stirrups=some, bars=bars, width=width, concrete_strength=strength, year=1930)
        for some, bars, width, strength in itertools.product(
            stirrups, ("2 x #4", "4 x #9"), ("12 in", "30 in"), (None, "5000 psi")
        )
    ]
    together, alone = ENGINE.check(members, code), [checked(m, code) for m in members]
    assert together.verdict[:, 0].tolist() == [result.verdict for result in alone]
    assert together.utilisation[:, 0] == pytest.approx([result.utilisation for result in alone])


@pytest.mark.parametrize(("live", "load"), [(1000, 1.2 * 1000 + 1.6 * 1000), (50, 1.4 * 1000)])
def test_the_worse_combination_governs(live, load):
    result = checked(but(BEAM, live_load=f"{live} lb/ft"), NEW)
    assert named(result, "flexure").demand == pytest.approx(load * 20**2 / 8 * 12)
    assert "greatest factor" not in result.note


def test_what_is_not_split_takes_the_greatest_factor():
    given = but(BEAM, dead_load=None, live_load=None, moment="1000 lb*in", shear="100 lb")
    for member, check, demand in (
        (given, "flexure", 1600),
        (given, "shear", 160),
        (COLUMN, "axial", 240_000),
    ):
        result = checked(member, NEW)
        assert named(result, check).demand == pytest.approx(demand)
        assert "greatest factor, 1.6" in result.note
    assert named(checked(COLUMN, OLD), "axial").demand == 150_000


def test_a_columns_forces_are_combined():
    forces = {"member": ["C", "C"], "case": ["dead", "live"], "axial [kip]": [-100, -50]}
    result = checked(but(COLUMN, id="C", axial_load=None), NEW, forces=forces)
    assert named(result, "axial").demand == pytest.approx(200_000)


@each_code
def test_cubes_and_cylinders(code):
    def used(**changes):
        result = checked(but(COLUMN, **changes), code)
        return named(result, "axial").utilisation, result.note

    cylinder, said = used(specimen="cylinder")
    assert "cylinders" not in said
    cube, said = used(concrete_strength="5000 psi", specimen="cube")
    assert cube == pytest.approx(cylinder) and "converted" in said
    assert "taken to be of cylinders" in used()[1]
    for grade in ("M25", "C20/25"):
        assert used(concrete_strength=grade)[0] == pytest.approx(
            used(concrete_strength="20 MPa")[0]
        )


@each_code
@pytest.mark.parametrize(
    ("member", "year", "concrete", "steel"),
    [
        (SLAB, 1919, 1500, 33000),
        (BEAM, 1900, 2000, 33000),
        (SLAB, 1920, 2000, 33000),
        (BEAM, 1949, 2000, 33000),
        (SLAB, 1950, 3000, 33000),
        (BEAM, 1955, 3000, 40000),
    ],
)
def test_the_year_gives_the_strengths(code, member, year, concrete, steel):
    dated = checked(but(member, year=year, concrete_strength=None, steel_elastic_limit=None), code)
    told = but(member, concrete_strength=f"{concrete} psi", steel_elastic_limit=f"{steel} psi")
    assert [c.limit for c in dated.checks] == pytest.approx(
        [c.limit for c in checked(told, code).checks]
    )
    assert any("`concrete_strength` is not given" in said for said in dated.assumptions)
    assert named(dated, "flexure" if code == NEW else "bending-compression").basis == "reported"


@each_code
@pytest.mark.parametrize(
    ("member", "check", "missing"),
    [
        (but(SLAB, year=None), "shear", "year"),
        (but(SLAB, year=1899), "shear", "concrete_strength"),
        (but(COLUMN, year=1930, concrete_strength=None), "axial", "concrete_strength"),
        (but(COLUMN, height=None), "short-column", "height"),
        (but(COLUMN, ties=None), "tied-column", "ties"),
    ],
)
def test_what_is_left_out_is_asked_for(code, member, check, missing):
    result = checked(member, code)
    assert result.verdict == "incomplete"
    assert (named(result, check).status, named(result, check).missing) == ("no-data", missing)


UNLOADED = but(LIGHT, self_weight=False)
BEYOND = [
    ("short-column", but(COLUMN, height="102 in")),  # 22 x 16 / sqrt(12) = 101.6
    ("short-column", but(ROUND, height="100 in")),  # 22 x 18 / 4 = 99
    ("short-column", but(COLUMN, height="186 in", x_end_moment_ratio=1)),  # 40 r = 184.8
    ("short-column", but(COLUMN, x_end_moment_ratio=9)),
    ("tied-column", but(COLUMN, ties="#3 @ 17 in")),
    ("column-bars", but(COLUMN, bars="3 x #10")),
    ("axial", but(ROUND, compression_depth="50 in")),
    ("deep-beam", but(BEAM, span="9 ft")),
    ("deep-beam", but(LIGHT, support="cantilever", span="4 ft")),
    ("deep-beam", but(CONTINUOUS, span=None, spans=None, span_lengths="18 ft; 6 ft; 18 ft")),
    ("slab-bar-pitch", but(SLAB, bars="1 in @ 24 in")),
    (
        "strong-steel",
        but(BEAM, bars="3 x #7", steel_elastic_limit="100 ksi", live_load="0 psf", spacing="8 ft"),
    ),
    ("bare-support", but(BEAM, bent_bars="4 x #8")),
    (
        "loose-compression-bars",
        but(UNLOADED, stirrups=None, compression_bars="2 x #6", compression_depth="2.5 in"),
    ),
]


@each_code
@pytest.mark.parametrize(("check", "member"), BEYOND, ids=[name for name, _ in BEYOND])
def test_what_is_beyond_the_rules_is_incomplete(code, check, member):
    result = checked(member, code)
    assert (result.verdict, named(result, check).status) == ("incomplete", "not-covered")


@each_code
def test_a_column_may_be_as_tall_as_the_bound(code):
    assert checked(but(COLUMN, height="101 in"), code).verdict == "pass"
    assert checked(but(COLUMN, height="157 in", x_end_moment_ratio=0), code).verdict == "pass"


@each_code
def test_other_kinds_and_materials_are_out_of_scope(code):
    for member in (
        but(SLAB, kind="two-way-slab", long_span="12 ft"),
        but(SLAB, material="cinder-concrete"),
        but(BEAM, kind="partition-wall"),
    ):
        assert checked(member, code).verdict == "out-of-scope"


SPARE = but(BEAM, live_load="200 lb/ft")
FAILING = [
    ("least-stirrups", but(SPARE, stirrups=None), CODES),
    ("least-stirrups", but(SPARE, stirrups="2 x #4 @ 11 in"), CODES),  # over d / 2
    ("least-stirrups", but(SPARE, stirrups="2 x 1/4 in @ 10 in"), CODES),  # 0.098 for 0.1
    ("least-stirrups", but(BEAM, stirrups="2 x #3 @ 6 in to 2 ft"), CODES),
    ("least-steel", but(LIGHT, bars="2 x 3/8 in"), CODES),
    ("least-slab-steel", but(SLAB, span="4 ft", bars="1/4 in @ 6 in"), CODES),
    ("least-column-steel", but(COLUMN, bars="4 x #7"), CODES),
    ("greatest-column-steel", but(COLUMN, bars=None, steel_area="21 in2"), CODES),
    ("steel-strain", but(BEAM, bars=None, steel_area="5 in2"), [NEW]),
    ("leg-spacing", but(BEAM, width="30 in", stirrups="2 x #5 @ 8 in"), [NEW]),
]


@pytest.mark.parametrize(("check", "member", "codes"), FAILING, ids=[row[0] for row in FAILING])
def test_strength_alone_is_not_enough(check, member, codes):
    for code in codes:
        result = checked(member, code)
        assert result.verdict == "fail"
        assert check in {c.check for c in result.checks if c.status == "fail"}


def test_a_third_more_than_is_needed_waives_the_least_steel():
    # 0.45 in2 gives 0.9 x 27 x (21.5 - 0.3309) = 514.41 kip·in, and 4/3 of it is 0.6.
    beam = but(BEAM, dead_load=None, live_load=None, bars=None, steel_area="0.6 in2", shear="1 kip")
    least = named(checked(but(beam, moment=f"{514.41 / 1.6} kip*in"), NEW), "least-steel")
    assert least.limit == pytest.approx(0.6, rel=1e-4)


@pytest.mark.parametrize(
    ("changes", "flange"),
    [
        ({"spacing": "40 in"}, 40),
        ({"flange_thickness": "2.5 in"}, 12 + 16 * 2.5),
        ({}, 240 / 4),
        ({"span": None, "clear_span": "19 ft", "bearing": "1 ft"}, 12 + 228 / 4),
    ],
)
def test_the_width_of_a_flange(changes, flange):
    limit = named(checked(but(TEE, bars=None, steel_area="3 in2", **changes), NEW), "flexure").limit
    assert limit == pytest.approx(0.9 * 180_000 * (21.5 - 180 / (3.4 * flange) / 2))


@each_code
def test_what_is_said_beside_the_verdict(code):
    plain, usual = "plain or twisted", checked(BEAM, code).note
    assert "Waived (bond)" in usual and plain not in usual and "weaker than" not in usual
    assert plain in checked(but(BEAM, bars="4 x 1 in"), code).note
    assert plain in checked(but(CONTINUOUS, top_bars="4 x 1 in"), code).note
    assert "plain bars may slip" in checked(but(BEAM, bars=None, steel_area="3 in2"), code).note
    assert "weaker than the 2,500 psi" in checked(SLAB, code).note
    assert "least thrust" in checked(but(COLUMN, eccentricity="12 in"), code).note
