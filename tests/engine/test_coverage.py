"""Every way of failing is answered or waived, and careless plugins cannot earn a pass."""

import sys
from importlib.metadata import EntryPoint

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from members import (
    CHICAGO,
    ENGINE,
    EXAMPLES,
    MARSH,
    MILL,
    beam,
    built,
    checked,
    column,
    extension,
    near,
    result,
    slab,
)
from strategies import every_kind, rulesets, spelt

import rcrules
from rcrules.plugin import MOMENT, NUMBER, STRESS, Check, Comparison, Method, Provision, hookimpl

NONE = {"value": "not-covered", "force": "advice", "source": "s"}


def figure(value, **marks):
    return {"value": value, "source": "s", **marks}


def own(answers=None, **provisions):
    return {"id": "own", "extends": MARSH, "provisions": provisions, "answers": answers or {}}


def engine_with(rules, **hooks):
    engine = rcrules.Engine(plugins=[extension(rulesets=[rules], **hooks)], discover=False)
    assert not engine.problems
    return engine


def under(rules, member, **hooks):
    return result(member, "own", engine_with(rules, **hooks))


def capacity(sheet, part, rule):
    resists = part.steel.area * rule.value * 0.9 * part.effective_depth
    return Comparison(part.moment, rule.with_value(resists, MOMENT))


def strength(run=capacity, **options):
    return {
        "provisions": [Provision("working_steel", STRESS, "stress in the steel")],
        "checks": [Check("capacity", "working_steel", run, on="bending", **options)],
    }


OWN_BENDING = {
    "working_steel": figure("10 ksi"),
    "steel_tension": NONE,
    "bending_compression": NONE,
}


@pytest.mark.parametrize(
    "limit", [NONE, figure("waived", reason="r"), figure("1 psi", force="advice")]
)
@pytest.mark.parametrize("names", [["steel_tension"], ["steel_tension", "bending_compression"]])
def test_bending_cannot_be_waived(limit, names):
    found = under(own(**dict.fromkeys(names, limit)), beam())
    assert (found.verdict, "cannot be waived" in found.note) == ("incomplete", True)


def test_a_code_with_no_bond_rule_says_so():
    member = beam(bars=None, steel_area="0.75 in2")
    found = under(own(bond=figure("waived", reason="anchorage is by length")), member)
    assert (found.verdict, found.note) == ("pass", "Waived (bond): anchorage is by length.")
    assert under(own(bond=NONE), member).verdict == "incomplete"
    engine = rcrules.Engine(plugins=[extension(rulesets=[own(bond=figure("waived"))])])
    assert "no reason" in str(engine.problems[0])


@pytest.mark.parametrize(
    ("answers", "options"), [({"bending": "capacity"}, {}), ({}, {"strength": True})]
)
def test_a_code_answers_bending_in_its_own_way(answers, options):
    engine = engine_with(own(answers, **OWN_BENDING), **strength(**options))
    member, needed = beam(bars="4 x 1/2 in square"), 98_490 / (10_000 * 0.9 * 13)
    assert (result(member, "own", engine).verdict, result(member, "own", engine).utilisation) == (
        "pass",
        near(needed),
    )
    (design,) = engine.design([member], "own")
    assert (design.steel_area, design.verdict) == (near(needed), "pass")
    assert engine.rate([member], "own").load[0, 0] == near(335 / needed - 125)


@pytest.mark.parametrize("provisions", [OWN_BENDING, {"working_steel": figure("10 ksi")}])
def test_a_strength_check_that_forgets_to_return(provisions):
    found = under(own(**provisions), beam(), **strength(lambda *_: None, strength=True))
    assert (found.verdict, "nothing" in found.note) == ("incomplete", True)


@pytest.mark.parametrize(
    ("provision", "method", "member"),
    [
        ("shear_method", lambda *_: None, beam()),
        ("axial_method", lambda *_: None, column()),
        ("span_moment_divisor", lambda sheet: np.inf, beam()),
        ("span_moment_divisor", lambda sheet: True, beam()),
        (
            "two_way",
            lambda sheet, r: (1e-9, 0),
            {"kind": "two-way-slab", "span": "9 ft", "long_span": "9 ft", "support": "simple"},
        ),
    ],
)
def test_a_method_that_returns_nonsense(provision, method, member):
    found = under(
        own(**{provision: figure("mine")}), member, methods=[Method(provision, "mine", method)]
    )
    assert found.verdict == "error"


