"""The query parameters that say, for uploaded files, what a check's JSON says itself."""

from inspect import Parameter, Signature
from typing import Annotated, Any, Literal

from fastapi import Depends, Query

from ..checks.requests import Project
from ..checks.settings import Basis
from ..files.fields import TableField, fields_of
from ..files.intake import BASIS_PARAMETERS, PROJECT_PARAMETERS


def _parameter(name: str, field: TableField) -> Parameter:
    kind: Any = {"number": float, "flag": bool, "text": str}.get(field.kind) or Literal[
        field.choices
    ]
    annotation = Annotated[kind | None, Query(description=field.description)]
    return Parameter(name, Parameter.KEYWORD_ONLY, default=None, annotation=annotation)


def _given(model: Any, names: dict[str, str]) -> Any:
    """A dependency that gives those of the model's fields that are in the query."""
    fields = {names.get(path, path): field for path, field in fields_of(model).items()}

    async def read(**values: object) -> dict[str, object]:
        return {fields[name].path: value for name, value in values.items() if value is not None}

    read.__signature__ = Signature([_parameter(*each) for each in fields.items()])  # type: ignore[attr-defined]
    return Depends(read)


BasisParameters = Annotated[dict[str, Any], _given(Basis, BASIS_PARAMETERS)]
ProjectParameters = Annotated[dict[str, Any], _given(Project, PROJECT_PARAMETERS)]
