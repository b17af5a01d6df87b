"""Elastic strength of the cross-section."""

import numpy as np

from structures.arrays import Flags, Floats
from structures.codes.check import (
    ALL_FORCES,
    AXIAL_AND_BENDING,
    SHEAR_AND_TORSION,
    Check,
    ForceSet,
    make_check,
)
from structures.codes.common.forces import AT_A_POINT, POINT_DIMENSIONS, at_governing_point, ratio_or_zero
from structures.codes.interface import DesignForces, Members, Rules
from structures.phrase import Phrase

_SHEAR_STRENGTH = 0.58  # table 2: Rs over Ry
TIE_FACTOR = 0.9  # γc of table 1, item 5: ties and hangers on the gross section
_LOCAL_YIELDING = 0.87  # formula (44) lets the equivalent stress pass Ry at a point


def strength_checks(rules: Rules, members: Members, forces: DesignForces) -> list[Check]:
    m, s, d = members, members.section, forces
    # Factors below 1 are not multiplied together.
    gamma_c = np.where(m.role == "tie", np.minimum(m.gamma_c, TIE_FACTOR), m.gamma_c)
    design = m.Ry * gamma_c / rules.gamma_n
    shear = ratio_or_zero(d.Vz, s.Aqz) + ratio_or_zero(d.Vy, s.Aqy) + ratio_or_zero(d.T, s.Wt)

    def check(
        key: str,
        title: Phrase,
        clause: str,
        formula: str,
        entering: ForceSet,
        applies: Flags,
        stress: Floats,
        **inputs: Floats,
    ) -> Check:
        return make_check(
            key,
            title,
            f"SP 16.13330, {clause}",
            formula,
            scope="section",
            forces=(entering,),
            applies=applies,
            utilization=stress / design,
            inputs=inputs | {"Ry": m.Ry, "γc": gamma_c, "γn": rules.gamma_n},
            unchecked_reasons=d.unchecked_reasons,
            material_factor=m.fy / design,
            dimensions=POINT_DIMENSIONS,
        )

    return [
        check(
            "strength",
            Phrase("Strength"),
            "7.1.1 (5)",
            "γn·|N|/(A·Ry·γc)",
            AXIAL_AND_BENDING,
            ~d.bent,
            d.stress,
            N=d.N,
            A=s.A,
        ),
        check(
            "strength",
            Phrase("Strength"),
            "9.1.1 (106)",
            "γn·(|N|/A + My/Wy + Mz/Wz)/(Ry·γc)",
            AXIAL_AND_BENDING,
            d.bent & ~s.is_lopsided,
            d.stress,
            N=d.N,
            My=d.My,
            Mz=d.Mz,
            A=s.A,
            Wy=s.Wy,
            Wz=s.Wz,
        ),
        check(
            "strength",
            Phrase("Strength"),
            "9.1.1 (106)",
            f"γn·{AT_A_POINT}/(Ry·γc)",
            AXIAL_AND_BENDING,
            d.bent & s.is_lopsided,
            d.stress,
            **at_governing_point(s, d),
        ),
        check(
            "shear",
            Phrase("Shear and torsion"),
            "8.2.1 (42)",
            "γn·(Vz/Avz + Vy/Avy + T/Wt)/(0.58·Ry·γc)",
            SHEAR_AND_TORSION,
            d.sheared,
            shear / _SHEAR_STRENGTH,
            Vz=d.Vz,
            Vy=d.Vy,
            T=d.T,
            Avz=s.Aqz,
            Avy=s.Aqy,
            Wt=s.Wt,
        ),
        check(
            "combined-stress",
            Phrase("Normal and shear stress together"),
            "8.2.1 (44)",
            "0.87·γn·√(σ² + 3·τ²)/(Ry·γc)",
            ALL_FORCES,
            d.sheared,
            _LOCAL_YIELDING * np.sqrt(d.stress**2 + 3 * shear**2),
            σ=d.stress,
            τ=shear,
        ),
    ]
