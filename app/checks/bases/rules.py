"""What every basis is, and the rules that they all share."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import ClassVar, Generic, TypeVar

import numpy as np

from ...assessment.assess import AppliedCalibration
from ...base.schema import Notice
from ...members import DrawnMember
from ..cases import Cases, Floats
from ..descriptions import BasisDescription, Clause, ClauseProvenance, settings_of
from ..findings import Findings, Step
from ..members import BuildingMember
from ..sections import Section
from ..settings import BasisName, BasisSettings

S = TypeVar("S", bound=BasisSettings)
ClauseRow = tuple[str, str, ClauseProvenance]

NOT_CHECKED = (
    "seismic detailing and capacity design",
    "joints",
    "anchorage, laps and bond splitting",
    "deep members and openings",
    "lightweight concrete",
    "serviceability, fire and cover",
    "bar spacing and restraint",
    "hoops away from the ends",
    "a flange's effective width and its shear",
)
ROOT_SUM_OF_SQUARES = Step("Shear in both directions", "", ["utilisation = sqrt(u_1**2 + u_2**2)"])

SHEARS_COMBINED: ClauseRow = ("", "Shear in two directions, as √(u₁² + u₂²)", "assumption")
TORSION_AS_ACI: ClauseRow = ("", "Torsion is negligible below ACI's threshold", "assumption")
CROSS_ACTIONS: ClauseRow = (
    "",
    "A beam's cross actions are negligible up to 5 % of their own strength",
    "assumption",
)

_ACI_SLENDERNESS = 22.0


class Rules(ABC, Generic[S]):
    """A basis with its settings."""

    title: ClassVar[str]
    settings_type: ClassVar[type[BasisSettings]]
    member_types: ClassVar[Sequence[str]]
    clauses: ClassVar[Sequence[ClauseRow]]
    not_checked: ClassVar[Sequence[str]] = NOT_CHECKED

    def __init__(self, settings: S, calibration: AppliedCalibration | None = None) -> None:
        self.settings, self.calibration = settings, calibration

    @abstractmethod
    def why_not_covered(self, member: DrawnMember) -> str | None:
        """Why this basis cannot check the member, if so."""

    @abstractmethod
    def add_strengths(self, section: Section, findings: Findings) -> None:
        """The limit states, detailing and required spacing of a member that it covers."""

    @abstractmethod
    def outside_scope(self, member: DrawnMember) -> list[Notice]:
        """Where the member lies beyond what its curves are meant for."""

    @abstractmethod
    def curve(self, member: DrawnMember, direction: float, points: int) -> Floats:
        """Rows of N and moment in that direction, in kN and kN·m, from tension upwards."""

    @abstractmethod
    def contour(self, member: DrawnMember, axial_kn: float, points: int) -> Floats:
        """Rows of moment and cross moment in kN·m; none outside the axial range."""

    def slenderness(self, section: Section, length: float) -> tuple[float, float]:
        """The column's own, and its limit."""
        return length / section.gross.least_radius, _ACI_SLENDERNESS

    def examine(self, member: BuildingMember, cases: Cases) -> Findings:
        findings = Findings(not_checked=list(self.not_checked))
        length = None if member.type == "frame_beam" else member.effective_length_mm
        if length is None:
            findings.not_checked.append("slenderness")
        if reason := self.why_not_covered(member):
            findings.doubt("member_not_covered", "type", reason)
        elif cases.names:
            section = Section(member, cases)
            self.add_strengths(section, findings)
            self._check_torsion(section, findings)
            if length is not None:
                self._check_slenderness(section, length, findings)
            _warn_of_cases(section, findings)
        return findings

    def _check_slenderness(self, section: Section, length: float, findings: Findings) -> None:
        slenderness, limit = self.slenderness(section, length)
        if slenderness > limit and not self.settings.second_order_included:
            message = (
                f"The column's slenderness is {slenderness:.3g}, above the limit of {limit:.3g}. "
                "If the actions include second-order effects, set `second_order_included`."
            )
            findings.doubt("slender", "effective_length_mm", message)

    def _check_torsion(self, section: Section, findings: Findings) -> None:
        """ACI 22.7.4. Tension lowers the threshold; the gain from compression is left out."""
        torsion = abs(section.cases.torsion)
        if not torsion.any():
            return
        root_fc = min(math.sqrt(section.fc), 8.3)
        threshold = 0.75 * 0.083 * root_fc * section.torsional_size() / 1e6
        remaining = np.sqrt(np.clip(1 + section.sigma / (0.33 * root_fc), 0, 1))
        message = (
            f"Torsion is not designed for. It is negligible only up to {threshold:.3g} kN·m, "
            "and less under axial tension."
        )
        findings.doubt("torsion", "torsion_knm", message, torsion > threshold * remaining)
        if self.settings.name != "aci_318_19":
            findings.assume("torsion_threshold", "Torsion below ACI 318's threshold is neglected.")

    @classmethod
    def describe(cls, name: BasisName) -> BasisDescription:
        return BasisDescription(
            name=name,
            title=cls.title,
            members=list(cls.member_types),
            settings=settings_of(cls.settings_type),
            clauses=[Clause(clause=c, subject=s, provenance=p) for c, s, p in cls.clauses],
            not_checked=list(cls.not_checked),
        )


def assume_shears_combine(section: Section, findings: Findings) -> None:
    if (section.cases.shear * section.cases.cross_shear).any():
        findings.assume("shears_combined", "Shear in two directions combines as √(u₁² + u₂²).")


def _warn_of_cases(section: Section, findings: Findings) -> None:
    moment = section.cases.moment
    if section.is_beam and (moment > 0).any() != (moment < 0).any():
        message = (
            "The cases bend this beam one way only. Sagging is positive, and hogging negative."
        )
        findings.warn("bent_one_way", "moment_knm", message)
    if findings.hinges is None and section.cases.hinge.any():
        message = "Only `japan_ultimate` knows hinges: here flexure is checked in every case."
        findings.warn("hinge_ignored", "hinge", message)
