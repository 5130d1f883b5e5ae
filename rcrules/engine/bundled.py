"""The plugin that ships with rcrules."""

from pathlib import Path

from rcrules.checks import bending, compression, detailing, shear
from rcrules.checks.check import Check, Method
from rcrules.checks.methods import bending as section_methods
from rcrules.checks.methods import columns as column_methods
from rcrules.checks.methods import shear as shear_methods
from rcrules.codes.provisions import PROVISIONS, Provision
from rcrules.engine.hooks import hookimpl
from rcrules.kinds import arch, beam, column, footings, retaining_wall, rings, slab, two_way_slab
from rcrules.kinds.kind import Kind


@hookimpl
def rcrules_kinds() -> list[Kind]:
    modules = (slab, two_way_slab, beam, column, footings, retaining_wall, rings, arch)
    return [kind for module in modules for kind in module.KINDS]


@hookimpl
def rcrules_provisions() -> list[Provision]:
    return list(PROVISIONS)


@hookimpl
def rcrules_methods() -> list[Method]:
    return [*section_methods.METHODS, *shear_methods.METHODS, *column_methods.METHODS]


@hookimpl
def rcrules_checks() -> list[Check]:
    return [*bending.CHECKS, *compression.CHECKS, *shear.CHECKS, *detailing.CHECKS]


@hookimpl
def rcrules_rulesets() -> list[Path]:
    """The wheel has the folder inside the package, and a checkout has it alongside."""
    package = Path(__file__).parents[1]
    inside = package / "rulesets"
    return [inside if inside.is_dir() else package.parent / "rulesets"]
