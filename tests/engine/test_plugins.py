"""Plugins add checks like ours, and a bad one takes nothing else down."""

import sys
from importlib.metadata import EntryPoint
from types import SimpleNamespace

import numpy as np
import openpyxl
import pytest
from members import CHICAGO, MARSH, beam, column, extension, near, result

import rcrules
from rcrules.plugin import LENGTH, NUMBER, Check, Comparison, Method, Provision

STIFF = {
    "id": "stiff",
    "extends": MARSH,
    "provisions": {"greatest_sag": {"value": "1 in", "source": "Manual"}},
}


def sag(sheet, part, rule):
    return Comparison(
        sheet.step("y", 2 * sheet.field("x_sag", LENGTH), LENGTH, "sag with creep"), rule
    )


def plugin(run=sag, **hooks):
    answers = {
        "provisions": [Provision("greatest_sag", LENGTH, "greatest sag")],
        "checks": [Check("sag", "greatest_sag", run, on="beam")],
        "rulesets": [STIFF],
    }
    return extension(**answers | {name.removeprefix("rcrules_"): a for name, a in hooks.items()})


@pytest.fixture
def install(installed_plugins, monkeypatch):
    def add(module):
        monkeypatch.setitem(sys.modules, "extra", module)
        installed_plugins.append(EntryPoint("extra", "extra", "rcrules"))

    return add


def test_a_plugins_check_is_in_every_output(run, write, install):
    install(plugin())
    file = write("floor.json", [beam(x_sag="15 mm")])
    for command in ("check", "compare", "explain", "rate"):
        for format in ("table", "json"):
            assert "sag" in run(command, file, "--rules", "stiff", "--format", format).out.replace(
                "x_sag", ""
            )
    for format in ("csv", "markdown", "html"):
        assert "sag" in run("compare", file, "--rules", "stiff", "--format", format).out.replace(
            "x_sag", ""
        )
    run("check", file, "--rules", "stiff", "-o", "out.xlsx")
    assert "sag" in [row[2] for row in openpyxl.load_workbook("out.xlsx")["Checks"].values]
    assert "= 2 × 0.59055" in run("explain", file, "--rules", "stiff").out
    assert "would still fail: sag" in run("design", file, "--rules", "stiff").out
    assert "greatest_sag" in run("why", file, "--rules", f"{MARSH},stiff").out
    assert "extra: loaded" in run("plugins").out


def test_user_fields_are_read_member_by_member():
    engine = rcrules.Engine(plugins=[plugin()], discover=False)
    results = engine.check(
        beam(id=None, x_sag=["0.4 in", "0.6 in", None, "3 psi", "7"]), ["stiff", MARSH]
    )
    assert results.verdict[:, 0].tolist() == ["pass", "fail", "incomplete", "error", "error"]
    assert results.utilisation[:2, 0] == near([0.8, 1.2])
    assert (results.verdict[:, 1] == "pass").all()


def raises(sheet, part, rule):
    raise RuntimeError("no")


def exits(sheet, part, rule):
    sys.exit(0)


def scribbles_on_input(sheet, part, rule):
    sheet.field("width")[:] = 1e6


def scribbles_on_a_figure(sheet, part, rule):
    limit = sheet.provision("bending_compression").value
    limit *= 10


BAD_CHECKS = {
    "raises": raises,
    "exits": exits,
    "writes to its input": scribbles_on_input,
    "writes to a figure": scribbles_on_a_figure,
    "gives NaN": lambda sheet, part, rule: Comparison(sheet.span * np.nan, rule),
    "gives a negative": lambda sheet, part, rule: Comparison(-sheet.span, rule),
    "gives an endless limit": lambda sheet, part, rule: Comparison(
        sheet.span, rule.with_value(np.inf)
    ),
    "gives the wrong shape": lambda sheet, part, rule: Comparison(np.zeros((2, 3)), rule),
    "misspells a field": lambda sheet, part, rule: sheet.has("stirups") or None,
    "gives the wrong type": lambda sheet, part, rule: True,
    "branches on the wrong shape": lambda sheet, part, rule: sheet.holds([True, False, True]),
}


