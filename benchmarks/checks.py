"""A building's check over HTTP, against structuralcodes: python -m benchmarks.checks [--largest]"""

import argparse
import json
import time
import warnings
from collections.abc import Callable

from benchmarks.buildings import building
from benchmarks.curves import least_seconds
from benchmarks.load import Service, new_service
from benchmarks.scale import report_latency

CODES = ("aci_318_19", "en_1992_2004", "japan_ultimate")
MEMBERS, CASES_EACH, ROUNDS = 1000, 50, 3
_GOVERNING = "/v1/checks?cases=governing"


def skew_strength() -> Callable[[], object]:
    """One of the building's columns, by structuralcodes' default integrator, less its set-up."""
    from structuralcodes.geometry import RectangularGeometry, add_reinforcement
    from structuralcodes.materials.concrete import ConcreteEC2_2004
    from structuralcodes.materials.reinforcement import ReinforcementEC2_2004
    from structuralcodes.sections import BeamSection

    steel = ReinforcementEC2_2004(fyk=420, Es=200_000, ftk=420, epsuk=0.075)
    geometry = RectangularGeometry(600, 600, ConcreteEC2_2004(30))
    places = (-235.0, -78.0, 78.0, 235.0)
    for x in places:
        for y in places:
            if max(abs(x), abs(y)) == places[-1]:
                geometry = add_reinforcement(geometry, (x, y), 25, steel)
    calculator = BeamSection(geometry).section_calculator
    return lambda: calculator.calculate_bending_strength(theta=0.6, n=-1.5e6)


def body(code: str, members: int, cases_each: int) -> bytes:
    return json.dumps(building({"name": code}, members, cases_each)).encode()


def timed(service: Service, path: str, content: bytes, status: int = 200) -> tuple[float, float]:
    """Seconds to the end of the answer, and of the server's CPU."""
    start, cpu_start, end = time.perf_counter(), service.cpu_seconds(), b""
    with service.client.stream("POST", path, content=content) as answer:
        for block in answer.iter_raw():
            end = (end + block)[-1000:]
    is_whole = b'"errors":0,' in end and b'"case_errors":0' in end
    if answer.status_code != status or (answer.is_success and not is_whole):
        raise RuntimeError(f"Status {answer.status_code}: {end!r}")
    return time.perf_counter() - start, service.cpu_seconds() - cpu_start


def report() -> None:
    with warnings.catch_warnings(action="ignore"), new_service() as service:
        peer = skew_strength()
        for code in CODES:
            content = body(code, MEMBERS, CASES_EACH)
            # Each side runs in every round, so that both meet the same machine.
            rounds = [
                (*timed(service, _GOVERNING, content), least_seconds(peer, 10))
                for _ in range(ROUNDS)
            ]
            seconds, cpu, theirs = map(min, zip(*rounds, strict=True))
            case, case_cpu = (each / (MEMBERS * CASES_EACH) for each in (seconds, cpu))
            print(
                f"{code}, {MEMBERS:,} members of {CASES_EACH} cases: {seconds:.2f} s. A case takes "
                f"{case * 1e6:.1f} µs, 1/{theirs / case:.0f} of structuralcodes' skew strength "
                f"({theirs * 1e3:.1f} ms); by the server's CPU, 1/{theirs / case_cpu:.0f}"
            )


def report_largest() -> None:
    with new_service() as service:
        for members, cases_each in ((2000, 25), (20_000, 25), (50_000, 20)):
            content = body(CODES[0], members, cases_each)
            with service.watching_memory() as megabytes:
                seconds, cpu = timed(service, "/v1/checks", content)
            print(
                f"{members:,} members and {members * cases_each:,} cases, all listed: "
                f"{seconds:.1f} s, {cpu:.1f} s of CPU, {max(megabytes):.0f} MB at the peak"
            )
        seconds, cpu = timed(service, _GOVERNING, body(CODES[0], 50_000, 21), status=413)
        print(f"1,050,000 cases are refused in {seconds:.1f} s, {cpu:.1f} s of CPU")
        content = body(CODES[0], 2000, 25)
        print("Waits are the median / 99th percentile / longest.")
        report_latency(service, "50,000 cases", [lambda: timed(service, _GOVERNING, content)], 1)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--largest", action="store_true", help="time and memory at the limits")
    (report_largest if parser.parse_args().largest else report)()
