"""One load case of a plane frame, built and solved in anaStruct.

Here a vector has the three plane components: along x, along z and about y. anaStruct's own run right, down
and anticlockwise.
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

import fem
from structures.arrays import Flags, Floats

SHORTEST_PIECE = 2e-3
"""Of a member. A shorter one would spoil the matrix."""
_RIGID = 1e7
_THEIR_SIGNS = np.array([1.0, -1.0, -1.0])
_SECTION_SIGNS = np.array([-1.0, 1.0, 1.0, -1.0, 1.0, -1.0])
"""From what a member's first node exerts on it, in local axes, to N Vy Vz T My Mz."""


@dataclass(frozen=True, eq=False)
class Figures:
    """Displacements and reactions (n, 6), and section forces (m, 2, 6)."""

    displacements: Floats
    reactions: Floats
    end_forces: Floats


def hinged_ends(frame: fem.Frame) -> Flags:
    """(m, 2) whether each end is free to turn in the plane."""
    return (frame.releases[:, :, 1] | ~frame.bends[:, :1]) & (frame.releases[:, :, 2] | ~frame.bends[:, 1:])


def turning_nodes(frame: fem.Frame) -> Flags:
    """(n,) the nodes whose rotation some member follows."""
    return np.isin(np.arange(len(frame.xyz)), frame.ends[~hinged_ends(frame)])


class Replica:
    """One load case as an anaStruct system.

    Members are cut into pieces, since it takes point loads only at nodes and line loads on whole elements.
    """

    def __init__(self, system: Any, frame: fem.Frame, loads: fem.Loads) -> None:
        self.system, self.frame, self.loads = system, frame, loads
        self.taken: set[tuple[float, float]] = set()
        self.xz = frame.xyz[:, ::2] - frame.xyz[:, ::2].mean(axis=0)
        self.nodes = [self._point(xz) for xz in self.xz]
        self.point_loads = dict(zip(self.nodes, loads.nodal[0, :, ::2].copy(), strict=True))
        self.passed_on = np.zeros((len(frame.ends), 2, 3))
        """Loads on a member that were given straight to its end nodes."""
        self.behind = np.zeros_like(self.passed_on)
        """Those of them that stand at the very end, and so are not in the section forces."""
        self.hinges = hinged_ends(frame)
        self.end_pieces = [self._add_member(row) for row in range(len(frame.ends))]

    def solve(self) -> Figures:
        frame, system = self.frame, self.system
        used = np.unique(frame.ends).tolist()
        for node in used:
            self._add_links(node)
        ids = {(node.vertex.x, node.vertex.y): number for number, node in system.node_map.items()}
        turning = turning_nodes(frame)
        for node in used:
            self._add_support(node, ids[self.nodes[node]], bool(turning[node]))
        for point, (fx, fz, my) in ((p, load.tolist()) for p, load in self.point_loads.items() if p in ids):
            system.point_load(ids[point], Fx=fx, Fy=fz)
            system.moment_load(ids[point], Tz=-my)
        solved = system.solve(naked=True).reshape(-1, 3) * _THEIR_SIGNS
        displacements, reactions = np.zeros((len(self.nodes), 6)), -self.loads.nodal[0]
        displacements[used, ::2] = solved[[ids[self.nodes[node]] - 1 for node in used]]
        exerted = np.zeros((len(frame.ends), 2, 6))
        exerted[..., ::2] = [[self._exerted(*end) for end in ends] for ends in self.end_pieces] - self.passed_on
        np.add.at(reactions, frame.ends, exerted)
        exerted[..., ::2] += self.behind
        local = np.einsum("mij,mekj->meki", frame.axes, exerted.reshape(-1, 2, 2, 3)).reshape(-1, 2, 6)
        return Figures(displacements, reactions, local * _SECTION_SIGNS * [[1], [-1]])

    def _exerted(self, piece: Any, point: tuple[float, float]) -> Floats:
        forces = (piece.element_force_vector + piece.element_primary_force_vector).reshape(2, 3)
        return forces[0 if piece.vertex_1 == point else 1] * _THEIR_SIGNS

    def _point(self, xz: Floats) -> tuple[float, float]:
        """anaStruct joins whatever meets at one point, so a point already taken moves by the least step."""
        x, z = xz.astype(np.float32) + np.float32(0)
        while (point := (float(x), float(z))) in self.taken:
            x += np.spacing(max(abs(x), np.float32(1)))
        self.taken.add(point)
        return point

    def _add_piece(self, ends: list[tuple[float, float]], EA: float, EI: float, hinges: list[bool]) -> Any:
        """A hinge is put in by scaling the element's stiffness. The `spring` argument of anaStruct 1.7 leaves
        the far end at 4EI/L in place of 3EI/L, and may hinge the other members of the joint as well.
        """
        piece = self.system.element_map[self.system.add_element(ends, EA=float(EA), EI=float(EI))]
        if any(hinges):
            for end, hinged in enumerate(hinges if piece.vertex_1 == ends[0] else hinges[::-1], 1):
                piece.update_stiffness(0.0 if hinged else 0.75, end)
        return piece

    def _add_member(self, row: int) -> tuple[tuple[Any, tuple[float, float]], ...]:
        """Returns the piece and the point at each end. A bar is a beam with two hinges."""
        frame, (first, second) = self.frame, self.frame.ends[row]
        length, EA = frame.length[row], frame.EA[row]
        EI = 1 / frame.bending_compliance[row].sum() if frame.is_beam[row] else EA * length**2 / 1e3
        stations = _stations(self.loads, row, length)
        inner = [self._point(self.xz[first] + frame.chord[row, ::2] * x / length) for x in stations[1:-1]]
        points, pieces = [self.nodes[first], *inner, self.nodes[second]], []
        for number, (start, end) in enumerate(pairwise(stations)):
            hinges = [self.hinges[row, 0] and number == 0, self.hinges[row, 1] and number == len(inner)]
            piece = self._add_piece(points[number : number + 2], EA, EI, hinges)
            q = _line_load(self.loads, row, start, end)[:: 1 if piece.vertex_1 == points[number] else -1]
            if q.any():
                self.system.q_load(q[:, 2].tolist(), piece.id, direction="y", q_perp=q[:, 0].tolist())
            pieces.append(piece)
        own = self.loads.points.member == row
        for x, force in zip(self.loads.points.x[own], self.loads.points.force[own, ::2], strict=True):
            # The lever rule, over a piece too short for it to matter.
            shares = np.outer([np.interp(x, stations, unit) for unit in np.eye(len(stations))], force)
            for point, share in zip(points, shares, strict=True):
                self.point_loads[point] = self.point_loads.get(point, 0) + share
            self.passed_on[row] += shares[[0, -1]]
            self.behind[row] += np.outer([x <= 0, x >= length], force)
        return (pieces[0], points[0]), (pieces[-1], points[-1])

    def _add_links(self, node: int) -> None:
        """An inclined support is a bar to a pin, since anaStruct's own takes no load at its node."""
        frame = self.frame
        for axis in (0, 2) if node in frame.skewed else ():
            rigid = _RIGID * (frame.EA / frame.length).max() * frame.fixed[node, axis]
            if stiffness := rigid or frame.springs[node, axis]:
                length = np.ptp(self.xz, axis=0).max()
                pin = self._point(self.xz[node] - length * frame.support_axes[node, axis, ::2])
                link = self._add_piece([self.nodes[node], pin], stiffness * length, 1.0, [True, True])
                self.system.add_support_fixed(link.node_id1 if link.vertex_1 == pin else link.node_id2)

    def _add_support(self, node: int, number: int, turning: bool) -> None:
        fixed, springs = self.frame.fixed[node], self.frame.springs[node]
        for axis, theirs, rolls_along in () if node in self.frame.skewed else ((0, 1, "y"), (2, 2, "x")):
            if fixed[axis]:
                self.system.add_support_roll(number, direction=rolls_along)
            elif springs[axis]:
                self.system.add_support_spring(number, theirs, float(springs[axis]), roll=True)
        if fixed[4] or not (turning or springs[4]):
            self.system.add_support_rotational(number)
        elif springs[4]:
            self.system.add_support_spring(number, 3, float(springs[4]), roll=True)


