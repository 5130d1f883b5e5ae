"""The code in the README and the guides is run as it is written."""

import re
import shlex
import shutil
from importlib.metadata import EntryPoint

import pytest
from members import EXAMPLES, ROOT

import rcrules

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.MULTILINE)


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p)], ids=lambda page: page.name)
def test_the_code_on_a_page_runs(page, run, write, tmp_path, monkeypatch, installed_plugins):
    """A block whose first line names a file is saved as that file. Output shown must be real."""
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    monkeypatch.syspath_prepend(tmp_path)
    names, printed, shown = {}, [], []
    for language, code in blocks(page):
        if named := re.match(r"# (\S+\.(toml|py|csv))\n", code):
            path = write(named[1], code[named.end() :])
            if "[[member]]" in code and "_load" in code:
                assert run("check", path, "--rules", "marsh-1911").status == 0
        elif language == "csv":
            assert rcrules.check(rcrules.load(write("page.csv", code)), "marsh-1911").passed.all()
        elif language == "python":
            exec(code, names)
        elif language == "text":
            shown.append(code)
        elif language == "sh":
            for module in ROOT.glob("plugins/*/rcrules_*/") if "plugins/*/" in code else ():
                monkeypatch.syspath_prepend(module.parent)
                installed_plugins.append(EntryPoint(module.name, module.name, "rcrules"))
            for arguments in re.findall(r"(?:^|bin/)rcrules (.*)", code, re.MULTILINE):
                ran = run(*shlex.split(arguments, comments=True))
                assert ran.status == 0, ran.err
                printed.append(ran.out)
    assert [
        lines for lines in shown if not any("\n" + lines in "\n" + out for out in printed)
    ] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"(?<!\\)\]\(([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_a_whole_code_takes_under_thirty_lines():
    page = ROOT / "docs" / "writing-rule-sets.md"
    (code,) = (code for _, code in blocks(page) if code.startswith("# town-1912.toml"))
    assert len(code.splitlines()) < 30
