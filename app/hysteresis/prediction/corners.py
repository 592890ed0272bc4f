"""The points of one side of a skeleton, by magnitude."""

from ...mechanics.bounds import within
from .cantilever import Cantilever

# A skeleton point's name, displacement (mm) and force (kN).
Corner = tuple[str, float, float]


def first_corners(
    member: Cantilever, displacement: float, force_kn: float, peak_kn: float
) -> list[Corner]:
    """C and Y. Y lies far enough out to keep it, and the peak after it, below the elastic line."""
    stiffness = member.stiffness / 1e3
    # A high axial load keeps the section closed almost up to its strength; tension cracks it.
    cracking = within(member.cracking_force / 1e3, 0.05 * force_kn, 0.6 * force_kn)
    displacement = max(displacement, max(1.2 * force_kn, peak_kn) / stiffness)
    return [("C", cracking / stiffness, cracking), ("Y", displacement, force_kn)]


def between(start: float, end: float, share: float) -> float:
    return start + share * (end - start)


def blend(start: list[Corner], end: list[Corner], share: float) -> list[Corner]:
    """Each point of `start`, moved a share of the way to its counterpart. Order is kept."""
    return [
        (name, between(at, to, share), between(force, to_force, share))
        for (name, at, force), (_, to, to_force) in zip(start, end, strict=True)
    ]
