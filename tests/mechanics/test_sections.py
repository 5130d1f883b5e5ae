"""Sections in bending and under thrust."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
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
    steps,
)

from rcrules.mechanics import thrust
from rcrules.mechanics.sections import Layer, Section, parabolic, straight_line
from rcrules.mechanics.working import Working

WORK, M = Working(), np.float64(15)
tee = maker(
    **beam(
        span="20 ft",
        flange_thickness="4 in",
        spacing="8 ft",
        depth="22 in",
        effective_depth="20 in",
    )
)


def numbers(low, high):
    return st.floats(low, high).map(np.float64)


def block(width, depth, stress):
    """The force in a stress block and its moment about the top, by summing thin strips."""
    y = (np.arange(20_000) + 0.5) * depth / 20_000
    forces = stress(y) * width * depth / 20_000
    return forces.sum(), (forces * y).sum()


@given(numbers(8, 60), numbers(10, 30), numbers(0.2, 9), numbers(0, 4), st.none() | numbers(2, 7))
def test_forces_and_moments_balance_in_bending(b, d, area, top_area, flange):
    top = Layer(top_area, np.float64(2), M) if top_area else None
    found = straight_line(WORK, Section(b, Layer(area, d, M), top, flange), np.float64(5e5))
    x = found.axis
    if top and found.compression_steel is None:  # below the axis, they are never a help
        alone = straight_line(WORK, Section(b, Layer(area, d, M), None, flange), np.float64(5e5))
        assert (found.steel, found.concrete >= alone.concrete) == (alone.steel, True)
        found = alone
    force, moment = block(b, min(x, flange or x), lambda y: found.concrete * (1 - y / x))
    in_bars = top_area * (found.compression_steel or 0)
    assert force + in_bars == near(found.steel * area, 1e-6)
    assert found.steel * area * d - moment - in_bars * 2 == near(5e5, 1e-6)
    assert found.steel == near(15 * found.concrete * (d - x) / x, 1e-9)


@given(numbers(8, 20), numbers(10, 30), numbers(1, 6))
def test_forces_and_moments_balance_under_the_parabola(b, d, area):
    found = parabolic(WORK, Section(b, Layer(area, d, M)), np.float64(5e5))
    force, moment = block(b, found.axis, lambda y: found.concrete * (1 - (y / found.axis) ** 2))
    assert (force, force * d - moment) == near((found.steel * area, 5e5), 1e-6)


@given(numbers(10, 24), numbers(10, 24), numbers(0.5, 10), numbers(0.01, 200))
def test_forces_and_moments_balance_under_eccentric_load(b, h, steel, e):
    found = thrust.eccentric(
        WORK, thrust.Rectangle(b, h, steel, np.float64(2), M), np.float64(5e4), e
    )

    def stress(y):
        return found.concrete * (1 - y / found.axis)

    force, moment = block(b, min(h, found.axis), stress)
    for y in (2, h - 2):
        force, moment = force + 7.5 * steel * stress(y), moment + 7.5 * steel * stress(y) * y
    assert (force, force * h / 2 - moment) == near((5e4, 5e4 * e), 1e-5)


@pytest.mark.parametrize(
    "top", [{}, {"compression_bars": "2 x 1 in", "compression_depth": "1.5 in"}]
)
def test_stresses_are_continuous_as_the_axis_leaves_the_flange(top):
    member = tee(self_weight=False, bars="4 x 1 in", **top)
    (axis,) = steps(member | {"flange_thickness": "9 in"}, "kd")
    sides = [
        member | {"flange_thickness": f"{axis * (1 + change):.12f} in"} for change in (1e-6, -1e-6)
    ]
    assert [len(steps(side, "kd")) for side in sides] == [1, 2]
    for name in ("steel-tension", "bending-compression", "shear"):
        assert checked(sides[0], name).demand == near(checked(sides[1], name).demand, 1e-6)


def test_stresses_are_continuous_at_first_cracking():
    kern = (12**4 + 360 * 2 * 16) / (6 * 12 * (144 + 30 * 2))  # Marsh's equation 25
    sides = [
        column(compression_depth="2 in", eccentricity=f"{kern + e:.12f} in") for e in (-1e-6, 1e-6)
    ]
    assert [len(steps(side, "kd")) for side in sides] == [0, 1]
    assert [checked(side, "direct-compression").demand for side in sides] == near(
        [120_000 / 204] * 2, 1e-5
    )


def test_a_slight_eccentricity_never_lowers_the_stress():
    member = column(compression_depth="2 in", eccentricity="0.001 in")
    assert checked(member, "direct-compression").demand == near(300, 1e-9)


def test_a_solver_that_does_not_converge_gives_an_error(monkeypatch):
    monkeypatch.setattr(thrust, "MOST_ITERATIONS", 2)
    found = result(column(compression_depth="2 in", eccentricity="9 in"))
    assert (found.verdict, found.utilisation) == ("error", None)


@pytest.mark.parametrize("rules", [BREBNER, CHICAGO])
def test_only_marsh_has_a_rule_for_eccentric_load(rules):
    member = column(axial_load="1000 lb", compression_depth="2 in", eccentricity="1 in")
    assert result(member, rules).verdict == "incomplete"
    assert result(member | {"axial_load": "99000 lb"}, rules).verdict == "fail"


def test_a_round_eccentric_column_is_not_covered():
    assert (
        result(column(width=None, depth=None, diameter="16 in", eccentricity="1 in")).verdict
        == "incomplete"
    )


def test_only_chicago_limits_slenderness():
    member = column(height="13 ft", width="20 in")
    assert checked(member, "slenderness", CHICAGO).utilisation == near(13 / 12)
    assert checked(member, "slenderness").status == "not-covered"
    assert result(member).verdict == "pass"
    assert result(column(height=None), CHICAGO).verdict == "incomplete"


hooped = maker(
    **column(
        width=None,
        depth=None,
        diameter="14 in",
        core_diameter="12 in",
        spiral="3/8 in square @ 2 in",
    )
)
CORE, SPIRAL = 113.097, 2.6507  # the spiral as verticals: 0.1406 x 12 pi / 2
TIED = 500 * (153.938 + 14 * 4)


@pytest.mark.parametrize(
    ("method", "load"),
    [
        ("marsh", 1100 * (CORE + 14 * 4)),
        ("french", 0.28 * 2275 * (1 + 32 * SPIRAL / CORE) * (CORE + 14 * 4)),
        ("austrian", 500 * (CORE + 15 * 4 + 30 * SPIRAL)),
        ("mccullough", 500 * (CORE + 14 * (4 + 2.4 * SPIRAL))),
        ("none", TIED),
    ],
)
def test_hooping_methods(method, load):
    rules = ENGINE.variant(MARSH, {"hooping": method})
    assert result(hooped(), rules).utilisation == near(60_000 / load)


def test_the_french_stress_is_capped():
    rules = ENGINE.variant(MARSH, {"hooping": "french"})
    assert checked(hooped(spiral="3/4 in @ 1.5 in"), "direct-compression", rules).limit == near(
        0.6 * 2275
    )


@pytest.mark.parametrize(
    ("rules", "spiral"),
    [(MARSH, "1/4 in @ 2 in"), (MARSH, "1/2 in @ 2.5 in"), (RIBA, "1/2 in @ 2 in")],
)
def test_a_spiral_that_earns_no_credit_leaves_a_tied_column(rules, spiral):
    assert result(hooped(spiral=spiral), rules).utilisation == near(60_000 / TIED)


@pytest.mark.parametrize(
    ("rules", "changes", "width"),
    [
        (BREBNER, {}, 80),
        (BREBNER, {"spacing": "5 ft"}, 60),
        (MARSH, {}, 72),
        (MARSH, {"square_bays": True}, 48),
        (RIBA, {"square_bays": True}, 72),
        (CHICAGO, {}, 40),
        (CHICAGO, {"flange_width": "30 in"}, 30),
        (CHICAGO, {"flange_width": "90 in"}, 40),
    ],
)
def test_flange_widths(rules, changes, width):
    assert steps(tee(**changes), "B", rules) == near([width])


def test_a_flange_cannot_pass_until_its_span_is_known():
    actions = {"span": None, "live_load": None, "moment": "1000 lb*in", "shear": "100 lb"}
    assert result(tee(**actions)).verdict == "incomplete"
    assert result(tee(**actions, flange_width="40 in")).verdict == "incomplete"
    assert result(tee(**actions), CHICAGO).verdict == "pass"


def test_brebner_limits_the_axis_to_a_slab_and_a_quarter():
    # p = 4 / (80 x 20), so pn = 0.1 and k = 0.35826.
    check = checked(tee(bars="4 x 1 in square"), "neutral-axis", BREBNER)
    assert (check.demand, check.limit, check.status) == (near(7.165), 5, "fail")


def test_over_a_support_a_t_beam_is_its_rib():
    rectangle = beam(support="cantilever", span="4 ft", self_weight=False)
    flanged = rectangle | {"flange_thickness": "4 in", "spacing": "8 ft"}
    assert result(flanged).utilisation == result(rectangle).utilisation


def test_compression_bars_below_the_axis_can_raise_the_concretes_stress():
    # 6 x² + 37.5 x - 322.5 = 0, so x = 4.8446.
    section = Section(np.float64(12), Layer(np.float64(0.5), np.float64(19), M))
    plain = straight_line(WORK, section, np.float64(1e5))
    low = section._replace(compression=Layer(np.float64(2), np.float64(6), M))
    inertia = 4 * 4.8446**3 + 7.5 * (19 - 4.8446) ** 2 + 30 * (6 - 4.8446) ** 2
    assert straight_line(WORK, low, np.float64(1e5)).concrete == near(1e5 * 4.8446 / inertia)
    assert plain.concrete < 1e5 * 4.8446 / inertia
