"""The result of `solve`."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from results.records.scheme import Header, Scheme
from structures.arrays import Floats


@dataclass(frozen=True, eq=False)
class Case:
    """A load case, or a combination of static ones."""

    displacements: Floats
    """(n, 6)"""
    reactions: Floats
    """(n, 6)"""
    end_forces: Floats
    """(m, 2, 6) at the first and the second node."""
    least: Floats
    """(m, 6) anywhere along the member."""
    greatest: Floats
    deflection: Floats
    """(m,) the vertical displacement of largest size anywhere along the member."""
    residual: float
    """The relative error of equilibrium."""


@dataclass(frozen=True, eq=False)
class Extremes:
    """One extreme of each of six components for each row, and where the t trolleys stand for it."""

    value: Floats
    """(rows, 6)"""
    position: Floats
    """(rows, 6, t)"""
    facing: Floats
    x: Floats | None = None
    """(rows, 6) from the member's first node. Reactions have none."""
    concurrent: Floats | None = None
    """(rows, 6, 6) all forces at that section at that moment."""


@dataclass(frozen=True, eq=False)
class Envelope:
    """A moving load, or a combination that holds one. Reactions have a row for each supported node."""

    trolleys: tuple[str, ...]
    least: Extremes
    greatest: Extremes
    least_reactions: Extremes
    greatest_reactions: Extremes
    deflection: Floats
    """(m,)"""


@dataclass(frozen=True, eq=False)
class Modes:
    """Critical load factors on `load`, or natural frequencies in Hz with the masses that `load` describes."""

    load: str
    values: Floats
    shapes: Floats
    """(k, m, stations, 3) global displacements at evenly spaced stations, the largest being 1."""


@dataclass(frozen=True)
class CombinationRecord:
    """`terms` are the factor on each load."""

    name: str
    terms: tuple[tuple[str, float], ...]


@dataclass(frozen=True, eq=False, repr=False)
class Analysis:
    header: Header
    scheme: Scheme
    cases: Mapping[str, Case]
    envelopes: Mapping[str, Envelope]
    combinations: tuple[CombinationRecord, ...]
    second_order: bool
    """Whether `cases` are second-order. Envelopes never are."""
    buckling: tuple[Modes, ...] = ()
    vibration: Modes | None = None

    def to_dict(self) -> dict[str, Any]:
        """What `sprengel solve --json` prints."""
        from results.exports.analysis_json import analysis_to_dict

        return analysis_to_dict(self)

    def _repr_html_(self) -> str:
        from results.tables.notebook import analysis_html

        return analysis_html(self)

    def __repr__(self) -> str:
        return f"<Analysis {self.header.title!r}: {', '.join([*self.cases, *self.envelopes])}>"
