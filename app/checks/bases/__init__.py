"""The design bases. Adding one takes its settings, a module here and a row below."""

from typing import Any

from ...assessment.assess import AppliedCalibration
from ..descriptions import BasisDescription
from ..settings import Basis, BasisName
from .aci_318_19 import AciRules
from .en_1992_2004 import EurocodeRules
from .factored import FactoredRules
from .japan_ultimate import JapaneseRules
from .rules import Rules

BASES: dict[BasisName, type[Rules[Any]]] = {
    "aci_318_19": AciRules,
    "en_1992_2004": EurocodeRules,
    "japan_ultimate": JapaneseRules,
    "factored": FactoredRules,
}


def rules_for(basis: Basis, calibration: AppliedCalibration | None = None) -> Rules[Any]:
    return BASES[basis.name](basis, calibration)


def describe_bases() -> list[BasisDescription]:
    return [rules.describe(name) for name, rules in BASES.items()]
