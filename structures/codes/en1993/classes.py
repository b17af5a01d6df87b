"""Section classes (table 5.2), and what each class of section resists with."""

from dataclasses import dataclass

import numpy as np

from structures.arrays import Flags, Floats
from structures.codes.common.forces import ratio_or_zero
from structures.codes.common.plates import PlateKind, plate_table
from structures.codes.en1993.effective import REFERENCE_YIELD, effective_shares
from structures.codes.interface import DesignForces, Members

# The limits of class 2 on width over thickness, at ε = 1.
_INTERNAL, _OUTSTAND, _WEB_IN_BENDING, _TUBE = 38, 10, 83, 70
_CLASS_3_INTERNAL, _CLASS_3_OUTSTAND = 42, 14  # in uniform compression
_HELD_ON_BOTH_EDGES = (PlateKind.WEB, PlateKind.WALL, PlateKind.SPAN)
_MAY_BE_PLASTIC = ("i", "box", "paired-channels")


@dataclass(frozen=True, eq=False)
class ResistingSection:
    plastic: Flags  # of class 1 or 2, and doubly symmetric
    plastic_in_bending: Flags  # whether it would be without compression
    A: Floats  # in compression
    Wy: Floats  # for the moment at the section
    Wy_segment: Floats  # for the greatest moment along the unbraced length
    Wz: Floats


def epsilon(members: Members) -> Floats:
    return np.sqrt(REFERENCE_YIELD / members.fy)


def effective_area(members: Members) -> Floats:
    """In uniform compression."""
    return members.section.A * effective_shares(members).area


def resisting_section(members: Members, forces: DesignForces) -> ResistingSection:
    s, shares = members.section, effective_shares(members)
    plastic = _is_plastic(members, forces.compression)
    hogging = forces.signed_My < 0
    # The segment's greatest moment has no sign. It is taken as sagging, unless this section's own hogging is worse.
    hogging_part = hogging * ratio_or_zero(forces.My, forces.My_segment)
    of_segment = np.fmin(shares.sagging, shares.hogging / hogging_part)
    return ResistingSection(
        plastic=plastic,
        plastic_in_bending=_is_plastic(members, np.zeros(len(s))),
        A=s.A * shares.area,
        Wy=np.where(plastic, s.Wpl_y, s.Wy * np.where(hogging, shares.hogging, shares.sagging)),
        Wy_segment=np.where(plastic, s.Wpl_y, s.Wy * of_segment),
        Wz=np.where(plastic, s.Wpl_z, s.Wz * shares.lateral),
    )


def stress_for_class_3(members: Members, forces: DesignForces) -> Floats:
    """The least yield stress at which every plate counts as class 3 under its own compression, by 5.5.2(9)."""
    s, plates = members.section, plate_table(members.section)
    compression = np.maximum(-forces.N / s.A, 0.0)[:, None] + plates.compression(forces.signed_My, forces.signed_Mz)
    limit = np.where(np.isin(plates.kind, _HELD_ON_BOTH_EDGES), _CLASS_3_INTERNAL, _CLASS_3_OUTSTAND)
    return (compression * (plates.width / plates.thickness / limit / epsilon(members)[:, None]) ** 2).max(axis=1)


def _is_plastic(members: Members, compression: Floats) -> Flags:
    """Class 1 or 2 in bending with this compression."""
    s, eps, plates = members.section, epsilon(members), plate_table(members.section)
    web = plates.kind == PlateKind.WEB
    web_area = (web * plates.count * plates.width * plates.thickness).sum(axis=1)
    alpha = np.minimum(0.5 + 0.5 * compression / (web_area * members.fy), 1.0)  # the compressed share of the web
    one_web = np.where(alpha > 0.5, 456 / (13 * alpha - 1), _WEB_IN_BENDING)
    web_limit = np.where(s.is_family("i"), one_web, _INTERNAL)  # bending about z compresses one of two webs whole
    internal = np.isin(plates.kind, (PlateKind.WALL, PlateKind.SPAN))
    limit = np.select([web, internal], [web_limit[:, None], _INTERNAL], _OUTSTAND)
    compact = (plates.width / plates.thickness <= limit * eps[:, None]).all(axis=1)
    stiffened = (plates.kind == PlateKind.RIB).any(axis=1)
    built_of_plates = s.is_family(*_MAY_BE_PLASTIC) & ~s.is_lopsided & ~stiffened & compact
    return built_of_plates | s.is_family("solid") | (s.is_family("tube") & (s.h / s.tf <= _TUBE * eps**2))
