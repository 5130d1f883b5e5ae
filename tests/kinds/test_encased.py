"""Encased joists and columns, against hand figures and a section cut into thin slices."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from members import (
    BREBNER,
    CHICAGO,
    ENGINE,
    EXAMPLES,
    MARSH,
    checked,
    maker,
    near,
    refusal,
    result,
    steps,
)

import rcrules

EXAMPLE = EXAMPLES / "encased-joists.toml"
STEEL = {
    "joist_depth": "8 in",
    "joist_width": "4 in",
    "joist_area": "5 in2",
    "joist_inertia": "50 in4",
}
# M = 172,800 lb in and V = 4,800 lb. In brickwork, u = 4.534 and I = 4,708.
joist = maker(
    id="J1",
    kind="encased-joist",
    span="12 ft",
    support="simple",
    width="9 in",
    depth="13 in",
    flange_thickness="5 in",
    spacing="6 ft",
    joist_web="0.25 in",
    joist_top="3 in",
    stirrups="2 x 1/4 in @ 10 in",
    propped=True,
    live_load="800 lb/ft",
    self_weight=False,
    **STEEL,
)
post = maker(
    id="C1", kind="encased-column", width="10 in", depth="12 in", axial_load="76000 lb", **STEEL
)
NO_LOADS = {"live_load": None, "self_weight": None, "shear": "1000 lb"}


def sliced(widths, depth, centres, axis, m=15):
    """Force, and moment about the middle, per stress gradient."""
    y = (np.arange(4000) + 0.5) * depth / 4000
    stress = np.maximum(axis - y, 0) * widths(y) * depth / 4000
    force, moment = stress.sum(), (stress * (depth / 2 - y)).sum()
    for centre in centres:  # two equal lumps with the joist's area and second moment
        for at in (centre - 10**0.5, centre + 10**0.5):
            lump = 2.5 * (m - (centre < axis + 1e-3)) * (axis - at)
            force, moment = force + lump, moment + lump * (depth / 2 - at)
    return force, moment


def root(function, low, high):
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) < 0 else (low, middle)
    return high


@settings(max_examples=40)
@given(
    top=st.integers(0, 12),
    below=st.integers(0, 3),
    apart=st.sampled_from([0, 8, 15]),
    slab=st.sampled_from([0, 2, 5]),
    hogs=st.booleans(),
)
def test_bending_agrees_with_slices(top, below, apart, slab, hogs):
    depth = top + apart + 8 + below
    member = joist(
        depth=f"{depth} in",
        joist_top=f"{top} in",
        joist_centres=f"{apart} in" if apart else None,
        flange_thickness=f"{slab} in" if slab else None,
        support="cantilever" if hogs else "simple",
    )
    first, moment = (below if hogs else top) + 4, 172_800 * (4 if hogs else 1)
    centres = {first, first + apart}

    def forces(x):
        flanged = slab and not hogs
        return sliced(lambda y: 48 * (y < slab) if flanged else 9, depth, centres, x)

    axis = root(lambda x: forces(x)[0], 0, depth)
    gradient = moment / forces(axis)[1]
    assert checked(member, "casing-compression").demand == near(gradient * axis, 4e-3)
    edge = max(centres) + 4 - axis
    assert checked(member, "joist-tension").demand == near(15 * gradient * edge, 4e-3)


@settings(max_examples=30)
@given(e=st.floats(0.1, 200), apart=st.sampled_from([0, 8, 14]))
def test_thrust_agrees_with_slices(e, apart):
    depth, centres = apart + 12, {6, 6 + apart}
    member = post(
        depth=f"{depth} in", joist_centres=f"{apart} in" if apart else None, eccentricity=f"{e} in"
    )

    def forces(x):
        return sliced(lambda y: 10, depth, centres, x)

    axis = root(lambda x: e * forces(x)[0] - forces(x)[1], 0, 1e5)
    gradient = 76_000 * e / forces(axis)[1]
    assert checked(member, "casing-thrust").demand == near(gradient * axis, 3e-3)
    pull = 15 * gradient * max(max(centres) + 4 - axis, 0)
    assert checked(member, "joist-tension").demand == pytest.approx(pull, rel=5e-3, abs=5)


def test_a_central_load():
    assert checked(post(), "casing-thrust").demand == near(76_000 / (120 + 14 * 5))
    assert result(post(), BREBNER).verdict == "out-of-scope"


def test_stresses_set_the_utilisation():
    found = result(joist(), BREBNER)
    assert (found.verdict, found.utilisation) == ("pass", near(166.4 / 250))
    assert result(joist(), CHICAGO).verdict == "out-of-scope"


@pytest.mark.parametrize(
    "changes",
    [
        *({name: None} for name in (*STEEL, "joist_web", "joist_top", "live_load", "stirrups")),
        {"stirrups": "2 x 1/4 in @ 30 in"},
        {"stirrups": "2 x 1/4 in @ 6 in to 2 ft"},
        {**NO_LOADS, "moment": "1000 lb*in", "support": "fixed"},
        {**NO_LOADS, "moment": "1000 lb*in", "shear": None},
        {**NO_LOADS, "moment": "1000 lb*in", "span": None, "flange_width": "48 in"},
    ],
    ids=str,
)
def test_what_is_missing_is_no_pass(changes):
    assert result(joist(**changes), BREBNER).verdict == "incomplete"


def test_without_props_the_bare_steel_takes_the_dead_load():
    loads = {"dead_load": "900 lb/ft", "live_load": "100 lb/ft"}
    stress = 194_400 * 4 / 50 + 9495 / 8
    assert checked(joist(**loads, propped=False), "unpropped", BREBNER).demand == near(stress)
    verdicts = [result(joist(**loads, propped=p), BREBNER).verdict for p in (True, None, False)]
    assert verdicts == ["pass", "incomplete", "fail"]


def test_a_negative_moment_has_no_flange():
    member = joist(**NO_LOADS, moment="-172800 lb*in")
    assert checked(member, "casing-compression", BREBNER, "support").status == "fail"


def test_a_short_joist_fails_in_shear_and_bond():
    found = result(joist(span="3 ft", live_load="20000 lb/ft", flange_thickness=None), BREBNER)
    failed = {c.check for c in found.checks if c.status == "fail"}
    assert {"joist-shear", "joist-bond", "casing-shear"} <= failed


def test_marsh_lets_stirrups_take_the_casings_shear():
    member = joist(stirrups="2 x 1/2 in square @ 5 in")
    assert checked(member, "casing-shear").limit == near(0.1 * 12_800 / 13)
    assert checked(member, "casing-shear", BREBNER).limit == near(60)


def test_brebners_sizes_are_advice():
    sizes = {"joist_depth": "12 in", "joist_width": "6 in", "joist_top": "4 in", "depth": "18 in"}
    found = result(joist(**sizes), BREBNER)
    warned = {c.check for c in found.checks if c.status == "warn"}
    assert (found.verdict, warned) == ("pass", {"joist-depth", "joist-width", "joist-in-slab"})


@pytest.mark.parametrize(
    ("member", "field"),
    [
        (joist(joist_top="6 in"), "joist_depth"),
        (joist(joist_width="10 in"), "joist_width"),
        (joist(joist_inertia="500 in4"), "joist_inertia"),
        (joist(joist_area="50 in2"), "joist_area"),
        (joist(joist_web="1 in"), "joist_web"),
        (joist(joist_centres="1 in"), "joist_centres"),
        (joist(flange_thickness="14 in"), "flange_thickness"),
        (joist(bars="2 x 1 in"), "bars"),
        (post(joist_centres="8 in"), "joist_depth"),
    ],
)
def test_bad_geometry_is_refused(member, field):
    assert [problem.field for problem in refusal(member)] == [field]


def test_the_steels_weight_goes_down_the_load_path():
    own = (150 * 9 * 13 + 340 * 5) / 144
    members = [
        joist(flange_thickness=None, self_weight=None),
        post(axial_load=None, carries="2 x J1", height="10 ft"),
    ]
    load = 12 * (800 + own) + 10 * (150 * 120 + 340 * 5) / 144
    found = list(ENGINE.check(members, MARSH).details())[1]
    (thrust,) = (c for c in found.checks if c.check == "casing-thrust")
    assert thrust.demand == near(load / 190)


def test_rating_and_working():
    (rating,) = ENGINE.rate([joist()], BREBNER)
    assert rating.factor == near(250 / 166.4)
    assert steps(joist(), "I", BREBNER) == [near(4708)]


def test_a_batch_gives_what_its_members_do_alone():
    members = [
        joist(id=f"{top}-{apart}-{slab}", depth="30 in", **sizes)
        for top in (1, 12)
        for apart in (None, "9 in")
        for slab in (2, 9)
        for sizes in [
            {"joist_top": f"{top} in", "joist_centres": apart, "flange_thickness": f"{slab} in"}
        ]
    ]
    members += [post(id=f"e{e}", eccentricity=f"{e} in") for e in (0, 1, 5, 50)]
    together = [found.utilisation for found in ENGINE.check(members, MARSH).details()]
    assert together == [near(result(member).utilisation, 1e-9) for member in members]


def test_the_typed_classes():
    fields = {name: value for name, value in joist().items() if name != "kind"}
    assert result(rcrules.EncasedJoist(**fields), BREBNER).verdict == "pass"
    assert result(rcrules.EncasedColumn(width="10 in")).verdict == "incomplete"


def test_the_example_in_every_command(run):
    results = run("check", EXAMPLE, "--format", "json").json["results"]
    assert {r["verdict"] for r in results} == {"pass", "out-of-scope"}
    assert run("compare", EXAMPLE, "--format", "html").out.count("<rect x=") >= 9
    assert "Ij" in run("explain", EXAMPLE, "joist", "--rules", BREBNER).out
    assert "no bars to design" in run("design", EXAMPLE).out
