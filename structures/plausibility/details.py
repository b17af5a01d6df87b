"""Diaphragms and measured welds against the member that they belong to. A slip by ten shows only so."""

from collections.abc import Iterator

from structures.model.members import MemberType
from structures.model.model import Model
from structures.phrase import Phrase
from structures.plausibility.finding import Finding, first_of_each
from structures.plausibility.quantities import StatedQuantity
from structures.plausibility.ranges import as_read

_CLOSEST_STIFFENERS = 0.25
"""Of the section's depth. Full stiffeners commonly stand one to two depths apart."""
_MOST_OVERSIZE = 2.5
"""A measured weld or gusset over that of the drawing."""


def detail_findings(model: Model, quantities: list[StatedQuantity]) -> Iterator[Finding]:
    doubts = ((quantity, _doubt(model, quantity)) for quantity in quantities)
    return first_of_each((quantity.key, Finding(quantity.path, doubt)) for quantity, doubt in doubts if doubt)


def _doubt(model: Model, quantity: StatedQuantity) -> Phrase | None:
    if quantity.name == "stiffener_spacing":
        spaced = (kind for kind in model.steelwork.member_types if kind.stated.stiffener_spacing == quantity.value)
        depth = min((kind.nominal.h for kind in spaced), default=0.0)
        if quantity.value < _CLOSEST_STIFFENERS * depth:
            return Phrase(
                "{stated} is unusually close for a section {depth:.0f} mm deep. Check the unit.",
                stated=as_read(quantity),
                depth=depth * 1e3,
            )
    elif quantity.key.startswith("defects.connection."):
        defect = model.spec.defects[int(quantity.path[1])]
        for kind in model.steelwork.member_types:
            if kind.defect.member == defect.member and 0 < _MOST_OVERSIZE * _drawn(kind, quantity) < quantity.value:
                return Phrase(
                    "{stated} is far more than the {drawn:g} mm of the drawing. Check the unit.",
                    stated=as_read(quantity),
                    drawn=_drawn(kind, quantity) * 1e3,
                )
    return None


def _drawn(kind: MemberType, measured: StatedQuantity) -> float:
    """Zero where the connection states no such size."""
    return getattr(kind.stated.connection, measured.name, None) or 0.0
