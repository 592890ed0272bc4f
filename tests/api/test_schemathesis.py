"""Seeded requests, sound and broken, made from the contract and sent to a real server.

FUZZ_EXAMPLES=100 makes more, and adds Schemathesis's sweep of each field's boundaries.
"""

import os
import random

import pytest
import requests
import schemathesis
from hypothesis import Phase, settings
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from app.api.main import create_app
from app.api.ndjson import NDJSON
from app.api.uploads import CSV, XLSX
from app.members import examples
from tests.live import running_server

JSON = "application/json"
CHECKS = [
    not_a_server_error,
    status_code_conformance,
    content_type_conformance,
    response_schema_conformance,
]
MORE = int(os.environ.get("FUZZ_EXAMPLES", 0))
CONFIG = {
    "seed": 1,
    "generation": {"mode": "all", "max-examples": MORE or 8},
    "phases": {"coverage": {"enabled": bool(MORE)}},
}
DOCUMENT = create_app().openapi()
CONTRACT = schemathesis.openapi.from_dict(DOCUMENT, config=schemathesis.Config.from_dict(CONFIG))
SPECIMEN = "/v1/datasets/real/specimens/C1"


@schemathesis.serializer(NDJSON, CSV, XLSX)
def as_it_is(_context, value):
    value = getattr(value, "data", value)
    return value if isinstance(value, bytes) else str(value).encode(errors="surrogatepass")


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    database_url = f"sqlite:///{tmp_path_factory.mktemp('fuzzed')}/store.sqlite3"
    with running_server(database_url) as server, requests.Session() as session:
        session.trust_env = False
        yield server.url, session


def existing_names(case, url, session):
    if case.path.startswith("/v1/calibrations/"):
        asked = {"kind": "accuracy", "dataset": "inner-spiral", "method": "fiber"}
        return {"id": session.post(f"{url}/v1/calibrations", json=asked).json()["id"]}
    if case.path.startswith("/v1/datasets/"):
        loop = {"displacement_mm": [0, 9], "force_kn": [0, 300]}
        session.put(url + SPECIMEN, json=examples.CIRCULAR).raise_for_status()
        session.put(f"{url}{SPECIMEN}/loop", json=loop).raise_for_status()
        return {"name": "real", "id": "C1"}
    return {}


def graft(example, generated, choose):
    """The example, with one value from the generated body."""
    if isinstance(example, dict) and isinstance(generated, dict) and generated:
        key = choose(sorted(generated))
        return {**example, key: graft(example.get(key), generated[key], choose)}
    if isinstance(example, list) and isinstance(generated, list) and example and generated:
        return [graft(example[0], choose(generated), choose), *example[1:]]
    return generated


def nearer_to_real(case, url, session):
    """A generated member is rarely possible, and a generated name rarely names anything."""
    names = existing_names(case, url, session)
    parts = {"path_parameters": {k: names.get(k, v) for k, v in case.path_parameters.items()}}
    if case.media_type == JSON:
        body = DOCUMENT["paths"][case.path][case.method.lower()]["requestBody"]
        choose = random.Random(ascii(case.body)).choice
        example = choose([*body["content"][JSON]["examples"].values()])["value"]
        parts |= {"body": graft(example, case.body, choose), "media_type": JSON}
    elif case.media_type:
        parts |= {"body": case.body, "media_type": case.media_type}
    return case.operation.Case(**parts)


@CONTRACT.parametrize()
@settings(phases=[Phase.explicit, Phase.generate])
def test_no_fault_and_no_answer_off_its_schema(case, service):
    url, session = service
    case.call_and_validate(base_url=url, session=session, checks=CHECKS)
    if case.method == case.operation.method.upper():
        nearer = nearer_to_real(case, url, session)
        nearer.call_and_validate(base_url=url, session=session, checks=CHECKS)
