"""What each bundled rule set allows, against the books."""

import pytest
from members import (
    BREBNER,
    CHICAGO,
    ENGINE,
    MARSH,
    RIBA,
    beam,
    checked,
    column,
    maker,
    near,
    result,
    slab,
    steps,
)

STRESSES = ("steel-tension", "bending-compression", "shear", "bond")
ROUND = {"bars": "3 x 1/2 in"}


@pytest.mark.parametrize(
    ("rules", "member", "limits"),
    [
        (BREBNER, beam(**ROUND), [16000, 250, 60, 80]),
        (BREBNER, beam(bars="3 x 1 in x 1/4 in flat"), [16000, 250, 60, 50]),
        (BREBNER, slab(), [20000, 350, 10, 80]),
        (BREBNER, slab(span="3657.6 mm"), [20000, 350, 10, 80]),
        (BREBNER, slab(span="12.1 ft"), [20000, 300, 10, 80]),
        (BREBNER, slab(support="cantilever"), [16000, 350, 10, 80]),
        (BREBNER, beam(kind="lintel"), [16000, 250, 60, 80]),
        (BREBNER, beam(kind="lintel", worked_as="slab", span="5 ft"), [20000, 350, 10, 80]),
        (BREBNER, beam(kind="partition-wall"), [16000, 250, 20, 80]),
        (MARSH, beam(), [16000, 600, 60, 100]),
        (MARSH, beam(steel_elastic_limit="34000 psi"), [17000, 600, 60, 100]),
        (MARSH, beam(mix="1:3:6"), [16000, 450, 45, 75]),
        (MARSH, beam(mix="1 : 1½ : 3"), [16000, 725, 60, 100]),
        (MARSH, beam(concrete_strength="3000 psi"), [16000, 750, 60, 100]),
        (MARSH, beam(material="cinder-concrete"), [16000, 200, 20, 33.33]),
        (RIBA, beam(), [16000, 600, 60, 100]),
        (CHICAGO, beam(), [12000, 500, 50, 75]),
        (CHICAGO, beam(steel_elastic_limit="54 ksi"), [18000, 500, 50, 75]),
        (CHICAGO, beam(mix="1:3:6"), [12000, 475, 50, 75]),
        (CHICAGO, beam(concrete_strength="4000 psi"), [12000, 500, 50, 75]),
        (CHICAGO, beam(material="cinder-concrete"), [12000, 225, 50, 75]),
    ],
)
def test_permissible_stresses(rules, member, limits):
    assert [checked(member, name, rules).limit for name in STRESSES] == near(limits)


@pytest.mark.parametrize(
    ("rules", "changes", "ratio", "weight"),
    [
        (BREBNER, {}, 40, 120),
        (MARSH, {}, 15, 150),
        (CHICAGO, {}, 12, 150),
        (CHICAGO, {"material": "cinder-concrete"}, 12, 115),
    ],
)
def test_modular_ratio_and_weight(rules, changes, ratio, weight):
    member = beam(**changes)
    assert steps(member, "m", rules) + steps(member, "gamma", rules) == near([ratio, weight / 1728])


@pytest.mark.parametrize(
    ("rules", "limit"), [(BREBNER, 250), (MARSH, 500), (CHICAGO, 350), (RIBA, 500)]
)
def test_direct_compression(rules, limit):
    assert checked(column(), "direct-compression", rules).limit == limit


@pytest.mark.parametrize(
    ("rules", "member"),
    [
        (BREBNER, beam(material="concrete")),
        (BREBNER, beam(mix="1:2:4")),
        (MARSH, beam(material="brickwork")),
        (MARSH, beam(kind="partition-wall")),
        (MARSH, {"kind": "retaining-wall", "support": "simple"}),
        (CHICAGO, {"kind": "arch"}),
        (RIBA, {"kind": "tank"}),
    ],
)
def test_out_of_scope(rules, member):
    assert result(member, rules).verdict == "out-of-scope"


