"""What a person sees in a sheet is what is read, or the reading is refused, or it is said."""

import io
import time
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
import pytest
from files import HEADER, ROW, load, refusal, said, under, utilisations, workbook
from members import beam
from openpyxl.styles import Font

import rcrules
from rcrules.io.number_formats import as_shown
from rcrules.io.tabular import sheets_of

SHEETS = Path(__file__).parent / "sheets"
SAVED = ["libreoffice.xlsx", "libreoffice.ods", "libreoffice.xls"]  # one book, saved three ways


@pytest.mark.parametrize(
    ("file", "weight", "remark"),
    [
        ("clean.csv", 1550, ""),
        ("unit-in-format.xlsx", 1550, ""),
        ("merged-across.xlsx", 1600, ""),
        ("struck-text.xlsx", 1550, "struck-out text was left out of H2"),
        ("short-row.csv", 300, "missing from the end of row 2"),
        ("load-in-title.csv", 300, "Dead load: 1250 lb/ft"),
        ("hidden-sheet.xlsx", 300, '"Old rev" is hidden'),
        ("lists-sheet.xlsx", 300, '"Lists"'),
    ],
)
def test_read(file, weight, remark):
    schedule = rcrules.load(SHEETS / file)
    assert utilisations(schedule) == under(weight)
    assert remark in said(schedule)


@pytest.mark.parametrize(
    ("file", "column", "message"),
    [
        ("unquoted-thousands.csv", "L", "12 cells"),
        ("unquoted-semicolon.csv", "M", "13 cells"),
        ("uncalculated.xlsx", "J", "UNCALCULATED"),
        ("mark-from-bars.csv", "J", "ambiguous"),
        ("count-as-size.csv", "H", "4"),
    ],
)
def test_refused(file, column, message):
    with pytest.raises(rcrules.InputError) as caught:
        rcrules.load(SHEETS / file)
    (problem,) = caught.value.problems
    assert (problem.row, problem.column, problem.member) == (2, column, "B1")
    assert message in problem.message


def test_top_bars_are_not_the_main_steel():
    stored = rcrules.load(SHEETS / "bars-top.csv").stored
    assert ("top_bars" in stored, "bars" in stored) == (True, False)


def test_a_bar_size_has_no_thousands():
    # As = 3.976 in2, so k = 0.4870, j = 0.8377, and the concrete is at 794.7 psi.
    found = utilisations(rcrules.load(SHEETS / "decimal-bar.xlsx"))
    assert found == pytest.approx([794.7 / 600], rel=1e-3)


def test_a_stray_cell_far_away_costs_little():
    start = time.process_time()
    schedule = rcrules.load(SHEETS / "far-cell.xlsx")
    assert time.process_time() - start < 3
    assert utilisations(schedule["B2"]) == under(1550)
    far = workbook(HEADER, ROW, prepare=lambda sheet: sheet.cell(900_000, 40, "x"))
    assert "row 900000, column AN" in refusal(far)


@pytest.mark.parametrize("file", SAVED)
def test_a_workbook_saved_by_libreoffice(file):
    schedule = rcrules.load(SHEETS / file)
    assert schedule.ids == ["B1", "B2", "B07"]
    assert utilisations(schedule) == under(1550, 1550, 1600)
    for remark in ('"Faults" is hidden', "FIRST FLOOR", "a total", "out of H6", "rest: row 6"):
        assert remark in said(schedule)


@pytest.mark.parametrize("file", SAVED)
def test_each_format_refuses_the_same_cells(file):
    problems = rcrules.load(SHEETS / file, sheet="faults", keep_going=True).problems
    assert [(p.row, p.column) for p in problems] == [(row, "J") for row in range(2, 7)]
    for problem, word in zip(problems, ["#DIV/0!", "struck", "%", "date", "1250"], strict=True):
        assert word in problem.message


@pytest.mark.parametrize("file", [*SAVED, "office.csv"])
def test_plain_rows_need_no_header(file):
    rows = list(sheets_of((SHEETS / file).read_bytes())[0].rows())
    assert [row[0] for row in rows[:2]] == ["BEAM SCHEDULE", "Mark"]


@pytest.mark.parametrize(
    ("code", "shown"),
    [
        ("General", "1250"),
        ("#,##0.00_);[Red](#,##0.00)", "1250"),
        ('_(* #,##0_);_(* (#,##0);_(* "-"_);_(@_)', "1250"),
        ("0.00E+00", "1250"),
        ("0\\ \\l\\b", "1250 lb"),
        ('General" mm"', "1250 mm"),
        ('# ?/16\\"', '1250"'),
        ('0.00," kip"', "1.25 kip"),
        ("0%", "125000%"),
        ("00000", "01250"),
    ],
)
def test_number_formats(code, shown):
    assert str(as_shown(1250, code)) == shown


def formatted(value, code):
    def prepare(sheet):
        sheet["J2"], sheet["J2"].number_format = value, code

    return workbook(HEADER, ROW, prepare=prepare)


@pytest.mark.parametrize("decimal", [None, "comma"])
def test_a_formatted_number_is_never_ambiguous(decimal):
    assert utilisations(load(formatted(1.125, '0.000" klf"'), decimal=decimal)) == under(1425)


@pytest.mark.parametrize("code", ["0.0,", '[>999]0," klf";0" plf"', "0\\'00\\\""])
def test_a_format_with_two_readings_is_refused(code):
    assert "as something else" in refusal(formatted(1250, code))