@pytest.mark.parametrize("fault", BAD_CHECKS)
def test_a_check_that_breaks_gives_error_and_is_named(run, write, install, fault):
    install(plugin(BAD_CHECKS[fault]))
    file = write("floor.json", [beam(), beam(id="B2"), column()])
    ran = run("check", file, "--rules", f"stiff,{MARSH}", "--format", "json")
    assert [r["verdict"] for r in ran.json["results"]] == ["error", "pass"] * 2 + ["pass"] * 2
    assert ran.json["results"][1]["utilisation"] == near(0.7497)
    assert ran.status == 1
    assert "plugin extra" in ran.err
    for command, *member in (["rate"], ["design"], ["explain", "B1"]):
        ran = run(command, file, *member, "--rules", "stiff", "--format", "json")
        assert (ran.json["results"][0]["verdict"], "plugin extra" in ran.err) == ("error", True)


@pytest.mark.parametrize(
    "method", [lambda sheet: 1 / 0, lambda sheet: np.nan, lambda sheet: "twelve"]
)
def test_a_method_that_breaks_is_named(method):
    engine = rcrules.Engine(
        plugins=[plugin(rcrules_methods=[Method("modular_ratio", "mine", method)])]
    )
    results = engine.check([beam()], engine.variant(MARSH, {"modular_ratio": "mine"}))
    assert results.verdict[0, 0] == "error"
    assert {problem.plugin for problem in results.problems} == {"extra"}


BAD_PLUGINS = {
    'Did you mean "rcrules_checks"': plugin(rcrules_cheks=[]),
    "returned int": plugin(rcrules_checks=3),
    "a list with a str": plugin(rcrules_checks=["sag"]),
    "returned NoneType": plugin(rcrules_methods=None),
    '"marsh-1911" is already taken': plugin(rcrules_rulesets=[{"id": MARSH, "extends": CHICAGO}]),
    'check "shear" is already taken': plugin(
        rcrules_checks=[Check("shear", "shear", sag, on="beam")]
    ),
    'provision "bond" is already taken': plugin(rcrules_provisions=[Provision("bond", NUMBER, "")]),
    'is on "baem"': plugin(rcrules_checks=[Check("sag", "greatest_sag", sag, on="baem")]),
    "not marked as a hook": SimpleNamespace(rcrules_checks=list),
    "cannot be read": plugin(rcrules_rulesets=["absent.toml"]),
    "ModuleNotFoundError": None,
}


@pytest.mark.parametrize("said", BAD_PLUGINS)
def test_a_plugin_that_cannot_load_is_named_and_the_rest_run(run, write, install, said):
    install(BAD_PLUGINS[said])
    ran = run("check", write("floor.json", [beam(material="concrete")]), "--format", "json")
    assert ran.status == 2  # one of its rule sets might have failed the member
    assert all(said in " ".join(ran.json[key]) for key in ("problems", "caveats"))
    assert run("check", "floor.json", "--rules", MARSH).status == 0
    assert [r["verdict"] for r in ran.json["results"]] == ["out-of-scope", "pass", "pass", "pass"]
    assert "plugin extra" in ran.err
    assert said in ran.err
    assert run("plugins", "--format", "json").json["plugins"][1]["problems"]


def test_two_engines_share_nothing(install):
    install(plugin())
    with_plugin, without = rcrules.Engine(), rcrules.Engine(discover=False)
    assert result(beam(x_sag="1 in"), "stiff", with_plugin).verdict == "fail"
    assert "sag" not in [check.check for check in result(beam(), MARSH, without).checks]
    with pytest.raises(rcrules.RuleSetError):
        without.check([beam()], with_plugin.ruleset("stiff"))
