"""Stability of the whole member: flexural, flexural-torsional and lateral-torsional."""

from dataclasses import dataclass

import numpy as np

from structures.codes import plates
from structures.codes.demand import DesignForces, ratio_or_zero
from structures.codes.records import Check, Members, Rules, make_check
from structures.codes.sp16 import factors
from structures.codes.sp16.local import reduced_area
from structures.codes.stability import (
    OPEN_SHAPES,
    Axis,
    axes,
    critical_moment,
    excess_bow,
    planes,
    torsional_critical_force,
)
from structures.phrase import Phrase

_ALLOWED_BOW = 1 / 750
_I_LIKE = ("i", "channel", "paired-channels")

Inputs = dict[str, np.ndarray]


@dataclass(frozen=True, eq=False)
class Strut:
    """Central compression about one axis."""

    axis: Axis
    curve: np.ndarray
    reduced: np.ndarray
    straight: np.ndarray  # φ without a measured bow
    bow_factor: np.ndarray

    @property
    def phi(self) -> np.ndarray:
        return self.straight * self.bow_factor

    def with_bow(self, factor: np.ndarray) -> np.ndarray:
        """A factor for eccentric compression, with the bow adding to 1/factor what it adds to 1/φ."""
        return 1 / (1 / factor + (1 / self.phi - 1 / self.straight))


def struts(members: Members) -> tuple[Strut, Strut]:
    s = members.section
    closed = {"tube": factors.TYPE_A, "box": factors.TYPE_B}
    curve_z = plates.by_shape(s, closed, factors.TYPE_C)
    curve_y = plates.by_shape(s, {**closed, "i": factors.TYPE_B, "paired-channels": factors.TYPE_B}, factors.TYPE_C)
    curve_y = np.where(s.is_shape("i") & ~s.welded & (s.h > 0.5), factors.TYPE_A, curve_y)

    def strut(axis: Axis, curve: np.ndarray) -> Strut:
        reduced = axis.slenderness * np.sqrt(members.Ry / members.E)
        bow = factors.bow_factor(reduced, curve, excess_bow(members, axis, _ALLOWED_BOW))
        return Strut(axis, curve, reduced, factors.phi(reduced, curve), bow)

    y, z = axes(members)
    return strut(y, curve_y), strut(z, curve_z)


def buckling_checks(
    rules: Rules, members: Members, demand: DesignForces, y: Strut, z: Strut
) -> tuple[list[Check], np.ndarray]:
    """The checks, and the greater utilization in flexural buckling."""
    s, d = members.section, demand
    Mcr = critical_moment(members)
    elastic = Mcr / (s.Wy * members.Ry)
    phi_b = factors.inelastic(elastic)
    phi_b = np.where(s.is_shape("i", "box", "paired-channels"), phi_b, np.minimum(phi_b, 0.7 * elastic))  # Zh.7

    m_y, m_z = (ratio_or_zero(M, d.compression * W / s.A) for M, W in ((d.My_span, s.Wy), (d.Mz_span, s.Wz)))
    # A slender web counts in part. As the member turns into a beam, its web is checked as a beam's instead.
    lost = s.A / reduced_area(members, y.reduced, z.reduced) - 1
    area = s.A / (1 + lost * np.fmin(1.0, factors.BEAM_ECCENTRICITY / m_y))
    common = {
        "N": d.compression,
        "A": area,
        "Ry": members.Ry,
        "γc": _working_condition(members, y, z),
        "γn": np.full(len(s), rules.gamma_n),
    }
    eta_y, eta_z = _shape_factors(members, y, z, m_y, m_z)
    weak, strong = _amplified(common, z, d.Mz_span, s.Wz), _amplified(common, y, d.My_span, s.Wy)
    closed = s.is_shape("box", "tube")  # in an open section it is c that allows for My
    about_y = _about(y, m_y, eta_y) | weak
    about_z = _about(z, m_z, eta_z) | {name: np.where(closed, strong[name], weak[name]) for name in weak}
    c = _c(members, z, m_y, phi_b)

    checks = []
    for key, title, is_y in planes(members):
        own = {symbol: np.where(is_y, about_y[symbol], about_z[symbol]) for symbol in about_y}
        checks += _flexural(key, title, members, demand, is_y, common | own | {"c": c})
    greatest = np.max([check.utilization for check in checks], axis=0)
    return [*checks, _torsional(members, d, common), _lateral(rules, members, d, Mcr, phi_b)], greatest


