"""The commands, their formats and their exit statuses."""

import csv
import io
import json
import os
import subprocess
import sys
import tomllib

import jsonschema
import openpyxl
import pytest
from members import BREBNER, CHICAGO, EXAMPLES, MARSH, MILL, RIBA, ROOT, SCHEDULES, beam, near

from rcrules.report import as_json

FORMATS = ["table", "json", "csv", "markdown", "html"]


def validate(document, name):
    schema = json.loads((ROOT / "rcrules" / "schemas" / f"{name}.schema.json").read_text())
    jsonschema.validate(document, schema)


@pytest.mark.parametrize(
    ("members", "rules", "status"),
    [
        ([beam()], MARSH, 0),
        ([beam(material="concrete")], f"{BREBNER},{MARSH}", 0),
        ([beam(material="concrete")], BREBNER, 1),
        ([beam()], f"{BREBNER},{MARSH}", 1),
        ([beam(live_load=None)], MARSH, 1),
        ([beam(span=14)], MARSH, 2),
        ([beam()], "marsh-1912", 2),
    ],
)
def test_exit_status(run, write, members, rules, status):
    file = write("floor.json", members)
    checking, comparing = (run(command, file, "--rules", rules) for command in ("check", "compare"))
    assert (checking.status, comparing.status) == (status, 2 if status == 2 else 0)
    assert (bool(checking.out), bool(checking.err)) == (status != 2, status == 2)


def test_the_contracts_json(run, write):
    document = run(
        "check", write("floor.json", [beam(x_grid="A1")]), "--rules", MARSH, "--format", "json"
    ).json
    assert (document["schema"], document["units"]) == (1, "imperial")
    (found,) = document["results"]
    expected = {"member": "B1", "ruleset": MARSH, "verdict": "pass", "x_grid": "A1"}
    expected |= {"utilisation": near(0.7497), "governing": "bending-compression"}
    assert {key: found[key] for key in expected} == expected
    expected = {"check": "steel-tension", "location": "span", "status": "pass", "basis": "stated"}
    expected |= {"demand": near(11519.9, 1e-5), "limit": 16000, "unit": "psi"}
    assert {key: found["checks"][0][key] for key in expected} == expected


def test_si_output_and_what_is_not_finite(run, write):
    ran = run(
        "check",
        write("floor.json", [beam(bars="0 x 1 in")]),
        "--rules",
        MARSH,
        "--format",
        "json",
        "--units",
        "si",
    )
    check = ran.json["results"][0]["checks"][0]
    assert (check["limit"], check["unit"], check["demand"], check["status"]) == (
        near(110.32),
        "MPa",
        None,
        "fail",
    )


@pytest.mark.parametrize("path", SCHEDULES, ids=lambda path: path.name)
def test_real_output_meets_the_schemas(run, path):
    for command, schema in {
        "check": "results",
        "compare": "results",
        "rate": "ratings",
        "design": "designs",
    }.items():
        validate(run(command, path, "--format", "json").json, schema)
    if path.suffix == ".toml":
        validate(tomllib.loads(path.read_text("utf-8")), "members")


def test_the_other_schemas(run):
    validate(run("explain", MILL, "joist", "--format", "json").json, "results")
    validate(
        run("why", MILL, "joist", "--rules", f"{MARSH},{CHICAGO}", "--format", "json").json, "why"
    )
    paths = [
        *ROOT.glob("rulesets/*[0-9].toml"),
        *(p for p in ROOT.glob("plugins/*/rcrules_*/*.toml") if ".cases" not in p.name),
        *EXAMPLES.glob("rules/*"),
    ]
    assert len(paths) == 10
    for path in paths:
        validate(tomllib.loads(path.read_text("utf-8")), "ruleset")
    for document, schema in (
        ([beam(span=14)], "members"),
        ([beam(height="1 ft")], "members"),
        ({"id": "a", "provisions": {"bond": {"value": "1 psi"}}}, "ruleset"),
    ):
        with pytest.raises(jsonschema.ValidationError):
            validate(document, schema)


@pytest.mark.parametrize("path", SCHEDULES, ids=lambda path: path.name)
def test_tables_fit_80_columns_without_colour(run, path):
    first = run("check", path, "--format", "json").json["results"][-1]["member"]
    for command, *member in (["check"], ["compare"], ["rate"], ["design"], ["explain", first]):
        out = run(command, path, *member).out
        assert 0 < max(map(len, out.splitlines())) <= 80
        assert "\x1b" not in out


def test_compare_marks_disagreement_and_counts(run):
    lines = run("compare", MILL).out.splitlines()
    assert [line.split()[1] for line in lines if line.startswith("! ")][:-1] == [
        "slab",
        "joist",
        "girder",
        "hoist",
        "column",
    ]
    assert ["pass", "2", "2", "6", "6"] in [line.split() for line in lines]


def test_more_rule_sets_than_fit_go_in_panels(run):
    out = run(
        "compare", MILL, "--set", f"{MARSH}.modular_ratio=12", "--set", f"{CHICAGO}.bond=90 psi"
    ).out
    assert out.count("  member") == 2
    assert max(map(len, out.splitlines())) <= 80
    assert all(f"{name}+what-if" in out for name in (MARSH, CHICAGO))


def test_a_what_if_takes_its_rule_sets_place_in_check(run):
    what_if = ("--set", f"{MARSH}.modular_ratio=12")
    results = run("check", MILL, "--rules", MARSH, *what_if, "--format", "json").json["results"]
    assert {r["ruleset"] for r in results} == {f"{MARSH}+what-if"}
    assert [
        c["provision"]
        for c in run("why", MILL, "girder", *what_if, "--format", "json").json["causes"]
    ] == ["modular_ratio"]
    assert run("check", MILL, "--set", f"{MARSH}.modular=12").status == 2


