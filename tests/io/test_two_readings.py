"""What has one meaning is read. What has two is refused with a mend that works, or is said."""

import json
from pathlib import Path

import pytest
from files import HEADER, ROW, load, refusal, said, under, utilisations, workbook

import rcrules
from rcrules.io.number_formats import as_shown
from rcrules.model.grades import steel_grade
from rcrules.text import printable

SHEETS = Path(__file__).parent / "sheets"
BEAMS = {"kind": "beam", "support": "simple"}
OFFICE = "Mark,Span (ft),b (in),h (in),d (in),Bars,LL (plf),DL (plf)"
B1 = "B1,18,12,24,21.5,4 x 1 in,300,1250"
B2 = "B2" + B1[2:]
METRIC = "Mark,Span (m),b (mm),h (mm),d (mm),Bars,LL (kN/m),DL (kN/m)"


def bars(schedule, field="bars"):
    return [found.reading for found in schedule.words(field)]


def faults(*lines, **options):
    problems = load(*lines, **{"defaults": BEAMS} | options, keep_going=True).problems
    return [(problem.member, problem.field) for problem in problems]


def test_a_numbered_bar_on_a_metric_member():
    row = "B1,5.5,300,600,550,{},4.4,10".format
    assert '"10 mm" or "#10 ASTM"' in refusal(METRIC, row("4#10"), defaults=BEAMS)
    for header in (METRIC, METRIC.replace("Bars", "Bars (mm)")):
        assert bars(load(header, row("4#10 ASTM"), defaults=BEAMS)) == ["4 x 1.27 in deformed"]
    assert not faults(METRIC, row("4#10"), columns={"Bars": "bars [in]"})
    assert not faults(METRIC, row("4#9"))
    assert faults(METRIC, row(""), defaults=BEAMS | {"bars": "4#10"}) == [("B1", "bars")]


def test_each_member_is_metric_or_not_by_itself():
    sizes = [("12 in", "24 in"), ("300 mm", "600 mm")]
    members = [{"width": width, "depth": depth, "bars": "4#8"} for width, depth in sizes]
    assert faults(json.dumps(members)) == [("2", "bars")]


@pytest.mark.parametrize("code", ["0.00 [$kip/ft]", "0.00 [$klf-409]", "[$kip/ft] 0.00"])
def test_a_unit_as_a_currency_symbol(code):
    def prepare(sheet):
        sheet["J2"], sheet["J2"].number_format = 1.25, code

    assert utilisations(load(workbook(HEADER, ROW, prepare=prepare))) == under(1550)


@pytest.mark.parametrize("code", ["[$-409]0.00", "[$-en-US]0.00", "[$$-409]0.00", "0 [$€-de-DE]"])
def test_a_locale_is_no_unit(code):
    assert as_shown(1.25, code) == 1.25


@pytest.mark.parametrize("ending", ["xlsx", "ods", "xls"])
def test_formats_and_comments_in_each_kind_of_workbook(ending):
    schedule = rcrules.load(SHEETS / f"currency-unit.{ending}", defaults=BEAMS)
    assert utilisations(schedule) == under(1550)
    assert 'H2 ("add 1250 wall")' in said(
        rcrules.load(SHEETS / f"comment.{ending}", defaults=BEAMS)
    )


@pytest.mark.parametrize("heading", ["CANTILEVER BEAMS", "CANTILEVERS", "Roof (continuous)"])
def test_a_heading_against_the_default_support(heading):
    assert faults(OFFICE, B1, heading, B2) == [("B2", "support")]
    assert faults(heading, OFFICE, B1) == [("B1", "support")]
    assert faults(OFFICE, heading, B1, "SIMPLE BEAMS", B2) == [("B1", "support")]
    assert not faults(f"{OFFICE},Support", heading, f"{B1},simple")


def test_a_heading_that_agrees_with_the_default():
    schedule = load(OFFICE, "CANTILEVERS", B1, defaults=BEAMS | {"support": "cantilever"})
    assert schedule.ids == ["B1"]


@pytest.mark.parametrize("heading", ["ROOF (loads in kip/ft)", "ROOF (klf)", "Roof loads in tons"])
def test_a_heading_against_the_headers_unit(heading):
    rows = (OFFICE, B1, heading, B2.replace("300,1250", "300 plf,1.25"))
    assert faults(*rows) == [("B2", "dead_load")]


@pytest.mark.parametrize(
    "heading",
    ["ROOF (loads in lb/ft)", "ROOF (at 30 ft)", "ROOF (sizes in inches)", "ROOF (fixed seats)"],
)
def test_a_heading_that_changes_nothing(heading):
    assert not faults(OFFICE, heading, B1)


