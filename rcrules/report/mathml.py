"""Recorded formulas as MathML. A long one comes in pieces, between which a line may break."""

import re

from markupsafe import Markup, escape

from rcrules.codes.formulas import UNITS
from rcrules.mechanics.formula import FUNCTIONS, Leaf, Node, Operation, plainer, render
from rcrules.questions.steps import DIGITS, Step
from rcrules.text import printable
from rcrules.units.measures import figures
from rcrules.units.table import System

LONGEST = 38  # letters in a piece
_GREEK = {
    "alpha": "α",
    "beta": "β",
    "gamma": "γ",
    "phi": "φ",
    "psi": "ψ",
    "theta": "θ",
    "eps": "ε",
    "tau": "τ",
    "rho": "ρ",
    "sigma": "σ",
}
_SIGNS = {"add": "+", "subtract": "−", "<=": "≤", ">": "&gt;", "multiply": "·", "divide": "/"}
_SUMS = ("add", "subtract", "negative")
_BREAK = "</math><wbr><math>"


def symbol(name: str) -> Markup:
    return Markup(f"<math>{_symbol(name)}</math>")


def equation(step: Step, units: System) -> Markup:
    sides = [_symbol(step.symbol)] * bool(step.symbol)
    sides += [_Setter(units).set(step.tree, True)] if step.tree and step.formula else []
    equals = "<mo>=</mo>" + _BREAK * (len(step.symbol) > 8)
    return Markup(f"<math>{equals.join(sides)}</math>")


def _symbol(name: str) -> str:
    if "/" in name.strip("/"):
        return f"<mrow>{'<mo>/</mo>'.join(map(_symbol, name.split('/')))}</mrow>"
    letters = rf"({'|'.join(_GREEK)}|[A-Za-z])(\w{{0,3}}?)(?:_(\w{{1,5}}))?('?)"
    is_word = re.match(r"[a-z]{4}|(sin|cos|tan|cot|gap|ref|tie)(?![a-z])", name)
    found = re.fullmatch(letters, name)
    if not found or name in UNITS.keys() - {"m", "N"} or (is_word and found[1] not in _GREEK):
        return f"<mtext>{escape(printable(name))}</mtext>"
    base, below = (
        _GREEK.get(found[1], found[1]) + "′" * bool(found[4]),
        filter(None, found.groups()[1:3]),
    )
    if under := ",".join(below):
        return f"<msub><mi>{base}</mi><mtext>{under}</mtext></msub>"
    return f"<mi>{base}</mi>"


class _Setter:
    def __init__(self, units: System) -> None:
        self.units = units

    def set(self, node: Node, breaks: bool = False) -> str:
        """`breaks` says that it is inside no fraction, root or power."""
        if isinstance(node, Leaf):
            if node.symbol:
                return _symbol(node.symbol)
            number = figures(node.measure.coherent(node.value, self.units)[0], DIGITS)
            return f"<mn>{number.replace(',', '')}</mn>"
        name, operands = plainer(node)
        breaks = breaks and len(render(node, lambda leaf: leaf.symbol[:2] or "0")) > LONGEST
        if name == "divide" and not breaks:
            return f"<mfrac>{''.join(f'<mrow>{self.set(o)}</mrow>' for o in operands)}</mfrac>"
        if name == "power":
            base = self._bracketed(operands[0], isinstance(operands[0], Operation), False)
            return f"<msup><mrow>{base}</mrow><mrow>{self.set(operands[1])}</mrow></msup>"
        if name == "sqrt" and not breaks:
            return f"<msqrt>{self.set(operands[0])}</msqrt>"
        if name == "negative":
            return f"<mo>−</mo>{self._bracketed(operands[0], _is(operands[0], _SUMS), breaks)}"
        if name not in _SIGNS:
            inside = ("<mo>,</mo>" + _BREAK * breaks).join(self.set(o, breaks) for o in operands)
            return f"<mi>{escape(FUNCTIONS.get(name, name))}</mi>{_brackets(inside, breaks)}"
        product = name in ("multiply", "divide")
        lower = (*_SUMS, "multiply", "divide") if name == "divide" else _SUMS
        left = self._bracketed(operands[0], product and _is(operands[0], _SUMS), breaks)
        right = self._bracketed(
            operands[1], (product or name == "subtract") and _is(operands[1], lower), breaks
        )
        thin = ' lspace="0.1em" rspace="0.1em"' * product
        return f'{left}<mo form="infix"{thin}>{_SIGNS[name]}</mo>{_BREAK * breaks}{right}'

    def _bracketed(self, node: Node, needed: bool, breaks: bool) -> str:
        inside = self.set(node, breaks)
        return _brackets(inside, _BREAK in inside) if needed else inside


def _is(node: Node, names: tuple[str, ...]) -> bool:
    return node.name in names if isinstance(node, Operation) else node.value < 0 and not node.symbol


def _brackets(inside: str, broken: bool) -> str:
    if broken:
        return f'<mo stretchy="false">(</mo>{inside}<mo stretchy="false">)</mo>'
    return f"<mrow><mo>(</mo>{inside}<mo>)</mo></mrow>"
