"""Tables of load cases, and invented force tables in the layouts of ETABS and SAP2000."""

from itertools import product

import pytest

from app.base.problems import InputError
from app.files.building import read_building
from tests.files.samples import refusal, workbook

HEADER = "id,section (mm),cover_mm,fc_mpa,bars,bars.fy_mpa\n"
ETABS = (
    "TABLE:  Element Forces - Columns\n"
    "Story,Column,Unique Name,Output Case,Case Type,Step Type,Station,P,V2,V3,T,M2,M3,"
    "Element,Elem Station,Location\n"
    ",,,,,,m,kN,kN,kN,kN-m,kN-m,kN-m,,m,\n"
)
FORCES = "-900,310,15,0.2,20,465"
# Axial load, both moments, both shears and torsion.
ACTIONS = (900, 465, 20, 310, 15, 0.2)


def schedule(*ids):
    return (HEADER + "".join(f"{each},600x600,40,27,12-D25,345\n" for each in ids)).encode()


def build(cases, ids=("C1",), **options):
    content = cases.encode() if isinstance(cases, str) else cases
    return read_building(schedule(*ids), [content], **options)


def actions(loaded):
    numbers = loaded.cases.numbers
    return [tuple(numbers[start : start + 6]) for start in range(0, len(numbers), 7)]


def etabs(*rows):
    return ETABS + "".join(f"L2,C1,7,{row},7,0,\n" for row in rows)


def codes(notices):
    return [each.code for each in notices]


LAYOUTS = {
    "ETABS": etabs(f"U1,Combination,,0,{FORCES}"),
    "older ETABS": "TABLE:  Column Forces\n"
    "Story,Column,Unique Name,Load Case/Combo,Station,P,V2,V3,T,M2,M3\n"
    f",,,,mm,kN,kN,kN,kN-m,kN-m,kN-m\nL2,C1,7,U1,0,{FORCES}\n",
    "SAP2000": "TABLE:  Element Forces - Frames\n"
    "Frame,Station,OutputCase,CaseType,P,V2,V3,T,M2,M3,FrameElem,ElemStation\n"
    "Text,mm,Text,Text,N,N,N,N-mm,N-mm,N-mm,Text,mm\n"
    "C1,0,U1,Combination,-900000,310000,15000,200000,2.0E+07,4.65E+08,C1-1,0\n",
    "s2k": 'File a.s2k was saved\r\n \r\nTABLE:  "PROGRAM CONTROL"\r\n'
    '   ProgramName=SAP2000   Version=24.0.0   CurrUnits="KN, m, C"\r\n \r\n'
    'TABLE:  "ELEMENT FORCES - FRAMES"\r\n'
    '   Frame=C1   Station=0   OutputCase="U1"   CaseType=Combination   '
    "P=-900   V2=310   V3=15 _\r\n        T=0,2   M2=20   M3=465\r\n \r\nEND TABLE DATA\r\n",
    "printed": "Table:  Element Forces - Frames\n\n"
    "Frame  Station  OutputCase  StepType       P     V2    V3     T    M2     M3\n"
    "             m                            KN     KN    KN  KN-m  KN-m   KN-m\n\n"
    "   C1    0.000          U1            -900.0  310.0  15.0  0.20  20.0  465.0\n",
    "ours": "member,name,axial_load_kn,shear_kn,cross_shear_kn,"
    "torsion_knm,cross_moment_knm,moment_knm\n"
    f"C1,U1,{FORCES[1:]}\n",
}  # fmt: skip
LAYOUTS["xlsx"] = workbook([line.split(",") for line in LAYOUTS["ETABS"].splitlines()])


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_case(layout):
    (loaded,) = building = build(LAYOUTS[layout])
    assert "label_differs" not in codes(building.warnings)
    assert (loaded.cases.names, loaded.cases.warnings) == (["U1"], [])
    assert actions(loaded) == [pytest.approx(ACTIONS)]


def test_a_row_belongs_to_the_storeys_member_or_else_to_the_labels():
    rows = "".join(f"{storey},C1,7,U1,Combination,,1.5,{FORCES},7,0,\n" for storey in ("L1", "L2"))
    label, own = build(ETABS + rows, ids=("C1", "L2/C1"))
    assert (label.cases.locations, own.cases.locations) == (["L1, 1.5 m"], ["1.5 m"])


MAX, MIN = "0,100,40,-3,1,30,200", "0,-900,-60,-9,-2,-20,-150"


@pytest.mark.parametrize(
    "table",
    [
        etabs(f"E,Combination,Max,{MAX}", f"E,Combination,Min,{MIN}"),
        LAYOUTS["older ETABS"].replace(f"U1,0,{FORCES}", f"E Min,{MIN}\nL2,C1,7,E Max,{MAX}"),
    ],
)
def test_an_envelope_gives_every_combination_with_the_greatest_shears(table):
    (loaded,) = build(table)
    corners = product((-100, 900), (200, -150), (30, -20))
    assert sorted(actions(loaded)) == sorted((*corner, -60, -9, -2) for corner in corners)
    assert (set(loaded.cases.names), codes(loaded.cases.warnings)) == ({"E"}, ["envelope_combined"])


def test_envelopes_pair_up_by_station():
    other = "3,-10,0,0,0,0,5"
    steps = [("Max", MAX), ("Max", other), ("Min", MIN), ("Min", other)]
    (loaded,) = build(etabs(*(f"E,Combination,{step},{forces}" for step, forces in steps)))
    assert actions(loaded)[8:] == [(10, 5, 0, 0, 0, 0)]


