"""Results as lines of JSON, written from columns: what a run's members share is spelt once."""

import json
from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import repeat
from typing import Any

import attrs
import numpy as np
import orjson
from numpy.typing import NDArray

from rcrules.codes.ruleset import RuleSet
from rcrules.engine.job import Job
from rcrules.questions import details
from rcrules.questions.check import Results
from rcrules.questions.details import CHECK_FIELDS, CheckColumns, CheckResult, MemberResult

CHUNK_MEMBERS = 10_000
_HEAD = ", ".join(f'"{name}": %s' for name in list(attrs.fields_dict(MemberResult))[:8])
_spell = json.JSONEncoder(allow_nan=False).encode


def lines(results: Results, own_fields: Mapping[str, list[Any]]) -> Iterator[str]:
    """For each member and rule set, its MemberResult and then those of `own_fields` that it has."""
    for start in range(0, len(results), CHUNK_MEMBERS):
        rows = range(start, min(start + CHUNK_MEMBERS, len(results)))
        job = results.subset(rows)
        endings = (
            "".join(
                f", {_spell(name)}: {_spell(values[row])}"
                for name, values in own_fields.items()
                if values[row] is not None
            )
            for row in rows
        )
        each = (_records(job, ruleset) for ruleset in job.rulesets)
        for ending, *records in zip(endings, *each, strict=True):
            yield from (f"{{{record}{ending}}}" for record in records)


def _records(job: Job, ruleset: RuleSet) -> Iterator[str]:
    runs, word = details.detailed_runs(job, ruleset), lru_cache(None)(_spell)
    rest: dict[int, tuple[str, tuple[str, ...]]] = {}
    for detail in (details.detail_of(job, run) for run in runs):
        said = [_spell(details.sentences(notes)) for notes in detail.notes]
        checks = [_checks(columns, len(detail.rows)) for columns in detail.checks]
        each = zip(*checks, strict=True) if checks else repeat(())
        rest |= zip(
            detail.rows, zip(map(said.__getitem__, detail.noted), each, strict=False), strict=True
        )
    for row, (member, id, verdict, used, governing, note) in enumerate(
        details.heads_of(job, ruleset, runs)
    ):
        assumptions, checks_made = rest.pop(row, ("[]", ()))
        number = "null" if used is None or used == np.inf else repr(used)
        listed = f"[{', '.join(filter(None, checks_made))}]"
        words = word(id), word(verdict), number, word(governing), word(note)
        yield _HEAD % (_spell(member), *words, assumptions, listed)


def _checks(columns: CheckColumns, size: int) -> list[str]:
    """An empty text for a member that the check is not for."""
    varying = {n: _values(v) for n, v in columns.own.items() if v.strides != (0,) and size > 1}
    fixed = {n: _values(v[:1])[0] for n, v in columns.own.items() if n not in varying}

    def form(common: CheckResult) -> str:
        values = (fixed.get(name) or _spell(getattr(common, name)) for name in CHECK_FIELDS)
        pairs = (
            f'"{name}": {"%s" if name in varying else value.replace("%", "%%")}'
            for name, value in zip(CHECK_FIELDS, values, strict=True)
        )
        return f"{{{', '.join(pairs)}}}"

    forms = np.array([form(columns.within), form(columns.past), "%.0s" * len(varying)], object)
    if not varying:
        forms[:] = [text % () for text in forms]
    which = np.broadcast_to(np.where(columns.where, columns.is_past, 2), size)
    chosen: list[str] = forms[which].tolist()
    return (
        list(map(str.__mod__, chosen, zip(*varying.values(), strict=True))) if varying else chosen
    )


def _values(values: NDArray[Any]) -> list[str]:
    if values.dtype == object:
        return list(map(_spell, values.tolist()))
    numbers = np.ascontiguousarray(values, float)  # what is not finite is null
    return orjson.dumps(numbers, option=orjson.OPT_SERIALIZE_NUMPY).decode()[1:-1].split(",")
