"""ACI 318-19 against mento and concreteproperties, on seeded random sections.

    pip install mento concreteproperties    # Python 3.12 or later
    python benchmarks/oracles_aci.py [COUNT]

Prints a Markdown table. The exit status is 1 if a row that should agree is over 0.5% apart.
"""

import math
import random
import sys
import warnings
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import mento
from concreteproperties import stress_strain_profile as profiles
from concreteproperties.concrete_section import ConcreteSection
from concreteproperties.material import Concrete, SteelBar
from concreteproperties.pre import add_bar
from mento import MPa, inch, kip, kN, mm, psi
from scipy.optimize import brentq
from sectionproperties.pre.library import circular_section_by_area, rectangular_section

import rcrules
from rcrules.api.cases import plugins_at

PLUGIN = Path(__file__).parents[1] / "plugins" / "rcrules-aci-318-19"
ENGINE = rcrules.Engine(plugins=plugins_at(str(PLUGIN)), discover=False)
# concreteproperties gives nominal strengths.
NOMINAL = ENGINE.variant(
    "aci-318-19", {"flexure_factor": 1, "axial_factor": 1, "greatest_thrust": "1e9 lb"}
)
AGREED, SEED = 0.005, 318
Pair = tuple[str, float, float]  # the table's row, ours and theirs


def limits(member: dict[str, Any], rules: Any = "aci-318-19") -> dict[str, float]:
    (result,) = ENGINE.check([member], rules, units="imperial").details()
    return {check.check: check.limit for check in result.checks if check.limit is not None}


def strengths(rng: random.Random) -> tuple[int, int]:
    return rng.randrange(2500, 9001, 250), rng.choice([33000, 40000, 50000, 60000, 75000])


def materials(fc: float, fy: float) -> dict[str, str]:
    return {"concrete_strength": f"{fc} psi", "steel_elastic_limit": f"{fy} psi"}


def against_mento(rng: random.Random, si: bool) -> Iterator[Pair]:
    (fc, fy), b, h = strengths(rng), rng.randint(12, 20), rng.randint(14, 40)
    count, size, top = rng.randint(2, 5), rng.randint(5, 11) / 8, rng.choice([0, 0.5, 0.75, 1])
    top = min(top, size)  # for shear, mento takes the lesser depth of the two faces
    link, cover = rng.choice([0.25, 0.375, 0.5]), 1.5
    d = h - cover - link - size / 2
    pitch, bare = round(rng.uniform(0.15, 0.5) * d, 1), rng.random() < 0.3
    if bare:
        link, d = 0, d + link

    def length(inches: float) -> Any:
        return (inches * inch).to(mm if si else inch)

    stress = MPa if si else psi
    beam = mento.RectangularBeam(
        label="B",
        concrete=mento.Concrete_ACI_318_19(name="C", f_c=(fc * psi).to(stress)),
        steel_bar=mento.SteelBar(name="S", f_y=(fy * psi).to(stress)),
        width=length(b),
        height=length(h),
        c_c=length(cover),
    )
    beam.set_transverse_rebar(0 if bare else 1, length(link), length(0 if bare else pitch))
    beam.set_longitudinal_rebar_bot(count, length(size))
    beam.set_longitudinal_rebar_top(2 if top else 0, length(top))
    forces = [mento.Forces(M_y=1 * kip * inch, V_z=1 * kN)]
    face = beam.flexure_check_results(forces)[0].bottom
    moment = face.M_capacity.to("lbf*inch").magnitude
    area = count * math.pi * size**2 / 4
    neglected = top and area <= face.A_s_max.to("inch**2").magnitude
    shear = beam.shear_check_results(forces)[0].V_capacity.to("lbf").magnitude

    member = {
        "kind": "beam",
        "width": f"{b} in",
        "depth": f"{h} in",
        "effective_depth": f"{d} in",
        "bars": f"{count} x {size} in",
        "moment": "1 kip*in",
        "shear": "1 kN",
        **materials(fc, fy),
    }
    if top:
        member["compression_bars"] = f"2 x {top} in"
        member["compression_depth"] = f"{cover + link + top / 2} in"
    if not bare:
        member["stirrups"] = f"2 x {link} in @ {pitch} in"
    ours = limits(member)
    if not si:
        sort = "top bars that it neglects*" if neglected else "doubly reinforced"
        yield f"mento: flexure, {sort if top else 'singly reinforced'}", ours["flexure"], moment
    elif not neglected:
        yield "mento in SI units: flexure", ours["flexure"], moment
    if top and not si:
        concrete, steel = their_materials(fc, fy)
        shape = rectangular_section(h, b, concrete)
        for k in range(count):
            shape = add_bar(shape, area / count, steel, b * (k + 0.5) / count, h - d, n=8)
        for x in (b / 4, 3 * b / 4):
            shape = add_bar(shape, math.pi * top**2 / 4, steel, x, h - cover - link - top / 2, n=8)
        theirs = ConcreteSection(shape).ultimate_bending_capacity().m_x
        name = "concreteproperties: all of those beams with top bars"
        yield name, limits(member, NOMINAL)["flexure"], theirs

    # mento reports spacing apart from strength; ours holds the strength to what the spacing allows.
    added = 0 if bare else math.pi / 2 * link**2 * min(fy, 60000) / (pitch * b)
    spread = max(pitch / min(d / 2, 24), (b - 3) / min(d, 24))
    if (added and pitch > d / 2) or (added > 4 * math.sqrt(fc) and spread > 0.5):
        if not si:
            yield "mento: shear, stirrups too far apart for their strength*", ours["shear"], shear
    elif si:
        yield "mento in SI units: shear*", ours["shear"], shear
    else:
        yield f"mento: shear, {'without' if bare else 'with'} stirrups", ours["shear"], shear


