import pytest

from app.files.loops import read_loop, write_loop
from tests.files.samples import refusal, text, workbook

POINTS = [[0, 0], [1.25, 50.5], [-2.125, -1080]]
HEADER = ["displacement_mm", "force_kn"]
SWAPPED = [point[::-1] for point in POINTS]
SAME = {
    "clean": text([HEADER, *POINTS]),
    "no header": text(POINTS),
    "swapped": text([HEADER[::-1], *SWAPPED]),
    "swapped, with a remark below": text([HEADER[::-1], ["logger 2"], *SWAPPED]),
    "everyday names": text([["Lateral load (kN)", "Top displacement [mm]"], *SWAPPED], "\t"),
    "Japanese": text([["荷重（kN）", "変位（mm）"], *SWAPPED]).encode("cp932"),
    "units below": text([["Force", "Disp."], ["kN", "mm"], *SWAPPED]),
    "units below again": text([HEADER, ["mm", "kN"], *POINTS]),
    "decimal commas": text([HEADER, *POINTS], ";").replace(".", ","),
    "decimal commas, no header": text(POINTS, ";").replace(".", ","),
    "thousands": text(POINTS, "\t").replace("1080", "1,080"),
    "spaces": "Force (kN)  Disp (mm)\n" + text(SWAPPED, "   "),
    "PEER": "Example et al. 2001, No. 3\r\n3\r\n" + text(POINTS, "\t", "\r\n"),
    "PEER, padded": "Example 2001\t\n3\t\n" + text(POINTS, "\t", "\t\n"),
    "PEER, spaces": "Example 2001\n3\n" + text(POINTS, " "),
    "PEER, numbers in the title": "Example 2001 3\n3\n" + text(POINTS, " "),
    "PEER, commas": "Example, 2001, 3\n3\n" + text(POINTS),
    "PEER, with axial load": "Example 2001\n3\n" + text([[*each, 500] for each in POINTS], "\t"),
    "Chinese": text([["水平位移/mm", "荷载（kN）"], *POINTS]),
    "a rig's axis": text([["Ch 1 Axial Force", "Axial Displacement"], ["kN", "mm"], *SWAPPED]),
    "a rig's channels": text(
        [
            ["Date", "Time", "Stroke", "Axial load", "Top disp.", "Drift", "Load cell", "Strain"],
            ["", "", "mm", "kN", "mm", "%", "kN", "µε"],
            *(["2020-01-02", "10:00:01", 9, 500, x, 7, y, ""] for x, y in POINTS),
        ]
    ),
    "xlsx": workbook([["Specimen 1"], HEADER, *POINTS], left=1),
    "PEER, xlsx": workbook([["Example 2001"], [3], *POINTS]),
}


def read(content, **options):
    return read_loop(content.encode() if isinstance(content, str) else content, **options)


def codes(content):
    return [warning.code for warning in read(content).warnings]


@pytest.mark.parametrize("name", SAME)
def test_layouts(name):
    loop = read(SAME[name])
    assert (loop.displacement_mm, loop.force_kn) == ([0, 1.25, -2.125], [0, 50.5, -1080])


def test_what_was_assumed_is_said():
    assert codes(SAME["clean"]) == []
    assert codes(SAME["no header"]) == ["units_assumed"]
    assert codes(text([["displacement", "force_kn"], *POINTS])) == ["units_assumed"]
    assert "count_differs" in codes("Example\n4\n" + text(POINTS, "\t"))


@pytest.mark.parametrize(
    ("rows", "displacement", "force"),
    [
        ([["displacement_in", "force_kip"]], 25.4, 4.448222),
        ([["Displacement (m)", "Force (N)"]], 1000, 0.001),
        ([["Disp", "Load"], ["(cm)", "(tf)"]], 10, 9.80665),
        ([["displacement in mm", "force in kgf"]], 1, 0.00980665),
    ],
)
def test_other_units_are_converted_with_a_warning(rows, displacement, force):
    loop = read(text([*rows, [1, 1]]))
    assert loop.displacement_mm + loop.force_kn == pytest.approx([displacement, force])
    assert {warning.code for warning in loop.warnings} == {"units_converted"}


