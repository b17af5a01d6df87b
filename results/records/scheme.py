"""The structure that a result describes."""

import datetime
from dataclasses import dataclass

from structures.arrays import Flags, Floats, Ints
from structures.sections.section import Section

DISPLACEMENTS = ("ux", "uy", "uz", "rx", "ry", "rz")
REACTIONS = ("fx", "fy", "fz", "mx", "my", "mz")
FORCES = ("N", "Vy", "Vz", "T", "My", "Mz")


@dataclass(frozen=True)
class Header:
    """`force_size` is the model's force unit in newtons."""

    title: str
    source: str
    sha256: str
    version: str
    force_unit: str
    force_size: float
    crane: str
    owner: str
    engineer: str
    date: datetime.date | None = None
    """Of the assessment, if the model states it."""
    rated_load: float | None = None
    """From the crane's passport, if the model describes a crane."""


@dataclass(frozen=True, eq=False)
class MemberKind:
    """What like members share. Strengths are for this section's thickness, and NaN where they are not known."""

    section_name: str
    section: Section
    """As built, with any cover plates, and before corrosion."""
    steel: str
    E: float
    fy: float
    fu: float
    Ry: float
    stiffener_spacing: float | None
    short_stiffener_spacing: float | None
    damaged: bool
    """Whether the survey found anything."""


@dataclass(frozen=True, eq=False)
class Scheme:
    """Arrays have a row for each node (n) or each member (m)."""

    plane: bool
    node_ids: tuple[str, ...]
    member_ids: tuple[str, ...]
    xyz: Floats
    """(n, 3)"""
    ends: Ints
    """(m, 2) rows of nodes."""
    axes: Floats
    """(m, 3, 3) whose rows are the local x, y and z."""
    is_beam: Flags
    hinges: Flags
    """(m, 2) whether a beam's end is released in bending."""
    fixed: Flags
    """(n, 6)"""
    springs: Floats
    """(n, 6)"""
    support_axes: Floats
    """(n, 3, 3)"""
    supported: Ints
    """The rows of the nodes that have a reaction."""
    rails: tuple[Ints, ...]
    """The nodes along each rail."""
    freedoms: tuple[int, ...]
    """Which of the six displacements and reactions this model has."""
    forces: tuple[int, ...]
    """Which of the six member forces this model has."""
    kinds: tuple[MemberKind, ...]
    kind_of: Ints
    """(m,) rows of `kinds`."""
    groups: tuple[str, ...]
    wheel_offsets: tuple[float, ...]
    """Of the axles of the trolley on the last rail, in rising order; none without a trolley."""
    underslung: bool

    @property
    def bearings(self) -> Ints:
        """The rows of the nodes that are supported against weight."""
        return (self.fixed[:, 2] | (self.springs[:, 2] > 0)).nonzero()[0]


@dataclass(frozen=True)
class TrolleyPosition:
    """A wheel with offset d stands at `position` + `facing`·d along the rail."""

    load: str
    position: float
    facing: int
