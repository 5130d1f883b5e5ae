"""The API is typed for its users, and its answers write themselves."""

import json
import subprocess
import sys

import pytest
from members import CHICAGO, ENGINE, MARSH, MILL, ROOT, beam

import rcrules

PROGRAM = """
import rcrules
from rcrules.plugin import Check, Comparison, Figure, Method, Shear, Sheet

def fine(sheet: Sheet, part: Shear, rule: Figure) -> Comparison:
    return Comparison(part.force, rule)

def short(sheet: Sheet, rule: int) -> str:
    return ""

ratings: rcrules.Ratings = rcrules.rate(rcrules.load("floor.toml")["B1"])
rcrules.check([rcrules.Beam(support="simple")]).to_html()
Check("a", "b", fine, on="shear"), Method("shear_method", "c", fine)
rcrules.Beam(support="simpel")  # refused
rcrules.check(42)  # refused
Check("a", "b", short, on="shear")  # refused
Method("shear_method", "c", short)  # refused
"""


def test_mypy_refuses_what_is_wrong_and_nothing_else(write):
    pytest.importorskip("mypy")
    command = [sys.executable, "-m", "mypy", "--strict", write("program.py", PROGRAM)]
    report = subprocess.run(command, cwd=ROOT, capture_output=True, text=True).stdout
    found = {int(line.split(":")[1]) for line in report.splitlines() if ": error" in line}
    assert found == {n for n, line in enumerate(PROGRAM.splitlines(), 1) if "# refused" in line}


def test_answers_write_the_command_lines_json(run):
    floor, pair = rcrules.load(MILL), [MARSH, CHICAGO]
    for command, answer in (
        (["compare"], ENGINE.check(floor, pair)),
        (["rate"], ENGINE.rate(floor, pair)),
        (["design"], ENGINE.design(floor, pair)),
        (["why", "joist"], ENGINE.why(floor, "joist", pair)),
    ):
        ran = run(command[0], MILL, *command[1:], "--rules", ",".join(pair), "--format", "json")
        assert json.loads(answer.to_json()) == ran.json
    (working,) = ENGINE.explain(floor["joist"], rules=MARSH)
    assert json.loads(working.to_json())["results"][0]["member"] == "joist"


def test_members_by_id():
    floor = rcrules.load(MILL)
    assert (floor["hoist"].ids, floor[["hoist", "slab"]].ids) == (["hoist"], ["hoist", "slab"])
    with pytest.raises(rcrules.UsageError, match='"hoist"'):
        floor["hoists"]


def test_true_and_one_stay_apart_in_csv(run, write):
    file = write("floor.json", [beam(x_flag=True), beam(id="B2", x_flag=1)])
    rows = run("compare", file, "--format", "csv").out.splitlines()
    assert (",True," in rows[1], rows[2].endswith(",1,")) == (True, True)
