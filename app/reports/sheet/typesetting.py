"""Sets a Python expression as MathML, in symbols or with its numbers put in."""

import ast
from collections.abc import Mapping
from enum import IntEnum
from html import escape
from typing import NamedTuple

from ..quantities import DIGITS, scientific
from .symbols import Glossary

_CONSTANT_DIGITS = 6
_SIGNS: dict[type[ast.AST], str] = {
    ast.Add: "+",
    ast.Sub: "−",
    ast.Lt: "&lt;",
    ast.LtE: "≤",
    ast.Gt: "&gt;",
    ast.GtE: "≥",
    ast.Eq: "=",
    ast.NotEq: "≠",
    ast.And: "and",
    ast.Or: "or",
}
_SLASH = '<mo form="infix" lspace=".1em" rspace=".1em">/</mo>'
_THIN_SPACE = '<mspace width=".2em"/>'


class Binding(IntEnum):
    """How tightly an expression holds together."""

    RELATION = 0
    NEGATIVE = 1
    SUM = 2
    SLASH = 3
    PRODUCT = 4
    FRACTION = 5
    POWER = 6
    ATOM = 7


class Math(NamedTuple):
    # Browsers do not break MathML across lines, so it comes in pieces between which they may.
    pieces: list[str]
    binding: Binding

    @property
    def row(self) -> str:
        return f"<mrow>{''.join(self.pieces)}</mrow>"

    def bound(self, least: Binding) -> "Math":
        """In brackets, unless it binds at least this tightly."""
        return self if self.binding >= least else _one(_fenced(self.row))


def _one(markup: str, binding: Binding = Binding.ATOM) -> Math:
    return Math([markup], binding)


def _fenced(markup: str, left: str = "(", right: str = ")") -> str:
    tall = "<mfrac" in markup
    start = "<mo>" if tall else '<mo stretchy="false" lspace="0" rspace="0">'
    return f"<mrow>{start}{left}</mo>{markup}{start}{right}</mo></mrow>"


def _operator(sign: str) -> str:
    if sign.isalpha():
        return f"<mtext>&#160;{sign}&#160;</mtext>"
    return f'<mo form="infix">{sign}</mo>'


def _joined(left: Math, between: str, right: Math, binding: Binding) -> Math:
    first, *rest = right.pieces
    return Math([*left.pieces, between + first, *rest], binding)


def _power_of_ten(power: int) -> str:
    return f"{_operator('×')}<msup><mn>10</mn><mn>{str(power).replace('-', '−')}</mn></msup>"


def numeral(value: float | str, digits: int = DIGITS) -> Math:
    if isinstance(value, str):
        return _one(f"<mtext>{escape(value)}</mtext>")
    figures, power = scientific(value, digits)
    binding = Binding.NEGATIVE if value < 0 else Binding.PRODUCT if power else Binding.ATOM
    return _one(f"<mn>{figures}</mn>{_power_of_ten(power) if power else ''}", binding)


