"""A bridge rebuilt in OpenSees from fibre beams with large displacements, and loaded until it falls.

Only nodes, supports, the sizes of plates and the steel come from Sprengel. An I girder is three lines of elements,
its flanges and its web, on stiff ribs: that gives it warping, and gives wheels and braces their true heights.
"""

import math
from collections.abc import Hashable
from itertools import count, pairwise

import numpy as np
import openseespy.opensees as ops

from structures.arrays import Floats
from structures.model.members import MemberType
from structures.model.model import Model
from validation import fibres
from validation.bridges import Bridge

_BOW, _LEAN = 1 / 1000, 1 / 500
_HARDENING = 0.001
_GIRDER_ELEMENTS, _MEMBER_ELEMENTS = 24, 4
_FALLEN = 1 / 50
"""A bridge that has moved this share of its span has failed, even if it still stands."""
_PRECISION = 0.005
_PLAY = 0.015
"""Radians that a carriage turns before its wheel flanges bear: the greatest skew of EN 1991-3, 2.7.4."""

# Design loads of EN 13001-2 while hoisting at 8 m/min in class HC2, with a drive that gives 0.2 m/s².
ON_WEIGHT, ON_HOIST = 1.22 * 1.1, 1.34 * (1.1 + 0.34 * 8 / 60)
_INERTIA = 1.34 * 1.5 * 0.2 / 9.80665
FITTINGS = 1.1

_LINES = {"top": (1,), "axis": (0,), "bottom": (-1,), "both": (1, -1), None: (0,)}


