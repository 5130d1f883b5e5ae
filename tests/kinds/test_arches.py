"""Elastic arches, against Marsh's three examples, closed forms and a frame solver."""

from functools import partial

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from members import CHICAGO, ENGINE, EXAMPLES, MARSH, built, checked, maker, near, refusal, result

import rcrules
from rcrules.mechanics.arches import PIECES, Beam, Ring, Shape

arch = maker(
    id="A1",
    kind="arch",
    hinges=0,
    curve="parabola",
    span="40 ft",
    rise="8 ft",
    depth="10 in",
    compression_depth="2 in",
    steel_area="0.9 in2/ft",
    dead_load="100 psf",
    live_load="150 psf",
)


def segment(hinges, rise, quarter, springing, **changes):
    usual = {"span": "60 ft", "depth": "15 in", "steel_area": "1.35 in2/ft", "live_load": "200 psf"}
    depths = {"quarter_depth": f"{quarter} in", "springing_depth": f"{springing} in"}
    shape = {"hinges": hinges, "curve": "segment", "rise": f"{rise} ft", "fill": "100 lb/ft3"}
    return arch(**usual | depths | shape | changes)


SIX = [
    *(arch(hinges=hinges) for hinges in (0, 2, 3)),
    segment(0, 6, 20, 35),
    segment(2, 6, 20, 15),
    segment(3, 12, 30, 15),
]


def column(value):
    return np.array([[float(value)]])


def ring_of(hinges, span, rise, depths, circular=True, steel=0.0094):
    """In feet, as Marsh works."""
    shape = Shape(circular, column(span), column(rise), tuple(map(column, depths)))
    return Ring(shape, hinges, *map(column, (1, steel, 0.17, 15)))


def forces(ring, beam, spread=0):
    return ring.forces(beam, ring.sums(beam, False), column(spread))


def under_points(ring, loads, places):
    x, span = ring.sections.x.T, ring.shape.span
    moment = (span / 2 + np.minimum(x, places)) * (span / 2 - np.maximum(x, places)) / span @ loads
    return Beam(moment[None], 0 * moment[None])


def greatest(member, name, shortened=False):
    checks = (c for c in result(member).checks if c.check == name)
    return max((c.demand for c in checks if ("shortened" in c.location) == shortened), default=0)


def marsh_fixed():
    """Tables IX, XI, XIII and XIV. Each load lies midway between two of his points."""
    ring = ring_of(0, 61.06, 5.23, (1.25, 1.66, 2.85))
    points = np.array([0, 0.78, 2.33, 3.94, 5.55, 7.31, 9.28, 11.53, 14.33, 18.22, 25.68, 30.53])
    places = (points[1:] + points[:-1]) / 2
    left = [382, 740, 751, 816, 907, 1051, 1359, 1793, 2925, 7087, 6682]
    right = [222, 430, 441, 486, 551, 671, 889, 1243, 2165, 5587, 5602]
    return ring, under_points(ring, np.array(left + right), np.concatenate([-places, places]))


def marsh_two_hinged():
    """Tables XVII and XIX: his polygon for a trial thrust of 30,000 lb, along the axis."""
    ring = ring_of(2, 60.6, 6.14, (1.25, 1.67, 1.25))
    along = np.array([0, 1.01, 3.27, 6.07, 9.48, 13.37, 17.52, 21.58, 25.03, 27.80, 30.08]) / 31.12
    left = [0, 0.56, 1.73, 3.05, 4.36, 5.63, 6.57, 7.16, 7.48, 7.52, 7.50]
    right = [7.38, 7.19, 6.91, 6.46, 5.75, 4.83, 3.68, 2.50, 1.40, 0.48, 0]
    places = np.concatenate([along - 1, 1 - along[::-1]])
    moment = 30_000 * np.interp(np.linspace(-1, 1, PIECES + 1), places, left + right)[None]
    return ring, Beam(moment, 0 * moment)


def marsh_three_hinged():
    """Tables XX and XXI: an arc of 66.9 ft that rises 12.22 ft. P1 and P24 lie on the hinges."""
    ring = ring_of(3, 60.53, 12.22, (1.25, 2.5, 1.25))
    along = np.array(
        [0.5, 1.74, 3.48, 6.27, 10.63, 16.72, 22.82, 27.18, 29.96, 31.71, 32.94, 33.45]
    )
    points = ring.shape.at(1 - along / 33.45).x[0]
    places = (points[1:] + points[:-1]) / 2
    left = [1882, 2557, 3986, 5729, 6811, 5115, 2993, 1628, 1001, 631, 321]
    right = [1702, 2297, 3546, 4989, 5711, 3975, 2133, 1088, 641, 391, 201]
    return ring, under_points(ring, np.array(left + right), np.concatenate([-places, places]))


