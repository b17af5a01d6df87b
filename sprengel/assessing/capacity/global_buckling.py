"""From each row's critical factors to the figures that the code's checks take, and to the check of the whole.

The check is the general method of EN 1993-1-1, 6.3.4, with curve b for a rolled I and c for any other section. It
serves under every code, because SP 16's φb allows for no bow in the elastic range.
Stresses from horizontal loads are amplified, not reduced by χ.
"""

from dataclasses import dataclass, fields, replace

import numpy as np

from sprengel.assessing.capacity.mode_pool import ABOUT_Y, ABOUT_Z, LATERAL, WHOLE
from sprengel.assessing.capacity.states import MY, N, States
from structures import codes
from structures.arrays import Flags, Floats
from structures.codes.check import AXIAL_AND_BENDING, make_check, no_steel
from structures.codes.common.boxes import is_turned
from structures.codes.common.stability import (
    critical_moment_between_forks,
    perry,
    three_factor_moment,
    three_factor_moment_about_z,
)
from structures.model.model import Model
from structures.model.restraints import Restraints, about_y_and_z, stated_lengths, web_relief
from structures.phrase import Phrase
from structures.sections import SectionTable

KEY = "global-buckling"
MATTERS_BELOW = 10.0
"""Above this critical factor the code's own checks of members suffice: EN 1993-1-1, 5.2.1(3)."""
_CURVE_B, _CURVE_C, _PLATEAU = 0.34, 0.49, 0.2
_LEAST_RESERVE = 0.05
"""Of 1 − 1/α. It is reached only where the check fails anyway."""
_FRAMED = 0.9
"""The least share of its length between nodes over which a beam with rigid joints is taken to buckle."""
_LONGEST = 3.0
"""Times the length between holding points. A longer one marks a member that others drive, which the codes' formulas
for a strut misjudge, and `global-buckling` does not."""
_SWAYS, _CM_OF_SWAY = 1.02, 0.9
"""A member whose effective length passes this multiple of its own sways: EN 1993-1-1, table B.3."""
_FLANGE_TIP = 0.4
"""The share of the stress from horizontal loads at a flange's tip that counts. It is calibrated against collapse."""
_C1_OF_SPAN, _C2_OF_SPAN = 1.13, 0.5
"""Of a span on forks whose moment all comes from loads spread over it."""
_ALLOWED_BOW = 1 / 750
_LEAST_RECIPROCAL = 1e-4
_ROUND_OFF = 1.0  # Pa
_MEAN_OVER_CURVE = 1.2
"""The reliability index rests on the mean resistance. On average, girders collapse above this multiple of the curve."""


@dataclass(frozen=True, eq=False)
class CriticalStates(States):
    """States with what the buckling analysis found in each. The figures follow a member that is given a new section.

    `reciprocal` is 1/α for the row's member: NaN if it could not be found. `mode_lengths` (r,2) are the lengths,
    about y and z, of pin-ended struts that would buckle when it does; zero where the file states its length.
    `moment_factor` is its critical moment over that between forks; NaN where the file states its length.
    `reference` is 1/α by those plain formulas for the analysed section, against which another is scaled.
    """

    reciprocal: Floats
    mode_lengths: Floats
    moment_factor: Floats
    reference: Floats
    hinged_length: Floats
    """Between its hinges, of a bar whose length in the plane the code shortens; else zero."""
    member_length: Floats
    horizontal: Floats
    """(r,2) the parts of My and Mz that horizontal loads cause."""
    uniform_moment: Floats
    """(r,2) the factors Cm that make the diagrams of My and Mz uniform."""


