"""Adding one plugin's kinds, provisions, methods and checks to the registry, or refusing them."""

from collections.abc import Callable, Collection, Mapping
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import attrs

from rcrules.checks.check import Check, Method
from rcrules.checks.sheet import Sheet
from rcrules.codes.document import Row
from rcrules.codes.provisions import Provision
from rcrules.codes.rows import read_case
from rcrules.engine.registry import Added, Registry
from rcrules.errors import Unreadable
from rcrules.kinds.kind import Kind
from rcrules.model.fields import USER_PREFIX
from rcrules.text import quote, slug, suggest
from rcrules.units.measures import Measure

# The names that rcrules had in release 1.0. A plugin that has any other of our names may be older
# than our use of it, so it keeps the name, which then means its own to its own rule sets.
_RESERVED = frozenset(Path(__file__).with_name("names-1.0.txt").read_text("utf-8").split())


class Offer(NamedTuple):
    kinds: list[Kind]
    provisions: list[Provision]
    methods: list[Method]
    checks: list[Check]

    def with_what_kinds_bring(self) -> "Offer":
        return Offer(
            self.kinds,
            [*self.provisions, *(own for kind in self.kinds for own in kind.provisions)],
            [*self.methods, *(own for kind in self.kinds for own in kind.methods)],
            [*self.checks, *(own for kind in self.kinds for own in kind.checks)],
        )


def admit(registry: Registry, offer: Offer, owner: str | None) -> Registry:
    """`owner` is None for what is bundled."""
    renamed = _newer_names(registry, offer, owner) if owner else {}
    kinds, provisions, methods, checks = _renaming(offer, renamed) if renamed else offer
    fields, named_kinds = dict(registry.lexicon.fields), dict(registry.kinds)
    for kind in kinds:
        _refuse_taken("kind", kind.name, named_kinds)
        _refuse_odd(kind)
        named_kinds[kind.name] = kind
        for name, field in kind.fields.items():
            if name != "material" and fields.setdefault(name, field) != field:
                mend = "Give it another name, or take the common one with `common_fields`."
                raise Unreadable(f"the field {quote(name)} is already taken", mend)
    declared = dict(registry.provisions)
    for provision in provisions:
        _refuse_taken("provision", provision.name, {*declared, *(fields if owner else ())})
        declared[provision.name] = provision
    needs = [(item.name, item.provision) for item in methods] + [
        (c.name, c.provision) for c in checks
    ]
    for name, needed in (
        *needs,
        *((k.name, k.statics) for k in kinds if isinstance(k.statics, str)),
    ):
        if needed not in declared:
            message = f"{quote(name)} is for the unknown provision {quote(needed)}"
            raise Unreadable(message, suggest(needed, declared, "Declare it."))
    for index, method in enumerate(methods):
        earlier = (*registry.methods, *methods[:index])
        _refuse_taken(
            "method", method.name, {m.name for m in earlier if m.provision == method.provision}
        )

    added: list[Added] = [*kinds, *provisions, *methods, *checks]
    extended = Registry(
        named_kinds,
        declared,
        (*registry.methods, *methods),
        (*registry.checks, *checks),
        {**registry.owners, **(dict.fromkeys(added, owner) if owner else {})},
        {**registry.renamed, **({owner: renamed} if owner and renamed else {})},
    )
    if owner:
        _refuse_stray_checks(registry, extended, checks, kinds)
    for provision in provisions:
        if provision.default is not None:
            read_case(provision, Row(value=provision.default, source="default"), extended.lexicon)
    return extended


def _refuse_odd(kind: Kind) -> None:
    if kind.name != slug(kind.name, "-") or not (kind.materials and kind.modes):
        mend = "Give it a name like timber-joist, its materials, and its ways of failing."
        raise Unreadable(f"the kind {quote(kind.name)} is not whole", mend)
    for name, field in kind.fields.items():
        odd = name != slug(name, "_") or name.startswith(USER_PREFIX) or name in ("id", "kind")
        if odd or not (field.measures or field.parse):
            mend = "Give it a name like notch_depth, and measures or choices."
            raise Unreadable(f"{quote(name)} cannot be a field", mend)
        if not all(isinstance(measure, Measure) for measure in field.measures):
            raise Unreadable(f"{quote(name)} has no tuple of measures", "Write them like (FORCE,).")
    for name in set(kind.rated) - kind.fields.keys():
        raise Unreadable(
            f"{quote(kind.name)} is rated for {quote(name)}", suggest(name, kind.fields)
        )


def _refuse_stray_checks(
    before: Registry, after: Registry, checks: list[Check], kinds: list[Kind]
) -> None:
    taken = {c.name for c in before.checks if c in before.owners or c.name in _RESERVED}
    tags = {"member", *after.kinds, *(tag for check in before.checks for tag in check.on)}
    tags |= {tag for kind in kinds for check in kind.checks for tag in check.on}
    for check in checks:
        _refuse_taken("check", check.name, taken)
        for tag in sorted(set(check.on or [""]) - tags):
            raise Unreadable(f"{quote(check.name)} is on {quote(tag)}", suggest(tag, sorted(tags)))
        for mode in sorted(set(check.answers).difference(after.lexicon.modes)):
            message = f"{quote(check.name)} answers {quote(mode)}"
            raise Unreadable(message, suggest(mode, after.lexicon.modes))


def _refuse_taken(what: str, name: str, taken: Collection[str]) -> None:
    if name in taken:
        raise Unreadable(f"the {what} {quote(name)} is already taken", "Give it another name.")


def _newer_names(registry: Registry, offer: Offer, owner: str) -> dict[str, str]:
    owners = registry.owners
    ours = {name for name, provision in registry.provisions.items() if provision not in owners}
    ours |= {name for kind in registry.kinds.values() if kind not in owners for name in kind.fields}
    methods = {(m.provision, m.name) for m in registry.methods if m not in owners}
    names = [provision.name for provision in offer.provisions if provision.name in ours]
    names += [m.name for m in offer.methods if (m.provision, m.name) in methods]
    return {name: f"{name}@{owner}" for name in names if name not in _RESERVED}


def _renaming(offer: Offer, renamed: Mapping[str, str]) -> Offer:
    def inside(name: str) -> str:
        return renamed.get(name, name)

    def changes(item: Method | Check) -> dict[str, Any]:
        return {"provision": inside(item.provision), "run": partial(_run, item.run, renamed)}

    return Offer(
        offer.kinds,
        [attrs.evolve(p, name=inside(p.name), symbol=p.symbol or p.name) for p in offer.provisions],
        [attrs.evolve(m, name=inside(m.name), **changes(m)) for m in offer.methods],
        [attrs.evolve(check, **changes(check)) for check in offer.checks],
    )


def _run(run: Callable[..., Any], renamed: Mapping[str, str], sheet: Sheet, *rest: Any) -> Any:
    return run(_OwnNames(sheet, renamed), *rest)


@attrs.frozen
class _OwnNames:
    """A sheet on which a plugin's names mean its own provisions."""

    sheet: Sheet
    renamed: Mapping[str, str]

    def __getattr__(self, attribute: str) -> Any:
        found = getattr(self.sheet, attribute)
        if attribute not in ("provision", "optional"):
            return found
        return lambda name, *rest, **more: found(self.renamed.get(name, name), *rest, **more)
