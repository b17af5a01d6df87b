"""Buckling resistance of members: 6.3, with the interaction factors of annex B and CmLT = 1."""

from dataclasses import dataclass
from operator import attrgetter

import numpy as np

from structures.arrays import Flags, Floats
from structures.codes.check import (
    AXIAL_AND_BENDING,
    BENDING,
    Check,
    ForceSet,
    make_check,
)
from structures.codes.common import plates
from structures.codes.common.boxes import is_box_girder
from structures.codes.common.forces import ratio_or_zero
from structures.codes.common.stability import (
    OPEN_SHAPES,
    Axis,
    axes,
    critical_moment,
    excess_bow,
    perry,
    planes,
    torsional_critical_force,
)
from structures.codes.en1993.classes import ResistingSection
from structures.codes.en1993.effective import effective_shares
from structures.codes.interface import DesignForces, Members, Rules
from structures.phrase import Phrase
from structures.sections import SectionTable

A, B, C, D = 0.21, 0.34, 0.49, 0.76  # the imperfection factors of the buckling curves
_WIDE_FLANGED = 1.2  # h/b, as in table 6.2
_ALLOWED_BOW = 1 / 1000
_THICK_FLANGE, _VERY_THICK_FLANGE = 0.04, 0.1  # where table 6.2 changes an I-section's curves
# Table 6.2 for the other families. A tube may be cold-formed, and an unknown shape takes the lowest curve.
_CURVES = {
    **dict.fromkeys(("box", "angle"), B),
    **dict.fromkeys(("tee", "channel", "paired-angles", "paired-channels", "tube", "solid"), C),
    "generic": D,
}
_PLATEAU, _PLATEAU_OF_BOX = 0.2, 0.4  # 6.3.2.2

Inputs = dict[str, Floats]


def chi(lambda_bar: Floats, alpha: Floats, bow: Floats | float = 0.0, plateau: Floats | float = _PLATEAU) -> Floats:
    """Formulas (6.49) and (6.56), with the Perry term of any measured bow."""
    return np.minimum(perry(lambda_bar**2, alpha * np.maximum(lambda_bar - plateau, 0.0) + bow), 1.0)


@dataclass(frozen=True, eq=False)
class Strut:
    axis: Axis
    alpha: Floats
    lambda_bar: Floats
    bow: Floats  # the Perry term of a measured bow
    chi: Floats


def _reduction(index: str, lambda_bar: Floats, alpha: Floats, plateau: Floats | float, bow: Floats | float) -> Inputs:
    """χ with what it follows from, each symbol with this index."""
    phi = 0.5 * (1 + alpha * np.maximum(lambda_bar - plateau, 0.0) + bow + lambda_bar**2)
    values = {"λ̄": lambda_bar, "α": alpha, "Φ": phi, "χ": chi(lambda_bar, alpha, bow, plateau)}
    return {symbol + index: value for symbol, value in values.items()}


_DERIVATIONS = {
    "Φ": "0.5·(1 + α·max(λ̄ − 0.2, 0) + ηbow + λ̄²)",
    "χ": "1/(Φ + √(Φ² − λ̄²))",
    "λ̄T": "√(A·fy/Ncr)",
    "ΦT": "0.5·(1 + αT·max(λ̄T − 0.2, 0) + λ̄T²)",
    "χT": "1/(ΦT + √(ΦT² − λ̄T²))",
}
_LATERAL_DERIVATIONS = {
    "λ̄LT": "√(Wy·fy/Mcr)",
    "ΦLT": "0.5·(1 + αLT·max(λ̄LT − λ̄0, 0) + λ̄LT²)",
    "χLT": "1/(ΦLT + √(ΦLT² − λ̄LT²))",
}


def curves(s: SectionTable) -> tuple[Floats, Floats]:
    """Table 6.2, about y and z."""
    thick = s.thickness > _THICK_FLANGE
    cases = [s.welded & thick, s.welded, s.thickness > _VERY_THICK_FLANGE, (s.h > 1.2 * s.b) & ~thick]
    of_i = np.select(cases, [C, B, D, A], B), np.select(cases, [D, C, D, B], C)
    other = np.where(s.cold_formed, C, plates.by_family(s, _CURVES))
    return np.where(s.is_family("i"), of_i[0], other), np.where(s.is_family("i"), of_i[1], other)


def struts(members: Members, effective_area: Floats) -> tuple[Strut, Strut]:
    s = members.section
    scale = np.sqrt(effective_area / s.A * members.fy / members.E) / np.pi

    def strut(axis: Axis, inertia: Floats, alpha: Floats) -> Strut:
        lambda_bar = axis.slenderness * scale
        # BB.1.2 allows for the eccentric ends of a single angle; its benefit from end fixity is not taken.
        about_leg = axis.length / np.sqrt(inertia / s.A) * scale
        of_angle = np.max([lambda_bar, 0.35 + 0.7 * lambda_bar, 0.50 + 0.7 * about_leg], axis=0)
        lambda_bar = np.where(s.is_family("angle"), of_angle, lambda_bar)
        bow = excess_bow(members, axis, _ALLOWED_BOW)
        return Strut(axis, alpha, lambda_bar, bow, chi(lambda_bar, alpha, bow))

    (y, z), (alpha_y, alpha_z) = axes(members), curves(s)
    return strut(y, s.Iy, alpha_y), strut(z, s.Iz, alpha_z)


