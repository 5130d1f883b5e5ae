"""The loads that come down on each member of a building, under one rule set."""

from typing import Any, NamedTuple

import numpy as np

from rcrules.model.building import Building


class Load(NamedTuple):
    """`unsplit` is not known to be either, like a column's `axial_load`."""

    dead: Any = 0.0
    live: Any = 0.0
    unsplit: Any = 0.0


class Reaction(NamedTuple):
    """What `1 x` a member gives, and `2 x`. A slab's are per length of its edge."""

    one: Load
    pair: Load


class Arrivals:
    """Each row is a Load, with no `unsplit` if the building has none."""

    def __init__(self, building: Building) -> None:
        self.building, parts = building, 2 + building.has_unsplit
        self.each = np.zeros((len(building.links.carrier), parts))  # by link
        self.spread = np.zeros((building.size, parts))  # the sum of those with no position
        # The same, where a panel's load is heaped towards the middle of its edge.
        self.heaped = np.zeros_like(self.spread) if building.under_a_panel.any() else self.spread
        self.unknown = np.zeros(building.size, np.intp)  # 0, or else the place of the reason
        self.reasons = [""]
