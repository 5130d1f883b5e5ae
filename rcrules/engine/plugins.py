"""Loading plugins, each on its own, so that a bad one takes no other down."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, NamedTuple

import attrs
import pluggy

from rcrules.checks.check import Check, Method
from rcrules.codes.catalogue import Document, documents_at, read_documents
from rcrules.codes.provisions import Provision
from rcrules.codes.ruleset import RuleSet
from rcrules.engine import bundled, hooks
from rcrules.engine.admission import Offer, admit
from rcrules.engine.registry import Registry
from rcrules.errors import Error, Problem, RuleSetError, Unreadable
from rcrules.kinds.kind import Kind
from rcrules.text import quote, suggest

_RETURNS: dict[str, Any] = {
    "rcrules_kinds": Kind,
    "rcrules_provisions": Provision,
    "rcrules_methods": Method,
    "rcrules_checks": Check,
    "rcrules_rulesets": (str, os.PathLike, Mapping),
}


@attrs.frozen
class PluginInfo:
    """What one plugin added, and what was refused."""

    name: str
    origin: str
    rulesets: tuple[str, ...] = ()
    checks: tuple[str, ...] = ()
    provisions: tuple[str, ...] = ()
    methods: tuple[str, ...] = ()
    problems: tuple[Problem, ...] = ()
    kinds: tuple[str, ...] = ()


class Candidate(NamedTuple):
    name: str
    origin: str
    load: Callable[[], object]


def candidates(plugins: Iterable[object], discover: bool) -> Iterator[Candidate]:
    yield Candidate(hooks.PROJECT, "bundled", lambda: bundled)
    given = list(plugins)
    if discover:
        from importlib.metadata import entry_points

        for point in sorted(entry_points(group=hooks.PROJECT), key=lambda p: (p.name, p.value)):
            if not any(getattr(plugin, "__name__", None) == point.value for plugin in given):
                home = f" in {point.dist.name} {point.dist.version}" if point.dist else ""
                yield Candidate(point.name, point.value + home, point.load)
    for plugin in given:
        name = getattr(plugin, "__name__", type(plugin).__name__)
        yield Candidate(name, "passed to Engine", lambda plugin=plugin: plugin)  # type: ignore[misc]


def load_plugins(
    found: Iterable[Candidate],
) -> tuple[Registry, dict[str, RuleSet], tuple[PluginInfo, ...]]:
    """A plugin whose code is refused adds nothing: its rule sets might pass without its checks."""
    registry = Registry()
    infos: list[PluginInfo] = []
    documents: list[list[Document]] = []
    for name, origin, load in found:
        try:
            kinds, provisions, methods, checks, sources = _ask(load()).values()
            offer = Offer(kinds, provisions, methods, checks).with_what_kinds_bring()
            own = [d._replace(plugin=name) for source in sources for d in documents_at(source)]
            registry = admit(registry, offer, name if infos else None)
        except (Exception, SystemExit) as error:
            if not infos:
                raise  # what is bundled must load
            infos.append(PluginInfo(name, origin, problems=_blame(error, name)))
            documents.append([])
            continue
        documents.append(own)
        infos.append(
            PluginInfo(
                name,
                origin,
                checks=tuple(dict.fromkeys(check.name for check in offer.checks)),
                provisions=tuple(provision.name for provision in offer.provisions),
                methods=tuple(f"{method.provision} = {method.name}" for method in offer.methods),
                kinds=tuple(kind.name for kind in kinds),
            )
        )

    documents = _without_clashes(documents)
    read = iter(read_documents([doc for own in documents for doc in own], {}, registry.lexicon))
    rulesets: dict[str, RuleSet] = {}
    for index, own in enumerate(documents):
        info, outcomes = infos[index], [next(read) for _ in own]
        good = {outcome.id: outcome for outcome in outcomes if isinstance(outcome, RuleSet)}
        refused = (p for o in outcomes if isinstance(o, Error) for p in _blame(o, info.name))
        infos[index] = attrs.evolve(info, rulesets=tuple(good), problems=(*info.problems, *refused))
        rulesets |= good
    return registry, rulesets, tuple(infos)


def _without_clashes(documents: list[list[Document]]) -> list[list[Document]]:
    """An id that two plugins claim goes to neither: the order of loading must not pick a code."""
    claims: dict[str, dict[int, str | None]] = {}
    for index, own in enumerate(documents[1:]):
        for document in own:
            for name in document.names:
                claims.setdefault(name, {})[index] = document.plugin

    def checked(document: Document) -> Document:
        for name in document.names:
            if len(claims.get(name, ())) > 1:
                rivals = " and ".join(map(str, claims[name].values()))
                message = f"{quote(name)} is already taken: {rivals} each claim it"
                problem = Problem(message, "Uninstall one of them.", document.file, field="id")
                return document._replace(content=RuleSetError(problem))
        return document

    return [documents[0], *([checked(document) for document in own] for own in documents[1:])]


def _blame(error: BaseException, plugin: str) -> tuple[Problem, ...]:
    if isinstance(error, Error):
        return tuple(attrs.evolve(problem, plugin=plugin) for problem in error.problems)
    if isinstance(error, Unreadable):
        return (Problem(f"not loaded: {error.message}", error.mend, plugin=plugin),)
    message = f"not loaded: {type(error).__name__}: {error}"
    return (Problem(message, "Mend or uninstall it.", plugin=plugin),)


def _ask(plugin: object) -> dict[str, list[Any]]:
    """Call every hook, through a manager of the plugin's own: a failure leaves nothing behind."""
    manager = pluggy.PluginManager(hooks.PROJECT)
    manager.add_hookspecs(hooks)
    plugin = plugin() if isinstance(plugin, type) else plugin
    manager.register(plugin)
    marked = {n: opts for n in dir(plugin) if (opts := manager.parse_hookimpl_opts(plugin, n))}
    hooked = {opts.get("specname") or name: opts for name, opts in marked.items()}
    # An optional hook that we do not know is for a later release.
    names = {name for name, opts in hooked.items() if name in _RETURNS or not opts["optionalhook"]}
    prefixed = {n for n in dir(plugin) if n.startswith("rcrules_") and callable(getattr(plugin, n))}
    for name in sorted(names | (prefixed - marked.keys())):
        if name not in _RETURNS:
            raise Unreadable(f"{quote(name)} is not a hook", suggest(name, _RETURNS))
        if name not in names:
            raise Unreadable(f"{name} is not marked as a hook", "Decorate it with @hookimpl.")
    if not names:
        raise Unreadable("it has no hooks", f"Define one of: {', '.join(_RETURNS)}.")
    offered: dict[str, list[Any]] = {name: [] for name in _RETURNS}
    for name in names:
        answers = getattr(manager.hook, name)() or [None]
        for answer in answers:
            listed = isinstance(answer, Iterable) and not isinstance(answer, str | bytes | Mapping)
            items = list(answer) if listed else []
            wrong = [item for item in items if not isinstance(item, _RETURNS[name])]
            if wrong or not listed:
                got = f"a list with a {type(wrong[0]).__name__}" if wrong else type(answer).__name__
                wanted = getattr(_RETURNS[name], "__name__", "path")
                raise Unreadable(f"{name} returned {got}", f"Return a list of {wanted}s.")
            offered[name] += items
    return offered
