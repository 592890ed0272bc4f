"""A small building, for the contract and for warming up."""

from typing import Any

from ..members import examples

_COLUMN = {
    "id": "C1",
    "type": "rectangular",
    "width_mm": 600,
    "depth_mm": 600,
    "cover_mm": 40,
    "fc_mpa": 30,
    "bars": {"size": "D25", "per_face": 4, "per_side": 2, "fy_mpa": 420},
    "hoops": {"size": "D13", "spacing_mm": 100, "legs": 4, "cross_legs": 4, "fy_mpa": 420},
}
_QUAKE = "1.2D+L+Ex"

BUILDING: dict[str, Any] = {
    "basis": {"name": "aci_318_19"},
    "members": [_COLUMN, examples.FRAME_BEAM],
    "cases": [
        {
            "member": "C1",
            "name": _QUAKE,
            "location": "2F foot",
            "axial_load_kn": 900,
            "moment_knm": 465,
            "cross_moment_knm": 20,
            "shear_kn": 310,
            "cross_shear_kn": 15,
        },
        {"member": "G1", "name": _QUAKE, "axial_load_kn": 0, "moment_knm": -420, "shear_kn": 210},
        {"member": "G1", "name": "1.2D+1.6L", "axial_load_kn": 0, "moment_knm": 260},
    ],
}
