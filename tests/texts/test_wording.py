"""Finished messages in Japanese and in US units."""

import pytest

from app.base.problems import InputError
from app.texts import Wording

REASON = "The axial load lies outside the factored range, -900 to 4448 kN."


def test_a_sentence_is_recognised_and_keeps_its_figures():
    assert (
        Wording("ja").message(REASON)
        == "軸力が低減後の軸耐力の範囲（-900〜4448 kN）を超えています。"
    )
    assert Wording("ja", "us").message(REASON).endswith("（-202.3〜1000 kip）を超えています。")
    assert Wording().message(REASON) == REASON


def test_an_unknown_sentence_stays_beside_the_known():
    worded = Wording("ja").message(f"{REASON} Nobody wrote this.")
    assert worded.endswith("超えています。Nobody wrote this.")


@pytest.mark.parametrize(
    ("si", "us"),
    [
        ("At most 254 mm, or 645.16 mm².", "At most 10 in, or 1 in²."),
        ("From 6.895 to 413.7 MPa.", "From 1 to 60 ksi."),
        ("It gives 135.58 kN·m and 14.594 kN/m.", "It gives 100 kip·ft and 1 kip/ft."),
        ("A body of 25,400 mm.", "A body of 1000 in."),
        ("Got '25 mm' in `5 mm`.", "Got '25 mm' in `5 mm`."),
        ("The bars' 25.4 mm and the hoops' 50.8 mm.", "The bars' 1 in and the hoops' 2 in."),
        ("Take max(0.062 √fc, 0.35 MPa). Or 254 mm.", "Take max(0.062 √fc, 0.35 MPa). Or 10 in."),
        ("The unit is mm, not cm.", "The unit is mm, not cm."),
    ],
)
def test_figures_go_into_us_units(si, us):
    assert Wording(units="us").message(si) == us


def test_fields_have_the_readers_units():
    assert Wording("ja").heading("Concrete strength", "fc_mpa") == "コンクリート圧縮強度 (N/mm²)"
    assert Wording(units="us").heading("Width", "width_mm") == "Width (in)"
    assert Wording(units="us").value("width_mm", 508) == 20


def test_another_language_is_refused():
    with pytest.raises(InputError, match="Accepted: en, ja"):
        Wording("fr")


def test_the_service_words_its_messages(client):
    answer = client.post("/v1/texts?language=ja&units=us", json={"texts": [REASON, "Shear"]})
    assert answer.json() == {"texts": [Wording("ja", "us").message(REASON), "せん断"]}
    assert client.post("/v1/texts?units=cgs", json={"texts": []}).status_code == 422


@pytest.mark.parametrize(
    ("english", "japanese"),
    [
        ("Accepted: flexure, shear.", "指定できる値：flexure, shear。"),
        ("See case 'Shear'.", "ケース 'Shear' を参照。"),
        ("Row 2, column C: there is no field 'x'.", "2 行目 C 列：項目 'x' はありません。"),
        ("Nobody is writing this.", "Nobody is writing this."),
        (
            "The rule on the maximum hoop spacing (9.5.3(3), (4)) is broken.",
            "構造規定「せん断補強筋間隔の上限」（9.5.3(3), (4)）を満たしていません。",
        ),
    ],
)
def test_phrases_inside_a_sentence_are_translated_and_names_are_kept(english, japanese):
    assert Wording("ja").message(english) == japanese
