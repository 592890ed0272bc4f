"""What engineers type in a member schedule."""

import pytest

from app.base.problems import InputError
from tests.files.samples import data, read, refusal, text

COLUMN = {
    "Mark": "C1", "Section (mm)": "600x600", "Cover (mm)": 40, "Concrete": "Fc27",
    "Main bars": "12-D25", "Bar grade": "SD345", "Ties": "D13@100", "Tie grade": "SD295A",
    "shear_span_mm": 1500, "axial_load_kn": 0,
}  # fmt: skip
BEAM = {**COLUMN, "Main bars": "", "Top bars": "4-D25+2-D22", "Bottom bars": "3-D25"}


def table(*rows):
    return text([rows[0], *([row.get(header, "") for header in rows[0]] for row in rows)], ";")


def one(changes, base=COLUMN):
    return data(table(base | changes))[0]


@pytest.mark.parametrize(
    ("header", "cell", "path", "expected"),
    [
        ("Concrete", "C30/37", "fc_mpa", 30),
        ("Concrete", "Ｆｃ３６", "fc_mpa", 36),
        ("Concrete", "4000 psi", "fc_mpa", 27.579),
        ("Concrete", "Fc210 kgf/cm2", "fc_mpa", 20.594),
        ("Bar grade", "Grade 60", "bars.fy_mpa", 413.685),
        ("Bar grade", "Grade 420", "bars.fy_mpa", 420),
        ("Bar grade", "B500B", "bars.fy_mpa", 500),
        ("Main bars", "12-D25", "bars.per_face", 4),
        ("Main bars", "12-D25", "bars.per_side", 2),
        ("Main bars", "(8) #9", "bars.size", "#9"),
        ("Main bars", "8H20", "bars.per_face", 3),
        ("Ties", "4-D13@100", "hoops.legs", 4),
        ("Ties", "4x3-D13@100", "hoops.cross_legs", 3),
        ("Ties", "□-D13@150", "hoops.spacing_mm", 150),
        ("Ties", "#4@5 in", "hoops.spacing_mm", 127),
        ("Ties", "R8-200", "hoops.size", "φ8"),
        ("Ties", 'No. 4 @ 4 1/2"', "hoops.spacing_mm", 114.3),
        ("Ties", "#4@1'-0\"", "hoops.spacing_mm", 304.8),
        ("Ties", "8x8-D13@100", "hoops.legs", 8),
        ("Main bars", "8 No. 9", "bars.size", "#9"),
        ("Cover (mm)", '1-1/2"', "cover_mm", 38.1),
        ("Cover (mm)", "37 1/2", "cover_mm", 37.5),
        ("Section (mm)", "2'-0\" x 2'-0\"", "depth_mm", 609.6),
        ("Section (mm)", "φ700", "diameter_mm", 700),
        ("Section (mm)", "24x24 in", "depth_mm", 609.6),
    ],
)
def test_notations(header, cell, path, expected):
    value = one({header: cell})
    for step in path.split("."):
        value = value[step]
    assert value == pytest.approx(expected, abs=1e-3)


@pytest.mark.parametrize(
    ("changes", "asks"),
    [
        ({"Section (mm)": "600x800"}, "Add the column `bars.per_face`"),
        ({"Main bars": "10-D25"}, "Add the column `bars.per_face`"),
        ({"Main bars": "4-D29+8-D25"}, "`bars.corner`"),
        ({"Bars per face": 8}, "must be twice"),
        ({"Ties": "#4@5"}, "5 needs its unit"),
        ({"Ties": "Ø8/15"}, "such as mm, cm or in"),
        ({"Ties": "12H10-200"}, "may count the hoops along the member"),
        ({"Ties": "10-#3@6 in"}, "may count the hoops along the member"),
        ({"Steel": "B500B"}, "`Bar grade`"),
        ({"Ties": "D13@100/200"}, "Expected legs, a size and a spacing"),
        ({"Tie grade": ""}, "not taken from the main bars"),
        ({"Concrete": "C30"}, "strength of a cube"),
        ({"Concrete": "Fc210"}, "kgf/cm²"),
        ({"Bar grade": "SS400"}, "a grade such as"),
    ],
)
def test_what_is_ambiguous_is_asked_for(changes, asks):
    assert asks in one(changes)


