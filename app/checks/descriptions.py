"""The design bases as users read them."""

from typing import Literal

from ..base.schema import Result
from .settings import BasisName, BasisSettings

ClauseProvenance = Literal["secondary_source", "unconfirmed", "assumption"]


class Clause(Result):
    """One thing that a basis checks."""

    clause: str
    """Where the code says so; empty for an assumption."""
    subject: str
    """What is checked."""
    provenance: ClauseProvenance
    """`secondary_source`: agrees with a public program or text. `unconfirmed`: recalled, and no
    source was found. `assumption`: our own, where the code is silent."""


class Setting(Result):
    """One field of `basis`."""

    name: str
    """The field's name."""
    description: str
    """What it does."""
    type: Literal["boolean", "number", "string"]
    """Its JSON type."""
    choices: list[str] | None = None
    """For a string, the values that it takes."""
    required: bool
    """Whether it must be given."""
    default: bool | float | str | None
    """Null if it has none."""


class BasisDescription(Result):
    """A design basis."""

    name: BasisName
    """For `basis.name`."""
    title: str
    """Its full name."""
    members: list[str]
    """The member types that it can verify."""
    settings: list[Setting]
    """What else `basis` may hold."""
    clauses: list[Clause]
    """What it checks."""
    not_checked: list[str]
    """What it leaves to the engineer."""


def settings_of(model: type[BasisSettings]) -> list[Setting]:
    schema = model.model_json_schema()
    return [
        Setting(
            name=name,
            description=field["description"],
            type=field.get("anyOf", [field])[0]["type"],
            choices=field.get("enum"),
            required=name in schema["required"],
            default=field.get("default"),
        )
        for name, field in schema["properties"].items()
        if name != "name"
    ]
