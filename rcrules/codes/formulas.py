"""Formulas in rule sets: read into a tree, checked for dimensions, and worked on arrays.

Python's parser gives the tree, and nothing is ever passed to `eval`.
"""

import ast
import re
from collections.abc import Callable, Collection, Iterator
from fractions import Fraction
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from rcrules.errors import Unreadable
from rcrules.text import did_you_mean, quote, tidy
from rcrules.units import measures as m
from rcrules.units.measures import Measure

LONGEST, DEEPEST = 500, 40
UNITS = {
    **{
        name: Measure(name, name, name)
        for name in (
            "psi",
            "ksi",
            "psf",
            "MPa",
            "kPa",
            "lb",
            "kip",
            "N",
            "kN",
            "ft",
            "mm",
            "cm",
            "m",
        )
    },
    "inch": Measure("inch", "in", "in"),
}
_USUAL_NAMES = {
    **dict.fromkeys(("fc", "fck", "fcu"), "concrete_strength"),
    **dict.fromkeys(("fy", "fyk"), "steel_elastic_limit"),
}
_OPERATORS = {
    ast.Add: "add",
    ast.Sub: "subtract",
    ast.Mult: "multiply",
    ast.Div: "divide",
    ast.Pow: "power",
}
_FUNCTIONS = {
    "sqrt": "sqrt",
    "abs": "absolute",
    "round": "round",
    "min": "minimum",
    "max": "maximum",
}
_USUAL = (
    m.NUMBER,
    m.LENGTH,
    m.AREA,
    m.INERTIA,
    m.FORCE,
    m.LINE_LOAD,
    m.STRESS,
    m.MOMENT,
    m.UNIT_WEIGHT,
)


class Powers(NamedTuple):
    force: Fraction = Fraction(0)
    length: Fraction = Fraction(0)

    @classmethod
    def of(cls, measure: Measure) -> "Powers":
        dimension = measure.dimension
        return cls(Fraction(dimension.force), Fraction(dimension.length - dimension.per_length))

    def times(self, other: "Powers", power: Fraction | int = 1) -> "Powers":
        return Powers(self.force + power * other.force, self.length + power * other.length)

    def measure(self) -> Measure:
        if usual := next((measure for measure in _USUAL if Powers.of(measure) == self), None):
            return usual
        if (
            self.force not in (0, 1)
            or self.length.denominator > 1
            or not -4 * self.force <= self.length <= 4
        ):
            raise Unreadable(
                f"it gives {self}, which has no unit", "Divide by units, as in sqrt(x / psi)."
            )
        power = f"{abs(self.length)}".replace("1", "")
        joint = "/" if self.length < 0 else "*" * bool(self.force)
        return Measure(
            str(self),
            *(f"{f * bool(self.force)}{joint}{x}{power}" for f, x in (("lb", "in"), ("N", "mm"))),
        )

    def __str__(self) -> str:
        usual = next((measure.name for measure in _USUAL if Powers.of(measure) == self), None)
        return (
            f"a {usual}".replace("a area", "an area")
            if usual
            else f"force^{self.force} × length^{self.length}"
        )


class Node(NamedTuple):
    """A number, a name, or one of NumPy's operations on its operands."""

    what: float | str
    operands: tuple["Node", ...] = ()
    text: str = ""

    def names(self) -> Iterator[str]:
        if isinstance(self.what, str) and not self.operands:
            yield self.what
        for operand in self.operands:
            yield from operand.names()


