"""Files as people save them give the clean file's result, or name the cell that is in doubt."""

import datetime
import io
import zipfile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from members import ENGINE, EXAMPLES, MARSH, MILL, beam, column, near, slab

import rcrules
from rcrules.io import grid, limits

HEADER = [
    "id",
    "kind",
    "support",
    "span [in]",
    "width [in]",
    "depth [in]",
    "effective_depth [in]",
    "bars",
    "live_load [lb]",
]
ROW = ["Bé1", "beam", "simple", "168", "8", "15.0", "13", "3 x 1/2 in square", "2940"]
UTILISATION = 449.83 / 600


def table(*rows, delimiter=",", header=HEADER):
    return "".join(delimiter.join(row) + "\n" for row in (header, *rows))


def changed(**cells):
    names = [header.split()[0] for header in HEADER]
    return [cells.get(name, cell) for name, cell in zip(names, ROW, strict=True)]


def workbook(*rows, prepare=None):
    book = openpyxl.Workbook()
    book.active.title = "Floor"
    for row in rows:
        book.active.append(row)
    if prepare:
        prepare(book)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def load(content, **options):
    return rcrules.load(
        io.BytesIO(content.encode() if isinstance(content, str) else content), **options
    )


def problems(content, **options):
    with pytest.raises(rcrules.InputError) as caught:
        load(content, **options)
    return caught.value.problems


NAMES = [header.split()[0] for header in HEADER]
UNITS = ["", "", "-", "in", "[in]", "in", "in", "", "lb"]
TOML = "[[member]]\n" + "".join(f'{name} = "{value}"\n' for name, value in beam(id="Bé1").items())
JSON = str([beam(id="Bé1")]).replace("'", '"')
FORMS = {
    "tabs": table(ROW, delimiter="\t"),
    "decimal commas": table(changed(depth="15,0", live_load="2.940"), delimiter=";"),
    "thousands": table(changed(live_load='"2,940"')),
    "spaced thousands": table(changed(live_load="2\u202f940"), delimiter=";"),
    "title and gaps": "sep=,\nMill, first floor\n\n" + table([""] * 9, ROW, []),
    "empty columns": table(["", *ROW, ""], header=["", *HEADER, ""]),
    "letter case": table(
        changed(kind="Beam", support="SIMPLE"), header=[h.upper().replace("_", " ") for h in HEADER]
    ),
    "units row": table(UNITS, ROW, header=NAMES),
    "units in cells": table(
        changed(span="14′", width="8″", depth="15\xa0in", bars="3 × ½″ square")
    ),
    "padded quotes": table([f' "{cell}" ' for cell in ROW]),
    "old mac lines": table(ROW).replace("\n", "\r"),
    "xlsx": workbook(["Mill"], [], HEADER, changed(span=168, depth=15.0, live_load=2940)),
    "xlsx units row": workbook(NAMES, UNITS, ROW),
    **{
        f"{name} in {encoding}": text.replace("\n", "\r\n").encode(encoding)
        for name, text in {"csv": table(ROW), "toml": TOML, "json": JSON}.items()
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")
    },
}


@pytest.mark.parametrize("form", FORMS)
def test_forms_give_the_clean_files_result(form):
    schedule = load(FORMS[form])
    assert schedule.ids == ["Bé1"]
    assert ENGINE.check(schedule, MARSH).utilisation[0, 0] == near(UTILISATION, 1e-4)


def test_a_guessed_code_page_is_said_and_can_be_named():
    content = table(changed(id="Балка")).encode("cp1251")
    assert "Windows-1252" in load(content).notes[0]
    assert load(content, encoding="cp1251").ids == ["Балка"]


