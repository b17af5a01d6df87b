"""Any code's checks on rows of members."""

import numpy as np

from structures.arrays import Floats
from structures.codes.check import Check, no_steel, unmade_check
from structures.codes.common.boxes import flanges_in_shear, turned_upright
from structures.codes.common.forces import design_forces, stress_limit
from structures.codes.common.miner import MINER_ASSUMPTION, check_miner
from structures.codes.common.plate_states import with_rail_torque
from structures.codes.interface import Actions, DesignCode, Members, Rules, StressSpectrum
from structures.phrase import Phrase


def check_members(rules: Rules, members: Members, actions: Actions) -> tuple[Check, ...]:
    """Every check of the code on every row."""
    code = rules.code
    strength = members.Ry if code.uses_design_strength else members.fy
    # Formulas run on all rows, also those they do not apply to; `make_check` sorts the results out.
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        members, actions = turned_upright(members, actions)
        forces = design_forces(members, with_rail_torque(members, actions), (np.isnan(strength), no_steel()))
        checks = code.member_checks(rules, members, forces)
        in_strength = np.sum([check.utilization for check in checks if check.key == "strength"], axis=0)
        checks += code.plate_checks(rules, members, actions, forces, in_strength)
        checks.append(flanges_in_shear(members, forces.Vy))
        if rules.stress_limit is not None:
            checks.append(stress_limit(rules.stress_limit, forces))
    return (*checks, _shape_not_covered(code, members))


def _shape_not_covered(code: DesignCode, members: Members) -> Check:
    reason = Phrase("The program has no rules of {code} for a section of this shape.", code=code.title)
    uncovered = ~members.section.is_family(*code.families)
    return unmade_check("section-shape", Phrase("Shape of the section"), "section", uncovered, reason)


def buckling_factors(rules: Rules, members: Members) -> tuple[Floats, Floats]:
    """φ or χ for central compression about y and z, with any measured bow. NaN where it cannot be found."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return rules.code.buckling_factors(members)


def assumptions(rules: Rules, members: Members) -> tuple[Phrase, ...]:
    """What the checks take for granted, for the report."""
    return (
        *rules.code.assumptions(rules, members),
        Phrase("Sections are taken whole: holes are deducted only at connections that the model describes."),
        Phrase(
            "Torsion is taken as uniform, without warping stresses. Loads are taken to pass through the shear centre."
        ),
        Phrase(
            "Webs are taken to be stiffened at the supports, and elsewhere only where a stiffener spacing is given."
        ),
    )


def check_fatigue(code: DesignCode, members: Members, spectrum: StressSpectrum, gamma_mf: float) -> Check:
    """The code's own check: its limit on the peak stress with γn = 1, or else Miner's sum."""
    rule = code.peak_stress_fatigue
    return rule.check(members, spectrum, 1.0) if rule else check_miner(members, spectrum, gamma_mf)


def fatigue_assumptions(code: DesignCode) -> tuple[Phrase, ...]:
    rule = code.peak_stress_fatigue
    return (rule.spectrum_assumption, MINER_ASSUMPTION) if rule else (MINER_ASSUMPTION,)
