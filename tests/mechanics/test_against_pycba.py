"""Random beams against PyCBA, which solves every pattern of live load by the stiffness method."""

from itertools import product
from random import Random
from typing import NamedTuple

import numpy as np
import pytest
from members import MARSH, beam, extension, near

import rcrules
from rcrules.plugin import FORCE, MOMENT, Check, Comparison, Provision

pycba = pytest.importorskip("pycba")

BEAMS = 100
PER_INCH = 4  # PyCBA's stations; every load and change of steel lies on one
UNIFORM, POINT, PATCH = 1, 2, 5  # its types of load


class Loads(NamedTuple):
    """In lb and inches, from the member's left end."""

    uniform: int
    points: list  # force, position
    patches: list  # first, last, start, end

    def fields(self, prefix):
        points = (f"{force} lb at {x} in" for force, x in self.points)
        patches = ("{} to {} lb/in from {} in to {} in".format(*patch) for patch in self.patches)
        return {
            f"{prefix or 'live_'}load": f"{self.uniform} lb/in",
            f"{prefix}point_loads": "; ".join(points) or None,
            f"{prefix}patch_loads": "; ".join(patches) or None,
        }

    def on(self, span, left, right):
        """As rows of PyCBA's load matrix."""
        rows = [[span, UNIFORM, self.uniform]]
        rows += [[span, POINT, force, x - left] for force, x in self.points if left < x < right]
        for first, last, start, end in self.patches:
            if (a := max(start, left)) < (b := min(end, right)):
                rows.append(
                    [span, PATCH, *np.interp([a, b], [start, end], [first, last]), a - left, b - a]
                )
        return rows


class Sample(NamedTuple):
    spans: list
    dead: Loads
    live: Loads
    zone: int
    bend: int

    def member(self, id):
        fixed, lengths = len(self.spans) == 1, "; ".join(f"{span} in" for span in self.spans)
        return beam(
            id=id,
            support="fixed" if fixed else "continuous",
            **({"span": lengths} if fixed else {"span": None, "span_lengths": lengths}),
            top_bars="3 x 1/2 in square",
            stirrups=f"2 x 3/8 in @ 4 in to {self.zone} in; 2 x 3/8 in @ 8 in",
            bent_bars="1 x 1/2 in square",
            bend_points=f"{self.bend} in",
            self_weight=False,
            **self.dead.fields("dead_"),
            **self.live.fields(""),
        )


def sample(seed):
    """Spans and zones are even and point loads odd, so that no shear is read on a jump."""
    random = Random(seed)
    spans = [2 * random.choice([random.randint(24, 48), random.randint(60, 180)]) for _ in range(5)]
    spans = spans[: 1 + seed % 5]
    whole = sum(spans)

    def patch():
        load, other = random.randint(10, 200), random.randint(10, 200)
        shape = random.choice([(load, load), (0, load), (load, 0), (load, other)])
        return *shape, *sorted(random.sample(range(whole + 1), 2))

    def loads():
        places = random.sample(range(1, whole, 2), random.randint(0, 3))
        points = [(random.randint(500, 20_000), x) for x in places]
        return Loads(random.randint(1, 90), points, [patch() for _ in range(random.randint(0, 2))])

    return Sample(spans, loads(), loads(), 2 * random.randint(2, 11), random.randint(4, 24))


def theirs(one):
    supports = np.cumsum([0, *one.spans]).tolist()
    spans = list(zip(range(1, 6), supports, supports[1:], strict=False))
    restraints = [-1, -1, -1, -1] if len(spans) == 1 else [-1, 0] * len(supports)

    def solved(rows):
        """The moment, the shear and the distance from a support, at every station."""
        found = []
        analysis = pycba.BeamAnalysis(one.spans, 1e9, restraints, rows)
        for index, length in enumerate(one.spans):
            analysis.analyze(PER_INCH * length)
            span, x = analysis.beam_results.vRes[index], np.arange(PER_INCH * length + 1) / PER_INCH
            found.append([span.M[1:-1], span.V[1:-1], np.minimum(x, length - x)])
        return np.concatenate(found, axis=1)

    *dead, distance = solved([row for span in spans for row in one.dead.on(*span)])
    live = np.array([solved(one.live.on(*span))[:2] for span in spans])
    patterns = np.array(list(product((0, 1), repeat=len(spans))))
    moment, shear = (np.tensordot(patterns, live, 1) + dead).transpose(1, 0, 2)
    return {
        ("moment", "span"): moment.max(),
        ("moment", "support"): -moment.min(),
        ("moment", "bend-1"): max(moment[:, distance <= one.bend].max().round(6), 0),
        ("force", "support"): np.abs(shear).max(),
        ("force", "zone-2"): np.abs(shear[:, distance >= one.zone]).max(),
    }


@pytest.fixture(scope="module")
def ours():
    """All the beams in one schedule, under a rule set that has no coefficients."""

    def showing(name, on):
        def show(sheet, part, rule):
            return Comparison(getattr(part, name), rule)

        return Check(name, f"most_{name}", show, on=on)

    coefficients = ("span_moment_divisor", "support_moment_divisor")
    values = dict.fromkeys((*coefficients, "central_span_moment"), "not-covered")
    values |= {"most_moment": "1e9 lb*in", "most_force": "1e9 lb"}
    provisions = {name: {"value": value, "source": "s"} for name, value in values.items()}
    plugin = extension(
        provisions=[Provision("most_moment", MOMENT, ""), Provision("most_force", FORCE, "")],
        checks=[showing("moment", "bending"), showing("force", "shear")],
        rulesets=[{"id": "elastic", "extends": MARSH, "provisions": provisions}],
    )
    members = [sample(seed).member(f"B{seed}") for seed in range(BEAMS)]
    results = rcrules.Engine(plugins=[plugin], discover=False).check(members, "elastic")
    return [{(c.check, c.location): c.demand for c in one.checks} for one in results.details()]


@pytest.mark.parametrize("seed", range(BEAMS))
def test_the_envelope_is_pycbas(ours, seed):
    expected = theirs(sample(seed))
    assert {key: ours[seed][key] for key in expected} == near(expected)