@pytest.mark.parametrize("delimiter", ";\t")
@pytest.mark.parametrize("copies", [1, 30])
@pytest.mark.parametrize(("cell", "mark"), [("2,940", "point"), ("2.940", "comma")])
def test_an_ambiguous_number_names_its_cell(delimiter, copies, cell, mark):
    rows = (changed(id=f"B{n}", depth="15", live_load=cell) for n in range(copies))
    content = table(*rows, delimiter=delimiter)
    problem = problems(content)[0]
    assert (problem.row, problem.column, "ambiguous" in problem.message) == (2, "I", True)
    assert ENGINE.check(load(content, decimal=mark), MARSH).utilisation[0, 0] == near(UTILISATION)


def test_a_clue_late_in_the_file_decides_earlier_rows(monkeypatch):
    monkeypatch.setattr(grid, "CHUNK_ROWS", 1)
    content = table(
        changed(depth="15", live_load="2.940"), changed(id="B2", depth="15,0"), delimiter=";"
    )
    assert ENGINE.check(load(content), MARSH).utilisation[:, 0] == near([UTILISATION] * 2)


CELLS = st.sampled_from(
    ["14", "14.5", "1e1", "", " ", "14 ft", "4 m", "ft", "1_4", "nan", "-1", "1,4", "1e", "."]
)


@given(st.lists(CELLS, min_size=1, max_size=3), st.sampled_from(["span", "span [in]"]))
def test_reading_in_bulk_is_the_same_as_reading_each_cell(cells, header):
    def read(copies):
        columns = beam(id=None, span=None) | {header: cells * copies}
        schedule = rcrules.Schedule.from_columns(columns, keep_going=True)
        return repr(ENGINE.check(schedule[: len(cells)], MARSH).to_columns())

    assert read(20) == read(1)


@pytest.mark.parametrize(
    ("field", "cell"),
    [
        ("mix", datetime.time(1, 2, 4)),
        ("mix", "1:02:04"),
        ("cover [in]", datetime.date(2024, 1, 2)),
        ("cover [in]", "02-Jan"),
    ],
)
def test_a_value_that_excel_has_changed_is_named(field, cell):
    (problem,) = problems(workbook([*HEADER, field], [*ROW, cell]))
    assert (problem.sheet, problem.row, problem.column) == ("Floor", 2, "J")
    assert "date or a time" in problem.message


@pytest.mark.parametrize("cell", ["#REF!", "=1/0", "n/a", True])
def test_a_cell_that_cannot_be_read_is_never_zero(cell):
    (problem,) = problems(workbook([*HEADER, "dead_load [lb]"], [*ROW, cell]))
    assert (problem.field, problem.column) == ("dead_load", "J")


def test_a_merged_cell_belongs_to_each_member_and_every_sheet_is_read():
    def prepare(book):
        book.active.merge_cells("I2:I3")
        second = book.create_sheet("Roof")
        second.append(HEADER)
        second.append(changed(id="R1"))
        book.create_sheet("Notes").append(["surveyed in May"])

    schedule = load(workbook(HEADER, ROW, changed(id="B2"), prepare=prepare))
    assert ENGINE.check(schedule, MARSH).utilisation[:, 0] == near([UTILISATION] * 3)
    assert "Notes" in schedule.notes[0]
    assert ENGINE.check(schedule, MARSH).caveats == list(schedule.notes)


def test_the_first_fifty_errors_are_listed_and_the_rest_counted():
    content = table(*(changed(id=f"B{n}", span="?") for n in range(70)))
    with pytest.raises(rcrules.InputError, match="and 20 more") as caught:
        load(content)
    assert [problem.row for problem in caught.value.problems] == list(range(2, 52))


