"""Bars, point loads and mixes as drawings write them."""

import math

import pytest
from members import BREBNER, CHICAGO, ENGINE, MARSH, RIBA, beam, checked, column, near, result

from rcrules.errors import Unreadable
from rcrules.model.bars import parse_bars
from rcrules.model.materials import parse_mix
from rcrules.model.point_loads import parse_point_loads
from rcrules.units.quantities import Notation

READINGS = {
    "3 x 20 mm": "3-20mm|3 nos 20 mm|3 Nos. 20 dia|3Ø20|3φ20|3-20⌀|3-Ø20|3R20|3 20mm|3 x 2 cm"
    "|3 bars of 20 mm|3 no. Ø20|3 Nos-20mm",
    "3 x 20 mm deformed": "3T20|3Y20|3H20|3-T20|3 T 20|3xT20|3 No. T20|3-20mm HYSD",
    "4 x 1 in square": '4-1" square|4 - 1" sq.|4-1"□|4–1″ SQ. BARS|4-1 in. sq|4*1"sq|4-□1"',
    "4 x 1 in": '4-1" φ|4-1" rd.|4 1" rods|4Ø1"',
    "2 x 3/4 in": '2 - 3/4"|2-3/4"|2-¾"|2 3/4"|2Ø3/4"',
    "6 x 3/4 in": '6-3/4" φ',
    "4 x 1 1/8 in": '4-1 1/8"|4-1-1/8"|4-1⅛"|4 x 1.125 in|4 1 1/8"',
    "2 x 1 in deformed": "2-#8|2#8|2 #8 bars|2 x #8|2 - No. 8",
    "2 x 1.128 in deformed": "2-#9",
    "1/4 in @ 6 in": '#2 @ 6"|1/4" rods, 6" centres|1/4"φ - 6" o.c.|1/4" @ 6|1/4 in at 6 in c/c',
    "3/8 in deformed @ 5.5 in": '#3 @ 5 1/2" o.c.|#3@5-1/2"|#3 at 5.5|No. 3 @ 5½" O/C',
    "1/2 in deformed @ 12 in": '#4@12|#4-12|#4 @ 1\'-0"|#4 @ 12" e.w.|#4 12" oc',
    "8 mm @ 200 mm": "R8-200|Ø8/200|8mm @ 200|8 dia @ 200 c/c|Ø8/20 cm|8Ø-200|R8 links @ 200 crs",
    "12 mm deformed @ 150 mm": "T12@150|Y12-150|T12 @ 150 c/c|T12/150|T12-150 c/c",
    "2 x 8 mm @ 150 mm": "2 legs 8mm @ 150|2-legged 8 mm dia stirrups @ 150 c/c|2L-8mm@150"
    "|2L R8-150|2LR8@150|R8@150 (2 legs)|8mm 2L @ 150|two-legged R8 @ 150|2R8-150|R8-2L@150",
    "4 x 3/8 in deformed @ 6 in": '4 legs #3 @ 6"|#3 @ 6", 4 legs|4 x #3 @ 6"',
    "2 x 3/8 in @ 6 in": '2-3/8" @ 6"|2 legs 3/8" @ 6"',
    "2 x 1 in deformed + 1 x 3/4 in deformed": "2#8+1#6|2-#8 & 1-#6|2-#8 and 1-#6|2-#8, 1-#6",
    "2 x 1 in x 1/4 in flat": '2-1" x 1/4" flats',
    "2 1/2 in x 1/4 in flat": '2 1/2" x 1/4" flat',
    "2 x 1/2 in round twisted": '2 x 1/2" φ tw.',
    "2 x 7.8 lb/ft": "2-7.8#/ft|2 x 7.8 lbs. per ft.",
    "3 x 2 lb/ft flat": "3-2#/ft flats",
    "1 x 9 in": '1x9"',
}


@pytest.mark.parametrize(
    ("text", "reading"), [(t, r) for r, texts in READINGS.items() for t in (r, *texts.split("|"))]
)
def test_readings(text, reading):
    assert parse_bars(text).reading == reading