class Formula(NamedTuple):
    text: str
    tree: Node
    measures: tuple[tuple[str, Measure], ...]  # of each name that is no unit
    powers: Powers

    @property
    def names(self) -> list[str]:
        return [name for name, _ in self.measures]

    def work_out(
        self, value_of: Callable[[str, Measure], Any], unit: Callable[[str, Measure], Any]
    ) -> Any:
        measures = dict(self.measures)

        def work(node: Node) -> Any:
            if not isinstance(node.what, str):
                return np.float64(node.what)
            if not node.operands:
                return (
                    value_of(node.what, measures[node.what])
                    if node.what in measures
                    else unit(node.what, UNITS[node.what])
                )
            values = list(map(work, node.operands))
            if node.what == "round":
                return np.floor(values[0] + 0.5)
            return (
                reduce(getattr(np, node.what), values)
                if values[1:]
                else getattr(np, node.what)(*values)
            )

        return work(self.tree)


def parse_formula(
    raw: object,
    measure_of: Callable[[str], Measure | None],
    known: Collection[str],
    wanted: Powers | None = None,
) -> Formula:
    """A name with no measure is one of the user's own fields, and takes what its place needs."""
    text = tidy(str(raw)).replace("×", "*").replace("−", "-")
    try:
        tree = _tree(text)
        dimensions = _Dimensions(measure_of, known)
        powers = dimensions.settle(tree, wanted)
    except Unreadable as error:
        raise Unreadable(f"in {quote(text)}, {error.message}", error.mend) from None
    return Formula(text, tree, tuple(dimensions.measures.items()), powers)


def _tree(text: str) -> Node:
    if len(text) > LONGEST:
        raise Unreadable(f"there are over {LONGEST} characters", "Name its parts under [terms].")
    if stray := re.search(r"[^A-Za-z0-9_.,()+*/^ -]|\*\*|//", text):
        mend = "A formula has + - * / ^, sqrt, min, max, abs and round."
        raise Unreadable(
            f"{quote(stray[0])} at character {stray.start() + 1} is not understood", mend
        )
    if joined := re.search(r"(?<![\w.])[\d.]+(?:[eE][+-]?\d+)?+ ?[A-Za-z_(]\w*|\bin\b", text):
        mend = 'Multiply a number by its unit, like "150 * psf"; the inch is `inch`.'
        raise Unreadable(
            f"{quote(joined[0])} at character {joined.start() + 1} is not understood", mend
        )
    if grouped := re.search(r"\d,\d{3}\b", text):
        mend = "Write a number with no comma, and a space after the comma between two."
        raise Unreadable(f"{quote(grouped[0])} could be one number or two", mend)
    source = text.replace("^", "**")
    try:
        return _node(ast.parse(source, mode="eval").body, source, 0)
    except SyntaxError as error:
        if "too many nested" in error.msg:
            raise _too_deep() from None
        before = source[: max((error.offset or len(source) + 1) - 1, 0)].replace("**", "^")
        raise Unreadable(
            f"it breaks off at character {len(before) + 1}",
            "Look for a missing sign or bracket there.",
        ) from None
    except (RecursionError, MemoryError):
        raise _too_deep() from None


def _too_deep() -> Unreadable:
    return Unreadable(f"it is nested over {DEEPEST} deep", "Name its parts under [terms].")


def _node(node: ast.expr, source: str, depth: int) -> Node:
    if depth > DEEPEST:
        raise _too_deep()
    text = source[node.col_offset : node.end_col_offset].replace("**", "^")

    def made(what: str, *operands: ast.expr) -> Node:
        return Node(what, tuple(_node(operand, source, depth + 1) for operand in operands), text)

    match node:
        case ast.Constant(value=int() | float() as value) if (
            not isinstance(value, bool) and value < 1e100
        ):
            return Node(float(value), (), text)
        case ast.Name(id=name):
            return Node(name, (), text)
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return made("negative", operand)
        case ast.BinOp(left=left, op=operator, right=right) if type(operator) in _OPERATORS:
            return made(_OPERATORS[type(operator)], left, right)
        case ast.Call(func=ast.Name(id=name), args=arguments) if name in _FUNCTIONS:
            if not arguments or (len(arguments) > 1) != (name in ("min", "max")):
                raise Unreadable(
                    f"{quote(text)} has the wrong number of values",
                    "min and max take several; the others, one.",
                )
            return made(_FUNCTIONS[name], *arguments)
    raise Unreadable(
        f"{quote(text)} is not understood",
        "A formula has + - * / ^, sqrt, min, max, abs and round.",
    )


