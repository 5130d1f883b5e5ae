"""What must hold for any member under any rule set."""

import json
import math
from random import Random

import numpy as np
import pytest
from hypothesis import Phase, assume, given, settings
from hypothesis import strategies as st
from members import ENGINE, built, near, result
from strategies import members, rulesets, spelt

import rcrules
from rcrules.model import batch
from rcrules.questions.records import plain
from rcrules.units.measures import figures, round_towards

SIZED = ("steel-tension", "bending-compression", "direct-compression")


@given(members)
def test_imperial_and_si_agree(member):
    imperial, si = (ENGINE.check([spelt(member, si)]) for si in (False, True))
    assert (imperial.units, si.units) == ("imperial", "si")
    assert imperial.verdict.tolist() == si.verdict.tolist()
    np.testing.assert_allclose(imperial.utilisation, si.utilisation, rtol=1e-8)


@given(members, rulesets, st.floats(1, 4))
def test_more_load_never_lowers_a_utilisation(member, rules, factor):
    field = "live_load" if "live_load" in member else "axial_load"
    heavier = member | {field: (member[field][0] * factor, member[field][1])}
    checks = zip(*(result(spelt(m), rules).checks for m in (member, heavier)), strict=True)
    for before, after in checks:
        assert (after.utilisation or 0) >= (before.utilisation or 0) * (1 - 1e-12), before.check


@given(st.lists(members, min_size=2, max_size=6), rulesets)
def test_a_member_is_the_same_alone_and_in_a_mixed_schedule(some, rules):
    records = [spelt(member) | {"id": f"M{index}"} for index, member in enumerate(some)]
    together = ENGINE.check(records, rules)
    for row, (record, found) in enumerate(zip(records, together.details(), strict=True)):
        alone = result(record, rules)
        assert (found.verdict, found.governing, found.assumptions) == (
            alone.verdict,
            alone.governing,
            alone.assumptions,
        )
        assert [c.utilisation or 0 for c in found.checks] == near(
            [c.utilisation or 0 for c in alone.checks], 1e-12
        )
        assert together.verdict[row, 0] == alone.verdict
        assert np.nan_to_num(together.utilisation[row, 0]) == near(alone.utilisation or 0, 1e-12)


def test_members_that_branch_differently_share_a_batch(monkeypatch):
    monkeypatch.setattr(batch, "BATCH_ROWS", 16)
    random = np.random.default_rng(7)
    sizes = {
        "span [ft]": random.uniform(8, 25, 50),
        "flange_thickness [in]": random.uniform(2, 7, 50),
    }
    shared = {"kind": "beam", "support": "simple", "width": "10 in", "depth": "24 in"}
    shared |= {
        "effective_depth": "21 in",
        "spacing": "6 ft",
        "live_load": "90 psf",
        "bars": "5 x 1 in",
    }
    schedule = rcrules.Schedule.from_columns(shared | sizes | {"stirrups": "2 x 3/8 in @ 4 in"})
    alone = np.vstack([ENGINE.check(schedule[row]).utilisation for row in range(50)])
    np.testing.assert_allclose(ENGINE.check(schedule).utilisation, alone, rtol=1e-12)


@given(members, rulesets, st.booleans())
def test_a_rated_load_gives_utilisation_one_and_passes_as_printed(member, rules, si):
    record = spelt(member, si)
    (rating,) = ENGINE.rate([record], rules)
    if rating.load is None:
        unloaded = result(record | {rating.field: f"0 {rating.unit}"}, rules)
        assert rating.verdict == unloaded.verdict != "pass"
        return
    fed_back = result(record | {rating.field: f"{rating.load!r} {rating.unit}"}, rules)
    assert (fed_back.verdict, fed_back.governing) == (rating.verdict, rating.governing)
    assert 1 - 1e-7 < fed_back.utilisation <= 1
    printed = f"{figures(round_towards(rating.load, up=False))} {rating.unit}"
    assert result(record | {rating.field: printed}, rules).verdict == rating.verdict != "fail"


@given(members, rulesets)
def test_designed_steel_passes_and_one_per_cent_less_does_not(member, rules):
    record = spelt(member)
    (design,) = ENGINE.design([record], rules)
    main = {"slab": "span", "two-way-slab": "short-span", "column": "shaft"}.get(
        record["kind"], "span"
    )
    main = "support" if record.get("support") == "cantilever" else main

    def worst(**steel):
        checks = result({**built(record, design), "bars": None, **steel}, rules).checks
        return max(c.utilisation for c in checks if c.check in SIZED and c.location == main)

    assume(design.steel_area is not None)
    assert worst(steel_area=f"{design.steel_area!r} {design.unit}") <= 1
    if design.steel_area:
        assert worst(steel_area=f"{0.99 * design.steel_area!r} {design.unit}") > 1
    if design.bars:
        assert worst(bars=design.bars) <= 1 + 1e-9


