"""A bowed member in tension, which its own force bends as it pulls it straight."""

import numpy as np

from structures import codes
from structures.arrays import Floats
from structures.codes.check import make_check
from structures.model.defects import AS_MADE_BOW
from structures.phrase import Phrase


def check_bowed_tie(rules: codes.Rules, members: codes.Members, axial: Floats) -> codes.Check:
    """`members` and `axial` have a row for each state. Tension lessens the bow, and the section may yield through."""
    section, length = members.section, members.own_length
    force = rules.gamma_n * np.maximum(axial, 0)
    gamma_c = np.where(members.role == "tie", np.minimum(members.gamma_c, rules.code.tie_factor), members.gamma_c)
    strength = gamma_c * members.Ry if rules.code.uses_design_strength else members.fy / rules.gamma_m0
    bow_y, bow_z = (np.maximum(bow - AS_MADE_BOW * length, 0) for bow in (members.bow_y, members.bow_z))
    with np.errstate(divide="ignore", invalid="ignore"):
        euler_y, euler_z = (np.pi**2 * members.E * inertia / length**2 for inertia in (section.Iy, section.Iz))
        modulus_y, modulus_z = np.fmax(section.Wpl_y, section.Wy), np.fmax(section.Wpl_z, section.Wz)
        by_y = np.where(bow_y > 0, bow_y / (modulus_y * (1 + force / euler_y)), 0)
        by_z = np.where(bow_z > 0, bow_z / (modulus_z * (1 + force / euler_z)), 0)
    about_y = (by_y > by_z) | np.isnan(by_y)
    return make_check(
        "bowed-tie",
        Phrase("Tension with a bow"),
        Phrase("Second-order theory, with the plastic interaction of EN 1993-1-1 (6.2)"),
        "(N/A + N·f/(Wpl·(1 + N/Ne)))/fd",
        scope="length",
        forces=(),
        applies=(force > 0) & (bow_y + bow_z > 0),
        utilization=force * (1 / section.A + np.maximum(by_y, by_z)) / strength,
        inputs={
            "N": force,
            "A": section.A,
            "f": np.where(about_y, bow_y, bow_z),
            "Wpl": np.where(about_y, modulus_y, modulus_z),
            "Ne": np.where(about_y, euler_y, euler_z),
            "fd": strength,
        },
        unchecked_reasons=[],
        dimensions={"N": "force", "A": "area", "f": "size", "Wpl": "modulus", "Ne": "force", "fd": "stress"},
    )
