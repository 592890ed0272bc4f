import numpy as np
import pytest

from app.files.ground_motions import read_ground_motion
from tests.files.samples import refusal, text, workbook
from tests.shared_data import DATA, needs_data

G = [0.0, 0.012, -0.25, 0.125, 0.3, -0.0625, -0.11, 0.02, -0.04, 0.001, 0.004, -0.000496]
ROWS = [[round(0.02 * index, 2), value] for index, value in enumerate(G)]
HEADER = ["Time (s)", "Acceleration (g)"]
COUNTS = [-18000 + each for each in (0, 400, -1000, 600, 250, -250, 0, 0, 30, -30) * 2]


def at2(
    sizes="NPTS=   12, DT=   .0200 SEC", what="ACCELERATION TIME SERIES IN UNITS OF G", width=15
):
    lines = ["".join(f"{each:{width}.6E}" for each in G[at : at + 5]) for at in (0, 5, 10)]
    return "\n".join(
        ["PEER NGA STRONG MOTION DATABASE RECORD", "Made up, 90", what, sizes, *lines, ""]
    )


def knet(direction="N-S", factor="3920(gal)/7840", peak="500.000", counts=COUNTS):
    header = {
        "Origin Time": "2001/02/03 04:05:00",
        "Lat.": "35.000",
        "Long.": "135.000",
        "Station Code": "ABC001",
        "Sampling Freq(Hz)": "10Hz",
        "Duration Time(s)": "2",
        "Dir.": direction,
        "Scale Factor": factor,
        "Max. Acc. (gal)": peak,
        "Memo.": "",
    }
    lines = ["".join(f"{each:8d} " for each in counts[at : at + 8]) for at in (0, 8, 16)]
    return "\n".join([*(f"{name:18}{value}" for name, value in header.items()), *lines, ""])


def read(content, **options):
    return read_ground_motion(content.encode() if isinstance(content, str) else content, **options)


def codes(content, **options):
    return [each.code for each in read(content, **options).warnings]


SAME = {
    "AT2": (at2(), {}),
    "AT2, the older header": (at2("12    0.0200    NPTS, DT"), {}),
    "AT2 with filters": (
        at2(what="ACCELERATION TIME HISTORY IN UNITS OF G. FILTER POINTS: HP=1"),
        {},
    ),
    "AT2, values that touch": (at2(width=13), {}),
    "AT2, Fortran's D": (at2().replace("E-0", "D-0"), {}),
    "AT2, filled with zeros": (at2().rstrip() + "   0.000000E+00\n", {}),
    "AT2 from Windows": (at2().replace("\n", "\r\n").encode("utf-16"), {}),
    "AT2 without its last line end": (at2().rstrip(), {}),
    "AT2, with what it says itself": (at2(), {"unit": "g", "time_step_s": 0.02}),
    "table": (text([HEADER, *ROWS]), {}),
    "swapped": (text([row[::-1] for row in (HEADER, *ROWS)]), {}),
    "units below": (text([["t", "a"], ["s", "g"], *ROWS], "\t"), {}),
    "unit in the title": (text([["El Centro, in g"], ["time", "accel"], *ROWS], "\t"), {}),
    "fields' names": (text([["time_s", "acceleration_g"], *ROWS]), {}),
    "Japanese": (text([["時間(秒)", "加速度(G)"], *ROWS]).encode("cp932"), {}),
    "component": (text([["Time", "N-S (g)"], *ROWS]), {}),
    "decimal commas": (text([HEADER, *ROWS], ";").replace(".", ","), {}),
    "decimal commas and spaces": (text(ROWS, " ").replace(".", ","), {"unit": "g"}),
    "milliseconds": (text([["Time (ms)", "a (g)"], *([20 * i, a] for i, a in enumerate(G))]), {}),
    "a late start": (text([HEADER, *([round(t + 7, 2), a] for t, a in ROWS)]), {}),
    "with velocity": (text([[*HEADER, "Velocity (cm/s)"], *([*row, 3] for row in ROWS)]), {}),
    "no header": (text(ROWS, "  "), {"unit": "g"}),
    "numbered": (text(list(enumerate(G))), {"unit": "g", "time_step_s": 0.02}),
    "one column": (text([[each] for each in G]), {"unit": "g", "time_step_s": 0.02}),
    "one named column": (text([["Acc (g)"], *([each] for each in G)]), {"time_step_s": 0.02}),
    "one column, decimal commas": (
        text([["Acc (g)"], *([each] for each in G)]).replace(".", ","),
        {"time_step_s": 0.02},
    ),
    "one column, quoted": (
        "".join(f'"{each}"\n' for each in ("Acc （g）", *G)),
        {"time_step_s": 0.02},
    ),
    "one of two components": (
        text([["Time", "NS (g)", "EW (g)"], *([t, 1, a] for t, a in ROWS)]),
        {"ignore_columns": ["NS"]},
    ),
    "xlsx": (workbook([["Made up"], HEADER, *ROWS], left=1), {}),
}


@pytest.mark.parametrize("name", SAME)
def test_a_record_is_the_same_however_it_was_saved(name):
    motion = read(SAME[name][0], **SAME[name][1])
    assert (motion.values.tolist(), motion.unit.symbol, motion.time_step_s) == (G, "g", 0.02)


@pytest.mark.parametrize(
    ("header", "unit", "m_s2"),
    [
        ("a", "g", 9.80665),
        ("a", "gal", 0.01),
        ("a", "m_s2", 1),
        ("Acc (cm/s²)", "gal", 0.01),
        ("Acc [in/sec^2]", None, 0.0254),
        ("ground_acceleration_m_s2", None, 1),
    ],
)
def test_units(header, unit, m_s2):
    motion = read(text([["t", header], *ROWS]), unit=unit)
    assert motion.in_m_s2(2) == pytest.approx(2 * m_s2 * np.array(G))