class Replica:
    """A point is a node's row, or a member and a station along it. Line 1 is a top flange, and −1 a bottom one."""

    def __init__(self, bridge: Bridge, model: Model) -> None:
        self.bridge, self.model, self.frame = bridge, model, model.frame
        self.span = float(np.ptp(self.frame.xyz[:, 0]))
        self._tags = count(1)
        self.nodes: dict[tuple[Hashable, int], int] = {}
        self.weights: dict[int, float] = {}
        self.running_line: dict[int, list[int]] = {}
        self._sections: dict[bytes, int] = {}
        self._ribbed: set[Hashable] = set()
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        member_types = [model.steelwork.member_type(row) for row in range(len(self.frame.ends))]
        for row, member_type in enumerate(member_types):
            if member_type.section.family == "i":
                self._add_girder(row, member_type)
        for row, member_type in enumerate(member_types):
            if member_type.section.family != "i":
                self._add_member(row, member_type)
        self._add_supports()

    def _node(self, point: Hashable, xyz: Floats, line: int = 0, bowed: float | None = None) -> int:
        """`bowed` is the node's share of the sideways bow; by default, its share of the bridge's height."""
        if (point, line) not in self.nodes:
            top, x = self.frame.xyz[:, 2].max(), xyz[0] / self.span
            bowed = (max(xyz[2], 0) / top if top > 0 else 0) if bowed is None else bowed
            sideways = sum(_BOW * self.span / waves * math.sin(waves * math.pi * x) for waves in self.bridge.waves)
            lean = _LEAN * xyz[2] * self.bridge.sways
            self.nodes[point, line] = next(self._tags)
            ops.node(self.nodes[point, line], *(xyz + np.array([lean, bowed * sideways, 0])))
        return self.nodes[point, line]

    def _stations(self, row: int, parts: int) -> list[tuple[Hashable, Floats]]:
        first, second = self.frame.ends[row].tolist()
        points = [first, *((row, station) for station in range(1, parts)), second]
        return list(zip(points, np.linspace(self.frame.xyz[first], self.frame.xyz[second], parts + 1), strict=True))

    def _section(self, member_type: MemberType, parts: Floats, torsion: float) -> int:
        steel = member_type.material
        fy = steel.strength(member_type.section).fy
        key = np.r_[parts.ravel(), fy, torsion].tobytes()
        if key not in self._sections:
            plain = next(self._tags)
            ops.uniaxialMaterial("Steel01", plain, fy, steel.E, _HARDENING)
            stressed = {share: next(self._tags) for share in set(parts[:, 3].round(6))}
            for share, tag in stressed.items():
                ops.uniaxialMaterial("InitStrainMaterial", tag, plain, share * fy / steel.E)
            self._sections[key] = tag = next(self._tags)
            ops.section("Fiber", tag, "-GJ", steel.G * torsion)
            for (y, z, area), share in zip(parts[:, :3], parts[:, 3].round(6), strict=True):
                ops.fiber(y, z, area, stressed[share])
            ops.beamIntegration("Legendre", tag, tag, 2)
        return self._sections[key]

    def _join(self, nodes: list[int], section: int, up: Floats) -> None:
        for first, second in pairwise(nodes):
            tag = next(self._tags)
            ops.geomTransf("Corotational", tag, *up)
            ops.element("dispBeamColumn", tag, first, second, tag, section)

    def _weigh(self, nodes: list[int], row: int, member_type: MemberType) -> None:
        half = FITTINGS * member_type.weight_per_length * self.frame.length[row] / (len(nodes) - 1) / 2
        for node in (*nodes[:-1], *nodes[1:]):
            self.weights[node] = self.weights.get(node, 0.0) + half

    def _add_girder(self, row: int, member_type: MemberType) -> None:
        s, (along, _, up) = member_type.section, self.frame.axes[row]
        stations = self._stations(row, max(round(_GIRDER_ELEMENTS * self.frame.length[row] / self.span), 2))
        clear = s.h - s.tf - s.tf_bottom
        of_flanges = {1: s.b * s.tf**3 / 3, -1: s.b_bottom * s.tf_bottom**3 / 3}
        parts = {
            1: ((clear + s.tf) / 2, fibres.flange(s, s.b, s.tf), of_flanges[1]),
            0: (0.0, fibres.web(s), s.It - sum(of_flanges.values())),
            -1: (-(clear + s.tf_bottom) / 2, fibres.flange(s, s.b_bottom, s.tf_bottom), of_flanges[-1]),
        }
        lines = {}
        for line, (height, part, torsion) in parts.items():
            lines[line] = [self._node(point, xyz + height * up, line, (1 + line) / 2) for point, xyz in stations]
            self._join(lines[line], self._section(member_type, part, torsion), up)
        crossing = self.frame.is_beam & (np.abs(self.frame.axes[:, 0] @ along) < 0.5)
        crossing &= member_type.stated.carriage_joint == "flanges"
        for station, (point, _) in enumerate(stations):
            # A rib is stiff in bending. It lets each flange turn in plan, unless the file fixes both to a carriage.
            twisting = s.Iy / 10 if point in self.frame.ends[crossing].ravel().tolist() else 1e-12
            for line in () if point in self._ribbed else (1, -1):
                tag, ends = next(self._tags), (lines[0][station], lines[line][station])
                ops.geomTransf("Corotational", tag, *along)
                ops.element("elasticBeamColumn", tag, *ends, s.A, 2e11, 8e10, twisting, 3 * s.Iy, s.Iy / 10, tag)
            self._ribbed.add(point)
        self._weigh(lines[0], row, member_type)
        self.running_line[row] = lines[-1 if self.model.tracks[-1].gear.wheels_on == "bottom-flange" else 1]

    def _add_member(self, row: int, member_type: MemberType) -> None:
        frame, s = self.frame, member_type.section
        length, (_, side, up) = frame.length[row], frame.axes[row]
        if member_type.stated.role == "tie":
            ends = [self._node(point, xyz) for point, xyz in self._stations(row, 1)]
            steel, tag = member_type.material, next(self._tags)
            ops.uniaxialMaterial("Steel01", tag, steel.strength(s).fy, steel.E, _HARDENING)
            ops.element("corotTruss", tag, *ends, s.A, tag)
            self._weigh(ends, row, member_type)
            return
        is_girder = frame.xyz[:, 2].max() <= 0 and abs(frame.axes[row, 0, 0]) > 0.99 and frame.is_beam[row]
        parts = max(round(_GIRDER_ELEMENTS * length / self.span), _MEMBER_ELEMENTS) if is_girder else _MEMBER_ELEMENTS
        parts *= 2 if self.bridge.sways and not is_girder else 1
        bow = 0 * up if is_girder else (-1) ** row * _BOW * length * (side + up)
        nodes = [
            self._node(point, xyz + bow * math.sin(math.pi * station / parts), bowed=1.0 if is_girder else None)
            for station, (point, xyz) in enumerate(self._stations(row, parts))
        ]
        self._weigh(nodes, row, member_type)
        if any(row in rail.members for rail in self.model.tracks[-1].rails):
            self.running_line[row] = [self._above(node, s.top) for node in nodes]
        for end in (0, -1):
            if self.bridge.hinged and not frame.is_beam[row]:
                # A bar is hinged in the plane of its gusset. One of the bracing, or with no gusset, turns every way.
                turns_freely = member_type.stated.role == "bracing" or member_type.stated.gusseted is False
                free = (4, 5, 6) if turns_freely else (5,)
                nodes[end] = self._hinge(nodes[end], member_type, length, free)
            elif frame.releases[row, end].any():
                nodes[end] = self._hinge(nodes[end], member_type, length, (5,))
        self._join(nodes, self._section(member_type, fibres.whole(s), s.It), up)

    def _above(self, node: int, height: float) -> int:
        """A node on a stiff stub, so that a wheel stands on top of a member that is one line of elements."""
        if (node, 2) not in self.nodes:
            self.nodes[node, 2] = tag = next(self._tags)
            ops.node(tag, *(np.array(ops.nodeCoord(node)) + np.array([0, 0, height])))
            ops.geomTransf("Corotational", tag, 1, 0, 0)
            ops.element("elasticBeamColumn", tag, node, tag, 0.05, 2e11, 8e10, 1e-3, 1e-3, 1e-3, tag)
        return self.nodes[node, 2]

    def _hinge(self, node: int, member_type: MemberType, length: float, free: tuple[int, ...]) -> int:
        tag, stiff, weak = (next(self._tags) for _ in range(3))
        ops.node(tag, *ops.nodeCoord(node))
        ops.uniaxialMaterial("Elastic", stiff, 300 * 2e11 * member_type.section.A / length)
        ops.uniaxialMaterial("Elastic", weak, 0.002 * 2e11 * member_type.section.Imin / length)
        springs = [weak if direction in free else stiff for direction in range(1, 7)]
        ops.element("zeroLength", tag, node, tag, "-mat", *springs, "-dir", *range(1, 7))
        return tag

    def _add_supports(self) -> None:
        """In a plane model a bearing also holds its node sideways, and its beam from twisting."""
        frame, geometry = self.frame, self.model.geometry
        fixed = {self.nodes[row, 0]: geometry.fixed[row].astype(int) for row in range(len(frame.xyz))}
        for row in np.flatnonzero(geometry.fixed[:, 2]).tolist() if frame.plane else ():
            on_beam = frame.is_beam[(frame.ends == row).any(axis=1)].any()
            fixed[self.nodes[row, 0]][[1, 5 if self.bridge.sways else 3]] = 1, on_beam
        for support in (self.model.spec.lateral_supports or ()) if frame.plane else ():
            row = geometry.nodes.row(support.node)
            for line in _LINES[support.level] if row in self._ribbed else (0,):
                fixed.setdefault(self.nodes[row, line], np.zeros(6, dtype=int))[1] = 1
            fixed[self.nodes[row, 0]][3] |= support.level == "both" and row not in self._ribbed
            if support.plan_stiffness:
                self._hold_beyond_play(self.nodes[row, 1], support.plan_stiffness)
        for node, freedoms in fixed.items():
            if freedoms.any():
                ops.fix(node, *freedoms.tolist())

    def _hold_beyond_play(self, node: int, stiffness: float) -> None:
        """An end beam on the top flange turns freely in plan until its wheel flanges meet the runway."""
        tag, slack = next(self._tags), 1e-6 * stiffness * _PLAY
        ops.node(tag, *ops.nodeCoord(node))
        ops.fix(tag, *[1] * 6)
        turns, moments = (-1 - _PLAY, -_PLAY, 0, _PLAY, 1 + _PLAY), (-stiffness, -slack, 0, slack, stiffness)
        ops.uniaxialMaterial("ElasticMultiLinear", tag, 0.0, "-strain", *turns, "-stress", *moments)
        ops.element("zeroLength", tag, tag, node, "-mat", tag, "-dir", 6)

    def under_wheels(self, place: float) -> list[tuple[int, float]]:
        """The nodes that carry the trolley, with their shares of it, by the lever rule."""
        track, found = self.model.tracks[-1], []
        wheelbase = float(np.ptp(track.offsets))
        first = float(np.clip(place * track.length - wheelbase / 2, 0, track.length - wheelbase))
        for rail in track.rails:
            nodes = list(dict.fromkeys(node for row in rail.members for node in self.running_line[row]))
            x = np.array([ops.nodeCoord(node, 1) for node in nodes])
            for wheel in (first, first + wheelbase):
                index = np.interp(x[0] + wheel, x, np.arange(len(x)))
                shares = np.maximum(1 - np.abs(np.arange(len(x)) - index), 0) / 2 / len(track.rails)
                found += [(node, float(share)) for node, share in zip(nodes, shares, strict=True) if share]
        return found


