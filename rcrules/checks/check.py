"""Checks and methods: the code that a rule set's figures are handed to."""

from collections.abc import Callable, Iterable
from typing import Any

import attrs

from rcrules.checks.elastic import Envelope
from rcrules.checks.loaded_parts import Bending, Shear, Thrust
from rcrules.checks.parts import Action, Part
from rcrules.checks.sheet import Sheet
from rcrules.codes.figures import Comparison, Figure
from rcrules.codes.lookup import fitting
from rcrules.codes.ruleset import OF_A_CHECK, WrittenCheck
from rcrules.mechanics.sections import Section, Stresses
from rcrules.mechanics.thrust import ThrustStresses
from rcrules.mechanics.ultimate import Strength
from rcrules.model.columns import Floats
from rcrules.model.where import Where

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
    | Callable[[Sheet, Bending], Strength]  # flexure
    | Callable[[Sheet, Thrust], Strength]  # axial
    | Callable[[Sheet], bool]  # displaced_concrete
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
    written: WrittenCheck | None = attrs.field(default=None, kw_only=True)  # if it is from TOML

    def rule_for(self, part: Part) -> tuple[Figure | None, Where]:
        """Its figure, and the members that it is for: a written check may have conditions."""
        where: Where = True
        if self.provision.startswith(OF_A_CHECK):
            where = (
                fitting(part.sheet, self.provision, part.scope)
                if part.sheet.declares(self.provision)
                else False
            )
        return None if where is False else part.provision(self.provision, where), where

    def apply(self, part: Any, rule: Figure, where: Where) -> Comparison | None:
        """The tags, not the types, say that the part is of the class that `run` takes."""
        run: Any = self.run
        found: Comparison | None = run(part.sheet, part, rule, *[where] * (where is not True))
        return found


@attrs.frozen(eq=False)
class Method:
    """A way of working that a rule set chooses by giving `name` as the value of `provision`."""

    provision: str
    name: str
    run: MethodFunction