def test_a_spilled_formula_is_named():
    source = zipfile.ZipFile(io.BytesIO(formatted("#REF!", "General")))
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as copy:
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(b"#REF!", b"#SPILL!"))
    assert "column J, member B1: dead_load: the cell holds #SPILL!" in refusal(stream.getvalue())


def test_a_struck_note_does_no_harm():
    def prepare(sheet):
        sheet["K2"].font = Font(strike=True)

    assert len(load(workbook(f"{HEADER},x_note", f"{ROW},old", prepare=prepare))) == 1


def test_a_unit_merged_across_belongs_to_each_column():
    header = "id,kind,support,span,width,depth,effective_depth,bars,live_load,dead_load"

    def prepare(sheet):
        for cells in ("A1:A2", "E2:G2", "I2:J2"):
            sheet.merge_cells(cells)

    content = workbook(header, ",,,ft,in,,,,lb/ft,", ROW, prepare=prepare)
    assert utilisations(load(content)) == under(1550)


def test_a_column_two_cells_wide_is_one_column():
    def prepare(sheet):
        sheet.merge_cells("J1:K1")
        sheet.merge_cells("J2:K2")

    assert utilisations(load(workbook(HEADER, ROW, prepare=prepare))) == under(1550)


def test_the_only_schedule_is_read_though_hidden():
    def prepare(sheet):
        sheet.parent.create_sheet("Cover")
        sheet.parent.active, sheet.sheet_state = 1, "hidden"

    assert "hidden, but was read" in said(load(workbook(HEADER, ROW, prepare=prepare)))


def test_a_delimiter_at_the_end_of_every_row_is_no_slip():
    assert utilisations(load(HEADER, f"{ROW},", f"B2{ROW[2:]},")) == under(1550, 1550)
    assert "11 cells" in refusal(HEADER, ROW, f"B2{ROW[2:]},")
    assert "12 cells" in refusal(f"{HEADER},cover [in]", ROW.replace("1250", "1,250,"))


@pytest.mark.parametrize("bracket", ["factored", "ft", "x 1000", "per bay"])
def test_text_in_brackets_is_never_dropped(bracket):
    assert bracket in refusal(HEADER.replace("[lb/ft]", f"({bracket})"), f"{ROW} plf")
    with pytest.raises(rcrules.InputError, match=bracket):
        rcrules.check([beam() | {f"dead_load ({bracket})": "1 plf"}])


def test_a_member_above_the_header_is_not_a_title():
    assert "row 1: a member is above the header" in refusal(ROW, HEADER, f"B2{ROW[2:]}")


@pytest.mark.parametrize("title", ["All LL 100 psf", "Mix 1:2:4", "Factored", "Support: fixed"])
def test_a_title_that_could_matter_is_said(title):
    assert title in said(load(title, HEADER, ROW))
    assert not load("Mill 2, first floor, 1911", HEADER, ROW).notes


def test_ids_keep_their_joiners():
    name = "B\u200d1\u200c2"
    assert load(HEADER, name + ROW[2:]).ids == [name]
    assert load(workbook(HEADER, name + ROW[2:])).ids == [name]
    assert rcrules.Schedule.from_columns(beam(id=np.array([name.encode()]))).ids == [name]


def test_a_frame_keeps_its_index_levels():
    frame = pd.read_csv(SHEETS / "clean.csv").set_index(["id", "dead_load [lb/ft]"])
    schedule = rcrules.Schedule.from_columns(frame)
    assert (schedule.ids, utilisations(schedule)) == (["B1"], under(1550))


DAY = np.array(["2024-01-02"], "datetime64[ns]")


@pytest.mark.parametrize("days", [DAY, [DAY[0]], pd.Series(DAY), pl.Series(DAY)])
def test_a_date_is_no_number(days):
    schedule = rcrules.Schedule.from_columns(beam(x_seen=days))
    assert schedule.user_fields()["x_seen"][0].startswith("2024-01-02")
    with pytest.raises(rcrules.InputError, match="a date"):
        rcrules.Schedule.from_columns(beam() | {"cover [in]": days})


def closed():
    stream = io.BytesIO()
    stream.close()
    return stream


@pytest.mark.parametrize(
    "call",
    [
        *(lambda s=s: rcrules.load(s) for s in (None, 3, b"id,kind", [], "a\0b", closed())),
        lambda: rcrules.load(io.TextIOWrapper(io.BytesIO(b"id,kind\n\xe9,beam"), "utf-8")),
        *(
            lambda name=name: load(HEADER, ROW, **{name: 5})
            for name in ("encoding", "columns", "defaults", "sheet")
        ),
        lambda: load(HEADER, ROW, columns={"id": None}),
        lambda: load(HEADER, ROW, defaults={"cover": [1]}),
        *(lambda m=m: rcrules.Schedule.from_members(m) for m in (None, 3, beam(), [3], "text")),
        lambda: rcrules.Schedule.from_members([rcrules.Beam(extra=3)]),
        *(lambda c=c: rcrules.Schedule.from_columns(c) for c in (None, [], pd.Series([1]))),
        *(
            lambda cells=cells: rcrules.Schedule.from_columns(beam() | {"cover [in]": cells})
            for cells in ({0: 1.5}, {1.5}, [([],)], [pd.NA], [10**5000], [b"\xff"], pd.DataFrame())
        ),
    ],
)
def test_a_caller_gets_an_input_error(call):
    with pytest.raises(rcrules.InputError):
        call()
