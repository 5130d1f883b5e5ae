"""Slips in a load-factor code that would flatter a member. The code is the guide's own."""

import re
import tomllib

import pytest
from members import ENGINE, MARSH, ROOT, beam, column, result, slab

import rcrules

GUIDE = (ROOT / "docs" / "writing-rule-sets.md").read_text("utf-8")
TOWN = tomllib.loads(re.search(r"# town-1990.toml\n(.*?)```", GUIDE, re.S)[1])
STRENGTHS = {"concrete_strength": "3000 psi", "steel_elastic_limit": "60 ksi"}


def town(**changes):
    provisions = TOWN["provisions"] | {n: c and {"source": "s"} | c for n, c in changes.items()}
    return TOWN | {"provisions": {name: case for name, case in provisions.items() if case}}


def built(document):
    plugin = type("Plugin", (), {"rcrules_rulesets": rcrules.plugin.hookimpl(lambda _: [document])})
    return rcrules.Engine(plugins=[plugin], discover=False)


@pytest.mark.parametrize(
    "changes",
    [
        {
            "flexure_factor": {
                "interpolate": "steel_strain",
                "at": [0.002, 0.005],
                "value": [0.6, 0.9],
            }
        },
        {"flexure_factor": {"value": 0.9, "kind": "slab"}},
        {"shear_factor": {"value": 0.7, "kind": "slab"}},
        {
            "greatest_shear": {
                "interpolate": "depth",
                "at": ["1 in", "2 in"],
                "value": ["1 psi"] * 2,
            }
        },
    ],
)
def test_a_figure_that_does_not_reach_the_member_is_not_dropped(changes):
    assert result(beam(**STRENGTHS), "town-1990", built(TOWN)).verdict == "pass"
    assert result(beam(**STRENGTHS), "town-1990", built(town(**changes))).verdict == "incomplete"


@pytest.mark.parametrize(
    ("document", "said"),
    [
        (town(load_combinations=None), "unfactored"),
        (town(load_combinations={"value": "0.9 D + 0.5 L"}), "the whole of"),
        (town(block_depth=None), "needs `block_depth`"),
        (town(shear_method=None), "needs `shear_method`"),
        (TOWN | {"answers": {}}, "[answers]"),
        (town(flexure_factor={"value": 90}), "over 1"),
        (town(crushing_strain={"value": 3.5}), "over 0.02"),
        (town(shear={"formula": "min(concrete_strength, 1,200 * psi)"}), "one number or two"),
        (town(shear={"value": "2 * sqrt(concrete_strength)"}), "formula ="),
        (town(shear={"formula": "fc / 30"}), "concrete_strength"),
    ],
)
def test_a_slip_is_refused(document, said):
    assert said in str(built(document).problems[0])


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"name": "steel-tension"}, "take the place"),
        ({"demand": "steel_ratio * span"}, "one of: bending"),
        ({"bond": {"value": "5 psi"}}, "[provisions]"),
    ],
)
def test_a_slip_in_a_check_is_refused(changes, said):
    check = {"name": "c", "on": "slab", "demand": "span / 99", "limit": "depth", "source": "s"}
    document = {"id": "own", "extends": MARSH, "check": [check]}
    assert result(slab(), "own", built(document)).verdict == "pass"
    assert said in str(built(document | {"check": [check | changes]}).problems[0])


def test_a_rule_on_axial_load_does_not_miss_what_is_carried():
    check = {"name": "c", "on": "column", "demand": "axial_load", "limit": "2 kip", "source": "s"}
    engine = built({"id": "own", "extends": MARSH, "check": [check]})
    members = [beam(), column(carries="2 x B1", axial_load="1 kip")]
    assert engine.check(members, "own").verdict[1, 0] == "incomplete"


def test_thrust_is_not_factored_up_to_help_against_a_moment():
    factored = ENGINE.variant(MARSH, {"load_combinations": "1.2 D + 1.6 L"})
    bent = column(axial_load="8 kip", moment="100 kip*in", compression_depth="2 in")
    by_hand = column(axial_load="9.6 kip", moment="160 kip*in", compression_depth="2 in")
    assert result(bent, factored).utilisation >= result(by_hand).utilisation * (1 - 1e-9)