class _Dimensions:
    def __init__(self, measure_of: Callable[[str], Measure | None], known: Collection[str]) -> None:
        self._measure_of, self._known = measure_of, known
        self.measures: dict[str, Measure] = {}

    def settle(self, node: Node, wanted: Powers | None) -> Powers:
        """The node's dimensions, which must be those `wanted`."""
        found = self._find(node)
        if found is None:
            self._impose(node, wanted or Powers())
            found = self._find(node)
        assert found is not None
        if wanted is not None and found != wanted:
            mend = "Multiply or divide by a unit, such as psi or inch."
            raise Unreadable(f"{quote(node.text)} is {found}, where {wanted} is needed", mend)
        return found

    def _find(self, node: Node) -> Powers | None:
        if not node.operands:
            return self._of_name(node.what) if isinstance(node.what, str) else Powers()
        first, *rest = found = list(map(self._find, node.operands))
        if node.what in ("multiply", "divide"):
            return (
                None
                if first is None or rest[0] is None
                else first.times(rest[0], 1 if node.what == "multiply" else -1)
            )
        if node.what == "round":
            return self.settle(node.operands[0], Powers())
        if node.what in ("power", "sqrt"):
            if node.what == "power":
                self.settle(node.operands[1], Powers())
            return (
                first
                if first in (None, Powers())
                else Powers().times(first or Powers(), _exponent(node))
            )
        shared = next((powers for powers in found if powers is not None), None)
        for operand, powers in zip(node.operands, found, strict=True):
            if shared is not None and powers != shared:
                self.settle(operand, shared)
        return shared

    def _impose(self, node: Node, wanted: Powers) -> None:
        """Give the user's own fields the dimensions that make the node those `wanted`."""
        if not node.operands:
            self.measures[str(node.what)] = wanted.measure()
        elif node.what in ("multiply", "divide"):
            (left, right), sign = node.operands, 1 if node.what == "multiply" else -1
            if self._find(left) is None:
                self._impose(left, wanted.times(self.settle(right, None), -sign))
            else:
                self._impose(right, Powers().times(wanted.times(self.settle(left, None), -1), sign))
        elif node.what in ("power", "sqrt") and wanted != Powers():
            self._impose(
                node.operands[0], Powers().times(wanted, 1 / (_exponent(node) or Fraction(1)))
            )
        else:
            self._impose(node.operands[0], wanted)

    def _of_name(self, name: str) -> Powers | None:
        if name not in self.measures:
            if name in UNITS and name not in self._known:
                return Powers.of(UNITS[name])
            if (measure := self._measure_of(name)) is not None:
                self.measures[name] = measure
            elif name.startswith("x_"):
                return None
            else:
                mend = did_you_mean(
                    _USUAL_NAMES.get(name.lower(), name), {*self._known, *UNITS} - {name}
                )
                mend = mend or "Name a numeric field, provision, term or value, or a unit."
                raise Unreadable(f"{quote(name)} is no figure that a formula can use here", mend)
        return Powers.of(self.measures[name])


def _no_name(name: str, measure: Measure) -> None:
    raise KeyError(name)


def _exponent(node: Node) -> Fraction:
    if node.what == "sqrt":
        return Fraction(1, 2)
    exponent = node.operands[1]
    with np.errstate(all="ignore"):
        value = (
            np.nan
            if any(exponent.names())
            else Formula("", exponent, (), Powers()).work_out(_no_name, _no_name)
        )
    if not abs(value) <= 12:
        raise Unreadable(
            f"the power in {quote(node.text)} must be a small, plain number",
            "Divide by a unit first.",
        )
    return Fraction(float(value)).limit_denominator(1000)
