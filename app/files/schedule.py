"""A member schedule as an office writes it: its other headers, and what its rows leave unsaid."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from ..base.problems import InputError
from ..checks.members import BuildingMember
from ..members import FrameBeam, Polygon, member_type
from ..specimens.model import Specimen
from .fields import Notation, TableField, fields_of
from .vocabulary import Vocabulary

Remark = Callable[[str, str, str], None]
"""Takes a warning's code, field and message."""

_NOTATIONS: dict[str, Notation] = {
    **dict.fromkeys(("bars", "top_bars.0", "bottom_bars.0"), "bars"),
    **dict.fromkeys(("top_bars", "bottom_bars"), "layers"),
    **dict.fromkeys(("hoops", "stirrups"), "hoops"),
    "bars.corner": "corner",
    "section": "section",
}
# Columns that no member has. They are resolved into fields that it does.
_SHORTHAND = (
    TableField("section", "json"),
    TableField("main_bar_count", "number"),
    TableField("top_fy_mpa", "number"),
    TableField("bottom_fy_mpa", "number"),
)
_TYPES = {
    "rectangular": "rect|rectangle|square|矩形|長方形|正方形|角形|角柱|矩形柱",
    "circular": "circle|round|円形|円|円柱|丸柱|円形柱",
    "frame_beam": "girder|T-beam|梁|大梁|小梁|基礎梁|T形梁|T形",
    "encased": "SRC|SRC柱",
    "filled_tube": "CFT|CFT柱",
    "polygon": "多角形",
    # Its dimensions give its shape.
    "column": "column|柱|RC柱",
}
_OTHER_NAMES = {
    "id": "mark|label|name|member|ref|column|beam|column mark|beam mark|"
    "符号|部材符号|部材名|部材|記号|柱符号|梁符号",
    "type": "shape|member type|形状|断面形状|種別|部材種別",
    "section": "size|b x D|b×D|b x h|b×h|断面|断面寸法",
    "width_mm": "b|B|bw|breadth|幅|柱幅|梁幅|幅b",
    "depth_mm": "h|H|D|overall depth|せい|成|柱せい|梁せい|せいD",
    "diameter_mm": "直径|柱径",
    "effective_depth_mm": "有効せい|有効高さ",
    "cover_mm": "clear cover|かぶり|かぶり厚|かぶり厚さ|被り",
    "fc_mpa": "fck|concrete|concrete strength|concrete grade|concrete class|"
    "コンクリート|コンクリート強度|設計基準強度",
    "aggregate_mm": "粗骨材寸法|骨材寸法",
    "bars": "main bars|longitudinal bars|vertical bars|main reinforcement|reinforcement|主筋",
    "main_bar_count": "主筋本数",
    "bars.count": "bar count|number of bars|no. of bars|主筋総本数|主筋全本数",
    "bars.per_face": "bars per face|一辺本数|引張鉄筋本数",
    "bars.per_side": "bars per side|中段筋|中段筋本数",
    "bars.size": "bar size|主筋径",
    "bars.fy_mpa": "fy|fyk|bar fy|grade|bar grade|main bar grade|rebar grade|steel grade|"
    "主筋強度|主筋材質|主筋種別|主筋降伏強度",
    "bars.corner": "corner bars|隅筋|隅主筋|コーナー筋",
    "top_bars": "top|上端筋|上端主筋",
    "top_bars.0": "上端1段筋",
    "top_bars.1": "上端2段筋",
    "top_bars.0.count": "top bars count|上端筋本数",
    "top_bars.0.size": "top bars size|上端筋径",
    "top_fy_mpa": "top bars fy|上端筋強度",
    "bottom_bars": "bottom|下端筋|下端主筋",
    "bottom_bars.0": "下端1段筋",
    "bottom_bars.1": "下端2段筋",
    "bottom_bars.0.count": "bottom bars count|下端筋本数",
    "bottom_bars.0.size": "bottom bars size|下端筋径",
    "bottom_fy_mpa": "bottom bars fy|下端筋強度",
    "hoops": "ties|links|hoops/stirrups|帯筋|フープ|せん断補強筋|帯筋・あばら筋",
    "hoops.size": "hoop size|tie size|帯筋径",
    "hoops.spacing_mm": "hoop spacing|tie spacing|帯筋間隔|帯筋ピッチ",
    "hoops.legs": "legs|帯筋本数|帯筋脚数",
    "hoops.cross_legs": "cross legs|直交方向帯筋本数",
    "hoops.spiral": "spiral|スパイラル",
    "hoops.fy_mpa": "fyt|fyw|fyh|hoop fy|hoop grade|tie grade|link grade|帯筋強度|帯筋材質|"
    "帯筋種別|せん断補強筋強度|せん断補強筋材質",
    "stirrups": "あばら筋|肋筋|スターラップ",
    "stirrups.size": "stirrup size|あばら筋径",
    "stirrups.spacing_mm": "stirrup spacing|あばら筋間隔|あばら筋ピッチ",
    "stirrups.legs": "あばら筋本数",
    "stirrups.fy_mpa": "stirrup fy|stirrup grade|あばら筋強度|あばら筋材質|あばら筋種別",
    "flange.width_mm": "bf|有効幅|スラブ有効幅",
    "flange.thickness_mm": "hf|slab thickness|スラブ厚",
    "shear_span_mm": "せん断スパン",
    "axial_load_kn": "axial force|軸力|軸方向力",
    "demand.shear_kn": "shear force|せん断力|設計用せん断力",
    "demand.moment_knm": "bending moment|曲げモーメント|設計用曲げモーメント",
    "demand.resistance_factor": "resistance factor|低減係数|耐力低減係数",
}
STOREY_NAMES = "story|floor|level|階|層"
_IN_A_BUILDING = {"storey": STOREY_NAMES, "effective_length_mm": "座屈長さ|有効座屈長さ"}
_SECTION_SIZES = ("width_mm", "depth_mm", "diameter_mm", "section", "outline_mm", "fc_mpa")
_AMOUNTS = ("ratio", "area_mm2", "diameter_mm", "spacing_mm", "thickness_mm")
_MAY_BE_NONE = ("stirrups", "web_bars", "compression_steel", "hoops", "inner_spiral", "flange")
_FACES = {"top_bars": "top_fy_mpa", "bottom_bars": "bottom_fy_mpa"}


