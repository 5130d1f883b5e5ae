"""The hooks through which everything is registered, bundled or not."""

from collections.abc import Iterable, Mapping
from os import PathLike
from typing import Any

import pluggy

from rcrules.checks.check import Check, Method
from rcrules.codes.provisions import Provision
from rcrules.kinds.kind import Kind

PROJECT = "rcrules"
hookimpl = pluggy.HookimplMarker(PROJECT)
_hookspec = pluggy.HookspecMarker(PROJECT)


@_hookspec
def rcrules_kinds() -> Iterable[Kind]:
    """New kinds of member."""
    raise NotImplementedError


@_hookspec
def rcrules_provisions() -> Iterable[Provision]:
    """New names that rule sets may give a value."""
    raise NotImplementedError


@_hookspec
def rcrules_methods() -> Iterable[Method]:
    """New ways of working that rule sets may name."""
    raise NotImplementedError


@_hookspec
def rcrules_checks() -> Iterable[Check]:
    """New checks."""
    raise NotImplementedError


@_hookspec
def rcrules_rulesets() -> Iterable[str | PathLike[str] | Mapping[str, Any]]:
    """Rule sets: TOML files, folders of them, or mappings shaped like the TOML."""
    raise NotImplementedError
