"""Finding rule sets: by id, in files and folders, through `extends`, and as what-if variants."""

import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import attrs

from rcrules.codes.lexicon import Lexicon
from rcrules.codes.reading import read_ruleset
from rcrules.codes.ruleset import WAIVED, RuleSet
from rcrules.errors import Problem, RuleSetError, Unreadable
from rcrules.text import find_encoding, parse_toml, quote, suggest

CASES_ENDING = ".cases.toml"
LARGEST_FILE = 4 * 2**20
LONGEST_CHAIN = 50
WHAT_IF = "+what-if"

Rules = str | os.PathLike[str] | RuleSet


class Document(NamedTuple):
    content: Mapping[str, Any] | RuleSetError
    file: str | None = None
    plugin: str | None = None

    def get(self, key: str) -> Any:
        return self.content.get(key) if isinstance(self.content, Mapping) else None

    @property
    def names(self) -> list[str]:
        """Its id and its aliases."""
        aliases = self.get("aliases")
        names = [self.get("id"), *(aliases if isinstance(aliases, list) else ())]
        return [name for name in names if isinstance(name, str)]


def read_toml(path: Path) -> Document:
    try:
        with path.open("rb") as stream:
            data = stream.read(LARGEST_FILE + 1)
        if len(data) > LARGEST_FILE:
            raise Unreadable("is larger than 4 MB", "Check that it is a rule set.")
        return Document(parse_toml(data.decode(find_encoding(data))), str(path))
    except OSError as error:
        problem = Problem(f"cannot be read: {error.strerror}", "Check the path.", str(path))
    except Unreadable as error:
        problem = error.at(file=str(path))
    return Document(RuleSetError(problem), str(path))


def is_ruleset_file(path: Path) -> bool:
    name = path.name
    return not (name.endswith(CASES_ENDING) or name == "pyproject.toml" or name.startswith("."))


def documents_at(source: str | os.PathLike[str] | Mapping[str, Any]) -> list[Document]:
    if isinstance(source, Mapping):
        return [Document(source)]
    path = Path(source)
    if not os.path.isdir(path):
        return [read_toml(path)]
    files = sorted(filter(is_ruleset_file, path.glob("*.toml")))
    if not files:
        raise RuleSetError(
            Problem("holds no rule sets", "Name a folder of .toml files.", str(path))
        )
    return [read_toml(file) for file in files]


def by_name(rulesets: Iterable[RuleSet]) -> dict[str, RuleSet]:
    return {name: ruleset for ruleset in rulesets for name in (ruleset.id, *ruleset.aliases)}


def read_documents(
    documents: Sequence[Document], installed: Mapping[str, RuleSet], lexicon: Lexicon
) -> list[RuleSet | RuleSetError]:
    """Each document as a rule set, or the reason that it is none. They may extend each other."""
    known = by_name(installed.values())

    def build(document: Document, chain: tuple[Document, ...]) -> RuleSet:
        if isinstance(document.content, RuleSetError):
            raise document.content
        extends, parent = document.get("extends"), None
        if isinstance(extends, str):
            parent = known.get(extends) or build(
                _parent(document, extends, chain), (*chain, document)
            )
        return read_ruleset(document.content, parent, lexicon, document.file, document.plugin)

    def _parent(child: Document, extends: str, chain: tuple[Document, ...]) -> Document:
        if extends.endswith(".toml"):
            parent = read_toml(Path(child.file or ".").parent / extends)
        elif not (found := [d for d in documents if extends in d.names]):
            names = [*known, *(str(document.get("id")) for document in documents)]
            mend = suggest(extends, names, "Name an installed rule set, or a .toml file.")
            message = f"there is no rule set {quote(extends)}"
            raise RuleSetError(Problem(message, mend, child.file, field="extends"))
        else:
            parent = found[0]
        line = (*chain, child)
        if any(parent.content == earlier.content for earlier in line) or len(line) > LONGEST_CHAIN:
            cycle = " -> ".join(str(document.get("id")) for document in (*line, parent))
            mend = "Let one of them stand alone."
            raise RuleSetError(Problem(f"a cycle: {cycle}", mend, child.file, field="extends"))
        return parent

    outcomes: list[RuleSet | RuleSetError] = []
    for document in documents:
        try:
            ruleset = build(document, ())
            for name, claimant in by_name([ruleset]).items():
                if known.get(name, claimant) != claimant:
                    message, mend = f"{quote(name)} is already taken", "Give it an id of its own."
                    raise RuleSetError(Problem(message, mend, document.file, field="id"))
            known |= by_name([ruleset])
            outcomes.append(ruleset)
        except RuleSetError as error:
            outcomes.append(error)
    return outcomes