def test_keep_going_checks_the_other_rows(monkeypatch):
    monkeypatch.setattr(grid, "CHUNK_ROWS", 2)
    rows = [
        ROW,
        changed(id="B2", span="?"),
        [],
        changed(id="B3"),
        ["B9"],
        [*changed(id="B4"), "9"],
    ]
    results = ENGINE.check(load(table(*rows), keep_going=True), MARSH)
    assert results.verdict[:, 0].tolist() == ["pass", "error", "pass", "error", "error"]
    assert [(p.member, p.row) for p in results.problems] == [("B2", 3), ("B9", 6), ("B4", 7)]


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("[[member]]\nspan = 14 ft", "broken TOML"),
        ('{"member": [', "broken JSON"),
        ('[{"kind": "beam", "kind": "slab"}]', "twice"),
        ('{"members": []}', 'Did you mean "member"'),
        ('[{"kind": "beam", "x_a": {"b": 1}}]', "nest"),
        ('{"format": 2, "member": [{"kind": "column"}]}', "Upgrade"),
        ("[" * 100_000, "nested too deeply"),
        ("[[member]]\nx = " + "[" * 100_000, "nested too deeply"),
        ("", "no header"),
        (table(), "no members"),
        (table(ROW, header=[*HEADER, "colour"]), "x_colour"),
        (table([*ROW, "4"], header=[*HEADER, "span [m]"]), "twice"),
        (table(changed(id='"B1'), ROW), "quotation mark"),
        (b"\x00\x01\x02\xff" * 9, "not text"),
        (b"PK\x03\x04 cut short", "xlsx"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_broken_files(content, said):
    assert said in str(problems(content)[0])


@pytest.mark.parametrize(
    ("limit", "content"),
    [
        ("FILE_BYTES", TOML),
        ("DOCUMENT_BYTES", JSON),
        ("UNPACKED_BYTES", FORMS["xlsx"]),
        ("WORKBOOK_CELLS", FORMS["xlsx"]),
        ("COLUMNS", table(ROW)),
        ("ROWS", table(*[ROW] * 200)),
    ],
    ids=lambda value: repr(value)[:16],
)
def test_limits(monkeypatch, limit, content):
    monkeypatch.setattr(limits, limit, 5)
    assert "past the limit" in problems(content)[0].message


def test_a_far_flung_cell_is_refused_before_it_fills_memory():
    def prepare(book):
        book.active["XFD1048576"] = 1

    content = workbook(HEADER, ROW, prepare=prepare)
    assert zipfile.is_zipfile(io.BytesIO(content))
    assert "cells in a sheet" in problems(content)[0].message


def test_defaults_fill_only_what_fits(write):
    defaults = {
        "support": "continuous",
        "spans": 3,
        "live_load": "100 psf",
        "top_bars": "1/4 in @ 9 in",
    }
    given_actions = slab(
        id="S2", support="cantilever", live_load=None, moment="1 lb*in/ft", shear="1 plf"
    )
    members = [slab(support=None, live_load=None), given_actions, column()]
    schedule = rcrules.load(write("floor.json", {"defaults": defaults, "member": members}))
    inputs = [ENGINE.explain(schedule, row, MARSH)[0].inputs for row in range(3)]
    assert [sorted(defaults.keys() & given) for given in inputs] == [
        sorted(defaults),
        ["support"],
        [],
    ]


def test_a_path_or_an_open_text_file():
    with MILL.open(encoding="utf-8") as stream:
        assert rcrules.load(stream).ids == rcrules.load(MILL).ids
    with pytest.raises(rcrules.InputError, match="absent"):
        rcrules.load("absent.toml")


def test_one_decimal_comma_does_not_shrink_the_loads_in_a_comma_separated_file():
    (problem,) = problems(table(changed(depth='"15,0"', live_load='"2,940"')))
    assert (problem.field, "ambiguous" in problem.message) == ("live_load", True)


def test_ditto_marks_do_not_swallow_a_row():
    header = [*HEADER, "x_note"]
    assert (
        "whole rows"
        in problems(table([*ROW, '"'], [*changed(id="B2"), '"'], header=header))[0].message
    )
    assert len(load(table([*ROW, '"cracked,\nsee survey"'], header=header))) == 1


def test_a_default_strength_of_concrete_is_not_for_brickwork():
    defaults = {"concrete_strength": "2400 psi"}
    assert len(rcrules.load(EXAMPLES / "brebner.toml", defaults=defaults)) > 1
