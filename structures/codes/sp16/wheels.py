"""The web and the flanges at a wheel (8.2.2, 8.3.3), and the plate checks as a whole."""

from functools import partial

import numpy as np

from structures.codes.check import ALL_FORCES, Check
from structures.codes.common.panels import von_mises
from structures.codes.common.plate_states import PlateStates
from structures.codes.common.seats import OVER_WEB
from structures.codes.common.wheel_checks import WheelChecks, WheelRules, top_of_web
from structures.codes.common.wheel_levels import check_plates
from structures.codes.interface import Rules
from structures.codes.sp16.webs import web_checks
from structures.phrase import Phrase

_WELD_METAL = 180e6
"""Rwf of the weakest electrode, Э42 (table Г.2)."""
_FUSION_LINE = 0.45 / 0.7
"""Of Run, on a throat of 0.7 of the leg."""
_ECCENTRICITY, _SIDEWAYS_FORCE = 0.2, 0.1
"""Of the rail's foot, and of the wheel's load, in (68). Both are customary values, unconfirmed."""


def _checks(rules: Rules, states: PlateStates) -> list[Check]:
    m = states.members
    factor = m.gamma_c / rules.gamma_n
    wheels = WheelChecks(
        states,
        WheelRules(
            steel=m.Ry * factor,
            bearing=m.Ru * factor,
            weld=np.minimum(_WELD_METAL, _FUSION_LINE * m.fu) * factor,
            rail_factor=1 / rules.gamma_n,
            combined_factor=0.87,
            web_clause="SP 16.13330, 8.2.2 (47), (49); 8.3.3 (65)",
            combined_clause="SP 16.13330, 8.2.1 (44)",
            weld_clause="SP 16.13330, 14.1",
        ),
    )
    heavy = _heavy_duty(wheels) if rules.heavy_duty and states.under_wheel(OVER_WEB).any() else []
    return [*web_checks(rules, states), *wheels.all(), *heavy]


def _heavy_duty(wheels: WheelChecks) -> list[Check]:
    """(63) to (68), for groups 7K and 8K."""
    states, seats, R = wheels.states, wheels.states.seats, wheels.rules.steel
    wheel, depth = states.local.wheel, states.members.section.h - states.members.section.tf
    beam, shear = top_of_web(states)
    pressure = seats.web_pressure * wheel
    torque = wheel * (_ECCENTRICITY * seats.rail_foot + 0.75 * _SIDEWAYS_FORCE * seats.rail_height)
    spacing = np.fmin(np.fmin(states.members.stiffener_spacing, states.members.short_stiffener_spacing), 2 * depth)
    twisting = torque * seats.web * spacing / (0.75 * seats.torsion_constant * depth)
    along, shear = np.abs(beam) + 0.25 * pressure, shear + 0.3 * pressure
    stresses = [0.87 * von_mises(along, pressure, shear), along, pressure + twisting, (shear + 0.25 * twisting) / 0.58]
    return [
        wheels.check(
            "wheel-heavy-duty",
            Phrase("Web under the wheel in heavy duty"),
            "SP 16.13330, 8.3.3 (63)–(68)",
            "max(0.87·√(σx² − σx·σloc + σloc² + 3·τ²), σx, σloc + σfy, (τ + 0.25·σfy)/0.58)/R",
            states.under_wheel(OVER_WEB),
            np.max(stresses, axis=0) / R,
            {"σx": along, "σloc": pressure, "τ": shear, "σfy": twisting, "R": R},
            forces=(ALL_FORCES,),
        )
    ]


plate_checks = partial(check_plates, _checks)
