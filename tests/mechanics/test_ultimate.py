"""Ultimate strength against hand calculations, in kips and inches: 4 ksi concrete, 60 ksi steel."""

import math

import numpy as np
import pytest

from rcrules.mechanics import ultimate
from rcrules.mechanics.ultimate import Materials, Shape
from rcrules.mechanics.working import Working

USUAL = Materials(*map(np.asarray, (3.4, 0.85, 0.003, 60.0, 29000.0)), displaces=True)


def near(value):
    return pytest.approx(value, rel=2e-4)


def arrays(steel):
    return [(np.asarray(area, float), np.asarray(depth, float)) for area, depth in steel]


def bent(*steel, flange=(), materials=USUAL):
    shape = Shape(*map(np.asarray, (12.0, 20.0, *flange)))
    return ultimate.in_bending(Working(), shape, arrays(steel), materials)


def pushed(e):
    shape, steel = Shape(np.asarray(16.0), np.asarray(16.0)), arrays([(2, 13.5), (2, 2.5)])
    return ultimate.under_thrust(Working(), shape, steel, USUAL, np.asarray(e))


def test_steel_that_yields():
    found = bent((3, 20))  # a = 180 / 40.8
    assert (found.block, found.axis) == (near(4.4118), near(5.1903))
    assert found.strain == near(0.003 * 14.8097 / 5.1903)
    assert found.moment == near(180 * (20 - 2.2059))


def test_steel_that_stays_elastic():
    found = bent((10, 20))  # 34.68 c² = 870 (20 - c)
    assert found.axis == near(13.1292)
    assert found.moment == near(34.68 * 13.1292 * (20 - 0.425 * 13.1292))


def test_a_batch_of_both_and_of_none():
    assert bent(([3, 10, 0], [20, 20, 20])).moment == near([3202.9, 6565.8, 0])


@pytest.mark.parametrize(
    ("area", "moment"),
    [
        (3, 180 * (20 - 180 / 102 / 2)),  # within the flange
        (7, 183.6 * 18.5 + 236.4 * (20 - 236.4 / 40.8 / 2)),  # the outstands take 3.4 x 18 x 3
    ],
)
def test_a_t_section(area, moment):
    assert bent((area, 20), flange=(30.0, 3.0)).moment == near(moment)


@pytest.mark.parametrize(("displaces", "net"), [(True, 56.6), (False, 60)])
def test_compression_steel_that_yields(displaces, net):
    found = bent((6, 20), (1, 2), materials=USUAL._replace(displaces=displaces))
    assert found.moment == near((360 - net) * (20 - (360 - net) / 81.6) + net * 18)


def test_compression_steel_that_stays_elastic():
    found = bent((3, 20), (2, 2.5))  # 34.68 c + 174 (c - 2.5) / c - 6.8 = 180
    assert found.axis == near(3.7310)
    assert found.moment == near(129.39 * (20 - 1.5857) + 50.61 * 17.5)


def test_top_steel_below_the_axis_is_in_tension():
    found = bent((0.5, 20), (1, 3))  # 34.68 c + 87 (c - 3) / c = 30
    assert found.axis == near(2.0420)
    assert found.moment == near(70.817 * (20 - 0.8679) - 40.817 * 17)


def test_a_column_at_the_balanced_point():
    found = pushed(8.2306)  # the concrete takes 369.45, the near bars 112.76 and the far ones -120
    assert (found.axis, found.strain) == (near(7.990), near(60 / 29000))
    assert (found.thrust, found.moment) == (near(362.21), near(2981.2))


def test_a_column_with_the_axis_at_its_far_steel():
    thrust, moment = 624.24 + 113.2, 624.24 * (8 - 5.7375) + 113.2 * 5.5
    found = pushed(moment / thrust)
    assert (found.axis, found.thrust) == (near(13.5), near(thrust))


def test_the_ends_of_the_interaction_curve():
    assert pushed(1e-9).thrust == near(3.4 * 252 + 240)
    far = pushed(1e7)  # 46.24 c + 174 (c - 2.5) / c = 120, so c = 2.5383
    assert far.thrust * 1e7 == near(117.37 * (13.5 - 1.0788) + 2.626 * 11)


def test_thrust_never_rises_with_eccentricity():
    shape = Shape(np.full(400, 16.0), np.full(400, 16.0))
    steel, e = arrays([(2, 13.5), (2, 2.5)]), np.geomspace(0.01, 1000, 400)
    assert (np.diff(ultimate.under_thrust(Working(), shape, steel, USUAL, e).thrust) < 0).all()


@pytest.mark.parametrize(
    ("depth", "area", "centroid"),
    [(10, 50 * math.pi, 10 - 40 / (3 * math.pi)), (20, 100 * math.pi, 10), (5, 61.418, 2.9498)],
)
def test_a_segment_of_a_circle(depth, area, centroid):
    assert Shape(None, 20.0, round=True).block(depth) == (near(area), near(area * centroid))


@pytest.mark.parametrize(("strength", "stress"), [(60, 60), (100, 87)])
def test_a_central_load_strains_the_steel_no_further_than_the_concrete(strength, stress):
    materials = USUAL._replace(steel_strength=np.asarray(strength))
    found = ultimate.squashed(Working(), np.asarray(256.0), np.asarray(4.0), materials)
    assert found.thrust == near(3.4 * 252 + 4 * stress)
