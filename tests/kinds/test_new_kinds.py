"""A kind from outside, and plugins that are older than some of our names."""

import importlib
import sys
from importlib.metadata import EntryPoint

import attrs
import pytest
from members import EXAMPLES, MARSH, beam, extension, near

import rcrules
from rcrules.plugin import NUMBER, STRESS, Check, Comparison, FailureMode, Field, Provision

JOISTS = EXAMPLES / "timber" / "joists.csv"


@pytest.fixture
def timber(monkeypatch):
    monkeypatch.syspath_prepend(EXAMPLES / "timber")
    yield importlib.import_module("rcrules_timber")
    del sys.modules["rcrules_timber"]


def test_an_installed_kind_works_in_every_command(run, timber, installed_plugins):
    installed_plugins.append(EntryPoint("timber", "rcrules_timber", "rcrules"))
    results = run("check", JOISTS, "--format", "json").json["results"]
    assert [r["verdict"] for r in results[:5]] == ["out-of-scope"] * 4 + ["pass"]
    assert results[-1]["utilisation"] == near(95 * 16 / 144 * 192**2 / 8 / (200 / 6) / 1200)
    assert "100.7 psf" in run("rate", JOISTS).out
    assert "6 × M" in run("explain", JOISTS, "J1").out
    assert "no bars to design" in run("design", JOISTS).out
    assert 'class="concrete"' in run("compare", JOISTS, "--format", "html").out
    assert "kinds: timber-joist" in run("plugins").out


def test_its_contradictions_and_materials_are_its_own(timber):
    engine = rcrules.Engine(plugins=[timber])
    joist = {"kind": "timber-joist", "width": "9 in", "depth": "2 in"}
    for member, said in (
        (joist, "edge"),
        (beam(material="timber"), "not built"),
        (beam(species="oak"), "timber-joist"),
    ):
        with pytest.raises(rcrules.InputError, match=said):
            engine.check([member])
    with pytest.raises(rcrules.UsageError, match="timber-joist"):
        rcrules.Engine().check(engine.load(JOISTS))


def test_a_way_of_failing_that_the_statics_forgets(timber):
    kind = attrs.evolve(
        timber.JOIST, modes=(*timber.JOIST.modes, FailureMode("notch", "it splits"))
    )
    engine = rcrules.Engine(plugins=[extension(kinds=[kind], rulesets=timber.rcrules_rulesets())])
    assert engine.check(engine.load(JOISTS), "timber-demo").verdict[0, 0] == "incomplete"


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"name": "beam"}, "already taken"),
        ({"fields": {"live_load": Field("mine", "", (NUMBER,))}}, "already taken"),
        ({"modes": ()}, "not whole"),
        ({"rated": ("live",)}, "rated"),
    ],
)
def test_a_faulty_kind_is_refused(timber, changes, said):
    engine = rcrules.Engine(plugins=[extension(kinds=[attrs.evolve(timber.JOIST, **changes)])])
    assert said in str(engine.problems[0])


def test_a_plugin_keeps_a_name_that_came_after_it():
    def crack(sheet, part, rule):
        return Comparison(part.stresses.steel, sheet.provision("shear_without_stirrups"))

    limit = {"shear_without_stirrups": {"value": "10000 psi", "source": "s"}}
    old = extension(
        provisions=[Provision("shear_without_stirrups", STRESS, "something else altogether")],
        checks=[Check("web-steel", "shear_without_stirrups", crack, on="bending")],
        rulesets=[{"id": "old", "extends": MARSH, "provisions": limit}],
    )
    engine = rcrules.Engine(plugins=[old])
    assert engine.check([beam()], "old").utilisation[0, 0] == near(1.152)
    assert engine.check([beam(span="8 ft")], "brebner-1922").verdict[0, 0] == "incomplete"
