"""Curves for the figures. They are sampled; verdicts never rest on them."""

from dataclasses import dataclass

from results.records.plates import BuckledPanel, PlateMosaic
from results.records.scheme import TrolleyPosition
from structures.arrays import Floats


@dataclass(frozen=True, eq=False)
class StandingWheels:
    """A moving load at nominal size, standing where it deflects the bridge most."""

    load: str
    xyz: Floats
    """(w, 3)"""
    forces: Floats
    """(w,) downward."""


@dataclass(frozen=True, eq=False)
class AppliedLoads:
    """All load cases at nominal size, in global axes."""

    nodal: Floats
    """(n, 6)"""
    line: Floats
    """(m, stations, 3) per unit length, self-weight included."""
    point_xyz: Floats
    """(k, 3)"""
    point_forces: Floats
    """(k, 6)"""
    wheels: tuple[StandingWheels, ...]


@dataclass(frozen=True, eq=False)
class DrawnState:
    """The bridge under the service combination, and at the trolley position, that deflects it most."""

    combination: str
    trolleys: tuple[TrolleyPosition, ...]
    displacements: Floats
    """(n, 6)"""
    shape: Floats
    """(m, stations, 3) global displacements at evenly spaced stations."""
    forces: Floats
    """(m, stations, 6)"""


@dataclass(frozen=True, eq=False)
class InfluenceLine:
    """Of one force at `x` along a member, for a unit downward load at `distances` along the first rail."""

    member: str
    force: str
    x: float
    distances: Floats
    ordinates: Floats


@dataclass(frozen=True, eq=False)
class CrackCurves:
    """The probability of a critical crack against years from entry into service."""

    years: Floats
    members: tuple[str, ...]
    """The few that are most at risk."""
    pf: Floats
    """(members, years)"""
    survivability: Floats
    """(years,) the probability that no member has one."""


@dataclass(frozen=True, eq=False)
class Drawings:
    loads: AppliedLoads
    state: DrawnState
    least: Floats
    """(m, stations, 6) the envelope over all design combinations."""
    greatest: Floats
    influence_lines: tuple[InfluenceLine, ...]
    crack_curves: CrackCurves | None
    buckled_panel: BuckledPanel | None = None
    plate_mosaic: PlateMosaic | None = None
