"""The working of a calculation. `Working` keeps nothing; `Recording` keeps every step."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np

from rcrules.mechanics.formula import Leaf, Node, Operation, leaves, node_of, only, trace
from rcrules.model.columns import Floats, Ints
from rcrules.model.where import Split, Where, narrow
from rcrules.units.measures import NUMBER, ROUNDING, Measure


class Working:
    records = False
    searching = False  # only the utilisations are wanted
    statics_source = "statics and geometry"  # credited with steps that use no provision
    split: Split | None = None  # kept, in case a bare `except:` swallows it

    def given(
        self, symbol: str, value: Any, measure: Measure, meaning: str, source: str = ""
    ) -> Floats:
        """Name a value that is an input, or is looked up, so that formulas can show it."""
        array = np.asarray(value, float)
        array.setflags(write=False)
        return array

    def step(
        self, symbol: str, value: Any, measure: Measure, meaning: str, source: str = ""
    ) -> Floats:
        """Name the result of a formula."""
        return Working.given(self, symbol, value, measure, meaning)

    def unit(self, name: str, measure: Measure) -> Floats:
        """A unit that a formula names."""
        return np.asarray(measure.factor("imperial"))

    def holds(self, condition: Any) -> bool:
        """One answer for the whole batch, so that the caller can branch with a plain `if`."""
        where = narrow(condition)
        if isinstance(where, bool):
            return where
        self.split = self.split or Split(where)
        raise self.split

    def decide(self, value: Any, bound: Any, yes: str = "", no: str = "") -> Where:
        """The members for which `at_most` holds, with no need for them to agree."""
        return narrow(value <= bound * (1 + ROUNDING))

    def alike(self, values: Ints) -> None:
        """Go on only with members that have the same value."""
        if values.size > 1 and values.min() != values.max():
            self.split = self.split or Split(values)
            raise self.split

    def at_most(self, value: Any, bound: Any, yes: str = "", no: str = "") -> bool:
        """`holds(value <= bound)`, forgiving rounding. `yes` and `no` say what follows."""
        return self.holds(self.decide(value, bound, yes, no))

    @contextmanager
    def citing(self, source: str) -> Iterator[None]:
        """Credit the steps inside to `source`."""
        yield


class Line(NamedTuple):
    """One line of working. An input has no `formula`, and a decision has no `symbol`."""

    symbol: str
    meaning: str
    value: float
    measure: Measure
    source: str
    formula: Node | None = None


class Recording(Working):
    """The working of a batch of one member."""

    records = True

    def __init__(self) -> None:
        self.lines: list[Line] = []
        self._cited = ""

    def given(
        self, symbol: str, value: Any, measure: Measure, meaning: str, source: str = ""
    ) -> Floats:
        return self._keep(Line(symbol, meaning, only(value), measure, source), value, source)

    def step(
        self, symbol: str, value: Any, measure: Measure, meaning: str, source: str = ""
    ) -> Floats:
        node = node_of(value)
        formula = None if isinstance(node, Leaf) and not node.symbol else node
        line = Line(symbol, meaning, only(value), measure, source or self._source(node), formula)
        return self._keep(line, value, source)

    def unit(self, name: str, measure: Measure) -> Floats:
        size = measure.factor("imperial")
        return trace(size, Leaf(name, size, measure))

    def decide(self, value: Any, bound: Any, yes: str = "", no: str = "") -> Where:
        answer = super().decide(value, bound)
        if meaning := yes if answer else no:
            node = Operation("<=" if answer else ">", (node_of(value), node_of(bound)))
            self.lines.append(Line("", meaning, np.nan, NUMBER, self._source(node), node))
        return answer

    @contextmanager
    def citing(self, source: str) -> Iterator[None]:
        outer, self._cited = self._cited, source
        try:
            yield
        finally:
            self._cited = outer

    def _source(self, node: Node) -> str:
        rules = "; ".join(dict.fromkeys(leaf.source for leaf in leaves(node) if leaf.source))
        return self._cited or rules or self.statics_source

    def _keep(self, line: Line, value: Any, source: str) -> Floats:
        self.lines.append(line)
        traced = trace(value, Leaf(line.symbol, line.value, line.measure, source))
        traced.setflags(write=False)
        return traced
