"""The stresses in a section's webs and under its wheel, as every code's plate checks need them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from structures.arrays import Flags, Floats
from structures.codes.check import Check
from structures.codes.common.local_loads import LocalLoads, PanelLoads
from structures.codes.common.panels import even_loads, panel_length, peak_stresses, solved, web_problems
from structures.codes.common.seats import OVER_WEB, Seat, find_seats
from structures.codes.interface import Actions, DesignForces, Members
from structures.sections import Section, SectionTable


@dataclass(frozen=True, eq=False)
class WebLayout:
    """Of each row's section; zeros where it has no web."""

    thickness: Floats
    """Of all its webs together."""
    thinnest: Floats
    depth: Floats
    """Between the flanges, fillets included."""
    across: Floats
    """From the centroid to the farther web, and below it up to the webs' middle."""
    middle: Floats
    flow: Floats
    """The shear flow of a unit torque, in a closed section."""
    ribs: Floats

    def shear(self, force: Floats, torque: Floats, thickness: Floats) -> Floats:
        """The mean stress in a web of this thickness."""
        return np.abs(force) / (self.depth * self.thickness) + torque * self.flow / thickness


def web_layout(sections: SectionTable) -> WebLayout:
    return WebLayout(*sections.each(_layout_of).reshape(-1, 7).T)


@lru_cache(maxsize=4096)
def _layout_of(s: Section) -> tuple[float, ...]:
    if not (webs := s.webs):
        return (0.0,) * 7
    thicknesses, depth = [web.thickness for web in webs], s.h - s.tf - s.tf_bottom
    across, middle = max(abs(web.start[0]) for web in webs), (webs[0].start[1] + webs[0].end[1]) / 2
    flow = min(*thicknesses, s.tf, s.tf_bottom) / s.Wt if s.family == "box" else 0.0
    return sum(thicknesses), min(thicknesses), depth, across, round(middle, 12), flow, len(s.stiffeners)


@dataclass(frozen=True, eq=False)
class WebStresses:
    """In one web of each row. Compression is positive, and the wheel's `pressure` acts on the top edge."""

    thickness: Floats
    top: Floats
    bottom: Floats
    shear: Floats
    pressure: Floats
    shear_at_wheel: Floats
    """The mean over a panel with the wheel in its middle."""


@dataclass(frozen=True, eq=False)
class SolvedPanels:
    """The worse web of each row that has longitudinal stiffeners and `applies`. Stresses are the panel's peaks."""

    applies: Flags
    critical_factor: Floats
    length: Floats
    normal: Floats
    shear: Floats
    pressure: Floats
    equivalent: Floats
    """Von Mises's, at the worst place along either edge."""


def seats_under(members: Members, local: LocalLoads) -> Seat:
    spacings = members.stiffener_spacing, members.short_stiffener_spacing
    return find_seats(members.section, local.gear, *spacings, local.upright, members.web_weld)


def with_rail_torque(members: Members, actions: Actions) -> Actions:
    """A rail over one web of a box twists it. The torque follows the wheels' shear, and is given the worse sign."""
    if actions.local is None or not actions.local.wheel_shear[members.section.family == "box"].any():
        return actions
    torque = seats_under(members, actions.local).lever * actions.local.wheel_shear
    return replace(actions, T=actions.T + np.copysign(torque, actions.T))


