"""What release 1.0 offered must keep working. Add to these lists and files; never edit them."""

import importlib
import pickle
from pathlib import Path

import attrs
import pytest
from members import ENGINE

import rcrules
import rcrules.plugin
from rcrules.api import cases

FORMAT_1 = Path(__file__).with_name("format-1")
NAMES = {
    rcrules: """Arch Beam Column ColumnFooting Engine Error InputError Lintel PartitionWall Pipe
        Problem Results RetainingWall RuleSet RuleSetError Schedule Slab Tank TwoWaySlab UsageError
        WallFooting check design explain load rate variant why""",
    rcrules.plugin: """AREA FORCE LENGTH MOMENT NUMBER PRESSURE STRESS Bending Check Comparison
        Figure Floats Measure Method NoData NotCovered Part Provision Shear Sheet Thrust
        hookimpl""",
}


@pytest.mark.parametrize("module", NAMES, ids=lambda module: module.__name__)
def test_public_names_remain(module):
    assert set(NAMES[module].split()) <= {n for n in module.__all__ if hasattr(module, n)}


@pytest.mark.parametrize(
    ("name", "members"), [("building.csv", 8), ("structures.toml", 7), ("mill-floor.toml", 6)]
)
def test_member_files_of_format_1_open_whole(name, members):
    assert len(rcrules.load(FORMAT_1 / name)) == members


@pytest.mark.parametrize(("name", "count"), [("standalone.toml", 8), ("talbot-1908.toml", 1)])
def test_rule_sets_of_format_1_still_pass_their_cases(name, count):
    outcomes = cases.run_cases(ENGINE, ENGINE.ruleset(FORMAT_1 / name))
    assert [outcome.failures for outcome in outcomes] == [()] * count


def test_a_plugin_of_release_1_0_still_passes_its_cases(run):
    ran = run("test", FORMAT_1 / "rcrules-is456")
    assert (ran.status, ran.out.splitlines()[-1]) == (0, "5 passed, 0 failed")


def test_the_names_of_release_1_1():
    added = {
        rcrules: """Cause CheckResult Design Designs Difference Explanation MemberResult Rating
            Ratings Stage Steel Step Floor Chimney CounterfortWall Dome
            EncasedColumn EncasedJoist""",
        rcrules.plugin: """LINE_LOAD Action Batch Breach FailureMode Field Kind Sketch Steel choice
            common_fields line_load count excess_shear""",
    }
    assert all(set(names.split()) <= set(module.__all__) for module, names in added.items())


@pytest.mark.parametrize(
    ("name", "members"),
    [
        ("mill-floor", 4),
        ("three-storeys", 10),
        ("arches-and-domes", 4),
        ("chimneys-and-walls", 4),
        ("encased-joists", 4),
    ],
)
def test_member_files_of_release_1_1_open_whole(name, members):
    results = ENGINE.check(rcrules.load(FORMAT_1 / "1.1" / f"{name}.toml"))
    assert (len(results), results.problems) == (members, ())


@pytest.mark.parametrize("name", ["county-1950.toml", "town-1990.toml"])
def test_rule_sets_of_release_1_1_still_pass_their_cases(name):
    outcomes = cases.run_cases(ENGINE, ENGINE.ruleset(FORMAT_1 / "1.1" / name))
    assert [outcome.failures for outcome in outcomes] == [()]


def test_a_kind_of_release_1_1_still_works(monkeypatch):
    monkeypatch.syspath_prepend(folder := FORMAT_1 / "1.1" / "timber")
    engine = rcrules.Engine(plugins=[importlib.import_module("rcrules_timber")])
    results = engine.check(engine.load(folder / "joists.csv"), "timber-demo")
    assert results.verdict[:, 0].tolist() == ["pass", "fail"]


def test_typed_members_are_frozen_values():
    beam = rcrules.Beam(span="14 ft")
    assert attrs.evolve(beam, id="B1") == pickle.loads(
        pickle.dumps(rcrules.Beam(id="B1", span="14 ft"))
    )
    with pytest.raises(AttributeError):
        beam.span = "15 ft"
