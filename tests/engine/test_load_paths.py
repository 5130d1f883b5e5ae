"""Loads taken from slab to footing. Expected values are by hand, in lb and ft."""

import math
import pickle
import random
import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st
from members import BAY, BREBNER, CHICAGO, ENGINE, MARSH, STOREYS, beam, column, maker, near, slab

import rcrules

footing = maker(
    id="F1",
    kind="column-footing",
    width="5 ft",
    column_width="12 in",
    depth="30 in",
    effective_depth="27 in",
    bars="6 x 1/2 in",
    allowable_bearing="4000 psf",
)
carrier = maker(**beam(id="B2", live_load=None, self_weight=False))
post = maker(**column(axial_load=None, self_weight=False))
FACTORED = ENGINE.variant(MARSH, {"load_combinations": "1.4 D; 1.2 D + 1.6 L"})


def members_in(path):
    file = tomllib.loads(path.read_text("utf-8"))
    spans = ("slab", "beam")
    return [file.get("defaults", {}) | m if m["kind"] in spans else m for m in file["member"]]


def worked(members, id, symbol, rules=MARSH):
    (working,) = ENGINE.explain(members, id, rules)
    return next(s.value for stage in working.stages for s in stage.steps if s.symbol == symbol)


def last(members, rules=MARSH, **options):
    return list(ENGINE.check(members, rules, **options).details())[-1]


@pytest.mark.parametrize(("rules", "weight"), [(MARSH, 150), (BREBNER, 120)])
def test_the_mill_bay_by_hand(rules, weight):
    bay = rcrules.load(BAY)
    on_joist = 8 / 7 * 7 * (weight * 5 / 12 + 110) + weight * 10 * 17 / 144
    joist, girder = on_joist * 9, weight * 18 * 30.5 / 144
    assert worked(bay, "joist", "w", rules) * 12 == near(on_joist)
    assert worked(bay, "girder", "M", rules) / 12 == near(2 * joist * 14 / 4 + girder * 14**2 / 8)
    own = weight * 14 * 14 / 144 * 13
    assert worked(bay, "column", "Pt", rules) == near(4 * joist + girder * 14 + own)
    assert worked(bay, "column", "Pq", rules) == near(8 / 7 * 100 * 14 * 18)


def test_dead_and_live_stay_apart_and_an_axial_load_takes_the_greatest_factor():
    upper = beam(self_weight=False, dead_load="100 lb/ft", live_load="200 lb/ft")
    members = [upper, post(carries="2 x B1", axial_load="1000 lb")]
    assert worked(members, "C1", "Ud", FACTORED) == near(1.2 * 1400 + 1.6 * 2800 + 1.6 * 1000)
    assert "greatest factor" in last(members, FACTORED).note
    members = [column(), carrier(carries="C1 at 7 ft")]
    assert worked(members, "B2", "Ud", FACTORED) / 12 == near(1.6 * 60000 * 14 / 4)


@pytest.mark.parametrize(
    ("upper", "carries", "load"),
    [
        ({"support": "continuous", "spans": 2}, "2 x B1", 1.25 * 2940),
        ({"support": "continuous", "spans": 3}, "B1", 0.4 * 2940),
        ({"support": "continuous", "spans": 3}, "3 x B1", 1.5 * 2940),
        ({"support": "fixed"}, "2 x B1", 2940),
        ({"point_loads": "1400 lb at 10 ft"}, "B1", 1470 + 1000),
        ({"point_loads": "1400 lb at 10 ft"}, "B1 left end; B1 right end", 2940 + 1400),
        # Two spans: the middle support takes 11/16 of each central load.
        (
            {"support": "continuous", "spans": 2, "point_loads": "1600 lb at 7 ft"},
            "2 x B1",
            1.25 * 2940 + 2200,
        ),
        # M = w (10³ + 20³) / (8 x 30), and a load right on the support.
        (
            {
                "support": "continuous",
                "span": None,
                "span_lengths": "10 ft; 20 ft",
                "point_loads": "500 lb at 10 ft",
            },
            "2 x B1",
            210 * (15 + 37.5 / 10 + 37.5 / 20) + 500,
        ),
    ],
)
@pytest.mark.parametrize("rules", [MARSH, CHICAGO, BREBNER])
def test_reactions(upper, carries, load, rules):
    members = [beam(self_weight=False, **upper), post(carries=carries)]
    assert worked(members, "C1", "Pt", rules) == near(load)


