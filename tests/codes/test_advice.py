"""Marsh's cracking strain, and the books' advice that is written in TOML."""

import pytest
from members import CHICAGO, MARSH, beam, checked, column, near, result, slab


@pytest.mark.parametrize(("limit", "area"), [("32000 psi", 0.159), ("60000 psi", 0.0796)])
def test_marshs_temperature_steel(limit, area):
    """His parapet, with 3/4 in to the bars: he prints 0.160 and 0.077 in2 to the foot."""
    exposed = slab(
        effective_depth="5.25 in",
        exposed=True,
        cross_bars="1/4 in square @ 10 in",
        steel_elastic_limit=limit,
    )
    found = checked(exposed, "temperature-steel")
    assert (found.utilisation, found.status) == (near(area / 0.075, 2e-3), "warn")


def test_mcculloughs_cross_steel():
    """A third of 1% of 72 in2 is 0.24 in2."""
    found = checked(slab(cross_bars="1/2 in square @ 15 in"), "cross-steel", CHICAGO)
    assert (found.utilisation, found.status) == (near(0.24 / 0.2), "warn")


def test_strong_steel_in_a_thin_slab_cracks_it():
    """p = 0.0025: k = 0.239 and z = 2.301, so fs = 26,080 and the face is 1.526 times as far."""
    thin = slab(
        span="5 ft",
        depth="3.5 in",
        effective_depth="2.5 in",
        bars="1/4 in square @ 10 in",
        live_load="120 psf",
        steel_elastic_limit="60000 psi",
    )
    found = checked(thin, "cracking")
    assert (found.demand, found.status) == (near(26080 / 30e6 * 1.526), "fail")
    assert checked(thin, "steel-tension").status == "pass"
    assert checked(slab(), "cracking").force == "advice"


@pytest.mark.parametrize(("support", "inches"), [("simple", 168 / 6), ("fixed", 168 / 3)])
def test_where_marsh_bends_his_bars(support, inches):
    bent = beam(support=support, bent_bars="1 x 1/2 in square", bend_points="3 ft")
    assert checked(bent, "bend-point").limit == near(inches)


def test_the_bars_in_a_hooped_column():
    hooped = column(spiral="3/8 in @ 2 in", core_diameter="10 in")
    assert checked(hooped, "hooped-bars").status == "warn"
    assert checked(hooped, "hooped-steel").demand == near(4 / 78.54)


def test_a_tank_leaks_past_20_ft():
    tank = {"kind": "tank", "diameter": "20 ft", "head": "25 ft", "depth": "8 in"}
    checks = result(tank | {"bars": "1 in @ 6 in"}, MARSH).checks
    assert [c.status for c in checks if c.check == "watertight"] == ["warn"]
