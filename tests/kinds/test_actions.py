"""Spans, moments and shears, against the books' coefficients and statics by hand."""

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
    ROOT,
    beam,
    checked,
    maker,
    near,
    result,
    slab,
    steps,
)

from rcrules.mechanics.statics import first_support_coefficient

# wL² = 120,000 lb in, as for the slab.
joist = maker(**beam(span="10 ft", live_load="100 lb/ft", self_weight=False))
TOP = {"top_bars": "3 x 1/2 in square"}


@pytest.mark.parametrize(
    ("support", "spans", "brebner", "marsh", "chicago_beam", "chicago_slab"),
    [
        ("simple", None, [8], [8], [8], [8]),
        ("cantilever", None, [2], [2], [2], [2]),
        ("partly-fixed", None, [10, 20], [12, 24], [8, 12], [10, 12]),
        ("fixed", None, [12, 12], [12, 12], [8, 12], [10, 12]),
        ("continuous", 2, [12, 8], [12, 8], [8, 12], [10, 12]),
        ("continuous", 3, [12, 10], [12, 10], [8, 12], [10, 12]),
        ("continuous", 4, [12, 10], [12, 28 / 3], [8, 12], [10, 12]),
    ],
)
def test_moment_divisors(support, spans, brebner, marsh, chicago_beam, chicago_slab):
    def divisors(make, rules):
        return [120_000 / m for m in steps(make(support=support, spans=spans), "M", rules)[:2]]

    for make, chicago in ((joist, chicago_beam), (slab, chicago_slab)):
        for rules, expected in (
            (BREBNER, brebner),
            (MARSH, marsh),
            (RIBA, marsh),
            (CHICAGO, chicago),
        ):
            assert divisors(make, rules) == near(expected)


@pytest.mark.parametrize(
    ("support", "spans", "share"),
    [
        ("fixed", None, 0.5),
        ("cantilever", None, 1),
        ("continuous", 2, 5 / 8),
        ("continuous", 3, 0.6),
    ],
)
def test_shears_are_statics(support, spans, share):
    assert steps(joist(support=support, spans=spans), "V", CHICAGO) == near([1000 * share])


@pytest.mark.parametrize("spans", [2, 7, 40, 500])
def test_three_moments_against_a_direct_solution(spans):
    size = spans - 1
    matrix = 4 * np.eye(size) + np.eye(size, k=1) + np.eye(size, k=-1)
    assert first_support_coefficient(spans) == near(
        np.linalg.solve(matrix, [0.5] * size).max(), 1e-12
    )


@pytest.mark.parametrize(("rules", "span"), [(BREBNER, 120), (MARSH, 129), (CHICAGO, 138)])
def test_each_code_derives_its_span(rules, span):
    assert steps(joist(span=None, clear_span="10 ft", bearing="9 in"), "L", rules) == [span]


def test_a_clear_span_needs_its_bearing_only_where_the_code_counts_it():
    member = joist(span=None, clear_span="10 ft")
    assert result(member, BREBNER).verdict == "pass"
    assert checked(member, "steel-tension").missing == "bearing"


@pytest.mark.parametrize("load", ["100 lb/ft", "1000 lb", "20 psf"])
def test_a_load_in_any_form(load):
    assert steps(joist(live_load=load, spacing="5 ft"), "M") == near([15_000])


def test_a_t_beams_own_weight_includes_its_slab():
    member = beam(flange_thickness="4 in", spacing="5 ft")
    assert steps(member, "w0") == near([(8 * 11 + 60 * 4) * 150 / 1728])


@given(
    st.lists(st.tuples(st.integers(0, 5000), st.integers(0, 120)), min_size=1, max_size=4),
    st.integers(0, 900),
)
def test_the_greatest_moment_under_point_loads_matches_a_search(loads, uniform):
    x = np.linspace(0, 120, 12_001)
    moment = uniform / 12 * x * (120 - x) / 2
    for force, at in loads:
        moment = moment + force * np.minimum(x * (120 - at), at * (120 - x)) / 120
    points = "; ".join(f"{force} lb at {at} in" for force, at in loads)
    member = joist(live_load=f"{uniform} lb/ft", point_loads=points)
    assert steps(member, "M") == pytest.approx([moment.max()], rel=1e-6, abs=1e-6)
    left = sum(force * (120 - at) / 120 for force, at in loads)
    right = sum(force for force, _ in loads) - left
    assert steps(member, "V") == pytest.approx([5 * uniform + max(left, right)])


def test_point_loads_on_a_cantilever():
    member = joist(support="cantilever", point_loads="500 lb at 4 ft")
    assert steps(member, "M") + steps(member, "V") == near([60_000 + 24_000, 1500])


def test_a_line_load_across_a_slab():
    assert steps(slab(point_loads="400 lb/ft at 5 ft"), "M") == near([15_000 + 12_000])


@pytest.mark.parametrize(
    ("rules", "support", "factors"),
    [
        (MARSH, "partly-fixed", (3 / 16, 1 / 16)),
        (MARSH, "fixed", (3 / 16, 1 / 8)),
        (CHICAGO, "fixed", (1 / 4, 1 / 8)),
    ],
)
def test_a_central_load_on_a_restrained_beam(rules, support, factors):
    member = joist(support=support, live_load=None, point_loads="1000 lb at 5 ft", **TOP)
    assert steps(member, "M", rules)[:2] == near([120_000 * factor for factor in factors])


@pytest.mark.parametrize(
    "changes",
    [
        {"support": "fixed", "point_loads": "100 lb at 4 ft"},
        {"support": "continuous", "spans": 2, "point_loads": "100 lb at 5 ft"},
    ],
)
def test_other_point_loads_are_not_covered_without_an_analysis(changes):
    rules = ENGINE.ruleset(ROOT / "tests" / "format-1" / "standalone.toml")
    found = result(joist(**changes, **TOP), rules)
    assert (found.verdict, found.checks[0].status) == ("incomplete", "not-covered")


def panel(long, **changes):
    steel = {"long_bars": "1/2 in @ 6 in", "long_effective_depth": "4.5 in"}
    return slab(kind="two-way-slab", long_span=f"{long} ft", **steel, **changes)


@pytest.mark.parametrize(
    ("rules", "long", "moments"),
    [
        (MARSH, 10, [5000, 5000]),
        (BREBNER, 15, [15_000 * 0.71681, 33_750 * 0.089888]),
        (MARSH, 21, [15_000]),
        (CHICAGO, 10, [6000, 6000]),
        (CHICAGO, 11, [12_000]),
    ],
)
def test_two_way_moments(rules, long, moments):
    assert steps(panel(long), "M", rules) == near(moments)


def test_two_way_shear_is_shared_like_the_moment():
    assert steps(panel(10), "V")[0] == near(1000 / 6)  # Marsh's equation 11


def test_a_restrained_panel_needs_top_steel_both_ways():
    found = result(panel(12, support="fixed", top_bars="1/2 in @ 6 in"))
    assert found.verdict == "incomplete"
    assert "long_top_bars" in found.note
