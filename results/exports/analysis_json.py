"""The JSON of `solve`."""

from collections.abc import Sequence
from typing import Any

from results.exports.plain import FORMAT
from results.records.analysis import Analysis, Case, Envelope, Extremes
from results.records.scheme import DISPLACEMENTS, FORCES, REACTIONS, Scheme
from structures.arrays import Floats
from structures.schema.collector import collector_paused

CONVENTION = (
    "Axes are right-handed with z up. Tension is positive. My is positive when it stretches the local -z fibre "
    "(sagging). A reaction is the support's force on the structure."
)


@collector_paused()
def analysis_to_dict(analysis: Analysis) -> dict[str, Any]:
    scheme = analysis.scheme
    content = {
        "format": FORMAT,
        "title": analysis.header.title,
        "units": "SI",
        "convention": CONVENTION,
        "second_order": analysis.second_order,
        "combinations": {str(c.name): {str(load): factor for load, factor in c.terms} for c in analysis.combinations},
        "cases": {str(name): _case(case, scheme) for name, case in analysis.cases.items()},
        "envelopes": {str(name): _envelope(envelope, scheme) for name, envelope in analysis.envelopes.items()},
    }
    if analysis.buckling:
        content["buckling"] = {str(modes.load): modes.values.tolist() for modes in analysis.buckling}
    if analysis.vibration:
        content["frequencies"] = analysis.vibration.values.tolist()
    return content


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
    def where(extremes: Extremes, row: int, index: int) -> dict[str, Any]:
        stands = zip(envelope.trolleys, extremes.position[row, index], extremes.facing[row, index], strict=True)
        found: dict[str, Any] = {
            "trolleys": [{"load": load, "position": float(at), "facing": int(facing)} for load, at, facing in stands]
        }
        if extremes.x is not None and extremes.concurrent is not None:
            found["x"] = float(extremes.x[row, index])
            found["forces"] = {FORCES[k]: float(extremes.concurrent[row, index, k]) for k in scheme.forces}
        return found

    def table(ids: Sequence[str], names: Sequence[str], present: Sequence[int], low: Extremes, high: Extremes) -> Any:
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