class Typesetter:
    """Writes symbols, or with `values` their numbers. The tree holds no conditionals.

    `is_flat` divides with a slash, which takes half the height of a bar.
    """

    def __init__(
        self,
        glossary: Glossary,
        values: Mapping[str, float | str] | None = None,
        digits: int = DIGITS,
        is_flat: bool = False,
    ) -> None:
        self.glossary, self.values, self.digits, self.is_flat = glossary, values, digits, is_flat

    def set(self, node: ast.expr) -> Math:
        match node:
            case ast.Constant(value=int() | float() | str() as value):
                return numeral(value, _CONSTANT_DIGITS)
            case ast.Name(id=name):
                return self._name(name)
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                negated = self.set(operand).bound(Binding.PRODUCT).row
                return _one(f'<mo form="prefix">−</mo>{negated}', Binding.NEGATIVE)
            case ast.UnaryOp(op=ast.Not(), operand=operand):
                return _one(
                    _operator(self.glossary.word("not")) + _fenced(self.set(operand).row),
                    Binding.SUM,
                )
            case ast.BinOp(op=ast.Add() | ast.Sub() as sign):
                least = Binding.SUM if isinstance(sign, ast.Add) else Binding.SLASH
                right = self.set(node.right).bound(least)
                if right.pieces[0].startswith(("<mn>−", '<mo form="prefix">')):
                    right = right.bound(Binding.ATOM)
                left = self.set(node.left).bound(Binding.NEGATIVE)
                return _joined(left, _operator(_SIGNS[type(sign)]), right, Binding.SUM)
            case ast.BinOp(op=ast.Mult()):
                return self._product(node.left, node.right)
            case ast.BinOp(op=ast.Div()):
                return self._quotient(node.left, node.right)
            case ast.BinOp(op=ast.Pow()):
                return self._power(node.left, node.right)
            case ast.Call(func=ast.Name(id=function), args=arguments, keywords=[]):
                return self._call(function, arguments)
            case ast.Compare(ops=signs) if all(type(sign) in _SIGNS for sign in signs):
                sides = [self.set(each) for each in (node.left, *node.comparators)]
                return _relation(sides, [_SIGNS[type(sign)] for sign in signs])
            case ast.BoolOp(op=word, values=clauses):
                sides = [self.set(each).bound(Binding.NEGATIVE) for each in clauses]
                return _relation(sides, [self.glossary.word(_SIGNS[type(word)])] * (len(sides) - 1))
        return _one(f"<mtext>{escape(ast.unparse(node))}</mtext>", Binding.RELATION)

    def _name(self, name: str) -> Math:
        if name not in self.glossary.notations:
            return _one("<mi>π</mi>")
        if self.values is not None:
            return numeral(self.values[name], self.digits)
        compound = self.glossary.is_compound(name)
        return _one(self.glossary.mathml(name), Binding.FRACTION if compound else Binding.ATOM)

    def _product(self, left: ast.expr, right: ast.expr) -> Math:
        first, second = (self.set(each).bound(Binding.PRODUCT) for each in (left, right))
        # Symbols stand side by side; numbers, words and the likes of tan θ need a sign.
        start = second.pieces[0].removeprefix("<msup>").removeprefix("<mrow>")
        ambiguous = start.startswith(("<mn>", "<mtext>", "<mfrac><mrow><mn>"))
        last = left.right if isinstance(left, ast.BinOp) and isinstance(left.op, ast.Mult) else left
        ambiguous |= isinstance(last, ast.Name) and self.glossary.is_compound(last.id)
        between = _operator("×") if self.values is not None or ambiguous else _THIN_SPACE
        return _joined(first, between, second, Binding.PRODUCT)

    def _quotient(self, above: ast.expr, below: ast.expr) -> Math:
        if power := _change_of_unit(below):
            # A change of unit, which should not put the whole line over a bar.
            *rest, last = self.set(above).bound(Binding.PRODUCT).pieces
            return Math([*rest, last + _power_of_ten(power)], Binding.PRODUCT)
        if (
            isinstance(above, ast.BinOp)
            and isinstance(above.op, ast.Div)
            and not _change_of_unit(above.right)
        ):
            both = (below, above.right) if isinstance(below, ast.Constant) else (above.right, below)
            return self._quotient(above.left, ast.BinOp(both[0], ast.Mult(), both[1]))
        if self.is_flat:
            over, under = self.set(above).bound(Binding.PRODUCT), self.set(below)
            return _joined(over, _SLASH, under.bound(Binding.POWER), Binding.SLASH)
        return _one(f"<mfrac>{self.set(above).row}{self.set(below).row}</mfrac>", Binding.FRACTION)

    def _power(self, base: ast.expr, exponent: ast.expr) -> Math:
        raised = self.set(exponent).row
        if isinstance(exponent, ast.BinOp) and isinstance(exponent.op, ast.Div):
            above = self.set(exponent.left).bound(Binding.NEGATIVE)
            if above.binding != Binding.SUM:
                below = self.set(exponent.right).bound(Binding.POWER)
                raised = f"<mrow>{above.row}<mi>/</mi>{below.row}</mrow>"
        return _one(f"<msup>{self.set(base).bound(Binding.ATOM).row}{raised}</msup>", Binding.POWER)

    def _call(self, function: str, arguments: list[ast.expr]) -> Math:
        inside = '<mo separator="true" rspace=".4em">,</mo>'.join(
            self.set(each).row for each in arguments
        )
        if function == "sqrt":
            return _one(f"<msqrt>{inside}</msqrt>", Binding.POWER)
        if function == "abs":
            return _one(_fenced(inside, "|", "|"))
        binding = Binding.ATOM if function in ("min", "max") else Binding.POWER
        return _one(f"<mi>{escape(function)}</mi>{_fenced(inside)}", binding)


def _change_of_unit(divisor: ast.expr) -> int:
    """The power of ten that takes N to kN, or N·mm to kN·m; 0 for any other divisor."""
    value = divisor.value if isinstance(divisor, ast.Constant) else None
    return -3 if value == 1e3 else -6 if value == 1e6 else 0


def _relation(sides: list[Math], signs: list[str]) -> Math:
    whole = sides[0]
    for sign, side in zip(signs, sides[1:], strict=True):
        whole = _joined(whole, _operator(sign), side, Binding.RELATION)
    return whole
