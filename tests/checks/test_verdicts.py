"""A pass is earned: members on which it is easily given wrongly, worked by hand."""

import pytest
from members import (
    BREBNER,
    CHICAGO,
    ENGINE,
    MARSH,
    RIBA,
    ROOT,
    beam,
    built,
    cases_in,
    checked,
    column,
    maker,
    near,
    result,
    slab,
)

import rcrules

CASES, IMPOSSIBLE, DESIGNS = map(cases_in, ("verdicts", "impossible", "design"))


def case(name, **changes):
    return {key: value for key, value in (CASES[name] | changes).items() if value is not None}


@pytest.mark.parametrize(
    ("name", "rules", "said"),
    [
        ("no-shear", BREBNER, "`shear`"),
        ("bent-reach", MARSH, "`bend_points`"),
        ("equation-7", MARSH, "`bend_points`"),
        ("no-stirrups", BREBNER, "`stirrups`"),
        ("no-spacing", MARSH, "`spacing`"),
        ("stirrup-total", MARSH, "legs"),
        ("stirrup-zones", MARSH, "different places"),
        ("open-hoops", MARSH, "`long_bars`"),
    ],
)
def test_a_verdict_that_hangs_on_what_is_not_given(name, rules, said):
    found = result(case(name), rules)
    assert found.verdict == ENGINE.check([case(name)], rules).verdict[0, 0] == "incomplete"
    assert said in found.note


@pytest.mark.parametrize(
    ("name", "rules", "check", "demand"),
    [
        ("top-bond", MARSH, "bond", 119.5),
        ("bent-bond", BREBNER, "bond", 95.1),
        ("cinder", CHICAGO, "direct-compression", 328.5),
        ("long-panel", CHICAGO, "steel-tension", 1.21 * 12000),
        ("hogging", MARSH, "steel-tension", 944),
        ("hogging-tee", MARSH, "bending-compression", 1162),
    ],
)
def test_members_that_fail(name, rules, check, demand):
    found = result(case(name), rules)
    assert found.verdict == "fail"
    assert max(c.demand for c in found.checks if c.check == check) == near(demand, 5e-3)


@pytest.mark.parametrize(
    ("name", "check", "utilisation"),
    [("no-spacing", "flange-width", 1.18), ("stirrup-total", "stirrup-legs", 1.35)],
)
def test_the_harsher_reading_is_worked(name, check, utilisation):
    assert checked(case(name), check).utilisation == near(utilisation, 0.01)


@pytest.mark.parametrize(
    "member",
    [
        case("no-spacing", live_load="500 lb/ft"),
        case("equation-7", live_load="2200 lb/ft"),
        case("stirrup-zones", live_load="2000 lb/ft"),
    ],
)
def test_a_member_that_passes_either_way_passes(member):
    assert result(member).verdict == "pass"


def test_equation_7_relieves_the_concrete_and_the_bond():
    assert [checked(case("equation-7"), n).demand for n in ("shear", "bond")] == near(
        [3787 / 10 / 18.215, 3787 / 5.8905 / 18.215]
    )


def test_a_lintel_is_a_beam_unless_it_says_otherwise():
    found, as_beam = (result(case("lintel", worked_as=w), BREBNER) for w in (None, "beam"))
    assert (found.verdict, found.utilisation) == ("pass", as_beam.utilisation)


def test_a_footings_bars_under_the_column_at_a_pitch_or_across_the_base():
    assert "under the column" in result(case("pad")).note
    across = result(case("pad", bars=None, base_bars="13 x 3/8 in deformed"))
    spaced = result(case("pad", bars="3/8 in deformed @ 6.4615 in"))
    assert [across.utilisation, spaced.utilisation] == near([2.38] * 2, 0.035)
    assert "under the column" not in across.note


def test_the_shell_between_hoops():
    assert checked(case("open-hoops"), "shell-tension").demand == near(568.9)
    # M = 40 x 12 x 16² / 12 = 10,240. On d = 1.5, p = 1/72 and k = 0.47: fs = M / (0.25 x 1.265).
    member = case("open-hoops", long_bars="1/4 in square @ 3 in")
    assert checked(member, "steel-tension", location="hoops").demand == near(32380)


@pytest.mark.parametrize(
    ("name", "field"),
    [
        ("core", "core_diameter"),
        ("crowded", "bars"),
        ("proud", "effective_depth"),
        ("cover", "cover"),
        ("stub", "span"),
        ("over-bent", "bent_bars"),
        ("twice", "bars_at_support"),
    ],
)
def test_what_cannot_be_built_opens_and_does_not_pass(name, field):
    schedule = rcrules.load(ROOT / "tests" / "cases" / "impossible.toml")
    assert "pass" not in ENGINE.check(schedule).verdict
    assert f"`{field}`" in result(IMPOSSIBLE[name]).note