def rebinds(sheet, part, rule):
    part.lever_arm = 1e9


def rebinds_the_sheet(sheet, part, rule):
    sheet.span = 1


@pytest.mark.parametrize(
    "run",
    [
        rebinds,
        rebinds_the_sheet,
        lambda sheet, part, rule: Comparison(part.moment, rule, "a note, out of place"),
        lambda sheet, part, rule: Comparison(part.moment > 0, rule),
        lambda sheet, part, rule: Comparison(part.moment * 1j, rule),
    ],
)
def test_a_check_that_meddles_or_returns_nonsense(run):
    engine = engine_with(own(working_steel=figure("10 ksi")), **strength(run))
    assert engine.check([beam()], ["own", MARSH]).verdict.tolist() == [["error", "pass"]]


def first_alone(sheet, part, rule):
    return Comparison(float(part.stresses.steel[0]), rule)


def first_limit(sheet, part, rule):
    return Comparison(sheet.span, rule.with_value(float(2e6 / part.stresses.steel[0] * 0.9)))


def swallows(sheet, part, rule):
    try:
        if sheet.holds(part.stresses.steel > 9000):
            return Comparison(part.stresses.steel, rule)
    except:  # noqa: E722
        return None


@pytest.mark.parametrize("run", [first_alone, first_limit, swallows])
def test_each_member_gets_its_own_answer(run):
    engine = engine_with(own(working_steel=figure("10 ksi")), **strength(run))
    columns = beam(id=None, live_load=["10 lb/ft", "210 lb/ft"])
    assert engine.check(columns, "own").verdict[:, 0].tolist() == ["pass", "fail"]


def test_a_provision_that_nothing_can_read_stops_a_pass():
    declared = {"provisions": strength()["provisions"]}
    assert "`working_steel`" in under(own(working_steel=figure("1 psi")), beam(), **declared).note
    found = result(beam(), ENGINE.variant(MARSH, {"factor_of_safety": 3}))
    assert (found.verdict, "`factor_of_safety`" in found.note) == ("incomplete", True)


def test_a_provision_that_nothing_read_is_reported():
    hooks = strength() | {"checks": [Check("capacity", "working_steel", capacity, on="doubly")]}
    engine = engine_with(own(working_steel=figure("1 psi")), **hooks)
    assert "`working_steel`, which nothing read" in engine.check([beam()], "own").caveats[0]
    what_if = ENGINE.variant(MARSH, {"direct_compression": "1 psi", "least_cover": "1 in"})
    assert "gives `direct_compression`, which" in ENGINE.check([beam()], what_if).caveats[-1]


MEDDLER = extension(
    provisions=[Provision("meddling", NUMBER, "a limit", default=1)],
    checks=[
        Check("strong", "meddling", rebinds, on=("bending", "thrust", "member"), strength=True),
        Check("borrowed", "shear", rebinds, on="shear"),
    ],
    rulesets=[own(meddling=figure(2))],
)
MEDDLED = rcrules.Engine(plugins=[MEDDLER], discover=False)


@given(every_kind, rulesets)
def test_installing_a_plugin_changes_no_other_codes_result(member, rules):
    assert result(spelt(member), rules, MEDDLED) == result(spelt(member), rules)


def test_a_plugin_leaves_the_mill_floor_alone():
    assert MEDDLED.check(rcrules.load(MILL), MARSH).passed.all()


@settings(max_examples=150)
@given(every_kind, rulesets, st.floats(1, 3))
def test_leaving_a_field_out_earns_no_pass_in_silence(member, rules, factor):
    loads = {
        n: (v[0] * factor, v[1]) for n, v in member.items() if n.endswith(("load", "pressure"))
    }
    record = spelt(member | loads)
    whole = result(record, rules)
    for field in record if whole.verdict == "fail" else ():
        less = rcrules.Schedule.from_members([record | {field: None}], keep_going=True)
        (found,) = ENGINE.check(less, rules).details()
        assert found.verdict != "pass" or f"`{field}`" in " ".join(found.assumptions), field


