"""The Eurocode plugin. Expected values are worked by hand, in N and mm."""

import pytest
import shipped
from hypothesis import given, settings
from hypothesis import strategies as st
from shipped import BEAM, COLUMN, CONTINUOUS, MEMBERS, SLAB, TEE, check_of

RULES = "en-1992-2004"
ENGINE = shipped.engine_with("rcrules-en-1992-2004")


def result(member, rules=RULES, **changes):
    return shipped.result_of(ENGINE, rules, member, **changes)


def test_the_worked_cases():
    shipped.assert_cases_pass(ENGINE, RULES)


@pytest.mark.parametrize("name", MEMBERS)
@pytest.mark.parametrize(
    "holds",
    [shipped.assert_rating_is_the_limit, shipped.assert_design_passes, shipped.assert_it_is_shown],
)
def test_every_question(holds, name):
    holds(ENGINE, RULES, MEMBERS[name])


@pytest.mark.parametrize("other", shipped.BUNDLED)
@settings(max_examples=8)
@given(shipped.varied(), st.booleans())
def test_why_is_never_refused(other, member, first):
    shipped.assert_why_adds_up(ENGINE, [RULES, other] if first else [other, RULES], member)


@settings(max_examples=4)
@given(st.lists(shipped.varied(), min_size=10, max_size=10))
def test_a_member_fares_the_same_alone(members):
    together, alone = ENGINE.check(members, RULES), [result(member) for member in members]
    assert together.verdict[:, 0].tolist() == [one.verdict for one in alone]
    assert together.utilisation[:, 0] == pytest.approx([one.utilisation for one in alone])
    assert "error" not in together.verdict


@pytest.mark.parametrize(
    ("member", "changes", "check"),
    [
        (COLUMN, {"height": "6 m"}, "slenderness"),
        (COLUMN, {"height": None}, "slenderness"),
        (COLUMN, {"x_effective_length": "6 m"}, "slenderness"),
        (COLUMN, {"x_effective_length": "0 m"}, "stub"),
        (COLUMN, {"bars": "2 x 32 mm"}, "corner-bars"),
        (BEAM, {"x_stirrup_strength": "700 MPa"}, "strongest-stirrups"),
        (COLUMN, {"width": "2 m", "bars": "8 x 25 mm"}, "wall"),
        (BEAM, {"span": "1.7 m"}, "deep-beam"),
        (BEAM, {"span": "0.8 m", "support": "cantilever"}, "deep-beam"),
        (CONTINUOUS, {"span": None, "spans": None, "span_lengths": "5 m; 1.5 m; 5 m"}, "deep-beam"),
        (BEAM, {"span": None, "clear_span": "1.2 m", "bearing": "0.2 m"}, "deep-beam"),
        (BEAM, {"concrete_strength": "C55/67"}, "strongest-concrete"),
        (BEAM, {"concrete_strength": "14 MPa", "specimen": "cube"}, "weakest-concrete"),
        (BEAM, {"steel_elastic_limit": "700 MPa"}, "strongest-steel"),
        (BEAM, {"concrete_strength": None}, "flexure"),
        (BEAM, {"steel_elastic_limit": None}, "flexure"),
        (BEAM, {"stirrups": None, "span": "3 m"}, "stirrups-needed"),
        (BEAM, {"stirrups": "2 x 10 mm @ 200 mm to 2 m"}, "stirrups-needed"),
    ],
)
def test_what_lies_beyond_it_is_incomplete(member, changes, check):
    found = result(member, **changes)
    assert found.verdict == "incomplete"
    assert check in found.note


@pytest.mark.parametrize(
    ("member", "changes", "check"),
    [
        (BEAM, {"stirrups": "2 x 12 mm @ 410 mm", "span": "3 m"}, "stirrup-pitch"),
        (BEAM, {"stirrups": "2 x 6 mm @ 250 mm"}, "least-stirrups"),
        (
            BEAM,
            {"stirrups": "2 x 8 mm @ 250 mm", "x_stirrup_strength": "250 MPa"},
            "least-stirrups",
        ),
        (BEAM, {"width": "600 mm"}, "stirrup-legs-apart"),
        (BEAM, {"bars": "2 x 12 mm", "span": "2 m"}, "least-steel"),
        (BEAM, {"bars": None, "steel_area": "7500 mm2"}, "greatest-steel"),
        (
            BEAM,
            {"compression_steel_area": "7500 mm2", "compression_depth": "100 mm"},
            "greatest-compression-steel",
        ),
        (BEAM, {"bars": "4 x 20 mm + 1 x 12 mm", "bars_at_support": "1 x 12 mm"}, "truss-tie"),
        (SLAB, {"bars": "8 mm @ 250 mm", "span": "2 m"}, "least-steel"),
        (COLUMN, {"bars": "4 x 12 mm"}, "least-column-steel"),
        (COLUMN, {"bars": "12 x 36 mm"}, "greatest-column-steel"),
    ],
)
def test_strength_alone_is_no_pass(member, changes, check):
    found = result(member, **changes)
    assert (found.verdict, found.governing) == ("fail", check)