@pytest.mark.parametrize(
    ("text", "area", "perimeter", "surface"),
    [
        ('4-1" square', 4, 16, "plain"),
        ("3T20", 942.48 / 645.16, 188.5 / 25.4, "deformed"),
        ("2#8", 1.5708, 6.2832, "deformed"),
        ("1#9", 1, 3.544, "deformed"),  # the round bar with the area of a 1 in square
        ("1#11", 1.5625, 4.43, "deformed"),  # and of a 1 1/4 in square
        ("R8-200", 0.25133 / 25.4, 0.12566, "plain"),
        ("2 x 3.4 lb/ft square", 2, 8, "plain"),
    ],
)
def test_figures(text, area, perimeter, surface):
    bars = parse_bars(text)
    assert (bars.area, bars.perimeter, bars.surface) == (near(area), near(perimeter), surface)


@pytest.mark.parametrize(
    ("text", "header", "mark", "reading"),
    [
        ("4-1", "in", ".", "4 x 1 in"),
        ("1", "in", ".", "1 in"),
        ("3-20", "mm", ".", "3 x 20 mm"),
        ("2 no 8", "mm", ".", "2 x 8 mm"),
        ("T12@150", "in", ".", "12 mm deformed @ 150 mm"),
        ("Ø12/15", "cm", ".", "12 mm @ 150 mm"),
        ("4 x 1.125 in", "", None, "4 x 1 1/8 in"),
        ("4 x 1.125 in", "", ",", "4 x 1 1/8 in"),
        ("4 x ,5 in", "", ",", "4 x 1/2 in"),
    ],
)
def test_readings_in_a_sheet(text, header, mark, reading):
    assert parse_bars(text, Notation(header, mark)).reading == reading


@pytest.mark.parametrize(
    ("text", "header", "said"),
    [
        ('1-1/8"', "", '1 x 1/8" or 1 x 1 1/8"'),
        ('1-1/2"', "", '1 x 1/2" or 1 x 1 1/2"'),
        ('2 - 1/4"', "", '2 x 1/4" or 1 x 2 1/4"'),
        ('2-3/4" x 1/4" flat', "", "a count or part of the size"),
        ("10T12-150", "", "10 in all, or 10 at each pitch"),
        ('12-#5 @ 9"', "", "12 in all"),
        ("Ø12/15", "", '"15 mm" or "15 cm"'),
        ("2T20-03", "", "ambiguous"),
        ("#4@200", "", '"200 in" or "200 mm"'),
        ("#10 @ 200 mm", "", "1.27 in or 10 mm"),
        ("2 No. 8", "", "#8 or 8 mm"),
        ("4-1 sq. in.", "", "an area, or the side"),
        ('4 legs 2-3/8" @ 6"', "", "2 or 4"),
        ('2 x 0.5□"', "", "an area, or the side"),
        ("2 1/2 lb/ft", "", "a count or part of the size"),
        ("4", "in", "there is no 4 in bar"),
        ("2", "in", "a count or a size"),
        ("3-20", "in", "there is no 20 in bar"),
        ("3-20", "", "no unit"),
        ("4#12", "", "no bar size"),
        ("4-20M", "", "Canadian"),
        ("2T1", "", "mark"),
        ("3R20 deformed", "", "contradict"),
        ('4-11/8"', "", "improper"),
        ('4-6" oc', "", "@"),
        ('#4 @ 12" each face', "", "unit"),
        ("4-1-2024", "in", "date"),
        ("4-Jan", "in", "date"),
    ],
)
def test_refusals(text, header, said):
    with pytest.raises(Unreadable) as caught:
        parse_bars(text, Notation(header))
    assert said in str(caught.value.at())


def test_explain_shows_a_reading_that_differs():
    def shown(member):
        (working,) = ENGINE.explain([member], rules=MARSH)
        return working.inputs["bars"]

    assert shown(beam()) == "3 x 1/2 in square"
    assert shown(beam(bars='3-1/2" sq')) == '3-1/2" sq (read as 3 x 1/2 in square)'
    footing = {"kind": "column-footing", "width": "6 ft", "column_width": "1 ft", "bars": "#4@6"}
    assert shown(footing).startswith("#4@6 (read as 1/2 in deformed @ 6 in)")