def interaction(
    s: SectionTable, plastic: Flags, lb_y: Floats, lb_z: Floats, n_y: Floats, n_z: Floats
) -> tuple[Floats, Floats, Floats, Floats]:
    """kyy, kyz, kzy and kzz. The axial shares n stop at 1, where the member has failed already."""
    n_y, n_z, closed = np.minimum(n_y, 1.0), np.minimum(n_z, 1.0), s.is_family("box") | s.is_round
    kyy = 1 + n_y * np.where(plastic, np.clip(lb_y - 0.2, 0, 0.8), 0.6 * np.minimum(lb_y, 1))
    plastic_z = np.where(closed, np.clip(lb_z - 0.2, 0, 0.8), np.clip(2 * lb_z - 0.6, 0, 1.4))
    kzz = 1 + n_z * np.where(plastic, plastic_z, 0.6 * np.minimum(lb_z, 1))
    twisting = 1 - np.where(plastic, 0.1, 0.05) * np.minimum(lb_z, 1) * n_z / 0.75
    twisting = np.where(plastic & (lb_z < 0.4), np.minimum(twisting, 0.6 + lb_z), twisting)
    kzy = np.select([closed, s.is_family("i")], [np.where(plastic, 0.6, 0.8) * kyy, twisting], 1.0)
    return kyy, np.where(plastic, 0.6, 1.0) * kzz, kzy, kzz


def buckling_checks(
    rules: Rules, members: Members, forces: DesignForces, section: ResistingSection, y: Strut, z: Strut
) -> list[Check]:
    s, d = members.section, forces
    design = members.fy / rules.gamma_m1
    Mcr, Ncr = critical_moment(members), torsional_critical_force(members)
    tipping = _lateral_reduction(s, np.sqrt(section.Wy_segment * members.fy / Mcr))
    twisting = _reduction("T", np.sqrt(section.A * members.fy / Ncr), z.alpha, _PLATEAU, 0.0)
    chi_lt, chi_t = tipping["χLT"], twisting["χT"]
    squash = d.compression / (section.A * design)
    share_y, share_z = (
        ratio_or_zero(d.My_segment, chi_lt * section.Wy_segment * design),
        ratio_or_zero(d.Mz_segment, section.Wz * design),
    )
    strut = {"N": d.compression, "A": section.A}
    beam = {"My": d.My_segment, "Mz": d.Mz_segment, "Wy": section.Wy_segment, "Wz": section.Wz, "χLT": chi_lt}
    beam_column = beam | _tee_in_compression(members, d, beam, Mcr)
    with_axial = ratio_or_zero(beam_column["My"], beam_column["χLT"] * beam_column["Wy"] * design)

    def check(
        key: str,
        title: Phrase,
        clause: str,
        formula: str,
        applies: Flags,
        result: Floats,
        inputs: Inputs,
        entering: ForceSet = AXIAL_AND_BENDING,
    ) -> Check:
        return make_check(
            key,
            title,
            f"EN 1993-1-1, {clause}",
            formula,
            scope="length",
            forces=(entering,),
            applies=applies,
            utilization=result,
            inputs=inputs | {"fy": members.fy, "γM1": rules.gamma_m1},
            unchecked_reasons=d.unchecked_reasons,
            material_factor=rules.gamma_m1,
            derivations=_LATERAL_DERIVATIONS if "Mcr" in inputs else _DERIVATIONS,
        )

    kyy, kyz, kzy, kzz = interaction(s, section.plastic, y.lambda_bar, z.lambda_bar, squash / y.chi, squash / z.chi)
    kyy, kyz, kzz = kyy * members.uniform_moment_y, kyz * members.uniform_moment_z, kzz * members.uniform_moment_z
    # With γM1 above γM0, the check of strength would not stand in for these.
    girder = is_box_girder(members, d, squash / np.minimum(y.chi, z.chi)) & (rules.gamma_m1 <= rules.gamma_m0)
    checks = []
    for key, title, is_y in planes(members):
        own = strut | _about(is_y, y, z)
        ky, kz, axial = np.where(is_y, kyy, kzy), np.where(is_y, kyz, kzz), squash / own["χ"]
        checks += [
            check(key, title, "6.3.1 (6.46)", "γM1·N/(χ·A·fy)", d.compressed & ~d.segment_bent, axial, own),
            check(
                key,
                title,
                "6.3.3 (6.61), (6.62)",
                "γM1·(N/(χ·A) + ky·My/(χLT·Wy) + kz·Mz/Wz)/fy",
                d.compressed & d.segment_bent & ~girder,
                axial + ky * with_axial + kz * share_z,
                own | beam_column | {"ky": ky, "kz": kz},
            ),
        ]
    # Annex B covers the twisting of a bent symmetric I-section. Other shapes add their moments here.
    adds_moments = 1.0 * (~s.is_family("i") | (s.monosymmetry_y != 0))
    torsional = check(
        "torsional-buckling",
        Phrase("Flexural-torsional buckling"),
        "6.3.1.4",
        "γM1·(N/(χT·A) + k·(My/(χLT·Wy) + Mz/Wz))/fy",
        d.compressed & s.is_family(*OPEN_SHAPES),
        squash / chi_t + adds_moments * (with_axial + share_z),
        strut | {"Ncr": Ncr, **twisting, "k": adds_moments} | beam_column,
    )
    lateral = check(
        "lateral-torsional",
        Phrase("Lateral-torsional buckling"),
        "6.3.2.2 (6.54)",
        "γM1·(My/(χLT·Wy) + Mz/Wz)/fy",
        # With χLT = 1 a box's check would only repeat that of its strength.
        (d.My_segment != 0) & ~s.is_round & ~(s.is_family("box") & (tipping["λ̄LT"] <= _PLATEAU_OF_BOX)),
        share_y + share_z,
        {"Mcr": Mcr} | tipping | beam,
        BENDING,
    )
    return [*checks, torsional, lateral]


