"""The plugin that ships with rcrules."""

from pathlib import Path

from rcrules.engine.hooks import hookimpl
from rcrules.rules.checks import CHECKS
from rcrules.rules.kinds import STRUCTURES
from rcrules.rules.methods import METHODS
from rcrules.rules.provisions import PROVISIONS, Method, Provision
from rcrules.rules.registry import Check


@hookimpl
def rcrules_provisions() -> tuple[Provision, ...]:
    return PROVISIONS


@hookimpl
def rcrules_methods() -> list[Method]:
    of_kinds = (method for structure in STRUCTURES.values() for method in structure.methods)
    return [*METHODS, *dict.fromkeys(of_kinds)]


@hookimpl
def rcrules_checks() -> tuple[Check, ...]:
    return CHECKS


@hookimpl
def rcrules_rulesets() -> list[Path]:
    """The wheel has the folder inside the package, and a checkout has it alongside."""
    package = Path(__file__).parents[1]
    inside = package / "rulesets"
    return [inside if inside.is_dir() else package.parent / "rulesets"]
