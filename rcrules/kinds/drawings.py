"""What a drawing leaves to be worked out: depths from the cover, and steel from a percentage."""

from functools import reduce

import numpy as np

from rcrules.checks import placing
from rcrules.model import fit
from rcrules.model.batch import Batch
from rcrules.model.columns import Floats
from rcrules.units.measures import AREA, AREA_PER_WIDTH, SHARE

# For each group of steel, the depth of which a percentage is taken: the first that is given.
_DEPTHS = {
    "long_": ("long_effective_depth",),
    "long_top_": ("top_effective_depth", "long_effective_depth"),
    "top_": ("top_effective_depth", "effective_depth"),
    "toe_": ("base_effective_depth",),
    "heel_": ("base_effective_depth",),
}


def completed(batch: Batch, width: str | None = None) -> Batch:
    """For a section in bending that is `width` wide, or is worked per width."""
    return with_areas(with_depths(batch, width), width)


def with_depths(batch: Batch, width: str | None, layers_below: int = 0) -> Batch:
    if batch.has("effective_depth") or not all(map(batch.has, ("depth", "bars", "cover"))):
        return batch
    if width and not batch.has(width):
        return batch
    depth = _to_centre(batch, "bars", width) - layers_below * batch.expand("bars", "thickest")
    found = {"effective_depth": depth}
    if batch.has("long_bars") and not batch.has("long_effective_depth"):
        sizes = batch.expand("bars", "thickest") + batch.expand("long_bars", "thickest")
        found["long_effective_depth"] = depth - sizes / 2
    tops = list(filter(batch.has, ("top_bars", "long_top_bars")))
    if tops and not batch.has("top_effective_depth"):
        top = reduce(np.minimum, (_to_centre(batch, field, width) for field in tops))
        found["top_effective_depth"] = top - (len(tops) - 1) * batch.expand(tops[0], "thickest")
    for name, depths in found.items():
        if not batch.holds(depths > 0):  # the checks will ask for it
            return batch
        batch = batch.with_numbers(name, depths)
    return batch


def _to_centre(batch: Batch, field: str, width: str | None) -> Floats:
    """From the far face, with the bars in as many layers as they need at a practical spacing."""
    size, cover = batch.expand(field, "thickest"), batch.numbers("cover")
    depth = batch.numbers("depth") - cover - size / 2
    if width is None:
        return depth
    across = np.maximum(placing.in_a_layer(batch.numbers(width) - 2 * cover, size), 1)
    layer = fit.mean_layer(batch.expand(field, "number"), across)
    return np.asarray(depth - layer * (size + np.maximum(size, placing.LEAST_GAP)))


def with_areas(batch: Batch, width: str | None, section: Floats | None = None) -> Batch:
    """A percentage is of b × d, or of `section` on a kind whose steel is under thrust."""
    for name in [name for name in batch.columns if name.endswith("steel_area")]:
        if not batch.has(name) or batch.measure(name) != SHARE:
            continue
        depths = _DEPTHS.get(name.removesuffix("steel_area"), ("effective_depth",))
        whole = next(map(batch.numbers, filter(batch.has, depths)), None)
        if width and whole is not None:
            whole = whole * batch.numbers(width) if batch.has(width) else None
        whole = whole if section is None else section
        if whole is None:
            batch = batch.without(name)
        else:
            measure = AREA if width else AREA_PER_WIDTH
            batch = batch.with_numbers(name, batch.numbers(name) * whole, measure)
    return batch


def through_the_wall(batch: Batch) -> Batch:
    return with_areas(batch, None, batch.numbers("depth") if batch.has("depth") else None)