def test_an_upper_tier_that_changes_the_meaning():
    stored = load(",,,,,Top steel,Loads,", OFFICE, B1, defaults=BEAMS).stored
    assert ("top_bars" in stored, "bars" in stored) == (True, False)
    assert "Top steel As" in refusal(",,,,,Top steel,,", OFFICE.replace("Bars", "As (in2)"), B1)
    assert "x 1000 DL" in refusal(",,,,,,x 1000,x 1000", OFFICE, B1)
    assert utilisations(load(",,,,,,,Top floor", HEADER, ROW)) == under(1550)


def test_no_mend_drops_a_load():
    assert "Add the loads" in refusal(f"{OFFICE},SDL (plf)", f"{B1},100", defaults=BEAMS)
    for message in (
        refusal(OFFICE, B1, defaults=BEAMS | {"DL": "1250 plf"}),
        refusal(json.dumps([BEAMS | {"DL": "1250 plf"}])),
        refusal(OFFICE.replace("DL (plf)", "DL (tons)"), B1, defaults=BEAMS),
    ):
        assert ("dead_load" in message, "x_dl" in message) == (True, False)


def test_an_ambiguous_ton_in_a_header():
    lines = OFFICE.replace("DL (plf)", "DL (ton)"), B1.replace("1250", "11.25")
    assert "long ton" in refusal(*lines, defaults=BEAMS)
    columns = {"DL (ton)": "dead_load [short ton]"}  # 22,500 lb over 18 ft
    assert utilisations(load(*lines, defaults=BEAMS, columns=columns)) == under(1550)


@pytest.mark.parametrize(
    "text",
    [
        f"Mark,Eff. span (ft),b (in),h (in),d (in),Bars,L.L. (plf),D. L. (plf)\n{B1}",
        *(
            f"Mark,Span (ft),{head},d (in),Bars,LL (plf),DL (plf)\n{B1.replace('12,24', size)}"
            for head, size in [("Size (in)", "12x24"), ("Size", "12 × 24 in"), ("Size", "1' x 2'")]
        ),
        *(
            f"{header}\n{B1.replace('4 x 1 in', cells)}"
            for header, cells in [
                (OFFICE.replace("Bars", "Bars,") + "\n,,,,,No.,Size,,", "4,#8"),
                (OFFICE.replace("Bars", "Bars,") + "\n,,,,,No.,Dia (in),,", "4,1"),
                (",,,,,Bars,,,\n" + OFFICE.replace("Bars", "No.,Size"), "4,1 in"),
                (OFFICE.replace("Bars", "Bar size,No. of bars"), "1 in,4"),
                (OFFICE, "(4) #8"),
            ]
        ),
    ],
)
def test_one_beam_as_offices_write_it(text):
    assert utilisations(load(text, defaults=BEAMS)) == under(1550)


def test_a_size_needs_an_effective_depth_beside_it():
    assert "or depth x width" in refusal("Mark,Span (ft),Size (in)", "B1,18,12x24")


@pytest.mark.parametrize("cells", ["4,", ",#8", "2+2,#8", "4,#8 + #6", "20,#4 @ 6"])
def test_a_count_and_a_size_in_doubt(cells):
    header = OFFICE.replace("Bars", "No. of bars,Bar size")
    assert faults(header, B1.replace("4 x 1 in", cells)) == [("B1", "bars")]


def test_a_u_has_two_legs_only_as_a_stirrup():
    schedule = load(f"{HEADER},stirrups", f'{ROW},3/8" U @ 6"')
    assert bars(schedule, "stirrups") == ["2 x 3/8 in @ 6 in"]
    assert faults("id,kind,bars", 'S1,slab,3/8" U @ 6"') == [("S1", "bars")]


def test_words_that_need_more_said():
    assert "`flange_thickness`" in refusal(HEADER, ROW.replace("beam", "T-beam"))
    assert "structural grade" in refusal(f"{HEADER},fy", f"{ROW},mild steel")
    assert steel_grade("A36").strength == 36_000


def test_footnotes_are_no_members():
    notes = ["2. Concrete 1:3:6", "(a) See drawing", "* Beam B1 is cracked"]
    schedule = load(OFFICE, B1, *notes, "3. Roof beam", defaults=BEAMS)
    assert schedule.ids == ["B1", "3. Roof beam"]
    assert all(note in said(schedule) for note in notes)


def test_joiners_are_printed_as_they_are():
    assert printable("B\u200d1\u200c2\x1b") == "B\u200d1\u200c2\\x1b"
