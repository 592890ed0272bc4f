"""Rewrites an SI equation for values in inches, psi, kips and kip·ft, so that it stays true.

Each part of an expression has a scale: its SI value over its value in US units. Where the scales
of two parts disagree, a constant takes up the difference, as 0.17 √fc in MPa is 2.047 √fc in psi.
"""

import ast
import math
from collections.abc import Iterator

from ...base.units import Unit, split_field, unit, unit_in

_PSI = unit("psi").size
# These have no unit in their names, but are roots of a stress.
_ROOTS_OF_STRESS = ("root_fc", "concrete_factor")
_SAME_UNIT_CALLS = ("min", "max", "abs", "hypot")
_LEAST_CHANGE_OF_UNIT = 1000
_ROUND_DIGITS = 3
# Each factor of a product, and 1 above the bar or −1 below it.
_Factors = list[tuple[ast.expr, int]]


def us_unit(name: str) -> Unit | None:
    """Every stress is in psi, so that stresses add and divide as they do in SI."""
    return unit("psi") if name.endswith("_mpa") else unit_in(name, "us")


def scale_of(name: str) -> float:
    own, shown = split_field(name)[1], us_unit(name)
    if own and shown:
        return shown.factor_to(own)
    return math.sqrt(_PSI) if name in _ROOTS_OF_STRESS else 1.0


_WHOLE_SCALES = [scale_of(ending) for ending in ("_mpa", "_mm", "_mm2", "_kn", "_knm")]


def in_us_units(node: ast.expr, scale: float) -> ast.expr:
    """The expression that, for US values, gives the SI result over `scale`."""
    match node:
        case ast.Constant(value=int() | float() as value):
            return node if math.isclose(scale, 1) else ast.Constant(value / scale)
        case ast.UnaryOp():
            return ast.UnaryOp(node.op, in_us_units(node.operand, scale))
        case ast.BoolOp():
            return ast.BoolOp(node.op, [in_us_units(each, 1) for each in node.values])
        case ast.Compare():
            sides = [node.left, *node.comparators]
            left, *others = (in_us_units(each, _common_scale(sides)) for each in sides)
            return ast.Compare(left, node.ops, others)
        case ast.BinOp(op=ast.Add() | ast.Sub()):
            return ast.BinOp(in_us_units(node.left, scale), node.op, in_us_units(node.right, scale))
        case ast.Call(func=ast.Name(id=function)) if function in _SAME_UNIT_CALLS:
            return ast.Call(node.func, [in_us_units(each, scale) for each in node.args], [])
        case ast.BinOp(op=ast.Mult() | ast.Div()):
            return _product(node, scale)
    return _times(_own_scale(node) / scale, _at_own_scale(node))


def _at_own_scale(node: ast.expr) -> ast.expr:
    """A name, a power or a function, none of which has a constant to change."""
    match node:
        case ast.BinOp(op=ast.Pow()):
            scale = _base_scale(node.left) if _number(node.right) is not None else 1
            return ast.BinOp(in_us_units(node.left, scale), node.op, in_us_units(node.right, 1))
        case ast.Call(func=ast.Name(id="sqrt"), args=[inside]):
            return ast.Call(node.func, [in_us_units(inside, _base_scale(inside))], [])
        case ast.Call():
            return ast.Call(node.func, [in_us_units(each, 1) for each in node.args], [])
    return node


def _own_scale(node: ast.expr) -> float:
    """The scale at which it needs the least change."""
    if operands := _operands(node):
        return _common_scale(operands, is_sum=isinstance(node, ast.BinOp))
    match node:
        case ast.Name():
            return scale_of(node.id)
        case ast.UnaryOp():
            return _own_scale(node.operand)
        case ast.BinOp(op=ast.Mult() | ast.Div()):
            return math.prod(_own_scale(each) ** side for each, side in _factors(node))
        case ast.BinOp(op=ast.Pow()):
            return math.pow(_base_scale(node.left), _number(node.right) or 0)
        case ast.Call(func=ast.Name(id="sqrt"), args=[inside]):
            return math.sqrt(_base_scale(inside))
    return 1.0