@pytest.mark.parametrize(
    ("example", "printed"),
    [(marsh_fixed, 43_600), (marsh_two_hinged, 36_000), (marsh_three_hinged, 28_200)],
)
def test_the_thrusts_that_marsh_prints(example, printed):
    """His two-hinged axis is fuller than our circle, by up to 0.18 ft."""
    share = 0.025 if example is marsh_two_hinged else 0.02
    assert forces(*example()).horizontal.item() == near(printed, share)


@pytest.mark.parametrize(("hinges", "place", "heat"), [(0, 0, 45 / 4), (2, 30, 15 / 8), (3, 30, 0)])
def test_a_flat_parabola_has_the_closed_forms(hinges, place, heat):
    ring = ring_of(hinges, 100, 1, (1, 1, 1), circular=False, steel=0)
    half = forces(ring, ring.live(column(1), 0, 0.5))
    assert half.horizontal.item() == near(100**2 / 16)
    assert abs(half.moment[0, place]) == near(100**2 / 64)
    warmed = forces(ring, ring.live(column(0), 0, 0.5), spread=100)
    assert warmed.horizontal.item() == near(heat / 12)


def test_no_depth_is_made_up_between_those_given():
    depths = (
        ring_of(0, 60, 6, (1, 2, 2)).sections.depth,
        ring_of(0, 60, 6, (1, 1, 9)).sections.depth,
    )
    assert (depths[0].max(), depths[1].min()) == (2, 1)


def framed(member, shortens):
    """The worst stresses, from a frame of 60 straight bars and a cracked section of its own."""
    anastruct = pytest.importorskip("anastruct")
    value = {k: float(v.split()[0]) for k, v in member.items() if " " in str(v)}
    span, rise, steel, crown = (
        value["span"] * 12,
        value["rise"] * 12,
        *map(value.get, ("steel_area", "depth")),
    )
    depths = crown, value.get("quarter_depth", crown), value.get("springing_depth", crown)
    x, radius = np.linspace(-span / 2, span / 2, 61), (span**2 / 4 + rise**2) / (2 * rise)
    y = rise * (1 - (2 * x / span) ** 2)
    y = np.sqrt(radius**2 - x**2) - radius + rise if member["curve"] == "segment" else y
    depth = partial(np.polyval, np.polyfit([0, span / 4, span / 2], depths, 2))
    mx, my, run = (x[1:] + x[:-1]) / 2, (y[1:] + y[:-1]) / 2, span / 60
    lengths, hinges, modulus = np.hypot(run, np.diff(y)), member["hinges"], 2_067_000

    def solved(loads, pushed=0.0):
        """Upward reaction, thrust and moment at the left end. `pushed` frees the right to slide."""
        frame = anastruct.SystemElements()
        for i, h in enumerate(depth(abs(mx))):
            frame.add_element(
                [[x[i], y[i]], [x[i + 1], y[i + 1]]],
                EA=modulus * (12 * h + 15 * steel) * (1 if shortens else 1e4),
                EI=modulus * (h**3 + 15 * steel * (h / 2 - 2) ** 2),
                spring={2: 0} if hinges == 3 and i == 29 else None,
            )
        (frame.add_support_hinged if hinges else frame.add_support_fixed)(1)
        if pushed:
            frame.add_support_roll(61, direction="x", rotate=bool(hinges))
            frame.point_load(61, Fx=pushed)
        else:
            (frame.add_support_hinged if hinges else frame.add_support_fixed)(61)
            for node, load in enumerate(np.convolve(loads, [0.5, 0.5])[1:-1], 2):
                frame.point_load(node, Fy=load)
        frame.solve()
        ends = [(e.bending_moment[0], e.bending_moment[-1]) for e in frame.element_map.values()]
        moment = np.array([ends[0][0], *(end for _, end in ends)])
        along = np.array([e.axial_force[0] for e in frame.element_map.values()])
        thrust = np.convolve(
            [2 * along[0] - along[1], *along, 2 * along[-1] - along[-2]], [0.5, 0.5]
        )
        found = np.array([moment, thrust[1:-1]])
        if pushed:
            return found * 0.000006 * 15 * span / frame.get_node_displacements(61)["ux"]
        return found * np.sign(thrust[30])

    dead = (value["dead_load"] + value.get("fill", 0) * (rise - my) / 12) * run / 12
    dead = dead + 150 / 144 * depth(abs(mx)) * lengths
    heat, worst = 0 if hinges == 3 else solved(None, 1000.0), np.zeros(2)
    for share in (0, 1, 0.5, 0.3, 0.6):
        loaded = solved(dead + value["live_load"] * run / 12 * (mx < span * (share - 0.5)))
        for moment, thrust in (loaded + heat, loaded - heat):
            for section in zip(depth(abs(x)), thrust, abs(moment), strict=True):
                worst = np.maximum(worst, stresses(steel, *section))
    return worst


