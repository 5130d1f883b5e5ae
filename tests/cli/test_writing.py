"""Writing: what cannot be written, what must not be, signals, and ids that come out whole."""

import csv
import io
import os
import signal
import subprocess
import sys

import openpyxl
import pytest
from members import MARSH, MILL, ROOT, beam

from rcrules.cli import authoring
from rcrules.report.terminal import Terminal, columns_taken
from rcrules.text import printable

linux = pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full, limits and signals")
CHECK = ["check", MILL, "--rules", MARSH]
WRITERS = [
    *([*CHECK, "--format", f] for f in ("table", "json", "csv", "markdown", "xlsx", "html")),
    *([command, MILL, "--rules", MARSH] for command in ("compare", "rate", "design")),
    ["explain", MILL, "joist"],
    ["why", MILL, "joist", "--set", f"{MARSH}.modular_ratio=12"],
    ["rules"],
    ["plugins"],
    ["template"],
    ["template", "--format", "xlsx"],
]
PRINTERS = [*WRITERS, ["test", MARSH], ["--help"], ["check", "--help"], ["--version"]]


def named(arguments):
    return " ".join(a for a in arguments if isinstance(a, str))


def refused(ran, reason):
    status, _, err = ran
    return status == 2 and reason in err and len(err.splitlines()) == 1


@pytest.fixture
def child(tmp_path):
    """Run the real program after `setup`, with its temporary files in its own empty folder."""

    def command(*arguments, redirect="", setup=""):
        code = f"import os, resource, signal\n{setup}\nfrom rcrules.cli import main\nmain()"
        done = subprocess.run(
            ["sh", "-c", f'exec "$@" {redirect}', "sh", sys.executable, "-c", code, *arguments],
            cwd=tmp_path,
            env=os.environ
            | {"PYTHONPATH": str(ROOT), "TMPDIR": str(tmp_path), "PYTHONDONTWRITEBYTECODE": "1"},
            capture_output=True,
            text=True,
            timeout=60,
        )
        return done.returncode, done.stdout, done.stderr

    return command


@linux
@pytest.mark.parametrize("arguments", PRINTERS, ids=named)
def test_a_full_or_closed_standard_output(run, monkeypatch, arguments):
    with open("/dev/full", "w") as full, monkeypatch.context() as patch:
        for stream, reason in ((full, "No space"), (None, "it is closed")):
            patch.setattr(sys, "stdout", stream)
            assert refused(run(*arguments), f"standard output: cannot be written: {reason}")


@linux
@pytest.mark.parametrize("arguments", WRITERS, ids=named)
def test_paths_that_cannot_be_written(run, write, arguments):
    locked = write("locked", "")
    locked.chmod(0o444)
    os.symlink("loop", "loop")
    for path in ("/dev/full", "x" * 300, "x/" * 3000 + "x", "no/out", "locked/out", "loop"):
        assert refused(run(*arguments, "-o", path), "cannot be written")
    assert refused(run(*arguments, "-o", locked), "is read-only")
    assert (sorted(os.listdir()), locked.read_text()) == (["locked", "loop"], "")


def test_an_over_long_path_to_test(run):
    assert run("test", "x" * 300).status == 2


@linux
@pytest.mark.parametrize(
    ("arguments", "redirect", "message"),
    [
        (CHECK, ">/dev/full", "No space"),
        (CHECK, ">&-", "standard output"),
        (["check", "-"], "<&-", "standard input"),
        (["check", "missing.csv"], "2>&-", ""),
        (["nonsense"], "2>/dev/full", ""),
        (["new", "my-code"], "2>&-", ""),
    ],
)
def test_real_streams(child, arguments, redirect, message):
    status, out, err = child(*arguments, redirect=redirect)
    assert (status, out, message in err, len(err.splitlines())) == (2, "", True, bool(message))


@linux
def test_a_closed_stream_that_is_not_needed_does_no_harm(child, tmp_path):
    assert child("compare", MILL, "-o", "out.csv", redirect="<&- >&- 2>&-")[0] == 0
    assert (tmp_path / "out.csv").read_text().startswith("member,")


def size_limit(size):
    return f"resource.setrlimit(resource.RLIMIT_FSIZE, ({size}, {size}))"


@linux
@pytest.mark.parametrize(
    ("arguments", "size"),
    [
        ([*CHECK, "-o", "out.csv"], 100),
        ([*CHECK, "-o", "out.xlsx"], 0),
        ([*CHECK, "-o", "out.xlsx"], 100),
        (["template", "out.xlsx"], 2000),  # when most of it is written
        (["new", "my-code"], 100),
    ],
)
def test_a_disk_that_fills_leaves_nothing(child, tmp_path, arguments, size):
    assert refused(child(*arguments, setup=size_limit(size)), "cannot be written")
    assert not os.listdir(tmp_path)


@linux
def test_a_short_write_is_not_taken_for_a_whole_one(child):
    ran = child(*CHECK, "--format", "html", redirect=">out", setup=size_limit(100))
    assert refused(ran, "File too large")


