"""Rule sets themselves: listed, side by side, and as records."""

from collections.abc import Iterator, Sequence
from typing import Any

from rcrules.codes.figures import Figure
from rcrules.codes.ruleset import Case, RuleSet, caveats_of
from rcrules.engine.bundled import rcrules_kinds, rcrules_provisions
from rcrules.engine.plugins import PluginInfo
from rcrules.engine.registry import Registry
from rcrules.mechanics.formula import only
from rcrules.questions.headlines import MAIN_PROVISIONS, PLAIN_MEMBER, headline
from rcrules.report.terminal import Terminal, legend
from rcrules.report.wording import marked
from rcrules.units.table import System

_BUNDLED = (*rcrules_provisions(), *(own for kind in rcrules_kinds() for own in kind.provisions))
_ORDER = {provision.name: place for place, provision in enumerate(_BUNDLED)}


def provision_names(rulesets: Sequence[RuleSet]) -> list[str]:
    names = dict.fromkeys(name for ruleset in rulesets for name in ruleset.cases)
    return sorted(names, key=lambda name: _ORDER.get(name, len(_ORDER)))


def provision_rows(ruleset: RuleSet) -> Iterator[dict[str, str]]:
    for name in provision_names([ruleset]):
        for case in ruleset.cases[name]:
            marks = {key: getattr(case, key) for key in ("basis", "force", "source", "reason")}
            yield {"provision": name, "when": case.when, "value": case.text, **marks}


def record(ruleset: RuleSet, provisions: bool = False) -> dict[str, Any]:
    keys = ("id", "title", "aliases", "extends", "caveat", "references")
    found = {key: getattr(ruleset, key) for key in keys}
    return {**found, "provisions": list(provision_rows(ruleset))} if provisions else found


def listing(rulesets: Sequence[RuleSet], terminal: Terminal) -> Iterator[str]:
    rows = [[", ".join([r.id, *r.aliases]), r.title] for r in rulesets]
    widths = [max(len(name) + 1 for r in rulesets for name in (r.id, *r.aliases))]
    widths.append(max(20, terminal.width - widths[0] - 2))
    for row in (["id", "title"], ["-" * width for width in widths], *rows):
        yield from terminal.row(row, widths)
    yield ""
    yield from terminal.paragraphs(caveats_of(rulesets))


def headlines(
    rulesets: Sequence[RuleSet], registry: Registry, units: System, terminal: Terminal
) -> Iterator[str]:
    found = [headline(ruleset, registry) for ruleset in rulesets]

    def cell(figure: Figure | None) -> str:
        if figure is None:
            return "-"
        return marked(figure.measure.show(only(figure.value), units), figure.basis)

    rows = ([name, *(cell(figures.get(name)) for figures in found)] for name in MAIN_PROVISIONS)
    yield from terminal.paragraphs([f"For {PLAIN_MEMBER}:"])
    yield ""
    yield from terminal.table([["", *(ruleset.id for ruleset in rulesets)], *rows])
    yield from ("", "In every case:", "")


def side_by_side(rulesets: Sequence[RuleSet], terminal: Terminal) -> Iterator[str]:
    """With one rule set, its sources take the place of the other columns."""
    alone = len(rulesets) == 1
    count = 2 if alone else len(rulesets)
    widths = [2] + [max(12, (terminal.width - 2) // count - 2)] * count
    yield from terminal.row(["", *(r.id for r in rulesets), "source" * alone], widths)
    yield from terminal.row(["", *("-" * width for width in widths[1:])], widths)
    values = []
    for name in provision_names(rulesets):
        tables = [ruleset.cases.get(name, ()) for ruleset in rulesets]
        differ = len({tuple(map(_meaning, cases)) for cases in tables}) > 1
        yield f"{'!' if differ else ' '} {name}"
        for index in range(max(map(len, tables))):
            cells = [_cell(cases, index) for cases in tables]
            if widths[1] < 22:  # too narrow for the longer names, so let them wrap
                cells = [cell.replace("_", " ") for cell in cells]
            values += [marked("x", cases[index].basis) for cases in tables if index < len(cases)]
            if alone:
                cells.append(
                    "; ".join(filter(None, [tables[0][index].source, tables[0][index].reason]))
                )
            yield from terminal.row(["", *cells], widths)
    yield ""
    yield from terminal.paragraphs(
        [
            *([] if alone else ["! the rule sets differ; - no such rule"]),
            "Within a provision, the first case that fits a member applies.",
            *legend(values),
            *caveats_of(rulesets),
            *dict.fromkeys(reference for r in rulesets for reference in r.references),
        ]
    )


def _meaning(case: Case) -> object:
    conditions = tuple(condition._replace(text="") for condition in case.conditions)
    return case.value, case.of, case.at, case.force, conditions, case.formula, case.table


def _cell(cases: Sequence[Case], index: int) -> str:
    if index >= len(cases):
        return "" if index else "-"
    case = cases[index]
    text = marked(case.text, case.basis) + (" (advice)" if case.force == "advice" else "")
    return f"{text} if {case.when}" if case.when else f"{text} otherwise" if index else text


def plugins(found: Sequence[PluginInfo], terminal: Terminal) -> Iterator[str]:
    for plugin in found:
        added = {
            "rule sets": plugin.rulesets,
            "kinds": plugin.kinds,
            "checks": plugin.checks,
            "provisions": plugin.provisions,
            "methods": plugin.methods,
        }
        state = (
            "loaded"
            if not plugin.problems
            else "partly loaded"
            if any(added.values())
            else "not loaded"
        )
        yield from terminal.paragraph(f"{plugin.name}: {state} ({plugin.origin})", rest="    ")
        for what, names in added.items():
            if names:
                listed = str(len(names)) if len(names) > 12 else ", ".join(names)
                yield from terminal.paragraph(f"{what}: {listed}", "  ", "    ")
        for problem in plugin.problems:
            yield from terminal.paragraph(str(problem), "  ! ")