def _stations(loads: fem.Loads, row: int, length: float) -> Floats:
    """Where a member is cut: under each load, or a shortest piece away from a cut that is too near it."""
    on_patch = loads.patches.member == row
    wanted = [loads.points.x[loads.points.member == row], loads.patches.start[on_patch], loads.patches.end[on_patch]]
    stations, shortest = np.array([0, length]), SHORTEST_PIECE * length
    for x in np.concatenate(wanted):
        nearest = stations[np.abs(stations - x).argmin()]
        if abs(x - nearest) > 1e-9 * length:
            cut = nearest + np.sign(x - nearest) * max(abs(x - nearest), shortest)
            if np.abs(stations - cut).min() > 0.5 * shortest:
                stations = np.append(stations, cut)
    return np.sort(stations)


def _line_load(loads: fem.Loads, row: int, start: float, end: float) -> Floats:
    """(2, 3) at both ends of a piece: the linear load that is statically equal to all that lies on it."""
    q = np.zeros((2, 3)) + (0 if loads.uniform is None else loads.uniform[0, row])
    patches = loads.patches
    for k in np.flatnonzero((patches.member == row) & (patches.start < end) & (patches.end > start)):
        low, high = max(patches.start[k], start), min(patches.end[k], end)
        for x in (low + high) / 2 + np.array([-1, 1]) * (high - low) / 12**0.5 if high > low else ():
            along = (x - patches.start[k]) / (patches.end[k] - patches.start[k])
            intensity = patches.q_start[k] + along * (patches.q_end[k] - patches.q_start[k])
            t = (x - start) / (end - start)
            q += np.outer([4 - 6 * t, 6 * t - 2], intensity) * (high - low) / 2 / (end - start)
    return q