def stresses(steel, h, thrust, moment):
    """Marsh's equation 26, or 28 to 30 by halving."""
    mean, bending = (
        thrust / (12 * h + 15 * steel),
        moment * h / 2 / (h**3 + 15 * steel * (h / 2 - 2) ** 2),
    )
    if bending <= mean:
        return mean + bending, 0
    low, high = 0, h
    for _ in range(40):
        u = (low + high) / 2
        direct = 6 * u**2 + 7.5 * steel * (2 * u - h)
        turning = 6 * u**2 * (h / 2 - u / 3) + 7.5 * steel * (h / 2 - 2) * (h - 4)
        low, high = (u, high) if thrust * turning > moment * direct else (low, u)
    return moment * u / turning, 15 * moment * (h - 2 - u) / turning


@pytest.mark.parametrize(
    ("member", "shortens"), [(m, s) for m in SIX for s in (False, True) if m["hinges"] < 3 or not s]
)
def test_the_worst_stresses_agree_with_a_frame_solver(member, shortens):
    concrete, steel = framed(member, shortens)
    member = member | {"rib_shortening": True}
    assert greatest(member, "direct-compression", shortens) == near(concrete, 0.005)
    assert greatest(member, "steel-tension", shortens) == pytest.approx(steel, 0.01, 40)


@pytest.mark.parametrize(
    ("member", "concrete", "steel"),
    list(
        zip(SIX, (511, 416, 443, 627, 454, 309), (8990, 6520, 8190, 20280, 2340, 3400), strict=True)
    ),
)
def test_the_worst_stresses_where_the_frame_solver_is_not_installed(member, concrete, steel):
    assert greatest(member, "direct-compression") == near(concrete, 0.005)
    assert greatest(member, "steel-tension") == near(steel, 0.01)


def test_an_arch_that_fails_only_if_its_rib_shortens_does_not_pass():
    flat = segment(0, 6, 20, 35, steel_area="3 in2/ft")
    doubted, waived, counted = (
        result(flat | said) for said in ({}, {"rib_shortening": False}, {"rib_shortening": True})
    )
    assert (doubted.verdict, waived.verdict, counted.verdict) == ("incomplete", "pass", "fail")
    assert "rib_shortening" in doubted.note
    assert "Waived (rib shortening)" in waived.note and "off the thrust" in waived.note


def test_a_thin_crown_that_fails_only_under_a_load_in_the_middle_does_not_pass():
    """Marsh's positions all start from an end."""
    thin = arch(hinges=2, depth="8 in", quarter_depth="16 in", springing_depth="8 in")
    thin |= {"live_load": "300 psf"}
    doubted, waived, counted = (
        result(thin | said) for said in ({}, {"load_anywhere": False}, {"load_anywhere": True})
    )
    assert (doubted.verdict, waived.verdict, counted.verdict) == ("incomplete", "pass", "fail")


