"""How each shape of section lies on its gusset."""

from math import nan
from typing import Literal, NamedTuple

import numpy as np

from structures.arrays import Floats
from structures.sections import Section

Form = Literal["leg", "stem", "web", "flat", "flange", "slot"]


class Lap(NamedTuple):
    """The plate of one branch that lies on the gusset. Distances across it are from the heel."""

    form: Form
    width: float
    thickness: float
    centroid: float
    """Of the branch."""
    flat: tuple[float, float]
    """Between the faces of the plates that stand up from it, or its own edges."""
    heel_thickness: float
    toe_thickness: float
    """The largest leg that each edge has room for; infinite where a plate stands up from that edge."""
    branches: int = 1
    """On each gusset."""
    gussets: int = 1
    fillet: float = 0.0
    lever: float = nan
    """Between two gussets."""
    web: float = 0.0
    """What stands in the middle of a flange."""

    @property
    def heel_share(self) -> float:
        """Of the axial force, by the lever rule."""
        return 1 - self.centroid / self.width

    @property
    def is_one_sided(self) -> bool:
        """Whether it has one free edge, towards which a block can tear out."""
        return self.form in ("leg", "stem")

    @property
    def loads(self) -> Floats:
        """(6, 6) from N, Vy, Vz, T, My and Mz, the loads on one gusset, as `fem.joints` orders them."""
        N, Vy, Vz, T, My, Mz = np.eye(6)
        if self.gussets == 1:
            return np.array([N, Vz, Vy, T, Mz, My])
        # Two gussets take the moment between them, and the torque, as couples.
        return np.array([N / 2 + My / self.lever, Vy / 2 + T / self.lever, Vz / 2, 0 * T, 0 * My, Mz / 2])


def lap_of(s: Section, web_in_plane: bool) -> Lap | None:
    """Gussets lie in the plane of the truss. None for a section that is known only by its properties."""
    any_leg, branches = np.inf, 2 if s.family.startswith("paired") else 1
    if s.family in ("angle", "paired-angles"):
        return Lap("leg", s.h, s.tf, s.top, (s.tf, s.h), any_leg, s.tf, branches, fillet=s.r)
    if s.family == "tee":
        # The gusset laps the stem below the flange, so the heel run lies along the stem too.
        return Lap("stem", s.h, s.tw, s.top, (s.tf, s.h), any_leg, s.tw)
    if s.family in ("channel", "paired-channels") or (s.family == "i" and web_in_plane):
        return Lap("web", s.h, s.tw, s.h / 2, (s.tf, s.h - s.tf), any_leg, any_leg, branches, fillet=s.r)
    if s.family == "i":
        width, t = min(s.b, s.b_bottom), min(s.tf, s.tf_bottom)
        return Lap("flange", width, t, width / 2, (0, width), t, t, gussets=2, fillet=s.r, lever=s.h, web=s.tw)
    if s.shape == "flat":
        return Lap("flat", s.h, s.b, s.h / 2, (0, s.h), s.b, s.b)
    if s.family in ("tube", "box", "solid"):
        # The gusset passes through a slot, and has two runs on each of its faces.
        return Lap("slot", s.h, float(np.fmin(s.tw, s.tf)), s.h / 2, (0, s.h), any_leg, any_leg, 2)
    return None
