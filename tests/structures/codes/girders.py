"""Welded girders under a wheel, for tests that work a code's formulas one girder at a time. Everything is in SI."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from structures.codes import check_members
from structures.codes.common.local_loads import LocalLoads
from structures.codes.common.seats import seat_of
from structures.running_gear import RunningGear
from structures.sections import box, welded_i
from structures.sections.plates import Stiffener
from structures.sections.rails import bar
from tests.structures.codes.rows import EN, SP16, actions, assert_printed_truly, members

E, GAMMA_C, GAMMA_N, GAMMA_M0, GAMMA_M1 = 206e9, 0.9, 1.15, 1.05, 1.2
"""No factor is 1, so that one on the wrong side of a fraction shows."""
FACTORED_SP16, FACTORED_EN = replace(SP16, gamma_n=GAMMA_N), replace(EN, gamma_m0=GAMMA_M0, gamma_m1=GAMMA_M1)
CLAMPED = RunningGear("top", bar(0.06, 0.06), True, False, "web", 0.01, None, True, None, 1e5, math.inf, 1.0)


@dataclass(frozen=True)
class Girder:
    """`depth` is the web's, and `spacing` that of its stiffeners. With an `overhang` it is a box."""

    depth: float = 1.2
    tw: float = 0.008
    b: float = 0.4
    tf: float = 0.016
    overhang: float | None = None
    other_web: float | None = None
    ribs: tuple[tuple[float, float, float], ...] = ()
    spacing: float = math.nan
    short_spacing: float = math.nan
    fy: float = 245e6
    fu: float = 370e6
    sigma: float = 0.0
    """The compression that bending gives the web's top edge."""
    uniform: float = 0.0
    """The compression of the axial force."""
    tau: float = 0.0
    Mz: float = 0.0
    wheel: float = 0.0
    gear: RunningGear | None = None

    @cached_property
    def section(self):
        sizes, ribs = (self.depth + 2 * self.tf, self.b, self.tw, self.tf), [Stiffener(*rib) for rib in self.ribs]
        if self.overhang is None:
            return welded_i(*sizes, stiffeners=ribs)
        return box(*sizes, tw2=self.other_web, overhang=self.overhang, stiffeners=ribs)

    @property
    def webs(self):
        return 1 if self.overhang is None else 2

    @property
    def Ry(self):
        return self.fy / 1.05

    @property
    def forces(self):
        """N, Vy, Vz, T, My and Mz."""
        s, shear = self.section, self.tau * self.depth * self.tw * self.webs
        return -self.uniform * s.A, 0.0, shear, 0.0, self.sigma * s.Iy / (self.depth / 2), self.Mz

    @property
    def seat(self):
        """The stresses under a unit wheel, which have tests of their own against solid models."""
        return seat_of(self.section, self.gear, *np.nan_to_num([self.spacing, self.short_spacing], nan=math.inf))

    @property
    def pressure(self):
        return self.wheel and self.wheel * self.seat.web_pressure


def all_checks(rules, girders, shear_at_wheel=1.0, in_service=0.0):
    """For each girder, the checks that apply to it by their keys. The last two arguments are shares of its loads.

    Whatever they come to, the printed formulas of those of webs and wheels must give it from the printed inputs.
    """

    def column(name):
        return np.array([getattr(girder, name) for girder in girders])

    forces, wheel = column("forces"), column("wheel")
    local = replace(
        LocalLoads.none(len(girders)),
        gear=column("gear").astype(object),
        wheel=wheel,
        service_wheel=in_service * wheel,
        service_forces=in_service * forces,
        mean_shear=shear_at_wheel * forces[:, 2],
    )
    rows = members(
        *(girder.section for girder in girders),
        **{name: column(name) for name in ("fy", "fu", "Ry")},
        Ru=column("fu") / 1.05,
        gamma_c=GAMMA_C,
        stiffener_spacing=column("spacing"),
        short_stiffener_spacing=column("short_spacing"),
    )
    given = actions(len(girders), **dict(zip(("N", "Vy", "Vz", "T", "My", "Mz"), forces.T, strict=True)))
    found = [{} for _ in girders]
    for check in check_members(rules, rows, replace(given, local=local)):
        if check.of_a_panel or check.scope == "wheel":
            assert_printed_truly(check)
        for row in np.flatnonzero(check.applies):
            found[row].setdefault(check.key, []).append(check.take(row))
    return found


def usage(checks, key):
    """The greatest under that key: NaN if one was not made, and None if none applies."""
    return float(np.max([check.utilization for check in checks[key]])) if key in checks else None