def test_rules_side_by_side(run):
    lines = run("rules", MARSH, "mccullough-1908").out.splitlines()
    assert ["bending_compression", "600", "psi", "500", "psi^"] in [line.split() for line in lines]
    assert "! bond" in lines
    assert "  mix" in lines
    assert len(run("rules", "--format", "json").json["rulesets"]) == 4


@pytest.mark.parametrize(
    ("command", "format"),
    [(c, f) for c in ("check", "compare") for f in FORMATS]
    + [(c, f) for c in ("rate", "design") for f in FORMATS[:4]],
)
def test_riba_and_the_tolerance_are_each_said_once(run, command, format):
    out = " ".join(run(command, MILL, "--format", format, "--tolerance", "3%").out.split())
    assert out.count("methods are assumed from Marsh") == 1
    assert out.count('"tolerance": 0.03' if format == "json" else "tolerance of 3%") == 1
    assert "assumed from Marsh" not in run(command, MILL, "--format", format, "--rules", MARSH).out


HOSTILE = [
    '=HYPERLINK("x")',
    "<script>alert(1)</script>",
    "a|b [c](d)",
    "\x1b[2J\x07",
    "@x",
    "<r>x</r>",
]


@pytest.fixture
def hostile(write):
    return write("floor.json", [beam(id=text, x_note=text) for text in HOSTILE])


@pytest.mark.parametrize("command", ["check", "compare", "rate", "design"])
def test_users_text_stays_text(run, hostile, command):
    assert "\x1b" not in run(command, hostile).out
    rows = list(
        csv.DictReader(io.StringIO(run(command, hostile, "--format", "csv", "--rules", MARSH).out))
    )
    assert [row["member"] for row in rows] == [row["x_note"] for row in rows]
    assert [rows[0]["member"], rows[4]["member"]] == ["'" + HOSTILE[0], "'@x"]
    markdown = run(command, hostile, "--format", "md").out
    assert "<script>" not in markdown
    assert r"a\|b \[c\](d)" in markdown
    run(command, hostile, "-o", "out.xlsx")
    cells = [cell for sheet in openpyxl.load_workbook("out.xlsx") for row in sheet for cell in row]
    assert {cell.data_type for cell in cells if cell.value == HOSTILE[0]} == {"s"}


def test_users_text_cannot_drive_the_terminal_from_an_error(run, write):
    ran = run("check", write("floor.json", [beam(id="\x1b[2J", **{"\x1b]0;": 1})]))
    assert (ran.status, "\x1b" in ran.err) == (2, False)


def test_the_workbook(run):
    assert run("compare", MILL, "-o", "out.xlsx").status == 0
    comparison, checks, sources = openpyxl.load_workbook("out.xlsx")
    passed, failed = comparison["C2"], comparison["G2"]
    assert (passed.value, failed.value, comparison["H2"].value) == (
        "pass",
        "fail",
        near(79 / 75, 0.01),
    )
    assert passed.fill.fgColor.rgb != failed.fill.fgColor.rgb
    assert checks["C2"].value == "steel-tension"
    assert sum("methods are assumed" in str(row[1]) for row in sources.values) == 1


@pytest.fixture
def long_schedule(write):
    return write("long.json", [beam(id=f"B{n}", live_load=f"{n} lb/ft") for n in range(400)])


def test_a_long_table_shows_the_worst_and_says_so(run, long_schedule):
    for command in ("compare", "check"):
        out = run(command, long_schedule, "--rules", MARSH).out
        assert ("B399" in out, "B100" in out, "of 400 members" in out) == (True, False, True)
    assert "B100" in run("compare", long_schedule, "--all").out
    assert len(run("compare", long_schedule, "--format", "csv").out.splitlines()) == 401


def test_keep_going_and_standard_input(run):
    members = json.dumps([beam(), beam(id="B2", span=14)]).encode()
    for format in FORMATS:
        ran = run("compare", "-", "--keep-going", "--format", format, stdin=members)
        assert (ran.status, "error" in ran.out, "B2" in ran.err) == (2, True, True)


@pytest.mark.parametrize("ending", ["csv", "xlsx", "toml", "json"])
@pytest.mark.parametrize("units", ["imperial", "si"])
def test_the_template_is_a_working_schedule(run, ending, units):
    assert run("template", "--units", units, "-o", f"start.{ending}").status == 0
    ran = run("check", f"start.{ending}", "--rules", RIBA, "--format", "json")
    assert (ran.status, ran.json["units"], len(ran.json["results"])) == (0, units, 3)
    assert run("template", f"start.{ending}").status == 2


def test_an_interrupted_file_is_not_written(run, write, monkeypatch, tmp_path):
    def interrupted(results):
        yield "{"
        raise KeyboardInterrupt

    monkeypatch.setattr(as_json, "check", interrupted)
    earlier = write("out.json", "earlier")
    assert run("check", MILL, "-o", earlier) == (130, "", "")
    assert (os.listdir(tmp_path), earlier.read_text()) == (["out.json"], "earlier")


def test_outputs_that_cannot_be_written(run, write):
    file = write("floor.json", [beam()])
    assert [run("check", file, "-o", out).status for out in ("no/out.csv", "out.pdf", file)] == [
        2
    ] * 3
    assert json.loads(file.read_text()) == [beam()]


def test_a_closed_pipe_ends_quietly(long_schedule):
    command = [sys.executable, "-m", "rcrules", "check", long_schedule, "--format", "json"]
    with subprocess.Popen(
        command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        process.stdout.read(10)
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)
