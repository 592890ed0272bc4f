"""What every member that is known by its section has. Properties are in N, mm and MPa."""

from abc import abstractmethod

from ..base.hints import unit_hint
from ..base.problems import invalid
from ..base.schema import Identifier, Input
from .quantities import Action, AggregateSize, ConcreteStrength, Span


class SectionMember(Input):
    """A member that is described by the section at its end."""

    id: Identifier | None = None
    """Echoed in the result."""
    type: str
    fc_mpa: ConcreteStrength
    """Cylinder strength of the concrete."""
    aggregate_mm: AggregateSize | None = None
    """Largest size of the aggregate."""
    shear_span_mm: Span | None = None
    """M/V."""
    axial_load_kn: Action = 0
    """Compression is positive."""

    @property
    @abstractmethod
    def depth(self) -> float:
        """Along the load."""

    @property
    @abstractmethod
    def width(self) -> float:
        """Across the load."""

    @property
    @abstractmethod
    def gross_area(self) -> float: ...

    @property
    def axial_load(self) -> float:
        return self.axial_load_kn * 1e3

    @property
    def axial_ratio(self) -> float:
        return self.axial_load_kn * 1e3 / (self.gross_area * self.fc_mpa)


class ReinforcedMember(SectionMember):
    """A member with main bars."""

    @property
    @abstractmethod
    def bar_area(self) -> float: ...

    @property
    @abstractmethod
    def bar_yield_force(self) -> float: ...

    @property
    def axial_range(self) -> tuple[float, float]:
        """From all bars yielding in tension to the squash load."""
        steel = self.bar_yield_force
        return -steel, self.fc_mpa * self.gross_area + steel

    def _check_axial_load(self) -> None:
        least, most = self.axial_range
        if not least <= self.axial_load <= most:
            message = (
                f"The section can carry from {least / 1e3 + 0:.0f} to {most / 1e3:.0f} kN, "
                f"compression positive, but the axial load is {self.axial_load_kn:g} kN."
            )
            if self.axial_load > 20 * most >= 20 * self.axial_load_kn:
                message += f" If this is in N, send {self.axial_load_kn / 1e3:g}."
            raise invalid("axial_load_out_of_range", message, "axial_load_kn")


def check_cover(cover: float, bar_inset: float, size: float, size_field: str) -> None:
    if 0 < cover < 1:
        message = unit_hint("cover_mm", cover) or "The unit is mm: a cover is 0, or at least 1."
        raise invalid("unit_slip", message, "cover_mm")
    if 2 * bar_inset >= size:
        message = (
            f"`cover_mm`, hoops and bars reach {bar_inset:g} mm in, past the centre: "
            f"they must stay within half of `{size_field}`, {size / 2:g} mm."
        )
        raise invalid("does_not_fit", message, "cover_mm", size_field)


def overlap(field: str, count: int, most: int, size_field: str) -> Exception:
    message = (
        f"The bars overlap: `{field}` is {count}, but this `{size_field}` and `cover_mm` "
        f"leave room for {max(most, 0)} at most."
    )
    return invalid("bars_overlap", message, field, size_field)