def _working_condition(members: Members, y: Strut, z: Strut) -> np.ndarray:
    """Table 1. Factors below 1 are not multiplied together."""
    s = members.section
    slender = np.maximum(y.axis.slenderness, z.axis.slenderness) > 60
    tee = s.is_shape("paired-angles") & (members.role == "web") & slender
    return np.minimum(members.gamma_c, np.select([s.is_shape("angle"), tee], [0.75, 0.8], np.inf))


def _shape_factors(
    members: Members, y: Strut, z: Strut, m_y: np.ndarray, m_z: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """η about y and z. Shapes without a row of their own take the largest, with their least modulus."""
    s = members.section
    flange, webs = plates.flange_area(s), plates.web_area(s)
    ratio_y = np.where(s.is_shape(*plates.WEBBED_SHAPES), flange / webs, 1.0)
    ratio_z = np.where(s.is_shape("box"), s.h * s.tw / (2 * s.flange_width * s.tf), 1.0)
    eta_y, eta_z = factors.eta_flanged(y.reduced, m_y, ratio_y), factors.eta_flanged(z.reduced, m_z, ratio_z)
    eta_z = np.where(s.is_shape("i"), factors.eta_weak(z.reduced, m_z, webs / (2 * flange)), eta_z)
    tube = s.is_shape("tube")
    return (
        np.where(tube, factors.eta_tube(y.reduced, m_y), eta_y),
        np.where(tube, factors.eta_tube(z.reduced, m_z), eta_z),
    )


def _about(strut: Strut, m: np.ndarray, eta: np.ndarray) -> Inputs:
    eccentric = factors.phi_e(strut.reduced, m, eta, strut.straight) if m.any() else strut.straight
    return {
        "lef": strut.axis.length,
        "i": strut.axis.radius,
        "λ̄": strut.reduced,
        "φ": strut.phi,
        "m": m,
        "η": eta,
        "φe": strut.with_bow(eccentric),
    }


def _amplified(common: Inputs, strut: Strut, moment: np.ndarray, modulus: np.ndarray) -> Inputs:
    # Formula (122). It reaches its floor only after the member has buckled about this axis.
    delta = 1 - 0.1 * common["γn"] * common["N"] * strut.reduced**2 / (common["A"] * common["Ry"])
    return {"M": moment, "W": modulus, "δ": np.maximum(delta, 0.2)}


def _c(members: Members, z: Strut, m_y: np.ndarray, phi_b: np.ndarray) -> np.ndarray:
    s = members.section
    if not m_y.any():
        return np.ones_like(m_y)
    tee, slender = ~s.is_shape(*_I_LIKE), z.reduced > 3.14
    beta = np.where(slender & ~tee, np.sqrt(factors.phi(np.array(3.14), z.curve) / z.straight), 1.0)
    m = np.minimum(m_y, factors.BEAM_ECCENTRICITY)
    c = factors.c_factor(m, beta, tee, z.straight, phi_b)
    depth = s.h - s.tf
    scale = s.A * depth**2
    ceiling = factors.c_max(m * s.Wy / (s.A * depth), (s.Iy + s.Iz) / scale, s.It * z.axis.slenderness**2 / scale)
    c = np.where(slender & ~tee, np.minimum(c, ceiling), c)
    c = 1 / (1 / c + (m_y - m) * z.straight / phi_b)
    return np.where(m_y == 0, 1.0, z.with_bow(c * z.straight) / z.phi)


def _flexural(
    key: str, title: Phrase, members: Members, demand: DesignForces, is_y: np.ndarray, v: Inputs
) -> list[Check]:
    s, d = members.section, demand
    design = v["Ry"] * v["γc"] / v["γn"]
    squash = v["N"] / (v["A"] * design)
    eccentric = d.compressed & d.span_bent
    in_web_plane = is_y & s.is_shape(*_I_LIKE)
    twisting = eccentric & ~is_y & ~s.is_shape("box", "tube")
    added = ratio_or_zero(v["M"], v["δ"] * v["W"] * design)
    uniaxial = squash / (v["c"] * v["φ"])
    biaxial = squash / (v["φe"] * (0.6 * np.cbrt(v["c"]) + 0.4 * np.sqrt(np.sqrt(v["c"]))))
    # (116) grows without bound as N vanishes. There the plain sum takes over, which tends to a beam's (70).
    by_111 = (uniaxial >= biaxial) | (v["M"] == 0)
    by_sum = ~by_111 & (uniaxial + added < biaxial)
    # The 0.75 of a single angle stands for a real eccentricity, so it is no margin.
    material_factor = members.fy / design * np.where(members.section.is_shape("angle"), 0.75, 1.0)

    def check(clause: str, formula: str, applies: np.ndarray, utilization: np.ndarray, symbols: str) -> Check:
        return make_check(
            key,
            title,
            f"SP 16.13330, {clause}",
            formula,
            applies=applies,
            utilization=utilization,
            inputs={symbol: v[symbol] for symbol in f"N A lef i λ̄ {symbols} Ry γc γn".split()},
            unchecked_reasons=d.unchecked_reasons,
            material_factor=material_factor,
        )

    return [
        check("7.1.3 (7)", "γn·N/(φ·A·Ry·γc)", d.compressed & ~d.span_bent, squash / v["φ"], "φ"),
        check("9.2.2 (109)", "γn·N/(φe·A·Ry·γc)", eccentric & in_web_plane, squash / v["φe"], "m η φe"),
        check("9.2.4 (111)", "γn·N/(c·φ·A·Ry·γc)", twisting & by_111, uniaxial, "φ c"),
        check(
            "9.2.9 (116)",
            "γn·N/(φe·(0.6·c^(1/3) + 0.4·c^(1/4))·A·Ry·γc)",
            twisting & ~by_111 & ~by_sum,
            biaxial,
            "m η φe c",
        ),
        check(
            "9.2.4 (111), 8.4.1 (70)",
            "γn·(N/(c·φ·A) + M/(δ·W))/(Ry·γc)",
            twisting & by_sum,
            uniaxial + added,
            "φ c M W δ",
        ),
        check(
            "9.2.10 (120), (121)",
            "γn·(N/(φe·A) + M/(δ·W))/(Ry·γc)",
            eccentric & ~in_web_plane & ~twisting,
            squash / v["φe"] + added,
            "m η φe M W δ",
        ),
    ]


def _torsional(members: Members, demand: DesignForces, v: Inputs) -> Check:
    s = members.section
    critical = torsional_critical_force(members)
    factor = factors.inelastic(7.6 / np.pi**2 * critical / (s.A * members.Ry))
    design = v["Ry"] * v["γc"] / v["γn"]
    return make_check(
        "torsional-buckling",
        Phrase("Flexural-torsional buckling"),
        "SP 16.13330, 7.1.5 (10)",
        "γn·N/(φc·A·Ry·γc)",
        applies=demand.compressed & s.is_shape(*OPEN_SHAPES),
        utilization=v["N"] / (factor * v["A"] * design),
        inputs=v | {"Ncr": critical, "φc": factor},
        unchecked_reasons=demand.unchecked_reasons,
        material_factor=members.fy / design,
    )


def _lateral(rules: Rules, members: Members, demand: DesignForces, Mcr: np.ndarray, phi_b: np.ndarray) -> Check:
    m, s, d = members, members.section, demand
    design = m.Ry * m.gamma_c / rules.gamma_n
    return make_check(
        "lateral-torsional",
        Phrase("Lateral-torsional buckling"),
        "SP 16.13330, 8.4.1 (69), (70)",
        "γn·(My/(φb·Wy) + Mz/Wz)/(Ry·γc)",
        applies=(d.My_span != 0) & ~s.is_shape("tube"),
        utilization=(d.My_span / (phi_b * s.Wy) + ratio_or_zero(d.Mz_span, s.Wz)) / design,
        inputs={"My": d.My_span, "Mz": d.Mz_span, "Wy": s.Wy, "Wz": s.Wz, "lef": m.length_lt, "Mcr": Mcr}
        | {"φb": phi_b, "Ry": m.Ry, "γc": m.gamma_c, "γn": np.array(rules.gamma_n)},
        unchecked_reasons=d.unchecked_reasons,
        material_factor=m.fy / design,
    )
