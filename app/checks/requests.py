"""What a check takes: a basis, members and load cases."""

from typing import Annotated, Literal

from pydantic import Field, SkipValidation

from ..base.schema import Flag, Identifier, Input
from ..base.validation import Parser
from ..members.quantities import Action
from .members import TaggedBuildingMember
from .settings import TaggedBasis

MAX_MEMBERS = 50_000
MAX_CASES = 1_000_000

ListedCases = Literal["all", "governing"]
Caption = Annotated[str, Field(max_length=200)]


class Project(Input):
    """The title block of the calculation sheets."""

    name: Caption = ""
    """The project's name."""
    number: Caption = ""
    """The project's number."""
    prepared_by: Caption = ""
    """Who prepared the calculation."""
    checked_by: Caption = ""
    """Who checked it."""


class LoadCase(Input):
    """The factored actions that act together on one section of one member."""

    member: Identifier
    """The member's `id`."""
    name: Identifier
    """The load combination. Several sections of a member may share it."""
    location: Caption | None = None
    """Where in the member the section lies."""
    axial_load_kn: Action
    """Compression is positive; send 0 for none."""
    moment_knm: Action = 0.0
    """Along the depth; positive compresses the top (sagging)."""
    cross_moment_knm: Action = 0.0
    """Along the width; positive compresses the right."""
    shear_kn: Action = 0.0
    """Along the depth."""
    cross_shear_kn: Action = 0.0
    """Along the width."""
    torsion_knm: Action = 0.0
    """Torsion is not designed for: more than a negligible one makes the case `not_verified`."""
    hinge: Flag = False
    """Under `japan_ultimate`: the section is at its flexural strength by design."""


# Each member and case is validated by itself later, so that a bad one spoils no other.
class CheckRequest(Input):
    """A building's members, their load cases, and the basis to check them by."""

    basis: TaggedBasis
    """The design basis, with its settings. There is no default."""
    project: Project | None = None
    """For the calculation sheets."""
    members: list[Annotated[TaggedBuildingMember, SkipValidation]]
    """Any member but a beam on a simple span. Ids must differ."""
    cases: list[Annotated[LoadCase, SkipValidation]] = Field(default_factory=list)
    """In any order. A member's own `demand` counts as one more."""


LOAD_CASE: Parser[LoadCase] = Parser(LoadCase)
PROJECT: Parser[Project] = Parser(Project)
CHECK_REQUEST: Parser[CheckRequest] = Parser(CheckRequest)