@settings(max_examples=25)
@given(members, st.lists(rulesets, min_size=2, max_size=2, unique=True))
def test_the_causes_multiply_to_the_ratio(member, pair):
    record = spelt(member)
    first, second = (result(record, rules) for rules in pair)
    assume(first.utilisation and second.utilisation)
    forward, backward = (ENGINE.why([record], rules=rules) for rules in (pair, pair[::-1]))
    assert math.prod(c.factor for c in forward.causes) == near(
        second.utilisation / first.utilisation, 1e-12
    )
    assert {c.provision: c.factor for c in forward.causes} == pytest.approx(
        {c.provision: 1 / c.factor for c in backward.causes}
    )


def drawn_beam(random):
    """As on real drawings: hardly two are described in the same way."""
    support = random.choice(["simple", "partly-fixed", "fixed", "cantilever", *["continuous"] * 3])
    span, depth = random.choice([8, 12, 14, 20]), random.randint(12, 30)
    sort = random.choice(["", " square", " square twisted", " deformed"])
    bars = f"{random.randint(2, 7)} x {random.choice(['1/2', '3/4', '1'])} in{sort}"
    points = [f"{random.randint(5, 60)}00 lb at {random.randint(0, 8)} ft" for _ in range(3)]
    sometimes = {
        "mix": random.choice(["1:2:4", "1:1.5:3", "1:3:6", "1:4:8"]),
        "point_loads": "; ".join(points[: random.randint(1, 3)]),
        "dead_point_loads": points[-1],
        "stirrups": f"2 x 3/8 in @ {random.choice([4, 8, 30])} in",
        "cover": f"{random.choice([1, 1.5, 2])} in",
        "concrete_strength": f"{random.randint(15, 40)}00 psi",
        "steel_elastic_limit": random.choice(["32000 psi", "50000 psi"]),
    }
    return {
        "kind": "beam",
        "support": support,
        "spans": random.choice([2, 3, 4, 5, 20]) if support == "continuous" else None,
        "span": f"{span} ft",
        "width": f"{random.randint(7, 16)} in",
        "depth": f"{depth} in",
        "effective_depth": f"{depth - 2.5} in",
        "bars": bars,
        "top_bars": None if support in ("simple", "cantilever") else bars,
        "live_load": f"{random.randint(0, 900)} lb/ft",
    } | {name: value for name, value in sometimes.items() if random.random() < 0.5}


def same(one, other):
    if isinstance(one, dict):
        return one.keys() == other.keys() and all(same(one[key], other[key]) for key in one)
    if isinstance(one, list):
        return len(one) == len(other) and all(map(same, one, other))
    return one == (pytest.approx(other, rel=1e-8, abs=1e-9) if isinstance(other, float) else other)


@pytest.mark.parametrize(("question", "size"), [("check", 30), ("rate", 12), ("design", 8)])
@settings(max_examples=3, phases=[Phase.generate])
@given(st.integers(0, 10**6))
def test_a_member_alone_is_as_in_a_varied_schedule(question, size, seed):
    random, ask = Random(seed), getattr(ENGINE, question)
    beams = [drawn_beam(random) | {"id": f"B{n}"} for n in range(size)]
    answers = ask(beams)
    together = json.loads(answers.to_json())["results"]
    alone = [r for member in beams for r in json.loads(ask([member]).to_json())["results"]]
    assert answers.verdict.ravel().tolist() == [r["verdict"] for r in alone]
    for one, other in zip(together, alone, strict=True):
        for record in (one, other):  # the order of the assumptions means nothing
            record["assumptions"] = sorted(record.get("assumptions", ()))
        assert same(one, other), (one, other)


def test_json_from_columns_says_what_the_objects_say():
    random = Random(18)
    members = [drawn_beam(random) | {"id": f'"B{n}%s"', "x_n": n} for n in range(40)]
    members += [
        {"kind": "column"},
        members[0] | {"id": "bare", "bars": None, "steel_area": "0 in2"},
    ]
    results = ENGINE.check(
        rcrules.Schedule.from_members([*members, {"kind": "?"}], keep_going=True)
    )
    written = json.loads(results.to_json())["results"]
    for record, found in zip(written, results.details(), strict=True):
        expected = json.loads(json.dumps(plain(found)))
        assert {key: record[key] for key in expected} == expected
