"""Fillet welds, bolts and rivets to EN 1993-1-8, and the plates that they join."""

import numpy as np

from structures.arrays import Floats
from structures.codes.check import Check
from structures.codes.common.joints import GAMMA_M2
from structures.codes.common.stability import perry
from structures.codes.joint_rules import (
    Ends,
    Factors,
    Fillet,
    Inputs,
    JointRules,
    JointSteel,
    PlateStrengths,
    Resistance,
    Welds,
    fastener_check,
)
from structures.joints.fit import Spacings
from structures.joints.joint import Detailing, Joint
from structures.phrase import Phrase

_CORRELATION = ((235e6, 275e6, 355e6, 420e6), (0.8, 0.85, 0.9, 1.0))
"""βw by the yield stress (table 4.1)."""
_THROAT = 0.5**0.5
_BRITTLE_CLASSES = ("4.8", "5.8", "6.8", "10.9")
"""Those that take 0.5 for 0.6 through the thread (table 3.4)."""
_RIVET_STEEL = 400e6
"""fur of S235 after driving (3.6.1), from memory and unconfirmed."""
_FRICTION = np.array([0.5, 0.3, 0.3, 0.2])
"""Table 3.7, for each of SURFACES."""
_PRELOAD, _FULL_BEARING = 0.7, 2.5
_WHOLLY_HELD, _PARTLY_HELD = 0.9, 0.7
"""On fu at the holes. The second is the most that table 3.8 allows an angle, and serves for other shapes too."""
_CURVE_C, _PLATEAU = 0.49, 0.2


def weld_strength(fy: Floats, fu: Floats) -> Floats:
    """fvw,d of (4.4)."""
    return fu / (np.sqrt(3) * np.interp(fy, *_CORRELATION) * GAMMA_M2)


def _fillet(_: Factors, welds: Welds) -> Fillet:
    throat, fu = _THROAT * welds.leg, np.where(welds.electrode < welds.fu, welds.electrode, welds.fu)
    per_length = Resistance(
        throat * weld_strength(welds.fy, fu),
        "·√3·βw·γM2/(a·fu)",
        {"a": throat, "fu": fu, "βw": np.interp(welds.fy, *_CORRELATION), "γM2": GAMMA_M2},
        "EN 1993-1-8, 4.5.3.3",
        GAMMA_M2,
    )
    return Fillet(per_length, 2 * throat, lambda run: run * np.clip(1.2 - 0.2 * run / (150 * throat), 0.6, 1.0))  # 4.11


def _least_run(leg: Floats) -> Floats:
    """4.5.1."""
    return np.maximum(6 * _THROAT * leg, 0.030) + 2 * _THROAT * leg


def bearing_factor(along: Floats, across: Floats, fub: Floats, fu: Floats) -> Floats:
    """k1·αb of table 3.4, from its αd and its k1 before they are capped."""
    return np.clip(across, 0.1, _FULL_BEARING) * np.clip(np.minimum(along, fub / fu), 0.01, 1.0)


def _fastener_checks(ends: Ends) -> list[Check]:
    joint, by_friction = ends.joint, ends.joint.surface >= 0
    forms = (
        (Phrase("Fasteners in shear"), ~by_friction, _shear(joint)),
        (
            Phrase("Fasteners in bearing on the member"),
            True,
            _bearing(ends, ends.member, joint.branches * joint.thickness, joint.edge_distance),
        ),
        (
            Phrase("Fasteners in bearing on the gusset"),
            joint.gusset > 0,
            _bearing(ends, ends.gusset, joint.gusset, _gusset_edge(joint)),
        ),
        (Phrase("Slip of the friction joint"), by_friction, _slip(joint)),
    )
    return [fastener_check(title, ends, joint.fastened & applies, resistance) for title, applies, resistance in forms]


def _gusset_edge(joint: Joint) -> Floats:
    breadth = joint.torn_across + (joint.rows - 1) * joint.hole
    return (joint.gusset_width - breadth) / 2


def _tensile_strength(joint: Joint) -> Floats:
    return np.where(joint.riveted, _RIVET_STEEL, joint.fub)


def _shear(joint: Joint) -> Resistance:
    through_thread = ~(joint.riveted | joint.fitted)
    area = np.where(through_thread, joint.stress_area, np.pi * joint.diameter**2 / 4)
    alpha = np.where(through_thread & np.isin(joint.bolt_class, _BRITTLE_CLASSES), 0.5, 0.6)
    fub = np.where(joint.shear_strength > 0, joint.shear_strength * GAMMA_M2 / alpha, _tensile_strength(joint))
    beta = np.clip(1 - (joint.length / joint.diameter - 15) / 200, 0.75, 1.0)  # 3.8
    return Resistance(
        alpha * fub * area * joint.branches * beta / GAMMA_M2,
        "·γM2/(αv·fub·Ab·ns·βLf)",
        {"αv": alpha, "fub": fub, "Ab": area, "ns": joint.branches, "βLf": beta, "γM2": GAMMA_M2},
        "EN 1993-1-8, table 3.4",
        GAMMA_M2,
    )


