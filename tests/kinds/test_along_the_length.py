"""A beam along its length, against envelopes from PyCBA 1.0.2 and statics by hand."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from members import (
    BREBNER,
    CHICAGO,
    ENGINE,
    MARSH,
    beam,
    built,
    cases_in,
    checked,
    extension,
    maker,
    near,
    refusal,
    result,
    slab,
    steps,
)

import rcrules
from rcrules.mechanics import continuous
from rcrules.mechanics.loads import Loading, Patch, PointLoad
from rcrules.plugin import MOMENT, Check, Comparison, Provision

girder = maker(
    **beam(
        width="14 in",
        depth="34 in",
        effective_depth="31 in",
        bars="4 x 1 in",
        top_bars="4 x 1 in",
        self_weight=False,
        live_load=None,
    )
)
THREE_SPANS = girder(
    span=None,
    support="continuous",
    span_lengths="18 ft; 14 ft; 18 ft",
    dead_load="500 lb/ft",
    live_load="700 lb/ft",
    point_loads="8000 lb at 9 ft; 8000 lb at 41 ft",
)


def envelope(member, rules=MARSH):
    """In lb and ft: the sagging moment, any hogging moment, and the shear."""
    return [*(m / 12 for m in steps(member, "M", rules)[:2]), steps(member, "V", rules)[0]]


@pytest.mark.parametrize(
    ("member", "expected"),
    [
        (THREE_SPANS, [64_955, 52_599, 17_722]),
        (
            girder(span="23 ft", live_load="170 lb/ft", patch_loads="160 lb/ft from 8 ft to 15 ft"),
            [16_701, 2515],
        ),
        (
            girder(span="15 ft", support="fixed", point_loads="6000 lb at 5 ft"),
            [8889, 13_333, 4444],
        ),
        # The worse of free, Pab/L, and fixed, Pab²/L².
        (
            girder(span="15 ft", support="partly-fixed", point_loads="6000 lb at 5 ft"),
            [20_000, 13_333, 4444],
        ),
        # A triangle of 4,500 lb: wL²/9√3, and two thirds of it.
        (girder(span="15 ft", patch_loads="0 to 600 lb/ft from 0 ft to 15 ft"), [8660, 3000]),
        (
            girder(
                span="6 ft",
                support="cantilever",
                live_load="0 plf",
                dead_patch_loads="600 to 0 lb/ft from 0 to 3 ft",
                dead_point_loads="100 lb at 6 ft",
            ),
            [1500, 1000],
        ),
        # wL²/12 and wL²/8, with 13PL/64 from one span loaded and 3PL/16 from both; 5wL/8 + 11P/16.
        (
            girder(
                span="16 ft",
                support="continuous",
                spans=2,
                live_load="120 lb/ft",
                point_loads="1000 lb at 8 ft",
            ),
            [2560 + 3250, 3840 + 3000, 1200 + 687.5],
        ),
        (slab(patch_loads="100 psf from 0 ft to 10 ft"), [2500, 1000]),
    ],
)
def test_envelopes(member, expected):
    assert envelope(member) == near(expected)


def test_a_coefficient_is_a_floor_on_unequal_spans_and_governs_equal_ones():
    member = THREE_SPANS | {"point_loads": None}
    assert envelope(member, CHICAGO)[0] == near(1200 * 18**2 / 8)
    alike = member | {"span_lengths": "18 ft; 18 ft; 18 ft"}
    assert envelope(alike) == near(
        envelope(member | {"span_lengths": None, "span": "18 ft", "spans": 3})
    )


def test_the_books_figure_for_a_central_load_stays_beside_other_loads():
    member = girder(span="15 ft", support="fixed", point_loads="1600 lb at 7.5 ft; 6000 lb at 5 ft")
    assert envelope(member)[0] == near(3 * 1600 * 15 / 16 + 8889)
    assert "span_analysis = elastic" in " ".join(result(member).assumptions)
    assert envelope(member | {"point_loads": "1600 lb at 7.5 ft"}, BREBNER)[:2] == near([3000] * 2)


def test_each_result_says_where_it_is():
    places = {(c.check, c.location): c.position for c in result(THREE_SPANS).checks}
    assert [places["steel-tension", "span"], places["steel-tension", "support"]] == near([9, 18])
    assert places["shear", "support"] == near(18)


def test_each_span_of_a_t_beam_has_its_own_flange():
    assert steps(THREE_SPANS | {"flange_thickness": "5 in", "spacing": "10 ft"}, "B")[:3] == near(
        [72, 56, 72]
    )


def test_a_short_end_span_lifts():
    assert "held down" in result(THREE_SPANS | {"span_lengths": "4 ft; 42 ft; 4 ft"}).note


lengths = st.lists(st.integers(60, 300), min_size=2, max_size=5)
shares = st.floats(0.01, 0.99)


@given(lengths, st.lists(st.tuples(st.integers(0, 9000), shares), max_size=3), shares, shares)
def test_a_mirrored_beam_gives_the_same_result(spans, points, one, other):
    whole, (start, end) = sum(spans), sorted((one * 0.99, other))

    def described(mirrored):
        def at(share):
            return f"{whole * (1 - share if mirrored else share):.9f} in"

        ends = (
            (at(end + 0.005), at(start), "900 to 100")
            if mirrored
            else (at(start), at(end + 0.005), "100 to 900")
        )
        return THREE_SPANS | {
            "span_lengths": "; ".join(f"{span} in" for span in spans[:: -1 if mirrored else 1]),
            "point_loads": "; ".join(f"{force} lb at {at(share)}" for force, share in points)
            or None,
            "dead_patch_loads": f"{ends[2]} lb/ft from {ends[0]} to {ends[1]}",
        }

    assert envelope(described(True)) == near(envelope(described(False)), 1e-6)


@given(lengths, shares, st.sampled_from([continuous.PINNED, continuous.FIXED]))
def test_the_reactions_sum_to_the_load(spans, share, ends):
    sizes = [np.array([float(span)]) for span in spans]
    dead = [
        Loading(
            2.0,
            [PointLoad(np.array([500.0]), share * size)],
            [Patch(0 * size, share * size, 0 * size, 0 * size + 6)],
        )
        for size in sizes
    ]
    frees = [continuous.Free(*span, Loading()) for span in zip(sizes, dead, strict=True)]
    found = continuous.reactions(continuous.analyse(frees, ends))
    assert sum(reaction.dead for reaction in found) == near(
        sum(500 + (2 + 3 * share) * s for s in spans), 1e-9
    )


zoned = maker(**cases_in("verdicts")["stirrup-zones"])  # 3,550 lb/ft on 12 ft, with jd = 21.938


@pytest.mark.parametrize(
    ("stirrups", "verdict", "utilisation"),
    [
        ("2 x 1/2 in @ 4 in to 3 ft; 2 x 1/2 in @ 12 in", "pass", 10_650 / (60 * 12 * 21.938)),
        ("2 x 1/2 in @ 4 in to 1 ft; 2 x 1/2 in @ 12 in", "fail", 17_750 / (60 * 12 * 21.938)),
        ("2 x 1/2 in @ 4 in to 1 ft", "fail", 17_750 / (60 * 12 * 21.938)),
        ("2 x 1/2 in @ 4 in to 6 ft", "pass", 0),
    ],
)
def test_shear_is_checked_where_the_stirrups_change(stirrups, verdict, utilisation):
    member = zoned(
        stirrups=stirrups,
        bars="5 x 7/8 in deformed",
        concrete_strength="3000 psi",
        steel_elastic_limit="40 ksi",
    )
    assert checked(member, "shear", location="zone-2").utilisation == near(utilisation, 3e-3)
    assert result(member).verdict == verdict


def test_with_only_the_greatest_shear_any_zone_may_have_to_take_it():
    member = zoned(
        stirrups="2 x 1/2 in @ 4 in to 3 ft", live_load=None, moment="1 lb*in", shear="20 kip"
    )
    assert (result(member).verdict, "weakest zone" in result(member).note) == ("incomplete", True)


bent = maker(**cases_in("verdicts")["equation-7"])  # 3,550 lb/ft on 8 ft, with jd = 18.215


def test_bent_bars_help_only_where_they_cross():
    member = bent(bend_points="21 in")
    assert result(member).verdict == "pass"
    assert checked(member, "shear", location="bend-1").demand == near(3550 * 2.25 / 182.15)
    assert checked(member, "bond", location="bend-1").demand == near(3550 * 2.25 / 18.215 / 11.781)
    assert checked(bent(bend_points="3 ft"), "shear", location="support").status == "fail"
    assert checked(bent(bend_points="6 in"), "shear", location="bend-1").status == "fail"


def test_bending_is_checked_where_bars_have_left_the_bottom():
    # M = 3,550 x 3 x 5 / 2 on the three bars that are left: p = 0.004383, so jd = 18.882.
    check = checked(bent(bend_points="18 in; 3 ft"), "steel-tension", location="bend-1")
    assert (check.demand, check.position) == (
        near(3550 * 1.5 * 6.5 * 6 / 0.9204 / 18.882),
        near(1.5),
    )
    assert checked(bent(bend_points="3 ft"), "steel-tension", location="bend-1").status == "fail"


@pytest.mark.parametrize(
    ("member", "field", "said"),
    [
        (THREE_SPANS | {"point_loads": "1 kip at 51 ft"}, "point_loads", "beyond"),
        (girder(dead_patch_loads="1 plf from 1 ft to 15 ft"), "dead_patch_loads", "beyond"),
        (girder(patch_loads="1 plf from 5 ft to 2 ft"), "patch_loads", "end after"),
        (girder(patch_loads="1 psf from 1 ft to 2 ft"), "patch_loads", "per length"),
        (THREE_SPANS | {"support": "simple"}, "span_lengths", "continuous"),
        (THREE_SPANS | {"spans": 3}, "span_lengths", "contradicts"),
        (THREE_SPANS | {"live_load": "9 kip"}, "live_load", "several spans"),
        (zoned(stirrups="#3 @ 4 in to 3 ft; #3 @ 8 in to 2 ft"), "stirrups", "out of order"),
        (zoned(stirrups="#3 @ 4 in; #3 @ 8 in"), "stirrups", "where it ends"),
        (bent(bend_points="5 ft"), "bend_points", "mid-span"),
        (beam(bend_points="2 ft"), "bent_bars", "required"),
    ],
)
def test_bad_input_is_located(member, field, said):
    (problem,) = refusal(member)
    assert (problem.field, said in problem.message) == (field, True)


def test_every_question_takes_it():
    member = THREE_SPANS | {"stirrups": "2 x 1/2 in @ 4 in to 5 ft; 2 x 1/2 in @ 9 in"}
    (rating,) = ENGINE.rate([member], MARSH)
    points = "; ".join(f"{8000 * rating.factor!r} lb at {x} ft" for x in (9, 41))
    scaled = member | {"live_load": f"{700 * rating.factor!r} lb/ft", "point_loads": points}
    assert result(scaled).utilisation == near(1, 1e-6)
    (design,) = ENGINE.design([member], MARSH)
    assert result(built(member, design)).verdict == design.verdict == "pass"
    assert ENGINE.why([member], rules=[MARSH, CHICAGO]).causes


def test_a_plugin_reads_dead_and_live_apart():
    seen = {}

    def look(sheet, part, rule):
        seen[part.location] = part.dead.item() / 12, part.live.item() / 12, part.forces_at(192.0)
        return Comparison(part.moment, rule)

    rules = {
        "id": "own",
        "extends": MARSH,
        "provisions": {"most": {"value": "1e9 lb*in", "source": "s"}},
    }
    plugin = extension(
        provisions=[Provision("most", MOMENT, "")],
        checks=[Check("look", "most", look, on="bending")],
        rulesets=[rules],
    )
    member = girder(
        span="16 ft",
        support="continuous",
        spans=2,
        dead_load="120 lb/ft",
        point_loads="1000 lb at 8 ft",
    )
    rcrules.Engine(plugins=[plugin]).check([member], "own")
    assert (seen["span"][:2], seen["support"][:2]) == (near((2560, 3250)), near((-3840, -3000)))
    over = seen["span"][2]
    assert [over.dead_moment.item(), over.least_live_moment.item()] == near([-46_080, -36_000])


BENT = {"bent_bars": "2 x 1 in", "bend_points": "3 ft"}


def at_the_bend(member, rules=MARSH):
    """In lb ft."""
    (working,) = ENGINE.explain([member], rules=rules)
    steps = (step for stage in working.stages for step in stage.steps)
    return next(s.value for s in steps if "that near a support" in s.meaning) / 12


def test_a_coefficient_is_a_floor_at_a_bend_too():
    # Chicago's wL²/8 as a parabola: 1,200 x 3 x 15 / 2.
    assert at_the_bend(THREE_SPANS | BENT | {"point_loads": None}, CHICAGO) == near(27_000)


def test_a_bend_takes_the_books_central_load_and_the_other_loads():
    # 3PL/16 x 2/3, and 2Pa²b²/L³ under the other load.
    member = girder(span="15 ft", support="fixed", point_loads="1600 lb at 7.5 ft; 6000 lb at 5 ft")
    assert at_the_bend(member | BENT | {"bend_points": "5 ft"}) == near(3000 + 8889)


def test_a_span_can_sag_most_with_no_live_load_of_its_own():
    # 100 lb/ft on the first of 30, 5 and 5 ft: 70 Mb + 5 Mc = 100 x 30³ / 4, and Mc = -Mb / 4.
    sizes = [np.array([size]) for size in (30.0, 5.0, 5.0)]
    spans = continuous.analyse(
        [continuous.Free(s, Loading(0 * s), Loading(100.0)) for s in sizes], 0.0
    )
    with np.errstate(all="ignore"):
        assert max(s.moment.item() for s in spans[1].saggings) == near(675_000 / 68.75 / 4)


def test_an_end_of_equal_spans_can_lift_too():
    member = THREE_SPANS | {"span_lengths": "18 ft; 18 ft", "point_loads": "60 kip at 9 ft"}
    assert "held down" in result(member).note  # 3P/32 is more than 3wL/8
    assert "held down" not in result(member | {"point_loads": "6 kip at 9 ft"}).note


def test_a_patch_may_be_written_with_an_exponent():
    member = girder(span="15 ft", patch_loads="0 to 6e2 lb/ft from 0 to 15 ft")
    assert envelope(member) == near([8660, 3000])


@pytest.mark.parametrize(
    "spans",
    [
        {"span": "16 ft", "spans": 2, "point_loads": "1000 lb at 8 ft"},
        {
            "span": None,
            "span_lengths": "16 ft; 16 ft",
            "point_loads": "1 kip at 8 ft; 1 kip at 24 ft",
        },
    ],
)
def test_the_books_central_load_is_a_floor_on_equal_spans(spans):
    # Chicago's PL/4 is more than the elastic 13PL/64, and its PL/8 is less than 3PL/16.
    assert envelope(girder(support="continuous", **spans), CHICAGO)[:2] == near([4000, 3000])
