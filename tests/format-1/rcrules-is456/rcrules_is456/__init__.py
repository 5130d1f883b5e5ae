"""IS 456:2000, Annex B. The figures are in the TOML; the formulas and the shear table are here."""

from pathlib import Path

from rcrules.plugin import STRESS, Floats, Method, Provision, Sheet, hookimpl
from rcrules_is456.columns import column
from rcrules_is456.shear import shear


def modular_ratio(sheet: Sheet) -> Floats:
    constant = sheet.provision("modular_constant").value
    return constant / (3 * sheet.provision("bending_compression").value)


@hookimpl
def rcrules_provisions() -> list[Provision]:
    return [
        Provision("modular_constant", STRESS, "3 m times the permissible compression", "Km"),
        Provision("plain_bond", STRESS, "permissible bond on plain bars", "u_plain"),
    ]


@hookimpl
def rcrules_methods() -> list[Method]:
    return [
        Method("modular_ratio", "is456", modular_ratio),
        Method("shear_method", "is456", shear),
        Method("axial_method", "is456", column),
    ]


@hookimpl
def rcrules_rulesets() -> list[Path]:
    return [Path(__file__).parent]
