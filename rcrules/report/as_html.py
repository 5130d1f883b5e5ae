"""The report: one self-contained HTML file."""

import math
import re
from collections.abc import Iterator
from pathlib import Path, PurePath
from typing import Any

import jinja2
import numpy as np
from markupsafe import Markup, escape

from rcrules.checks.sketches import Sketch
from rcrules.engine.job import Job
from rcrules.engine.run import Run
from rcrules.questions.check import Results
from rcrules.questions.explain import worked
from rcrules.report import drawing, rulesets, wording
from rcrules.text import printable

MATRIX_MEMBERS = 200
CHART_MEMBERS = 30
DETAILED_MEMBERS = 20
CHART_LIMIT = 2.5


def report(results: Results) -> Iterator[str]:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: printable(value) if type(value) is str else value,
    )
    environment.filters |= {
        "ratio": wording.ratio,
        "comparison": wording.comparison,
        "result": wording.result_of,
        "unchecked": wording.unchecked,
    }
    environment.filters["prose"] = _prose
    environment.tests["worked"] = wording.is_worked
    environment.globals["marked"] = wording.marked
    matrix, matrix_cut = wording.shown(results, MATRIX_MEMBERS, MATRIX_MEMBERS)
    charted, chart_cut = wording.shown(results, CHART_MEMBERS, CHART_MEMBERS)
    detailed, detail_cut = wording.shown(results, 2 * DETAILED_MEMBERS, DETAILED_MEMBERS)
    chart = _rows(results, charted)
    finite = [cell["use"] for row in chart for cell in row["cells"] if math.isfinite(cell["use"])]
    file = results.job.schedule.file
    yield environment.get_template("report.html").render(
        title=PurePath(file).name if file else "Schedule",
        results=results,
        matrix=_rows(results, matrix),
        matrix_cut=matrix_cut,
        chart=chart,
        chart_cut=chart_cut,
        chart_limit=min(CHART_LIMIT, math.ceil(max([1.2, *finite]) * 4) / 4),
        members={row: _member(results, row) for row in detailed},
        detail_cut=detail_cut,
        counts=wording.counts(results),
        disagreements=int(results.disagree.sum()),
        notes=wording.general_notes(results),
        legend=wording.BASIS_LEGEND.values(),
        warning=wording.NO_SAFETY_CLAIM,
        provisions={r.id: list(rulesets.provision_rows(r)) for r in results.rulesets},
    )


def _prose(text: str) -> Markup:
    """Escape a sentence, and set its `field_names` as code."""
    return Markup(re.sub(r"`(\w+)`", r"<code>\1</code>", str(escape(printable(text)))))


def _rows(results: Results, rows: list[int]) -> list[dict[str, Any]]:
    schedule, disagree = results.job.schedule[rows], results.disagree
    kinds, own = schedule.words("kind"), schedule.user_fields()
    grids = {name: results.remarks(name, rows) for name in ("governing", "basis", "note")}
    grids |= {
        "verdict": results.verdict_words(rows),
        "use": results.utilisation[rows].astype(object),
    }
    return [
        {
            "position": row,
            "id": member,
            "kind": kinds[index] or "",
            "own": {
                name: values[index] for name, values in own.items() if values[index] is not None
            },
            "disagree": disagree[row],
            "cells": [
                {name: grid[index, column] for name, grid in grids.items()}
                for column in range(len(results.rulesets))
            ],
        }
        for index, (row, member) in enumerate(zip(rows, schedule.ids, strict=True))
    ]


def _member(results: Results, row: int) -> list[dict[str, Any]]:
    job = results.subset([row])
    found = [worked(job, ruleset) for ruleset in job.rulesets]
    sketches = [list(_sketches(job, run)) if run else [] for _, run in found]
    scale = drawing.scale_for([sketch for some in sketches for sketch in some])
    return [
        {"explanation": e, "drawings": [drawing.draw(s, scale, e.units) for s in some]}
        for (e, _), some in zip(found, sketches, strict=True)
    ]


def _sketches(job: Job, run: Run) -> Iterator[Sketch]:
    drawn = set()
    for part in run.parts:
        here = (o for o in run.outcomes if o.location == part.location)
        made = {o.check.provision: o.comparison for o in here if o.comparison}
        try:
            with np.errstate(all="ignore"):
                sketch = job.registry.kinds[run.sheet.kind].drawn(part, made)
        except Exception:  # the checks have reported whatever stopped this part
            continue
        if sketch and sketch.location not in drawn:
            drawn.add(sketch.location)
            yield sketch
