import pint
import pytest
from members import near

from rcrules.errors import Unreadable
from rcrules.model.bars import parse_bars
from rcrules.units import measures as m
from rcrules.units.quantities import Notation, parse_quantity

PINT = pint.UnitRegistry()
AGAINST_PINT = [
    (m.LENGTH, "inch", {"ft": "foot", "yd": "yard", "MM": "mm", "cm": "cm", "metres": "m"}),
    (m.AREA, "inch**2", {"sq. in.": "inch**2", "mm²": "mm**2", "cm^2": "cm**2"}),
    (m.AREA_PER_WIDTH, "inch", {"in2/ft": "inch**2/foot", "mm2/m": "mm**2/m"}),
    (m.FORCE, "lbf", {"kip": "kip", "N": "N", "kN": "kN", "MN": "MN", "kg": "kgf"}),
    (m.FORCE, "lbf", {"long ton": "long_ton_force", "short tons": "short_ton_force"}),
    (m.FORCE, "lbf", {"tonne": "metric_ton_force", "cwt": "long_hundredweight*gravity"}),
    (m.LINE_LOAD, "lbf/inch", {"plf": "lbf/foot", "klf": "kip/foot", "KN/M": "kN/m"}),
    (m.STRESS, "psi", {"psf": "lbf/foot**2", "ksi": "ksi", "ksf": "kip/foot**2", "Pa": "Pa"}),
    (m.STRESS, "psi", {"N/mm2": "MPa", "mpa": "MPa", "kN/m²": "kPa", "kg/cm2": "kgf/cm**2"}),
    (m.STRESS, "psi", {"lbs. per sq. ft.": "lbf/foot**2", "kPa": "kPa"}),
    (m.MOMENT, "lbf*inch", {"ft-lb": "lbf*foot", "kNm": "kN*m", "N·mm": "N*mm", "Nm": "N*m"}),
    (m.MOMENT_PER_WIDTH, "lbf", {"lb*in/ft": "lbf*inch/foot", "kNm/m": "kN"}),
    (m.UNIT_WEIGHT, "lbf/inch**3", {"pcf": "lbf/foot**3", "psi/ft": "psi/foot"}),
]


@pytest.mark.parametrize(("measure", "base", "units"), AGAINST_PINT)
def test_units_agree_with_pint(measure, base, units):
    for ours, theirs in units.items():
        expected = PINT.Quantity(1, theirs).to(base).magnitude
        assert parse_quantity(f"1 {ours}", [measure]).value == near(expected, 1e-12), ours


@pytest.mark.parametrize(
    ("text", "inches"),
    [
        ("14'-6\"", 174),
        ("14′ 6½″", 174.5),
        ("14 ft 6 in", 174),
        ("5/16 in", 0.3125),
        ('1 1/4"', 1.25),
        ("1-1/4 in", 1.25),
        ('½"', 0.5),
        ("1⅝ IN", 1.625),
        ("1,200 in", 1200),
        ("1\u202f200\xa0in", 1200),
        ("1.2e1in", 12),
    ],
)
def test_lengths_as_engineers_type_them(text, inches):
    assert parse_quantity(text, [m.LENGTH]).value == inches


@pytest.mark.parametrize(
    ("raw", "measure", "said"),
    [
        (14, m.SPAN, '"14 ft"'),
        ("14 psi", m.SPAN, "wrong dimension"),
        ("8 tons", m.FORCE, "ambiguous"),
        ("0.24 in", m.AREA_PER_WIDTH, "wrong dimension"),
        ("nan ft", m.SPAN, "finite"),
        ("1e999 ft", m.SPAN, "finite"),
        ("1/0 in", m.LENGTH, "fraction"),
        ("14'-16\"", m.SPAN, "cannot read"),
        ("12,00 in", m.LENGTH, "cannot read"),
        ("10-12 ft", m.SPAN, "cannot read"),
        ("1 2 ft", m.SPAN, "cannot read"),
        ("2-Jan", m.LENGTH, "date"),
        (True, m.NUMBER, "cannot read"),
    ],
)
def test_refusals_say_why(raw, measure, said):
    with pytest.raises(Unreadable) as caught:
        parse_quantity(raw, [measure])
    assert said in str(caught.value.at())


def test_the_files_decimal_mark_decides_what_is_ambiguous():
    def read(mark):
        return parse_quantity("1,200", [m.LENGTH], Notation("in", mark)).value

    assert (read("."), read(",")) == (1200, 1.2)
    with pytest.raises(Unreadable, match="ambiguous"):
        read(None)


@pytest.mark.parametrize(
    ("text", "area", "perimeter"),
    [
        ("6 x 5/8 in", 6 * 0.3068, 6 * 1.9635),  # McCullough's Table IV
        ("3 × ½″ Square", 0.75, 6),
        ("5/16 in @ 10.5 in", 0.0767 / 10.5, 0.98175 / 10.5),
        ("2 x 1/4 in @ 10 in", 0.00982, 0.15708),
        ("4 x 20 mm + 2 x 16 mm", 1658.76 / 25.4**2, 351.86 / 25.4),
        ("2 x 1 in x 1/4 in flat", 0.5, 5),
        ("2 x 1/2 in square twisted", 0.5, 4),
    ],
)
def test_bars(text, area, perimeter):
    bars = parse_bars(text)
    assert (bars.area, bars.perimeter) == near((area, perimeter))


@pytest.mark.parametrize(
    "text", ["3 x 1/2", "2.5 x 1 in", "1 in flat", "1 in @ 0.5 in", "2 x 1 in round square", "x"]
)
def test_bad_bars(text):
    with pytest.raises(Unreadable):
        parse_bars(text)


@pytest.mark.parametrize("text", ['1-3/4"', '1 5/8" square', '2-1/4" @ 10"', "3 x 11/4 in"])
def test_bars_that_could_be_read_as_far_more_steel_are_refused(text):
    with pytest.raises(Unreadable):
        parse_bars(text)


def test_bars_in_a_draughtsmans_words():
    assert parse_bars('1 1/8" square at 6" c/c').area == near(1.125**2 / 6)
    assert parse_bars("3 No. 1-1/4 in dia.").area == near(3 * 1.2272)