@pytest.mark.parametrize(
    ("rows", "code"),
    [
        ([["drift (%)", "force_kn"]], "missing"),
        ([["drift ratio", "force_kn"]], "ambiguous_unit"),
        ([["変形角", "荷重(kN)"]], "ambiguous_unit"),
        ([["displacement_mm", "Load (kN/m)"]], "unknown_column"),
        ([["displacement_mm", "轴向荷载(kN)"]], "unknown_column"),
        ([["displacement_mm", "Moment (kN·m)"]], "missing"),
        ([["displacement_mm", "Force (t)"]], "unknown_column"),
        ([["displacement_mm", "Force (x10 kN)"]], "unknown_column"),
        ([["displacement_mm", "Axial load (kN)"]], "unknown_column"),
        ([["Disp", "Load"], ["rad", "kN"]], "unknown_column"),
        ([["force_kn", "load_kn"]], "duplicate_column"),
        ([["Units: inches and kips"]], "ambiguous_unit"),
        ([["Units: inches and kips"], ["Disp", "Load"]], "ambiguous_unit"),
    ],
)
def test_other_quantities_and_units_are_refused(rows, code):
    assert refusal(text([*rows, *POINTS]), read)[:2] == (422, code)


@pytest.mark.parametrize("cell", ["", "NaN", "x", "1e300"])
@pytest.mark.parametrize("row", [2, 3])
def test_a_bad_cell_is_named(cell, row):
    rows = [HEADER, *POINTS]
    rows.insert(row - 1, [cell, 2])
    assert f"displacement_mm: Row {row}, column A" in refusal(text(rows), read)[2]


def test_a_third_column_is_dropped_if_it_has_a_header():
    points = [[step, *point] for step, point in enumerate(POINTS)]
    headed = text([["step", *HEADER], *points])
    assert "Left out: 'step'" in read(headed).warnings[0].message
    assert codes(SAME["PEER, with axial load"]) == ["units_assumed", "channels_dropped"]
    assert refusal(text(points), read)[1] == "unknown_column"
    for content, name in ((headed, "step"), (text(points), "A")):
        assert read(content, ignore_columns=[name]).force_kn == [0, 50.5, -1080]


@pytest.mark.parametrize(
    ("header", "displacement", "force"),
    [
        (["Drift (%)", "Force (kN)"], 20, 1),
        (["R (×10-3 rad)", "Q (kN)"], 2, 1),
        (["変形角 (1/1000rad)", "荷重 (kN)"], 2, 1),
        (["Rotation (rad)", "Base moment (kN·m)"], 2000, 0.5),
        (["Drift (in)", "Moment (kip-in)"], 25.4, 4.448222 * 25.4 / 2000),
    ],
)
def test_a_height_converts_drift_and_moment(header, displacement, force):
    loop = read(text([header, [1, 1]]), height_mm=2000)
    assert loop.displacement_mm + loop.force_kn == pytest.approx([displacement, force])
    assert refusal(text([header, [1, 1]]), read, height_mm=2)[1] == "out_of_range"


def test_limits():
    assert refusal(SAME["clean"], read, max_rows=2)[:2] == (413, "too_many_rows")
    assert refusal(text([HEADER]), read)[:2] == (422, "empty_table")


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_an_export_reads_again(format):
    displacement, force = [0.1 + 0.2, -1e-9, 1.234], [1 / 3, -2e5, 0.0]
    loop = read(write_loop(displacement, force, format))
    assert (loop.displacement_mm, loop.force_kn, loop.warnings) == (displacement, force, [])


def test_a_bad_reading_is_not_told_to_stay_empty():
    *_, message = refusal(text([HEADER, *POINTS, [3, "n/a"], [4, 5]]).encode(), read_loop)
    assert message.endswith("Row 5, column B: Expected a finite number, but got 'n/a'.")
