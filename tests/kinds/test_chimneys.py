"""Chimneys. Expected values are by hand, or from sums over small pieces of the section."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from members import CHICAGO, ENGINE, EXAMPLES, MARSH, built, checked, maker, near, refusal, result

import rcrules

chimney = maker(
    id="stack",
    kind="chimney",
    height="80 ft",
    diameter="9 ft",
    depth="12 in",
    bars="7/8 in square @ 3.5 in",
    base_width="20 ft",
    base_thickness="48 in",
    base_effective_depth="44 in",
    toe_bars="3/4 in square @ 4 in",
    allowable_bearing="4000 psf",
)


def demand(member, name, location=None):
    return checked(member, name, CHICAGO, location).demand


def verdict(member):
    return result(member, CHICAGO).verdict


def balance(y, area, pulls, load, moment):
    """Stress per unit of distance from the axis, and the axis, on pieces at `y`."""
    low, high = -1e4 * y.max(), y.max()
    for _ in range(60):
        axis = (low + high) / 2
        force = area * np.where(pulls, y - axis, np.maximum(y - axis, 0))
        low, high = (axis, high) if force @ y * load < moment * force.sum() else (low, axis)
    return moment / (force @ y), axis


def summed(height, outside, wall, steel):
    """The cracked ring's concrete and steel stresses. Inches, with `steel` per foot."""
    angle = (np.arange(360) + 0.5) * np.pi / 360
    radii, middle = outside / 2 - wall * (np.arange(20) + 0.5) / 20, (outside - wall) / 2
    y = np.append(np.outer(radii, np.cos(angle)), middle * np.cos(angle))
    area = np.repeat([*(radii * wall / 20), 12 * steel / 12 * middle], 360) * 2 * np.pi / 360
    load = 150 / 1728 * height * np.pi * wall * 2 * middle
    moment = 25 / 144 * outside * height**2
    slope, axis = balance(y, area, np.arange(y.size) >= 7200, load, moment)
    return slope * (outside / 2 - axis), 12 * slope * (middle + axis)


def shaft(height, outside, wall, steel):
    sizes = {"height": height, "diameter": outside, "depth": wall}
    return chimney(
        bars=None, steel_area=f"{steel} in2/ft", **{n: f"{v} in" for n, v in sizes.items()}
    )


def test_his_figure_is_shown_beside_the_cracked_rings():
    member = shaft(960, 96, 8, 1.2)
    assert demand(member, "steel-tension", "shaft") == near(25_254)
    assert demand(member, "wind-compression") == near(407.3)
    assert demand(member, "cracked-compression") == near(summed(960, 96, 8, 1.2)[0])
    assert demand(member, "cracked-compression") == near(537, 0.01)


def test_the_cracked_ring_fails_a_shaft_that_he_would_pass():
    member = chimney(depth="8.5 in", bars="3/4 in square @ 2.75 in", base_width="22 ft")
    found = result(member, CHICAGO)
    assert summed(960, 108, 8.5, 0.5625 * 12 / 2.75)[0] > 350
    assert [c.check for c in found.checks if c.status == "fail"] == ["cracked-compression"]
    assert checked(member, "cracked-compression", CHICAGO).basis == "assumed"


@settings(max_examples=30)
@given(st.integers(240, 2400), st.integers(48, 200), st.integers(7, 20), st.integers(1, 40))
def test_any_ring_agrees_with_the_sum(height, outside, wall, tenths):
    concrete, steel = summed(height, outside, wall, tenths / 10)
    member = shaft(height, outside, wall, tenths / 10)
    assert demand(member, "cracked-compression") == near(concrete, 2e-3)
    assert demand(member, "steel-tension", "shaft") >= steel - 50


@pytest.mark.parametrize("side", [14, 20, 26])
def test_the_wind_on_the_diagonal(side):
    across = ((np.arange(200) + 0.5) / 200 - 0.5) * side
    y = np.add.outer(across, across).ravel() / 2**0.5
    slope, axis = balance(y, (side / 200) ** 2, False, 301_593 + 600 * side**2, 36_000 * 44)
    found = demand(chimney(base_width=f"{side} ft"), "bearing", "corner")
    assert found == near(slope * (side / 2**0.5 - axis), 2e-3)