def test_an_oblong_column_is_settled_by_the_bars_of_one_face():
    member = one({"Section (mm)": "500x800", "Bars per face": 3})
    assert (member["width_mm"], member["depth_mm"]) == (500, 800)
    assert (member["bars"]["per_face"], member["bars"]["per_side"]) == (3, 3)


def test_a_count_that_may_be_of_links_is_said_to_be_legs():
    said = [each.message for each in read(table(COLUMN | {"Ties": "5H10-200"})).warnings]
    assert any("read as their legs" in each for each in said)


def test_a_fraction_needs_its_unit_too():
    content = table(COLUMN | {"Cover (mm)": "1 1/2"}).replace("Cover (mm)", "Cover")
    assert refusal(content)[1] == "missing_unit"


def test_d_is_a_circles_diameter():
    assert one({"Section (mm)": "", "Type": "circle", "D (mm)": 700})["diameter_mm"] == 700


def test_other_english_headers():
    content = table(BEAM | {"bf (mm)": 1600, "hf (mm)": 150})
    (beam,) = data(content.replace("Mark", "Beam").replace("Section", "Size"))
    assert (beam["id"], beam["width_mm"]) == ("C1", 600)
    assert beam["flange"] == {"width_mm": 1600, "thickness_mm": 150}


@pytest.mark.parametrize("symbol", ["fcu", "fcm", "fcd"])
def test_another_strength_is_not_offered_as_the_cylinders(symbol):
    with pytest.raises(InputError) as raised:
        read(table(COLUMN).replace("Concrete", f"{symbol} (MPa)"))
    assert raised.value.problem.unread.columns[0].suggestions == []


def test_beams_share_a_table_with_columns():
    beam, column = data(table(BEAM, COLUMN))
    assert (beam["type"], column["type"]) == ("frame_beam", "rectangular")
    assert beam["top_bars"] == [
        {"count": 4, "size": "D25", "fy_mpa": 345},
        {"count": 2, "size": "D22", "fy_mpa": 345},
    ]
    assert beam["stirrups"] == column["hoops"] == {"size": "D13", "spacing_mm": 100, "fy_mpa": 295}


def test_a_japanese_list_with_a_title_and_ditto_marks():
    first, second = data(
        "柱リスト（単位：mm）\n"
        "符号,B,D,かぶり,Fc,主筋,主筋材質,帯筋,帯筋材質,せん断スパン,軸力(kN)\n"
        "C1,600,600,40,Fc27,12-D25,SD345,D13@100,SD295A,1500,0\n"
        "C2,〃,〃,〃,〃,〃,同上,〃,〃,〃,〃\n"
    )
    assert first == one({})
    assert second == first | {"id": "C2"}


def test_a_class_of_concrete_is_not_in_its_columns_unit():
    content = table(COLUMN).replace("Concrete", "Concrete (ksi)")
    assert data(content)[0]["fc_mpa"] == 27


@pytest.mark.parametrize(
    ("header", "code"),
    [
        ("Cover", "missing_unit"),
        ("Cover (yd)", "unknown_column"),
        ("Cover (kN)", "unit_slip"),
        ("d (mm)", "unknown_column"),
    ],
)
def test_a_header_is_not_guessed(header, code):
    assert refusal(table(COLUMN).replace("Cover (mm)", header))[1] == code


@pytest.mark.parametrize(
    ("header", "target", "cover"),
    [
        ("Rec", "cover_mm", 4),
        ("Rec (cm)", "cover_mm", 40),
        ("Rec", "cover (cm)", 40),
        ("Rec", "cover", None),
        ("Rec (pulg)", "cover_mm", None),
    ],
)
def test_a_mapped_header_keeps_its_unit(header, target, cover):
    content = table(COLUMN | {"Cover (mm)": 4}).replace("Cover (mm)", header)
    if cover is None:
        assert refusal(content, map_columns={header: target})[1] == "missing_unit"
    else:
        assert read(content, map_columns={header: target}).rows[0].member.cover_mm == cover