def all_or_raise(outcomes: list[RuleSet | RuleSetError]) -> list[RuleSet]:
    if errors := [outcome for outcome in outcomes if isinstance(outcome, RuleSetError)]:
        raise RuleSetError(dict.fromkeys(problem for error in errors for problem in error.problems))
    return [outcome for outcome in outcomes if isinstance(outcome, RuleSet)]


def find(
    wanted: Iterable[Rules], installed: Mapping[str, RuleSet], lexicon: Lexicon
) -> list[RuleSet]:
    """The rule sets that ids, files and folders name, in order and each once."""
    known = by_name(installed.values())
    slots: list[RuleSet | Document] = []
    for item in wanted:
        if isinstance(item, RuleSet):
            for name in item.cases.keys() - lexicon.provisions.keys() - item.terms.keys():
                mend = "Load the plugin that declares it."
                raise RuleSetError(Problem("unknown provision", mend, item.file, field=name))
            slots.append(item)
        elif isinstance(item, str) and item in known:
            slots.append(known[item])
        elif (
            isinstance(item, os.PathLike)
            or str(item).endswith(".toml")
            or os.path.exists(str(item))
        ):
            slots += documents_at(item)
        else:
            mend = suggest(
                str(item), known, f"Name a .toml file, or one of: {', '.join(installed)}."
            )
            raise RuleSetError(Problem(f"there is no rule set {quote(item)}", mend))
    documents = [slot for slot in slots if isinstance(slot, Document)]
    fresh = iter(all_or_raise(read_documents(documents, installed, lexicon)))
    found: dict[str, RuleSet] = {}
    for ruleset in (slot if isinstance(slot, RuleSet) else next(fresh) for slot in slots):
        if (first := found.setdefault(ruleset.id, ruleset)) != ruleset:
            message = f"two different rule sets are called {quote(ruleset.id)}"
            raise RuleSetError(Problem(message, "Give each an id of its own."))
        if not ruleset.files <= first.files:  # a copy in another file
            found[ruleset.id] = attrs.evolve(first, files=first.files | ruleset.files)
    return list(found.values())


def what_if(
    base: RuleSet, changes: Mapping[str, object], lexicon: Lexicon, id: str | None
) -> RuleSet:
    """A copy of `base` with plain values put in, which says in every output that it is one."""
    listed = ", ".join(f"{name} = {value}" for name, value in changes.items())
    provisions = {
        name: {
            "value": value,
            "source": f"a what-if, not in {base.id}",
            "basis": "assumed",
            "force": "advice" if base.advises_only(name) else "requirement",
        }
        for name, value in changes.items()
    }
    for name, row in provisions.items():
        if row["value"] == WAIVED:
            row["reason"] = f"a what-if waives {name}"
    document = {
        "id": id or "what-if",
        "title": f"What if {listed}: {base.title}",
        "caveat": f"A what-if, not the code: {base.id} with {listed}. {base.caveat}",
        "provisions": provisions,
    }
    variant = read_ruleset(document, base, lexicon, f"what-if on {base.id}")
    return attrs.evolve(variant, id=id or base.id + WHAT_IF, file=None, files=base.files)
