"""Strict JSON, written a result at a time. What is not finite is null."""

import json
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from rcrules.errors import MOST_LISTED
from rcrules.questions.answers import Answers
from rcrules.questions.check import Results
from rcrules.questions.design.designs import Designs
from rcrules.questions.explain import Explanation
from rcrules.questions.rate import Ratings
from rcrules.questions.records import plain
from rcrules.questions.why.difference import Difference
from rcrules.report import rulesets, wording

SCHEMA = 1
Record = dict[str, Any]


_encode = json.JSONEncoder(allow_nan=False).encode


def document(head: Record, key: str, records: Iterable[Record]) -> Iterator[str]:
    return _around(head, key, map(_encode, records))


def _around(head: Record, key: str, lines: Iterable[str]) -> Iterator[str]:
    """One line for each record, so that no document is held whole."""
    yield f'{_encode({"schema": SCHEMA, **head})[:-1]}, "{key}": ['
    previous = None
    for line in lines:
        if previous:
            yield previous + ","
        previous = line
    yield f"{previous or ''}\n]}}"


def _head(answers: Answers) -> Record:
    return {
        "units": answers.units,
        "tolerance": answers.job.tolerance,
        "rulesets": [rulesets.record(ruleset) for ruleset in answers.rulesets],
        "caveats": answers.own_caveats,
        "problems": [str(problem) for problem in answers.problems[:MOST_LISTED]],
        "summary": wording.counts(answers),
    }


def _own_fields(answers: Answers) -> dict[str, list[Any]]:
    return {"kind": answers.job.schedule.words("kind"), **answers.job.schedule.user_fields()}


def _answers(answers: Answers, records: Iterable[Record], **more: Any) -> Iterator[str]:
    own, count = _own_fields(answers), len(answers.rulesets)

    def with_own_fields(row: int, record: Record) -> Record:
        return record | {n: values[row] for n, values in own.items() if values[row] is not None}

    whole = (with_own_fields(i // count, record) for i, record in enumerate(records))
    return document(_head(answers) | more, "results", whole)


def check(results: Results, **more: Any) -> Iterator[str]:
    from rcrules.report import json_lines  # only now, since it brings a library with it

    return _around(
        _head(results) | more, "results", json_lines.lines(results, _own_fields(results))
    )


def compare(results: Results) -> Iterator[str]:
    disputed = [id for id, differ in zip(results.members, results.disagree, strict=True) if differ]
    return check(results, disagreements=disputed)


def rate(ratings: Ratings) -> Iterator[str]:
    def record(rating: Record) -> Record:
        return {rating["field"] if key == "load" else key: value for key, value in rating.items()}

    more = {"uses_source": ratings.uses_source, "floors": list(map(plain, ratings.floors))}
    return _answers(ratings, map(record, map(plain, ratings)), **more)


def design(designs: Designs) -> Iterator[str]:
    def record(found: Record) -> Record:
        other: Record = found.pop("other_steel") | found.pop("other_units")
        return found | other

    return _answers(designs, map(record, map(plain, designs)))


def why(difference: Difference) -> Iterator[str]:
    sides = (difference.first, difference.second)
    head = {
        "member": difference.first.member,
        "rules": [side.ruleset for side in sides],
        "verdicts": [side.verdict for side in sides],
        "utilisations": [side.utilisation for side in sides],
        "governing": [side.governing for side in sides],
        "ratio": difference.ratio,
        "caveats": difference.caveats,
    }
    return document(head, "causes", map(plain, difference.causes))


def explain(explanations: Sequence[Explanation]) -> Iterator[str]:
    head = {
        "units": explanations[0].units,
        "rulesets": [rulesets.record(explanation.ruleset) for explanation in explanations],
        "caveats": list(dict.fromkeys(text for e in explanations for text in e.caveats)),
    }
    records = (
        plain(e.result)
        | {"inputs": e.inputs, "sources": plain(e.sources), "stages": plain(e.stages)}
        for e in explanations
    )
    return document(head, "results", records)