@pytest.mark.parametrize(
    "member",
    [
        beam(bars="14 x 1 in"),
        beam(bars="1 x 9 in"),
        beam(bars_at_support="2 x 1/2 in square deformed"),
        beam(bars="2 x 1 in", bars_at_support="4 x 1/2 in"),
        beam(bars="1 x 1.5 in + 5 x 1/4 in", effective_depth="14.6 in"),
        beam(stirrups="2 x 1/2 in @ 6 in", effective_depth="14.7 in"),
        slab(bars="1.5 in deformed @ 10 ft"),
        slab(bars="12 mm @ 12 mm"),
        column(bars=None, steel_area="8 in2", cover="7 in"),
        column(bars="1 x 2 in", eccentricity="3 in", compression_depth="2 in"),
        column(spiral="3/8 in @ 2 in", core_diameter="12 in"),
        beam(bars=None, steel_area="30 in2"),
        beam(support="fixed", top_bars="14 x 1 in"),
        beam(compression_bars="2 x 1 in", compression_depth="1/4 in"),
        beam(stirrups="12 x 1/2 in @ 6 in"),
        beam(bent_bars="1 x 3/8 in"),
        slab(bars="3 x 1 in @ 2 in", effective_depth="5.5 in"),
        column(bars=None, steel_area="30 in2"),
        column(height="10 in"),
        column(
            bars="20 x 3/4 in",
            width="8 in",
            depth="30 in",
            eccentricity="1 in",
            compression_depth="2 in",
        ),
        {
            "kind": "tank",
            "diameter": "9 ft",
            "head": "1 ft",
            "depth": "1 in",
            "bars": "1.5 in @ 2 in",
        },
    ],
)
def test_other_misfits(member):
    found = result(member)
    assert found.verdict != "pass"
    assert "(geometry)" in found.note


@pytest.mark.parametrize(
    ("member", "said"),
    [
        (beam(stirrups="1/4 in @ 6 in"), "one leg"),
        (beam(bars="4 x 1/2 in twisted"), "taken as round"),
        (beam(bars="4 x 1/2 in deformed"), "Waived (bond): bars with a mechanical bond"),
        (beam(live_load=None, moment="-1 lb*in", shear="1 lb"), "negative"),
    ],
)
def test_readings_are_said_beside_the_verdict(member, said):
    assert said in ENGINE.check([member], MARSH).to_columns()["note"][0]
    assert result(member).verdict == "pass"


def test_brebners_stresses_are_for_light_buildings():
    ratings = ENGINE.rate([DESIGNS["warehouse"]], BREBNER)
    (rating,) = ratings
    assert rating.load > 250
    assert rating.uses[0] == "offices, first floor"
    assert "houses, offices and barracks" in ratings.caveats[0]


def test_a_rating_names_what_limits_it():
    assert ENGINE.rate([DESIGNS["on-the-limit"]], CHICAGO).governing[0, 0] == "direct-compression"


def test_a_rating_holds_on_the_harsher_reading():
    (rating,) = ENGINE.rate([case("no-spacing")], MARSH)
    member = case("no-spacing", spacing="48 in", live_load=f"{rating.load!r} lb/ft")
    assert (rating.verdict, result(member).utilisation) == ("pass", near(1))


@pytest.mark.parametrize("rules", [BREBNER, CHICAGO, MARSH, RIBA])
@pytest.mark.parametrize("name", ["ring", "solid", "old-bent-bars", "no-room"])
def test_a_design_is_checked_as_it_is_placed(name, rules):
    (design,) = ENGINE.design([DESIGNS[name]], rules)
    if design.bars:
        found = result(built(DESIGNS[name], design), rules)
        assert (found.verdict, "geometry" in found.note) == (design.verdict, False)
    else:
        assert design.verdict != "pass"


def test_designs_that_do_not_fit_are_not_offered():
    ring, solid, _, no_room, *_ = (
        d
        for d in ENGINE.design(DESIGNS.values(), [MARSH, CHICAGO])
        if (d.ruleset == MARSH) == (d.member == "ring")
    )
    assert (ring.bars, ring.verdict != "pass") == (None, True)
    assert (solid.bars, solid.steel_area, solid.verdict) == (None, None, "fail")
    assert no_room.bars is None or int(no_room.bars.split()[0]) <= 3


def test_compression_steel_is_offered_where_it_is_the_answer():
    # Balanced, 12 x 20 takes 95.04 b d² = 456,000 lb in; no steel that fits takes it to 700,000.
    member = beam(
        width="12 in",
        depth="22 in",
        effective_depth="20 in",
        live_load=None,
        moment="700000 lb*in",
        shear="1000 lb",
    )
    (design,) = ENGINE.design([member], MARSH)
    assert (design.verdict, design.other_steel["compression_depth"]) == ("pass", "2 in")
    assert result(built(member, design)).verdict == "pass"
    assert result(member | {"bars": design.bars}).verdict == "fail"


bracket = maker(
    **beam(
        support="cantilever",
        span="8 ft",
        width="12 in",
        depth="24 in",
        effective_depth="21 in",
        bars="3 x 1 in",
        live_load="1000 lb/ft",
    )
)


@pytest.mark.parametrize(
    ("member", "same_as"),
    [
        (bracket(top_effective_depth="14 in"), bracket(effective_depth="14 in")),
        (bracket(bars="6 x 3/4 in", bars_at_support="3 x 3/4 in"), bracket(bars="3 x 3/4 in")),
    ],
)
def test_a_cantilevers_root_has_only_the_steel_that_is_there(member, same_as):
    assert (result(member).verdict, result(member).utilisation) == (
        "fail",
        result(same_as).utilisation,
    )


def test_bars_that_cross_cannot_share_a_level():
    panel = slab(
        kind="two-way-slab",
        span="12 ft",
        long_span="12 ft",
        depth="5 in",
        effective_depth="4.25 in",
        bars="1/2 in @ 9 in",
        long_bars="1/2 in @ 9 in",
        live_load="150 psf",
        self_weight=None,
    )
    level, stacked = (result(panel | {"long_effective_depth": d}) for d in ("4.25 in", "3.75 in"))
    assert (level.verdict, stacked.verdict) == ("incomplete", "fail")


def test_one_negative_moment_cannot_speak_for_a_restrained_member():
    member = beam(
        support="fixed", top_bars="3 x 1/2 in", live_load=None, moment="-1 lb*in", shear="1 lb"
    )
    assert (result(member).verdict, "`support_moment`" in result(member).note) == (
        "incomplete",
        True,
    )
