"""Toppings, and the rest of Brebner's advice."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from members import BREBNER, ENGINE, MARSH, beam, checked, near, refusal, result, slab, steps

STONE = {"topping": "patent-stone", "topping_thickness": "1 in"}
PANEL = {
    "kind": "two-way-slab",
    "long_span": "11 ft",
    "long_bars": "1/2 in @ 6 in",
    "long_effective_depth": "4.4 in",
}


@settings(max_examples=30)
@given(
    finish=st.sampled_from([("patent-stone", 12), ("lime-terrace", 37 / 4)]),
    inches=st.integers(1, 6),
    live=st.integers(0, 300),
    rules=st.sampled_from([BREBNER, MARSH]),
    shape=st.sampled_from([{}, PANEL, {"support": "cantilever"}, {"self_weight": True}]),
)
def test_a_topping_is_only_its_weight(finish, inches, live, rules, shape):
    plain = slab(live_load=f"{live} psf", **shape)
    weight = inches * (finish[1] if rules == BREBNER else 12.5)
    topped = result(plain | {"topping": finish[0], "topping_thickness": f"{inches} in"}, rules)
    loaded = result(plain | {"dead_load": f"{weight} psf"}, rules)
    assert (topped.verdict, topped.utilisation) == (loaded.verdict, near(loaded.utilisation))


def test_its_reserve_is_shown_and_saves_no_slab():
    member = slab(bars="1/2 in square @ 15 in", live_load="110 psf", **STONE)
    reserve = checked(member, "topped-steel", BREBNER)
    assert (reserve.demand, reserve.status) == (near(18_300 / (0.2 * 0.9 * 6)), "pass")
    assert result(member, BREBNER).verdict == "fail"


@pytest.mark.parametrize(
    "changes", [{"support": "cantilever"}, {"support": "continuous", "spans": 2}]
)
def test_no_reserve_where_it_is_stretched(changes):
    checks = result(slab(**STONE, **changes), BREBNER).checks
    assert "topped-steel" not in {c.check for c in checks}


def test_its_weight_reaches_the_beam():
    members = [slab(**STONE), beam(carries="2 x S1", live_load=None, self_weight=False)]
    found = list(ENGINE.check(members, BREBNER).details())[1]
    same = result(beam(live_load="1120 lb/ft", self_weight=False), BREBNER)
    assert found.utilisation == near(same.utilisation)


def test_it_is_added_to_the_dead_load():
    assert steps(slab(dead_load="10 psf", **STONE), "M", BREBNER)[0] == near(122 * 150)


def test_given_moments_are_said_to_include_it():
    member = slab(live_load=None, moment="9000 lb*in/ft", shear="100 lb/ft", **STONE)
    assert "topping's weight" in ENGINE.check([member], MARSH).to_columns()["note"][0]


@pytest.mark.parametrize("left_out", STONE)
def test_it_needs_both_fields(left_out):
    assert [p.field for p in refusal(slab(**STONE | {left_out: None}))] == [left_out]


WALL = beam(kind="partition-wall", width="3 in", depth="9 ft", effective_depth="100 in")


@pytest.mark.parametrize(
    ("member", "check"),
    [
        (beam(stirrups="2 x 5/8 in @ 6 in"), "stirrup-size"),
        (beam(flange_thickness="5 in", spacing="12 ft"), "beam-spacing"),
        (slab(cover="1/4 in"), "slab-cover"),
        (WALL, "partition-span"),
        (WALL | {"bearing": "6 in"}, "partition-bearing"),
    ],
)
def test_his_detailing_only_warns(member, check):
    assert checked(member, check, BREBNER).status == "warn"


def test_his_own_loads_are_uses():
    (rating,) = ENGINE.rate([slab(bars="1/4 in square @ 12 in")], BREBNER)
    assert 25 < rating.load < 56
    assert rating.uses == ("Brebner's roofs",)


def test_flat_bars_are_remarked_on():
    members = [slab(bars="1 in x 1/4 in flat @ 6 in"), slab(id="S2")]
    notes = ENGINE.check(members, BREBNER).to_columns()["note"]
    assert ["avoid flat bars" in note for note in notes] == [True, False]
