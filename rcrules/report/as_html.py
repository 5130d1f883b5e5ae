"""The report: one self-contained HTML file."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path, PurePath
from typing import Any

import attrs
import jinja2
import numpy as np
from markupsafe import Markup, escape

from rcrules.checks.sketches import Sketch
from rcrules.codes.figures import Failure, Gap
from rcrules.engine.job import Job
from rcrules.engine.run import Run
from rcrules.engine.verdicts import OUT_OF_SCOPE
from rcrules.questions import diagrams
from rcrules.questions.answers import Answers
from rcrules.questions.check import Results
from rcrules.questions.details import member_results
from rcrules.questions.explain import worked
from rcrules.questions.rate import Ratings
from rcrules.questions.trace import passed_on
from rcrules.report import (
    calculation,
    drawing,
    footnotes,
    front_page,
    mathml,
    path_drawing,
    plots,
    wording,
)
from rcrules.report.calculation import Cell, Citations
from rcrules.text import printable
from rcrules.version import __version__

WORKED_MEMBERS, ACROSS = 20, 4
_POWERS = {"2": "²", "3": "³", "4": "⁴"}


def report(answers: Answers) -> Iterator[str]:
    listed, cut = wording.shown(answers, front_page.LISTED_MEMBERS, front_page.LISTED_MEMBERS)
    ratings, file = front_page.ratings_of(answers), answers.job.schedule.file
    page = {
        "question": "check"
        if isinstance(answers, Results)
        else "rate"
        if isinstance(answers, Ratings)
        else "design",
        "file": PurePath(file).name if file else "",
        "version": __version__,
        "answers": answers,
        "table": front_page.table_of(answers, listed),
        "cut": cut,
        "counts": wording.counts(answers),
        "ratings": list(front_page.rating_lines(ratings)) if ratings else [],
        "paths": list(path_drawing.load_paths(ratings)) if ratings else [],
        "remarks": footnotes.remarks(answers, listed),
        "notes": footnotes.general_notes(answers),
        "tallies": list(front_page.tallies(answers)),
        "unrated": ratings is None,
        "forces": PurePath(answers.job.schedule.forces_file).name,
        "cited": Citations(),
    }
    checked = _checked(answers) if isinstance(answers, Results) else _unworked(answers, listed)
    with np.errstate(all="ignore"):
        yield _environment().get_template("report.html").render(page | checked)


def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: printable(value) if type(value) is str else value,
    )
    environment.filters |= {"prose": _prose, "measured": _measured, "runs": _runs}
    environment.globals |= {"wording": wording, "mathml": mathml, "box": path_drawing}
    return environment


def _prose(text: str) -> Markup:
    """Escape a sentence, and set its `field_names` as code."""
    return Markup(re.sub(r"`(\w+)`", r"<code>\1</code>", str(escape(printable(text)))))


def _measured(text: str) -> str:
    """With its units as they are printed."""
    text = re.sub(r"\b(in|ft|mm|m)([234])\b", lambda found: found[1] + _POWERS[found[2]], text)
    return re.sub(r"\b(lb|k?N)\*(?=in|m)", r"\1·", text)


def _runs(cells: Sequence[Cell | None]) -> Iterator[list[Cell | None]]:
    """One run if every rule set has the same figure, and otherwise a run for each."""
    alike = [list(run) for _, run in groupby(cells, lambda c: c and (c.text, c.status))]
    return iter(alike if len(alike) == 1 else [[cell] for cell in cells])


def _unworked(answers: Answers, rows: list[int]) -> dict[str, Any]:
    job = answers.subset(rows[: 2 * WORKED_MEMBERS])
    found = (result for ruleset in job.rulesets for result in member_results(job, ruleset))
    return {"members": {}, "strengths": front_page.strengths_taken(found)}


def _panels(results: Results, row: int) -> Iterator[dict[str, Any]]:
    """A member under the rule sets that cover it, as many at a time as fit across a page."""
    job, codes = results.subset([row]), results.codes[row]
    covering = [r for r, code in zip(job.rulesets, codes, strict=True) if code != OUT_OF_SCOPE]
    rulesets = covering or job.rulesets
    for start in range(0, len(rulesets), ACROSS):
        yield _member(attrs.evolve(job, rulesets=tuple(rulesets[start : start + ACROSS])))


def _checked(results: Results) -> dict[str, Any]:
    rows, cut = wording.shown(results, 2 * WORKED_MEMBERS, WORKED_MEMBERS)
    with np.errstate(all="ignore"):
        members = {row: list(_panels(results, row)) for row in rows}
    found = [result for panels in members.values() for m in panels for result in m["results"]]
    return {
        "members": members,
        "members_cut": cut,
        "disagreements": int(results.disagree.sum()),
        "difference": front_page.greatest_difference(results),
        "strengths": front_page.strengths_taken(found),
        "assumptions": footnotes.merged_assumptions(found),
    }


def _member(job: Job) -> dict[str, Any]:
    explanations, runs = zip(*(worked(job, ruleset) for ruleset in job.rulesets), strict=True)
    units, said = job.units, dict[str, None]()
    sketches = [list(_sketches(job, run, said)) if run else [] for run in runs]
    spans = [list(diagrams.spans_of(run)) if run else [] for run in runs]
    curves = [run and diagrams.interaction_of(job, run) for run in runs]
    scale = drawing.scale_for([sketch for some in sketches for sketch in some])
    every_span, every_curve = [a for some in spans for a in some], list(filter(None, curves))
    said |= {curve.note: None for curve in every_curve if curve.note}
    loaded = ((some, r.id) for some, r in zip(spans, job.rulesets, strict=True) if some)
    return {
        "results": [explanation.result for explanation in explanations],
        "inputs": calculation.inputs_of(explanations),
        "loads": next((plots.loads(some[0], units, id) for some, id in loaded), None),
        "sections": [[drawing.draw(s, scale, units) for s in some] for some in sketches],
        "plots": [
            [plots.interaction(curve, units, every_curve)]
            if curve
            else list(plots.diagrams(some, units, every_span))
            for some, curve in zip(spans, curves, strict=True)
        ],
        "rows": calculation.merge(explanations, [passed_on(job, r) for r in job.rulesets]),
        "notes": [*said, *calculation.unchecked(explanations)],
    }


def _sketches(job: Job, run: Run, said: dict[str, None]) -> Iterator[Sketch]:
    drawn = set()
    for part in run.parts:
        here = (o for o in run.outcomes if o.location == part.location)
        made = {o.check.provision: o.comparison for o in here if o.comparison}
        try:
            sketch = job.registry.kinds[run.sheet.kind].drawn(part, made)
        except (Gap, Failure):  # the checks have reported whatever stopped this part
            continue
        except Exception as error:
            said[f"A section could not be drawn: {type(error).__name__}: {error}"] = None
            continue
        if sketch and sketch.location not in drawn:
            drawn.add(sketch.location)
            yield sketch
