"""Recorded lines of working, as the steps of a hand calculation."""

from collections.abc import Iterable

import attrs

from rcrules.mechanics.formula import Leaf, Node, Operation, render
from rcrules.mechanics.working import Line
from rcrules.units.measures import figures
from rcrules.units.table import System

DIGITS = 5


@attrs.frozen
class Step:
    """One line of a hand calculation, in lb and in, or N and mm.

    A value that is given or looked up has no `formula`. A decision has no `symbol` or `value`.
    """

    symbol: str
    meaning: str
    formula: str
    substituted: str
    value: float | None
    unit: str
    customary: str  # the same value in its usual unit, where that differs
    source: str
    tree: Node | None = attrs.field(default=None, repr=False, eq=False)  # of the formula


def steps_of(lines: Iterable[Line], units: System) -> list[Step]:
    return list(dict.fromkeys(_step(line, units) for line in lines))


def _step(line: Line, units: System) -> Step:
    def number(leaf: Leaf) -> str:
        return figures(leaf.measure.coherent(leaf.value, units)[0], DIGITS).replace(",", "")

    def symbol(leaf: Leaf) -> str:
        if "/" in leaf.symbol:
            return f"({leaf.symbol})"
        return leaf.symbol or number(leaf)

    node = line.formula
    if not line.symbol:
        assert isinstance(node, Operation)
        formula, substituted = (
            f" {node.name} ".join(render(side, spell) for side in node.operands)
            for spell in (symbol, number)
        )
        return Step("", line.meaning, formula, substituted, None, "", "", line.source, node)
    formula, substituted = (render(node, symbol), render(node, number)) if node else ("", "")
    value, unit = line.measure.coherent(line.value, units)
    same = unit == line.measure.unit(units)
    customary = "" if same else line.measure.show(line.value, units, DIGITS)
    return Step(
        line.symbol, line.meaning, formula, substituted, value, unit, customary, line.source, node
    )
