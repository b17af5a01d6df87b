"""The forces on the rows as both codes use them, and the checks that need no code."""

import numpy as np

from structures.arrays import Flags, Floats
from structures.codes.check import Check, make_check
from structures.codes.interface import Actions, DesignForces, Members
from structures.phrase import Phrase

_ROUND_OFF = 1e-9 * 235e6  # of the yield stress of mild steel


def ratio_or_zero(force: Floats, resistance: Floats) -> Floats:
    """A quotient that is 0 without force, even where the resistance is not known."""
    return np.where(force == 0, 0.0, force / resistance)


def design_forces(members: Members, actions: Actions, unknown_steel: tuple[Flags, Phrase]) -> DesignForces:
    s, a = members.section, actions
    force = _ROUND_OFF * s.A
    moment = force * np.sqrt(s.A)

    def size(values: Floats, least: Floats) -> Floats:
        sizes = np.abs(values)
        return np.where(sizes <= least, 0.0, sizes)

    N, My, Mz = np.sign(a.N) * size(a.N, force), size(a.My, moment), size(a.Mz, moment)
    My_segment, Mz_segment = np.maximum(size(a.My_segment, moment), My), np.maximum(size(a.Mz_segment, moment), Mz)
    (My, Mz), (My_segment, Mz_segment) = (
        _resultant_in_tubes(members, My, Mz),
        _resultant_in_tubes(members, My_segment, Mz_segment),
    )
    bending = ratio_or_zero(My, s.Wy) + ratio_or_zero(Mz, s.Wz)
    every_force = a.N + a.Vy + a.Vz + a.T + a.My + a.Mz + a.N_segment + a.My_segment + a.Mz_segment
    unchecked_reasons = (
        (~np.isfinite(every_force), Phrase("The forces in this member could not be found.")),
        unknown_steel,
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
        compression=size(np.minimum(np.minimum(a.N_segment, N), 0.0), force),
        My_segment=My_segment,
        Mz_segment=Mz_segment,
        bending_stress=bending,
        stress=np.abs(N) / s.A + bending,
        unchecked_reasons=unchecked_reasons,
    )


def _resultant_in_tubes(members: Members, My: Floats, Mz: Floats) -> tuple[Floats, Floats]:
    """A tube has no corners, so its moments add as vectors. The sum acts about the axis of the longer strut."""
    tube, about_z = members.section.is_shape("tube"), members.length_z > members.length_y
    resultant = np.hypot(My, Mz)
    return np.where(tube, resultant * ~about_z, My), np.where(tube, resultant * about_z, Mz)


def stress_limit(limit: float, forces: DesignForces) -> Check:
    return make_check(
        "stress-limit",
        Phrase("Stress against the model's own limit"),
        "—",
        "σ/σlim",
        scope="section",
        forces=(),
        applies=np.ones(len(forces.N), dtype=bool),
        utilization=forces.stress / limit,
        inputs={"σ": forces.stress, "σlim": limit},
        unchecked_reasons=(forces.unchecked_reasons[0], forces.unchecked_reasons[2]),
    )
