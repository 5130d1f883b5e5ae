"""The starter schedule that `rcrules template` writes."""

import json
from collections.abc import Callable, Iterator, Mapping

from rcrules.cli.output import Content
from rcrules.report import as_csv

_Cell = str | int | float | None
# For each field: its unit, then its value for a slab, a T-beam and a column.
_STARTERS: dict[str, dict[str, tuple[_Cell, ...]]] = {
    "imperial": {
        "span": ("ft", 7, 16, None),
        "width": ("in", None, 12, 16),
        "depth": ("in", 6, 24, 16),
        "effective_depth": ("in", 5, 21.5, None),
        "flange_thickness": ("in", None, 6, None),
        "spacing": ("ft", None, 7, None),
        "bars": ("", "3/8 in @ 5 in", "6 x 3/4 in", "4 x 1 in"),
        "stirrups": ("", None, "2 x 3/8 in @ 6 in", None),
        "dead_load": ("psf", 10, 10, None),
        "live_load": ("psf", 50, 50, None),
        "height": ("ft", None, None, 12),
        "axial_load": ("lb", None, None, 80000),
    },
    "si": {
        "span": ("m", 2.1, 4.8, None),
        "width": ("mm", None, 300, 400),
        "depth": ("mm", 150, 600, 400),
        "effective_depth": ("mm", 125, 540, None),
        "flange_thickness": ("mm", None, 150, None),
        "spacing": ("m", None, 2.1, None),
        "bars": ("", "10 mm @ 125 mm", "6 x 20 mm", "4 x 25 mm"),
        "stirrups": ("", None, "2 x 10 mm @ 150 mm", None),
        "dead_load": ("kN/m2", 0.5, 0.5, None),
        "live_load": ("kN/m2", 2.5, 2.5, None),
        "height": ("m", None, None, 3.6),
        "axial_load": ("kN", None, None, 350),
    },
}
_WORDS: dict[str, tuple[_Cell, ...]] = {
    "id": ("", "S1", "B1", "C1"),
    "kind": ("", "slab", "beam", "column"),
    "support": ("", "simple", "simple", None),
}


def writers(units: str) -> Mapping[str, Callable[[], Content]]:
    fields = _WORDS | _STARTERS[units]
    header = [f"{name} [{cells[0]}]" if cells[0] else name for name, cells in fields.items()]
    _, *rows = zip(*fields.values(), strict=True)
    members = [
        {n: f"{v} {c[0]}".strip() for (n, c), v in zip(fields.items(), row, strict=True) if v}
        for row in rows
    ]

    def toml() -> Iterator[str]:
        for member in members:
            yield "\n".join(["[[member]]", *(f'{k} = "{v}"' for k, v in member.items()), ""])

    def xlsx() -> bytes:
        from rcrules.report.workbook import workbook

        return workbook([("Members", header, rows)])

    return {
        "csv": lambda: (",".join(map(as_csv.cell, row)) for row in (header, *rows)),
        "xlsx": xlsx,
        "toml": toml,
        "json": lambda: [json.dumps({"member": members}, indent=2)],
    }
