"""Units as drawings and offices write them."""

import pytest
from members import near

from rcrules.errors import Unreadable
from rcrules.units import measures as m
from rcrules.units.quantities import Notation, parse_quantity

# A kilogram is 2.20462 lb, and a metre 39.3701 in.
SPELLINGS = [
    (m.MOMENT, 12000, ["k-ft", "ft-k", "K-FT", "kft", "'k", "k'", "ft-kips", "kipft"]),
    (m.MOMENT, 1000, ["k-in", "in-k", '"k']),
    (m.MOMENT, 12, ["ftlb", "'#", "ft-#", "lbft"]),
    (m.MOMENT, 86796.2, ["t m", "tm", "t-m", "tonf-m", "ton.m", "tfm"]),
    (m.MOMENT, 86.7962, ["kgm", "kgf-m"]),
    (m.MOMENT_PER_WIDTH, 1000, ["k-ft/ft", "'k/'"]),
    (m.LINE_LOAD, 83.3333, ["k/ft", "k/'", "k per ft"]),
    (m.LINE_LOAD, 0.0833333, ["#/ft", "#/'", "#/lf", "lbs. per lin. ft.", "lb per foot run"]),
    (m.LINE_LOAD, 55.9974, ["t/m", "tonf/m", "tons/m"]),
    (m.PRESSURE, 0.00694444, ["#/sf", "#/sq ft", "#/□'", "lb/sft"]),
    (m.STRESS, 1, ['#/□"', "#/in2", '#/"2']),
    (m.STRESS, 14.2233, ["ksc"]),
    (m.PRESSURE, 1.42233, ["t/m2", "t/sqm"]),
    (m.FORCE, 1, ["#"]),
    (m.FORCE, 2204.62, ["tonf", "tf", "metric ton"]),
    (m.UNIT_WEIGHT, 1 / 1728, ["#/cf"]),
]


@pytest.mark.parametrize(("measure", "value", "units"), SPELLINGS)
def test_spellings_in_a_cell_and_in_a_header(measure, value, units):
    for unit in units:
        for raw, header in (f"2 {unit}", ""), (f"2{unit}", ""), (2, unit):
            found = parse_quantity(raw, [measure], Notation(header))
            assert found.value == near(2 * value, 1e-5), unit


@pytest.mark.parametrize(
    ("text", "inches"), [('25" oc', 25), ("4'-6\" O.C.", 54), ("254 mm c/c", 10), ("2 ft crs", 24)]
)
def test_centres(text, inches):
    assert parse_quantity(text, [m.SPAN]).value == near(inches, 1e-12)


@pytest.mark.parametrize("unit", ["k", "t", "ton", "t/ft", "tons/sq ft", "tonf/ft", "tsf", "k/m"])
def test_what_nothing_settles_is_refused(unit):
    with pytest.raises(Unreadable, match="ambiguous"):
        parse_quantity(f"2 {unit}", [m.FORCE, m.LINE_LOAD, m.PRESSURE])


def test_a_zero_in_another_script_divides_nothing():
    with pytest.raises(Unreadable):
        parse_quantity("1/０ in", [m.LENGTH])
