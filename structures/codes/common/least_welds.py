"""The shortest side welds that carry a member's end forces."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from structures.arrays import Floats
from structures.codes.joint_rules import Factors, JointRules, Welds
from structures.joints.fit import LARGEST_LEG, USUAL_TOE_LEG
from structures.joints.laps import Lap
from structures.sections import Section
from structures.sections.outline import Outline

LEGS = np.array([3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 20]) / 1e3
LEAST_USUAL_LEG = 0.005
_STEP = 0.010
_ROUND_OFF = 1e-9


class SideWelds(NamedTuple):
    """(rows, legs) for each of LEGS at the heel. Runs are overall, and NaN where that leg will not do."""

    heel_leg: Floats
    toe_leg: Floats
    heel: Floats
    toe: Floats


def forces_on_runs(lap: Lap, forces: Floats) -> Floats:
    """(rows, 2) at the heel and the toe of one branch. They take a moment as a couple, and half a shear each."""
    along, across, _, _, _, moment = (np.abs(forces) @ np.abs(lap.loads).T / lap.branches).T
    shared = np.outer(along, [lap.heel_share, 1 - lap.heel_share])
    return np.hypot(shared + moment[:, None] / lap.width, across[:, None] / 2)


def leg_all_round(rules: JointRules, factors: Factors, metal: Welds, section: Section, stress: float) -> float | None:
    """In whole millimetres, for one member that is butted and welded round its outside, at this normal stress."""
    if section.outline is None:
        return None
    for_a_unit_leg = rules.fillet(factors, metal._replace(leg=np.ones(1))).per_length.value.item()
    leg = abs(stress) * section.A / (_outer_perimeter(section.outline) * for_a_unit_leg)
    return max(float(np.ceil(1e3 * leg)) / 1e3, LEAST_USUAL_LEG) if np.isfinite(leg) else None


@lru_cache(maxsize=256)
def _outer_perimeter(outline: Outline) -> float:
    perimeter = 0.0
    for corners in outline.loops():
        sides = np.roll(corners, -1, axis=0) - corners
        is_hole = corners[:, 0] @ sides[:, 1] < corners[:, 1] @ sides[:, 0]
        perimeter += 0.0 if is_hole else float(np.hypot(*sides.T).sum())
    return perimeter


def side_welds(rules: JointRules, factors: Factors, laps: Sequence[Lap], metal: Welds, on_runs: Floats) -> SideWelds:
    """`metal` and `factors` have columns (rows, 1), and `on_runs` is (rows, 2). The legs in `metal` are not used."""
    limits = np.array([(lap.thickness, lap.heel_thickness, lap.toe_thickness) for lap in laps])
    thickness, heel_edge, toe_edge = limits.T[..., None]
    largest = np.minimum(LARGEST_LEG * thickness, USUAL_TOE_LEG * heel_edge)
    heel_leg = np.where(largest + _ROUND_OFF >= LEGS, LEGS, np.nan)
    toe_leg = np.minimum(heel_leg, np.floor(1e3 * USUAL_TOE_LEG * toe_edge + _ROUND_OFF) / 1e3)

    def run(leg: Floats, force: Floats) -> Floats:
        fillet = rules.fillet(factors, metal._replace(leg=leg))
        needed = force[:, None] / fillet.per_length.value
        overall = np.maximum(needed + fillet.ends, rules.detailing.least_run(leg))
        overall = np.ceil(overall / _STEP - _ROUND_OFF) * _STEP
        return np.where(fillet.counted(overall - fillet.ends) >= needed - _ROUND_OFF, overall, np.nan)

    with np.errstate(divide="ignore", invalid="ignore"):
        return SideWelds(heel_leg, toe_leg, run(heel_leg, on_runs[:, 0]), run(toe_leg, on_runs[:, 1]))