def test_bars_by_weight_have_an_area_only():
    assert parse_bars("2 x 7.8 lb/ft").area == near(2 * 2.294)
    for text in "2 x 7.8 lb/ft", "2 x 1 in + 1 x 2 lb/ft", "1 x 2 lb/ft + 2 x 1 in":
        bars = parse_bars(text)
        assert all(map(math.isnan, (bars.perimeter, bars.size, bars.least_size)))


@pytest.mark.parametrize("rules", [MARSH, BREBNER])
def test_bond_needs_the_shape_of_bars_by_weight(rules):
    member = beam(bars="3 x 0.85 lb/ft")  # 1/4 in2 each, like the usual beam's
    bond = checked(member, "bond", rules)
    assert (bond.status, bond.missing, "`square`" in bond.note) == ("no-data", "bars", True)
    assert checked(member, "steel-tension").demand == near(11519.9)
    assert result(member).verdict == "incomplete"


@pytest.mark.parametrize("rules", [MARSH, BREBNER, CHICAGO, RIBA])
def test_bars_by_weight_break_nothing_and_leave_their_neighbours_alone(rules):
    members = [
        beam(bars="3 x 0.85 lb/ft", bent_bars="1 x 0.85 lb/ft", stirrups="2 x 0.2 lb/ft @ 6 in"),
        beam(id="B2", bent_bars="1 x 1/2 in square", stirrups="2 x 1/4 in @ 6 in"),
        column(bars="4 x 3.4 lb/ft", ties="1/4 in @ 8 in"),
    ]
    found = list(ENGINE.check(members, rules).details())
    assert not [c for r in found for c in r.checks if c.status == "error" or c.check == "geometry"]
    assert found[1].checks == result(members[1], rules).checks


@pytest.mark.parametrize(
    "member",
    [
        beam(bars="12 x 7.8 lb/ft"),
        beam(bars="3 x 0.85 lb/ft", bent_bars="1 x 2 lb/ft"),
        column(spiral="0.4 lb/ft @ 2 in", core_diameter="12 in", cover="2 in"),
    ],
)
def test_bars_by_weight_must_fit(member):
    assert "geometry" in [check.check for check in result(member).checks]


def test_bars_by_weight_are_drawn(run, write):
    file = write("members.json", [beam(bars="3 x 0.85 lb/ft")])
    page = run("check", file, "--rules", MARSH, "--format", "html").out
    assert "<svg" in page and '"nan"' not in page


@pytest.mark.parametrize(
    ("text", "forces", "positions"),
    [
        ("10k @ 7'", [10000], [84]),
        ("4000# at 7'-6\", 2,000# at 10' and 1 kip at 12 ft", [4000, 2000, 1000], [90, 120, 144]),
        ("5 t at 2.54 m", [11023.1], [100]),
    ],
)
def test_point_loads(text, forces, positions):
    loads = parse_point_loads(text)
    assert (loads.forces, loads.positions) == (near(forces, 1e-5), near(positions, 1e-9))


@pytest.mark.parametrize("text", ["5 t at 7 ft", "10 k at 2 m", "1 kip at 7 ft and 9 ft"])
def test_doubtful_point_loads(text):
    with pytest.raises(Unreadable):
        parse_point_loads(text)


@pytest.mark.parametrize(
    ("text", "mix"),
    [("1-2-4", "1:2:4"), ("1 - 2½ - 5", "1:2.5:5"), ("1-1.5-3 mix", "1:1.5:3")],
)
def test_mixes(text, mix):
    assert parse_mix(text) == mix


@pytest.mark.parametrize("text", ["1-2-04", "01-02-04", "1-2-2004", "1/2/2004", "1-2-24"])
def test_a_date_is_no_mix(text):
    with pytest.raises(Unreadable, match="date"):
        parse_mix(text)