def _bearing(ends: Ends, steel: JointSteel, thickness: Floats, edge_distance: Floats) -> Resistance:
    """Every fastener is given the spacings of the worst placed. The two directions add as vectors."""
    joint, fub = ends.joint, _tensile_strength(ends.joint)
    end, edge, pitch, rows = np.array([joint.end_distance, edge_distance, joint.pitch, joint.row_distance]) / joint.hole

    def factor(ahead: Floats, next_ahead: Floats, beside: Floats, next_beside: Floats) -> Floats:
        along, across = np.minimum(ahead / 3, next_ahead / 3 - 0.25), np.minimum(2.8 * beside, 1.4 * next_beside) - 1.7
        return bearing_factor(along, across, fub, steel.fu)

    along, across = factor(np.where(ends.pulled, end, np.inf), pitch, edge, rows), factor(edge, rows, end, pitch)
    usage = np.hypot(ends.at_points[..., 0] / along[:, None], ends.at_points[..., 1] / across[:, None]).max(axis=1)
    k = np.where(usage > 0, ends.on_fastener / usage, along)
    k = np.where((joint.branches == 1) & (joint.count <= joint.rows), np.minimum(k, 1.5), k)  # 3.6.1(10)
    fu = np.where(joint.bearing_strength > 0, joint.bearing_strength * GAMMA_M2 / _FULL_BEARING, steel.fu)
    return Resistance(
        k * fu * joint.diameter * thickness / GAMMA_M2,
        "·γM2/(kb·fu·d·t)",
        {"kb": k, "fu": fu, "d": joint.diameter, "t": thickness, "γM2": GAMMA_M2},
        "EN 1993-1-8, table 3.4",
        GAMMA_M2,
    )


def _slip(joint: Joint) -> Resistance:
    friction = _FRICTION[joint.surface]
    return Resistance(
        _PRELOAD * joint.fub * joint.stress_area * friction * joint.branches / GAMMA_M2,
        f"·γM3/({_PRELOAD}·fub·As·μ·ns)",
        {"fub": joint.fub, "As": joint.stress_area, "μ": friction, "ns": joint.branches, "γM3": GAMMA_M2},
        "EN 1993-1-8, 3.9.1",
        GAMMA_M2,
    )


def _plate_strengths(ends: Ends) -> PlateStrengths:
    factors, steel = ends.factors, ends.gusset

    def as_strut(slenderness: Floats) -> Resistance:
        lambda_bar = slenderness / np.pi * np.sqrt(steel.fy / steel.E)
        chi = np.minimum(perry(lambda_bar**2, _CURVE_C * np.maximum(lambda_bar - _PLATEAU, 0)), 1.0)
        inputs: Inputs = {"λ̄": lambda_bar, "χ": chi, "fy": steel.fy, "γM1": factors.gamma_m1}
        return Resistance(
            chi * steel.fy / factors.gamma_m1, "·γM1/(χ·fy)", inputs, "EN 1993-1-1, 6.3.1", factors.gamma_m1
        )

    inputs: Inputs = {"fy": steel.fy, "γM0": factors.gamma_m0}
    return PlateStrengths(
        gusset=Resistance(steel.fy / factors.gamma_m0, "·γM0/fy", inputs, "EN 1993-1-1, 6.2.3", factors.gamma_m0),
        gusset_at_holes=_at_holes(ends, steel, np.full(len(steel.fy), _WHOLLY_HELD)),
        gusset_as_strut=as_strut,
        member_at_holes=_at_holes(ends, ends.member, _shear_lag(ends.joint)),
        holes_weaken_struts=False,
    )


def _shear_lag(joint: Joint) -> Floats:
    """β of 3.10.3. With one fastener it is (3.11), written on the net area."""
    least = np.where(joint.count > 2, 0.5, 0.4)
    one_row = least + (_PARTLY_HELD - least) * np.clip((joint.pitch / joint.hole - 2.5) / 2.5, 0, 1)
    net = joint.area / joint.branches - joint.hole * joint.thickness
    single = np.clip(2 * (joint.edge_distance - joint.hole / 2) * joint.thickness / net, 0.01, _PARTLY_HELD)
    in_one_row = (joint.form == "leg") & (joint.rows == 1)
    cases = [joint.form == "flat", in_one_row & (joint.count == 1), in_one_row]
    return np.select(cases, [_WHOLLY_HELD, single, one_row], _PARTLY_HELD)


def _at_holes(ends: Ends, steel: JointSteel, beta: Floats) -> Resistance:
    """A joint that must not slip must not yield at its holes either, and cannot tear before it slips (3.4.1)."""
    by_friction, gamma_m0 = ends.joint.surface >= 0, ends.factors.gamma_m0
    beta, strength = np.where(by_friction, 1.0, beta), np.where(by_friction, steel.fy, steel.fu)
    gamma = np.where(by_friction, gamma_m0, GAMMA_M2)
    inputs = {"β": beta, "R": strength, "γM": gamma}
    return Resistance(beta * strength / gamma, "·γM/(β·R)", inputs, "EN 1993-1-1, 6.2.3; EN 1993-1-8, 3.10.3", gamma)


def _assumptions(joints: Joint) -> list[Phrase]:
    notes = (
        (joints.welded & np.isnan(joints.electrode), Phrase("Where no electrode is named, it matches the steel.")),
        (joints.fastened, Phrase("Bolts and rivets take the moment of their distance from the member's axis.")),
        (
            joints.riveted & np.isnan(joints.shear_strength),
            Phrase('Rivets have a tensile strength of 400 MPa. This is unconfirmed; "shear_strength" replaces it.'),
        ),
    )
    return [note for holds, note in notes if holds.any()]


JOINTS = JointRules(
    detailing=Detailing(Spacings(pitch=2.2, rows=2.4, end=1.2, edge=1.2), _least_run, counts_eccentricity=True),
    fillet=_fillet,
    fastener_checks=_fastener_checks,
    plate_strengths=_plate_strengths,
    assumptions=_assumptions,
)