@pytest.mark.parametrize("victim", ["child.toml", "copy.toml", "parent.toml", "old/first.toml"])
@pytest.mark.parametrize(
    "command",
    [
        ["rules"],
        ["check", MILL, "--rules"],
        ["explain", MILL, "joist", "--set", "child.modular_ratio=12", "--rules"],
    ],
    ids=named,
)
def test_a_rule_set_is_spared(run, write, tmp_path, command, victim):
    write("old/first.toml", f'id = "first"\nextends = "{MARSH}"')
    write("parent.toml", 'id = "parent"\nextends = "old/first.toml"')
    for name in ("child.toml", "copy.toml"):
        write(name, 'id = "child"\nextends = "parent.toml"')
    before = (tmp_path / victim).read_text()
    ran = run(*command, "child.toml,copy.toml", "--format", "json", "-o", tmp_path / victim)
    assert refused(ran, "is a rule set")
    assert (tmp_path / victim).read_text() == before


@pytest.mark.parametrize("command", [["plugins"], ["rules"], CHECK], ids=named)
def test_an_installed_rule_set_is_spared(run, write, monkeypatch, command):
    file = write("mine.toml", f'id = "mine"\nextends = "{MARSH}"')
    engine = authoring.Engine(rulesets=[file])
    monkeypatch.setattr(authoring.inputs, "start_engine", lambda: engine)
    assert refused(run(*command, "--format", "json", "-o", file), "is a rule set")


@linux
@pytest.mark.parametrize(
    ("arguments", "redirect"),
    [
        (["-", "-o", "floor.json"], "<floor.json"),
        (["floor.json", "-o", "link.json"], ""),
        (["floor.json"], ">>floor.json"),
    ],
)
def test_the_input_is_spared(child, write, tmp_path, arguments, redirect):
    file = write("floor.json", [beam()])
    (tmp_path / "link.json").symlink_to(file)
    before = file.read_text()
    assert refused(child("check", *arguments, redirect=redirect), "is the input")
    assert file.read_text() == before


def signal_in(function, *names):
    """Setup that has the child signal itself whenever it calls `function`."""
    return f"""
import pathlib, zipfile, rcrules.report.workbook
for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
    signal.signal(number, signal.SIG_DFL)
def signalling(*arguments, real={function}, **more):
    for name in {names}:
        signal.raise_signal(getattr(signal, name))
    return real(*arguments, **more)
{function} = signalling
"""


@linux
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP"])
@pytest.mark.parametrize(
    ("arguments", "function"),
    [
        ([*CHECK, "-o", "out.csv"], "pathlib.Path.replace"),
        ([*CHECK, "-o", "out.xlsx"], "rcrules.report.workbook._shared"),
        ([*CHECK, "-o", "out.xlsx"], "zipfile.ZipFile.open"),
        ([*CHECK, "-o", "out.xlsx"], "pathlib.Path.replace"),
        (["new", "my-code"], "pathlib.Path.write_text"),
    ],
)
def test_a_signal_leaves_nothing(child, tmp_path, arguments, function, name):
    assert child(*arguments, setup=signal_in(function, name)) == (
        128 + signal.Signals[name],
        "",
        "",
    )
    assert not os.listdir(tmp_path)


@linux
def test_nohup_is_honoured(child):
    setup = signal_in("pathlib.Path.replace", "SIGHUP")
    setup += "signal.signal(signal.SIGHUP, signal.SIG_IGN)"
    assert child("template", "out.csv", setup=setup) == (0, "", "")


def test_only_the_program_sets_handlers(run, monkeypatch):
    monkeypatch.setattr(signal, "signal", lambda *_: pytest.fail("a handler was set"))
    assert run("compare", MILL, "-o", "out.xlsx").status == 0


IDS = [
    "تیر\u200cها",
    "क्\u200dष-1",
    "Be\u0301ton",
    "👷\u200d♀\ufe0f",
    "🏴\U000e0067\U000e0062\U000e007f",
    "B\ue000\U0001fae9",  # private use, and newer than some Pythons
]


@pytest.mark.parametrize("command", ["check", "compare", "rate", "design"])
def test_ids_come_out_as_they_went_in(run, write, command):
    ask = command, write("floor.json", [beam(id=id) for id in IDS]), "--rules", MARSH
    rows = csv.DictReader(io.StringIO(run(*ask, "--format", "csv").out))
    assert [row["member"] for row in rows] == IDS
    for format in ("table", "markdown", *(["html"] if command in ("check", "compare") else [])):
        out = run(*ask, "--format", format).out
        assert [id for id in IDS if id not in out] == []


def test_ids_in_a_workbook(run, write):
    ids = [*IDS, "<r>x&y</r>"]
    members = [beam(id=id) for id in (*ids, "B\ud800")]
    assert run("compare", write("floor.json", members), "-o", "out.xlsx").status == 0
    cells = openpyxl.load_workbook("out.xlsx").worksheets[0]["A"]
    assert [cell.value for cell in cells[1:]] == [*ids, r"B\ud800"]


@pytest.mark.parametrize("character", "\x00\x08\x1b\x7f\x9b\u202a\u202d\u202e\u2066\u2069", ids=ord)
def test_what_drives_a_terminal_is_spelt_out(run, character):
    assert printable(f"a{character}\r\n\u2028") == f"a{ascii(character)[1:-1]}   "
    assert character not in run("plugins", f"a{character}").err


def test_marks_and_joiners_take_no_room_and_stay_with_their_letters():
    assert [columns_taken(text) for text in ("a\u200db", "कु", "e\u0301", "梁")] == [2, 1, 1, 2]
    assert list(Terminal().row(["e\u0301" * 5], [3])) == ["e\u0301" * 3, "e\u0301" * 2]