def test_other_kinds_are_out_of_scope():
    panel = result(SLAB, kind="two-way-slab", long_span="4 m")
    assert panel.verdict == result(BEAM, kind="partition-wall").verdict == "out-of-scope"


def test_dead_load_that_relieves_is_not_factored_up():
    # By three moments on 8, 4 and 8 m, the supports hog by (128 w1 + 16 w2) / 28. With 1.0 D and
    # live load on the middle, w1 = 5 and w2 = 155: it sags 310 - 111.43. With 1.35 D, only 193.1.
    spans = {"span": None, "spans": None, "span_lengths": "8 m; 4 m; 8 m", "self_weight": False}
    found = result(CONTINUOUS, **spans, dead_load="5 kN/m", live_load="100 kN/m")
    assert check_of(found, "flexure", "span-2").demand == pytest.approx(198.57, 1e-4)


def test_a_flange_in_tension_raises_the_least_steel():
    # Each outstand is 0.2 x 1,100 + 0.1 x 3,420 = 562. The centroid is 197.2 down, so the tension
    # zone's mean width is 300 + 1,124 x 120 / 197.2 = 984. And 0.26 x 2.565 / 415 = 0.001607.
    found = result(CONTINUOUS)
    assert check_of(found, "least-steel", "span").limit == pytest.approx(0.001607, 1e-3)
    assert check_of(found, "least-steel", "support").limit == pytest.approx(0.005271, 1e-3)


def test_a_central_load_is_tried_on_the_weaker_side():
    # With the steel at the centre, the block's thrust is 20 x 600 x a at (300 - a) / 2.
    # At e = 20, a = 257.25, the axis is at 321.6, and the steel is at 373.5 - 20: 3,087 + 212 kN.
    section = {"concrete_strength": "C30/37", "steel_elastic_limit": "B500", "cover": None}
    section |= {"bars": None, "steel_area": "600 mm2"}
    for width, depth in (("300 mm", "600 mm"), ("600 mm", "300 mm")):
        found = result(COLUMN, **section, width=width, depth=depth)
        assert check_of(found, "axial").limit == pytest.approx(3299, 1e-3)
        assert "least eccentricity is ours" in " ".join(found.assumptions)


def test_thrust_that_helps_a_given_moment_is_not_factored_up():
    # The same column carries 1.5 x 600 kN with 1.5 x 195 kN·m, but not 1.0 x 600 kN with it:
    # the steel gives about 140 kN·m, and the block 128 under 600 kN, or 176 under 900 kN.
    loads = {"axial_load": "600 kN", "bars": "4 x 25 mm deformed"}
    assert result(COLUMN, **loads, eccentricity="325 mm").verdict == "pass"
    assert result(COLUMN, **loads, moment="195 kN*m").verdict == "fail"
    column = shipped.changed(COLUMN, id="C", axial_load=None)
    for case, verdict in (("total", "fail"), ("dead", "pass")):
        row = {"member": ["C"], "case": [case], "axial [kN]": [-600], "moment [kN*m]": [195]}
        assert ENGINE.check([column], RULES, forces=row).verdict[0, 0] == verdict


def test_cubes_are_converted():
    cube = result(BEAM, concrete_strength="31.25 MPa", specimen="cube")
    assert cube.utilisation == pytest.approx(result(BEAM).utilisation)


def test_plain_bars_are_warned_of_and_bond_is_waived():
    said = " ".join(result(BEAM, bars="4 x 20 mm").assumptions)
    assert "not ribbed" in said
    assert "Waived (bond)" in said
    assert "not ribbed" not in " ".join(result(TEE).assumptions)


def test_a_national_annex_is_a_variant():
    # The block is 546,364 / (17 x 300) = 107.1 deep. mento gives 244 kN·m.
    beam = {"concrete_strength": "C30/37", "steel_elastic_limit": "B500"}
    british = ENGINE.variant(RULES, {"alpha_cc": 0.85})
    found = result(BEAM, british, **beam, effective_depth="500 mm")
    assert check_of(found, "flexure").limit == pytest.approx(243.9, 1e-3)
    shipped.assert_why_adds_up(ENGINE, [RULES, british], BEAM)
