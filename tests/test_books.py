"""The books' worked examples and tables, and the pages that are generated from them."""

import book_tables
import generate
import pytest
from members import BREBNER, ENGINE, EXAMPLES, ROOT

import rcrules
from rcrules.api import cases

RULESETS = [*ENGINE.rulesets, ENGINE.ruleset(EXAMPLES / "rules" / "talbot-1908.toml")]
# Each is plain from its neighbours in the table, or from the book's own formula.
MISPRINTS = {
    "McCullough I, k": {"p = 0.005, n = 20", "p = 0.007, n = 15"},
    "McCullough III, K": {
        "k = 0.31, c = 700",
        "k = 0.31, c = 800",
        "k = 0.32, c = 800",
        "k = 0.34, c = 700",
    },
    "McCullough VII, column divisors": {"1%, n = 20"},
}


@pytest.mark.parametrize("ruleset", RULESETS, ids=lambda ruleset: ruleset.id)
def test_worked_cases(ruleset):
    outcomes = cases.run_cases(ENGINE, ruleset)
    assert outcomes
    assert {o.case.name: o.failures for o in outcomes if o.failures} == {}


def test_tables_agree_but_for_the_named_misprints():
    slips = {t.name: {cell.place for cell in t.slips()} for t in book_tables.tables(ENGINE)}
    assert len(slips) == 8
    assert {name: places for name, places in slips.items() if places} == MISPRINTS


def test_brebners_examples_as_a_schedule():
    schedule = rcrules.load(EXAMPLES / "brebner.toml")
    strict, lenient = (ENGINE.check(schedule, BREBNER, tolerance=t) for t in (0, "5%"))
    assert strict.verdict[:, 0].tolist() == ["pass"] * 3 + ["fail"] * 3 + ["pass"]
    assert strict.utilisation[[3, 5], 0] == pytest.approx([1.056, 1.040], abs=5e-4)
    assert lenient.verdict[[3, 5], 0].tolist() == ["fail", "pass"]


def test_generated_pages_and_schemas_are_current():
    stale = [
        p.relative_to(ROOT)
        for p, text in generate.generated().items()
        if p.read_text("utf-8") != text
    ]
    assert not stale, "run python docs/generate.py"
