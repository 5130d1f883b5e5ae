"""The worst section and loading of each arch, for each stress that is limited."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

import numpy as np

from rcrules.mechanics.arches import PIECES, Beam, Forces, Line, Ring, Sums
from rcrules.mechanics.thrust import Rectangle, cracked_axis
from rcrules.model.columns import Floats

Sought = Literal["crown", "haunch", "springing", "ring", "tension-bars", "compression-bars"]

_ALL = np.arange(PIECES + 1)
_CROWN, _ENDS = _ALL == PIECES // 2, _ALL % PIECES == 0


class Loading(NamedTuple):
    reach: tuple[float, float]  # of the live load, as `Ring.live` takes it
    warmer: int  # 1, -1 or 0
    beam: Beam
    sums: Sums
    forces: Forces


class Found(NamedTuple):
    """A section under a loading, with one value for each arch."""

    start: Floats
    end: Floats
    warmer: Floats
    point: Line
    beam: Beam
    sums: Sums


class Worst(NamedTuple):
    sections: dict[Sought, Found]
    thrust: Floats  # the greatest anywhere
    shear_stress: Floats  # likewise, on the uncracked section


def search(ring: Ring, section: Rectangle, loadings: Iterable[Loading]) -> Worst:
    """A section in net tension is the worst for the tension bars, and is passed over otherwise."""
    best: dict[Sought, Floats] = {}
    thrust = shear = np.zeros(len(ring.lengths))
    for loading in loadings:
        forces = loading.forces
        pulled = forces.thrust < 0
        concrete, near, far = (np.where(pulled, -1, s) for s in stresses(section, forces))
        scores: dict[Sought, Floats] = {
            "crown": np.where(_CROWN, concrete, -2),
            "haunch": np.where(_CROWN | _ENDS, -2, concrete),
            "springing": np.where(_ENDS, concrete, -2),
            "ring": concrete,
            "tension-bars": np.where(pulled, np.inf, np.minimum(far, 1e300)),
            "compression-bars": near,
        }
        for name, score in scores.items():
            new = _greatest(score, ring.sections, loading)
            old = best.get(name, new)
            best[name] = np.where(new[0] > old[0], new, old)
        thrust = np.maximum(thrust, forces.thrust.max(axis=1))
        peak = 1.5 * np.abs(forces.shear) / (section.width * section.depth)
        shear = np.maximum(shear, peak.max(axis=1))
    return Worst({name: _unpacked(rows) for name, rows in best.items()}, thrust, shear)


def stresses(section: Rectangle, forces: Forces) -> tuple[Floats, Floats, Floats]:
    """In the concrete, the near bars and the far: `thrust.eccentric`, cracked or not, at once."""
    b, h, steel, a, m, load, moment = np.broadcast_arrays(
        *section, forces.thrust, np.abs(forces.moment)
    )
    mean, slope = (
        load / (b * h + m * steel),
        moment / (b * h**3 / 12 + m * steel * (h / 2 - a) ** 2),
    )
    concrete, floor = mean + slope * h / 2, load / (b * h + (m - 1) * steel)
    cracked = (slope * h / 2 > mean) & (load > 0)
    outside = cracked & (steel == 0) & (moment >= load * h / 2)
    some = cracked & ~outside
    concrete[some], slope[some] = _cracked(
        Rectangle(*(value[some] for value in (b, h, steel, a, m))), load[some], moment[some]
    )
    near, far = m * (concrete - slope * a), m * (slope * (h - a) - concrete)
    found = np.nan_to_num([np.maximum(concrete, floor), near, far], nan=np.inf)
    found[:, outside] = np.inf
    return found[0], found[1], found[2]


def _cracked(section: Rectangle, load: Floats, moment: Floats) -> tuple[Floats, Floats]:
    """The concrete's greatest stress, and how fast it falls with depth."""
    b, h, steel, a, m = section
    x = cracked_axis(section, moment / load)
    resistance = b * x**2 / 2 * (h - a - x / 3) + m * steel / 2 * (x - a) * (h - 2 * a)
    slope = (moment + load * (h / 2 - a)) / resistance
    return slope * x, slope


def _greatest(score: Floats, sections: Line, loading: Loading) -> Floats:
    """The score, and then the values of a `Found`, as rows."""
    place = np.arange(len(score)), score.argmax(axis=1)
    values = (score, *loading.reach, loading.warmer, *sections, *loading.beam, *loading.sums)
    return np.array([np.broadcast_to(value, score.shape)[place] for value in values])


def _unpacked(rows: Floats) -> Found:
    return Found(rows[1], rows[2], rows[3], Line(*rows[4:9]), Beam(*rows[9:11]), Sums(*rows[11:]))
