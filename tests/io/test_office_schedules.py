"""An office's own schedule is read unedited, and what was made of it is said."""

import contextlib
import json
import random
import time
from pathlib import Path

import pytest
from files import HEADER, ROW, load, refusal, said, under, utilisations, workbook
from members import ENGINE, MARSH

import rcrules
from rcrules.io.headers import Headings

OFFICE = "Mark,Span (ft),b (in),h (in),d (in),Reinforcement,DL (plf),LL (plf),Remarks"
B1 = "B1,18,12,24,21.5,4 x 1 in,1250,300,under wall"
BEAMS = {"kind": "beam", "support": "simple"}
FLAGS = ("--default", "kind=beam", "--default", "support=simple", "--rules", MARSH)
HEADINGS = Headings(ENGINE.registry.lexicon.vocabulary, {})


def test_the_office_schedule():
    # d = 24 - 2 - 1/2 = 21.5 in
    schedule = rcrules.load(Path(__file__).parent / "sheets/office.csv", defaults=BEAMS)
    assert schedule.ids == ["B1", "B2"]
    assert utilisations(schedule["B1"]) == under(1550)


@pytest.mark.parametrize("format", ["table", "json", "csv", "markdown", "html"])
def test_what_was_decided_is_beside_the_verdicts(run, write, format):
    file = write("a.csv", f"{OFFICE},W\nFIRST FLOOR\n{B1},x\nTotal,18\n")
    ran = run("check", file, *FLAGS, "--column", "W=x_w", "--format", format)
    assert ran.status == 1
    for words in ("FIRST FLOOR", "Total 18", "DL (plf)", "was taken by 1 member"):
        assert words in " ".join(ran.out.split())


@pytest.mark.parametrize(
    ("text", "name", "unit"),
    [
        ("Bottom bars", "bars", ""),
        ("Top Reinf.", "top_bars", ""),
        ("Span (clear) [m]", "clear_span", "m"),
        ("Span (ft) (clear)", "clear_span", "ft"),
        ("Load (dead)", "dead_load", ""),
        ("Width, b (mm)", "width", "mm"),
        ("Live load (LL)", "live_load", ""),
        ("LL kN/m", "live_load", "kN/m"),
        ("LL（plf）", "live_load", "plf"),
        ("Type", "kind", ""),
        ("Level (m)", "x_level", "m"),
        ("Notes (site)", "x_notes_site", ""),
        ("DL (factored)", "", ""),
        ("Stirrup spacing", "", ""),
    ],
)
def test_usual_headers(text, name, unit):
    assert HEADINGS.read(text)[1:3] == (name, unit)


def test_notes_are_carried():
    carried = load(f"{OFFICE},Remarks", f"{B1},cracked", defaults=BEAMS).user_fields()
    assert carried == {"x_remarks": ["under wall"], "x_remarks_2": ["cracked"]}


def test_d_needs_another_depth_beside_it():
    assert utilisations(load(OFFICE.replace("h (", "D ("), B1, defaults=BEAMS)) == under(1550)
    assert "`depth` or `effective_depth`" in refusal("Mark,b (in),d (in)", "B1,12,24")


def test_a_cantilevers_bottom_bars_are_not_its_main_steel():
    header = OFFICE.replace("Reinforcement", "Bottom bars")
    assert "at the top" in refusal(header, B1, defaults=BEAMS | {"support": "Cantilever"})


def test_an_unknown_column_gives_the_flag_that_mends_it():
    header = OFFICE.replace("LL", "Super")
    message = refusal(header, B1, defaults=BEAMS)
    assert '--column "Super (plf)=FIELD"' in message
    assert 'The header is: "Mark", "Span (ft)"' in message
    for key in ("Super (plf)", "super"):
        schedule = load(header, B1, defaults=BEAMS, columns={key: "live_load"})
        assert utilisations(schedule) == under(1550)
        assert '"Super (plf)" as `live_load`' in said(schedule)
    assert 'no column "Supre"' in refusal(header, B1, columns={"Supre": "live_load"})
    assert "live_load" in refusal(header, B1, columns={"Super": "live_lod"})


@pytest.mark.parametrize(
    "header",
    [
        "Mark,Span,Size (in),,,Bars,Loads (plf),,Remarks\n,(ft),b,h,d,Bottom,DL,LL,",
        "Mark,Span,Size,,,Bars,Load,,Remarks\n,,b,h,d,,Dead,Live,\n,ft,in,in,in,,plf,plf,",
        ",,Size (in),,,,Loads (plf),,\nMark,Span (ft),b,h,d,Bars,DL,LL,Remarks",
    ],
)
def test_two_tiers(header):
    assert utilisations(load("SCHEDULE", header, B1, defaults=BEAMS)) == under(1550)


