"""Buckling of webs to EN 1993-1-5: in shear, under a wheel, and with longitudinal stiffeners."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from fem.plates.estimates import shear_coefficient
from structures.arrays import Flags, Floats
from structures.codes.check import ALL_FORCES, SHEAR_AND_TORSION, Check, ForceSet, make_check
from structures.codes.common.panels import GIRDER_OVER_PANEL, strut_of
from structures.codes.common.plate_states import PlateStates, WebStresses, web_layout, worst_of
from structures.codes.common.seats import BETWEEN_WEBS
from structures.codes.common.stability import perry
from structures.codes.interface import DesignForces, Members, Rules
from structures.phrase import Phrase
from structures.sections import Section

_OPEN_STIFFENER = 0.49
"""The imperfection factor of curve c (4.5.3)."""
_DIMENSIONS = dict.fromkeys(("σloc", "σeq", "σcr"), "stress") | dict.fromkeys(("ly", "a"), "size") | {"F": "force"}


def web_checks(rules: Rules, states: PlateStates) -> list[Check]:
    checks = [worst_of([_shear_buckling(rules, states, web) for web in states.webs])]
    if states.webs[0].pressure.any():
        checks += map(worst_of, zip(*(_patch_load(rules, states, web) for web in states.webs), strict=True))
    if states.rib_count.any():
        checks += [_reduced_stress(rules, states), _stiffener_as_strut(rules, states)]
    return checks


def _check(
    rules: Rules,
    states: PlateStates,
    clause: str,
    formula: str,
    applies: Flags,
    utilization: Floats,
    inputs: Mapping[str, ArrayLike],
    named: tuple[str, Phrase] | None = None,
    forces: tuple[ForceSet, ...] = (ALL_FORCES,),
) -> Check:
    return make_check(
        *(named or ("web-stability", Phrase("Stability of the web"))),
        f"EN 1993-1-5, {clause}",
        formula,
        scope="section",
        forces=forces,
        applies=applies,
        utilization=utilization,
        inputs={**inputs, "fy": states.members.fy, "γM1": rules.gamma_m1},
        unchecked_reasons=states.forces.unchecked_reasons,
        material_factor=rules.gamma_m1,
        of_a_panel=True,
        dimensions=_DIMENSIONS,
    )


def _clear_depth(members: Members) -> Floats:
    s = members.section
    return s.h - s.tf - s.tf_bottom


def shear_buckling_factor(members: Members, thickness: Floats) -> tuple[Floats, Floats]:
    """λ̄w and χw of a plain web alone, with a non-rigid end post and η = 1."""
    depth = _clear_depth(members)
    k_tau = shear_coefficient(np.nan_to_num(members.stiffener_spacing / depth, nan=np.inf))
    slenderness = depth / (37.4 * thickness * np.sqrt(235e6 / members.fy * k_tau))
    return slenderness, np.minimum(0.83 / slenderness, 1.0)


def shear_buckling_usage(rules: Rules, members: Members, forces: DesignForces) -> Floats:
    """What lowers the bending resistance (7.1). Section 10, for a web with ribs, holds that interaction itself."""
    layout = web_layout(members.section)
    chi, shear = shear_buckling_factor(members, layout.thinnest)[1], layout.shear(forces.Vz, forces.T, layout.thinnest)
    plain = (layout.thickness > 0) & (chi < 1) & (layout.ribs == 0)
    return np.where(plain, rules.gamma_m1 * np.sqrt(3) * shear / (chi * members.fy), 0.0)


def _shear_buckling(rules: Rules, states: PlateStates, web: WebStresses) -> Check:
    slenderness, chi = shear_buckling_factor(states.members, web.thickness)
    return _check(
        rules,
        states,
        "5.2, 5.3",
        "γM1·√(3)·τ/(χw·fy)",
        states.has_web & states.forces.sheared & (states.rib_count == 0) & ~(chi == 1),
        rules.gamma_m1 * np.sqrt(3) * web.shear / (chi * states.members.fy),
        {"τ": web.shear, "λ̄w": slenderness, "χw": chi},
        forces=(SHEAR_AND_TORSION, ALL_FORCES),
    )


def patch_resistance(
    members: Members, thickness: Floats, flange_width: Floats, bearing: Floats
) -> tuple[Floats, Floats]:
    """ly and χF of a load between stiffeners (6.4, 6.5), whose characteristic resistance is χF·ly·tw·fy."""
    tf, depth = members.section.tf, _clear_depth(members)
    spacing = np.nan_to_num(members.stiffener_spacing, nan=np.inf)
    critical = 0.9 * (6 + 2 * (depth / spacing) ** 2) * members.E * thickness**3 / depth

    def spread(m2: Floats | float) -> tuple[Floats, Floats]:
        length = np.minimum(np.minimum(bearing, depth) + 2 * tf * (1 + np.sqrt(flange_width / thickness + m2)), spacing)
        return length, np.sqrt(length * thickness * members.fy / critical)

    (long, slender), (short, stocky) = spread(0.02 * (depth / tf) ** 2), spread(0.0)
    length, slenderness = np.where(slender > 0.5, long, short), np.where(slender > 0.5, slender, stocky)
    return length, np.minimum(0.5 / slenderness, 1.0)


def _patch_load(rules: Rules, states: PlateStates, web: WebStresses) -> list[Check]:
    m, s, seats = states.members, states.members.section, states.seats
    reach = 15 * np.sqrt(235e6 / m.fy) * s.tf
    of_box = np.minimum(s.overhang, reach) + web.thickness + np.minimum(s.flange_width / 2, reach)
    bearing = np.where(seats.kind == BETWEEN_WEBS, seats.loaded_length, np.maximum(seats.loaded_length - 2 * s.tf, 0))
    length, chi = patch_resistance(m, web.thickness, np.where(s.is_family("box"), of_box, s.b), bearing)
    force = web.pressure * seats.loaded_length * web.thickness
    alone = rules.gamma_m1 * force / (chi * length * web.thickness * m.fy)
    # 7.2 is for a load on the compressed flange; on a stretched one the equivalent stress is checked instead.
    with_bending = np.where(web.top > 0, (alone + 0.8 * states.strength) / 1.4, 0.0)
    applies = states.has_web & (force > 0) & (states.rib_count == 0)
    inputs = {"F": force, "ly": length, "χF": chi, "tw": web.thickness}
    return [
        _check(rules, states, "6", "γM1·F/(χF·ly·tw·fy)", applies & ~(alone < with_bending), alone, inputs),
        _check(
            rules,
            states,
            "6, 7.2",
            "(γM1·F/(χF·ly·tw·fy) + 0.8·η1)/1.4",
            applies & (alone < with_bending),
            with_bending,
            inputs | {"η1": states.strength},
        ),
    ]


def _reduced_stress(rules: Rules, states: PlateStates) -> Check:
    """Section 10 with the least of the reduction factors, on the critical factor of the whole stiffened panel."""
    panels, fy = states.panels, states.members.fy
    slenderness = np.sqrt(fy / (panels.equivalent * panels.critical_factor))
    of_normal = np.where(slenderness > 0.673, (slenderness - 0.22) / slenderness**2, 1.0)  # (4.2)
    phi = (1 + 0.34 * (slenderness - 0.8) + slenderness) / 2  # (B.1), for a welded panel
    of_wheel = np.where((panels.pressure > 0) & (slenderness > 0.8), 1 / (phi + np.sqrt(phi**2 - slenderness)), 1.0)
    rho = np.min([of_normal, of_wheel, 0.83 / slenderness], axis=0).clip(max=1)
    inputs = {"σeq": panels.equivalent, "αcr": panels.critical_factor, "λ̄p": slenderness, "ρ": rho, "a": panels.length}
    inputs |= {"σ": panels.normal, "τ": panels.shear, "σloc": panels.pressure}
    utilization = rules.gamma_m1 * panels.equivalent / (rho * fy)
    check = _check(rules, states, "10", "γM1·σeq/(ρ·fy)", panels.applies, utilization, inputs)
    return replace(check, material_factor=check.material_factor * np.minimum(GIRDER_OVER_PANEL, 1 / rho))


def _stiffener_as_strut(rules: Rules, states: PlateStates) -> Check:
    """A stiffener has no strength after buckling, as a plate has: it is a strut on the plate's support (A.2.2)."""
    m, web = states.members, states.webs[-1]
    depth, spacing = m.section.web_depth, np.nan_to_num(m.stiffener_spacing, nan=np.inf)
    worst = np.zeros((4, len(depth)))
    for number in range(int(states.rib_count.max())):
        above, area, inertia = m.section.each(partial(_strut, number=number)).T
        stress = web.top + (web.bottom - web.top) * above / depth
        # The stiffeners share the support of the one plate.
        support = web.thickness**3 * depth / (35.9 * (above * (depth - above)) ** 2 * states.rib_count)
        wave = np.minimum(spacing, (np.pi**2 * inertia / support) ** 0.25)
        critical = m.E * (np.pi**2 * inertia / wave**2 + support * wave**2) / area
        slenderness = np.sqrt(m.fy / critical)
        chi = np.minimum(perry(slenderness**2, _OPEN_STIFFENER * (slenderness - 0.2)), 1.0)
        worst = np.where(stress / chi > worst[0], [stress / chi, stress, critical, chi], worst)
    return _check(
        rules,
        states,
        "4.5.3, A.2.2",
        "γM1·σ/(χ·fy)",
        worst[0] > 0,
        rules.gamma_m1 * worst[0] / m.fy,
        {"σ": worst[1], "σcr": worst[2], "χ": worst[3]},
        ("plate-stiffener", Phrase("Longitudinal stiffener as a strut")),
    )


def _strut(section: Section, number: int) -> tuple[float, float, float]:
    """The stiffener's depth, and its area and inertia with the thinner web; NaN where there is no such stiffener."""
    if number >= len(section.stiffeners):
        return np.nan, np.nan, np.nan
    return section.stiffeners[number].depth, *strut_of(min(section.webs, key=lambda web: web.thickness), number)