def _with_notation(fields: dict[str, TableField]) -> dict[str, TableField]:
    fields = fields | {each.path: each for each in _SHORTHAND}
    for path, each in fields.items():
        notation = _NOTATIONS.get(path)
        if path.endswith(("fy_mpa", "fc_mpa")):
            notation = "steel" if path.endswith("fy_mpa") else "concrete"
        fields[path] = replace(each, notation=notation)
    names = tuple((name, kind) for kind, names in _TYPES.items() for name in names.split("|"))
    return fields | {"type": replace(fields["type"], other_choices=names)}


FIELDS = fields_of(Specimen | FrameBeam | Polygon)
MEMBERS = Vocabulary("members", _with_notation(FIELDS), _OTHER_NAMES)
SCHEDULE = Vocabulary(
    "members",
    _with_notation(fields_of(BuildingMember) | FIELDS | {"storey": TableField("storey", "text")}),
    _OTHER_NAMES | _IN_A_BUILDING,
    essentials=[_SECTION_SIZES],
)
"""The members of a building, which may be named by storey."""


def complete(data: dict[str, Any], remark: Remark) -> None:
    """Turns a row's shorthand into a member's own fields. Raises where it could mean two things."""
    section = data.pop("section", {})
    for name, size in section.items() if isinstance(section, dict) else ():
        if data.setdefault(name, size) != size:
            raise InputError("duplicate_column", name, "The section gives another size than this.")
    for name in _MAY_BE_NONE:
        if _is_none(data.get(name)):
            del data[name]
    _settle_type(data)
    if data.get("type") == "circular" and "depth_mm" in data and "diameter_mm" not in data:
        # D heads a circle's diameter as well as a rectangle's depth.
        data["diameter_mm"] = data.pop("depth_mm")
    if data.get("type") == "frame_beam":
        _complete_beam(data)
    elif member_type(data) not in ("beam", "polygon"):
        _complete_column(data, remark)
    for name in ("hoops", "stirrups"):
        if isinstance(hoops := data.get(name), dict) and "size" in hoops and "fy_mpa" not in hoops:
            message = (
                "Their grade is missing, and is not taken from the main bars. "
                "Give it a column, or write it after them, as in D13@100 SD295."
            )
            raise InputError("missing", f"{name}.fy_mpa", message)


