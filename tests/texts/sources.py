"""Finds the English that the service can say, as keys of the catalogue."""

import ast
import itertools
import re

from app.reports.sheet.templating import TEMPLATES
from app.texts.catalogue import sentences
from tests.notice_codes import SOURCE, trees

TREES = trees()

# Their texts are for the terminal, the operator or the contract, which are in English only.
_ENGLISH_ONLY = (
    *("cli/", "client/", "texts/", "settings.py", "store/engines.py", "store/rows.py"),
    *("api/contract.py", "api/codes.py", "api/main.py", "api/filters.py", "api/routes/texts.py"),
    *("api/example_answers.py", "api/serving/metrics.py", "api/serving/server.py"),
)
_NOT_FOR_USERS = re.compile(
    r"(Value|Type|Runtime|Assertion)Error|.*\.(debug|info|warning|error|exception)|re\.\w+|print"
)
_OF_THE_CONTRACT = ("description", "help", "summary")
# Two words or more and a full stop, but no pattern or list of alternative headers.
_SENTENCE = re.compile(r"^[^|\\]*\S [^|\\]*[.?]$")
_PLACE = "\0"
_MOST_VARIANTS = 8
_LABEL_IN_TEMPLATE = re.compile(r'\b(?:t|wording\.text)\("([^"]+)"')


def labels():
    """Those that are asked for by `text`, with their named places."""
    for path in sorted(TEMPLATES.iterdir()):
        yield from ((path, each) for each in _LABEL_IN_TEMPLATE.findall(path.read_text("utf-8")))
    for path, tree in TREES.items():
        for node in filter(_asks_for_label, ast.walk(tree)):
            yield from ((path, each) for each in _variants(node.args[0], {}) if _PLACE not in each)


def messages():
    """Every sentence, with numbered places."""
    return ((path, text) for path, text in phrases() if _SENTENCE.search(text))


def phrases():
    for path, tree in TREES.items():
        if not path.relative_to(SOURCE).as_posix().startswith(_ENGLISH_ONLY):
            for text in _texts(tree, {}):
                yield from ((path, each) for each in _keys(text))


def _asks_for_label(node):
    called = ast.unparse(node.func) if isinstance(node, ast.Call) and node.args else ""
    return re.search(r"(wording|phrases)\.(text|heading)$", called)


def _texts(node, known):
    if isinstance(node, ast.Module | ast.FunctionDef | ast.AsyncFunctionDef):
        known = known | _assigned_once(node)
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    is_internal = isinstance(node, ast.Call) and _NOT_FOR_USERS.fullmatch(ast.unparse(node.func))
    is_contract = isinstance(node, ast.keyword) and node.arg in _OF_THE_CONTRACT
    if is_docstring or is_internal or is_contract or _asks_for_label(node):
        return
    if isinstance(node, ast.JoinedStr | ast.Constant):
        yield from _variants(node, known)
    elif isinstance(node, ast.Dict):
        for key, value in zip(node.keys, node.values, strict=True):
            if getattr(key, "value", None) not in _OF_THE_CONTRACT:
                yield from _texts(value, known)
    else:
        for child in ast.iter_child_nodes(node):
            yield from _texts(child, known)


def _assigned_once(scope):
    nodes = scope.body if isinstance(scope, ast.Module) else list(ast.walk(scope))
    stored = [n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)]
    return {
        node.targets[0].id: node.value if stored.count(node.targets[0].id) <= 1 else None
        for node in nodes
        if isinstance(node, ast.Assign) and isinstance(node.targets[0], ast.Name)
    }


def _variants(node, known):
    """What an expression may read, with a place for whatever is not written out in the source."""
    match node:
        case ast.Constant(value=str() as text):
            return [re.sub(r"\{\w*(:[^}]*)?\}", _PLACE, text) if known else text]
        case ast.FormattedValue(format_spec=None, conversion=-1):
            return _variants(node.value, known)
        case ast.Name() if known.get(node.id):
            return _variants(known[node.id], known | {node.id: None})
        case ast.IfExp():
            return _variants(node.body, known) + _variants(node.orelse, known)
        case ast.JoinedStr():
            parts = [_variants(each, known) for each in node.values]
            whole = ["".join(each) for each in itertools.product(*parts)]
            if len(whole) > _MOST_VARIANTS:
                return ["".join(each[0] if len(each) == 1 else _PLACE for each in parts)]
            return whole
    return [_PLACE]


def _keys(text):
    # A place before a capital or after a full stop holds whole sentences, which stand alone.
    text = re.sub(f"{_PLACE}+", _PLACE, text)
    text = re.sub(rf"(?<=[.?]){_PLACE}(?=$| )", f" {_PLACE}", text)
    text = re.sub(
        rf"^{_PLACE}(?=[A-Z][a-z ])|(?<={_PLACE}) (?=[A-Z][a-z]* [A-Za-z`{_PLACE}])", ". ", text
    )
    for sentence in sentences(text):
        first, *others = sentence.split(_PLACE)
        if re.search("[A-Za-z]{2}", sentence):
            yield first + "".join(f"{{{place}}}{part}" for place, part in enumerate(others))