def _tee_in_compression(members: Members, d: DesignForces, beam: Inputs, Mcr: Floats) -> Inputs:
    """My, Wy and χLT at the fibre of a compressed tee that governs; for other sections, those of `beam`.

    Its flange takes a sagging moment with its own modulus, and its stem a hogging one. Where the stem is stretched,
    the compression relieves it.
    """
    s = members.section
    is_tee = s.is_family("tee") & d.compressed
    if d.sense_shares is None or not is_tee.any():
        return {}
    sagging, hogging = np.maximum(d.sense_shares.T * d.My_segment, [d.signed_My, -d.signed_My])
    least, chi_lt = beam["Wy"], beam["χLT"]
    of_flange = least * s.bottom / s.top * effective_shares(members).area
    chi_of_flange = _lateral_reduction(s, np.sqrt(of_flange * members.fy / Mcr))["χLT"]
    relieved = sagging - d.compression / s.A * chi_lt * least
    fibres = np.array([[sagging, of_flange, chi_of_flange], [hogging, least, chi_lt], [relieved, least, chi_lt]])
    worst = np.nan_to_num(fibres[:, 0] / (fibres[:, 1] * fibres[:, 2])).argmax(axis=0)
    found = fibres[worst, :, np.arange(len(worst))].T
    is_milder = is_tee & (found[0] / (found[1] * found[2]) < beam["My"] / (least * chi_lt))
    return {key: np.where(is_milder, own, beam[key]) for key, own in zip(("My", "Wy", "χLT"), found, strict=True)}


def _about(is_y: Flags, y: Strut, z: Strut) -> Inputs:
    length, radius, lambda_bar, alpha, bow = (
        np.where(is_y, *map(attrgetter(name), (y, z)))
        for name in ("axis.length", "axis.radius", "lambda_bar", "alpha", "bow")
    )
    return {"lef": length, "i": radius, "ηbow": bow} | _reduction("", lambda_bar, alpha, _PLATEAU, bow)


def _lateral_reduction(s: SectionTable, lambda_bar: Floats) -> Inputs:
    """The general case, table 6.4. A box is unaffected up to 0.4, by 6.3.2.2(4), and a round section always."""
    deep = s.h > 2 * np.minimum(s.b, s.b_bottom)
    alpha = np.select([~s.is_family("i"), s.welded], [D, np.where(deep, D, C)], np.where(deep, B, A))
    plateau = np.where(s.is_family("box") & (lambda_bar <= _PLATEAU_OF_BOX), _PLATEAU_OF_BOX, _PLATEAU)
    # For wide rolled beams the French national annex is a few per cent stricter than curve a. The lower serves.
    french_alpha = np.maximum(0.4 - 0.2 * s.b / s.h * lambda_bar**2, 0.0)
    french_plateau = 0.2 + 0.1 * s.b / s.h
    stricter = french_alpha * (lambda_bar - french_plateau) > alpha * np.maximum(lambda_bar - plateau, 0.0)
    stricter &= s.is_family("i") & ~s.welded & (s.h <= _WIDE_FLANGED * s.b)
    alpha, plateau = np.where(stricter, french_alpha, alpha), np.where(stricter, french_plateau, plateau)
    return {"λ̄0": plateau} | _reduction("LT", np.where(s.is_round, 0.0, lambda_bar), alpha, plateau, 0.0)
