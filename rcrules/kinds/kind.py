"""A kind of member: all that the engine, the readers and the reports know of it."""

from collections.abc import Callable, Iterable, Mapping

import attrs
import numpy as np

from rcrules.checks.arrivals import Reaction
from rcrules.checks.check import Check, Method, Statics
from rcrules.checks.failure_modes import FailureMode
from rcrules.checks.parts import Part
from rcrules.checks.placing import Placing
from rcrules.checks.sheet import Sheet
from rcrules.checks.sketches import Comparisons, Sketch, section_of
from rcrules.codes.provisions import Provision
from rcrules.model.batch import Batch
from rcrules.model.columns import Floats, Ints
from rcrules.model.fit import Misfit
from rcrules.model.forms import Form, nothing, one_or_more


def _as_given(batch: Batch) -> Batch:
    return batch


@attrs.frozen(eq=False, kw_only=True)
class Kind(Form):
    # Its statics, or the provision that names them: a rule set without it does not cover the kind.
    statics: Statics | str
    modes: tuple[FailureMode, ...]
    provisions: tuple[Provision, ...] = ()  # these three are registered with it
    methods: tuple[Method, ...] = ()
    checks: tuple[Check, ...] = ()
    completed: Callable[[Batch], Batch] = _as_given  # adds the fields that follow from the others
    misfits: Callable[[Batch], Iterable[Misfit]] = nothing  # what opens, but cannot be built
    factored: bool = False  # its statics take a rule set's load combinations
    analysed: bool = False  # it takes forces from an analysis
    reaction: Callable[[Sheet, str], Reaction] | None = None  # at one of `rests_on`
    # Copies of the members, each under one of several loadings; the worst is then worked.
    cases: Callable[[Sheet], tuple[Ints, Batch] | None] | None = None
    # `rate` raises the first of these that is given, or the first.
    rated: tuple[str, ...] = attrs.field(default=(), converter=one_or_more)
    designed: tuple[Placing, ...] = ()
    drawn: Callable[[Part, Comparisons], Sketch | None] = section_of
    # For an interaction curve: the member under loads at each eccentricity over its depth, and
    # what had to be taken for granted to draw it.
    off_centre: Callable[[Batch, Floats], tuple[Batch, str]] | None = None
    # What is said, once, of the rule sets that lack each of these provisions.
    unlimited: Mapping[str, str] = attrs.field(factory=dict)

    def misfits_in(self, batch: Batch) -> list[Misfit]:
        return [misfit for misfit in self.misfits(batch) if np.any(misfit.where)]
