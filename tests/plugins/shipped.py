"""Loading a plugin from this checkout, and what every one of them must be able to do."""

import math
import sys
from pathlib import Path

import pytest
from hypothesis import strategies as st

import rcrules
from rcrules.api import cases

PLUGINS = Path(__file__).parents[2] / "plugins"
BUNDLED = ["brebner-1922", "chicago-1908", "marsh-1911", "riba-1907"]
STRENGTHS = {"concrete_strength": "C25/30", "steel_elastic_limit": "415 MPa"}
SLAB = STRENGTHS | {
    "kind": "slab",
    "span": "3.5 m",
    "support": "simple",
    "depth": "180 mm",
    "effective_depth": "150 mm",
    "bars": "12 mm deformed @ 125 mm",
    "dead_load": "1 kPa",
    "live_load": "3 kPa",
}
BEAM = STRENGTHS | {
    "kind": "beam",
    "span": "6 m",
    "support": "simple",
    "width": "300 mm",
    "depth": "600 mm",
    "effective_depth": "540 mm",
    "bars": "4 x 20 mm deformed",
    "stirrups": "2 x 10 mm @ 200 mm",
    "dead_load": "8 kN/m",
    "live_load": "10 kN/m",
}
TEE = BEAM | {"spacing": "2.5 m", "flange_thickness": "120 mm"}
CONTINUOUS = TEE | {"support": "continuous", "spans": 3, "top_bars": "4 x 20 mm deformed"}
COLUMN = STRENGTHS | {
    "kind": "column",
    "width": "500 mm",
    "depth": "500 mm",
    "height": "1.5 m",
    "cover": "40 mm",
    "bars": "4 x 25 mm deformed",
    "ties": "8 mm @ 200 mm",
    "axial_load": "1500 kN",
}
MEMBERS = {"slab": SLAB, "beam": BEAM, "tee": TEE, "continuous": CONTINUOUS, "column": COLUMN}


def engine_with(*folders):
    """The modules are then forgotten, since the frozen copy of release 1.0 has the same name."""
    plugins = [found for folder in folders for found in cases.plugins_at(str(PLUGINS / folder))]
    ours = {plugin.__name__ for plugin in plugins}
    for name in [name for name in sys.modules if name.partition(".")[0] in ours]:
        del sys.modules[name]
    engine = rcrules.Engine(plugins=plugins, discover=False)
    assert not engine.problems
    return engine


def changed(member, **changes):
    """A field that is set to None is left out."""
    return {name: value for name, value in (member | changes).items() if value is not None}


def result_of(engine, rules, member, **changes):
    (result,) = engine.check([changed(member, **changes)], rules, units="si").details()
    return result


def check_of(result, name, location=None):
    return next(c for c in result.checks if c.check == name and location in (None, c.location))


def assert_cases_pass(engine, rules):
    ran = cases.run_cases(engine, engine.ruleset(rules))
    assert len(ran) >= 8
    assert {one.case.name: one.failures for one in ran if one.failures} == {}


def assert_rating_is_the_limit(engine, rules, member):
    (rating,) = engine.rate([member], rules, units="si")
    result = result_of(engine, rules, member, **{rating.field: f"{rating.load!r} {rating.unit}"})
    assert (result.verdict, result.utilisation) == ("pass", pytest.approx(1, abs=1e-6))


def assert_design_passes(engine, rules, member):
    (design,) = engine.design([member], rules, units="si")
    others = {name: value for name, value in design.other_steel.items() if "area" not in name}
    result = result_of(engine, rules, member, bars=design.bars, **others)
    assert (design.verdict, result.verdict) == ("pass", "pass")


def assert_it_is_shown(engine, rules, member):
    results = engine.check([member], rules)
    (working,) = engine.explain([member], rules=rules)
    assert working.result.verdict == "pass"
    assert working.result.utilisation == pytest.approx(results.utilisation[0, 0])
    assert any(step.formula for stage in working.stages for step in stage.steps)
    assert results.to_html().count("against the standard before use") == 1


def assert_why_adds_up(engine, pair, member):
    used = engine.check([member], pair).utilisation[0]
    if all(0 < one < math.inf for one in used):
        causes = engine.why([member], rules=pair).causes
        assert math.prod(cause.factor for cause in causes) == pytest.approx(used[1] / used[0], 1e-9)


@st.composite
def varied(draw):
    member = dict(draw(st.sampled_from(list(MEMBERS.values()))))
    member["concrete_strength"] = draw(st.sampled_from(["C16/20", "M25", "22 MPa", "C40/50"]))
    member["steel_elastic_limit"] = draw(st.sampled_from(["250 MPa", "500 MPa"]))
    if member["kind"] == "column":
        offset = draw(st.sampled_from([None, "30 mm", "300 mm"]))
        return changed(member, axial_load=f"{draw(st.integers(50, 5000))} kN", eccentricity=offset)
    member["span"] = f"{draw(st.integers(2000, 9000))} mm"
    member["live_load"] = f"{draw(st.integers(0, 30))} {member['live_load'].split()[1]}"
    if member["kind"] == "beam":
        pitch = draw(st.sampled_from([None, 100, 300, 600]))
        member["stirrups"] = pitch and f"2 x 8 mm @ {pitch} mm"
        member["bent_bars"] = draw(st.sampled_from([None, "2 x 20 mm deformed"]))
    if "spans" not in member:
        member["support"] = draw(st.sampled_from(["simple", "cantilever", "fixed", "partly-fixed"]))
        member["top_bars"] = member["bars"] if "fixed" in member["support"] else None
    return changed(member)