def test_a_corner_can_fail_where_the_edge_passes():
    assert verdict(chimney()) == "pass"
    assert verdict(chimney(allowable_bearing="2700 psf")) == "fail"


def test_a_plain_shaft_stands_only_within_the_middle_third():
    plain = {"bars": None, "steel_area": "0 in2/ft"}
    assert verdict(chimney(**plain)) == "fail"
    # e = 16,000 x 10 / (150 x 68.3 x 20) = 0.78 ft, within 16 / 6.
    assert verdict(chimney(**plain, height="20 ft", diameter="16 ft", depth="18 in")) == "pass"


def test_a_base_with_no_projection_still_bends_under_the_flue():
    moment = 75_398 / 81 * 8**2 / 16 * 12
    member = chimney(base_width="9 ft", height="20 ft")
    assert demand(member, "base-tension") == near(moment / (12 * 48**2 / 6))


def test_one_that_overturns_fails():
    assert [verdict(chimney(base_width=f"{side} ft")) for side in (9, 10)] == ["fail"] * 2


def test_a_wide_thin_base_needs_top_bars():
    thin = {"base_width": "24 ft", "base_thickness": "12 in", "base_effective_depth": "10 in"}
    assert checked(chimney(**thin), "base-tension", CHICAGO).missing == "heel_bars"
    assert demand(chimney(**thin, heel_bars="1/2 in @ 6 in"), "steel-tension", "heel") > 0


def test_bars_too_large_for_the_base_need_an_embedment():
    large = {"bars": "1 1/2 in square @ 10 in"}
    assert checked(chimney(**large), "embedment", CHICAGO).missing == "embedment"
    assert verdict(chimney(**large, embedment="60 in")) == "pass"
    assert verdict(chimney(**large, embedment="40 in")) == "fail"


@pytest.mark.parametrize("field", sorted(chimney().keys() - {"id", "kind"}))
def test_nothing_passes_with_a_field_left_out(field):
    assert verdict(chimney(**{field: None})) == "incomplete"


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        (
            {"height": "20 ft", "diameter": "16 ft", "depth": "6 in", "bars": "1/2 in @ 6 in"},
            "out of round",
        ),
        ({"height": "15 ft"}, "sliding could govern"),
    ],
)
def test_beyond_the_method(changes, said):
    found = result(chimney(**changes), CHICAGO)
    assert found.verdict == "incomplete"
    assert said in found.note


@pytest.mark.parametrize(
    ("field", "value"),
    [("depth", "54 in"), ("diameter", "21 ft"), ("base_effective_depth", "4 ft")],
)
def test_bad_geometry(field, value):
    assert [problem.field for problem in refusal(chimney(**{field: value}))] == [field]


def test_a_percentage_is_of_the_wall():
    given = (chimney(bars=None, steel_area=area) for area in ("2%", "2.88 in2/ft"))
    first, second = (demand(member, "steel-tension", "shaft") for member in given)
    assert first == near(second)


def test_a_batch_agrees_with_its_members():
    members = [chimney(id=f"c{h}", height=f"{h} ft") for h in (20, 30, 60, 80, 120, 400)]
    alone = [result(member, CHICAGO).utilisation for member in members]
    assert ENGINE.check(members, CHICAGO).utilisation[:, 0].tolist() == pytest.approx(alone)


def test_design():
    (design,) = ENGINE.design([chimney()], CHICAGO)
    assert design.steel_area == near(17_280_000 / 12_000 / (np.pi * 48**2) * 12)
    assert verdict(built(chimney(), design)) == "pass"


def test_every_command(run):
    example = EXAMPLES / "chimneys-and-walls.toml"
    assert "heat, hoops" in run("compare", example).out
    assert "Sc = 0.0982" in run("explain", example, "stack", "--rules", CHICAGO).out
    assert "shaft: 12 in" in run("compare", example, "--format", "html").out
    assert "no meaning" in run("rate", example).out
    typed = rcrules.Chimney(**chimney(kind=None))
    assert (verdict(typed), result(typed, MARSH).verdict) == ("pass", "out-of-scope")
