"""explain, rate, design and why, on members worked by hand."""

import math

import numpy as np
import pytest
from hypothesis import given
from members import (
    BREBNER,
    CHICAGO,
    ENGINE,
    EXAMPLES,
    MARSH,
    RIBA,
    SCHEDULES,
    beam,
    column,
    near,
    result,
    slab,
)
from strategies import members, rulesets, spelt

import rcrules
from rcrules.questions.why.shapley import shapley

CALCULATOR = {"sqrt": math.sqrt, "max": max, "min": min, "abs": abs}
CALCULATOR["sin"] = lambda degrees: math.sin(math.radians(degrees))
STRUCTURES = rcrules.load(EXAMPLES / "structures.toml")
TALBOT = ENGINE.ruleset(EXAMPLES / "rules" / "talbot-1908.toml")


def follow_with_a_calculator(explanation):
    worked = [s for stage in explanation.stages for s in stage.steps if s.formula and s.symbol]
    for step in worked:
        keyed_in = eval(step.substituted.replace("×", "*").replace("^", "**"), dict(CALCULATOR))
        assert keyed_in == pytest.approx(step.value, rel=5e-3, abs=1e-9), step
        assert step.source
    return len(worked)


@pytest.mark.parametrize("units", ["imperial", "si"])
@pytest.mark.parametrize("path", SCHEDULES, ids=lambda path: path.name)
def test_a_checker_can_follow_the_examples(path, units):
    schedule, rules = rcrules.load(path), [*ENGINE.rulesets, TALBOT]
    results = ENGINE.check(schedule, rules)
    for row in range(len(schedule)):
        explanations = ENGINE.explain(schedule, row, rules, units=units)
        assert sum(map(follow_with_a_calculator, explanations)) > 1
        assert [e.result.verdict for e in explanations] == results.verdict[row].tolist()
        explained = np.array([e.result.utilisation for e in explanations], float)
        np.testing.assert_allclose(explained, results.utilisation[row], rtol=1e-12)


@given(members, rulesets)
def test_a_checker_can_follow_any_member(member, rules):
    (explanation,) = ENGINE.explain([spelt(member, si=True)], rules=rules)
    assert follow_with_a_calculator(explanation)


def test_rating_by_hand():
    # The concrete allows M = 98,490 x 600/449.83, which is 446.84 lb/ft, less 125 of its own.
    (rating,) = ENGINE.rate([beam(live_load=None)], MARSH)
    assert (rating.load, rating.unit, rating.governing) == (
        near(321.84),
        "lb/ft",
        "bending-compression",
    )
    (floor,) = ENGINE.rate([beam(spacing="4 ft")], MARSH)
    assert (floor.load, floor.unit, floor.uses[0]) == (near(80.46), "psf", "schools")
    (shaft,) = ENGINE.rate([column()], MARSH, units="si")
    assert (shaft.field, shaft.load, shaft.unit) == ("axial_load", near(444.82), "kN")


@pytest.mark.parametrize(
    ("member", "verdict", "said"),
    [
        (beam(dead_load="900 lb/ft"), "fail", "cannot carry its dead load"),
        (beam(bars="0 x 1 in"), "fail", "cannot carry its dead load"),
        (beam(live_load=None, moment="1 lb*in"), "incomplete", "no meaning"),
        (beam(material="brickwork"), "out-of-scope", "brickwork"),
        (beam(span=None), "incomplete", "span"),
    ],
)
def test_members_with_no_rating_say_why(member, verdict, said):
    (rating,) = ENGINE.rate([member], MARSH)
    assert (rating.load, rating.verdict) == (None, verdict)
    assert said in rating.note


def test_a_rating_that_leaves_out_a_requirement_is_incomplete():
    (rating,) = ENGINE.rate([slab(support="fixed")], MARSH)
    assert (rating.verdict, rating.uses) == ("incomplete", ())
    assert rating.load > 0


def test_rating_the_other_structures():
    ratings = {r.member: r for r in ENGINE.rate(STRUCTURES, CHICAGO)}
    assert (ratings["strip"].load, ratings["strip"].unit) == (near(12000 * 50 / 46.875), "lb/ft")
    assert (ratings["tank"].field, ratings["tank"].load) == ("head", near(12000 * 0.5 / 625))
    assert "no meaning" in ratings["yard-wall"].note
    (arch,) = ENGINE.rate(STRUCTURES[-1], MARSH)
    assert arch.load > 200


