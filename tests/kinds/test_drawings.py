"""What a drawing gives, in place of what a calculation needs."""

import pytest
from members import (
    CHICAGO,
    ENGINE,
    MARSH,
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

drawn = maker(
    **beam(width="12 in", depth="24 in", effective_depth=None, cover="2 in", bars="4 x 1 in")
)


@pytest.mark.parametrize(
    ("member", "depth"),
    [
        (drawn(), 21.5),
        (drawn(bars="6 x 1 in"), 21.5 - 2 * 2 / 6),  # two of them lie 2 in higher
        (slab(effective_depth=None, cover="3/4 in"), 5),
        (
            {
                "kind": "column-footing",
                "width": "6 ft",
                "column_width": "18 in",
                "depth": "36 in",
                "cover": "3 in",
                "bars": "1 in @ 6 in",
                "axial_load": "1 kip",
            },
            31.5,
        ),
    ],
)
def test_the_effective_depth_follows_from_the_cover(member, depth):
    assert steps(member, "d")[0] == near(depth)
    assert "`effective_depth` is not given" in " ".join(result(member).assumptions)


def test_a_panels_layers_and_top_bars_each_have_their_depth():
    panel = slab(
        kind="two-way-slab",
        long_span="11 ft",
        effective_depth=None,
        cover="3/4 in",
        long_bars="1/2 in @ 6 in",
    )
    assert steps(panel, "dl") == near([4.5])
    assert steps(drawn(support="fixed", top_bars="2 x 1.5 in"), "dt") == near([21.25])


def test_design_checks_bars_at_the_depth_where_they_lie():
    member = drawn(bars=None, live_load="1200 lb/ft")
    (design,) = ENGINE.design([member], MARSH)
    assert design.verdict == result(built(member, design)).verdict == "pass"


def test_a_column_takes_a_moment():
    member = column(
        width="14 in",
        depth="14 in",
        bars=None,
        steel_area="3.14 in2",
        compression_depth="2 in",
        axial_load="40000 lb",
    )
    for offset in ({"moment": "-20 kip*ft"}, {"moment": "10 kip*ft", "eccentricity": "-3 in"}):
        assert checked(member | offset, "direct-compression").demand == near(618.1)
    # With no load it is a beam: 7 x² + 47.1 x - 329.7 = 0, so x = 4.279 and I = 1,891.9.
    bent = member | {"axial_load": "0 lb", "moment": "240000 lb*in"}
    assert checked(bent, "direct-compression").demand == near(240_000 * 4.279 / 1891.9)


def test_a_wall_footing_takes_stirrups():
    # V = 9,000 lb a foot on jd = 10.667; 0.125 in² each 1.5 in carries 12,000 x 0.08333 x 10.667.
    strip = {
        "kind": "wall-footing",
        "width": "5 ft",
        "wall_thickness": "18 in",
        "effective_depth": "12 in",
        "bars": "1/2 in square @ 3 in",
        "axial_load": "18000 lb/ft",
        "stirrups": "2 x 1/4 in square @ 1.5 in",
    }
    assert checked(strip, "shear", CHICAGO).utilisation == near(9000 / 10_667)
    assert checked(strip | {"spacing": "6 in"}, "shear", CHICAGO).utilisation == near(4500 / 10_667)


@pytest.mark.parametrize(
    ("member", "area"),
    [(beam(), 0.0033 * 104), (slab(), 0.0033 * 60), (column(), 0.0033 * 144)],
)
def test_a_percentage_of_steel(member, area):
    assert steps(member | {"bars": None, "steel_area": "0.33%"}, "As")[0] == near(area)
    assert refusal(member | {"bars": None, "steel_area": 0.33})


@pytest.mark.parametrize(
    ("field", "grade", "psi"),
    [
        ("concrete_strength", "M20", 2900.8),
        ("concrete_strength", "C25/30", 3625.9),
        ("steel_elastic_limit", "Fe 415", 60_191),
        ("steel_elastic_limit", "grade 40", 40_000),
        ("steel_elastic_limit", "Structural grade", 33_000),
    ],
)
def test_grades(field, grade, psi):
    member = beam(**{field: grade})
    assert steps(member, "fy" if "steel" in field else "fcu") == near([psi])
    assert ENGINE.explain([member], rules=MARSH)[0].inputs[field].startswith(f"{grade}, read as")


def test_a_grade_with_two_meanings_is_refused():
    assert "cubes, or of cylinders" in str(refusal(beam(concrete_strength="C30"))[0])
