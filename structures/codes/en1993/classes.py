"""Section classes (table 5.2), and the effective sections of EN 1993-1-5, 4.4."""

from dataclasses import dataclass, replace

import numpy as np

from structures.arrays import Flags, Floats
from structures.codes.common import plates
from structures.codes.common.plates import Plate
from structures.codes.interface import Members


@dataclass(frozen=True, eq=False)
class ResistingSection:
    plastic: Flags  # of class 1 or 2, and doubly symmetric
    A: Floats  # in compression
    Wy: Floats
    Wz: Floats


def epsilon(members: Members) -> Floats:
    return np.sqrt(235e6 / members.fy)


def _flanges(members: Members) -> tuple[Plate, ...]:
    s = members.section
    flange = plates.flange(s)
    whole_leg = np.where(s.is_shape("angle", "paired-angles"), s.b, flange.width)
    return replace(flange, width=whole_leg), *plates.cover_plates(s)


def _kept(part: Plate, eps: Floats) -> Floats:
    """ρ of a plate in uniform compression: 1 up to the limit of class 3."""
    slenderness = part.ratio / (28.4 * eps * np.where(part.internal, 2.0, np.sqrt(0.43)))
    rho = (slenderness - np.where(part.internal, 0.22, 0.188)) / slenderness**2
    return np.where(part.ratio > np.where(part.internal, 42, 14) * eps, np.minimum(rho, 1.0), 1.0)


def _lost(parts: tuple[Plate, ...], eps: Floats) -> Floats:
    return np.sum([np.where(part.width > 0, (1 - _kept(part, eps)) * part.area, 0.0) for part in parts], axis=0)


def effective_area(members: Members) -> Floats:
    """In uniform compression. Where the loss shifts the centroid, the moment of 6.2.9.3 is taken off too."""
    s, eps = members.section, epsilon(members)
    lost = 2 * _lost(_flanges(members), eps) + _lost((plates.web(s),), eps)
    shifting = s.is_shape("channel", "angle", "paired-angles")
    return (s.A - lost) / (1 + np.where(shifting, lost * s.b / 2 / np.minimum(s.Wy, s.Wz), 0.0))


def _effective_modulus(members: Members) -> Floats:
    """About y, for a webbed section: the compressed flange is reduced first, and then the web."""
    s, eps, web = members.section, epsilon(members), plates.web(members.section)
    top, edge = s.h / 2 + s.plate_thickness, web.width / 2
    flange, flange_arm = _lost(_flanges(members), eps), top - s.tf / 2
    drop = flange * flange_arm / (s.A - flange)
    psi = np.minimum((drop - edge) / (drop + edge), 0.0)
    slenderness = web.ratio / (28.4 * eps * np.sqrt(plates.buckling_coefficient(psi)))
    class_3 = np.where(psi > -1, 42 / (0.67 + 0.33 * psi), 124)
    rho = np.where(web.ratio > class_3 * eps, np.minimum((slenderness - 0.055 * (3 + psi)) / slenderness**2, 1), 1)
    compressed = web.width / (1 - psi)
    hole = (1 - rho) * compressed
    hole_area, hole_arm = web.count * s.tw * hole, edge - 0.4 * rho * compressed - hole / 2
    area = s.A - flange - hole_area
    drop = (flange * flange_arm + hole_area * hole_arm) / area
    inertia = s.Iy - flange * flange_arm**2 - hole_area * (hole_arm**2 + hole**2 / 12) - area * drop**2
    return s.Wy * inertia / s.Iy * top / (top + drop)


def _is_plastic(members: Members, compression: Floats) -> Flags:
    """Class 1 or 2 in bending with this compression."""
    s, eps, web = members.section, epsilon(members), plates.web(members.section)
    share = np.minimum(0.5 + 0.5 * compression / (web.area * members.fy), 1.0)
    # Bending about z compresses the whole of one of two webs.
    limit = np.where(web.count == 2, 38, np.where(share > 0.5, 456 / (13 * share - 1), 83))
    plastic = s.is_shape("i", "box", "paired-channels") & (web.ratio <= limit * eps)
    for part in _flanges(members):
        plastic &= part.ratio <= np.where(part.internal, 38, 10) * eps
    return plastic | (s.is_shape("tube") & (s.h / s.tf <= 70 * eps**2))


def resisting_section(members: Members, compression: Floats) -> ResistingSection:
    s, eps = members.section, epsilon(members)
    plastic = _is_plastic(members, compression)
    # Lower bounds for the other effective moduli: a plate that loses its edge keeps ρ² of its modulus.
    tips = np.min([_kept(part, eps) for part in _flanges(members)], axis=0) ** 2
    walls = np.where(s.is_shape("box", "channel"), _kept(plates.web(s), eps), 1.0)
    Wy = np.where(s.is_shape(*plates.WEBBED_SHAPES), _effective_modulus(members), s.Wy * tips)
    return ResistingSection(
        plastic,
        effective_area(members),
        np.where(plastic, s.Wpl_y, Wy),
        np.where(plastic, s.Wpl_z, s.Wz * np.minimum(tips, walls)),
    )
