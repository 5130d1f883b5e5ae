"""The plugin that ships with rcrules."""

from pathlib import Path

from rcrules.engine.hooks import hookimpl
from rcrules.rules.checks import CHECKS
from rcrules.rules.kinds import STRUCTURES
from rcrules.rules.methods import METHODS
from rcrules.rules.provisions import PROVISIONS, Method, Provision
from rcrules.rules.registry import Check

_STRUCTURES = dict.fromkeys(STRUCTURES.values())


@hookimpl
def rcrules_provisions() -> list[Provision]:
    return [*PROVISIONS, *(own for structure in _STRUCTURES for own in structure.provisions)]


@hookimpl
def rcrules_methods() -> list[Method]:
    return [*METHODS, *(own for structure in _STRUCTURES for own in structure.methods)]


@hookimpl
def rcrules_checks() -> list[Check]:
    return [*CHECKS, *(own for structure in _STRUCTURES for own in structure.checks)]


@hookimpl
def rcrules_rulesets() -> list[Path]:
    """The wheel has the folder inside the package, and a checkout has it alongside."""
    package = Path(__file__).parents[1]
    inside = package / "rulesets"
    return [inside if inside.is_dir() else package.parent / "rulesets"]
