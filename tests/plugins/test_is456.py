"""The IS 456 plugin. Expected values are worked by hand, in N and mm."""

import pytest
import shipped
from hypothesis import given, settings
from hypothesis import strategies as st
from shipped import BEAM, COLUMN, CONTINUOUS, MEMBERS, SLAB, TEE, check_of

RULES = "is456-2000"
ENGINE = shipped.engine_with("rcrules-is456")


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
    ("member", "changes", "verdict", "check"),
    [
        (BEAM, {"stirrups": "2 x 12 mm @ 410 mm", "span": "3 m"}, "fail", "stirrup-pitch"),
        (BEAM, {"stirrups": "2 x 6 mm @ 200 mm"}, "fail", "least-stirrups"),
        (BEAM, {"stirrups": None, "span": "3 m"}, "incomplete", "stirrups-needed"),
        (BEAM, {"span": "1.5 m"}, "incomplete", "deep-beam"),
        (BEAM, {"concrete_strength": "M10"}, "incomplete", "bending-compression"),
        (BEAM, {"x_stirrup_strength": "200 MPa"}, "fail", "shear"),
        (COLUMN, {"bars": None, "steel_area": "0 mm2"}, "incomplete", "plain-column"),
        (COLUMN, {"height": None}, "incomplete", "direct-compression"),
        (COLUMN, {"x_effective_length": "-3 m"}, "incomplete", "direct-compression"),
        (COLUMN, {"eccentricity": "50 mm"}, "incomplete", "eccentric-load"),
        (COLUMN, {"height": "31 m"}, "fail", "direct-compression"),
    ],
)
def test_what_may_not_pass(member, changes, verdict, check):
    found = result(member, **changes)
    assert found.verdict == verdict
    assert check in (found.governing if verdict == "fail" else found.note)


def test_an_open_helix_earns_nothing():
    # 8 x 192,423 + 190 x 3,927, however heavy the helix.
    round_ = {"width": None, "depth": None, "diameter": "500 mm", "core_diameter": "440 mm"}
    for pitch, factor in (("70 mm", 1.05), ("80 mm", 1)):
        found = result(COLUMN, **round_, bars="8 x 25 mm", spiral=f"16 mm @ {pitch}")
        assert check_of(found, "direct-compression").limit == pytest.approx(2285.5 * factor, 1e-4)


def test_bent_bars_do_not_relieve_the_bond():
    # m As = 9.333 x 1,256.6, so the axis is at 170.1 and z = 483.3: 100,000 / (125.7 x 483.3).
    given_ = {"dead_load": None, "live_load": None, "moment": "50 kN*m", "shear": "100 kN"}
    found = result(BEAM, **given_, bent_bars="2 x 20 mm deformed")
    assert check_of(found, "bond").demand == pytest.approx(1.6466, 1e-3)


def test_shear_over_a_support_is_on_the_top_steel():
    # 2 x 16 mm is 0.248%, which gives 0.229 in M30; the stirrups add 157.08 x 230 / 60,000.
    found = result(CONTINUOUS, top_bars="2 x 16 mm deformed")
    assert check_of(found, "shear", "support-top").limit == pytest.approx(0.8316, 1e-3)


@pytest.mark.parametrize(
    ("changes", "member", "check", "limit"),
    [
        ({"plain_bond": "0.5 MPa"}, SLAB, "bond", 0.8),
        ({"shear": "0.7 MPa"}, BEAM, "shear", 0.7),  # it is still the ceiling
        ({"shear": "5 MPa", "shear_method": "is456"}, BEAM, "shear", 0.3741 + 0.6021),
        ({"axial_method": "is456"}, COLUMN, "direct-compression", 2357.4),
    ],
)
def test_the_names_of_release_1_0(changes, member, check, limit):
    found = result(member, ENGINE.variant(RULES, changes))
    assert check_of(found, check).limit == pytest.approx(limit, 1e-3)


@pytest.mark.parametrize("named", ["", 'modular_ratio = { value = "is456", source = "1" }'])
def test_a_rule_set_written_for_release_1_0(write, named):
    # m = 450 / 30 = 15, so the axis is at 205.2 and z = 471.6: 100e6 / (1,256.6 x 471.6).
    text = f"""id = "mine"
        extends = "is456-2000"
        [provisions]
        modular_constant = {{ value = "450 MPa", source = "1" }}
        {named}"""
    given_ = {"dead_load": None, "live_load": None, "moment": "100 kN*m", "shear": "50 kN"}
    found = result(TEE, write("mine.toml", text), **given_, flange_thickness=None)
    assert check_of(found, "steel-tension").demand == pytest.approx(168.7, 1e-3)
