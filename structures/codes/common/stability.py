"""Elastic critical loads and the Perry formula, on which both codes build."""

from dataclasses import dataclass

import numpy as np

from structures.arrays import Flags, Floats
from structures.codes.common.forces import ratio_or_zero
from structures.codes.interface import Members
from structures.phrase import Phrase

OPEN_SHAPES = ("i", "channel", "angle", "paired-angles", "paired-channels")
_SHORTEST = 1e-3  # stands for continuous restraint


@dataclass(frozen=True, eq=False)
class Axis:
    """Flexural buckling about one axis."""

    length: Floats
    radius: Floats  # of gyration
    bow: Floats
    modulus: Floats  # with which the bow bends the section

    @property
    def slenderness(self) -> Floats:
        return self.length / self.radius


def axes(members: Members) -> tuple[Axis, Axis]:
    """About y and about z. A single angle takes its weakest axis for both."""
    m, s = members, members.section
    angle = s.is_shape("angle")
    weakest = s.Imin / (np.sqrt(2) * s.centroid)

    def axis(length: Floats, inertia: Floats, bow: Floats, modulus: Floats) -> Axis:
        return Axis(
            np.maximum(length, _SHORTEST),
            np.sqrt(np.where(angle, s.Imin, inertia) / s.A),
            np.where(angle, np.hypot(m.bow_y, m.bow_z), np.abs(bow)),
            np.where(angle, weakest, modulus),
        )

    return axis(m.length_y, s.Iy, m.bow_y, s.Wy), axis(m.length_z, s.Iz, m.bow_z, s.Wz)


def planes(members: Members) -> tuple[tuple[str, Phrase, Flags], ...]:
    """The key and title of each buckling check, and the rows for which it is about y."""
    about_y = members.y_in_plane.astype(bool)
    return (
        ("buckling-in-plane", Phrase("Buckling in the plane of the truss"), about_y),
        ("buckling-out-of-plane", Phrase("Buckling out of the plane of the truss"), ~about_y),
    )


def excess_bow(members: Members, axis: Axis, allowance: float) -> Floats:
    """The Perry term e·A/W of the bow beyond `allowance` times the shorter effective length."""
    allowed = allowance * np.fmin(members.length_y, members.length_z)
    return ratio_or_zero(np.maximum(axis.bow - allowed, 0.0), axis.modulus / members.section.A)


def perry(squared: Floats, imperfection: Floats) -> Floats:
    """The reduction factor of an imperfect strut. `squared` is its squash load over its Euler load."""
    half = 0.5 * (1 + imperfection + squared)
    return 1 / (half + np.sqrt(np.maximum(half**2 - squared, 0.0)))


def torsional_critical_force(members: Members) -> Floats:
    """The lower of the torsional and flexural-torsional buckling loads (Timoshenko and Gere, 1961)."""
    m, s = members, members.section
    euler = np.pi**2 * m.E
    length_y, length_z = np.maximum(m.length_y, _SHORTEST), np.maximum(m.length_z, _SHORTEST)
    polar = (s.Iy + s.Iz) / s.A + s.shear_centre**2
    twist = (m.G * s.It + euler * s.Iw / np.maximum(length_z, np.fmax(m.length_lt, 0.0)) ** 2) / polar
    # Twist couples with bending about the axis of symmetry.
    flexure = euler * np.select(
        [s.is_shape("channel"), s.is_shape("angle")],
        [s.Iy / length_y**2, (s.Iy + s.Iz - s.Imin) / np.maximum(length_y, length_z) ** 2],
        s.Iz / length_z**2,
    )
    root = np.sqrt((flexure - twist) ** 2 + 4 * flexure * twist * s.shear_centre**2 / polar)
    return np.where(s.shear_centre == 0, twist, 2 * flexure * twist / (flexure + twist + root))


def critical_moment(members: Members) -> Floats:
    """For lateral-torsional buckling under any moment diagram, with a beam's load on its top flange."""
    m, s = members, members.section
    unknown = s.is_shape("generic")
    inertia = np.where(s.is_shape("angle"), s.Imin, s.Iz)
    lateral = np.pi**2 * m.E * inertia / np.maximum(m.length_lt, _SHORTEST) ** 2
    restoring = np.where(unknown, 0.0, s.Iw) / inertia + m.G * s.It / lateral
    top = np.where(unknown, s.Iy / s.Wy, s.h / 2 + s.plate_thickness)
    height = np.where(m.is_beam, top, 0.0)
    stem = np.where(s.is_shape("angle", "paired-angles"), top, 0.0)  # a tee with its stem compressed

    def moment(c1: float, c2: float) -> Floats:
        lever = c2 * height + stem
        return c1 * lateral * restoring / (np.sqrt(restoring + lever**2) + lever)

    # Uniform moment with a load's lever, and a wheel between clamped ends, bound SP 16 table Zh.1.
    return np.minimum(moment(1.0, 0.5), moment(1.73, 1.4))