def _is_none(part: object) -> bool:
    """Published tables write 0 where there is no steel, which then needs no strength."""
    if not isinstance(part, dict) or (part.get("ratio") == 0 and part.get("fy_mpa")):
        return False
    amounts = [part[name] for name in _AMOUNTS if name in part]
    return bool(amounts) and not any(amounts) and "size" not in part


def _settle_type(data: dict[str, Any]) -> None:
    kind = data.get("type")
    if kind in (None, "beam") and data.keys() & _FACES.keys():
        data["type"] = "frame_beam"
    elif kind in (None, "column") and "steel" not in data:
        if "diameter_mm" in data:
            data["type"] = "circular"
        elif "width_mm" in data and ("bars" in data or "main_bar_count" in data):
            data["type"] = "rectangular"


def _complete_beam(data: dict[str, Any]) -> None:
    """Beams may share the columns' headers for their grades and stirrups."""
    bars = data.get("bars")
    is_grade = isinstance(bars, dict) and bars.keys() == {"fy_mpa"}
    shared = data.pop("bars")["fy_mpa"] if is_grade else None
    for face, grade in _FACES.items():
        fy = data.pop(grade, shared)
        layers = data.get(face)
        for layer in layers if isinstance(layers, list) and fy else ():
            if isinstance(layer, dict):
                layer.setdefault("fy_mpa", fy)
    _move(data, "hoops", "stirrups")


def _move(data: dict[str, Any], source: str, target: str) -> None:
    given, own = data.get(source), data.get(target, {})
    if isinstance(given, dict) and isinstance(own, dict) and not given.keys() & own.keys():
        data[target] = data.pop(source) | own


def _complete_column(data: dict[str, Any], remark: Remark) -> None:
    _move(data, "stirrups", "hoops")
    if "main_bar_count" in data and isinstance(data.setdefault("bars", {}), dict):
        _place_count(data["bars"], data.pop("main_bar_count"), remark)
    bars = data.get("bars")
    if not isinstance(bars, dict):
        return
    if isinstance(corner := bars.get("corner"), dict) and "fy_mpa" in bars:
        corner.setdefault("fy_mpa", bars["fy_mpa"])
    is_box = data.get("type") in ("rectangular", "encased")
    if is_box and type(bars.get("count")) in (int, float):
        _spread(bars, data.get("width_mm") == data.get("depth_mm"), remark)


def _place_count(bars: dict[str, Any], count: float, remark: Remark) -> None:
    """主筋本数 counts all the bars in some offices, and those of one face in others."""
    per_side = bars.get("per_side")
    name = "count" if per_side is None or "per_face" in bars else "per_face"
    if name == "per_face" and count % 2 == 0 and count / 2 - per_side >= 2:  # type: ignore[operator]
        message = (
            f"{count:g} may count all the bars, or those of one face. "
            "Map this column to `bars.count` or `bars.per_face`."
        )
        raise InputError("ambiguous_notation", "main_bar_count", message)
    if bars.setdefault(name, count) != count:
        raise InputError("duplicate_column", "main_bar_count", f"`bars.{name}` is another number.")
    meaning = "all the bars" if name == "count" else "the bars of one face, corners included"
    remark("notation_read", f"bars.{name}", f"主筋本数 was read as {meaning}.")


def _spread(bars: dict[str, Any], is_square: bool, remark: Remark) -> None:
    """Places a rectangle's bars from their total."""
    count = bars.pop("count")
    if "per_face" in bars or "per_side" in bars:
        per_face = bars.setdefault("per_face", count / 2 - bars.get("per_side", 0))
        per_side = bars.setdefault("per_side", count / 2 - per_face)
        if count % 2 or 2 * (per_face + per_side) != count or per_side < 0:
            message = (
                f"{count:g} bars in all must be twice `bars.per_face` and `bars.per_side` together."
            )
            raise InputError("does_not_fit", "bars.count", message)
    elif count % 4 == 0 and (is_square or count == 4):
        bars["per_face"], bars["per_side"] = count / 4 + 1, count / 4 - 1
        message = "The bars of a square column were spread equally over its four faces."
        remark("notation_read", "bars", message)
    else:
        message = (
            f"{count:g} bars can lie in this section in more than one way. "
            "Add the column `bars.per_face`: the bars across the width, corners included."
        )
        raise InputError("ambiguous_notation", "bars.count", message)
