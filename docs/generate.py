"""Rewrite the pages and schemas that come from the code and the TOML: `python docs/generate.py`.

A page keeps its own words above the MARKER line. A test fails if anything here is out of date.
"""

import json
from collections.abc import Iterator, Sequence
from pathlib import Path

import book_tables
import schemas

import rcrules
from rcrules.api import cases
from rcrules.codes.part_values import PART_VALUES
from rcrules.model.fields import Field, parse_flag
from rcrules.report.as_markdown import provisions, table
from rcrules.units.measures import figures
from rcrules.units.quantities import measure_of

ROOT = Path(__file__).parents[1]
MARKER = "<!-- Below this line, the page is written by generate.py. -->"
ENGINE = rcrules.Engine(discover=False)
KINDS = ENGINE.registry.kinds
FIELDS = {name: field for name, field in ENGINE.registry.lexicon.fields.items() if name != "kind"}
PARTS = ("bending", "shear", "thrust")
TAKES = {name: tuple(kind.fields) for name, kind in KINDS.items()}


def rule_sets() -> Iterator[str]:
    for ruleset in ENGINE.rulesets:
        yield from provisions(ruleset)


def values(field: Field) -> Sequence[str]:
    if field.parse is parse_flag:
        return ["true", "false"]
    return field.choices or [measure.imperial for measure in field.all_measures]


def member_fields() -> Iterator[str]:
    shared = [name for name in TAKES["slab"] if all(name in fields for fields in TAKES.values())]
    yield from ("## Fields", "")
    rows = ((name, field.meaning, ", ".join(values(field))) for name, field in FIELDS.items())
    yield from table(["field", "meaning", "values, or units like"], rows)
    yield from ("", "## The fields that each kind takes", "")
    yield from (f"Every kind takes {', '.join(f'`{name}`' for name in ['id', *shared])}.", "")
    kinds = ((k, ", ".join(n for n in fields if n not in shared)) for k, fields in TAKES.items())
    yield from table(["kind", "other fields"], kinds)


def provision_list() -> Iterator[str]:
    yield from ("## Kinds and their ways of failing", "")
    ways = ((kind, ", ".join(m.name for m in s.modes)) for kind, s in KINDS.items())
    yield from table(["kind", "ways of failing"], ways)
    yield from ("", "## Values of a part", "")
    parts = (
        (name, value.meaning, ", ".join(t for t in value.on if t in PARTS) or "any")
        for name, value in PART_VALUES.items()
    )
    yield from table(["value", "meaning", "on"], parts)
    yield from ("", "## Provisions", "")
    methods = ENGINE.registry.lexicon.methods
    rows = (
        (
            p.name,
            p.meaning,
            ", ".join([*([p.measure.name] if p.measure else []), *methods.get(p.name, ())])
            or "as on a member",
            p.default,
        )
        for p in ENGINE.registry.provisions.values()
    )
    yield from table(["provision", "meaning", "value", "default"], rows)


def validation() -> Iterator[str]:
    def rows() -> Iterator[list[object]]:
        for ruleset in ENGINE.rulesets:
            for outcome in cases.run_cases(ENGINE, ruleset):
                for expected in outcome.case.expect:
                    if expected.printed and outcome.result:
                        (check,) = cases.find_check(outcome.result, expected)
                        printed = cases.in_unit(expected.printed, measure_of(expected.printed))
                        computed = check.demand or 0.0
                        yield [
                            f"{ruleset.id}: {outcome.case.name}",
                            f"{check.check}, {check.location}",
                            figures(printed),
                            figures(computed),
                            f"{printed / computed - 1:+.1%}",
                            expected.slip,
                        ]

    yield from ("## Worked examples", "", "Stresses are psi.", "")
    yield from table(["case", "check", "printed", "computed", "apart", "the book's slip"], rows())
    yield from ("", "## Tables", "")
    summary = (
        (t.name, len(t.cells), t.rule, "; ".join(map(str, t.slips())) or "none")
        for t in book_tables.tables(ENGINE)
    )
    yield from table(["table", "cells", "held to", "cells that differ: printed, computed"], summary)


def generated() -> dict[Path, str]:
    pages = {
        "rule-sets.md": rule_sets,
        "members.md": member_fields,
        "writing-rule-sets.md": provision_list,
        "validation.md": validation,
    }
    files = {}
    for name, lines in pages.items():
        path = ROOT / "docs" / name
        own = path.read_text("utf-8").partition(MARKER)[0]
        files[path] = f"{own}{MARKER}\n\n" + "\n".join(lines()).strip() + "\n"
    for name, schema in schemas.ALL.items():
        path = ROOT / "rcrules" / "schemas" / f"{name}.schema.json"
        files[path] = json.dumps(schema, indent=1) + "\n"
    return files


if __name__ == "__main__":
    for path, text in generated().items():
        path.write_text(text, "utf-8")
