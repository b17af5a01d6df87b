"""Fillet welds (14.1), bolts (14.2), friction joints (14.3) and rivets, and the plates that they join."""

import numpy as np

from structures.arrays import Floats
from structures.codes.check import Check
from structures.codes.joint_rules import (
    Ends,
    Factors,
    Fillet,
    JointRules,
    JointSteel,
    PlateStrengths,
    Resistance,
    Welds,
    fastener_check,
)
from structures.codes.sp16.factors import TYPE_C, phi
from structures.joints.fit import Spacings
from structures.joints.hardware import ELECTRODES
from structures.joints.joint import CRATERS, Detailing, Joint
from structures.phrase import Phrase

_WELD_METAL = (180e6, 200e6, 215e6, 240e6)
"""Rwf of each of ELECTRODES (table Г.2)."""
_FUSION_LINE = 0.45
"""Rwz over Run (table 4)."""
_LONGEST_SIDE_RUN = 85.0
"""Times βf·kf (14.1.7)."""
_LEGS_UP_TO = (0.0085, 0.0125, 0.0165)
# Table 39, by process and by leg. Of two welding positions the worse is taken.
_BETA_F = np.array([[0.7, 0.7, 0.7, 0.7], [0.9, 0.8, 0.7, 0.7], [1.1, 0.9, 0.9, 0.7]])
_BETA_Z = np.array([[1.0, 1.0, 1.0, 1.0], [1.05, 1.0, 1.0, 1.0], [1.15, 1.05, 1.05, 1.0]])
_MATERIAL_FACTOR = 1.25
"""γwm of table 4. The design strengths of fasteners leave at least as much."""

_BOLT_SHEAR = {"4.6": 150e6, "4.8": 160e6, "5.6": 210e6, "5.8": 210e6, "6.8": 230e6, "8.8": 332e6, "10.9": 416e6}
"""Rbs (table Г.5). Classes 4.6, 4.8 and 6.8 are those of earlier editions."""
_OLDER_CLASSES = ("4.6", "4.8", "6.8")
_BOLT_BEARING, _FITTED_BEARING = 1.35, 1.6
"""Rbp over Ru (table 5)."""
_RIVET_SHEAR, _RIVET_BEARING = (160e6, 180e6), (1.7, 2.0)
"""In punched and in drilled holes; bearing is a multiple of Ry. From memory of earlier editions, and unconfirmed."""
_SEVERAL_BOLTS = 0.9
_MILD_STEEL, _STRONG_STEEL = 285e6, 375e6
"""The yield stresses at which table 41 changes its rules."""
_FRICTION, _GAMMA_H = np.array([0.58, 0.42, 0.35, 0.25]), np.array([1.35, 1.35, 1.35, 1.70])
"""Table 42 under dynamic load, for each of SURFACES."""
_PRELOAD = 0.7


def _with_factors(f: Factors, resistance: Resistance) -> Resistance:
    factor = f.gamma_c / f.gamma_n
    return Resistance(
        resistance.value * factor,
        f"{resistance.formula}·γn/γc",
        {**resistance.inputs, "γc": f.gamma_c, "γn": f.gamma_n},
        resistance.clause,
        np.divide(resistance.material_factor, factor),
    )


def _fillet(factors: Factors, welds: Welds) -> Fillet:
    size = np.searchsorted(_LEGS_UP_TO, welds.leg)
    beta_f, beta_z = _BETA_F[welds.process, size], _BETA_Z[welds.process, size]
    Rwf = np.interp(np.nan_to_num(welds.electrode), list(ELECTRODES.values()), _WELD_METAL)
    Rwz = _FUSION_LINE * welds.fu
    per_length = Resistance(
        welds.leg * np.minimum(beta_f * Rwf, beta_z * Rwz),
        "/(kf·min(βf·Rwf, βz·Rwz))",
        {"kf": welds.leg, "βf": beta_f, "Rwf": Rwf, "βz": beta_z, "Rwz": Rwz},
        "SP 16.13330, 14.1",
        _MATERIAL_FACTOR,
    )
    longest = _LONGEST_SIDE_RUN * beta_f * welds.leg
    return Fillet(
        _with_factors(factors, per_length), np.full_like(longest, CRATERS), lambda run: np.minimum(run, longest)
    )


def _least_run(leg: Floats) -> Floats:
    """14.1.7."""
    return np.maximum(4 * leg, 0.040) + CRATERS


def _fastener_checks(ends: Ends) -> list[Check]:
    joint, by_friction = ends.joint, ends.joint.surface >= 0
    forms = (
        (Phrase("Fasteners in shear"), ~by_friction, _shear(joint)),
        (
            Phrase("Fasteners in bearing on the member"),
            ~by_friction,
            _bearing(ends, ends.member, joint.branches * joint.thickness),
        ),
        (
            Phrase("Fasteners in bearing on the gusset"),
            ~by_friction & (joint.gusset > 0),
            _bearing(ends, ends.gusset, joint.gusset),
        ),
        (Phrase("Slip of the friction joint"), by_friction, _slip(joint)),
    )
    return [
        fastener_check(title, ends, joint.fastened & applies, _with_factors(ends.factors, resistance))
        for title, applies, resistance in forms
    ]


def _uneven_sharing(joint: Joint) -> Floats:
    """Table 41: several bolts in clearance holes do not all come to bear together."""
    return np.where((joint.holes > 1) & ~joint.fitted & ~joint.riveted, _SEVERAL_BOLTS, 1.0)


