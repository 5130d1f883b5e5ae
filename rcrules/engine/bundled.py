"""The plugin that ships with rcrules."""

from pathlib import Path

from rcrules.checks import bending, compression, detailing, shear, strength
from rcrules.checks.check import Check, Method
from rcrules.checks.methods import bending as section_methods
from rcrules.checks.methods import columns as column_methods
from rcrules.checks.methods import imperfect
from rcrules.checks.methods import shear as shear_methods
from rcrules.checks.written import as_check
from rcrules.codes.lexicon import Lexicon
from rcrules.codes.provisions import PROVISIONS, Provision
from rcrules.codes.written_checks import read_check
from rcrules.engine.hooks import hookimpl
from rcrules.kinds import (
    arch,
    beam,
    chimney,
    column,
    counterfort_wall,
    dome,
    encased,
    footings,
    retaining_wall,
    rings,
    slab,
    two_way_slab,
)
from rcrules.kinds.kind import Kind
from rcrules.model.forms import Vocabulary
from rcrules.text import parse_toml


@hookimpl
def rcrules_kinds() -> list[Kind]:
    modules = [slab, two_way_slab, beam, column, footings, retaining_wall, rings, arch]
    modules += [dome, chimney, counterfort_wall, encased]
    return [kind for module in modules for kind in module.KINDS]


@hookimpl
def rcrules_provisions() -> list[Provision]:
    return list(PROVISIONS)


@hookimpl
def rcrules_methods() -> list[Method]:
    return [
        *section_methods.METHODS,
        *shear_methods.METHODS,
        *column_methods.METHODS,
        *strength.METHODS,
        *imperfect.METHODS,
    ]


@hookimpl
def rcrules_checks() -> list[Check]:
    modules = (bending, compression, strength, shear, detailing)
    return [*(check for module in modules for check in module.CHECKS), *_written_checks()]


def _written_checks() -> list[Check]:
    provisions = {provision.name: provision for provision in PROVISIONS}
    vocabulary = Vocabulary.of(rcrules_kinds())
    lexicon = Lexicon(vocabulary, provisions, {}, {}, (), ["bending", *vocabulary.forms], {})
    tables = parse_toml(Path(detailing.__file__).with_suffix(".toml").read_text("utf-8"))["check"]
    return [as_check(read_check(table, lexicon, None)[0]) for table in tables]


@hookimpl
def rcrules_rulesets() -> list[Path]:
    """The wheel has the folder inside the package, and a checkout has it alongside."""
    package = Path(__file__).parents[1]
    inside = package / "rulesets"
    return [inside if inside.is_dir() else package.parent / "rulesets"]
