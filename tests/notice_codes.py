"""Finds the warning and error codes in the source."""

import ast
from pathlib import Path

SOURCE = Path(__file__).parents[1] / "app"
_FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)


def trees():
    return {path: ast.parse(path.read_text("utf-8")) for path in sorted(SOURCE.rglob("*.py"))}


def codes_in(trees):
    """Each text that is passed for a parameter called `code`, or that reaches that name."""
    everywhere = [node for tree in trees.values() for node in ast.walk(tree)]
    shared = _places_of_code(everywhere)
    shared |= dict.fromkeys(_problem_classes(everywhere), 0)
    constants = {
        target.id: node.value
        for tree in trees.values()
        for node in tree.body
        if isinstance(node, ast.Assign)
        for target in node.targets
        if isinstance(target, ast.Name) and target.id.isupper()
    }
    for path, tree in trees.items():
        nodes = list(ast.walk(tree))
        own = {node.name: None for node in nodes if isinstance(node, _FUNCTIONS)}
        places = shared | own | _places_of_code(nodes)
        for node in nodes:
            for value in _values_of_code(node, places, nodes):
                for code in _texts(value, constants):
                    yield code, path, node


def _places_of_code(nodes):
    """By the name that is called, the position of its parameter or field `code`."""
    places = {}
    for node in nodes:
        if isinstance(node, ast.ClassDef):
            made_by = [each for each in node.body if getattr(each, "name", "") == "__init__"]
            fields = [each.target.id for each in node.body if isinstance(each, ast.AnnAssign)]
            names = _parameters(made_by[0]) if made_by else fields
        else:
            names = _parameters(node) if isinstance(node, _FUNCTIONS) else []
        if "code" in names and node.name != "__init__":
            places[node.name] = names.index("code")
    return places


def _parameters(function):
    return [each.arg for each in function.args.args if each.arg not in ("self", "cls")]


def _problem_classes(nodes):
    names = {"ProblemError"}
    classes = [node for node in nodes if isinstance(node, ast.ClassDef)]
    while more := {c.name for c in classes if names & set(map(ast.unparse, c.bases))} - names:
        names |= more
    return names


def _values_of_code(node, places, module):
    if isinstance(node, ast.Call):
        yield from (each.value for each in node.keywords if each.arg == "code")
        place = places.get(ast.unparse(node.func).rpartition(".")[2])
        if place is not None:
            yield from node.args[place : place + 1]
    elif isinstance(node, ast.Assign):
        target, value = node.targets[0], node.value
        is_unpacked = isinstance(target, ast.Tuple) and isinstance(value, ast.Tuple)
        pairs = zip(target.elts, value.elts, strict=False) if is_unpacked else [(target, value)]
        yield from (each for name, each in pairs if ast.unparse(name) == "code")
        if _starts_with_code(target) and isinstance(value, ast.Call):
            yield from _returned_first(ast.unparse(value.func), module)
    elif isinstance(node, ast.comprehension | ast.For) and _starts_with_code(node.target):
        yield from _keys(ast.unparse(node.iter).removesuffix(".items()"), module)


def _starts_with_code(target):
    return isinstance(target, ast.Tuple) and ast.unparse(target.elts[0]) == "code"


def _returned_first(name, module):
    for function in module:
        if isinstance(function, _FUNCTIONS) and function.name == name:
            for node in ast.walk(function):
                if isinstance(node, ast.Return) and isinstance(node.value, ast.Tuple):
                    yield node.value.elts[0]


def _keys(name, module):
    for node in module:
        if isinstance(node, ast.Subscript) and ast.unparse(node.value) == name:
            yield node.slice


def _texts(node, constants):
    if isinstance(node, ast.IfExp):
        return _texts(node.body, constants) + _texts(node.orelse, constants)
    if isinstance(node, ast.Name | ast.Attribute):
        node = constants.get(ast.unparse(node).rpartition(".")[2])
    return [node.value] if isinstance(node, ast.Constant) and isinstance(node.value, str) else []
