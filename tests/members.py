"""Members and helpers that the tests share. A field set to None is left out."""

import tomllib
from pathlib import Path
from types import SimpleNamespace

import pytest

import rcrules
from rcrules.plugin import hookimpl

ROOT = Path(__file__).parents[1]
EXAMPLES = ROOT / "examples"
MILL = ROOT / "tests" / "format-1" / "mill-floor.toml"  # six members, of which none carries another
BAY, STOREYS = EXAMPLES / "mill-floor.toml", EXAMPLES / "three-storeys.toml"
SCHEDULES = [MILL, EXAMPLES / "building.csv", *sorted(EXAMPLES.glob("*.toml"))]
ENGINE = rcrules.Engine(discover=False)
BREBNER, CHICAGO, MARSH, RIBA = "brebner-1922", "chicago-1908", "marsh-1911", "riba-1907"


def maker(**usual):
    return lambda **changes: {k: v for k, v in (usual | changes).items() if v is not None}


# 335 lb/ft in concrete, with its own weight: M = 98,490 lb in and V = 2,345 lb.
beam = maker(
    id="B1",
    kind="beam",
    span="14 ft",
    support="simple",
    width="8 in",
    depth="15 in",
    effective_depth="13 in",
    bars="3 x 1/2 in square",
    live_load="210 lb/ft",
)
# wL² = 120,000 lb in on a foot's width.
slab = maker(
    id="S1",
    kind="slab",
    span="10 ft",
    support="simple",
    depth="6 in",
    effective_depth="5 in",
    bars="1/2 in square @ 6 in",
    live_load="100 psf",
    self_weight=False,
)
column = maker(
    id="C1",
    kind="column",
    width="12 in",
    depth="12 in",
    height="10 ft",
    bars="4 x 1 in square",
    axial_load="60000 lb",
)


def result(member, rules=MARSH, engine=ENGINE, **options):
    (found,) = engine.check([member], rules, **options).details()
    return found


def checked(member, name, rules=MARSH, location=None):
    checks = result(member, rules).checks
    (found,) = (c for c in checks if c.check == name and location in (None, c.location))
    return found


def steps(member, symbol, rules=MARSH):
    """Every value that the working gives to a symbol, in order."""
    (working,) = ENGINE.explain([member], rules=rules)
    return [s.value for stage in working.stages for s in stage.steps if s.symbol == symbol]


def refusal(*members):
    with pytest.raises(rcrules.InputError) as caught:
        rcrules.Schedule.from_members(members)
    return caught.value.problems


def near(value, share=1e-3):
    return pytest.approx(value, rel=share)


def cases_in(name):
    """The members of a file in tests/cases, by id."""
    text = (ROOT / "tests" / "cases" / f"{name}.toml").read_text("utf-8")
    return {member["id"]: member for member in tomllib.loads(text)["member"]}


def built(member, design):
    """The member with the steel that `design` chose, in place of its own."""
    old = ("bars", "steel_area", "bars_at_support", "bent_angle")
    kept = {n: v for n, v in member.items() if "compression" in n or not n.endswith(old)}
    new = {n: v for n, v in design.other_steel.items() if not n.endswith("steel_area")}
    return kept | new | {"bars": design.bars}


def extension(**hooks):
    """A plugin whose hooks return what is given: `extension(checks=[...])`."""

    def hook(answer):
        return hookimpl(lambda: answer)

    return SimpleNamespace(__name__="extra", **{f"rcrules_{n}": hook(a) for n, a in hooks.items()})