def test_an_upper_tier_is_never_dropped():
    upper = "Mark,Span (ft),b (in),h (in),Stirrups,,Factored (plf),"
    message = refusal(upper, ",,,,Size,Spacing,DL,LL", "B1,18,12,24,1,6,1,1", defaults=BEAMS)
    for name in ("Stirrups Spacing", "Factored (plf) DL", "Factored (plf) LL"):
        assert f'unknown column "{name}"' in message
    assert "top_bars" in load(",,,,,,,Top,,", HEADER, ROW).stored


@pytest.mark.parametrize(
    "row",
    [
        "ROOF",
        "Level 2",
        "2nd floor beams",
        "Sub-total,36",
        "Roof total,36 ft",
        ",,,,,,,,ditto",
        OFFICE,
    ],
)
def test_rows_that_are_passed_over_and_named(row):
    schedule = load(OFFICE, B1, row, defaults=BEAMS)
    assert schedule.ids == ["B1"]
    assert "passed over: 3 (" in said(schedule)


@pytest.mark.parametrize(
    "row",
    [
        "B7",
        "7",
        "Roof beam",
        "B7 on the roof",
        "Trimmer",
        "ROOF,18",
        ",,,,,2 x 1 in",
        "Total" + B1[2:],
    ],
)
def test_a_row_that_might_be_a_member_is_kept(row):
    assert len(load(OFFICE, B1, row, defaults=BEAMS, keep_going=True)) == 2


def test_a_default_fills_only_gaps_that_it_suits():
    rows = (HEADER, ROW, "B2" + ROW[2:-4], "C1,column,,,12,12,,4 x 1 in,,")
    schedule = load(*(row.replace(",", ";") for row in rows), defaults={"dead_load": "1.125 klf"})
    assert utilisations(schedule[:2]) == under(1550, 1425)
    assert "taken by 1 member." in said(schedule)
    assert "--default cover" in refusal(HEADER, ROW, defaults={"cover": 2})


def test_the_options_serve_json_too():
    member = dict(zip(OFFICE.split(","), B1.split(","), strict=True))
    fields = "id span width depth effective_depth bars dead_load live_load x_note"
    columns = dict(zip(member, fields.split(), strict=True))
    assert utilisations(load(json.dumps([member]), columns=columns, defaults=BEAMS)) == under(1550)


def test_one_sheet_may_be_named():
    def prepare(sheet):
        sheet.parent.copy_worksheet(sheet).title = "Roof"
        sheet["J2"] = 0

    content = workbook(HEADER, ROW, prepare=prepare)
    assert utilisations(load(content, sheet="Roof")) == under(1550)
    assert 'and not "Sheet"' in said(load(content, sheet="Roof"))
    assert '"Sheet", "Roof"' in refusal(content, sheet="Attic")


def test_a_sheet_of_contacts_is_no_schedule():
    def prepare(sheet):
        sheet.parent.create_sheet("People").append(["Name", "Type", "Phone"])

    assert '"People"' in said(load(workbook(HEADER, ROW, prepare=prepare)))


@pytest.mark.parametrize("flags", [["--column", "W"], ["--default", "=3"], ["--sheet", "A"]])
def test_bad_flags(run, write, flags):
    ran = run("check", write("a.csv", f"{HEADER}\n{ROW}"), *flags)
    assert (ran.status, flags[0] in ran.err) == (2, True)


PIECES = [
    *f"{HEADER},{OFFICE},{ROW},top,clear,Size,Loads,D,H,x_,Total,ROOF,ft,in,kip,%".split(","),
    *"()[]/-_.:=' \t\u200d\u00a0²½İ٣",
    *["", "", "(" * 200, "1" * 400, " (" * 90],
]


@pytest.mark.parametrize("seed", range(4))
def test_any_header_gives_members_or_a_located_error(seed):
    chance = random.Random(seed)

    def cell():
        return "".join(chance.choices(PIECES, k=chance.choice([1, 1, 2, 4])))

    def spoilt(line):
        return ",".join(cell() if chance.random() < 0.1 else text for text in line.split(","))

    for _ in range(150):
        lines = [*map(spoilt, chance.choice([(HEADER, ROW), (OFFICE, B1)]))]
        for _ in range(chance.randrange(3)):
            lines.insert(chance.randrange(3), ",".join(cell() for _ in range(chance.randrange(12))))
        start = time.process_time()
        try:
            load(*lines, defaults=BEAMS)
        except rcrules.InputError as error:
            assert all(problem.file and problem.mend for problem in error.problems), lines
        assert time.process_time() - start < 1, lines

        # What a heading was taken as reads back the same.
        heading = HEADINGS.read(cell())
        if HEADINGS.is_field(heading.name) and heading.renamed and heading.name != "id":
            assert HEADINGS.read(f"{heading.name} [{heading.unit}]")[1:3] == heading[1:3]
        with contextlib.suppress(rcrules.InputError):
            load(*lines, columns={cell(): cell()}, defaults={cell(): cell()})
