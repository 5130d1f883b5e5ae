"""Counterfort walls, and McCullough's rules for slabs out of doors and for detailing."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from members import (
    CHICAGO,
    ENGINE,
    EXAMPLES,
    beam,
    built,
    checked,
    column,
    maker,
    near,
    refusal,
    result,
    slab,
    steps,
)

import rcrules

wall = maker(
    id="quay",
    kind="counterfort-wall",
    height="20 ft",
    backfill="dry-loose-earth",
    spacing="8 ft",
    depth="10 in",
    effective_depth="8 in",
    bars="1/2 in square @ 6 in",
    toe="2 ft",
    heel="8 ft",
    base_thickness="20 in",
    base_effective_depth="17 in",
    toe_bars="1/2 in square @ 4 in",
    heel_bars="1/2 in square @ 2.5 in",
    counterfort_thickness="12 in",
    counterfort_effective_depth="102 in",
    counterfort_bars="4 x 3/4 in square",
    embedment="36 in",
    top_embedment="18 in",
    allowable_bearing="4000 psf",
)
HELD = ENGINE.variant(CHICAGO, {"sliding": 0.4})


def demand(member, name, location=None):
    return checked(member, name, CHICAGO, location).demand


def test_his_moments():
    face, counterfort, _, heel = steps(wall(), "M", CHICAGO)
    assert [face, counterfort, heel] == near([12 * 2816, 12 * 187_733, 12 * 16_000])


def test_it_passes_only_with_a_rule_for_sliding():
    assert result(wall(), CHICAGO).verdict == "incomplete"
    assert result(rcrules.CounterfortWall(**wall(kind=None)), HELD).verdict == "pass"
    assert result(wall(), ENGINE.variant(CHICAGO, {"sliding": 0.15})).governing == "sliding"


@pytest.mark.parametrize("field", sorted(wall().keys() - {"id", "kind"}))
def test_nothing_passes_with_a_field_left_out(field):
    assert result(wall(**{field: None}), HELD).verdict == "incomplete"


@settings(max_examples=30)
@given(st.integers(8, 30), st.integers(4, 14), st.integers(0, 4), st.integers(9, 16))
def test_any_wall_agrees_with_a_sum_over_one_bay(h, bay, toe, heel):
    stem, base = 10 / 12, 20 / 12
    width, back = toe + stem + heel, toe + stem
    weights = [
        (150 * stem * h * bay, toe + stem / 2),
        (150 * width * base * bay, width / 2),
        (100 * heel * h * (bay - 1), back + heel / 2),
        (150 * heel * h / 2, back + heel / 3),
        (100 * heel * h / 2, back + 2 * heel / 3),
    ]
    weight = sum(w for w, _ in weights)
    reach = (sum(w * x for w, x in weights) - 8.8 * bay * (h + base) ** 3 / 3) / weight
    e = abs(width / 2 - reach) / width
    member = wall(height=f"{h} ft", spacing=f"{bay} ft", toe=f"{toe} ft", heel=f"{heel} ft")
    assert demand(member, "middle-third") == near(e)
    if e < 1 / 6:
        assert demand(member, "bearing") == near(weight / bay / width * (1 + 6 * e))
    # The bars' pull has an arm of less than their distance from the front of the foot.
    arm = 8.5 * h / (h**2 + heel**2) ** 0.5
    least = 8.8 * bay * h**3 / 3 / arm / 2.25
    assert least < demand(member, "steel-tension", "counterfort") < least / 0.9


def test_the_counterfort_is_the_same_in_metric_units():
    found = (result(wall(), HELD, units=units).checks for units in ("imperial", "si"))
    first, second = ([c.utilisation or 0 for c in checks] for checks in found)
    assert first == pytest.approx(second)


def test_a_sloping_fill_presses_on_the_face_as_he_prints_it():
    assert demand(wall(surcharge=True), "tie-tension", "face") == near(3 * 8.8 * 39 * 4 / 0.5)


def test_a_heel_that_lifts_carries_its_own_weight():
    member = wall(backfill="fine-dry-sand", surcharge=True, toe="0 ft")
    assert demand(member, "tie-tension", "heel") == near((2000 + 250) * 4 / 1.2)


def test_anchorage():
    assert demand(wall(), "embedment", "counterfort") == near(2_252_800 / 88.53 / (12 * 36))
    top = demand(wall(top_embedment="9 in"), "embedment", "counterfort-top")
    assert top == near(28_160 / 3 / (12 * 9))
    assert result(wall(top_embedment="9 in"), HELD).verdict == "fail"


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("counterfort_thickness", "8 ft"),
        ("counterfort_effective_depth", "9 ft"),
        ("counterfort_bars", "3/4 in @ 3 in"),
        ("counterfort_steel_area", "2 in2/ft"),
        ("heel", "0 ft"),
        ("support", "simple"),
    ],
)
def test_bad_geometry(field, value):
    assert field in [problem.field for problem in refusal(wall(**{field: value}))]


def test_bars_that_do_not_fit():
    assert "cannot fit" in result(wall(counterfort_bars="40 x 1 in"), HELD).note


def test_design(run):
    (design,) = ENGINE.design([wall()], HELD)
    assert design.other_steel["counterfort_steel_area"] == near(2_252_800 / 12_000 / 88.7, 5e-3)
    assert design.verdict == "pass"
    assert result(built(wall(), design), HELD).verdict == "pass"
    assert "in2, 3 x" in run("design", EXAMPLES / "chimneys-and-walls.toml").out


def test_founding_depth_is_advice():
    member = wall(founding_depth="1 ft")
    found = checked(member, "founding-depth", CHICAGO)
    assert (found.status, found.limit) == ("warn", near(0.0007 * demand(member, "bearing")))
    assert result(member, HELD).verdict == "pass"


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        ({"use": "highway"}, "incomplete"),
        ({"use": "highway", "live_load": "200 psf"}, "pass"),
        ({"use": "sidewalk", "live_load": "225 psf"}, "incomplete"),
        ({"use": "sidewalk", "live_load": "225 psf", "self_weight": None}, "pass"),
        ({"use": "sidewalk", "live_load": "225 psf", "dead_load": "75 psf"}, "pass"),
        ({"use": "sidewalk", "live_load": "224 psf", "self_weight": True}, "incomplete"),
    ],
)
def test_slabs_out_of_doors_must_bear_his_loads(changes, verdict):
    assert result(slab(span="6 ft", **changes), CHICAGO).verdict == verdict


def test_a_highway_slab_has_its_own_limits():
    road = maker(**slab(use="highway", live_load="200 psf"))
    limits = (
        checked(road(concrete_strength=f"{c} psi"), "bending-compression", CHICAGO).limit
        for c in (2450, 1800, 1400)
    )
    assert list(limits) == near([400, 1800 / 5, 1400 / 5])
    assert checked(road(span="51 ft"), "highway-span", CHICAGO).status == "not-covered"


def test_detailing_is_advice():
    doubly = beam(
        compression_bars="2 x 1/2 in", compression_depth="2 in", stirrups="2 x 1/4 in @ 8 in"
    )
    for member, name, limit in (
        (doubly, "compression-ties", 6),
        (column(ties="1/4 in @ 8 in", axial_load="40000 lb"), "wrapping-pitch", 6),
        (beam(span="2 ft"), "bar-length", 25 / 12),
    ):
        found = checked(member, name, CHICAGO)
        assert (found.status, found.limit) == ("warn", near(limit))
        assert result(member, CHICAGO).verdict == "pass"


@pytest.mark.parametrize(
    "changes", [{"top_embedment": None}, {"top_embedment": "1800 in"}, {"embedment": "3600 in"}]
)
def test_an_anchorage_must_be_given_and_must_fit(changes):
    assert result(wall(), HELD).verdict == "pass"
    assert result(wall(**changes), HELD).verdict == "incomplete"
