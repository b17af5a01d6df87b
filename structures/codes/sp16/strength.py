"""Elastic strength of the cross-section."""

import numpy as np

from structures.codes.demand import DesignForces, ratio_or_zero
from structures.codes.records import Check, Members, Rules, make_check
from structures.phrase import Phrase


def strength_checks(rules: Rules, members: Members, demand: DesignForces) -> list[Check]:
    m, s, d = members, members.section, demand
    design = m.Ry * m.gamma_c / rules.gamma_n
    shear = ratio_or_zero(d.Vz, s.Aqz) + ratio_or_zero(d.Vy, s.Aqy) + ratio_or_zero(d.T, s.Wt)

    def check(
        key: str,
        title: Phrase,
        clause: str,
        formula: str,
        applies: np.ndarray,
        stress: np.ndarray,
        **inputs: np.ndarray,
    ) -> Check:
        return make_check(
            key,
            title,
            f"SP 16.13330, {clause}",
            formula,
            applies=applies,
            utilization=stress / design,
            inputs=inputs | {"Ry": m.Ry, "γc": m.gamma_c, "γn": rules.gamma_n},
            unchecked_reasons=d.unchecked_reasons,
            material_factor=m.fy / design,
        )

    return [
        check("strength", Phrase("Strength"), "7.1.1 (5)", "γn·|N|/(A·Ry·γc)", ~d.bent, d.stress, N=d.N, A=s.A),
        check(
            "strength",
            Phrase("Strength"),
            "9.1.1 (106)",
            "γn·(|N|/A + My/Wy + Mz/Wz)/(Ry·γc)",
            d.bent,
            d.stress,
            N=d.N,
            My=d.My,
            Mz=d.Mz,
            A=s.A,
            Wy=s.Wy,
            Wz=s.Wz,
        ),
        check(
            "shear",
            Phrase("Shear and torsion"),
            "8.2.1 (42)",
            "γn·(Vz/Avz + Vy/Avy + T/Wt)/(0.58·Ry·γc)",
            d.sheared,
            shear / 0.58,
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
            d.sheared,
            0.87 * np.sqrt(d.stress**2 + 3 * shear**2),
            σ=d.stress,
            τ=shear,
        ),
    ]
