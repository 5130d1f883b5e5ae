"""Arrays that remember how they were computed, so that a formula is written only once.

A `Traced` array behaves like any other. NumPy hands it each operation, and it keeps the tree.
"""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np

from rcrules.units.measures import NUMBER, Measure


class Leaf(NamedTuple):
    symbol: str  # empty for a constant
    value: float
    measure: Measure = NUMBER
    source: str = ""


class Operation(NamedTuple):
    name: str
    operands: tuple["Leaf | Operation", ...]


Node = Leaf | Operation


class Traced(np.ndarray[Any, np.dtype[np.float64]]):
    node: Node | None = None

    def __array_ufunc__(self, ufunc: np.ufunc, method: Any, *inputs: Any, **options: Any) -> Any:
        operands = tuple(map(node_of, inputs))
        if "out" in options:
            options["out"] = tuple(map(_untraced, options["out"]))
        result = getattr(ufunc, method)(*map(_untraced, inputs), **options)
        if method != "__call__" or np.asarray(result).dtype != np.float64:
            return result
        return trace(result, Operation(ufunc.__name__, operands))

    def __array_function__(self, function: Any, types: Any, args: Any, options: Any) -> Any:
        if function is np.where and len(args) == 3 and np.size(args[0]) == 1:
            chosen = args[1] if np.all(args[0]) else args[2]
            result = np.where(*map(_untraced, args))
            return trace(result, node_of(chosen)) if result.dtype == np.float64 else result
        return super().__array_function__(function, types, args, options)


def trace(value: Any, node: Node) -> Traced:
    traced = np.asarray(value, float).view(Traced)
    traced.node = node
    return traced


def node_of(value: Any) -> Node:
    if isinstance(value, Traced) and value.node is not None:
        return value.node
    return Leaf("", only(value))


def only(value: Any) -> float:
    """The value for the one member that is being traced."""
    flat = np.asarray(value).ravel()
    return float(flat[0]) if flat.size else np.nan


def _untraced(value: Any) -> Any:
    return np.asarray(value) if isinstance(value, Traced) else value


def leaves(node: Node) -> Iterator[Leaf]:
    if isinstance(node, Leaf):
        yield node
    else:
        for operand in node.operands:
            yield from leaves(operand)


_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_INFIX = {
    "add": (" + ", _SUM),
    "subtract": (" - ", _SUM),
    "multiply": (" × ", _PRODUCT),
    "divide": (" / ", _PRODUCT),
    "power": ("^", _POWER),
}
FUNCTIONS = {"maximum": "max", "minimum": "min", "absolute": "abs", "fabs": "abs"}


def render(node: Node, spell: Callable[[Leaf], str]) -> str:
    """The formula as text, with only the brackets that it needs."""
    return _render(node, spell)[0]


def plainer(node: Operation) -> Operation:
    """The same operation, as it would be written by hand."""
    name, operands = node
    if name == "square":
        return Operation("power", (*operands, Leaf("", 2)))
    if name in ("maximum", "minimum") and isinstance(first := operands[0], Operation):
        inner = plainer(first).operands if first.name == name else (first,)
        return Operation(name, (*inner, *operands[1:]))
    if name == "reciprocal":
        return Operation("divide", (Leaf("", 1), *operands))
    if name == "sin" and isinstance(operands[0], Operation) and operands[0].name == "radians":
        return Operation(name, operands[0].operands)  # angles are shown in degrees
    return node


def _render(node: Node, spell: Callable[[Leaf], str]) -> tuple[str, int]:
    if isinstance(node, Leaf):
        text = spell(node)
        return text, _SUM if text.startswith("-") else _ATOM
    name, operands = plainer(node)
    parts = [_render(operand, spell) for operand in operands]

    def operand(index: int, least: int) -> str:
        text, binding = parts[index]
        return text if binding >= least else f"({text})"

    if name == "negative":
        return f"-{operand(0, _PRODUCT)}", _SUM
    if name not in _INFIX:
        return f"{FUNCTIONS.get(name, name)}({', '.join(text for text, _ in parts)})", _ATOM
    sign, binding = _INFIX[name]
    left = operand(0, _ATOM if name == "power" else binding)
    return left + sign + operand(1, binding + (name not in ("add", "multiply"))), binding
