"""The OpenAPI contract. `python -m app.api.contract` prints it."""

import json
from typing import Any

from fastapi import FastAPI
from fastapi.openapi.utils import get_openapi

from ..base.problems import Problem
from ..base.validation import Parser
from . import codes
from .example_answers import ANSWERS, example_answer
from .operations import BODIES, BODY_MARK, JSON, PROBLEM_JSON

_REFERENCE = "#/components/schemas/{model}"
_PROBLEM = {PROBLEM_JSON: {"schema": {"$ref": _REFERENCE.format(model="Problem")}}}
_ERRORS = {
    "422": "Bad input; `errors` names each field and says what would be accepted.",
    "4XX": "Another refusal, such as a missing key (401), no such name (404) or too much (413).",
    "503": "Busy, or the database is down. Try again after `Retry-After` seconds.",
}


def build_contract(app: FastAPI) -> dict[str, Any]:
    contract = get_openapi(
        title=app.title,
        version=app.version,
        description=f"{app.description}\n{codes.as_markdown()}",
        routes=app.routes,
        separate_input_output_schemas=False,
    )
    components = contract.setdefault("components", {})
    schemas = components.setdefault("schemas", {})
    for unused in ("HTTPValidationError", "ValidationError"):
        schemas.pop(unused, None)
    schemas["Problem"] = _hoist(Problem.model_json_schema(ref_template=_REFERENCE), schemas)
    components["securitySchemes"] = {"key": {"type": "http", "scheme": "bearer"}}
    for path, operations in contract["paths"].items():
        for operation in operations.values():
            for media in operation.get("requestBody", {}).get("content", {}).values():
                if BODY_MARK in media["schema"]:
                    body = BODIES[media["schema"][BODY_MARK]]
                    schema = body.adapter.json_schema(ref_template=_REFERENCE)
                    media["schema"] = _hoist(schema, schemas)
                    if operation["operationId"] in ANSWERS:
                        _answer_first_example(operation, body)
            for status, description in _ERRORS.items():
                operation["responses"][status] = {"description": description, "content": _PROBLEM}
            if path.startswith("/v1"):
                # A key is needed only where the service has keys.
                operation["security"] = [{}, {"key": []}]
    components["schemas"] = dict(sorted(schemas.items()))
    return contract


def _answer_first_example(operation: dict[str, Any], body: Parser[Any]) -> None:
    name, request = next(iter(operation["requestBody"]["content"][JSON]["examples"].items()))
    answer = example_answer(operation["operationId"], body.parse(request["value"]))
    operation["responses"]["200"]["content"][JSON]["examples"] = {name: answer}


def _hoist(schema: dict[str, Any], schemas: dict[str, Any]) -> dict[str, Any]:
    """Moves a schema's definitions to the components."""
    for name, definition in schema.get("$defs", {}).items():
        schemas.setdefault(name, definition)
    return {key: value for key, value in schema.items() if key != "$defs"}


if __name__ == "__main__":
    from .main import create_app

    print(json.dumps(create_app().openapi(), indent=1))