def critical_states(
    model: Model,
    restraints: Restraints,
    vouched: Flags,
    members: codes.Members,
    states: States,
    reciprocals: Floats,
    unseen: Floats,
    horizontal: Floats,
    uniform_moment: Floats,
) -> CriticalStates:
    """`reciprocals` (r,4) come from the modes in which each row's member takes part, and `unseen` bounds the rest.

    `vouched` (m,2) marks the members whose stated lengths, about y and z, stand for restraints that the model lacks.
    """
    member, own = states.member, members.take(states.member)
    section, compression, moment = own.section, states.segment_peaks[:, 0], _strong_moment(own, states)
    whole = np.maximum(reciprocals[:, WHOLE], unseen * (unseen * MATTERS_BELOW > 1))
    by_cause = np.minimum(reciprocals, whole[:, None])
    stated = ~np.isnan(about_y_and_z(restraints, *stated_lengths(model)))[member]
    with np.errstate(divide="ignore", invalid="ignore"):
        flexure = np.column_stack([section.Iy, section.Iz]) * (np.pi**2 * own.E / compression)[:, None]
        in_modes = np.nan_to_num(np.sqrt(flexure * by_cause[:, [ABOUT_Y, ABOUT_Z]]), posinf=0.0)
        at_most = np.sqrt(flexure * np.maximum(whole, unseen)[:, None])
        # In a mode that was not found, the moment would do no more than its share of the stress.
        bending_share = 1 / (1 + compression * section.Wy / (section.A * moment))
        lateral = np.maximum(by_cause[:, LATERAL], np.maximum(unseen * bending_share, _LEAST_RECIPROCAL))
        factor = moment / lateral / critical_moment_between_forks(own)
    # Which way up an angle or a pair lies is not known, and the plain formula takes the worse.
    factor = np.where(section.oriented, factor, np.minimum(factor, 1.0))
    unbraced = np.column_stack([own.length_y, own.length_z])
    # Rigid joints shorten a member's length as far as the analysis bears out.
    least = np.where(restraints.framed & (web_relief(model) == 1), _FRAMED, 1.0)[member, None] * unbraced
    lengths = (
        np.maximum(np.minimum(in_modes, _LONGEST * unbraced), np.fmax(np.fmin(at_most, unbraced), least)) * ~stated
    )
    sways = np.maximum(lengths, unbraced) > _SWAYS * model.frame.length[member, None]
    hinged = np.where(~model.frame.is_beam & (web_relief(model) < 1), restraints.in_plane.length, 0.0)
    # The analysis relieves the twist too of a member that is vouched for about its weak axis.
    never_twists = np.where(section.Iy >= section.Iz, vouched[member, 1], vouched[member, 0])
    in_no_mode = np.column_stack([vouched[member, 1] | never_twists, vouched[member, 0]])
    of_stated_length = stated[:, 1] | never_twists | (is_turned(own) & stated[:, 0])
    return CriticalStates(
        **{field.name: getattr(states, field.name) for field in fields(states)},
        reciprocal=np.maximum(whole, (_over_stated_length(own, states, restraints) * in_no_mode).max(axis=1)),
        mode_lengths=lengths,
        moment_factor=np.where(of_stated_length | (moment == 0), np.nan, factor),
        reference=_plain_reciprocal(own, states),
        hinged_length=hinged[member],
        member_length=model.frame.length[member],
        horizontal=horizontal,
        uniform_moment=np.where(sways, np.maximum(uniform_moment, _CM_OF_SWAY), uniform_moment),
    )


def _over_stated_length(own: codes.Members, states: States, restraints: Restraints) -> Floats:
    """(r,2) 1/α under My and under Mz, of a beam over its stated length. SP 16's φb alone would be unsafe here too.

    Half the model's own length may stand for built-in ends. A shorter one is a bay, and the shorter it is, the more
    uniform is its moment, and the less of that comes from loads that could tip it.
    """
    unbraced = about_y_and_z(restraints, restraints.in_plane.length, restraints.twisting.length)[states.member]
    critical = []
    with np.errstate(divide="ignore", invalid="ignore"):
        for moment_of, length, of_model in (
            (three_factor_moment, own.length_lt, unbraced[:, 1]),
            (three_factor_moment_about_z, own.length_y, unbraced[:, 0]),
        ):
            share = np.minimum(2 * length / of_model, 1.0)
            critical.append(moment_of(own, 1 + (_C1_OF_SPAN - 1) * share, _C2_OF_SPAN * share))
        return np.nan_to_num(states.segment_peaks[:, 1:3] / np.column_stack(critical), posinf=0.0)


def _strong_moment(own: codes.Members, states: States) -> Floats:
    """The greatest along the segment. The codes turn a box that lies on its side upright."""
    return np.where(is_turned(own), states.segment_peaks[:, 2], states.segment_peaks[:, 1])


def _plain_reciprocal(own: codes.Members, states: States) -> Floats:
    section = own.section
    with np.errstate(divide="ignore", invalid="ignore"):
        slender = np.maximum(own.length_y**2 / section.Iy, own.length_z**2 / section.Iz)
        lateral = np.nan_to_num(_strong_moment(own, states) / critical_moment_between_forks(own))
    return states.segment_peaks[:, 0] * slender / (np.pi**2 * own.E) + lateral


def members_in(members: codes.Members, states: CriticalStates) -> codes.Members:
    """Each row's member, with the critical lengths and moment of its own state."""
    own = members.take(states.member)
    with np.errstate(divide="ignore", invalid="ignore"):
        Mcr = states.moment_factor * critical_moment_between_forks(own)
    # Without a critical load, a beam of unstated length has no critical moment either.
    unknown = np.isnan(states.reciprocal) & (_strong_moment(own, states) > 0)
    return replace(
        own,
        mode_length_y=states.mode_lengths[:, 0],
        mode_length_z=states.mode_lengths[:, 1],
        critical_moment=np.where(unknown, np.inf, Mcr),
        own_length=states.member_length,
        uniform_moment_y=states.uniform_moment[:, 0],
        uniform_moment_z=states.uniform_moment[:, 1],
    )


