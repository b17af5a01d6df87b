"""Resistance of the cross-section and of its web."""

import numpy as np

from structures.arrays import Flags, Floats
from structures.codes.check import (
    AXIAL_AND_BENDING,
    SHEAR_AND_TORSION,
    Check,
    make_check,
)
from structures.codes.common import plates
from structures.codes.common.forces import AT_A_POINT, POINT_DIMENSIONS, at_governing_point, ratio_or_zero
from structures.codes.common.missing import no_shape
from structures.codes.en1993.classes import ResistingSection, epsilon, stress_for_class_3
from structures.codes.en1993.plastic import moment_factors
from structures.codes.en1993.webs import shear_buckling_usage
from structures.codes.interface import DesignForces, Members, Rules
from structures.phrase import Phrase

# EN 1993-1-5, 8(1): k where the plastic and where the elastic resistance is used.
_FLANGE_INDUCED_PLASTIC, _FLANGE_INDUCED_ELASTIC = 0.4, 0.55
_LEAST_STRENGTH_LEFT = 0.01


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
    left = np.maximum(1 - np.nan_to_num(rho_web * s.Avz / s.A + rho_all), _LEAST_STRENGTH_LEFT)
    return [*_strength(rules, members, forces, section, left), shear, *_proportions(members, forces, section)]


def _strength(
    rules: Rules, members: Members, forces: DesignForces, section: ResistingSection, left: Floats
) -> list[Check]:
    s, d = members.section, forces
    area = np.where(d.N < 0, section.A, s.A)
    axial, about_y, about_z = np.abs(d.N) / area, ratio_or_zero(d.My, section.Wy), ratio_or_zero(d.Mz, section.Wz)
    ky, kz = (np.where(section.plastic, k, 1.0) for k in moment_factors(s, axial, about_y, about_z))
    added = np.maximum(axial + ky * about_y + kz * about_z, about_y + about_z)
    # That adds each force's own peak stress. A lopsided section may do better with the stress where it is (6.2.9.2),
    # raised by kc if a slender plate would otherwise leave class 3.
    elastic = np.maximum(d.stress, stress_for_class_3(members, d)) if s.is_lopsided.any() else d.stress
    at_a_point = d.bent & s.is_lopsided & (elastic < added)

    def check(clause: str, stress_formula: str, applies: Flags, stress: Floats, inputs: dict[str, Floats]) -> Check:
        return make_check(
            "strength",
            Phrase("Strength"),
            f"EN 1993-1-1, {clause}",
            f"γM0·{stress_formula}/(kV·fy)",
            scope="section",
            forces=(AXIAL_AND_BENDING,),
            applies=applies,
            utilization=rules.gamma_m0 * stress / (left * members.fy),
            inputs={**inputs, "kV": left, "fy": members.fy, "γM0": rules.gamma_m0},
            unchecked_reasons=d.unchecked_reasons,
            material_factor=rules.gamma_m0,
            dimensions=POINT_DIMENSIONS,
        )

    return [
        check("6.2.3, 6.2.4", "(|N|/A)", ~d.bent, axial, {"N": d.N, "A": area}),
        check(
            "6.2.9, 6.2.10",
            "max(|N|/A + ky·My/Wy + kz·Mz/Wz, My/Wy + Mz/Wz)",
            d.bent & ~at_a_point,
            added,
            {"My": d.My, "Mz": d.Mz, "Wy": section.Wy, "Wz": section.Wz, "ky": ky, "kz": kz, "N": d.N, "A": area},
        ),
        check(
            "5.5.2, 6.2.9.2",
            f"kc·{AT_A_POINT}",
            at_a_point,
            elastic,
            at_governing_point(s, d) | {"kc": elastic / d.stress},
        ),
    ]


def _proportions(members: Members, forces: DesignForces, section: ResistingSection) -> list[Check]:
    """What an effective section does not cover."""
    m, s, d = members, members.section, forces
    stressed = d.compressed | d.bent
    depth, tw = s.h - s.tf - s.tf_bottom, np.fmin(s.tw, s.tw2)
    webs, flange = plates.web_area(s), plates.flange_area(s)
    k = np.where(section.plastic_in_bending, _FLANGE_INDUCED_PLASTIC, _FLANGE_INDUCED_ELASTIC)
    wall = s.h / s.tf / (90 * epsilon(m) ** 2)
    shell = Phrase("A tube this thin buckles as a shell: check it to EN 1993-1-6, or give a thicker wall.")
    return [
        make_check(
            "local-stability",
            Phrase("Local stability"),
            "EN 1993-1-5, 8",
            "(hef/tw)·fy/(k·E·√(Aw/Af))",
            scope="proportions",
            forces=(),
            applies=stressed & s.is_family(*plates.WEBBED_SHAPES, "generic"),
            utilization=depth / tw * m.fy / (k * m.E * np.sqrt(webs / flange)),
            inputs={"hef": depth, "tw": tw, "k": k, "Aw": webs, "Af": flange, "fy": m.fy, "E": m.E},
            unchecked_reasons=[(s.is_family("generic"), no_shape()), *d.unchecked_reasons],
        ),
        make_check(
            "local-stability",
            Phrase("Local stability"),
            "EN 1993-1-1, table 5.2",
            "(d/t)/(90·ε²)",
            scope="proportions",
            forces=(),
            applies=stressed & s.is_family("tube") & ~(wall <= 1),
            utilization=np.full(len(s), np.nan),
            inputs={"d": s.h, "t": s.tf, "ε": epsilon(m)},
            unchecked_reasons=[(wall > 1, shell), *d.unchecked_reasons],
        ),
    ]
