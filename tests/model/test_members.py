"""Bad members are refused by name; missing data is said, and never passes."""

import numpy as np
import pytest
from members import BREBNER, ENGINE, MARSH, beam, checked, column, near, refusal, result, slab

import rcrules

WALL = {"kind": "retaining-wall", "support": "cantilever"}


@pytest.mark.parametrize(
    ("member", "field", "said"),
    [
        (beam(span=14), "span", '"14 ft"'),
        (beam(span="14 lb"), "span", "wrong dimension"),
        (beam(spann="14 ft"), "spann", 'Did you mean "span"'),
        (beam(kind="baem"), "kind", 'Did you mean "beam"'),
        (beam(kind=None), "kind", "required"),
        (beam(support=None), "support", "never guessed"),
        (beam(live_load=float("nan")), "live_load", "unit"),
        (beam(live_load="inf lb/ft"), "live_load", "finite"),
        (beam(width="0 in"), "width", "above zero"),
        (beam(depth="-15 in"), "depth", "above zero"),
        (beam(effective_depth="16 in"), "effective_depth", "`depth`"),
        (beam(live_load="-500 lb/ft"), "live_load", "upward"),
        (beam(self_weight="maybe"), "self_weight", "true"),
        (beam(span="4.2 mm"), "span", "units"),
        (beam(height="9 ft"), "height", "does not take"),
        (beam(clear_span="13 ft"), "clear_span", "contradicts"),
        (beam(steel_area="1 in2"), "steel_area", "contradicts"),
        (beam(moment="1 lb*in"), "live_load", "contradicts"),
        (beam(live_load="50 psf"), "spacing", "pressure"),
        (beam(flange_thickness="4 in"), "spacing", "flange_width"),
        (beam(support="continuous"), "spans", "2 or more"),
        (beam(spans=3), "spans", "contradicts"),
        (beam(spans=2.9, support="continuous"), "spans", "whole"),
        (beam(point_loads="1 kip at 15 ft"), "point_loads", "beyond"),
        (beam(bars_at_support="4 x 1/2 in square"), "bars_at_support", "more than"),
        (beam(stirrups="2 x 1/4 in"), "stirrups", "pitch"),
        (beam(cover="3 in"), "cover", "effective_depth"),
        (beam(support="cantilever", top_bars="2 x 1/4 in"), "top_bars", "cantilever"),
        (beam(material="brickwork", mix="1:2:4"), "mix", "brickwork"),
        (slab(bars="3 x 1/2 in"), "bars", "pitch"),
        (slab(bars=None, steel_area="0.2 in2"), "steel_area", "in2/ft"),
        (slab(kind="two-way-slab", long_span="8 ft"), "span", "long_span"),
        (column(bars=None, steel_area="200 in2"), "steel_area", "more steel"),
        (column(spiral="3/8 in @ 2 in"), "core_diameter", "required"),
        (
            {"kind": "wall-footing", "width": "1 ft", "wall_thickness": "1 ft"},
            "wall_thickness",
            "width",
        ),
        (
            {"kind": "column-footing", "width": "1 ft", "column_width": "2 ft"},
            "column_width",
            "width",
        ),
        (WALL | {"support": "fixed"}, "support", "top and bottom"),
        (WALL | {"support": "simple", "toe": "1 ft"}, "toe", "no base"),
        ({"kind": "arch", "span": "10 ft", "rise": "6 ft"}, "rise", "half"),
        ({"kind": "tank", "head": "9 ft", "pressure": "4 psi"}, "pressure", "contradicts"),
    ],
)
def test_bad_member(member, field, said):
    (problem,) = refusal(member)
    assert (problem.field, problem.member) == (field, member.get("id", "1"))
    assert said in str(problem)
    assert problem.mend


def test_every_fault_is_reported_at_once():
    problems = refusal(beam(span=14, width="-8 in"), beam(effective_depth="2 ft"))
    assert [problem.field for problem in problems] == ["span", "width", "id", "effective_depth"]


@pytest.mark.parametrize(
    "field", ["live_load", "span", "bars", "width", "effective_depth", "depth"]
)
def test_a_missing_field_is_named_and_never_passes(field):
    found = result(beam(**{field: None}))
    assert found.verdict == "incomplete"
    assert (found.checks[0].status, found.checks[0].missing) == ("no-data", field)


def test_an_area_without_bars_leaves_bond_unchecked():
    member = beam(bars=None, steel_area="0.75 in2")
    assert (result(member).verdict, checked(member, "bond").missing) == ("incomplete", "bars")


def test_a_failure_outranks_a_gap():
    assert result(beam(bars=None, steel_area="0.1 in2")).verdict == "fail"


def test_advice_that_cannot_be_checked_does_not_matter():
    assert result(slab(bars=None, steel_area="0.5 in2/ft"), BREBNER).verdict == "pass"


@pytest.mark.parametrize(
    "member",
    [
        beam(bars=None, steel_area="0 in2"),
        beam(bars="0 x 1/2 in", compression_bars="2 x 1 in", compression_depth="2 in"),
        beam(support="fixed", top_steel_area="0 in2"),
        {"kind": "tank", "diameter": "9 ft", "head": "9 ft", "steel_area": "0 in2/ft"},
    ],
)
def test_zero_steel_fails(member):
    found = result(member)
    assert (found.verdict, found.utilisation) == ("fail", np.inf)


def test_the_sign_of_a_given_action_does_not_matter():
    member = beam(live_load=None, moment="-98490 lb*in", shear="-2345 lb")
    assert checked(member, "steel-tension").demand == near(11519.9)
    assert checked(member, "shear").demand == near(25.71)


@pytest.mark.parametrize("load", ["100000 lb", "444.82216152605 kN", "45359.237 kg"])
def test_a_value_on_the_limit_passes_in_any_unit(load):
    assert result(column(axial_load=load)).verdict == "pass"  # 500 x (144 + 14 x 4)


def test_a_value_just_past_the_limit_fails_unless_tolerated():
    member = column(axial_load="100001 lb")
    assert result(member).verdict == "fail"
    assert result(member, tolerance="1%").verdict == "pass"
    with pytest.raises(rcrules.UsageError, match="3%"):
        result(member, tolerance=3)


def test_typed_members_are_the_same_as_records():
    fields = beam(kind=None)
    typed = ENGINE.check([rcrules.Beam(**fields, extra={"x_grid": "A1"})], MARSH)
    assert typed.utilisation[0, 0] == near(0.7497)
    assert typed.to_columns()["x_grid"] == ["A1"]