def collapse_load(bridge: Bridge, model: Model, place: float, guess: float) -> float:
    """The rated load, in N, whose design forces bring the bridge down with the trolley at this share of its rail."""
    replica = Replica(bridge, model)
    sideways = np.array([1.0, 0, 0] if bridge.sways else [0, 1.0, 0]) * _INERTIA
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("BandGeneral" if len(replica.frame.ends) < 9 else "UmfPack")
    ops.test("NormDispIncr", 1e-6, 10)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.5)
    ops.analysis("Static")
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for node, weight in replica.weights.items():
        ops.load(node, 0, weight * sideways[1], -weight * ON_WEIGHT, 0, 0, 0)
    if ops.analyze(2):
        return 0.0
    ops.loadConst("-time", 0.0)
    ops.pattern("Plain", 2, 1)
    for node, share in replica.under_wheels(place):
        ops.load(node, *(guess * share * (sideways - [0, 0, ON_HOIST])), 0, 0, 0)
    return guess * _greatest_factor(list(replica.nodes.values()), _FALLEN * replica.span)


def _greatest_factor(nodes: list[int], limit: float) -> float:
    """Steps shorten as the bridge softens, so that none leaps over a peak onto a branch beyond it."""

    def displaced() -> Floats:
        return np.array([ops.nodeDisp(node)[:3] for node in nodes])

    factor, step, before, rate = 0.0, 0.25, displaced(), math.inf
    while step >= _PRECISION * max(factor, 0.2):
        ops.integrator("LoadControl", step)
        if ops.analyze(1):
            step /= 2
            continue
        now = displaced()
        reached, was = np.abs(now).max(), np.abs(before).max()
        if reached > limit:
            return factor + step * float((limit - was) / (reached - was))
        factor, earlier, rate = factor + step, rate, np.abs(now - before).max() / step
        before = now
        if step > 0.1 * factor > 0.07 or (rate > 1.3 * earlier and step > 4 * _PRECISION * factor):
            step /= 2
    return factor
