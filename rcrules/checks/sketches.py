"""What is needed to draw a section, taken from the parts that a run has already worked."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

import numpy as np

from rcrules.checks.loaded_parts import Bending, Thrust
from rcrules.checks.parts import Part
from rcrules.checks.steel import Steel
from rcrules.codes.figures import Comparison
from rcrules.mechanics.formula import only
from rcrules.units.measures import STRESS


class BarRow(NamedTuple):
    depth: float  # from the compression face; NaN for a ring of bars
    area: float
    number: float  # NaN where only the area is known
    size: float


class Sketch(NamedTuple):
    """In inches. Depths are from the compression face, which is underneath if `hogging`."""

    location: str
    width: float
    depth: float
    bars: tuple[BarRow, ...] = ()
    block: Literal["none", "straight", "parabolic", "uniform"] = "none"
    axis: float = np.nan  # beyond `depth` if the whole section is in compression
    block_depth: float = np.nan
    stress: float = np.nan
    flange_width: float = 0.0
    flange_thickness: float = 0.0
    hogging: bool = False
    round: bool = False
    plates: tuple[tuple[float, float, float], ...] = ()  # of steel: centre's depth, width, height


Comparisons = Mapping[str, Comparison]  # those that were made at a part's location, by provision


def section_of(part: Part, made: Comparisons) -> Sketch | None:
    """The usual drawing: of a section in bending or under thrust."""
    if isinstance(part, Bending):
        return _bending(part)
    return _thrust(part, made) if isinstance(part, Thrust) else None


def bar_row(steel: Steel, depth: float, part: Part, share: float = 1.0) -> BarRow:
    area = only(steel.area) * share
    bars = part.sheet.batch.first(steel.field)
    if bars is None or not bars.sized:
        return BarRow(depth, area, np.nan, np.nan)
    count = bars.number * (only(part.sheet.width) if bars.spaced else 1) * share
    return BarRow(depth, area, count, bars.size)


def _bending(part: Bending) -> Sketch:
    sheet, effective = part.sheet, only(part.effective_depth)
    block: Literal["straight", "parabolic", "uniform"] = "uniform"
    if sheet.declares("flexure"):
        axis, stress = only(part.ultimate.axis), only(part.provision("block_stress").value)
        reach = axis * only(part.provision("block_depth").value)
    else:
        section, stresses = part.section, part.stresses
        block = "parabolic" if stresses.ultimate else "straight"
        axis, stress = only(stresses.axis), only(stresses.concrete)
        reach = axis if section.flange is None else min(axis, only(section.flange))
    depth = only(sheet.field(part.overall_depth)) if sheet.has(part.overall_depth) else effective
    bars = [bar_row(part.steel, effective, part)]
    if part.doubly:
        inset = only(sheet.field("compression_depth"))
        bars.append(bar_row(sheet.steel("compression_bars"), inset, part))
    return Sketch(
        part.location,
        only(part.width),
        depth,
        tuple(bars),
        block,
        axis,
        reach,
        stress,
        only(part.flange_width) if part.flanged else 0.0,
        only(sheet.field("flange_thickness")) if part.flanged else 0.0,
        part.hogging,
    )


def _thrust(part: Thrust, made: Comparisons) -> Sketch:
    sheet = part.sheet
    depth = only(sheet.field("diameter") if part.round else part.depth)
    width = depth if part.round else only(sheet.width)
    bars: tuple[BarRow, ...] = (bar_row(part.steel, np.nan, part),)
    if sheet.has("compression_depth") and not part.round:
        inset = only(sheet.field("compression_depth"))
        bars = tuple(bar_row(part.steel, at, part, 0.5) for at in (inset, depth - inset))
    checked = made.get("direct_compression")
    stress = only(checked.demand) if checked and checked.limit.measure == STRESS else np.nan
    axis = np.inf
    if part.worked_as_eccentric:
        axis = only(part.eccentric.axis)
    return Sketch(
        part.location,
        width,
        depth,
        bars,
        "straight",
        axis,
        min(axis, depth),
        stress,
        round=part.round,
    )