@pytest.mark.parametrize(("rules", "feet"), [(MARSH, 14), (BREBNER, 14), (CHICAGO, 15)])
def test_no_load_is_lost_over_a_bearing(rules, feet):
    """Chicago's span runs to the back of each bearing."""
    upper = beam(self_weight=False, span=None, clear_span="13 ft", bearing="12 in")
    assert worked([upper, post(carries="2 x B1")], "C1", "Pt", rules) == near(210 * feet)


@pytest.mark.parametrize("rules", [MARSH, CHICAGO, BREBNER])
@pytest.mark.parametrize("long", [10, 13, 25])
def test_a_panels_edges_take_all_its_load(rules, long):
    panel = slab(kind="two-way-slab", long_span=f"{long} ft")
    edges = [carrier(id=way, carries=f"S1 {way} edge") for way in ("long", "short")]
    on_long, on_short = (worked([panel, *edges], e["id"], "w", rules) * 12 for e in edges)
    assert 2 * on_long * long + 2 * on_short * 10 == near(100 * 10 * long)


def test_a_panels_load_is_heaped_towards_the_middle_of_its_edge():
    """wL/4 passes at 0.9; the triangle's moment is a third more."""
    panel = slab(kind="two-way-slab", long_span="10 ft", live_load="330 psf")
    found = last([panel, carrier(span="10 ft", carries="S1 long edge")])
    used = {c.check: c.utilisation for c in found.checks}
    assert used["panel-edge"] == near(4 / 3 * used["bending-compression"])
    assert found.verdict == "incomplete"


def test_a_t_beam_does_not_weigh_the_slab_again():
    tee = {"flange_thickness": "6 in", "spacing": "10 ft", "self_weight": None}
    members = [
        slab(self_weight=None),
        carrier(carries="2 x S1", **tee),
        carrier(id="G", carries="2 x B2 at 7 ft", **tee),
    ]
    assert [worked(members, id, "w0") * 12 for id in ("B2", "G")] == [near(75)] * 2
    members[1]["flange_thickness"] = "7 in"
    assert "`depth` of the slab" in last(members[:2]).note


def test_a_files_default_loads_are_not_counted_again(write):
    text = BAY.read_text("utf-8").replace('live_load = "100 psf"', "")
    moved = rcrules.load(write("bay.toml", '[defaults]\nlive_load = "100 psf"\n' + text))
    assert worked(moved, "column", "Pt") == worked(rcrules.load(BAY), "column", "Pt")


def test_a_footing_bears_its_own_weight_too():
    found = last([column(axial_load="95000 lb"), footing(carries="C1")], CHICAGO)
    demands = {c.check: c.demand for c in found.checks if "bearing" in c.check}
    assert demands == {"bearing": near(3800), "gross-bearing": near(3800 + 150 * 2.5)}
    assert found.verdict == "fail"


def test_a_wall_footing_takes_a_slab():
    strip = footing(kind="wall-footing", column_width=None, wall_thickness="12 in", bars=None)
    members = [slab(), strip | {"carries": "2 x S1", "axial_load": "3000 lb/ft"}]
    assert worked(members, "F1", "Pt", CHICAGO) * 12 == near(4000)


def test_a_moment_is_tried_with_no_live_load_too():
    upper = beam(self_weight=False, dead_load="100 lb/ft", live_load="1500 lb/ft")
    lower = post(carries="2 x B1", moment="60000 lb*in", compression_depth="2 in")
    alone = [
        last([lower | {"carries": None, "axial_load": f"{load} lb"}]).utilisation
        for load in (1400, 22400)
    ]
    assert last([upper, lower]).utilisation == near(max(alone))


def test_a_cantilevers_moment_must_go_somewhere():
    members = [beam(support="cantilever", span="4 ft"), post(carries="B1")]
    assert (last(members).verdict, "cantilever" in last(members).note) == ("incomplete", True)


@pytest.mark.parametrize(
    ("upper", "why"),
    [
        (slab(live_load=None), "needs `live_load`"),
        (slab(span="ten feet"), "error"),
        (slab(material="brickwork"), "does not cover brickwork"),
        (slab(live_load=None, self_weight=None, moment="900 lb*in/ft"), "no loads"),
    ],
)
def test_what_carries_an_unknown_load_is_incomplete(upper, why):
    members = [upper, carrier(carries="2 x S1"), post(carries="B2"), footing(carries="C1")]
    schedule = rcrules.Schedule.from_members(members, keep_going=True)
    for found in list(ENGINE.check(schedule, MARSH).details())[1:]:
        assert found.verdict == "incomplete"
        assert "from S1" in found.note and why in found.note
    assert ENGINE.rate(schedule, MARSH).floors[0].verdict != "pass"
    assert "pass" not in ENGINE.design(schedule, MARSH).verdict[1:]


