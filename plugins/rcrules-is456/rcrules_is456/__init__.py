"""IS 456:2000, Annex B. The figures are in the TOML; the methods are here."""

from pathlib import Path

from rcrules.plugin import STRESS, Floats, Method, Provision, Sheet, hookimpl
from rcrules_is456.columns import column, helix
from rcrules_is456.shear import shear


def modular_ratio(sheet: Sheet) -> Floats:
    """For rule sets that name the method. Ours writes the same formula in TOML."""
    constant = sheet.provision("modular_constant").value
    return constant / (3 * sheet.provision("bending_compression").value)


@hookimpl
def rcrules_provisions() -> list[Provision]:
    return [
        Provision("modular_constant", STRESS, "3 m times the permissible compression", "Km"),
        Provision("plain_bond", STRESS, "permissible bond on plain bars", "u_plain"),
        Provision("concrete_shear", STRESS, "permissible shear on the concrete alone", "tau_c"),
    ]


@hookimpl
def rcrules_methods() -> list[Method]:
    return [
        Method("modular_ratio", "is456", modular_ratio),
        Method("shear_method", "is456", shear),
        Method("axial_method", "is456", column),
        Method("hooping", "is456", helix),
    ]


@hookimpl
def rcrules_rulesets() -> list[Path]:
    return [Path(__file__).parent]
