"""The design bases that a user can name, each with its settings."""

from typing import Annotated, Literal

from pydantic import Field

from ..base.schema import Flag, Input
from ..base.validation import Parser
from ..members.quantities import YieldStrength

BasisName = Literal["aci_318_19", "en_1992_2004", "japan_ultimate", "factored"]

PartialFactor = Annotated[float, Field(strict=True, ge=1, le=3)]
ShearMargin = Annotated[float, Field(strict=True, ge=1, le=3)]
ResistanceFactor = Annotated[float, Field(strict=True, ge=0.01, le=1)]


class BasisSettings(Input):
    """What every basis takes."""

    name: str
    second_order_included: Flag = False
    """The actions come from a second-order analysis, so a slender column can pass."""


class Aci318(BasisSettings):
    """ACI 318-19, in its SI form."""

    name: Literal["aci_318_19"]
    """Names the basis."""


class En1992(BasisSettings):
    """EN 1992-1-1:2004, with its recommended values unless a national annex's are given."""

    name: Literal["en_1992_2004"]
    """Names the basis."""
    gamma_c: PartialFactor = 1.5
    """The partial factor for concrete."""
    gamma_s: PartialFactor = 1.15
    """The partial factor for reinforcement."""
    alpha_cc: Annotated[float, Field(strict=True, ge=0.5, le=1)] = 1.0
    """The factor on the concrete's strength for long-term effects."""


class JapanUltimate(BasisSettings):
    """The member check of a Japanese ultimate lateral strength calculation."""

    name: Literal["japan_ultimate"]
    """Names the basis."""
    mechanism: Flag = False
    """The cases are the forces at the collapse mechanism. Members are ranked only then."""
    bar_overstrength: Flag = True
    """Main bars up to 390 MPa count at 1.1 times their yield strength."""
    shear_equation: Literal["mean", "min"] = "mean"
    """Ohno and Arakawa's coefficient: 0.068 for `mean`, 0.053 for `min`."""
    most_hoop_fy_mpa: YieldStrength = 390.0
    """The yield strength up to which hoops count. Raise it for certified hoops."""
    shear_margin: ShearMargin | None = None
    """Multiplies the shear of every member, in place of the two margins below."""
    column_shear_margin: ShearMargin = 1.25
    """Multiplies a column's shear."""
    beam_shear_margin: ShearMargin = 1.2
    """Multiplies a beam's shear."""


class Factored(BasisSettings):
    """The methods that each member's `options` choose, with the user's own factors."""

    name: Literal["factored"]
    """Names the basis."""
    flexure_factor: ResistanceFactor
    """Multiplies the flexural and axial strengths, most of which are means."""
    shear_factor: ResistanceFactor
    """Multiplies the shear strength."""
    accept_outside_tested_range: Flag = False
    """Lets a member pass that lies outside the tests of its methods."""


Basis = Aci318 | En1992 | JapanUltimate | Factored
TaggedBasis = Annotated[Basis, Field(discriminator="name")]
BASIS: Parser[Basis] = Parser(TaggedBasis)