@pytest.mark.parametrize(
    ("lower", "said"),
    [
        (carrier(carries="2 x S2"), "no member"),
        (carrier(carries="B2 at 3 ft"), "loop"),
        (carrier(carries="B1 at 15 ft"), "beyond"),
        (carrier(carries="B1 at -1 ft"), "negative"),
        (carrier(carries="B1"), "needs a position"),
        (carrier(carries="S1 at 2 ft"), "no position"),
        (carrier(carries="0 x S1"), "count of 0"),
        (carrier(carries="S1 long edge"), "no long edge"),
        (carrier(carries="P1"), "edge must be named"),
        (carrier(carries="F1 at 2 ft"), "cannot be carried"),
        (carrier(carries="S1", moment="10 kip*in"), "contradicts"),
        (post(carries="S1"), "line load"),
    ],
)
def test_a_fault_is_located(lower, said):
    others = [slab(), beam(), footing(), slab(id="P1", kind="two-way-slab", long_span="12 ft")]
    with pytest.raises(rcrules.InputError, match=said) as caught:
        rcrules.Schedule.from_members([*others, lower])
    assert {(p.member, p.field) for p in caught.value.problems} == {(lower["id"], "carries")}


def test_only_the_members_in_a_loop_are_errors():
    ring = [post(id=a, carries=b) for a, b in ("AB", "BA", "CA")]
    schedule = rcrules.Schedule.from_members(ring, keep_going=True)
    assert ENGINE.check(schedule, MARSH).verdict[:, 0].tolist() == ["error", "error", "incomplete"]


def test_order_and_slicing_change_nothing():
    members = members_in(STOREYS)
    whole = {(r.member, r.ruleset): r for r in ENGINE.check(members).details()}
    random.Random(1).shuffle(members)
    schedule = rcrules.Schedule.from_members(members)
    for part in (schedule, pickle.loads(pickle.dumps(schedule[2:7]))[1:3], schedule["footing"]):
        for found in ENGINE.check(part).details():
            assert found.utilisation == pytest.approx(
                whole[found.member, found.ruleset].utilisation
            )
    (floor,) = ENGINE.rate(schedule[["roof", "footing"]], MARSH).floors
    assert (floor.verdict, "only some" in floor.note) == ("incomplete", True)


bays = st.fixed_dictionaries(
    {
        "pitch": st.floats(4, 9),
        "joist": st.floats(10, 20),
        "panels": st.integers(2, 4),
        "live": st.floats(20, 200),
        "storeys": st.integers(1, 5),
    }
)


def building(pitch, joist, panels, live, storeys):
    joists = "; ".join(f"2 x J at {i * pitch!r} ft" for i in range(1, panels))
    heavy = {"width": "24 in", "depth": "48 in", "effective_depth": "44 in", "bars": "10 x 1 in"}
    members = [
        slab(span=f"{pitch!r} ft", live_load=f"{live!r} psf", self_weight=None),
        carrier(id="J", span=f"{joist!r} ft", carries="2 x S1", self_weight=None),
        carrier(id="G", span=f"{panels * pitch!r} ft", carries=joists, self_weight=None, **heavy),
    ]
    for storey in range(storeys):
        above = f"; C{storey - 1}" * (storey > 0)
        members.append(post(id=f"C{storey}", carries=f"2 x G; 2 x J{above}", self_weight=None))
    return [*members, footing(carries=f"C{storeys - 1}")]


@given(bays)
def test_the_footing_takes_all_that_was_applied(bay):
    length = bay["panels"] * bay["pitch"]
    floor = (75 + bay["live"]) * length * bay["joist"]
    applied = bay["storeys"] * (floor + 125 * bay["joist"] * bay["panels"] + 1200 * length + 1500)
    (bearing,) = (c for c in last(building(**bay), CHICAGO).checks if c.check == "bearing")
    assert bearing.demand * 25 == near(applied, 1e-9)


@given(bays, st.sampled_from([MARSH, CHICAGO, BREBNER, FACTORED]))
def test_a_floors_rating_puts_its_weakest_member_at_1(bay, rules):
    ratings = ENGINE.rate(building(**bay), rules)
    (floor,) = ratings.floors
    if floor.live_load is None:
        assert not ENGINE.check(building(**bay | {"live": 0.0}), rules).passed.all()
        return
    assert floor.live_load == near(floor.factor * bay["live"])
    results = ENGINE.check(building(**bay | {"live": floor.live_load}), rules)
    used = dict(zip(results.members, results.utilisation[:, 0], strict=True))
    assert used[floor.member] == near(1, 1e-6)
    assert not any(u > 1 + 1e-6 for u in used.values())


