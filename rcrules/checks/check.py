"""Checks and methods: the code that a rule set's figures are handed to."""

from collections.abc import Callable, Iterable
from typing import Any

import attrs

from rcrules.checks.elastic import Envelope
from rcrules.checks.parts import Action, Bending, Part, Shear, Thrust
from rcrules.checks.sheet import Sheet
from rcrules.codes.figures import Comparison, Figure
from rcrules.mechanics.sections import Section, Stresses
from rcrules.mechanics.thrust import ThrustStresses
from rcrules.model.columns import Floats

CheckFunction = (
    Callable[[Sheet, Part, Figure], Comparison | None]
    | Callable[[Sheet, Bending, Figure], Comparison | None]
    | Callable[[Sheet, Shear, Figure], Comparison | None]
    | Callable[[Sheet, Thrust, Figure], Comparison | None]
    | Callable[[Sheet, Action, Figure], Comparison | None]
)
Statics = Callable[[Sheet], Iterable[Part]]
MethodFunction = (
    Callable[[Sheet], Floats | float]  # for a provision with a measure
    | Callable[[Sheet, Shear, Figure], Comparison]  # shear_method
    | Callable[[Sheet, Thrust, Figure], Comparison | None]  # axial_method, hooping
    | Callable[[Sheet, Floats], tuple[Floats | float, Floats | float]]  # two_way
    | Callable[[Sheet, Section], Section]  # t_beam
    | Callable[[Sheet, Section, Floats], Stresses]  # stress_block
    | Callable[[Sheet, Thrust, Floats], ThrustStresses]  # eccentric_method
    | Statics
    | Callable[[Sheet], type[Envelope]]  # span_analysis
)


def _tags(on: str | Iterable[str]) -> tuple[str, ...]:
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
    run: CheckFunction
    on: tuple[str, ...] = attrs.field(converter=_tags, kw_only=True)
    strength: bool = attrs.field(default=False, kw_only=True)
    answers: tuple[str, ...] = attrs.field(default=(), converter=_tags, kw_only=True)
    # Whether a rule set without the provision lists a bundled check as `not-covered`.
    listed: bool = attrs.field(default=True, kw_only=True)

    def apply(self, sheet: Sheet, part: Any, rule: Figure) -> Comparison | None:
        """The tags, not the types, say that the part is of the class that `run` takes."""
        return self.run(sheet, part, rule)


@attrs.frozen(eq=False)
class Method:
    """A way of working that a rule set chooses by giving `name` as the value of `provision`."""

    provision: str
    name: str
    run: MethodFunction
