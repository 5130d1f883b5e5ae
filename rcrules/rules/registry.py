"""Checks, and the registry of everything that plugins have added."""

from collections.abc import Callable, Mapping
from typing import Any

import attrs

from rcrules.rules.failure_modes import FailureMode
from rcrules.rules.provisions import Method, Provision


def _tags(on: str | tuple[str, ...] | list[str]) -> tuple[str, ...]:
    return (on,) if isinstance(on, str) else tuple(on)


@attrs.frozen(eq=False)
class Check:
    """Holds members against one provision.

    `run(sheet, part, rule)` is called for each part that has a tag in `on`, with the provision's
    figure, and returns a Comparison, or None where there is nothing to check. A `strength` check
    must compare something. It `answers` these failure modes where the rule set names no other.
    """

    name: str
    provision: str
    run: Callable[..., Any]
    on: tuple[str, ...] = attrs.field(converter=_tags, kw_only=True)
    strength: bool = attrs.field(default=False, kw_only=True)
    answers: tuple[str, ...] = attrs.field(default=(), converter=_tags, kw_only=True)
    # Whether a rule set without the provision lists the check as `not-covered`.
    listed: bool = attrs.field(default=True, kw_only=True)


@attrs.frozen
class Registry:
    provisions: Mapping[str, Provision]
    methods: Mapping[str, Mapping[str, Method]]
    checks: tuple[Check, ...]
    # The plugin that each third-party check, method and provision came from.
    owners: Mapping[Check | Method | Provision, str]
    modes: Mapping[str, FailureMode]
