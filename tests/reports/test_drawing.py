import math

import pytest
from hypothesis import given, settings
from pytest import approx

from app.members import MEMBER, examples
from app.reports.drawing import member_drawing
from tests.builders import beam, beams, changed, circular, rc_columns, rectangular
from tests.reports.markup import elements, texts


def shapes(svg, tag, *names, **paint):
    return [
        tuple(float(each.get(name)) for name in names)
        for each in elements(svg, tag)
        if all(each.get(key) == value for key, value in paint.items())
    ]


def test_a_ring_of_bars_is_to_scale_with_one_at_the_extreme_fibre():
    svg = member_drawing(circular())
    x, y, radius = shapes(svg, "circle", "cx", "cy", "r")[0]
    mm = radius / 200
    bars = [each for each in shapes(svg, "circle", "cx", "cy", "r") if each[2] == approx(8 * mm)]
    assert len(bars) == 20
    # 200 less cover 15, hoop 6 and half a bar.
    assert [math.dist(bar[:2], (x, y)) / mm for bar in bars] == approx([171] * 20, abs=0.05)
    assert bars[0][:2] == approx((x, y + 171 * mm), abs=0.01)
    assert {"ø400", "20-ø16", "ø6 @ 60", "c = 15"} <= set(texts(svg))


def test_depth_runs_along_the_load():
    svg = member_drawing(rectangular(depth_mm=800, bars={"per_side": 1}, hoops={"legs": 4}))
    _, (width, height), *_ = shapes(svg, "rect", "width", "height")
    assert height == approx(2 * width)
    levels = [y for (y,) in shapes(svg, "circle", "cy", fill="#1f2933")]
    assert [levels.count(y) for y in sorted(set(levels))] == [5, 2, 5]
    assert {"12-D19", "4-D13 @ 100"} <= set(texts(svg))


@pytest.mark.parametrize(("shape", "web"), [("h_strong", (9, 300)), ("h_weak", (300, 9))])
def test_an_h_shape_is_turned_as_it_is_bent(shape, web):
    svg = member_drawing(MEMBER.parse(changed(examples.ENCASED, steel={"shape": shape})))
    _, (side, _), drawn, *_ = shapes(svg, "rect", "width", "height")
    assert [600 * each / side for each in drawn] == approx(web, abs=0.05)
    assert "H-300×200×9×16" in texts(svg)


def test_a_beam_shows_its_span_and_loads():
    points = [{"position_mm": 900}, {"position_mm": 2700, "weight": 2}]
    load = {"type": "points", "span_mm": 5400, "points": points, "shear_span_mm": None}
    shown = set(texts(member_drawing(beam(load=load))))
    assert {"300", "500", "d = 450", "As = 2000 mm²", "P", "2P", "900", "1800", "L = 5400"} <= shown


@settings(max_examples=150)
@given(rc_columns() | beams())
def test_every_shape_lies_on_the_page(member):
    svg = member_drawing(member)
    (width, height), *boxes = shapes(svg, "rect", "width", "height")
    assert all(0 <= w <= width and 0 <= h <= height for w, h in boxes)
    for line in elements(svg, "polyline"):
        for point in line.get("points").split():
            x, y = map(float, point.split(","))
            assert 0 <= x <= width and 0 <= y <= height
