"""Resistance of the cross-section and of its web."""

import numpy as np

from structures.arrays import Floats
from structures.codes.check import (
    AXIAL_AND_BENDING,
    SHEAR_AND_TORSION,
    Check,
    make_check,
)
from structures.codes.common import plates
from structures.codes.common.forces import ratio_or_zero
from structures.codes.en1993.classes import ResistingSection, epsilon
from structures.codes.en1993.webs import shear_buckling_usage
from structures.codes.interface import DesignForces, Members, Rules
from structures.phrase import Phrase


def section_checks(rules: Rules, members: Members, forces: DesignForces, section: ResistingSection) -> list[Check]:
    s, d = members.section, forces
    Avy, Avz = (np.where(section.plastic, Av, np.minimum(Av, Aq)) for Av, Aq in ((s.Avy, s.Aqy), (s.Avz, s.Aqz)))
    yield_shear = members.fy / (np.sqrt(3) * rules.gamma_m0)
    along, across, twist = (ratio_or_zero(F, W * yield_shear) for F, W in ((d.Vz, Avz), (d.Vy, Avy), (d.T, s.Wt)))
    shear = make_check(
        "shear",
        Phrase("Shear and torsion"),
        "EN 1993-1-1, 6.2.6, 6.2.7",
        "γM0·√(3)·(Vz/Avz + Vy/Avy + T/Wt)/fy",
        scope="section",
        forces=(SHEAR_AND_TORSION,),
        applies=d.sheared,
        utilization=along + across + twist,
        inputs={"Vz": d.Vz, "Vy": d.Vy, "T": d.T, "Avz": Avz, "Avy": Avy, "Wt": s.Wt}
        | {"fy": members.fy, "γM0": np.array(rules.gamma_m0)},
        unchecked_reasons=d.unchecked_reasons,
        material_factor=rules.gamma_m0,
    )
    web = shear_buckling_usage(rules, members, forces)
    # 6.2.8: high shear lowers the yield stress of the web, or of everything if it is in the flanges.
    rho_web, rho_all = (np.clip(2 * v - 1, 0, 1) ** 2 for v in (np.maximum(along + twist, web), across + twist))
    # Where the shear check cannot be made it says so itself, and an overload must still show here.
    left = np.maximum(1 - np.nan_to_num(rho_web * s.Avz / s.A + rho_all), 0.01)
    return [*_strength(rules, members, forces, section, left), shear, *_proportions(members, forces)]


def _strength(
    rules: Rules, members: Members, forces: DesignForces, section: ResistingSection, left: Floats
) -> list[Check]:
    s, d = members.section, forces
    area = np.where(d.N < 0, section.A, s.A)
    axial, about_y, about_z = np.abs(d.N) / area, ratio_or_zero(d.My, section.Wy), ratio_or_zero(d.Mz, section.Wz)
    # Formula (6.36), solved for the load factor so that it stays finite past the squash load.
    web_share = np.clip(1 - 2 * plates.flange_area(s) / s.A, 0.0, 0.5)
    ky = np.where(section.plastic & s.is_shape("i", "box"), 1 - 0.5 * web_share, 1.0)
    utilization = rules.gamma_m0 * (np.maximum(axial + ky * about_y, about_y) + about_z) / (left * members.fy)
    inputs = {"N": d.N, "A": area, "kV": left, "fy": members.fy, "γM0": np.array(rules.gamma_m0)}
    bending = {"My": d.My, "Mz": d.Mz, "Wy": section.Wy, "Wz": section.Wz, "ky": ky}
    return [
        make_check(
            "strength",
            Phrase("Strength"),
            f"EN 1993-1-1, {clause}",
            formula,
            scope="section",
            forces=(AXIAL_AND_BENDING,),
            applies=applies,
            utilization=utilization,
            inputs=named,
            unchecked_reasons=d.unchecked_reasons,
            material_factor=rules.gamma_m0,
        )
        for clause, formula, applies, named in (
            ("6.2.3, 6.2.4", "γM0·|N|/(kV·A·fy)", ~d.bent, inputs),
            ("6.2.9, 6.2.10", "γM0·(max(|N|/A + ky·My/Wy, My/Wy) + Mz/Wz)/(kV·fy)", d.bent, bending | inputs),
        )
    ]


def _proportions(members: Members, forces: DesignForces) -> list[Check]:
    """What an effective section does not cover."""
    m, s, d = members, members.section, forces
    stressed = d.compressed | d.bent
    depth, webs, flange = s.h - 2 * s.tf, plates.web_area(s), plates.flange_area(s)
    wall = s.h / s.tf / (90 * epsilon(m) ** 2)
    shell = Phrase("A tube this thin buckles as a shell: check it to EN 1993-1-6, or give a thicker wall.")
    return [
        make_check(
            "local-stability",
            Phrase("Local stability"),
            "EN 1993-1-5, 8",
            "(hef/tw)·fy/(0.4·E·√(Aw/Af))",
            scope="proportions",
            forces=(),
            applies=stressed & s.is_shape(*plates.WEBBED_SHAPES, "generic"),
            utilization=depth / s.tw * m.fy / (0.4 * m.E * np.sqrt(webs / flange)),
            inputs={"hef": depth, "tw": s.tw, "Aw": webs, "Af": flange, "fy": m.fy, "E": m.E},
            unchecked_reasons=d.unchecked_reasons,
        ),
        make_check(
            "local-stability",
            Phrase("Local stability"),
            "EN 1993-1-1, table 5.2",
            "(d/t)/(90·ε²)",
            scope="proportions",
            forces=(),
            applies=stressed & s.is_shape("tube") & ~(wall <= 1),
            utilization=np.full(len(s), np.nan),
            inputs={"d": s.h, "t": s.tf, "ε": epsilon(m)},
            unchecked_reasons=[(wall > 1, shell), *d.unchecked_reasons],
        ),
    ]
