"""Random sections, worked by rcrules and by concreteproperties: `python benchmarks/crosscheck.py`.

The two differ by design in two ways. The books count compression steel m times, where
concreteproperties takes out the concrete that it displaces (m − 1); and Marsh neglects the rib
of a T-beam. Each section is compared as it stands, and again with those differences removed:
compression steel is set to (m − 1)/m, and the rib is made a sliver above its bars.
"""

import sys
import time
from typing import Any, NamedTuple

import numpy as np
from concreteproperties.concrete_section import ConcreteSection
from concreteproperties.material import Concrete, SteelBar
from concreteproperties.pre import add_bar
from concreteproperties.stress_strain_profile import (
    ConcreteLinearNoTension,
    RectangularStressBlock,
    SteelElasticPlastic,
)
from sectionproperties.pre.geometry import Geometry
from shapely import Polygon

import rcrules

M, MODULUS, MOMENT = 15, 2e6, 400_000.0
AGREEMENT = 0.002
BARS_IN_A_LAYER = 4  # small bars, so that their own stiffness, which the books omit, is slight
CONCRETE = Concrete(
    name="concrete",
    density=0,
    stress_strain_profile=ConcreteLinearNoTension(MODULUS, 1, MODULUS),
    ultimate_stress_strain_profile=RectangularStressBlock(2400, 0.85, 0.85, 0.003),
    flexural_tensile_strength=1,
    colour="grey",
)
STEEL = SteelBar("steel", 0, SteelElasticPlastic(1e9, M * MODULUS, 100), "black")


class Shape(NamedTuple):
    width: float
    depth: float  # to the steel
    steel: float
    top_steel: float = 0.0
    flange: float = 0.0
    slab: float = 0.0


def their_section(
    shape: Shape, sliver: bool = False, bars: int = BARS_IN_A_LAYER
) -> ConcreteSection:
    b, d, steel, top_steel, flange, slab = shape
    side = [(b / 2, 0), (b / 2, d + 2)]
    if flange:
        neck = [(1e-4, slab), (1e-4, d - 2), (b / 2, d - 2)] if sliver else [(b / 2, slab)]
        side = [(flange / 2, 0), (flange / 2, slab), *neck, (b / 2, d + 2)]
    outline = [(x, -y) for x, y in side] + [(-x, -y) for x, y in reversed(side)]
    geometry = Geometry(Polygon(outline), CONCRETE)
    for area, depth in ((steel, d), (top_steel, 1.5)):
        for index in range(bars if area else 0):
            geometry = add_bar(
                geometry, area / bars, STEEL, b * ((index + 0.5) / bars - 0.5), -depth
            )
    return ConcreteSection(geometry)


def their_stresses(section: ConcreteSection) -> np.ndarray:
    found = section.calculate_cracked_stress(section.calculate_cracked_properties(), m=MOMENT)
    concrete = max(stresses.max() for stresses in found.concrete_stresses)
    return np.array([-min(found.lumped_reinforcement_stresses), concrete])


def our_stresses(shape: Shape, rules: Any) -> np.ndarray:
    sizes = {"width": shape.width, "effective_depth": shape.depth}
    member = {"kind": "beam", "span": "40 ft", "moment": f"{MOMENT} lb*in"}
    member["steel_area"] = f"{shape.steel} in2"
    if shape.flange:
        sizes |= {"flange_width": shape.flange, "flange_thickness": shape.slab}
    if shape.top_steel:
        sizes["compression_depth"] = 1.5
        member["compression_steel_area"] = f"{shape.top_steel} in2"
    member |= {name: f"{size} in" for name, size in sizes.items()}
    (result,) = rcrules.check([member], rules).details()
    demands = {check.check: check.demand for check in result.checks}
    return np.array([demands["steel-tension"], demands["bending-compression"]])


def random_shape(random: np.random.Generator, tee: bool, doubly: bool) -> Shape:
    b, d = random.uniform(10, 16), random.uniform(16, 30)
    steel = b * d * random.uniform(0.006, 0.02)
    flange = (b * random.uniform(2, 5), random.uniform(3, 7)) if tee else ()
    return Shape(b, d, steel, steel * random.uniform(0.2, 0.6) * doubly, *flange)


def time_per_section(beams: tuple[dict[str, Any], dict[str, Any]]) -> float:
    """For their cracked analysis alone: building the section is not counted."""
    columns, bars = beams
    sizes = zip(columns["width [in]"], columns["effective_depth [in]"], bars["area"], strict=True)
    sections = [their_section(Shape(*size), bars=1) for size in sizes]
    start = time.perf_counter()
    for section in sections:
        section.calculate_cracked_properties()
    return (time.perf_counter() - start) / len(sections)


def main(count: int = 40) -> int:
    random = np.random.default_rng(1922)
    displacing = rcrules.variant("marsh-1911", {"compression_steel": (M - 1) / M})
    print("| Sections | Steel, as they stand | Concrete, as they stand | Like for like |")
    print("| --- " * 4 + "|")
    worst = 0.0
    sorts = {
        "rectangular": (0, 0),
        "doubly reinforced": (0, 1),
        "T": (1, 0),
        "doubly reinforced T": (1, 1),
    }
    for name, (tee, doubly) in sorts.items():
        shapes = [random_shape(random, bool(tee), bool(doubly)) for _ in range(count)]
        raw = [our_stresses(s, "marsh-1911") / their_stresses(their_section(s)) for s in shapes]
        like = [
            our_stresses(s, displacing) / their_stresses(their_section(s, True)) for s in shapes
        ]
        low, high = np.min(raw, axis=0) - 1, np.max(raw, axis=0) - 1
        apart = float(np.abs(np.array(like) - 1).max())
        spreads = " | ".join(f"{a:+.2%} to {b:+.2%}" for a, b in zip(low, high, strict=True))
        print(f"| {count} {name} | {spreads} | within {apart:.2%} |")
        worst = max(worst, apart)
    return int(not worst <= AGREEMENT)


if __name__ == "__main__":
    sys.exit(main())