def test_half_an_envelope_cannot_pass():
    assert build(etabs(f"E,Combination,Max,{MAX}")).case_errors == 1


def test_half_an_older_envelope_cannot_pass():
    assert build(LAYOUTS["older ETABS"].replace("U1", "E Max")).case_errors == 1


def test_a_later_combination_may_be_named_max():
    assert build(LAYOUTS["SAP2000"].replace("U1", "Wind Max")).case_errors == 0


def test_mode_shapes_are_no_cases():
    building = build(etabs(f"Modal,LinModEigen,Mode,0,{FORCES}"))
    assert building.case_count == 0
    assert "left out: 'Modal'" in building.warnings[-1].message


def test_a_row_without_a_member_keeps_the_one_above_from_passing():
    (loaded,) = build("member,name,axial_load_kn\nC1,U1,100\n,U2,90000\n")
    assert list(loaded.cases.unreadable) == [1]


@pytest.mark.parametrize("symbols", ["Pu Mu Vu", "NEd MEd VEd"])
def test_the_codes_symbols_leave_only_the_axial_sign_to_be_given(symbols):
    n, m, v = symbols.split()
    table = f"Member,Combo,{n} (kN),{m} (kNm),{v} (kN)\nC1,U1,900,465,310\n"
    with pytest.raises(InputError, match="positive in compression"):
        build(table)
    (loaded,) = build(table, map_columns={f"{n} (kN)": "axial_load_kn"})
    assert actions(loaded) == [(900, 465, 0, 310, 0, 0)]


def test_a_spectrum_acts_both_ways_and_is_no_combination():
    building = build(etabs("RS,LinRespSpec,Max,0,50,10,0,0,0,80"))
    (loaded,) = building
    assert {each[:2] for each in actions(loaded)} == set(product((50, -50), (80, -80)))
    assert "not_a_combination" in codes(loaded.cases.warnings)
    assert "'RS'" in building.warnings[-1].message


def test_rows_in_correspondence_are_concurrent():
    (loaded,) = build(etabs(f"E,Combination,Max P,{MAX}", f"E,Combination,Min P,{MIN}"))
    assert len(actions(loaded)) == 2


def test_an_empty_force_of_a_program_is_not_zero():
    assert build(etabs("U1,Combination,,0,-900,310,15,0.2,20,")).case_errors == 1


@pytest.mark.parametrize(
    ("table", "code"),
    [
        (LAYOUTS["ETABS"].replace(",,,,,,m,kN,kN,kN,kN-m,kN-m,kN-m,,m,\n", ""), "missing_unit"),
        (LAYOUTS["ETABS"].replace("M2", "M22"), "unknown_column"),
        (LAYOUTS["s2k"].replace("SAP2000", "ETABS"), "missing_unit"),
        (LAYOUTS["ours"].replace("axial_load_kn", "P (kN)"), "ambiguous_sign"),
        (LAYOUTS["ours"].replace("axial_load_kn", "N (kN)"), "ambiguous_sign"),
        (LAYOUTS["ours"].replace(",moment_knm", ",Mx (kNm)"), "unknown_column"),
        (ETABS, "empty_table"),
    ],
)
def test_what_cannot_be_known_is_refused(table, code):
    _, found, message = refusal(table, reader=build)
    assert (found, "In the cases." in message) == (code, True)


@pytest.mark.parametrize(("field", "sign"), [("axial_load_kn", 1), ("axial_tension_kn", -1)])
def test_the_user_says_which_way_p_acts(field, sign):
    building = build(
        LAYOUTS["ours"].replace("axial_load_kn", "P (kN)"), map_columns={"P (kN)": field}
    )
    assert actions(*building)[0][0] == 900 * sign
    assert ("wrong_sign" in codes(building.warnings)) == (sign < 0)


def test_ignoring_a_column_of_the_members_drops_no_force():
    assert actions(*build(LAYOUTS["ETABS"], ignore_columns=["T"])) == [ACTIONS]


def test_a_text_of_several_tables_keeps_its_line_numbers():
    joints = "TABLE:  Joint Reactions\nJoint,FX\n1,2\n\n"
    building = build(joints + etabs("U1,Combination,,0,x,0,0,0,0,0"))
    assert "Row 8, column H" in next(iter(building)).cases.unreadable[0][0].message
    assert "'Joint Reactions'" in building.warnings[-1].message


def test_sheets_with_the_same_marks_name_their_members():
    rows = [line.split(",") for line in schedule("C1").decode().splitlines()]

    def more(book, _):
        sheet = book.add_worksheet("L2")
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)

    building = read_building(workbook(rows, more), [LAYOUTS["ETABS"].encode()])
    found = {loaded.member.id: len(loaded.cases.names) for loaded in building}
    assert found == {"Columns/C1": 0, "L2/C1": 1}


def test_a_row_without_its_storey_keeps_that_member_from_passing():
    table = "Story,member,name,axial_load_kn\n2F,C1,U1,100\n,C1,U2,90000\n,C2,U1,90000\n"
    first, second = build(table, ids=("2F/C1", "2F/C2"))
    assert (list(first.cases.unreadable), list(second.cases.unreadable)) == ([1], [0])
    assert "The storey is empty" in first.cases.unreadable[1][0].message
