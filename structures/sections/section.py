"""One cross-section."""

from dataclasses import dataclass, field, fields
from functools import cached_property
from math import atan2, cos, hypot, nan, sin

import numpy as np
from numpy.typing import ArrayLike

from structures.arrays import Floats
from structures.sections.outline import Outline
from structures.sections.plates import Plate, Point, Stiffener

SECTION_FAMILIES = (
    "i",
    "box",
    "tee",
    "channel",
    "angle",
    "paired-angles",
    "paired-channels",
    "tube",
    "solid",
    "generic",
)
"""What the design codes tell apart. A hollow section is a box, and round and flat bars are solid."""

_SIGNS = np.array([[-1, 1], [-1, -1], [1, 1], [1, -1]])
_ROUND_OFF = 1e-9


@dataclass(frozen=True, eq=False)
class Section:
    """Dimensions and properties in SI, NaN where unknown. Iy bends in the plane of the web or gusset.

    Points are measured from the centroid, y across and z up. A pair's dimensions are those of one branch, and a
    cover-plated section's leave out the plates.
    """

    name: str
    shape: str  # the file under shapes/ that measures it
    welded: bool = False
    h: float = nan
    b: float = nan  # b and tf are the top flange's
    tw: float = nan
    tf: float = nan
    r: float = 0.0
    r_toe: float = 0.0
    slope: float = 0.0  # of the flanges' inner faces; tf is then the mean thickness
    b_bottom: float = nan
    tf_bottom: float = nan
    tw2: float = nan  # a box's web on the +y side; tw is the other
    overhang: float = 0.0  # of a box's top flange beyond each web
    stiffeners: tuple[Stiffener, ...] = ()  # on each web, from the top
    gap: float = 0.0  # between the branches of a pair
    plate_width: float = 0.0  # of the cover plate on each flange
    plate_thickness: float = 0.0
    standard: str = ""  # that gives a catalogue section's dimensions

    family: str = "generic"  # one of SECTION_FAMILIES
    cold_formed: bool = False
    oriented: bool = False  # whether the model tells which way up it lies
    plates: tuple[Plate, ...] = ()
    stress_points: tuple[Point, ...] = ()  # the corners at which the normal stress can peak
    outline: Outline | None = field(default=None, repr=False)  # of the steel, cover plates included

    A: float = nan
    Iy: float = nan
    Iz: float = nan
    Iyz: float = 0.0
    Imin: float = nan
    It: float = nan
    Iw: float = nan
    Wy: float = nan  # least elastic moduli
    Wz: float = nan
    Wpl_y: float = nan
    Wpl_z: float = nan
    Wt: float = nan  # torque over the peak shear stress of uniform torsion
    Avy: float = nan  # shear areas of EN 1993-1-1, 6.2.6(3); z is along the web
    Avz: float = nan
    Aqy: float = nan  # shear force over the peak elastic shear stress
    Aqz: float = nan
    top: float = nan  # from the centroid to the top face
    bottom: float = nan
    centroid: float = nan  # from the back of a channel's web or an angle's upright leg
    shear_centre_y: float = nan
    shear_centre_z: float = nan
    monosymmetry_y: float = nan  # 2·zs − ∫z·(y² + z²)dA/Iy: positive when the top flange is the larger
    monosymmetry_z: float = nan
    web_depth: float = nan  # clear of flanges and fillets
    flange_width: float = nan  # an outstand clear of the fillet, or a box's flange between its webs
    thickness: float = nan  # as made: that which sets the steel's strength
    crack_width: float = nan  # of the plate that may be cracked: where they differ, the narrower and the thicker
    crack_thickness: float = nan

    @property
    def shear_centre(self) -> float:
        """Its distance from the centroid."""
        return hypot(self.shear_centre_y, self.shear_centre_z)

    @property
    def webs(self) -> tuple[Plate, ...]:
        """The one on the −y side first."""
        return tuple(plate for plate in self.plates if plate.part == "web")

    @property
    def is_round(self) -> bool:
        """A round section has no corners, so its two moments add as vectors."""
        return self.shape in ("tube", "round")

    def unit_stresses_at(self, y: ArrayLike, z: ArrayLike) -> Floats:
        """(..., 3) the normal stress at these points for a unit of N, of My and of Mz, tension positive."""
        across, up = np.broadcast_arrays(np.asarray(y, dtype=float), np.asarray(z, dtype=float))
        determinant = self.Iy * self.Iz - self.Iyz**2
        by_My = (self.Iyz * across - self.Iz * up) / determinant
        by_Mz = (self.Iyz * up - self.Iy * across) / determinant
        return np.stack([np.full_like(by_My, 1 / self.A), by_My, by_Mz], axis=-1)

    @cached_property
    def unit_stresses(self) -> Floats:
        """(points, 3) the same at the stress points, peaking at 1/Wy and 1/Wz, which the user may have replaced.

        A section that may lie either way up takes both peaks at once, with either sign.
        """
        peaks = 1 / np.array([self.A, self.Wy, self.Wz])
        if not self.oriented:
            return peaks * np.column_stack([np.ones(len(_SIGNS)), _SIGNS])
        stresses = self.unit_stresses_at(*np.transpose(self.stress_points))
        return peaks * stresses / np.abs(stresses).max(axis=0)

    @cached_property
    def is_lopsided(self) -> bool:
        """Whether the peak stress depends on the signs of the moments, as in a tee."""
        if not self.oriented:
            return False
        at_peaks = self.unit_stresses[:, 1:] * [self.Wy, self.Wz]
        return bool(((at_peaks @ _SIGNS.T).max(axis=0) < 2 - _ROUND_OFF).any())

    @property
    def Wmin(self) -> float:
        """The least elastic modulus about the weaker principal axis."""
        if self.Iyz == 0:
            return self.Wy if self.Iy < self.Iz else self.Wz
        turn = atan2(2 * self.Iyz, self.Iz - self.Iy) / 2  # from y to the direction in which the steel spreads most
        return self.Imin / max(abs(z * cos(turn) - y * sin(turn)) for y, z in self.stress_points)

    def _values(self) -> tuple[object, ...]:
        # NaN differs from itself, which would make a section differ from its own copy.
        values = (getattr(self, f.name) for f in fields(self) if f.name != "outline")
        return tuple(value if value == value else None for value in values)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Section) and (self is other or self._values() == other._values())

    def __hash__(self) -> int:
        return hash((self.name, self.A))
