"""The fillets between a welded girder's webs and its flanges. A wheel on the rail has a check of its own."""

from dataclasses import replace
from math import inf, nan

import numpy as np

from structures.arrays import Flags, Floats
from structures.codes.check import Check, of_part, unmade_check
from structures.codes.common.plate_states import seats_under, with_rail_torque
from structures.codes.common.seats import UNDERSLUNG, has_welded_web
from structures.codes.interface import Actions, Members
from structures.codes.joint_rules import Factors, JointRules, Welds, joint_check
from structures.joints.fit import LARGEST_LEG
from structures.phrase import Phrase
from structures.sections import Section

_KEY = "web-weld"
_FILLETS = 2
"""At each flange: one on either side of a single web, or one on the outside of each web of a box."""
_ROUND_OFF = 1e-6  # metres


def has_web_welds(s: Section) -> bool:
    return s.family in ("i", "box", "tee") and has_welded_web(s)


def check_web_welds(
    rules: JointRules, factors: Factors, members: Members, actions: Actions, legs: Floats, built: Floats
) -> list[Check]:
    """`legs` (rows, 2) are those at the top and at the bottom flange as found, NaN where the weld penetrates fully.

    `built` is the leg as drawn over the thinner plate as made.
    """
    s, actions = members.section, with_rail_torque(members, actions)
    first_moments, enclosed = np.split(s.each(_weld_properties), [2], axis=1)
    welded, enclosed = s.each(has_web_welds, bool), enclosed[:, 0]
    pull, spread = _hoist_pull(members, actions)
    unknown, manual = np.full(len(legs), nan), np.zeros(len(legs), dtype=np.intp)
    titles = Phrase("Weld of the web to the top flange"), Phrase("Weld of the web to the bottom flange")
    checks = []
    for title, leg, S, F in zip(titles, legs.T, first_moments.T, (0 * pull, pull), strict=True):
        # In a box, a sideways shear and a torque both send a flow round the corner.
        round_corner = np.abs(actions.T) / enclosed + np.abs(actions.Vy) * s.each(_sideways_flow)
        along = np.abs(actions.Vz) * S / s.Iy + round_corner
        inputs = {"V": along * s.Iy / S, "S": S, "Iy": s.Iy, "F": F, "lF": spread, "n": _FILLETS}
        fillet = rules.fillet(factors, Welds(leg, members.fy, members.fu, unknown, manual))
        flow, formula = np.hypot(along, F / spread) / _FILLETS, "√((V·S/Iy)² + (F/lF)²)/n"
        applies, by_wheel = welded & (leg > 0) & (S > 0), F / spread > along
        checks.append(joint_check(_KEY, title, applies & ~by_wheel, flow, formula, inputs, fillet.per_length))
        if (applies & by_wheel).any():
            # Its risk then follows the wheel's load, and not the beam's forces.
            pulled = joint_check(_KEY, title, applies & by_wheel, flow, formula, inputs, fillet.per_length)
            checks.append(replace(pulled, scope="wheel", forces=()))
    too_large = Phrase("The leg of the weld between web and flange is more than 1.2 times the thinner plate.")
    return of_part("web-weld", [*checks, _fault(welded & (built > LARGEST_LEG + _ROUND_OFF), too_large)])


def _fault(rows: Flags, reason: Phrase) -> Check:
    return unmade_check(_KEY, Phrase("Welds of the web to the flanges"), "joint", rows, reason)


def _hoist_pull(members: Members, actions: Actions) -> tuple[Floats, Floats]:
    """An underslung axle's load, and the length of weld that takes it: it spreads at 45° from the wheels."""
    count = len(members.fy)
    if actions.local is None or not actions.local.wheel.any():
        return np.zeros(count), np.ones(count)
    seats = seats_under(members, actions.local)
    hangs = seats.kind == UNDERSLUNG
    return np.where(hangs, actions.local.wheel, 0.0), np.where(hangs, 2 * seats.arm, 1.0)


def _weld_properties(s: Section) -> tuple[float, float, float]:
    """The first moments of the two flanges with their cover plates, and the area that a box encloses."""
    if not has_web_welds(s):
        return nan, nan, inf
    cover, thick = s.plate_width * s.plate_thickness, s.plate_thickness

    def first_moment(face: float, width: float, thickness: float) -> float:
        return width * thickness * (face - thick - thickness / 2) + cover * (face - thick / 2)

    top, bottom = first_moment(s.top, s.b, s.tf), first_moment(s.bottom, s.b_bottom, s.tf_bottom)
    if s.family != "box":
        return top, bottom, inf
    return top, bottom, (s.flange_width + (s.tw + s.tw2) / 2) * (s.h - (s.tf + s.tf_bottom) / 2)


def _sideways_flow(s: Section) -> float:
    """Through both welds of a box's flange, for a unit sideways shear: each holds half of one web."""
    if not (has_web_welds(s) and s.family == "box"):
        return 0.0
    web = max(s.tw, s.tw2)
    return (s.h - s.tf - s.tf_bottom) * web * (s.flange_width + web) / (2 * s.Iz)