@pytest.mark.parametrize(
    ("rules", "member"),
    [
        (MARSH, beam(mix="1:4:8")),
        (MARSH, beam(mix="1:1:12")),
        (CHICAGO, beam(mix="1:1:2")),
        (MARSH, beam(bars="3 x 1 in x 1/4 in flat")),
        (CHICAGO, {"kind": "pipe", "diameter": "3 ft", "outside_pressure": "1 psi"}),
        (MARSH, {"kind": "arch", "span": "10 ft", "rise": "4 ft"}),
    ],
)
def test_what_a_book_does_not_cover_is_incomplete(rules, member):
    found = result(member, rules)
    assert found.verdict == "incomplete"
    assert "not-covered" in found.note


def test_marks_follow_the_books():
    assert [checked(beam(), name, CHICAGO).basis for name in STRESSES] == [
        "assumed",
        "reported",
        "stated",
        "stated",
    ]
    assert checked(beam(steel_elastic_limit="33 ksi"), "steel-tension", CHICAGO).basis == "reported"
    assert {checked(beam(), name, MARSH).basis for name in STRESSES} == {"stated"}


def test_riba_is_marsh_marked_as_assumed_except_what_he_reports():
    riba, marsh = ENGINE.ruleset(RIBA).cases, ENGINE.ruleset(MARSH).cases
    reported = {name for name, cases in riba.items() if any(c.basis != "assumed" for c in cases)}
    assert reported == {"flange_per_span", "flange_per_spacing", "least_cover"}
    for name in riba.keys() - reported - {"hooping"}:
        theirs, his = ([(c.text, c.when, c.force) for c in cases[name]] for cases in (riba, marsh))
        assert theirs == his, name


def test_what_is_left_out_is_listed():
    said = " ".join(result(beam()).assumptions)
    for word in ("`material`", "1:2:4", "2,400 psi", "`steel_elastic_limit`", "`dead_load`"):
        assert word in said


def test_a_field_that_a_code_cannot_use_is_listed():
    assert (
        "steel_elastic_limit" in result(beam(steel_elastic_limit="20 ksi"), BREBNER).assumptions[-1]
    )


# V = 8,000 lb. Under Marsh, jd = 11.399, so v = 87.7 psi.
sheared = maker(**beam(live_load=None, moment="1000 lb*in", shear="8000 lb"))
STIRRUPS = "2 x 1/4 in square @ 2 in"  # 0.0625 in² an inch


@pytest.mark.parametrize(
    ("rules", "changes", "utilisation"),
    [
        (MARSH, {}, 87.73 / 60),
        (MARSH, {"stirrups": STIRRUPS}, 8000 / (0.0625 * 12800 * 11.399)),
        (MARSH, {"stirrups": "2 x 1/4 in @ 12 in"}, 87.73 / 60),
        (MARSH, {"stirrups": "2 x 1 in @ 14 in"}, 87.73 / 60),
        (
            MARSH,
            {"bent_bars": "2 x 1/2 in square"},
            (8000 - 0.5 * 16000 * 0.70711) / (8 * 11.399) / 60,
        ),
        (
            MARSH,
            {"bent_bars": "2 x 1/2 in square", "bent_angle": "30 deg", "stirrups": STIRRUPS},
            (8000 - 4000) / 9119,
        ),
        (CHICAGO, {"stirrups": STIRRUPS}, 8000 / (0.0625 * 12000 * 11.533)),
        (CHICAGO, {"bent_bars": "3 x 1/2 in square"}, 8000 / (8 * 11.533) / 50),
        (BREBNER, {"stirrups": STIRRUPS}, 8000 / (8 * 10.728) / 60),
    ],
)
def test_shear_takes_the_better_route(rules, changes, utilisation):
    assert checked(sheared(**changes), "shear", rules).utilisation == near(utilisation)


def test_bond_is_on_the_bars_that_reach_the_bearing():
    assert checked(sheared(bars_at_support="2 x 1/2 in square"), "bond").demand == near(
        8000 / 4 / 11.399
    )


def test_only_marsh_lets_a_mechanical_bond_exceed_the_limit():
    member = sheared(bars="3 x 1/2 in square twisted")
    assert [checked(member, "bond", rules).status for rules in (MARSH, CHICAGO)] == ["warn", "fail"]


