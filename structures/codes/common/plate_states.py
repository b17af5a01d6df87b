"""The stresses in a section's webs and under its wheel, as every code's plate checks need them."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from structures.arrays import Flags, Floats
from structures.codes.common.local_loads import LocalLoads, PanelLoads
from structures.codes.common.panels import even_loads, panel_length, peak_stresses, solved, web_problems
from structures.codes.common.seats import OVER_WEB, Seat, find_seats
from structures.codes.interface import Actions, DesignForces, Members
from structures.sections import Section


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
    return find_seats(members.section, local.gear, *spacings, local.upright)


def with_rail_torque(members: Members, actions: Actions) -> Actions:
    """A rail over one web of a box twists it. The torque follows the wheels' shear, and is given the worse sign."""
    if actions.local is None or not actions.local.wheel_shear[members.section.is_family("box")].any():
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
    def has_web(self) -> Flags:
        return self.members.section.each(lambda section: bool(section.webs), bool)

    @cached_property
    def rib_count(self) -> Floats:
        return self.members.section.each(lambda section: len(section.stiffeners))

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
        s, d = self.members.section, self.forces
        box = s.is_family("box")
        across = np.where(box, s.b / 2 - s.overhang, s.each(lambda one: abs(one.webs[0].start[0]) if one.webs else 0))
        middle = np.where(self.members.y_in_plane, s.each(_middle_of_web), 0.0)
        uniform = d.compression / s.A + d.Mz * across / s.Iz
        top, bottom = (
            uniform + d.My * np.sign(self.actions.My) * (middle + side * s.web_depth / 2) / s.Iy for side in (1, -1)
        )
        second = np.select([box & self.members.y_in_plane, s.is_family("box", "paired-channels")], [s.tw2, s.tw], 0.0)
        area = (s.h - s.tf - np.where(self.members.y_in_plane, s.tf_bottom, s.tf)) * (s.tw + second)
        flow = np.where(box, d.T / s.Wt * np.fmin(np.fmin(s.tw, second), np.fmin(s.tf, s.tf_bottom)), 0.0)
        pressure = self.seats.web_pressure * self.local.wheel

        def stresses(thickness: Floats, pressure: Floats) -> WebStresses:
            shear, at_wheel = (np.abs(force) / area + flow / thickness for force in (d.Vz, self.local.mean_shear))
            return WebStresses(thickness, top, bottom, shear, pressure, at_wheel)

        if not (box & (second < s.tw)).any():
            return (stresses(s.tw, pressure),)
        return stresses(s.tw, pressure), stresses(np.where(box, second, s.tw), pressure * (self.seats.kind != OVER_WEB))

    @cached_property
    def panels(self) -> SolvedPanels:
        """Where a member's panels were not searched, each of its states is taken to hold all along one."""
        members, local, a = self.members, self.local, self.actions
        applies = (self.rib_count > 0) & np.where(local.searched, local.panel.astype(bool), self.stressed)
        found = np.zeros((6, len(applies)))
        found[0] = np.inf
        forces = np.column_stack([a.N, a.Vy, a.Vz, a.T, a.My, a.Mz])
        alike: dict[tuple[int, float, bytes, float, int], list[tuple[int, PanelLoads]]] = {}
        for row in np.flatnonzero(applies).tolist():
            index, own = members.section.index[row], slice(row, row + 1)
            if loads := local.panel[row]:
                loads = replace(loads, forces=loads.forces + forces[row])
            else:
                length = panel_length(members.section.sections[index], members.stiffener_spacing[row])
                loads = even_loads(length, forces[own], local.wheel_shear[own], local.wheel[own])
            seat = np.array([column[row] for column in self.seats]).tobytes()
            key = (index, members.E[row], seat, loads.length[0], loads.wheel_at.shape[1])
            alike.setdefault(key, []).append((row, loads))
        for (index, E, seat, length, _), group in alike.items():
            rows, loads = np.array([row for row, _ in group]), PanelLoads.joined([each for _, each in group])
            for _, panel, stresses in web_problems(
                members.section.sections[index], E, Seat(*np.frombuffer(seat)), loads
            ):
                peaks = peak_stresses(panel, stresses)
                figures = np.array([solved(panel, stresses), np.full(len(rows), length), *peaks])
                found[:, rows] = np.where(figures[0] > found[0, rows], found[:, rows], figures)
        return SolvedPanels(applies & ~np.isposinf(found[0]), *found)


def _middle_of_web(section: Section) -> float:
    """Above the centroid."""
    return (section.webs[0].start[1] + section.webs[0].end[1]) / 2 if section.webs else 0.0
