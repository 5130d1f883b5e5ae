"""Random sections under `en-1992-2004`, against mento and structuralcodes.

    pip install mento==1.6.1 structuralcodes==0.7.2   # Python 3.12
    python benchmarks/oracles_eurocode.py [COUNT]

A difference is ours over theirs, less 1, so a positive one flatters. Rows that are marked "same
model" must agree within 0.5%, or the exit status is 1. The rest show the cost of a model.
"""

import math
import sys
import warnings
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import mento
import numpy as np
from mento import MPa, kN, kNm, mm
from scipy.optimize import brentq
from shapely import Point, Polygon, box
from structuralcodes.codes import ec2_2004
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import (
    ElasticPlastic,
    ParabolaRectangle,
    UserDefined,
)
from structuralcodes.sections import BeamSection

import rcrules

RULES = Path(__file__).parents[1] / "plugins/rcrules-en-1992-2004/rcrules_en_1992_2004"
ENGINE = rcrules.Engine(rulesets=[RULES / "en-1992-2004.toml"], discover=False)
PLAIN = ENGINE.ruleset("en-1992-2004")
# Neither oracle takes out the concrete that bars displace.
GROSS = ENGINE.variant(PLAIN, {"displaced_concrete": "ignored"})
AGREED = 0.005
Bar = tuple[float, float, float]  # across, up from the middle, and its size


class Found(NamedTuple):
    what: str
    same_model: bool
    ours: float
    theirs: float


class Beam(NamedTuple):
    fck: int
    fyk: int
    b: int
    h: int
    count: int
    size: int
    link: int
    pitch: int

    @property
    def d(self) -> float:
        return self.h - 30 - self.link - self.size / 2

    @property
    def area(self) -> float:
        return self.count * math.pi * self.size**2 / 4

    def member(self, **more: str) -> dict[str, str]:
        return {
            "kind": "beam",
            **strengths(self.fck, self.fyk),
            "width": f"{self.b} mm",
            "depth": f"{self.h} mm",
            "effective_depth": f"{self.d} mm",
            "bars": f"{self.count} x {self.size} mm deformed",
            "moment": "10 kN*m",
            "shear": "10 kN",
            **more,
        }


def strengths(fck: int, fyk: int) -> dict[str, str]:
    given = {"concrete_strength": f"{fck} MPa", "steel_elastic_limit": f"{fyk} MPa"}
    return given | {"specimen": "cylinder"}


def limits(member: dict[str, str], rules: Any = PLAIN) -> dict[str, float]:
    (result,) = ENGINE.check([member], rules, units="si").details()
    return {check.check: check.limit for check in result.checks if check.limit is not None}


