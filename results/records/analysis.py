"""The result of `solve`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from results.exports.plain import FORMAT
from results.records.display import ShownInNotebook
from results.records.scheme import DISPLACEMENTS, FORCES, REACTIONS, Header, Scheme
from structures.arrays import Floats
from structures.schema.collector import collector_paused

_CONVENTION = (
    "Axes are right-handed with z up. Tension is positive. My is positive when it stretches the local -z fibre "
    "(sagging). A reaction is the support's force on the structure."
)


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
class ExtremesRecord:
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
    least: ExtremesRecord
    greatest: ExtremesRecord
    least_reactions: ExtremesRecord
    greatest_reactions: ExtremesRecord
    deflection: Floats
    """(m,)"""


@dataclass(frozen=True, eq=False)
class Modes:
    """Critical load factors on `load`, or natural frequencies in Hz with the masses that `load` describes."""

    load: str
    values: Floats
    shapes: Floats
    """(k, m, stations, 3) global displacements at evenly spaced stations, the largest being 1."""
    twists: Floats | None = None
    """(k, m, stations) rotations about each member's own axis, to the same scale, in modes of buckling in space."""


@dataclass(frozen=True)
class CombinationRecord:
    """`terms` are the factor on each load."""

    name: str
    terms: tuple[tuple[str, float], ...]


@dataclass(frozen=True, eq=False, repr=False)
class Analysis(ShownInNotebook):
    header: Header
    scheme: Scheme
    cases: Mapping[str, Case]
    envelopes: Mapping[str, Envelope]
    combinations: tuple[CombinationRecord, ...]
    second_order: bool
    """Whether `cases` are second-order. Envelopes never are."""
    buckling: tuple[Modes, ...] = ()
    vibration: Modes | None = None

    @collector_paused()
    def to_dict(self) -> dict[str, Any]:
        """What `sprengel solve --json` prints."""
        scheme = self.scheme
        content = {
            "format": FORMAT,
            "title": self.header.title,
            "units": "SI",
            "convention": _CONVENTION,
            "second_order": self.second_order,
            "combinations": {str(c.name): {str(load): factor for load, factor in c.terms} for c in self.combinations},
            "cases": {str(name): _case(case, scheme) for name, case in self.cases.items()},
            "envelopes": {str(name): _envelope(envelope, scheme) for name, envelope in self.envelopes.items()},
        }
        if self.buckling:
            content["buckling"] = {str(modes.load): modes.values.tolist() for modes in self.buckling}
        if self.vibration:
            content["frequencies"] = self.vibration.values.tolist()
        return content

    def __repr__(self) -> str:
        return f"<Analysis {self.header.title!r}: {', '.join([*self.cases, *self.envelopes])}>"


def _by_id(ids: Sequence[str], names: Sequence[str], present: Sequence[int], values: Floats) -> dict[str, Any]:
    keys = [names[index] for index in present]
    rows = (values[:, list(present)] + 0.0).tolist()
    return {row_id: dict(zip(keys, row, strict=True)) for row_id, row in zip(ids, rows, strict=True)}


def _case(case: Case, scheme: Scheme) -> dict[str, Any]:
    supports = [scheme.node_ids[row] for row in scheme.supported]
    members = _by_id(scheme.member_ids, FORCES, scheme.forces, case.end_forces.transpose(0, 2, 1))
    beams = scheme.is_beam.nonzero()[0]
    beam_ids = [scheme.member_ids[row] for row in beams]
    least = _by_id(beam_ids, FORCES, scheme.forces, case.least[beams])
    greatest = _by_id(beam_ids, FORCES, scheme.forces, case.greatest[beams])
    for beam, deflection in zip(beam_ids, case.deflection[beams].tolist(), strict=True):
        members[beam] |= {"min": least[beam], "max": greatest[beam], "deflection": deflection}
    return {
        "displacements": _by_id(scheme.node_ids, DISPLACEMENTS, scheme.freedoms, case.displacements),
        "reactions": _by_id(supports, REACTIONS, scheme.freedoms, case.reactions[scheme.supported]),
        "members": members,
        "residual": case.residual,
    }


def _envelope(envelope: Envelope, scheme: Scheme) -> dict[str, Any]:
    def where(extremes: ExtremesRecord, row: int, index: int) -> dict[str, Any]:
        stands = zip(envelope.trolleys, extremes.position[row, index], extremes.facing[row, index], strict=True)
        found: dict[str, Any] = {
            "trolleys": [{"load": load, "position": float(at), "facing": int(facing)} for load, at, facing in stands]
        }
        if extremes.x is not None and extremes.concurrent is not None:
            found["x"] = float(extremes.x[row, index])
            found["forces"] = {FORCES[k]: float(extremes.concurrent[row, index, k]) for k in scheme.forces}
        return found

    def table(
        ids: Sequence[str], names: Sequence[str], present: Sequence[int], low: ExtremesRecord, high: ExtremesRecord
    ) -> Any:
        return {
            row_id: {
                names[index]: {
                    "min": float(low.value[row, index]) + 0.0,
                    "max": float(high.value[row, index]) + 0.0,
                    "min_at": where(low, row, index),
                    "max_at": where(high, row, index),
                }
                for index in present
            }
            for row, row_id in enumerate(ids)
        }

    supports = [scheme.node_ids[row] for row in scheme.supported]
    return {
        "members": table(scheme.member_ids, FORCES, scheme.forces, envelope.least, envelope.greatest),
        "reactions": table(supports, REACTIONS, scheme.freedoms, envelope.least_reactions, envelope.greatest_reactions),
        "deflection": dict(zip(scheme.member_ids, envelope.deflection.tolist(), strict=True)),
    }