def test_brebners_slabs_have_a_ceiling_on_shear():
    member = slab(live_load=None, moment="1000 lb*in/ft", shear="4000 lb/ft")
    assert (result(member, BREBNER).verdict, result(member, BREBNER).governing) == (
        "fail",
        "greatest-shear",
    )


LIGHT = {"live_load": "10 lb/ft"}


@pytest.mark.parametrize(
    ("rules", "member", "name", "utilisation"),
    [
        (BREBNER, slab(bars="5/8 in @ 6 in"), "bar-size", 1.25),
        (BREBNER, beam(bars="2 x 1 1/8 in", **LIGHT), "bar-size", 1.125),
        (BREBNER, slab(top_bars="1/4 in square @ 12 in"), "end-steel", 2),
        (BREBNER, slab(span="13 ft", live_load="10 psf"), "slab-span", 13 / 12),
        (
            BREBNER,
            beam(stirrups="2 x 1/8 in square @ 12 in", **LIGHT),
            "stirrups",
            770 / (0.03125 / 12 * 13) / 11000,
        ),
        (BREBNER, column(), "hoops", float("inf")),
        (MARSH, beam(cover="1 in"), "cover", 1.5),
        (MARSH, slab(cover="1/2 in"), "cover", 1.5),
        (RIBA, slab(cover="1/2 in"), "cover", 2),
        (MARSH, slab(bars="1/2 in @ 9 in"), "bar-pitch", 1.5),
        (MARSH, column(ties="1/4 in @ 30 in"), "tie-pitch", 1.25),
        (
            MARSH,
            beam(support="partly-fixed", top_bars="1 x 1/2 in square"),
            "full-fixity",
            65660 / (0.25 * 11.983) / 16000,
        ),
        (CHICAGO, beam(), "plain-bar-stress", 1.1387),
        (CHICAGO, beam(span="18 ft", **LIGHT), "beam-width", 9 / 8),
        (CHICAGO, beam(span="10 ft"), "beam-depth", 13 / 12),
        (CHICAGO, beam(bars="2 x 1 in", cover="1 in"), "cover", 1.5),
        (CHICAGO, beam(bars="3 x 1 in", cover="1.5 in"), "bar-gap", 2),
        (CHICAGO, beam(bars="2 x 1 in", span="5 ft"), "anchorage", 80 / 60),
    ],
)
def test_advice_warns_and_never_decides(rules, member, name, utilisation):
    check, found = checked(member, name, rules), result(member, rules)
    assert (check.status, check.utilisation) == ("warn", near(utilisation))
    assert found.verdict == "pass"
    assert found.utilisation <= 1


def test_brebner_advises_against_long_panels():
    member = slab(kind="two-way-slab", long_span="15 ft")
    assert checked(member, "panel-ratio", BREBNER).utilisation == near(1.5 / 1.3)
    assert checked(member, "panel-ratio", MARSH).status == "not-covered"


wall = maker(
    kind="retaining-wall",
    support="cantilever",
    height="10 ft",
    backfill="water",
    depth="12 in",
    base_thickness="12 in",
    toe="0 ft",
    heel="7 ft",
    allowable_bearing="9000 psf",
)


def test_a_surcharge_adds_half_to_the_thrust():
    member = wall(backfill="fine-dry-sand", surcharge=True)
    assert steps(member, "P", CHICAGO) == near([1.5 * 15.7 * 100])


def test_a_resultant_outside_the_middle_third():
    # W = 1,500 + 1,200 + 4,375; about the toe, 25,237.5 less 3,781.25 x 11/3 leaves d = 1.6075.
    assert checked(wall(), "middle-third", CHICAGO).utilisation == near((4 - 1.6075) / 8 * 6)
    assert checked(wall(), "bearing", CHICAGO).demand == near(2 * 7075 / (3 * 1.6075))


def test_a_wall_that_overturns_fails():
    assert checked(wall(heel="1 ft"), "bearing", CHICAGO).utilisation == float("inf")


def test_a_rule_set_may_supply_the_rule_for_sliding():
    rules = ENGINE.variant(CHICAGO, {"sliding": 0.4})
    assert checked(wall(), "sliding", rules).utilisation == near(3781.25 / 7075 / 0.4)