@dataclass(frozen=True, eq=False)
class PlateStates:
    """`actions` are signed. `forces` are not, and they include a rail's torque."""

    members: Members
    actions: Actions
    forces: DesignForces
    local: LocalLoads
    seats: Seat
    strength: Floats
    """The utilization of the section in normal stress."""

    def under_wheel(self, kind: int) -> Flags:
        return (self.seats.kind == kind) & (self.local.wheel > 0)

    @cached_property
    def layout(self) -> WebLayout:
        return web_layout(self.members.section)

    @property
    def has_web(self) -> Flags:
        return self.layout.thickness > 0

    @property
    def rib_count(self) -> Floats:
        return self.layout.ribs

    @cached_property
    def stressed(self) -> Flags:
        return self.forces.bent | self.forces.sheared | self.forces.compressed | (self.local.wheel > 0)

    def tension_at(self, z: Floats) -> Floats:
        """In the plane of symmetry, at this height above the centroid."""
        section = self.members.section
        return self.actions.N / section.A - self.actions.My * z / section.Iy

    @cached_property
    def webs(self) -> tuple[WebStresses, ...]:
        """The web under the rail, and a box's other one if it is thinner. Axial tension is left out."""
        s, d, layout = self.members.section, self.forces, self.layout
        uniform = d.compression / s.A + d.Mz * layout.across / s.Iz
        top, bottom = (uniform + d.signed_My * (layout.middle + side * s.web_depth / 2) / s.Iy for side in (1, -1))
        pressure = self.seats.web_pressure * self.local.wheel

        def stresses(thickness: Floats, pressure: Floats) -> WebStresses:
            shear, at_wheel = (layout.shear(force, d.T, thickness) for force in (d.Vz, self.local.mean_shear))
            return WebStresses(thickness, top, bottom, shear, pressure, at_wheel)

        if not ((layout.thinnest < s.tw) & self.has_web).any():
            return (stresses(s.tw, pressure),)
        return stresses(s.tw, pressure), stresses(layout.thinnest, pressure * (self.seats.kind != OVER_WEB))

    @cached_property
    def panels(self) -> SolvedPanels:
        """Where a member's panels were not searched, each of its states is taken to hold all along one."""
        members, local, a = self.members, self.local, self.actions
        applies = (self.rib_count > 0) & np.where(local.searched, local.panel.astype(bool), self.stressed)
        found = np.zeros((6, len(applies)))
        found[0] = np.inf
        forces = np.column_stack([a.N, a.Vy, a.Vz, a.T, a.My, a.Mz])
        alike: dict[tuple[int, float, bytes, float], list[tuple[int, PanelLoads]]] = {}
        for row in np.flatnonzero(applies).tolist():
            index, own = members.section.index[row], slice(row, row + 1)
            if loads := local.panel[row]:
                loads = replace(loads, forces=loads.forces + forces[row])
            else:
                length = panel_length(members.section.sections[index], members.stiffener_spacing[row])
                loads = even_loads(length, forces[own], local.wheel_shear[own], local.wheel[own])
            seat = np.array([column[row] for column in self.seats]).tobytes()
            key = (index, members.E[row], seat, loads.length[0])
            alike.setdefault(key, []).append((row, loads))
        for (index, E, seat, length), group in alike.items():
            rows, loads = np.array([row for row, _ in group]), PanelLoads.joined([each for _, each in group])
            for _, panel, stresses in web_problems(
                members.section.sections[index], E, Seat(*np.frombuffer(seat)), loads
            ):
                peaks = peak_stresses(panel, stresses)
                figures = np.array([solved(panel, stresses), np.full(len(rows), length), *peaks])
                found[:, rows] = np.where(figures[0] > found[0, rows], found[:, rows], figures)
        return SolvedPanels(applies & ~np.isposinf(found[0]), *found)


def worst_of(checks: Sequence[Check]) -> Check:
    """One record for several of the same formula, with each row's worst. One that was not made is the worst of all."""
    if len(checks) == 1:
        return checks[0]
    worst = np.argmax([np.where(check.applies, check.utilization, -1) for check in checks], axis=0)
    chosen = {
        name: np.choose(worst, [getattr(check, name) for check in checks])
        for name in ("applies", "utilization", "reason", "material_factor")
    }
    inputs = {
        symbol: replace(given, values=np.choose(worst, [check.inputs[symbol].values for check in checks]))
        for symbol, given in checks[0].inputs.items()
    }
    return replace(checks[0], inputs=inputs, **chosen)
