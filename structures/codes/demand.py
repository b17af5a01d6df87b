"""The forces on the rows as both codes use them, and the checks that need no code."""

from dataclasses import dataclass

import numpy as np

from structures.codes.records import Actions, Check, Members, UncheckedReasons, make_check
from structures.phrase import Phrase

_ROUND_OFF = 1e-9 * 235e6  # of the yield stress of mild steel


def ratio_or_zero(force: np.ndarray, resistance: np.ndarray) -> np.ndarray:
    """A quotient that is 0 without force, even where the resistance is not known."""
    return np.where(force == 0, 0.0, force / resistance)


@dataclass(frozen=True, eq=False)
class DesignForces:
    """Forces without round-off. Only N keeps its sign."""

    N: np.ndarray
    Vy: np.ndarray
    Vz: np.ndarray
    T: np.ndarray
    My: np.ndarray
    Mz: np.ndarray
    compression: np.ndarray  # this and the next two are the greatest along the unbraced length
    My_span: np.ndarray
    Mz_span: np.ndarray
    bending_stress: np.ndarray
    stress: np.ndarray  # the largest normal stress, whatever its sign
    unchecked_reasons: UncheckedReasons  # why a check may be impossible, the first reason first

    @property
    def compressed(self) -> np.ndarray:
        return self.compression != 0

    @property
    def bent(self) -> np.ndarray:
        return (self.My != 0) | (self.Mz != 0)

    @property
    def span_bent(self) -> np.ndarray:
        return (self.My_span != 0) | (self.Mz_span != 0)

    @property
    def sheared(self) -> np.ndarray:
        return (self.Vy != 0) | (self.Vz != 0) | (self.T != 0)


def demand_on(members: Members, actions: Actions, steel_gap: tuple[np.ndarray, Phrase]) -> DesignForces:
    s, a = members.section, actions
    force = _ROUND_OFF * s.A
    moment = force * np.sqrt(s.A)

    def size(values: np.ndarray, least: np.ndarray) -> np.ndarray:
        sizes = np.abs(values)
        return np.where(sizes <= least, 0.0, sizes)

    N, My, Mz = np.sign(a.N) * size(a.N, force), size(a.My, moment), size(a.Mz, moment)
    My_span, Mz_span = np.maximum(size(a.My_span, moment), My), np.maximum(size(a.Mz_span, moment), Mz)
    (My, Mz), (My_span, Mz_span) = _resultant_in_tubes(members, My, Mz), _resultant_in_tubes(members, My_span, Mz_span)
    bending = ratio_or_zero(My, s.Wy) + ratio_or_zero(Mz, s.Wz)
    every_force = a.N + a.Vy + a.Vz + a.T + a.My + a.Mz + a.N_span + a.My_span + a.Mz_span
    unchecked_reasons = (
        (~np.isfinite(every_force), Phrase("The forces in this member could not be found.")),
        steel_gap,
        (
            s.is_shape("generic"),
            Phrase("The section's shape is not known: give a catalogue name, or a shape and its dimensions."),
        ),
        (
            np.isnan(members.length_y + members.length_z + members.length_lt),
            Phrase("The unbraced length is not known: give the lateral restraints or the effective lengths."),
        ),
    )
    return DesignForces(
        N=N,
        Vy=size(a.Vy, force),
        Vz=size(a.Vz, force),
        T=size(a.T, moment),
        My=My,
        Mz=Mz,
        compression=size(np.minimum(np.minimum(a.N_span, N), 0.0), force),
        My_span=My_span,
        Mz_span=Mz_span,
        bending_stress=bending,
        stress=np.abs(N) / s.A + bending,
        unchecked_reasons=unchecked_reasons,
    )


def _resultant_in_tubes(members: Members, My: np.ndarray, Mz: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A tube has no corners, so its moments add as vectors. The sum acts about the axis of the longer strut."""
    tube, about_z = members.section.is_shape("tube"), members.length_z > members.length_y
    resultant = np.hypot(My, Mz)
    return np.where(tube, resultant * ~about_z, My), np.where(tube, resultant * about_z, Mz)


def stress_limit(limit: float, demand: DesignForces) -> Check:
    return make_check(
        "stress-limit",
        Phrase("Stress against the model's own limit"),
        "—",
        "σ/σlim",
        applies=np.ones(len(demand.N), dtype=bool),
        utilization=demand.stress / limit,
        inputs={"σ": demand.stress, "σlim": limit},
        unchecked_reasons=(demand.unchecked_reasons[0], demand.unchecked_reasons[2]),
    )
