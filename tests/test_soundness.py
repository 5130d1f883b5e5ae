"""No real member passes that an independent solver fails. benchmarks/soundness.py tries more."""

import re
from pathlib import Path

import pytest
from independent import solver
from independent.codes import CODES
from independent.comparison import compare
from independent.generator import generate
from independent.member import Bars, Member

import rcrules

MEMBERS, SEED = 3000, 1907


@pytest.fixture(scope="module")
def all_pairs():
    return compare(rcrules.Engine(discover=False), generate(MEMBERS, SEED))


@pytest.fixture(params=CODES)
def pairs(request, all_pairs):
    return [pair for pair in all_pairs if pair.code == request.param]


def listed(pairs):
    return "\n".join([f"{len(pairs)} members, of which the first are:", *map(str, pairs[:3])])


def test_no_member_passes_that_the_solver_fails(pairs):
    wrong = [pair for pair in pairs if pair.wrong_pass]
    assert len(wrong) == 0, listed(wrong)


def test_no_plain_members_utilisation_is_understated(pairs):
    assert sum(pair.comparable for pair in pairs) > 0.2 * MEMBERS
    understated = [pair for pair in pairs if pair.understated]
    assert len(understated) == 0, listed(understated)


def test_many_members_pass_many_fail_and_many_are_close(pairs):
    for verdict in ("pass", "fail"):
        assert sum(pair.verdict == pair.solver.verdict == verdict for pair in pairs) > 0.1 * MEMBERS
    assert sum(0.9 < (pair.solver.utilisation or 0) < 1.1 for pair in pairs) > 0.1 * MEMBERS


def test_every_kind_both_passes_and_fails(all_pairs):
    for verdict in ("pass", "fail"):
        kinds = {pair.member.kind for pair in all_pairs if pair.verdict == verdict}
        assert kinds == set(solver.WAYS_TO_FAIL)


def test_a_seed_always_gives_the_same_members():
    assert list(generate(50, SEED)) == list(generate(50, SEED)) != list(generate(50, SEED + 1))


def test_the_solver_imports_nothing_from_the_package():
    for source in Path(solver.__file__).parent.glob("*.py"):
        assert not re.search(r"^\s*(from|import) rcrules", source.read_text("utf-8"), re.M)


def test_the_solver_finds_bond_on_the_top_bars():
    beam = Member("beam", 24, Bars(8, 0.5), support="continuous", spans=3, span=144, width=14)
    beam.effective_depth = beam.top_effective_depth = 21
    beam.top_bars, beam.live_load = Bars(2, 1), 1600 / 12
    bond = 14_040 / (6.283 * 18.70)
    assert solver.solve(beam, "marsh-1911") == ("fail", "top bond", pytest.approx(bond / 100, 1e-3))