def test_knet_counts_are_scaled_and_lose_their_mean():
    motion = read(knet())
    assert motion.in_m_s2(1)[:4] == pytest.approx([0, 2, -5, 3])
    assert (motion.time_step_s, motion.warnings) == (0.1, [])
    assert motion.title == "2001/02/03 04:05:00, ABC001, N-S"
    assert read(knet("5")).title.endswith("E-W, surface")


def test_what_is_doubtful_is_said():
    assert codes(knet(peak="250.000")) == ["peak_differs"]
    for vertical in (knet("U-D"), knet("6"), at2().replace(", 90", ", UP")):
        assert codes(vertical) == ["vertical_record"]
    assert codes(at2(what="")) == ["units_assumed"]
    assert codes(SAME["with velocity"][0]) == ["channels_dropped"]
    assert codes(text([HEADER, *([t, a + 1] for t, a in ROWS)])) == ["starts_off_zero"]


REFUSED = {
    "VT2": (at2(what="VELOCITY TIME SERIES IN UNITS OF CM/S"), "not_acceleration", "velocity"),
    "DT2": (
        at2(what="DISPLACEMENT TIME HISTORY IN UNITS OF CM"),
        "not_acceleration",
        "displacement",
    ),
    "by its unit": (at2(what="IN UNITS OF CM/SEC"), "not_acceleration", "velocity"),
    "K-NET velocity": (knet(factor="40(cm/s)/8000"), "not_acceleration", "velocity"),
    "velocity table": (text([["t", "Vel (cm/s)"], *ROWS]), "not_acceleration", "velocity"),
    "by its header's unit": (text([["t", "NS (cm)"], *ROWS]), "not_acceleration", "displacement"),
    "by its title": (text([["Ground velocity"], *ROWS]), "not_acceleration", "velocity"),
    "AT2, a line short": (at2().rsplit("\n", 2)[0], "record_cut_short", "12 samples, but holds 10"),
    "AT2 without an exponent": (at2()[:-5], "record_cut_short", "last value"),
    "AT2, half an exponent": (at2()[:-2], "record_cut_short", "last value"),
    "AT2 cut at its E": (at2()[:-4], "record_cut_short", "holds 11"),
    "AT2 cut in its header": (at2()[:70], "invalid_record", "cut short"),
    "AT2 too long": (at2("NPTS= 9, DT= 0.02"), "count_differs", "holds 12"),
    "AT2 with a hole": (at2().replace("1.250000E-01", "NaN"), "not_a_number", "Line 5"),
    "AT2 without a step": (at2("NPTS= 12, DT= 0.0"), "out_of_range", "time step"),
    "K-NET short": (knet(counts=COUNTS[:-1]), "record_cut_short", "holds 19"),
    "K-NET cut in a count": (knet()[:-4], "record_cut_short", "last value"),
    "K-NET cut in its header": (knet()[:150], "invalid_record", "cut short"),
    "K-NET over zero": (knet(factor="3920(gal)/0"), "invalid_record", "Scale Factor"),
    "no unit": (text(ROWS), "missing", "`unit`"),
    "no times": (text([["a (g)"], *([each] for each in G)]), "missing", "`time_step_s`"),
    "a multiplier": (text([["t", "Acc (0.001 g)"], *ROWS]), "ambiguous_unit", "0.001 g"),
    "milli-g": (text([["t", "Acc"], ["s", "mg"], *ROWS]), "ambiguous_unit", "mg"),
    "a row missing": (text([HEADER, *ROWS[:5], *ROWS[6:]]), "uneven_time_step", "row 7"),
    "two components": (text([["NS (g)", "EW (g)"], *ROWS]), "duplicate_column", "ignore_columns"),
    "several to a row": (text([G[:4], G[4:8], G[8:]]), "unknown_column", "one sample to a row"),
    "empty": ("", "empty_table", "AT2"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_refusals_name_their_cause(name):
    content, code, words = REFUSED[name]
    status, found, message = refusal(content, read)
    assert (status, found) == (422, code)
    assert words in message


@pytest.mark.parametrize(
    ("cells", "words"), [([*G[:5], "", *G[5:]], "Row 6 is empty"), ([12, *G], "count the samples")]
)
def test_a_single_column_holds_every_sample_and_nothing_else(cells, words):
    assert words in refusal("\n".join(map(str, cells)), read, unit="g", time_step_s=0.02)[2]


@pytest.mark.parametrize("options", [{"unit": "gal"}, {"time_step_s": 0.01}])
@pytest.mark.parametrize("name", ["AT2", "table"])
def test_an_option_may_not_contradict_the_file(name, options):
    assert refusal(SAME[name][0], read, **options)[1] == "conflicting_fields"


@needs_data
@pytest.mark.parametrize(
    ("name", "count", "step"),
    [("NIS090.AT2", 4096, 0.01), ("RSN8883_14383980_13849090.AT2", 16396, 0.005)],
)
def test_real_at2_files(name, count, step):
    content = (DATA / "records" / name).read_text()
    motion = read(content)
    assert (len(motion.values), motion.time_step_s, motion.warnings) == (count, step, [])
    assert motion.values.tolist() == [float(each) for each in content.split("\n", 4)[4].split()]


@needs_data
def test_a_real_knet_file_peaks_as_its_header_says():
    record = read((DATA / "records" / "AKT013.knet").read_bytes()).summary(1)
    assert (record.sample_count, record.time_step_s) == (5900, 0.01)
    assert record.peak_m_s2 == pytest.approx(0.04383, abs=5e-6)