def test_design_by_hand():
    # McCullough's first beam: at 0.7% the steel is at 11,801, so 12,000 needs a little less.
    member = {
        "kind": "beam",
        "width": "8 in",
        "effective_depth": "13.05 in",
        "moment": "100000 lb*in",
    }
    (design,) = ENGINE.design([member], CHICAGO)
    assert (design.steel_area, design.unit) == (near(0.7308 * 11801 / 12000, 2e-3), "in2")
    assert design.verdict == "incomplete"  # no shear is given
    (shaft,) = ENGINE.design([column(axial_load="86000 lb")], MARSH)
    assert shaft.steel_area == near((86000 / 500 - 144) / 14)


def test_design_gives_top_steel_that_can_be_fed_back():
    member = slab(support="fixed", bars=None)
    (design,) = ENGINE.design([member], MARSH, units="si")
    assert design.unit == "mm2/m"
    assert design.other_steel["top_steel_area"] == near(design.steel_area)
    built = member | {"bars": design.bars, "top_bars": design.other_steel["top_bars"]}
    assert result(built).verdict == design.verdict == "pass"


def test_where_no_steel_will_do_the_depth_is_given():
    # A balanced section at 16,000 and 600 has k = 0.36, so M = 95.04 b d².
    member = beam(live_load=None, moment="600000 lb*in", shear="100 lb")
    (design,) = ENGINE.design([member], MARSH)
    assert (design.steel_area, design.verdict, design.depth_field) == (
        None,
        "fail",
        "effective_depth",
    )
    assert design.depth == math.ceil(10 * math.sqrt(600_000 / 95.04 / 8)) / 10
    assert "no amount" in design.note


def test_design_says_what_would_still_fail():
    (design,) = ENGINE.design([beam(live_load=None, moment="90000 lb*in", shear="6000 lb")], MARSH)
    assert (design.verdict, design.still_fails) == ("fail", ("shear",))


def test_designing_the_other_structures():
    designs = {d.member: d for d in ENGINE.design(STRUCTURES, CHICAGO)}
    assert designs["tank"].steel_area == near(6250 / 12000)
    assert {"toe_bars", "heel_bars"} <= designs["yard-wall"].other_steel.keys()
    assert designs["vault"].verdict == "out-of-scope"
    assert [d.verdict for d in ENGINE.design(STRUCTURES[-3:], MARSH)] == ["pass"] * 3


def test_why_names_each_cause_by_hand():
    # Steel governs under both, so each factor is the ratio of its own figures.
    changes = {"steel_tension": "8000 psi", "span_moment_divisor": 6, "shear": "500 psi"}
    difference = ENGINE.why(
        [slab(bars="1/4 in square @ 3 in")], rules=[MARSH, ENGINE.variant(MARSH, changes)]
    )
    assert {c.provision: c.factor for c in difference.causes} == pytest.approx(
        {"steel_tension": 2, "span_moment_divisor": 8 / 6}
    )


def test_why_on_equal_codes_and_on_none():
    assert ENGINE.why([beam()], rules=[MARSH, RIBA]).causes == ()
    with pytest.raises(rcrules.UsageError, match="does not cover concrete"):
        ENGINE.why([beam(material="concrete")], rules=[MARSH, BREBNER])


@pytest.mark.parametrize("member", ["strip", "pad", "tank"])
def test_why_on_the_other_structures(member):
    difference = ENGINE.why(STRUCTURES, member, [MARSH, CHICAGO])
    assert math.prod(c.factor for c in difference.causes) == near(difference.ratio, 1e-12)


def test_shapley_values_of_the_glove_game():
    assert shapley([0, 0, 0, 0, 0, 1, 1, 1]) == pytest.approx([1 / 6, 1 / 6, 2 / 3])


def test_why_lends_a_swapped_method_the_figures_that_it_needs():
    member = beam(bars="6 x 1/2 in square")
    difference = ENGINE.why([member], rules=[CHICAGO, TALBOT])
    assert "stress_block" in [cause.provision for cause in difference.causes]
    assert math.prod(c.factor for c in difference.causes) == near(difference.ratio, 1e-12)


def test_bond_is_met_with_more_small_bars_rather_than_two_huge_ones():
    (design,) = ENGINE.design(STRUCTURES[1], CHICAGO)
    count, size = design.bars.split(" x ")
    assert (design.verdict, int(count) > 4, size.startswith("1 ")) == ("pass", True, False)
