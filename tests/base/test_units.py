import pytest

from app.base.units import convert, name_in, read_unit, split_header, unit_in, value_in

# One of each, in our own unit, from NIST SP 811's conversion factors.
SPELLINGS = {
    ("mm", 25.4): ["in", "IN.", "inches", '"', "(inch)"],
    ("mm", 304.8): ["ft", "feet"],
    ("mm", 10): ["cm", "㎝", "ｃｍ"],
    ("mm2", 645.16): ["in2", "in^2", "in²", "sq. in."],
    ("kN", 9.80665): ["tf", "Tonf", "トン"],
    ("kN", 4.448222): ["kip", "Kips", "k"],
    ("kN", 1000): ["MN"],
    ("kNm", 1): ["kN·m", "KN-m", "kN.m", "kN*m", "kN m", "ｋＮ・ｍ", "[kNm]"],
    ("kNm", 1.355818): ["kip-ft", "ft-kips", "k-ft", "kip_ft"],
    ("kNm", 0.1129848): ["Kip-in", "in-kip"],
    ("kNm", 9.80665): ["tf·m", "tonf-m", "t・m"],
    ("kNm", 1e-6): ["N-mm"],
    ("MPa", 1): ["N/mm2", "N/mm²", "N/㎟", "n_mm2", "MN/m2", "N/mm^2"],
    ("MPa", 6.894757): ["ksi", "kip/in2"],
    ("MPa", 0.006894757): ["psi", "lbf/in²"],
    ("MPa", 0.0980665): ["kgf/cm2", "kg/cm²", "ksc"],
    ("kN/m", 14.5939): ["klf", "kip/ft", "kip_per_ft"],
    ("kN/m", 1): ["N/mm"],
    ("m/s2", 9.80665): ["g", "G"],
    ("m/s2", 0.01): ["gal", "cm/s/s", "cm/sec2", "cm/s²"],
    ("s", 0.001): ["ms"],
    ("rad", 0.01): ["%", "％", "percent"],
    ("rad", 0.001): ["×10^-3 rad", "×10⁻³rad", "mrad"],
}


@pytest.mark.parametrize(("own", "size"), SPELLINGS)
def test_spellings_convert(own, size):
    for spelling in SPELLINGS[own, size]:
        assert convert(1, read_unit(spelling), own) == pytest.approx(size, rel=1e-6), spelling


@pytest.mark.parametrize("text", ["", "-", "t", "ton", "tons", "km", "width", "C1", "2"])
def test_what_is_no_unit_or_may_be_two_is_not_read(text):
    assert read_unit(text) is None


def test_conversion_is_exact_and_keeps_to_one_dimension():
    assert (convert(0.07, "m", "mm"), convert(16, "in", "mm")) == (70, 406.4)
    with pytest.raises(ValueError, match="kN cannot"):
        convert(1, "kN", "mm")


@pytest.mark.parametrize(
    ("header", "name", "symbol"),
    [
        ("Width (in)", "Width", "in"),
        ("Width in inches", "Width", "in"),
        ("bars.fy [ksi]", "bars.fy", "ksi"),
        ("軸力（ｔｆ）", "軸力", "tf"),
        ("軸力tf", "軸力", "tf"),
        ("moment_kip_ft", "moment", "kip·ft"),
        ("Moment, kN-m", "Moment", "kN·m"),
        ("fc N/mm2", "fc", "N/mm²"),
        ("drift%", "drift", "%"),
    ],
)
def test_a_header_splits_into_name_and_unit(header, name, symbol):
    first, unit = next(split_header(header))
    assert (first, unit.symbol) == (name, symbol)


def test_values_are_shown_in_either_system():
    names = ["fc_mpa", "bars.fy_mpa", "moment_knm", "load_kn_per_m", "curvature_per_mm"]
    assert [unit_in(n, "si").symbol for n in names] == ["MPa", "MPa", "kN·m", "kN/m", "1/mm"]
    assert [unit_in(n, "us").symbol for n in names] == ["psi", "ksi", "kip·ft", "kip/ft", "1/in"]
    assert name_in("flexure.moment_knm", "us") == "flexure.moment_kip_ft"
    assert value_in("fc_mpa", 27.579, "us") == pytest.approx(4000, rel=1e-5)
    assert (unit_in("count", "us"), value_in("count", 12, "us")) == (None, 12)
