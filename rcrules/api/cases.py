"""Worked cases: a member and the values expected of it, kept as data beside a rule set."""

import math
import os
import pkgutil
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import attrs

from rcrules.api.engine import Engine
from rcrules.codes.catalogue import (
    CASES_ENDING,
    all_or_raise,
    is_ruleset_file,
    read_documents,
    read_toml,
)
from rcrules.codes.document import Amount, structure
from rcrules.codes.ruleset import RuleSet
from rcrules.errors import Error, Problem, RuleSetError, Unreadable
from rcrules.questions.details import CheckResult, MemberResult
from rcrules.units.measures import NUMBER, Measure, figures
from rcrules.units.quantities import measure_of, parse_quantity, parse_share

PRINTED_TOLERANCE = 0.02  # the books worked with slide rules and curves


EXACT = Amount("0.2%")


@attrs.frozen
class Expectation:
    check: str
    location: str | None = None
    status: str | None = None
    demand: Amount | None = None
    limit: Amount | None = None
    utilisation: Amount | None = None
    printed: Amount | None = None  # the book's own figure for the demand
    slip: str = ""  # why the printed figure is further out than PRINTED_TOLERANCE


@attrs.frozen
class Case:
    name: str
    member: dict[str, Any]
    source: str = ""
    verdict: str | None = None
    tolerance: Amount = EXACT
    expect: list[Expectation] = attrs.field(factory=list)


@attrs.frozen
class _File:
    case: list[Case] = attrs.field(factory=list)


@attrs.frozen
class CaseResult:
    case: Case
    result: MemberResult | None
    failures: tuple[str, ...]


def cases_of(ruleset: RuleSet) -> list[Case]:
    """The `[[case]]` tables in a rule set's own file, and in NAME.cases.toml beside it."""
    if ruleset.file is None:
        return []
    own = Path(ruleset.file)
    cases = []
    for path in filter(Path.exists, (own, own.with_name(own.stem + CASES_ENDING))):
        content = read_toml(path).content
        if isinstance(content, RuleSetError):
            raise content
        tables = {"case": content.get("case", [])} if path == own else content
        found = structure(tables, _File, str(path))
        if isinstance(found, list):
            raise RuleSetError(found)
        cases += found.case
    return cases


def rulesets_at(engine: Engine, place: str) -> list[RuleSet]:
    """A rule set under test may well be a newer copy of one that is installed."""
    installed = {ruleset.id: ruleset for ruleset in engine.rulesets}
    if not os.path.exists(place):
        return engine.find(place)
    path = Path(place.replace(CASES_ENDING, ".toml"))
    documents = (
        [read_toml(file) for file in _toml_under(path)] if path.is_dir() else [read_toml(path)]
    )
    documents = [d for d in documents if not (path.is_dir() and d.get("member"))]  # schedules
    if not documents:
        raise RuleSetError(Problem("holds no rule sets", "Name a folder with .toml files.", place))
    ids = [document.get("id") for document in documents]
    homes = {id: ruleset.plugin for id, ruleset in installed.items()}
    documents = [d._replace(plugin=homes.get(str(d.get("id")))) for d in documents]
    others = {id: ruleset for id, ruleset in installed.items() if id not in ids}
    return all_or_raise(read_documents(documents, others, engine.registry.lexicon))


def plugins_at(place: str) -> list[object]:
    """The plugins that a folder's pyproject.toml names, so that it can be tested uninstalled."""
    project = Path(place, "pyproject.toml")
    table = read_toml(project).get("project") if project.is_file() else None
    points = (table or {}).get("entry-points", {}).get("rcrules", {})
    folders = [os.path.abspath(place), os.path.abspath(Path(place, "src"))]
    sys.path[:0] = folders
    try:
        return [pkgutil.resolve_name(target) for target in points.values()]
    except Exception as error:
        message = f"its plugin cannot be imported: {type(error).__name__}: {error}"
        raise RuleSetError(Problem(message, "Mend it.", str(project))) from None
    finally:
        del sys.path[: len(folders)]


def _toml_under(folder: Path) -> Iterator[Path]:
    for path in sorted(folder.iterdir()):
        if path.is_dir() and not path.is_symlink():
            generated = path.name.startswith(".") or path.name in ("build", "dist")
            if not (generated or (path / "pyvenv.cfg").exists()):
                yield from _toml_under(path)
        elif path.suffix == ".toml" and is_ruleset_file(path):
            yield path


def run_cases(engine: Engine, ruleset: RuleSet) -> list[CaseResult]:
    return [_run_case(engine, ruleset, case) for case in cases_of(ruleset)]


def _run_case(engine: Engine, ruleset: RuleSet, case: Case) -> CaseResult:
    result = None
    try:
        (result,) = engine.check([case.member], ruleset, units="imperial").details()
        failures = list(_failures(case, result))
    except Error as error:
        failures = [str(problem) for problem in error.problems]
    except Unreadable as error:
        failures = [str(error.at())]
    return CaseResult(case, result, tuple(failures))


def find_check(result: MemberResult, expected: Expectation) -> list[CheckResult]:
    named = (check for check in result.checks if check.check == expected.check)
    found = [check for check in named if expected.location in (None, check.location)]
    # With no location, `shear` and `bond` mean those of the main steel.
    return [check for check in found if not re.search(r"-(top|\d+|head)$", check.location)] or found


def _failures(case: Case, result: MemberResult) -> Iterator[str]:
    tolerance = parse_share(case.tolerance)
    if not (case.verdict or case.expect):
        yield "it expects nothing: give `verdict` or `expect`"
    if case.verdict not in (None, result.verdict) or (
        result.verdict == "error" and not case.verdict
    ):
        yield f"the verdict is {result.verdict}, not {case.verdict or 'any other'}. {result.note}"
    for expected in case.expect:
        found = find_check(result, expected)
        if len(found) != 1:
            made = ", ".join(f"{c.check} at {c.location}" for c in found or result.checks)
            yield f"{expected.check}: no single check has that name and location among: {made}"
            continue
        (check,) = found
        if not (expected.status or expected.demand or expected.limit or expected.utilisation):
            yield f"{check.check}: give a status, demand, limit or utilisation to expect"
        if expected.status not in (None, check.status):
            yield f"{check.check}: the status is {check.status}, not {expected.status}"
        for what, wanted, got, unit, allowed in (
            ("demand", expected.demand, check.demand, check.unit, tolerance),
            ("limit", expected.limit, check.limit, check.unit, tolerance),
            ("utilisation", expected.utilisation, check.utilisation, "", tolerance),
            (
                "demand",
                None if expected.slip else expected.printed,
                check.demand,
                check.unit,
                PRINTED_TOLERANCE,
            ),
        ):
            if wanted is None:
                continue
            if got is None:
                yield f"{check.check}: {check.status}: {check.note}"
                continue
            measure = measure_of(f"1 {unit}") if unit else NUMBER
            if not math.isclose(got, in_unit(wanted, measure), rel_tol=allowed):
                yield f"{check.check}: the {what} is {figures(got, 5)} {unit}, not {wanted}"


def in_unit(amount: str, measure: Measure) -> float:
    return parse_quantity(amount, [measure]).value / measure.factor("imperial")
