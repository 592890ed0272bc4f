"""PEER's property tables. The rows here are invented; only the headers are PEER's."""

import pytest

from tests import shared_data
from tests.files.samples import data, read, refusal, text, workbook

SPIRAL = [
    ("No.", "901"), ("Specimen Name", "Example et al. 2001, S1"), ("Comments", ""),
    ("Diameter", "450"), ("Cross Section", "O"), ("Cover to Ctr of Hoop Bar", "24.1"),
    ("Length", "1,350"), ("Lsplice", "0"), ("f'c", "31.5"), ("# Longitudinal Bars", "14"),
    ("Diameter Long Bars", "18"), ("fy Long Bars", "410"), ("Hoop Spacing, sv", "70"),
    ("Diameter, Spiral", "8"), ("fy, Spiral", "330"), ("rho Spiral", "0.71"), ("P", "1,100"),
    ("P-D", "-"), ("Failure Type", "3"),
]  # fmt: skip
RECTANGULAR = [
    ("No.", "902"), ("Specimen Name", "Sample, 2002, R1"), ("Comments", ""), ("f'c (MPa)", "28.5"),
    ("Axial Load (kN)", "0"), ("B (mm)", "350"), ("H (mm)", "450"), ("L (mm)", "1,100"),
    ("Lsplice (mm)", "0"), ("Diameter Corner (mm)", "20"), ("Diameter Interm (mm)", "10"),
    ("Total # Bars", "10"), ("Clear Cover Perpendicular to Load (mm)", "30"),
    ("# Intermediate Bars", "1"), ("Clear Cover Parallel to Load (mm)", "35"),
    ("# Intermediate Bars", "2"), ("fyl corner (MPa)", "400"), ("fyl interm (MPa)", "510"),
    ("Nv", "3.4"), ("Region of close spacing bar dia (mm)", "8"), ("Spacing (mm)", "90"),
    ("Region of wide spacing bar dia (mm)", "8"), ("Spacing (mm)", "180"),
    ("Vol Trans Reinf Ratio", "0.01"), ("fyt (MPa)", "1,050"), ("Failure", "2"),
]  # fmt: skip


def table(layout, *changes):
    header = [f"{name} " for name, _ in layout]
    return [header, *([change.get(name, cell) for name, cell in layout] for change in changes)]


@pytest.mark.parametrize("save", [lambda rows: text(rows, "\t"), workbook])
def test_a_spiral_column(save):
    assert data(save(table(SPIRAL, {})), specimens=True) == [
        {
            "id": "peer-901",
            "type": "circular",
            "diameter_mm": 450,
            "cover_mm": 20.1,
            "fc_mpa": 31.5,
            "bars": {"count": 14, "diameter_mm": 18, "fy_mpa": 410},
            "hoops": {"diameter_mm": 8, "spacing_mm": 70, "fy_mpa": 330},
            "shear_span_mm": 1350,
            "axial_load_kn": 1100,
            "test": {
                "failure_mode": "flexure_shear",
                "programme": "Example",
                "reference": "Example et al. 2001, S1",
                "note": "octagon, given as its inscribed circle",
            },
        }
    ]


def test_mixed_bars_keep_their_area_and_force():
    (member,) = data(text(table(RECTANGULAR, {}), "\t"))
    # Squared diameters: 4 × 400 + 6 × 100 = 2200; (1600 × 400 + 600 × 510) / 2200 = 430.
    assert member["bars"] == pytest.approx(
        {"per_face": 3, "per_side": 2, "diameter_mm": 220**0.5, "fy_mpa": 430}
    )
    assert member["hoops"] == {"diameter_mm": 8, "spacing_mm": 90, "fy_mpa": 1050, "legs": 3.4}
    assert (member["cover_mm"], member["axial_load_kn"]) == (30, 0)


def test_skipped_rows_are_told_from_bad_ones():
    no_hoops = dict.fromkeys(["Hoop Spacing, sv", "Diameter, Spiral", "rho Spiral"], "0")
    changes = [{"Cross Section": "S"}, {"fy Long Bars": "0"}, {"P": ""}, {"f'c": "x"}, no_hoops]
    rows = table(SPIRAL, *changes)
    found = read(text([*rows, rows[0]], "\t"))
    assert [(row.number, row.error.errors[0].code) for row in found.skipped] == [
        (2, "square_section"),
        (3, "lacks_data"),
        (4, "lacks_data"),
    ]
    bad, without_hoops = found.rows
    assert "Row 5, column I: Expected a finite number" in str(bad.error)
    assert without_hoops.member.hoops is None
    assert [row.number for row in found.all_rows] == [2, 3, 4, 5, 6]


def test_a_lost_column_is_named():
    assert "lacks: Diameter." in refusal(text(table(SPIRAL[:3] + SPIRAL[4:], {}), "\t"))[2]


def test_an_added_column_is_not_dropped():
    content = text(table([*SPIRAL, ("Peak", "200")], {}), "\t")
    assert refusal(content)[1] == "unknown_column"
    assert read(content, ignore_columns=["Peak"]).rows[0].member.id == "peer-901"


@shared_data.needs_data
@pytest.mark.parametrize(
    ("name", "converted", "skipped"),
    [
        ("spiral", "columns-circular", range(314, 320)),
        ("rectangular", "columns-rectangular", [27, 73, 196, 197, 198]),
    ],
)
def test_the_published_tables_agree_with_a_separate_conversion(name, converted, skipped):
    path = shared_data.DATA / "as-published" / f"{name}_properties.txt"
    found = read(path.read_bytes(), specimens=True)
    assert [row.id for row in found.skipped] == [f"peer-{number}" for number in skipped]
    members = {row.id: row.member.model_dump(exclude_unset=True) for row in found.rows}
    for expected in shared_data.rows(converted):
        member = members[expected["id"]]
        del expected["test"]["peak_shear_kn"]
        assert expected["test"].pop("note", "") in member["test"].pop("note", "")
        assert member == expected


def test_other_units_above_or_below_its_header_are_refused():
    header, row = table(SPIRAL, {})
    for rows in ([["Units: kip, in"], header, row], [header, ["Units: kip, in"], row]):
        assert refusal(text(rows, "\t"))[1] == "ambiguous_unit"


def test_a_second_header_in_another_order_governs_its_rows():
    first, second = read(text(table(SPIRAL, {}) + table(SPIRAL[::-1], {}), "\t")).rows
    assert first.member == second.member is not None
