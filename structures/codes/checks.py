"""The entry points, which choose the code."""

import numpy as np

from structures.codes import en1993, sp16
from structures.codes.boxes import turned_upright
from structures.codes.demand import demand_on, stress_limit
from structures.codes.records import Actions, Check, Members, Rules, no_steel
from structures.phrase import Phrase


def check_members(rules: Rules, members: Members, actions: Actions) -> tuple[Check, ...]:
    """Every check of the code on every row. The same rules always give the same records in the same order."""
    russian = rules.code == "SP16"
    # Formulas run on all rows, also those they do not apply to; `make_check` sorts the results out.
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        members, actions = turned_upright(members, actions)
        demand = demand_on(members, actions, (np.isnan(members.Ry if russian else members.fy), no_steel()))
        checks = (sp16.checks if russian else en1993.checks)(rules, members, demand)
        if rules.stress_limit is not None:
            checks.append(stress_limit(rules.stress_limit, demand))
    return tuple(checks)


def buckling_factors(rules: Rules, members: Members) -> tuple[np.ndarray, np.ndarray]:
    """φ or χ for central compression about y and z, with any measured bow. NaN where it cannot be found."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return (sp16.buckling_factors if rules.code == "SP16" else en1993.buckling_factors)(members)


def assumptions(rules: Rules) -> tuple[Phrase, ...]:
    """What the checks take for granted, for the report."""
    return (
        *(sp16.assumptions(rules) if rules.code == "SP16" else en1993.assumptions()),
        Phrase("Sections are taken whole: bolt holes are not deducted."),
        Phrase(
            "Stability checks take the largest moment as uniform over the unbraced length, with the load on "
            "the top flange and the ends held against twisting. They take no benefit from tension."
        ),
        Phrase(
            "Torsion is taken as uniform, without warping stresses. Loads are taken to pass through the shear centre."
        ),
        Phrase(
            "Webs are checked without the local pressure of a wheel. They are taken to be stiffened at the "
            "supports, and elsewhere only where a stiffener spacing is given."
        ),
    )
