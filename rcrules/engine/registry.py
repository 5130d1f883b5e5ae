"""Everything that plugins, the bundled one among them, have added."""

from collections.abc import Mapping

import attrs

from rcrules.checks.check import Check, Method
from rcrules.codes.lexicon import Lexicon
from rcrules.codes.provisions import Provision
from rcrules.kinds.kind import Kind
from rcrules.model.forms import Vocabulary

Added = Kind | Provision | Method | Check


@attrs.frozen(eq=False)
class Registry:
    kinds: Mapping[str, Kind] = attrs.field(factory=dict)
    provisions: Mapping[str, Provision] = attrs.field(factory=dict)
    methods: tuple[Method, ...] = ()
    checks: tuple[Check, ...] = ()
    owners: Mapping[Added, str] = attrs.field(factory=dict)  # of all that is not bundled
    renamed: Mapping[str, Mapping[str, str]] = attrs.field(factory=dict)
    lexicon: Lexicon = attrs.field(init=False)

    @lexicon.default
    def _lexicon(self) -> Lexicon:
        methods: dict[str, list[str]] = {}
        for method in self.methods:
            methods.setdefault(method.provision, []).append(method.name)
        modes = dict.fromkeys(mode.name for kind in self.kinds.values() for mode in kind.modes)
        checks: dict[str, set[str]] = {}
        for check in self.checks:  # a plugin's check may answer whatever its rule set says
            checks.setdefault(check.name, set()).update(
                modes if check in self.owners else check.answers
            )
        tags = dict.fromkeys(("member", *self.kinds, *(tag for c in self.checks for tag in c.on)))
        vocabulary = Vocabulary.of(self.kinds.values())
        bundled = (c for c in reversed(self.checks) if c.strength and c not in self.owners)
        strength = {check.name: check.answers[:1] for check in bundled}
        return Lexicon(
            vocabulary, self.provisions, methods, checks, modes, tags, self.renamed, strength
        )