def _long_joint(joint: Joint) -> Floats:
    """14.2.10."""
    return np.clip(1 - 0.005 * (joint.length / joint.hole - 16), 0.75, 1.0)


def _shear(joint: Joint) -> Resistance:
    of_bolts = np.select([joint.bolt_class == name for name in _BOLT_SHEAR], list(_BOLT_SHEAR.values()), np.nan)
    tabled = np.where(joint.riveted, np.take(_RIVET_SHEAR, joint.fitted), of_bolts)
    Rbs = np.where(joint.shear_strength > 0, joint.shear_strength, tabled)
    area, gamma_b, beta = np.pi * joint.diameter**2 / 4, _uneven_sharing(joint), _long_joint(joint)
    return Resistance(
        Rbs * area * joint.branches * gamma_b * beta,
        "/(Rbs·Ab·ns·γb·β)",
        {"Rbs": Rbs, "Ab": area, "ns": joint.branches, "γb": gamma_b, "β": beta},
        "SP 16.13330, 14.2",
        _MATERIAL_FACTOR,
    )


def _bearing(ends: Ends, steel: JointSteel, thickness: Floats) -> Resistance:
    joint = ends.joint
    of_bolts = np.where(joint.fitted, _FITTED_BEARING, _BOLT_BEARING) * steel.Ru
    tabled = np.where(joint.riveted, np.take(_RIVET_BEARING, joint.fitted) * steel.Ry, of_bolts)
    Rbp = np.where(joint.bearing_strength > 0, joint.bearing_strength, tabled)
    end, pitch = np.where(ends.pulled, joint.end_distance, np.inf) / joint.hole, joint.pitch / joint.hole
    close_spacing = np.select(
        [steel.fy <= _MILD_STEEL, steel.fy <= _STRONG_STEEL],
        [np.minimum(0.4 * end + 0.2, 0.4 * pitch), np.minimum(0.5 * end, 0.5 * pitch - 0.25)],
        np.minimum(end / 2.5, pitch / 3),
    )
    gamma_b, beta = _uneven_sharing(joint) * np.clip(close_spacing, 0.1, 1.0), _long_joint(joint)
    return Resistance(
        Rbp * joint.diameter * thickness * gamma_b * beta,
        "/(Rbp·d·t·γb·β)",
        {"Rbp": Rbp, "d": joint.diameter, "t": thickness, "γb": gamma_b, "β": beta},
        "SP 16.13330, 14.2",
        _MATERIAL_FACTOR,
    )


def _slip(joint: Joint) -> Resistance:
    friction, gamma_h = _FRICTION[joint.surface], _GAMMA_H[joint.surface]
    gamma_b = np.select([joint.count < 5, joint.count < 10], [0.8, 0.9], 1.0)
    return Resistance(
        _PRELOAD * joint.fub * joint.stress_area * friction * joint.branches * gamma_b / gamma_h,
        f"·γh/({_PRELOAD}·fub·As·μ·ns·γb)",
        {"fub": joint.fub, "As": joint.stress_area, "μ": friction, "ns": joint.branches, "γb": gamma_b, "γh": gamma_h},
        "SP 16.13330, 14.3",
        gamma_h,
    )


def _plate_strengths(ends: Ends) -> PlateStrengths:
    def yielding(steel: JointSteel) -> Resistance:
        plain = Resistance(steel.Ry, "/Ry", {"Ry": steel.Ry}, "SP 16.13330, 7.1.1", steel.fy / steel.Ry)
        return _with_factors(ends.factors, plain)

    def as_strut(slenderness: Floats) -> Resistance:
        steel = ends.gusset
        lambda_bar = slenderness * np.sqrt(steel.Ry / steel.E)
        factor = phi(lambda_bar, np.full(len(slenderness), TYPE_C))
        inputs = {"λ̄": lambda_bar, "φ": factor, "Ry": steel.Ry}
        return _with_factors(
            ends.factors, Resistance(factor * steel.Ry, "/(φ·Ry)", inputs, "SP 16.13330, 7.1.3", steel.fy / steel.Ry)
        )

    gusset = yielding(ends.gusset)
    return PlateStrengths(gusset, gusset, as_strut, yielding(ends.member), holes_weaken_struts=True)


def _assumptions(joints: Joint) -> list[Phrase]:
    unstated = np.isnan(joints.shear_strength), np.isnan(joints.bearing_strength)
    notes = (
        (joints.welded & np.isnan(joints.electrode), Phrase("Where no electrode is named, it is the weakest, Э42.")),
        (joints.fastened, Phrase("Bolts and rivets share an axial force equally: members are set out on their rows.")),
        (
            joints.riveted & (unstated[0] | unstated[1]),
            Phrase(
                "Rivets are of mild steel: 160 MPa in shear and 1.7·Ry in bearing, or 180 MPa and 2·Ry in drilled "
                'holes. These are unconfirmed; "shear_strength" and "bearing_strength" replace them.'
            ),
        ),
        (
            np.isin(joints.bolt_class, _OLDER_CLASSES) & unstated[0],
            Phrase(
                'The shear strength of bolts of classes 4.6, 4.8 and 6.8 is unconfirmed; "shear_strength" replaces it.'
            ),
        ),
    )
    return [note for holds, note in notes if holds.any()]


JOINTS = JointRules(
    detailing=Detailing(Spacings(pitch=2.0, rows=2.0, end=1.5, edge=1.2), _least_run, counts_eccentricity=False),
    fillet=_fillet,
    fastener_checks=_fastener_checks,
    plate_strengths=_plate_strengths,
    assumptions=_assumptions,
)