@given(every_kind, rulesets)
def test_whatever_design_passes_check_passes(member, rules):
    record = spelt(member)
    (design,) = ENGINE.design([record], rules)
    if design.verdict == "pass":
        assert design.bars
        assert result(built(record, design), rules).verdict == "pass"


def test_least_steel_is_on_the_rib():
    member = beam(flange_thickness="4 in", spacing="4 ft")
    found = result(member, ENGINE.variant(MARSH, {"least_steel_ratio": 0.005}))
    assert [c.demand for c in found.checks if c.check == "steel-ratio"] == near([0.75 / 104])


def test_what_a_plugin_prints_stays_out_of_the_results(run, write, installed_plugins, monkeypatch):
    noisy = extension(
        rulesets=[own(working_steel=figure("1 psi"))], **strength(lambda *_: print("!"))
    )
    monkeypatch.setitem(sys.modules, "noisy", noisy)
    installed_plugins.append(EntryPoint("noisy", "noisy", "rcrules"))
    ran = run("check", write("floor.json", [beam()]), "--rules", "own", "--format", "json")
    assert (len(ran.json["results"]), "!" in ran.err) == (1, True)


def test_a_key_that_is_not_text_takes_down_only_its_rule_set():
    engine = rcrules.Engine(plugins=[extension(rulesets=[own() | {"provisions": {1: {}}}])])
    assert (len(engine.rulesets), "not text" in str(engine.problems[0])) == (4, True)
    assert not engine.check([beam(material="concrete")]).passed.any()


def test_an_id_that_two_plugins_claim_goes_to_neither():
    rivals = [extension(rulesets=[{"id": "own", "extends": base}]) for base in (MARSH, CHICAGO)]
    engine = rcrules.Engine(plugins=rivals)
    assert (len(engine.rulesets), len(engine.problems)) == (4, 2)


def test_pluggys_own_options():
    class Plugin:
        @hookimpl(specname="rcrules_rulesets")
        def rcrules_my_rules(self):
            return [own()]

        @hookimpl(optionalhook=True)
        def rcrules_of_a_later_release(self):
            return []

    assert rcrules.Engine(plugins=[Plugin]).ruleset("own").extends == MARSH


def test_a_numpy_position():
    (found,) = ENGINE.check([beam(), beam(id="B2")], MARSH).details(np.int64(1))
    assert found.member == "B2"


def test_a_bundled_check_answers_only_its_own_failure():
    engine = rcrules.Engine(plugins=[extension(rulesets=[own({"thrust": "slenderness"})])])
    assert "does not check thrust" in str(engine.problems[0])
    half = own({"bending": "steel-tension"}, bending_compression=NONE)
    assert under(half, beam()).verdict == "incomplete"


@pytest.mark.parametrize(
    ("file", "rules"),
    [("arches-and-domes", MARSH), ("chimneys-and-walls", CHICAGO), ("encased-joists", MARSH)],
)
def test_a_kind_that_takes_no_load_factors_does_not_pass_under_them(file, rules):
    schedule = rcrules.load(EXAMPLES / f"{file}.toml")
    factored = ENGINE.variant(rules, {"load_combinations": "1.01 D + 1.01 L"})
    plain, strict = (ENGINE.check(schedule, some).verdict[:, 0] for some in (rules, factored))
    others = [kind not in ("slab", "beam", "column") for kind in schedule.words("kind")]
    assert "pass" in plain[others] and "pass" not in strict[others]


@pytest.mark.parametrize("strength", ["1200 psi", "1700 psi", "2400 psi"])
def test_a_highway_slab_is_never_easier_than_a_floor(strength):
    floor = slab(concrete_strength=strength, live_load="200 psf")
    used = [
        checked(member, "bending-compression", CHICAGO).utilisation
        for member in (floor, floor | {"use": "highway"})
    ]
    assert used[1] > used[0]
