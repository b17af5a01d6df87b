"""The web and the flanges at a wheel (EN 1993-6), and the plate checks as a whole."""

from functools import partial

import numpy as np

from structures.codes.check import Check
from structures.codes.common.plate_states import PlateStates
from structures.codes.common.wheel_checks import WheelChecks, WheelRules
from structures.codes.common.wheel_levels import check_plates
from structures.codes.en1993.joints import weld_strength
from structures.codes.en1993.webs import web_checks
from structures.codes.interface import Rules

_GAMMA_M2 = 1.25
"""The code has no rule for a fitted edge. It is held to the tensile strength, as in SP 16, over this factor."""


def _checks(rules: Rules, states: PlateStates) -> list[Check]:
    m = states.members
    strengths = WheelRules(
        steel=m.fy / rules.gamma_m0,
        bearing=np.maximum(m.fu / _GAMMA_M2, m.fy / rules.gamma_m0),
        weld=weld_strength(m.fy, m.fu),
        rail_factor=1 / rules.gamma_m0,
        combined_factor=1.0,
        web_clause="EN 1993-6, 5.7.1, 5.7.3",
        combined_clause="EN 1993-6, 5.7; EN 1993-1-1 (6.1)",
        weld_clause="EN 1993-1-8, 4.5.3.3",
    )
    return [*web_checks(rules, states), *WheelChecks(states, strengths).all()]


plate_checks = partial(check_plates, _checks)
