"""Answers as flat columns, a chunk at a time, for CSV, Markdown and xlsx."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from rcrules.engine.verdicts import OUT_OF_SCOPE
from rcrules.questions.answers import Answers
from rcrules.questions.check import Results

CHUNK_MEMBERS = 5_000
Columns = dict[str, Any]


def _chunks(answers: Answers, build: Callable[[slice], Columns]) -> Iterator[Columns]:
    for start in range(0, len(answers), CHUNK_MEMBERS):
        yield build(slice(start, start + CHUNK_MEMBERS))


def long(answers: Answers) -> Iterator[Columns]:
    """A row for each member and rule set."""
    return _chunks(answers, answers.columns_of)


def wide(results: Results) -> Iterator[Columns]:
    """A row for each member, with the rule sets across."""
    schedule, disagree = results.job.schedule, results.disagree

    def build(rows: slice) -> Columns:
        columns: Columns = {"member": schedule.ids_of(rows), "kind": schedule.words("kind", rows)}
        codes, verdict = results.codes[rows], results.verdict_words(rows)
        governing, basis, said = (results.remarks(n, rows) for n in ("governing", "basis", "note"))
        for index, ruleset in enumerate(results.rulesets):
            columns[f"{ruleset.id} verdict"] = verdict[:, index].tolist()
            columns[f"{ruleset.id} utilisation"] = results.utilisation[rows, index]
            columns[f"{ruleset.id} governing"] = governing[:, index].tolist()
            columns[f"{ruleset.id} basis"] = basis[:, index].tolist()
        columns["disagree"] = np.array(["no", "yes"], object)[disagree[rows].astype(int)].tolist()
        each = list(map(tuple, np.where(codes == OUT_OF_SCOPE, "", said).tolist()))
        joined = {texts: " | ".join(filter(None, dict.fromkeys(texts))) for texts in set(each)}
        return {**columns, "note": [joined[texts] for texts in each], **schedule.user_fields(rows)}

    return _chunks(results, build)
