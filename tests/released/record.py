"""Records what a release promised. Run it with that release's `app` first on the path:

    PYTHONPATH=<its checkout> python tests/released/record.py tests/released/<version>

It writes the contract without its prose, the public names and flags, a store of made-up specimens,
and the release's answers about that store.
A recording is never made again: add one for each release.
"""

import json
import math
import random
import sqlite3
import sys
import tempfile
from contextlib import closing
from pathlib import Path

from fastapi.testclient import TestClient
from interface import facts

from app import examples
from app.api.main import create_app
from app.settings import Settings

PROSE = ("description", "title", "summary", "example", "examples", "tags")
SPECIMENS = "/v1/datasets/made-up/specimens"
draw = random.Random(1).uniform


def without_prose(node, is_names=False):
    if isinstance(node, list):
        return [without_prose(each) for each in node]
    if not isinstance(node, dict):
        return node
    kept = (name for name in node if is_names or name not in PROSE)
    return {name: without_prose(node[name], name == "properties" and not is_names) for name in kept}


def circular():
    hoops = examples.CIRCULAR["hoops"] | {"spacing_mm": round(draw(60, 200))}
    sizes = {
        "fc_mpa": draw(23, 48),
        "shear_span_mm": draw(500, 1500),
        "axial_load_kn": draw(0, 1000),
    }
    return (
        examples.CIRCULAR | {"hoops": hoops} | {name: round(each) for name, each in sizes.items()}
    )


def beam():
    load = {"type": "point", "shear_span_mm": round(450 * draw(1, 5))}
    steel = {"area_mm2": round(draw(1800, 3500)), "fy_mpa": 600}
    return examples.BEAM | {"fc_mpa": round(draw(22, 39)), "load": load, "tension_steel": steel}


def uniformly_loaded_beam():
    return beam() | {"load": {"type": "uniform", "span_mm": round(450 * draw(4, 12))}}


def spiral():
    base = examples.INNER_SPIRAL
    return base | {
        "bars": base["bars"] | {"per_face": round(draw(3, 6))},
        "inner_spiral": base["inner_spiral"] | {"spacing_mm": round(draw(10, 30))},
        "axial_load_kn": round(draw(100, 900)),
    }


def route(member):
    return "/v1/beams/assess" if "load" in member else "/v1/columns/assess"


def record(client):
    def send(method, path, body=None):
        answer = client.request(method, path, json=body)
        assert answer.is_success, (body, answer.text)
        return answer.json()

    members = [*(circular() for _ in range(30)), *(beam() for _ in range(30))]
    members += [
        *(spiral() for _ in range(10)),
        *(uniformly_loaded_beam() for _ in range(12)),
        *examples.COLUMNS.values(),
        *examples.BEAMS.values(),
    ]
    specimens = []
    for number, member in enumerate(members):
        found = send("POST", route(member), member)
        peak = round(found["capacity"]["shear_kn"] * math.exp(draw(-0.1, 0.25)), 1)
        mode = found["failure_mode"]["mode"]
        test = {"peak_shear_kn": peak, "failure_mode": mode, "programme": f"p{number % 6}"}
        if "inner_spiral" in member:
            loops = {"alpha": draw(0.4, 0.5), "beta": draw(0.4, 0.9), "gamma": draw(0.9, 1.1)}
            test |= {name: round(each, 2) for name, each in loops.items()}
        specimens.append(member | {"id": f"s{number}", "test": test})
    specimens.append(examples.RECTANGULAR | {"id": "柱/1", "test": {"note": "It's untested."}})
    send("PUT", "/v1/datasets/made-up", {"title": "Made up", "licence": "CC0"})
    send("POST", SPECIMENS, {"specimens": specimens})
    loop = {
        "displacement_mm": [0, 2, 12, 20, 8, -12, -20, -8, 20, 30, 15, -30, 0],
        "force_kn": [0, 58, 178, 190, -4, -176, -188, 5, 186, 199, -3, -197, 66],
    }
    send("PUT", f"{SPECIMENS}/s0/loop", loop)

    column, shear = examples.CIRCULAR, {"failure_mode": ["shear"]}
    # Each with members to apply it to, and the parts of their answers that it sets.
    calibrations = [
        ({"kind": "accuracy", "method": "miyake_modified"}, [], []),
        ({"kind": "accuracy", "where": {"type": ["rectangular"]}}, [], []),
        ({"kind": "failure_mode", "where": {"type": ["circular"]}}, [], []),
        (
            {"kind": "refit", "method": "miyake_modified", "where": shear},
            [column],
            ["shear.shear_kn"],
        ),
        ({"kind": "refit", "method": "satomichi"}, [examples.BEAM], ["shear.shear_kn"]),
        (
            {"kind": "refit", "method": "satomichi", "target": "virtual_shear_span"},
            [examples.UNIFORMLY_LOADED_BEAM],
            ["shear.shear_kn"],
        ),
        (
            {"kind": "hysteresis_regression"},
            [examples.INNER_SPIRAL],
            ["hysteresis.alpha", "hysteresis.beta", "hysteresis.gamma"],
        ),
        (
            {"kind": "best_estimate"},
            [column, examples.BEAM],
            ["best_estimate.shear_kn", "best_estimate.p05_kn", "best_estimate.p95_kn"],
        ),
    ]
    paths = ["/v1/datasets/made-up", SPECIMENS, f"{SPECIMENS}/s0/loop", "/v1/calibrations"]
    applied = []
    for request, subjects, parts in calibrations:
        id = send("POST", "/v1/calibrations", {"dataset": "made-up", **request})["id"]
        paths += [f"/v1/calibrations/{id}", f"/v1/calibrations/{id}/specimens?limit=3"]
        for member in subjects:
            path = f"{route(member)}?calibration={id}"
            answer, numbers = send("POST", path, member), {}
            for whole, name in (part.split(".") for part in parts):
                numbers.setdefault(whole, {})[name] = answer[whole][name]
            if request["kind"] == "best_estimate":
                numbers["failure_mode"] = {"probabilities": answer["failure_mode"]["probabilities"]}
            applied.append(
                {"kind": request["kind"], "path": path, "member": member, "numbers": numbers}
            )
    return {"read": {path: send("GET", path) for path in paths}, "applied": applied}


def write_json(path, content):
    path.write_text(json.dumps(content, separators=(",", ":")) + "\n")


def main(folder):
    folder.mkdir()
    with tempfile.TemporaryDirectory() as scratch:
        app = create_app(Settings(database_url=f"sqlite:///{scratch}/store.sqlite3"))
        with TestClient(app, base_url="http://127.0.0.1") as client:
            write_json(folder / "answers.json", record(client))
        with closing(sqlite3.connect(f"{scratch}/store.sqlite3")) as database:
            (folder / "store.sql").write_text("\n".join(database.iterdump()) + "\n", "utf-8")
    write_json(folder / "openapi.json", without_prose(app.openapi()))
    (folder / "interface.txt").write_text("\n".join(facts()) + "\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