def _reduction(section: SectionTable, stress_ratio: Floats, reciprocal: Floats) -> tuple[Floats, Floats]:
    """The slenderness λ̄ = 1/√(u·α), and χ."""
    squared = np.divide(reciprocal, stress_ratio, out=np.zeros(len(reciprocal)), where=stress_ratio > 0)
    slenderness = np.sqrt(squared)
    curve = np.where(section.is_family("i") & ~section.welded & (section.plate_thickness == 0), _CURVE_B, _CURVE_C)
    return slenderness, np.minimum(perry(squared, curve * np.maximum(slenderness - _PLATEAU, 0)), 1.0)


def _compressive_stress(own: codes.Members, axial: Floats, moments: Floats) -> Floats:
    return np.maximum(-own.section.normal_stress(axial, moments[:, 0], moments[:, 1])[0], 0.0)


def _stress_of_bow(own: codes.Members, forces: Floats) -> Floats:
    """The compressed flange of an open section is bent by its own force, times any bow that the curves do not hold."""
    section = own.section
    excess = np.maximum(own.bow_z - _ALLOWED_BOW * own.own_length, 0.0)
    flange_force = np.abs(forces[:, MY]) / section.h + np.maximum(-forces[:, N], 0) / 2
    bent = own.is_beam & (forces[:, MY] != 0) & ~section.is_family("box", "tube")
    return np.nan_to_num(bent * flange_force * excess / (section.Wz / 2))


def rough_utilization(
    members: codes.Members, states: States, reciprocal: Floats, below: float = MATTERS_BELOW
) -> Floats:
    """Each row's utilization with this 1/α, near enough to tell which state governs; zero unless α is `below`."""
    own = members.take(states.member)
    ratio = np.nan_to_num(_compressive_stress(own, states.forces[:, N], states.forces[:, MY:]) / own.fy)
    return ratio / _reduction(own.section, ratio, reciprocal)[1] * (reciprocal >= 1 / below)


def global_buckling(
    rules: codes.Rules, own: codes.Members, states: CriticalStates, forces: Floats, failure: Phrase | None
) -> codes.Check:
    """`own` are the rows' members, and `forces` (r,6) those that are checked."""
    section, plain = own.section, _plain_reciprocal(own, states)
    scale = np.divide(plain, states.reference, out=np.ones(len(plain)), where=states.reference > 0)
    euler = np.pi**2 * own.E * np.where(own.y_in_plane, section.Iy, section.Iz)
    hinged = np.nan_to_num(np.maximum(-forces[:, N], 0) * states.hinged_length**2 / euler)
    reciprocal = np.maximum(states.reciprocal * scale, hinged)

    from_weight = forces[:, MY:] - states.horizontal
    # An I section yields first at the tip of a flange, and has much in reserve against bending sideways.
    weights = np.column_stack([np.ones(len(plain)), np.where(section.is_family("i"), _FLANGE_TIP, 1.0)])
    total = _compressive_stress(own, forces[:, N], from_weight + weights * states.horizontal)
    vertical = np.minimum(_compressive_stress(own, forces[:, N], from_weight), total)
    of_bow = _stress_of_bow(own, forces)
    total += of_bow
    slenderness, chi = _reduction(section, vertical / own.fy, reciprocal)
    by_design_strength = rules.code.uses_design_strength
    on_loads = max(rules.gamma_n, 1.0) if by_design_strength else 1.0
    reserve = np.maximum(1 - on_loads * reciprocal, _LEAST_RESERVE)
    resistance = own.Ry * own.gamma_c / rules.gamma_n if by_design_strength else own.fy / rules.gamma_m1
    utilization = (vertical / chi + (total - vertical) / reserve) / resistance
    not_found = np.isnan(reciprocal)
    return make_check(
        KEY,
        Phrase("Buckling of the whole"),
        "EN 1993-1-1, 6.3.4",
        "(σ/χ + σh/δ)/R",
        scope="length",
        forces=(AXIAL_AND_BENDING,),
        applies=(total > _ROUND_OFF) & (not_found | (of_bow > 0) | (reciprocal * MATTERS_BELOW > 1)),
        utilization=np.where(not_found, np.nan, utilization),
        inputs={"σ": vertical, "σh": total - vertical, "αcr": 1 / np.maximum(reciprocal, _LEAST_RECIPROCAL)}
        | {"λ̄": slenderness, "χ": chi, "δ": reserve, "fy": own.fy, "R": resistance, "γn": on_loads},
        unchecked_reasons=[*([(not_found, failure)] if failure else []), (np.isnan(resistance), no_steel())],
        material_factor=_MEAN_OVER_CURVE * own.fy / resistance,
        derivations={"λ̄": "√(fy/(σ·αcr))", "δ": f"max(1 − γn/αcr, {_LEAST_RESERVE})"},
        dimensions={"σh": "stress", "R": "stress"},
    )
