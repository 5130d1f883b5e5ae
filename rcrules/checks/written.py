"""Checks that are written out in TOML, as the engine runs them."""

from functools import partial

import numpy as np

from rcrules.checks.check import Check
from rcrules.checks.parts import Part
from rcrules.checks.sheet import Sheet
from rcrules.codes.figures import Beyond, Comparison, Figure
from rcrules.codes.formulas import Formula
from rcrules.codes.lookup import work_out
from rcrules.codes.ruleset import WrittenCheck
from rcrules.model.columns import Floats
from rcrules.model.where import Where, both, narrow
from rcrules.units.measures import PRESSURE, ROUNDING, Measure


def as_check(written: WrittenCheck) -> Check:
    return Check(
        written.name,
        written.provision,
        partial(_run, written),
        on=written.on,
        answers=written.answers,
        written=written,
    )


def _run(
    written: WrittenCheck, sheet: Sheet, part: Part, rule: Figure, where: Where = True
) -> Comparison | None:
    if written.demand is None or written.limit is None:
        if written.warning:
            sheet.caution(written.warning, where)
            return None
        raise Beyond(written.beyond, where)
    measure = _measure(written.demand, written.limit)
    with sheet.work.citing(rule.source):
        _, demand = _side(part, rule, written.demand, measure, "demand", written.name, where)
        rule, limit = _side(part, rule, written.limit, measure, "limit", written.name, where)
    if not written.beyond:
        if written.minimum:  # a least of less than nothing is met
            limit = np.maximum(limit, 0)
        return Comparison(
            demand,
            rule.with_value(limit, measure),
            written.minimum,
            unless=written.unless,
            where=where,
        )
    within = (
        demand >= limit * (1 - ROUNDING) if written.minimum else demand <= limit * (1 + ROUNDING)
    )
    if (past := both(where, narrow(~np.asarray(within)))) is not False:
        raise Beyond(written.beyond, past)
    return None


def _side(
    part: Part, rule: Figure, formula: Formula, measure: Measure, what: str, name: str, where: Where
) -> tuple[Figure, Floats]:
    rule, value = work_out(part.sheet, rule, formula, part.scope, where)
    return rule, part.sheet.step(
        what, value, measure, f"{what}, for {name}"
    ) if formula.tree.operands else value


def _measure(demand: Formula, limit: Formula) -> Measure:
    """A side that is just a name is shown in that name's own unit."""
    for side in (demand, limit):
        if not side.tree.operands and side.measures:
            return side.measures[0][1]
    loads = any(measure == PRESSURE for _, measure in demand.measures)
    return (
        PRESSURE if loads and demand.powers.measure().name == "stress" else demand.powers.measure()
    )
