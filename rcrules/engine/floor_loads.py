"""The live loads that American cities asked of floors, by use."""

from rcrules.units.measures import PRESSURE, ROUNDING

SOURCE = "McCullough (1908), ch. II, Floor loads"
POUNDS_PER_SQUARE_FOOT = {
    "warehouses and factories (heaviest)": 250,
    "warehouses and factories (lightest)": 150,
    "public assembly": 150,
    "offices, first floor": 150,
    "ordinary stores and light manufacturing": 120,
    "offices above the first floor": 100,
    "schools": 80,
    "stables": 80,
    "dwellings and hotels": 70,
}


def uses_served(pressure: float) -> tuple[str, ...]:
    """Heaviest first."""
    allowed = pressure / PRESSURE.factor("imperial") * (1 + 10 * ROUNDING)
    return tuple(use for use, load in POUNDS_PER_SQUARE_FOOT.items() if load <= allowed)
