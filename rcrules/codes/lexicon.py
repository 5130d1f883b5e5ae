"""Everything that a rule set may name."""

from collections.abc import Collection, Mapping

import attrs

from rcrules.codes.provisions import Provision
from rcrules.model.fields import Field
from rcrules.model.forms import Vocabulary


@attrs.frozen(eq=False)
class Lexicon:
    vocabulary: Vocabulary
    provisions: Mapping[str, Provision]
    methods: Mapping[str, Collection[str]]  # by provision
    checks: Mapping[str, Collection[str]]  # with the ways of failing that each can answer
    modes: Collection[str]
    tags: Collection[str]
    # For each plugin, its names that rcrules has since taken, and what they are called inside.
    renamed: Mapping[str, Mapping[str, str]]
    # The bundled checks of strength, each with the first way of failing that it answers.
    strength: Mapping[str, Collection[str]] = attrs.field(factory=dict)

    def with_terms(self, terms: Mapping[str, Provision]) -> "Lexicon":
        return attrs.evolve(self, provisions={**self.provisions, **terms}) if terms else self

    @property
    def fields(self) -> Mapping[str, Field]:
        return self.vocabulary.fields
