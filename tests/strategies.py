"""Random members. A size is a (number, unit) pair until `spelt` writes it in either system."""

from hypothesis import strategies as st
from members import BREBNER, CHICAGO, MARSH, RIBA

# From the definitions: 1 in = 25.4 mm and 1 lb = 4.4482216152605 N.
POUND = 4.4482216152605
METRIC = {
    "in": (25.4, "mm"),
    "ft": (0.3048, "m"),
    "lb": (POUND / 1000, "kN"),
    "lb/ft": (POUND / 304.8, "kN/m"),
    "psf": (POUND / 1000 / 0.3048**2, "kPa"),
    "psi": (POUND / 25.4**2, "MPa"),
}
rulesets = st.sampled_from([BREBNER, CHICAGO, MARSH, RIBA])
SUPPORTS = ["simple", "partly-fixed", "fixed", "cantilever", "continuous"]


def spelt(member, si=False):
    def spell(value):
        if isinstance(value, list):
            return "".join(map(spell, value))
        if not isinstance(value, tuple):
            return value
        factor, unit = METRIC[value[1]] if si else (1, value[1])
        return f"{value[0] * factor:.12f} {unit}"

    return {name: spell(value) for name, value in member.items()}


def size(low, high, unit):
    return st.integers(round(low * 8), round(high * 8)).map(lambda eighths: (eighths / 8, unit))


@st.composite
def _bars(draw, spaced):
    bar = draw(size(0.375, 1, "in"))
    sort = draw(st.sampled_from(["", " square", " deformed"]))
    if spaced:
        return [bar, sort, " @ ", draw(size(3, 12, "in"))]
    return [f"{draw(st.integers(2, 6))} x ", bar, sort]


@st.composite
def spanning(draw):
    kind = draw(st.sampled_from(["slab", "two-way-slab", "beam", "beam", "lintel"]))
    flat = "slab" in kind
    support = draw(
        st.sampled_from([s for s in SUPPORTS if (kind, s) != ("two-way-slab", "cantilever")])
    )
    depth = draw(size(4, 9, "in") if flat else size(12, 30, "in"))[0]
    span = draw(size(3, 6, "ft") if support == "cantilever" else size(5, 18, "ft"))[0]
    member = {
        "kind": kind,
        "support": support,
        "depth": (depth, "in"),
        "effective_depth": (depth - 1.25, "in"),
        "bars": draw(_bars(flat)),
        "dead_load": draw(size(0, 40, "psf") if flat else size(0, 300, "lb/ft")),
        "live_load": draw(size(10, 200, "psf") if flat else size(50, 1500, "lb/ft")),
    }
    clear = {"clear_span": (span, "ft"), "bearing": (6, "in")}
    member |= clear if draw(st.booleans()) else {"span": (span, "ft")}
    if support not in ("simple", "cantilever"):
        member["top_bars"] = draw(_bars(flat))
    if support == "continuous":
        member["spans"] = draw(st.integers(2, 6))
    if kind == "two-way-slab":
        member["long_span"] = (span * draw(st.sampled_from([1, 1.2, 2.5])), "ft")
        member["long_effective_depth"] = (depth - 1.75, "in")
        member |= {"long_bars": draw(_bars(True)), "long_top_bars": draw(_bars(True))}
    if not flat:
        member["width"] = draw(size(9, 16, "in"))
        extras = {
            "stirrups": ["2 x ", (0.375, "in"), " @ ", draw(size(3, 9, "in"))],
            "compression_bars": draw(_bars(False)),
            "point_loads": [draw(size(0, 3000, "lb")), " at ", (span / 2, "ft")],
            **({"flange_thickness": draw(size(3, 6, "in"))} if kind == "beam" else {}),
        }
        if support == "continuous":
            del extras["point_loads"]
        member |= {name: value for name, value in extras.items() if draw(st.booleans())}
        member |= {"compression_depth": (2, "in")} if "compression_bars" in member else {}
        member |= {"spacing": (6, "ft")} if "flange_thickness" in member else {}
    return member


@st.composite
def columns(draw):
    member = {
        "kind": "column",
        "height": draw(size(8, 12, "ft")),
        "bars": draw(_bars(False)),
        "axial_load": draw(size(10_000, 200_000, "lb")),
    }
    if draw(st.booleans()):
        hoops = [draw(size(0.25, 0.5, "in")), " @ ", draw(size(1.5, 3, "in"))]
        return member | {"diameter": (16, "in"), "core_diameter": (13, "in"), "spiral": hoops}
    member |= {"width": draw(size(12, 20, "in")), "depth": draw(size(12, 20, "in"))}
    offset = {"eccentricity": draw(size(0, 12, "in")), "compression_depth": (2, "in")}
    return member | offset if draw(st.booleans()) else member


members = st.one_of(spanning(), spanning(), columns())


@st.composite
def structures(draw):
    spaced, depth = _bars(True), draw(size(10, 30, "in"))
    deep = {"depth": depth, "effective_depth": (depth[0] - 3, "in")}
    ground = deep | {"width": size(4, 8, "ft"), "allowable_bearing": size(2000, 6000, "psf")}
    ring = {"depth": size(3, 8, "in"), "bars": spaced, "diameter": size(3, 20, "ft")}
    kinds = {
        "wall-footing": ground
        | {"wall_thickness": (18, "in"), "bars": spaced, "axial_load": size(2000, 15_000, "lb/ft")},
        "column-footing": ground
        | {
            "column_width": (18, "in"),
            "bars": _bars(False),
            "axial_load": size(5000, 60_000, "lb"),
        },
        "retaining-wall": deep
        | {
            "support": "simple",
            "height": size(6, 16, "ft"),
            "bars": spaced,
            "backfill": "fine-dry-sand",
            "surcharge": st.booleans(),
        },
        "tank": ring | {"head": size(4, 30, "ft")},
        "pipe": ring
        | {
            "pressure": size(1, 30, "psi"),
            "outside_pressure": size(1, 30, "psi"),
            "long_bars": spaced,
        },
        "arch": {
            "span": size(8, 16, "ft"),
            "rise": (15, "in"),
            "depth": size(4, 8, "in"),
            "compression_depth": (1, "in"),
            "bars": spaced,
            "dead_load": size(0, 200, "psf"),
            "live_load": size(50, 600, "psf"),
        },
        "partition-wall": {
            "support": "simple",
            "span": size(10, 20, "ft"),
            "width": (5, "in"),
            "depth": (100, "in"),
            "effective_depth": (97, "in"),
            "bars": "2 x 1/2 in",
            "live_load": size(0, 900, "lb/ft"),
        },
    }
    kind = draw(st.sampled_from(list(kinds)))
    drawn = {n: draw(v) if isinstance(v, st.SearchStrategy) else v for n, v in kinds[kind].items()}
    return {"kind": kind, **drawn}


every_kind = st.one_of(spanning(), columns(), structures())