def test_a_load_on_the_middle_and_one_on_the_rest():
    ring = ring_of(3, 100, 10, (1, 1, 1))
    middle, rest = (ring.live(column(1), *reach) for reach in ((0.35, 0.65), (0.65, 0.35)))
    assert (middle.moment[0, PIECES // 2], middle.shear[0, 0]) == near((15 * 50 - 15**2 / 2, 15))
    assert (rest.moment[0, PIECES // 2], rest.shear[0, 0]) == near((35**2 / 2, 35))


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"curve": None}, "`curve`"),
        ({"live_load": None}, "`live_load`"),
        ({"steel_area": None}, "`bars`"),
        ({"compression_depth": None}, "`compression_depth`"),
        ({"quarter_depth": "12 in"}, "`springing_depth`"),
        ({"span": "4 ft", "rise": "2 ft", "hinges": 3}, "curved beam"),
        ({"span": "100 ft", "rise": "20 ft", "hinges": 2, "live_load": "0 psf"}, "buckling"),
        ({"span": "10 ft", "rise": "2 in", "hinges": 3, "live_load": "0 psf"}, "buckling"),
        (
            {
                "span": "20 ft",
                "rise": "5 ft",
                "live_load": "0 psf",
                "dead_load": None,
                "self_weight": False,
            },
            "net tension",
        ),
        ({"span": "5 ft", "rise": "30 in", "hinges": 3, "live_load": "8500 psf"}, "shear, which"),
    ],
)
def test_what_cannot_be_answered_is_incomplete(changes, said):
    found = result(arch(**changes))
    assert (found.verdict, said in found.note) == ("incomplete", True), found.note


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"hinges": 1}, "hinges"),
        ({"hinges": None}, "hinges"),
        ({"curve": "sphere"}, "curve"),
        ({"curve": "segment", "rise": "21 ft"}, "rise"),
        ({"quarter_depth": "3 in"}, "quarter_depth"),
        ({"springing_depth": "50 ft"}, "springing_depth"),
        ({"fill": "100 psf"}, "fill"),
    ],
)
def test_bad_geometry_is_refused(changes, field):
    assert field in [problem.field for problem in refusal(arch(**changes))]


def test_weld_is_only_advice():
    member = arch(hinges=2)
    assert checked(member, "crown-depth").limit == near(40**0.5 + 4 + 0.75 + 0.25)
    assert result(member).verdict == "pass"


def test_other_rule_sets():
    assert result(arch(), CHICAGO).verdict == "out-of-scope"
    factored = rcrules.variant(MARSH, {"load_combinations": "1.2 D + 1.6 L"})
    assert result(arch(hinges=2), factored).verdict == "incomplete"
    # The bars in compression are held at their own worst section, which a low limit brings in.
    assert (
        result(arch(hinges=2), rcrules.variant(MARSH, {"steel_compression": "3000 psi"})).verdict
        == "fail"
    )


@pytest.mark.parametrize("hinges", [0, 2, 3])
def test_a_rating_and_a_design_just_pass(hinges):
    member = arch(hinges=hinges, steel_area=None, live_load="200 psf")
    (design,) = ENGINE.design([member], MARSH)
    assert result(built(member, design)).verdict == design.verdict == "pass"
    least = member | {"steel_area": f"{design.steel_area} in2/ft"}
    (rating,) = ENGINE.rate([least], MARSH)
    assert rating.load == near(200, 0.005)


def test_the_example_in_every_command(run):
    example = EXAMPLES / "arches-and-domes.toml"
    for command in ("check", "rate", "design"):
        assert run(command, example, "--rules", MARSH).status == 0
    assert "H = Hw + k × Ht" in run("explain", example, "footbridge", "--rules", MARSH).out
    assert run("compare", example, "--format", "html").out.count('class="concrete"') >= 10


@settings(max_examples=25)
@given(
    hinges=st.sampled_from([0, 2, 3]),
    curve=st.sampled_from(["parabola", "segment"]),
    span=st.integers(10, 120),
    steepness=st.sampled_from([0.02, 0.1, 0.2, 0.5]),
    depths=st.lists(st.integers(5, 36), min_size=3, max_size=3),
    steel=st.sampled_from([0, 0.3, 2]),
    live=st.integers(0, 300),
)
def test_more_load_never_helps_and_company_changes_nothing(
    hinges, curve, span, steepness, depths, steel, live
):
    sizes = dict(zip(("depth", "quarter_depth", "springing_depth"), depths, strict=True))
    member = arch(hinges=hinges, curve=curve, span=f"{span} ft", rise=f"{span * steepness} ft")
    member |= {name: f"{size} in" for name, size in sizes.items()}
    member |= {"steel_area": f"{steel} in2/ft", "live_load": f"{live} psf"}
    both = ENGINE.check([member, member | {"id": "A2", "live_load": f"{live + 100} psf"}], MARSH)
    light, heavy = both.verdict[:, 0]
    assert "error" not in (light, heavy)
    assert light == result(member).verdict
    for flags in ({"rib_shortening": True}, {"load_anywhere": True}):
        assert light != "pass" or result(member | flags).verdict == "pass"
    assert heavy != "pass" or (light == "pass" and np.diff(both.utilisation[:, 0]) >= -1e-9)
