"""What release 1.0 offered must keep working. Add to these lists and files; never edit them."""

from pathlib import Path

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
            Ratings Stage Steel Step Floor""",
        rcrules.plugin: """LINE_LOAD Action Batch Breach FailureMode Field Kind Sketch Steel choice
            common_fields line_load count""",
    }
    assert all(set(names.split()) <= set(module.__all__) for module, names in added.items())
