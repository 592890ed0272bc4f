"""A working example of each member type, for the contract, templates and warming up."""

from typing import Any

CIRCULAR: dict[str, Any] = {
    "id": "C1",
    "type": "circular",
    "diameter_mm": 400,
    "cover_mm": 15,
    "fc_mpa": 30,
    "bars": {"count": 20, "diameter_mm": 16, "fy_mpa": 436},
    "hoops": {"diameter_mm": 6, "spacing_mm": 60, "fy_mpa": 328},
    "shear_span_mm": 800,
    "axial_load_kn": 750,
}
RECTANGULAR: dict[str, Any] = {
    "id": "C2",
    "type": "rectangular",
    "width_mm": 400,
    "depth_mm": 400,
    "cover_mm": 18,
    "fc_mpa": 30,
    "bars": {"per_face": 5, "per_side": 3, "size": "D19", "fy_mpa": 380},
    "hoops": {"size": "D13", "spacing_mm": 100, "fy_mpa": 360},
    "shear_span_mm": 1150,
    "axial_load_kn": 157,
}
INNER_SPIRAL: dict[str, Any] = {
    **RECTANGULAR,
    "id": "C3",
    "hoops": {"size": "D13", "spacing_mm": 200, "fy_mpa": 360},
    "inner_spiral": {"diameter_mm": 6, "spacing_mm": 10, "core_diameter_mm": 283, "fy_mpa": 300},
}
ENCASED: dict[str, Any] = {
    "id": "SRC1",
    "type": "encased",
    "width_mm": 600,
    "depth_mm": 600,
    "cover_mm": 40,
    "fc_mpa": 30,
    "bars": {"per_face": 4, "size": "D25", "fy_mpa": 345},
    "hoops": {"size": "D13", "spacing_mm": 100, "fy_mpa": 295},
    "steel": {
        "shape": "h_strong",
        "depth_mm": 300,
        "flange_width_mm": 200,
        "web_thickness_mm": 9,
        "flange_thickness_mm": 16,
        "fy_mpa": 325,
    },
    "shear_span_mm": 1200,
    "axial_load_kn": 2500,
}
FILLED_TUBE: dict[str, Any] = {
    "id": "CFT1",
    "type": "filled_tube",
    "fc_mpa": 30,
    "steel": {"shape": "square_tube", "size_mm": 300, "thickness_mm": 9, "fy_mpa": 325},
    "shear_span_mm": 450,
    "axial_load_kn": 600,
}
BEAM: dict[str, Any] = {
    "id": "B1",
    "width_mm": 300,
    "effective_depth_mm": 450,
    "depth_mm": 500,
    "fc_mpa": 30,
    "tension_steel": {"area_mm2": 2000, "fy_mpa": 345},
    "load": {"type": "point", "shear_span_mm": 1350},
}
UNIFORMLY_LOADED_BEAM: dict[str, Any] = {
    **BEAM,
    "id": "B2",
    "load": {"type": "uniform", "span_mm": 5400},
}
FRAME_BEAM: dict[str, Any] = {
    "id": "G1",
    "type": "frame_beam",
    "width_mm": 400,
    "depth_mm": 700,
    "cover_mm": 40,
    "fc_mpa": 30,
    "flange": {"width_mm": 1600, "thickness_mm": 150},
    "top_bars": [
        {"count": 4, "size": "D25", "fy_mpa": 345},
        {"count": 2, "size": "D25", "fy_mpa": 345, "inset_mm": 130},
    ],
    "bottom_bars": [{"count": 4, "size": "D25", "fy_mpa": 345}],
    "stirrups": {"size": "D13", "spacing_mm": 150, "fy_mpa": 295},
    "shear_span_mm": 3000,
    "options": {"bending": "hogging"},
}
POLYGON: dict[str, Any] = {
    "id": "P1",
    "type": "polygon",
    "fc_mpa": 30,
    "outline_mm": [[0, 0], [1200, 0], [1200, 2000], [0, 2000]],
    "holes_mm": [[[300, 300], [900, 300], [900, 1700], [300, 1700]]],
    "bars": [
        {"x_mm": x, "y_mm": y, "diameter_mm": 40, "fy_mpa": 420}
        for x in (80, 600, 1120)
        for y in (80, 540, 1000, 1460, 1920)
        if x != 600 or y in (80, 1920)
    ],
    "axial_load_kn": 5000,
}

COLUMNS = {
    "circular": CIRCULAR,
    "rectangular": RECTANGULAR,
    "inner_spiral": INNER_SPIRAL,
    "encased": ENCASED,
    "filled_tube": FILLED_TUBE,
}
BEAMS = {"beam": BEAM, "uniform_load": UNIFORMLY_LOADED_BEAM, "frame_beam": FRAME_BEAM}
