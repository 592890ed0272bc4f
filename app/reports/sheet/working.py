"""A method's equation, line by line, with the terms of one result put in."""

import ast
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from markupsafe import Markup

from ..quantities import DIGITS, number, split_unit
from .symbols import Glossary
from .typesetting import Math, Typesetter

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


@dataclass(frozen=True)
class Working:
    # Numbers that no earlier line gives: inputs, and what an analysis found.
    given: list[Value]
    remarks: dict[str, str]
    steps: list[Step]


def work_through(equation: Iterable[str], terms: Terms) -> Working:
    """The lines for which `terms` has every name."""
    glossary, steps = Glossary(terms), []
    derived: set[str] = set()
    used: set[str] = set()
    for line in equation:
        name, _, expression = (part.strip() for part in line.partition("="))
        tree = ast.parse(expression, mode="eval").body
        needed = _names(tree)
        if {name, *needed} <= terms.keys():
            derived |= {name} - used
            used |= needed
            steps.append(_step(name, tree, terms, glossary))
    return Working(
        given=[
            _value(name, terms, glossary)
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


def _step(name: str, tree: ast.expr, terms: Terms, glossary: Glossary) -> Step:
    branches = _TakenBranches(terms)
    taken = branches.visit(tree)
    symbols, numbers = Typesetter(glossary), Typesetter(glossary, terms)
    has_numbers = _names(taken) and not isinstance(taken, ast.Name)
    return Step(
        result=_value(name, terms, glossary),
        symbolic=Markup() if isinstance(taken, ast.Constant) else _inline(symbols.set(taken)),
        numeric=_inline(numbers.set(taken)) if has_numbers else Markup(),
        conditions=[
            Condition(
                _inline(symbols.set(truth)),
                _inline(Typesetter(glossary, terms, _digits_to_show(truth, terms)).set(truth)),
            )
            for truth in branches.truths
        ],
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


def _value(name: str, terms: Terms, glossary: Glossary) -> Value:
    value = terms[name]
    return Value(
        name=name,
        symbol=Markup(f"<math>{glossary.mathml(name)}</math>"),
        meaning=glossary.meanings[name],
        text=value if isinstance(value, str) else number(value),
        unit=split_unit(name)[1],
    )


def _inline(expression: Math) -> Markup:
    return Markup("<wbr>").join(
        Markup(f'<math displaystyle="true">{piece}</math>') for piece in expression.pieces
    )
