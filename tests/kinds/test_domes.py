"""Domes, against hand calculation and Marsh's diagram of rings."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from members import CHICAGO, ENGINE, MARSH, built, checked, maker, near, refusal, result, steps

import rcrules

dome = maker(
    id="D1",
    kind="dome",
    curve="sphere",
    span="60 ft",
    rise="12 ft",
    depth="4 in",
    live_load="30 psf",
    steel_area="0.2 in2/ft",
    ring_bars="3 x 1 in square",
)
HEMISPHERE = {"span": "40 ft", "rise": "20 ft", "live_load": "0 psf"}
LANTERN = {"span": "50 ft", "rise": "15 ft", "depth": "5 in", "live_load": "20 psf"}
LANTERN |= {"eye": "10 ft", "lantern_load": "8000 lb"}
CONE = {"curve": "cone", "span": "30 ft", "rise": "10 ft", "live_load": "20 psf"}


@pytest.mark.parametrize(
    ("changes", "meridian", "hoop", "ring"),
    [
        (HEMISPHERE, 1000, -1000, 0),
        ({}, 2018, 502, 43_848),
        (LANTERN, 1600, -500, 18_825),
        (CONE, 1138, 1575, 14_197),
    ],
)
def test_the_forces_at_the_base(changes, meridian, hoop, ring):
    member = dome(**changes)
    assert (12 * steps(member, "N1")[0], 12 * steps(member, "N2")[0]) == near((meridian, hoop))
    assert 3 * checked(member, "ring-tension").demand == near(ring)


@pytest.mark.parametrize(("degrees", "verdict"), [(51.7, "pass"), (51.9, "incomplete")])
def test_hoops_are_needed_below_the_joint_of_rupture(degrees, verdict):
    rise = 30 * np.tan(np.radians(degrees) / 2)
    assert result(dome(rise=f"{rise} ft", steel_area=None)).verdict == verdict


def test_a_hemisphere_needs_no_ring():
    assert result(dome(**HEMISPHERE, ring_bars=None)).verdict == "pass"


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"curve": None}, "`curve`"),
        ({"live_load": None}, "`live_load`"),
        ({"ring_bars": None}, "`ring_bars`"),
        ({"span": "200 ft", "rise": "25 ft", "depth": "2 in", "ring_bars": "60 x 1 in"}, "buckle"),
        ({"span": "12 ft", "rise": "1 ft"}, "flat or thick"),
        ({"eye": "58 ft"}, "flat or thick"),
        (CONE | {"rise": "60 ft"}, "wind could"),
        (CONE | {"eye": "10 ft", "lantern_load": "80000 lb"}, "curb"),
    ],
)
def test_what_cannot_be_answered_is_incomplete(changes, said):
    found = result(dome(**changes))
    assert (found.verdict, said in found.note) == ("incomplete", True), found.note


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"rise": "31 ft"}, "rise"),
        ({"curve": "segment"}, "curve"),
        ({"eye": "60 ft"}, "eye"),
        ({"lantern_load": "1000 lb"}, "eye"),
        ({"ring_bars": "1 in @ 6 in"}, "ring_bars"),
        ({"ring_steel_area": "3 in2"}, "ring_steel_area"),
        ({"steel_area": None, "bars": "4 x 1 in"}, "bars"),
    ],
)
def test_bad_geometry_is_refused(changes, field):
    assert field in [problem.field for problem in refusal(dome(**changes))]


def test_the_limits_are_not_put_in_his_mouth():
    assert checked(dome(), "ring-tension").basis == "assumed"
    assert result(dome(), CHICAGO).verdict == "out-of-scope"


def test_a_rating_and_a_design():
    (rating,) = ENGINE.rate([dome()], MARSH)
    assert rating.load == near(80 * 48_000 / 43_848 - 50)
    bare = dome(span="120 ft", rise="24 ft", steel_area=None, ring_bars=None)
    (design,) = ENGINE.design([bare], MARSH)
    assert design.other_steel["ring_steel_area"] == near(4 * 43_848 / 16_000)
    assert result(built(bare, design)).verdict == "pass"


def test_the_typed_class():
    fields = {name: value for name, value in dome().items() if name != "kind"}
    assert result(rcrules.Dome(**fields)).verdict == "pass"


def by_rings(curve, radius, rise, eye, load, lantern):
    """Marsh's diagram, in lb and ft: a hoop takes the change in radial thrust, over 2 pi."""
    big = (radius**2 + rise**2) / (2 * rise)
    slope = np.linspace(np.arcsin(eye / big), np.arccos(1 - rise / big), 40_001)
    r, z = big * np.sin(slope), big * np.cos(slope)
    if curve == "cone":
        r = np.linspace(eye, radius, 40_001)
        z, slope = -r * rise / radius, np.full(r.shape, np.arctan2(rise, radius))
    lengths = np.hypot(np.diff(r), np.diff(z))
    weight = lantern + np.append(0, np.cumsum(load * np.pi * (r[1:] + r[:-1]) * lengths))
    spread = weight / np.tan(slope) / (2 * np.pi)
    return weight / (2 * np.pi * r * np.sin(slope)), np.diff(spread) / lengths, spread[-1]


@given(
    curve=st.sampled_from(["sphere", "cone"]),
    radius=st.integers(10, 50),
    steepness=st.sampled_from([0.2, 0.45, 0.55, 0.95]),
    eye=st.integers(1, 8),
    live=st.integers(0, 80),
    lantern=st.integers(0, 40_000),
)
def test_no_ring_is_worse_than_the_edges(curve, radius, steepness, eye, live, lantern):
    sizes = {"span": f"{2 * radius} ft", "rise": f"{radius * steepness} ft", "eye": f"{2 * eye} ft"}
    member = dome(curve=curve, **sizes, live_load=f"{live} psf", lantern_load=f"{lantern} lb")
    found = {check.check: check.demand for check in result(member).checks}
    (meridian, hoop, ring), (_, bare, _) = (
        by_rings(curve, radius, radius * steepness, eye, w, lantern) for w in (50 + live, 50)
    )
    assert found["shell-compression"] == near(max(meridian.max(), hoop.max()) / 48, 0.005)
    pull = max(0, -hoop.min(), -bare.min())
    assert found["hoop-tension"] == pytest.approx(pull / 0.2, rel=0.005, abs=10)
    assert found["ring-tension"] == near(ring / 3)
