"""Many cross-sections as arrays."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, fields
from functools import lru_cache
from operator import attrgetter
from typing import Any

import numpy as np

from structures.arrays import Flags, Floats, Ints
from structures.sections.rows import Rows
from structures.sections.section import SECTION_FAMILIES, Section


@dataclass(frozen=True, eq=False)
class SectionTable(Rows):
    """The scalar fields of `Section` as arrays. A row's own section is `sections[index[row]]`."""

    sections: tuple[Section, ...]
    index: Ints
    family_index: Ints  # into SECTION_FAMILIES
    name: np.ndarray
    shape: np.ndarray
    welded: Flags
    h: Floats
    b: Floats
    tw: Floats
    tf: Floats
    r: Floats
    r_toe: Floats
    slope: Floats
    b_bottom: Floats
    tf_bottom: Floats
    tw2: Floats
    overhang: Floats
    gap: Floats
    plate_width: Floats
    plate_thickness: Floats
    standard: np.ndarray
    family: np.ndarray
    cold_formed: Flags
    oriented: Flags
    A: Floats
    Iy: Floats
    Iz: Floats
    Iyz: Floats
    Imin: Floats
    It: Floats
    Iw: Floats
    Wy: Floats
    Wz: Floats
    Wpl_y: Floats
    Wpl_z: Floats
    Wt: Floats
    Avy: Floats
    Avz: Floats
    Aqy: Floats
    Aqz: Floats
    top: Floats
    bottom: Floats
    centroid: Floats
    shear_centre_y: Floats
    shear_centre_z: Floats
    monosymmetry_y: Floats
    monosymmetry_z: Floats
    web_depth: Floats
    flange_width: Floats
    thickness: Floats
    crack_width: Floats
    crack_thickness: Floats
    shear_centre: Floats
    is_round: Flags
    is_lopsided: Flags
    Wmin: Floats

    @classmethod
    def of(cls, sections: Iterable[Section]) -> "SectionTable":
        rows = list(sections)
        distinct = {id(section): section for section in rows}
        place = {key: index for index, key in enumerate(distinct)}
        columns: dict[str, Any] = {
            name: np.array(list(map(attrgetter(name), distinct.values())), dtype=dtype)
            for name, dtype in _COLUMNS.items()
        }
        family_index = np.array([SECTION_FAMILIES.index(s.family) for s in distinct.values()], dtype=np.intp)
        table = cls(tuple(distinct.values()), np.arange(len(distinct)), family_index, **columns)
        return table.take(np.array([place[id(section)] for section in rows], dtype=np.intp))

    def __len__(self) -> int:
        return len(self.A)

    def each(self, read: Callable[[Section], Any], dtype: type = float) -> np.ndarray:
        """One value a row, read once from each distinct section."""
        return np.array([read(section) for section in self.sections], dtype=dtype)[self.index]

    def is_family(self, *families: str) -> Flags:
        return np.array([family in families for family in SECTION_FAMILIES])[self.family_index]

    @property
    def unit_stresses(self) -> Floats:
        """(rows, points, 3) for a unit of N, My and Mz. A section with fewer points repeats them."""
        return _padded_unit_stresses(self.sections)[self.index]

    def normal_stress(self, N: Floats, My: Floats, Mz: Floats) -> tuple[Floats, Floats]:
        """The least and the greatest over each row's section, tension positive."""
        unit = self.unit_stresses
        # A modulus that is not known does not matter without its moment.
        by_My = np.where(My[:, None] == 0, 0.0, My[:, None] * unit[:, :, 1])
        by_Mz = np.where(Mz[:, None] == 0, 0.0, Mz[:, None] * unit[:, :, 2])
        bending = by_My + by_Mz
        resultant = np.hypot(by_My[:, 0], by_Mz[:, 0])
        least = np.where(self.is_round, -resultant, bending.min(axis=1))
        greatest = np.where(self.is_round, resultant, bending.max(axis=1))
        return N / self.A + least, N / self.A + greatest


@lru_cache(maxsize=16)
def _padded_unit_stresses(sections: tuple[Section, ...]) -> Floats:
    most = max((len(section.unit_stresses) for section in sections), default=1)
    return np.reshape([np.resize(section.unit_stresses, (most, 3)) for section in sections], (-1, most, 3))


_DTYPES: dict[object, type] = {Floats: float, Flags: bool, np.ndarray: object}
_COLUMNS = {f.name: _DTYPES[f.type] for f in fields(SectionTable) if f.type in _DTYPES}
