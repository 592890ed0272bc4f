import pytest

from app.base.problems import InputError
from app.base.validation import Parser
from app.hysteresis.loop_error import loop_error
from app.hysteresis.model import HysteresisModel
from tests.hysteresis.models import FALLING, rck5, side

PARSER = Parser(HysteresisModel)


@pytest.mark.parametrize(
    ("skeleton", "code", "field"),
    [
        ({"positive": side(FALLING)[::-1]}, "skeleton_out_of_order", "positive"),
        ({"positive": side(FALLING[:1])}, "skeleton_out_of_order", "positive"),
        ({"positive": []}, "skeleton_out_of_order", "positive"),
        (
            {"positive": side([(2, 60), (12, 180), (12, 200)])},
            "skeleton_out_of_order",
            "positive.2.displacement_mm",
        ),
        ({"positive": side([(2, 60), (12, 50)])}, "skeleton_out_of_order", "positive.1.force_kn"),
        ({"positive": side([(2, 6), (12, 180)])}, "skeleton_out_of_order", "positive.1.force_kn"),
        (
            {"positive": side([(2, 60), (12, 180), (20, -1)])},
            "skeleton_out_of_order",
            "positive.2.force_kn",
        ),
        (
            {"positive": side([(2, 60), (12, 180), (20, 0), (30, 9)])},
            "skeleton_out_of_order",
            "positive.3.force_kn",
        ),
        ({"positive": side(FALLING), "negative": side(FALLING)}, "wrong_sign", "negative.0"),
        ({"positive": side(FALLING) + side(FALLING)[-1:]}, "repeated_point", "positive"),
    ],
)
def test_a_bad_skeleton_is_refused_by_field(skeleton, code, field):
    with pytest.raises(InputError) as refusal:
        PARSER.parse({"skeleton": skeleton, "alpha": 0.4})
    (error,) = refusal.value.errors
    assert (error.code, error.field) == (code, f"skeleton.{field}")


def test_slip_must_start_at_a_point_of_both_sides():
    skeleton = {"positive": side(FALLING), "negative": side(FALLING[:3], -1)}
    with pytest.raises(InputError, match=r"slip_from.*C, Y, M"):
        PARSER.parse({"skeleton": skeleton, "alpha": 0.4, "slip_from": "L"})


def test_a_model_with_its_notes_is_valid_as_it_is_written():
    noted = rck5(
        shear_span_mm=1150,
        warnings=[{"code": "outside_tested_range", "message": "..."}],
        hinges={"asce_41": {"a": 0.03, "source": "table"}},
    )
    assert PARSER.parse_json(noted.model_dump_json().encode()) == noted


def test_loop_error_weights_by_distance_travelled():
    # Steps of 1, 0 and 3 mm with misses of 2, 50 and 4 kN: √((4 + 48)/4)/20.
    error = loop_error([0, 1, 1, -2], [7, 12, 60, -16], [0, 10, 10, -20])
    assert error == pytest.approx(13**0.5 / 20)
