"""The forces on the rows as both codes use them, and the checks that need no code."""

import numpy as np

from structures.arrays import Flags, Floats
from structures.codes.check import Check, make_check
from structures.codes.common.missing import missing_properties
from structures.codes.interface import Actions, DesignForces, Members
from structures.phrase import Phrase
from structures.sections import SectionTable

_ROUND_OFF = 1e-9 * 235e6  # of the yield stress of mild steel


def ratio_or_zero(force: Floats, resistance: Floats) -> Floats:
    """A quotient that is 0 without force, even where the resistance is not known."""
    return np.where(force == 0, 0.0, force / resistance)


def design_forces(members: Members, actions: Actions, unknown_steel: tuple[Flags, Phrase]) -> DesignForces:
    s, a = members.section, actions
    least_force = _ROUND_OFF * s.A
    least_moment = least_force * np.sqrt(s.A)

    def cleaned(values: Floats, least: Floats) -> Floats:
        return np.where(np.abs(values) <= least, 0.0, values)

    N, Vy, Vz, N_segment = (cleaned(force, least_force) for force in (a.N, a.Vy, a.Vz, a.N_segment))
    T, signed_My, signed_Mz = (cleaned(moment, least_moment) for moment in (a.T, a.My, a.Mz))
    My_segment = np.maximum(np.abs(cleaned(a.My_segment, least_moment)), np.abs(signed_My))
    Mz_segment = np.maximum(np.abs(cleaned(a.Mz_segment, least_moment)), np.abs(signed_Mz))
    My, Mz = _resultant_if_round(members, np.abs(signed_My), np.abs(signed_Mz))
    My_segment, Mz_segment = _resultant_if_round(members, My_segment, Mz_segment)

    bending = ratio_or_zero(My, s.Wy) + ratio_or_zero(Mz, s.Wz)
    stress = np.abs(N) / s.A + bending
    if s.is_lopsided.any():
        bending = np.where(s.is_lopsided, np.abs(s.normal_stress(0 * N, signed_My, signed_Mz)).max(axis=0), bending)
        stress = np.where(s.is_lopsided, np.abs(s.normal_stress(N, signed_My, signed_Mz)).max(axis=0), stress)

    every_force = a.N + a.Vy + a.Vz + a.T + a.My + a.Mz + a.N_segment + a.My_segment + a.Mz_segment
    always = np.ones(len(s), dtype=bool)
    needed = {"Iy": always, "Iz": always, "It": My_segment != 0, "Wy": My_segment != 0, "Wz": Mz_segment != 0}
    needed |= {"Wt": T != 0, "Avy": Vy != 0, "Avz": Vz != 0}
    unchecked_reasons = (
        (~np.isfinite(every_force), Phrase("The forces in this member could not be found.")),
        unknown_steel,
        *missing_properties(s, needed),
        (
            np.isnan(members.length_y + members.length_z + members.length_lt),
            Phrase("The unbraced length is not known: give the lateral restraints or the effective lengths."),
        ),
    )
    return DesignForces(
        N=N,
        Vy=np.abs(Vy),
        Vz=np.abs(Vz),
        T=np.abs(T),
        My=My,
        Mz=Mz,
        signed_My=signed_My,
        signed_Mz=signed_Mz,
        compression=np.abs(np.minimum(np.minimum(N_segment, N), 0.0)),
        My_segment=My_segment,
        Mz_segment=Mz_segment,
        bending_stress=bending,
        stress=stress,
        unchecked_reasons=unchecked_reasons,
        sense_shares=a.sense_shares,
    )


def _resultant_if_round(members: Members, My: Floats, Mz: Floats) -> tuple[Floats, Floats]:
    """A round section's moments add as vectors. The sum acts about the axis of the longer strut."""
    is_round, about_z = members.section.is_round, members.length_z > members.length_y
    resultant = np.hypot(My, Mz)
    return np.where(is_round, resultant * ~about_z, My), np.where(is_round, resultant * about_z, Mz)


AT_A_POINT = "|N/A − My·z/Iy − Mz·y/Iz|"
POINT_DIMENSIONS = {"y": "size", "z": "size", "Iy": "inertia", "Iz": "inertia"}


def at_governing_point(s: SectionTable, forces: DesignForces) -> dict[str, Floats]:
    """The inputs of `AT_A_POINT` at the stress point that gives `forces.stress` in a lopsided section.

    y and z are the point's coordinates, corrected for skew principal axes and for moduli that the user replaced.
    """
    signed = {"N": forces.N, "My": forces.signed_My, "Mz": forces.signed_Mz}
    by_My = by_Mz = np.zeros(len(s))
    if s.is_lopsided.any():
        unit = s.unit_stresses
        stresses = np.einsum("rpf,fr->rp", unit, list(signed.values()))
        _, by_My, by_Mz = unit[np.arange(len(s)), np.abs(stresses).argmax(axis=1)].T
    return signed | {"A": s.A, "Iy": s.Iy, "Iz": s.Iz, "z": -by_My * s.Iy, "y": -by_Mz * s.Iz}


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
        unchecked_reasons=(forces.unchecked_reasons[0], *forces.unchecked_reasons[2:]),
    )