def _base_scale(base: ast.expr) -> float:
    """Under a power, the constant of a quotient such as 200/d is a length of its own."""
    if isinstance(base, ast.BinOp) and isinstance(base.op, ast.Div):
        kinds = {type(base.left), type(base.right)}
        if kinds == {ast.Constant, ast.Name}:
            return 1.0
    return _own_scale(base)


def _common_scale(operands: list[ast.expr], is_sum: bool = False) -> float:
    """That of an operand with no constant to change, or else of one in a unit with a name."""
    varying = [each for each in operands if _number(each) is None]
    for each in varying:
        if all(_number(factor) is None for factor, _ in _factors(each)):
            return _own_scale(each)
    scales = [_own_scale(each) for each in varying]
    if not scales or 1 in map(_number, operands) or (is_sum and len(varying) < len(operands)):
        return 1.0
    return next(filter(_is_whole, scales), scales[0])


def _product(node: ast.expr, scale: float) -> ast.expr:
    factors, excess = _factors(node), _own_scale(node) / scale
    taker = None if math.isclose(excess, 1) else next(_takers(factors, excess), None)

    def rebuilt(part: ast.expr, side: int) -> ast.expr:
        if isinstance(part, ast.BinOp) and isinstance(part.op, ast.Mult | ast.Div):
            below = -side if isinstance(part.op, ast.Div) else side
            left, right = rebuilt(part.left, side), rebuilt(part.right, below)
            if _number(right) == 1:
                return left
            is_one_times = isinstance(part.op, ast.Mult) and _number(left) == 1
            return right if is_one_times else ast.BinOp(left, part.op, right)
        changed = in_us_units(part, _own_scale(part) / (excess**side if part is taker else 1))
        value = _number(changed) if isinstance(changed, ast.Constant) else None
        return ast.Constant(float(f"{value:.12g}")) if value else changed

    return _times(1 if taker else excess, rebuilt(node, 1))


def _takers(factors: _Factors, excess: float) -> Iterator[ast.expr]:
    """The factors that could take up the excess, the most natural first."""
    constants = [(each, side, value) for each, side in factors if (value := _number(each))]
    for each, side, value in constants:
        changed = value * excess**side
        is_round = math.isclose(changed, float(f"{changed:.{_ROUND_DIGITS}g}"))
        if value >= _LEAST_CHANGE_OF_UNIT and is_round:
            yield each
    sums = [each for each, _ in factors if _operands(each)]
    yield from (each for each in sums if not _is_whole(s := _own_scale(each)) and s != 1)
    # In 0.75 × 0.083 √fc it is the second constant that has a dimension.
    leading = next((at for at, (each, _) in enumerate(factors) if _number(each) is None), 0)
    yield from (each for each, side in reversed(factors[:leading]) if side == 1)
    if len(factors) == 2:
        yield from (each for each, _, _ in constants)


def _times(factor: float, node: ast.expr) -> ast.expr:
    return node if math.isclose(factor, 1) else ast.BinOp(ast.Constant(factor), ast.Mult(), node)


def _is_whole(scale: float) -> bool:
    return any(math.isclose(scale, each) for each in _WHOLE_SCALES)


def _factors(node: ast.expr, side: int = 1) -> _Factors:
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult | ast.Div):
        below = -side if isinstance(node.op, ast.Div) else side
        return _factors(node.left, side) + _factors(node.right, below)
    return [(node, side)]


def _operands(node: ast.expr) -> list[ast.expr]:
    """The parts of a sum, a least or a greatest, which all have one unit."""
    match node:
        case ast.BinOp(op=ast.Add() | ast.Sub()):
            is_sum = isinstance(node.left, ast.BinOp) and _operands(node.left)
            return [*(is_sum or [node.left]), node.right]
        case ast.Call(func=ast.Name(id=function)) if function in _SAME_UNIT_CALLS:
            return node.args
    return []


def _number(node: ast.expr) -> float | None:
    """The value of a constant such as 2, −0.25 or 1/3."""
    match node:
        case ast.Constant(value=int() | float() as value):
            return value
        case ast.UnaryOp(op=ast.USub()) if (inner := _number(node.operand)) is not None:
            return -inner
        case ast.BinOp(op=ast.Div()):
            above, below = _number(node.left), _number(node.right)
            return above / below if above is not None and below else None
    return None