def random_beam(rng: np.random.Generator) -> Beam:
    b, h = int(rng.integers(200, 500)), int(rng.integers(350, 900))
    return Beam(
        int(rng.integers(12, 51)),
        int(rng.choice([250, 400, 500])),
        b,
        h,
        int(rng.integers(2, b // 65 + 1)),
        int(rng.choice([12, 16, 20, 25, 32])),
        int(rng.choice([6, 8, 10, 12])),
        int(rng.integers(60, 0.7 * (h - 60))),
    )


def by_mento(beam: Beam) -> Iterator[Found]:
    def section(alpha_cc: float) -> Any:
        made = mento.RectangularBeam(
            label="B",
            concrete=mento.Concrete_EN_1992_2004("C", beam.fck * MPa, alpha_cc=alpha_cc),
            steel_bar=mento.SteelBar("S", beam.fyk * MPa),
            width=beam.b * mm,
            height=beam.h * mm,
            c_c=30 * mm,
        )
        made.set_transverse_rebar(1, beam.link * mm, beam.pitch * mm)
        made.set_longitudinal_rebar_bot(beam.count, beam.size * mm)
        made.set_longitudinal_rebar_top(2, 6 * mm)  # so that the bottom bars set d for shear
        return made

    bent = [mento.Forces(M_y=10 * kNm)]
    british = ENGINE.variant(PLAIN, {"alpha_cc": 0.85})
    for alpha_cc, rules in ((1.0, PLAIN), (0.85, british)):
        face = section(alpha_cc).flexure_check_results(bent)[0].bottom
        axis = beam.area * beam.fyk / 1.15 / (0.8 * beam.b * alpha_cc * beam.fck / 1.5)
        ductile = axis / beam.d <= (0.85 - 0.44) / 1.25
        what = f"αcc {alpha_cc:g}" if ductile else "axis deeper than 0.328 d"
        ours = limits(beam.member(), rules)
        yield Found(
            f"mento: bending, {what}", ductile, ours["flexure"], face.M_capacity.m_as("kN*m")
        )
    least = ours["least-steel"] * beam.b * beam.d
    yield Found("mento: least steel", True, least, face.A_s_min.m_as("mm**2"))

    ours = limits(beam.member(stirrups=f"2 x {beam.link} mm @ {beam.pitch} mm"))
    # mento sets the struts by the shear, so it is asked at our strength, less a hair.
    force = mento.Forces(M_y=10 * kNm, V_z=ours["shear"] * (1 - 1e-7) * kN)
    (shear,) = section(1.0).shear_check_results([force])
    yield Found("mento: shear with stirrups", True, ours["shear"], shear.V_capacity.m_as("kN"))
    least = ours["least-stirrups"] * beam.b
    yield Found("mento: least stirrups", True, least, shear.A_v_min.m_as("mm**2/mm"))


def shear_by_structuralcodes(beam: Beam) -> Iterator[Found]:
    fcd, gross, z = beam.fck / 1.5, beam.b * beam.h, 0.9 * beam.d
    bare = ec2_2004.VRdc(beam.fck, beam.d, beam.area, beam.b, 0, gross, fcd)
    yield Found(
        "structuralcodes: shear, no stirrups", True, limits(beam.member())["shear"], bare / 1e3
    )
    truss = max(
        min(
            ec2_2004.VRds(math.pi * beam.link**2 / 2, beam.pitch, z, theta, beam.fyk),
            ec2_2004.VRdmax(beam.b, z, beam.fck, theta, 0, gross, fcd),
        )
        for theta in np.linspace(21.8, 45, 2000).tolist()
    )
    ours = limits(beam.member(stirrups=f"2 x {beam.link} mm @ {beam.pitch} mm"))["shear"]
    yield Found("structuralcodes: shear with stirrups", True, ours, max(bare, truss) / 1e3)


def calculator(shape: Polygon, bars: list[Bar], fck: int, fyk: int, block: bool) -> Any:
    """With the code's uniform block as a step in the stress, or with its parabola."""
    fcd, step = fck / 1.5, -0.0035 * (1 - 0.8)
    law = (
        UserDefined([-0.0035, step - 1e-9, step, 0, 1], [-fcd, -fcd, 0, 0, 0], eps_u=(-0.0035, 1))
        if block
        else ParabolaRectangle(fcd)
    )
    geometry = SurfaceGeometry(shape, GenericMaterial(2500, law), concrete=True)
    steel = GenericMaterial(7850, ElasticPlastic(200_000, fyk / 1.15, eps_su=0.9))
    for across, up, size in bars:
        geometry = add_reinforcement(geometry, (across, up), size, steel)
    return BeamSection(geometry).section_calculator


def bending_by_structuralcodes(beam: Beam, rng: np.random.Generator) -> Iterator[Found]:
    rib = box(-beam.b / 2, -beam.h / 2, beam.b / 2, beam.h / 2)
    bottom = [(0.0, beam.h / 2 - beam.d, beam.size * math.sqrt(beam.count))]
    flange, thickness = beam.b + int(rng.integers(50, 500)), int(rng.integers(40, 120))
    tee = rib.union(box(-flange / 2, beam.h / 2 - thickness, flange / 2, beam.h / 2))
    flanged = {"flange_width": f"{flange} mm", "flange_thickness": f"{thickness} mm"}
    doubly = {"compression_bars": "2 x 16 mm", "compression_depth": "45 mm"}
    for what, shape, bars, more in (
        ("rectangles", rib, bottom, {}),
        ("compression steel", rib, [*bottom, (0.0, beam.h / 2 - 45, 16 * math.sqrt(2))], doubly),
        ("T-beams", tee, bottom, flanged | {"span": "9 m", "support": "simple"}),
    ):
        for block, rules in ((True, GROSS), (False, PLAIN)):
            found = calculator(shape, bars, beam.fck, beam.fyk, block).calculate_bending_strength()
            name = what if block else "all those beams, by its parabola"
            ours = limits(beam.member(**more), rules)["flexure"]
            yield Found(f"structuralcodes: {name}", block, ours, abs(found.m_y) / 1e6)


def thrust_at(section: Any, e: float, depth: float, pivot: bool) -> float:
    """kN. With `pivot`, a section all in compression turns about the strain 0.002."""

    def forces(axis: float) -> tuple[float, float]:
        top = 0.002 * axis / (axis - 3 * depth / 7) if pivot and axis > depth else 0.0035
        curvature = top / axis
        found = section.integrate_strain_profile([curvature * (depth / 2 - axis), -curvature, 0])
        return -found.n, abs(found.m_y)

    def surplus(axis: float) -> float:
        thrust, moment = forces(axis)
        return moment - e * thrust

    return forces(brentq(surplus, depth / 50, 50 * depth, xtol=1e-3))[0] / 1e3


def columns_by_structuralcodes(rng: np.random.Generator) -> Iterator[Found]:
    fck, fyk = int(rng.integers(12, 51)), int(rng.choice([250, 400, 500]))
    b, h = (int(side) for side in rng.integers(300, 700, 2))
    size = int(rng.choice([16, 20, 25, 32]))
    offset = float(rng.choice([0, h * rng.uniform(0.02, 0.3), h * rng.uniform(0.3, 2)]))
    member = {"kind": "column", **strengths(fck, fyk), "height": "2 m", "axial_load": "100 kN"}
    member |= {"compression_depth": "55 mm", "eccentricity": f"{offset} mm"}

    def design_offset(given: float, side: int) -> float:
        return max(given + 2000 / 400, 20, side / 20)

    def rectangle(across: int, along: int, given: float, block: bool) -> float:
        bars = [(0.0, up * (along / 2 - 55), size * math.sqrt(2)) for up in (-1, 1)]
        shape = box(-across / 2, -along / 2, across / 2, along / 2)
        section = calculator(shape, bars, fck, fyk, block)
        return thrust_at(section, design_offset(given, along), along, pivot=not block)

    square = member | {"width": f"{b} mm", "depth": f"{h} mm", "bars": f"4 x {size} mm deformed"}
    for block, rules in ((True, GROSS), (False, PLAIN)):
        theirs = min(rectangle(b, h, offset, block), rectangle(h, b, 0, block))
        name = "columns with moment" + ", by its parabola" * (not block)
        yield Found(f"structuralcodes: {name}", block, limits(square, rules)["axial"], theirs)

    disc, ways = Point(0, 0).buffer(h / 2, 24), []
    for turn in (0, 0.5):
        angles = 2 * np.pi * (np.arange(6) + turn) / 6
        ring = [((h / 2 - 55) * math.sin(a), (h / 2 - 55) * math.cos(a), size) for a in angles]
        section = calculator(disc, ring, fck, fyk, block=False)
        ways.append(thrust_at(section, design_offset(offset, h), h, pivot=True))
    ours = limits(member | {"diameter": f"{h} mm", "bars": f"6 x {size} mm deformed"})["axial"]
    yield Found("structuralcodes: round columns, by its parabola", False, ours, min(ways))


def main(count: int) -> int:
    warnings.simplefilter("ignore")
    rng, rows = np.random.default_rng(1992), defaultdict[tuple[bool, str], list[float]](list)
    for _ in range(count):
        beam = random_beam(rng)
        for found in (
            *by_mento(beam),
            *shear_by_structuralcodes(beam),
            *bending_by_structuralcodes(beam, rng),
            *columns_by_structuralcodes(rng),
        ):
            rows[not found.same_model, found.what].append(found.ours / found.theirs - 1)
    print("| Against | Same model | Count | Greatest difference | Range |")
    print("| --- | --- | --- | --- | --- |")
    for (other, what), found_ in sorted(rows.items()):
        spread = f"{min(found_):+.2%} to {max(found_):+.2%}"
        cells = (
            what,
            "no" if other else "yes",
            len(found_),
            f"{max(map(abs, found_)):.2%}",
            spread,
        )
        print("|", " | ".join(map(str, cells)), "|")
    same = [abs(one) for (other, _), some in rows.items() if not other for one in some]
    return int(not all(one <= AGREED for one in same))


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else 100))