def their_materials(fc: float, fy: float) -> tuple[Concrete, SteelBar]:
    block = profiles.RectangularStressBlock(
        compressive_strength=fc,
        alpha=0.85,
        gamma=min(0.85, max(0.65, 0.85 - 0.05 * (fc - 4000) / 1000)),
        ultimate_strain=0.003,
    )
    service = profiles.ConcreteLinear(elastic_modulus=57000 * math.sqrt(fc))
    steel = profiles.SteelElasticPlastic(yield_strength=fy, elastic_modulus=29e6, fracture_strain=1)
    return (
        Concrete(
            name="C",
            density=0,
            stress_strain_profile=service,
            ultimate_stress_strain_profile=block,
            flexural_tensile_strength=0,
            colour="grey",
        ),
        SteelBar(name="S", density=0, stress_strain_profile=steel, colour="black"),
    )


def t_beam(rng: random.Random) -> Iterator[Pair]:
    (fc, fy), b, h, t = strengths(rng), rng.randint(10, 18), rng.randint(18, 36), rng.randint(2, 5)
    flange, d = b + rng.randint(4, 24), h - 3
    area = rng.uniform(0.005, 0.05) * b * d
    concrete, steel = their_materials(fc, fy)
    shape = rectangular_section(h - t, b, concrete).shift_section(-b / 2, 0)
    shape += rectangular_section(t, flange, concrete).shift_section(-flange / 2, h - t)
    for x in (-b / 4, b / 4):
        shape = add_bar(shape, area / 2, steel, x, h - d, n=8)
    member = {
        "kind": "beam",
        "span": "40 ft",
        "width": f"{b} in",
        "effective_depth": f"{d} in",
        "flange_thickness": f"{t} in",
        "flange_width": f"{flange} in",
        "steel_area": f"{area} in2",
        "moment": "1 kip*in",
        **materials(fc, fy),
    }
    theirs = ConcreteSection(shape).ultimate_bending_capacity().m_x
    yield "concreteproperties: T-beams", limits(member, NOMINAL)["flexure"], theirs


def thrust_at(section: ConcreteSection, depth: float, e: float) -> float:
    def actions(axis: float) -> Any:
        return section.calculate_ultimate_section_actions(axis)

    def excess(axis: float) -> float:
        found = actions(axis)
        return float(found.m_x - e * found.n)

    return float(actions(brentq(excess, 0.02 * depth, 20 * depth, rtol=1e-5)).n)


def column(rng: random.Random, circular: bool) -> Iterator[Pair]:
    (fc, fy), b, h = strengths(rng), rng.randint(14, 24), rng.randint(14, 30)
    count, size, inset = rng.choice([6, 8] if circular else [4, 6, 8]), rng.randint(6, 11) / 8, 2.5
    e, area = round(h * 10 ** rng.uniform(-1.3, 0.4), 2), math.pi * size**2 / 4
    concrete, steel = their_materials(fc, fy)
    if circular:
        sides = {"diameter": f"{h} in"}
        plain, r = circular_section_by_area(math.pi * h**2 / 4, 64, concrete), h / 2 - inset
        turns = ([2 * math.pi * (k + turn) / count for k in range(count)] for turn in (0, 0.5))
        layouts = [[(r * math.sin(a), r * math.cos(a)) for a in angles] for angles in turns]
    else:
        sides = {"width": f"{b} in", "depth": f"{h} in"}
        plain, row = rectangular_section(h, b, concrete).shift_section(-b / 2, -h / 2), count // 2
        across = [(b - 2 * inset) * (k / (row - 1) - 0.5) for k in range(row)]
        layouts = [[(x, side * (h / 2 - inset)) for x in across for side in (1, -1)]]
    found = []
    for layout in layouts:
        shape = plain
        for x, y in layout:
            shape = add_bar(shape, area, steel, x, y, n=8)
        found.append(thrust_at(ConcreteSection(shape, moment_centroid=(0, 0)), h, e))
    member = {
        "kind": "column",
        "bars": f"{count} x {size} in",
        "compression_depth": f"{inset} in",
        "axial_load": "1 kip",
        "eccentricity": f"{e} in",
        **sides,
        **materials(fc, fy),
    }
    name = f"concreteproperties: {'round' if circular else 'rectangular'} columns with moment"
    yield name, limits(member, NOMINAL)["axial"], min(found)


def main(count: int) -> int:
    warnings.simplefilter("ignore")
    rng, rows = random.Random(SEED), defaultdict(list)
    for _ in range(count):
        beams = [against_mento(rng, si) for si in (False, False, False, False, True)]
        for pairs in (*beams, t_beam(rng), column(rng, False), column(rng, True)):
            for name, ours, theirs in pairs:
                rows[name].append(ours / theirs - 1)
    print("| Against | Sections | Greatest difference | Most that ours is above |")
    print("| --- | --- | --- | --- |")
    for name, found in sorted(rows.items()):
        print(f"| {name} | {len(found)} | {max(found, key=abs):+.2%} | {max(*found, 0):.2%} |")
    print("\n\\* Expected to differ.")
    agreeing = (found for name, found in rows.items() if not name.endswith("*"))
    return int(any(abs(difference) > AGREED for found in agreeing for difference in found))


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else 60))