def test_rate_ends_with_the_floor(run):
    ending = " ".join(run("rate", BAY, "--rules", MARSH).out.split("\n\n")[-1].split())
    assert ending.startswith("marsh-1911: the floor takes 10")
    assert all(name in ending for name in ("joist", "girder", "slab"))
    floors = run("rate", STOREYS, "--format", "json").json["floors"]
    assert [(f["live_load"], len(f["next"])) for f in floors] == [(None, 2)] * 4
    assert [f["verdict"] for f in floors[2:]] == ["pass", "incomplete"]


def test_each_connected_group_is_a_floor():
    members = [slab(), carrier(carries="S1"), beam(), slab(id="S2"), carrier(id="B3", carries="S2")]
    assert [floor.group for floor in ENGINE.rate(members, MARSH).floors] == ["S1", "S2"]


def test_a_failing_member_with_no_live_load_fails_the_floor():
    members = [column(id="C0", axial_load="200 kip"), beam(), post(carries="C0; B1", width="40 in")]
    (floor,) = ENGINE.rate(members, MARSH).floors
    assert (floor.verdict, floor.member, floor.factor) == ("fail", "C0", None)


def test_explain_traces_a_load_to_the_slab():
    (working,) = ENGINE.explain(rcrules.load(BAY), "column", MARSH)
    assert [source.member for source in working.sources] == ["slab", "joist", "girder"]
    assert any(step.customary == "100 psf" for step in working.sources[0].steps)


def test_why_counts_the_carried_loads_as_a_cause():
    found = ENGINE.why(rcrules.load(BAY), "girder", [MARSH, BREBNER])
    assert math.prod(cause.factor for cause in found.causes) == near(found.ratio, 1e-9)
    assert next(c.factor for c in found.causes if c.provision == "carried loads") < 1


def test_design_is_for_the_carried_load():
    linked = ENGINE.design([slab(), carrier(carries="S1")], MARSH)
    typed = ENGINE.design([carrier(live_load="500 lb/ft")], MARSH)
    assert list(linked)[-1].steel_area == near(next(iter(typed)).steel_area)


def test_arrays_and_numbered_members():
    results = ENGINE.check(
        {name: [column().get(name), post(carries=1).get(name)] for name in (*column(), "carries")}
        | {"id": [1, 2]},
        MARSH,
    )
    assert results.utilisation[1, 0] == near(results.utilisation[0, 0] * (1 + 1500 / 60000))


def test_loads_that_forces_replace_are_not_passed_on():
    forces = [{"member": "C1", "axial": "-80 kip"}]
    schedule = rcrules.Schedule.from_members([column(), footing(carries="C1"), beam()])
    for members in (schedule, schedule[:2]):
        assert "analysis" in list(ENGINE.check(members, MARSH, forces=forces).details())[1].note


def test_a_t_girder_keeps_the_slab_that_no_beam_brings():
    small = beam(span="4 ft", flange_thickness="6 in", spacing="2 ft")
    tee = {"flange_thickness": "6 in", "spacing": "10 ft", "self_weight": None}
    assert worked([small, carrier(carries="B1 at 7 ft", **tee)], "B2", "w0") * 12 == near(825)


@pytest.mark.parametrize("lower", [footing(), post(id="C2"), post(id="C2", eccentricity="0 in")])
def test_an_eccentric_columns_moment_must_go_somewhere(lower):
    upper = column(axial_load="10 kip", eccentricity="2 in", compression_depth="2 in")
    assert last([upper, lower | {"carries": "C1"}]).verdict == "incomplete"


def test_an_id_that_is_named_twice_is_a_pair():
    members = [slab(support="continuous", spans=2), carrier(carries="S1; S1")]
    assert worked(members, "B2", "w") * 12 == near(1250)


def test_a_floors_answer_says_what_it_leaves_out(run, write):
    members = [slab(), slab(id="S2", live_load="0 psf"), carrier(carries="S1; S2"), beam(id="X")]
    said = " ".join(run("rate", write("floor.json", members), "--rules", MARSH).out.split())
    assert "in no floor's rating: X." in said and "× its live loads" in said


def test_the_wrong_edge_is_questioned():
    panel = slab(kind="two-way-slab", long_span="14 ft", live_load="10 psf")
    assert "right edge" in last([panel, carrier(carries="S1 short edge")]).note
