"""One cross-section, and many as arrays."""

from collections.abc import Iterable
from dataclasses import dataclass, fields
from math import nan

import numpy as np

from structures.sections.rows import Rows

SHAPES = ("i", "channel", "angle", "paired-angles", "paired-channels", "box", "tube", "generic")


@dataclass(frozen=True, eq=False)
class Section:
    """Dimensions and properties in SI, NaN where unknown. Iy bends in the plane of the web or gusset.

    A pair's dimensions are those of one branch, and a cover-plated section's leave out the plates.
    """

    name: str
    shape: str
    welded: bool = False
    h: float = nan
    b: float = nan
    tw: float = nan
    tf: float = nan
    r: float = 0.0
    r_toe: float = 0.0
    slope: float = 0.0  # of a channel's inner flange faces
    gap: float = 0.0  # between the branches of a pair
    plate_width: float = 0.0  # of the cover plate on each flange
    plate_thickness: float = 0.0
    A: float = nan
    Iy: float = nan
    Iz: float = nan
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
    centroid: float = nan  # from the back of a single channel or angle
    shear_centre: float = nan  # from the centroid, along the axis of symmetry
    web_depth: float = nan  # clear of flanges and fillets
    flange_width: float = nan  # an outstand clear of the fillet, or a box's flange between its webs
    thickness: float = nan  # as made: that which sets the steel's strength
    crack_width: float = nan
    crack_thickness: float = nan

    def _values(self) -> tuple[object, ...]:
        # NaN differs from itself, which would make a section differ from its own copy.
        values = (getattr(self, f.name) for f in fields(self))
        return tuple(value if value == value else None for value in values)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Section) and (self is other or self._values() == other._values())

    def __hash__(self) -> int:
        return hash((self.name, self.A))


@dataclass(frozen=True, eq=False)
class SectionTable(Rows):
    """The fields of `Section` as arrays."""

    name: np.ndarray
    shape: np.ndarray
    shape_index: np.ndarray  # into SHAPES
    welded: np.ndarray
    h: np.ndarray
    b: np.ndarray
    tw: np.ndarray
    tf: np.ndarray
    r: np.ndarray
    r_toe: np.ndarray
    slope: np.ndarray
    gap: np.ndarray
    plate_width: np.ndarray
    plate_thickness: np.ndarray
    A: np.ndarray
    Iy: np.ndarray
    Iz: np.ndarray
    Imin: np.ndarray
    It: np.ndarray
    Iw: np.ndarray
    Wy: np.ndarray
    Wz: np.ndarray
    Wpl_y: np.ndarray
    Wpl_z: np.ndarray
    Wt: np.ndarray
    Avy: np.ndarray
    Avz: np.ndarray
    Aqy: np.ndarray
    Aqz: np.ndarray
    centroid: np.ndarray
    shear_centre: np.ndarray
    web_depth: np.ndarray
    flange_width: np.ndarray
    thickness: np.ndarray
    crack_width: np.ndarray
    crack_thickness: np.ndarray

    @classmethod
    def of(cls, sections: Iterable[Section]) -> "SectionTable":
        rows = list(sections)
        distinct = {id(section): section for section in rows}
        place = {key: index for index, key in enumerate(distinct)}
        types = {"name": object, "shape": object, "welded": bool}
        columns = {
            f.name: np.array([getattr(s, f.name) for s in distinct.values()], dtype=types.get(f.name, float))
            for f in fields(Section)
        }
        shape_index = np.array([SHAPES.index(s.shape) for s in distinct.values()], dtype=np.intp)
        table = cls(shape_index=shape_index, **columns)
        return table.take(np.array([place[id(section)] for section in rows], dtype=np.intp))

    def __len__(self) -> int:
        return len(self.A)

    def is_shape(self, *shapes: str) -> np.ndarray:
        return np.array([shape in shapes for shape in SHAPES])[self.shape_index]
