"""A method's equation, line by line, with the terms of one result put in."""

import ast
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from markupsafe import Markup

from ...texts import PLAIN_WORDING, Wording
from ..quantities import DIGITS, number, utilisation
from .symbols import Entries, Glossary
from .typesetting import Math, Typesetter
from .us_equations import in_us_units, scale_of, us_unit

Terms = Mapping[str, float | str]

_FUNCTIONS = {"__builtins__": {"min": min, "max": max, "abs": abs}} | {
    name: value for name, value in vars(math).items() if not name.startswith("_")
}
_OPPOSITE: dict[type[ast.cmpop], type[ast.cmpop]] = {
    ast.Lt: ast.GtE,
    ast.LtE: ast.Gt,
    ast.Gt: ast.LtE,
    ast.GtE: ast.Lt,
    ast.Eq: ast.NotEq,
    ast.NotEq: ast.Eq,
}
_MOST_DIGITS = 17


class Value(NamedTuple):
    """One term."""

    name: str
    symbol: Markup
    meaning: str
    text: str
    unit: str


class Condition(NamedTuple):
    symbolic: Markup
    numeric: Markup


class Step(NamedTuple):
    """One line of an equation. A form that would only repeat the next is empty."""

    result: Value
    symbolic: Markup
    numeric: Markup
    conditions: list[Condition]

    def in_numbers_only(self) -> "Step":
        return self._replace(symbolic=Markup(), result=self.result._replace(meaning=""))


@dataclass(frozen=True)
class Working:
    # Numbers that no earlier line gives: inputs, and what an analysis found.
    given: list[Value]
    remarks: dict[str, str]
    steps: list[Step]


class _Printing:
    """One calculation's terms, as its reader sees them."""

    def __init__(
        self, terms: Terms, wording: Wording, symbols: Entries | None, is_flat: bool
    ) -> None:
        self.is_flat = is_flat
        self.glossary, self.wording = Glossary(terms, wording, symbols), wording
        self.is_us = wording.units == "us"
        self.terms = {
            name: value / scale_of(name) if self.is_us and not isinstance(value, str) else value
            for name, value in terms.items()
        }

    def expression(self, tree: ast.expr, result: str) -> ast.expr:
        if not self.is_us:
            return tree
        converted = in_us_units(tree, scale_of(result))
        for node in ast.walk(converted):
            if isinstance(node, ast.Constant) and isinstance(node.value, float):
                node.value = float(f"{node.value:.{DIGITS}g}")
        return converted

    def condition(self, truth: ast.expr) -> Condition:
        truth = in_us_units(truth, 1) if self.is_us else truth
        digits = _digits_to_show(truth, self.terms)
        return Condition(self.in_symbols(truth), self.in_numbers(truth, digits))

    def in_symbols(self, tree: ast.expr) -> Markup:
        return _inline(Typesetter(self.glossary, is_flat=self.is_flat).set(tree))

    def in_numbers(self, tree: ast.expr, digits: int = DIGITS) -> Markup:
        return _inline(Typesetter(self.glossary, self.terms, digits, self.is_flat).set(tree))

    def value(self, name: str) -> Value:
        value, in_us = self.terms[name], self.is_us and us_unit(name)
        return Value(
            name=name,
            symbol=Markup(f"<math>{self.glossary.mathml(name)}</math>"),
            meaning=self.glossary.meanings[name],
            text=value if isinstance(value, str) else _figures(name, value),
            unit=in_us.symbol if in_us else self.wording.unit(name),
        )


def work_through(
    equation: Iterable[str],
    terms: Terms,
    wording: Wording = PLAIN_WORDING,
    symbols: Entries | None = None,
    is_flat: bool = False,
) -> Working:
    """The lines for which `terms` has every name. `symbols` replace the usual ones."""
    printing, steps = _Printing(terms, wording, symbols, is_flat), []
    derived: set[str] = set()
    used: set[str] = set()
    for line in equation:
        name, _, expression = (part.strip() for part in line.partition("="))
        tree = ast.parse(expression, mode="eval").body
        needed = _names(tree)
        if {name, *needed} <= terms.keys():
            derived |= {name} - used
            used |= needed
            steps.append(_step(name, tree, terms, printing))
    return Working(
        given=[
            printing.value(name)
            for name, value in terms.items()
            if name not in derived and not isinstance(value, str)
        ],
        remarks={name: value for name, value in terms.items() if isinstance(value, str)},
        steps=steps,
    )


def _names(tree: ast.expr) -> set[str]:
    called = {node.func for node in ast.walk(tree) if isinstance(node, ast.Call)}
    names = (node for node in ast.walk(tree) if isinstance(node, ast.Name) and node not in called)
    return {node.id for node in names} - {"pi"}


def _evaluate(node: ast.expr, terms: Terms) -> Any:
    """Equations are the catalogue's own source, never a user's."""
    return eval(ast.unparse(node), dict(_FUNCTIONS), terms)


class _TakenBranches(ast.NodeTransformer):
    """Replaces each conditional by the branch taken, and notes what was true."""

    def __init__(self, terms: Terms) -> None:
        self.terms = terms
        self.truths: list[ast.expr] = []

    def visit_IfExp(self, node: ast.IfExp) -> Any:
        test = self.visit(node.test)
        holds = _evaluate(test, self.terms)
        self.truths.append(test if holds else _opposite(test))
        return self.visit(node.body if holds else node.orelse)


def _opposite(test: ast.expr) -> ast.expr:
    match test:
        case ast.Compare(ops=[sign]) if type(sign) in _OPPOSITE:
            return ast.Compare(test.left, [_OPPOSITE[type(sign)]()], test.comparators)
    return ast.UnaryOp(ast.Not(), test)


def _step(name: str, tree: ast.expr, terms: Terms, printing: _Printing) -> Step:
    branches = _TakenBranches(terms)
    taken = printing.expression(branches.visit(tree), name)
    has_numbers = _names(taken) and not isinstance(taken, ast.Name)
    return Step(
        result=printing.value(name),
        symbolic=Markup() if isinstance(taken, ast.Constant) else printing.in_symbols(taken),
        numeric=printing.in_numbers(taken) if has_numbers else Markup(),
        conditions=[printing.condition(truth) for truth in branches.truths],
    )


def _digits_to_show(truth: ast.expr, terms: Terms) -> int:
    """Enough that a condition still holds as printed, and never reads 2.5 > 2.5."""
    for digits in range(DIGITS, _MOST_DIGITS):
        rounded = {
            name: value if isinstance(value, str) else float(f"{value:.{digits}g}")
            for name, value in terms.items()
        }
        if _evaluate(truth, rounded):
            return digits
    return _MOST_DIGITS


def _figures(name: str, value: float) -> str:
    return utilisation(value) if name.endswith("utilisation") else number(value)


def _inline(expression: Math) -> Markup:
    return Markup("<wbr>").join(
        Markup(f'<math displaystyle="true">{piece}</math>') for piece in expression.pieces
    )
