"""Unbraced lengths. A run of collinear members is one strut wherever nothing holds the nodes between them."""

from dataclasses import dataclass

import numpy as np

import fem
from structures.arrays import Flags, Floats, Ints
from structures.model.geometry import Geometry
from structures.model.model import Model
from structures.model.stiffness import y_bends_in_plane

_COLLINEAR = np.cos(np.radians(10))
_HOLDS = 0.15
"""The least cosine between a member or a support and the direction that it is to hold."""
_CANTILEVER = 2
_MOST_LEANING = 3
"""Segments that may lean on one another in a chain, as a sprengel does on a diagonal and that on a chord."""
_FLANGE_STRESS = 240e6
_LOADS_AT_ONCE = 200


@dataclass(frozen=True, eq=False)
class UnbracedSegments:
    """For buckling in one plane: each member's run, its length, and (m, 2) which member ends stop a run."""

    label: Ints
    length: Floats
    stops: Flags


@dataclass(frozen=True, eq=False)
class Restraints:
    """`held` are the nodes of a plane model that cannot leave its plane; in space, the plane is the vertical one."""

    in_plane: UnbracedSegments
    out_of_plane: UnbracedSegments
    twisting: UnbracedSegments
    y_in_plane: Flags
    held: Flags


@dataclass(frozen=True, eq=False)
class _MemberEndPairs:
    """Every ordered pair of member ends at a node. End 2·i is member i's first, 2·i + 1 its second."""

    node: Ints
    outward: Floats
    one: Ints
    other: Ints
    cosine: Floats

    @classmethod
    def of(cls, model: Model) -> "_MemberEndPairs":
        from scipy.sparse import coo_array

        node = model.frame.ends.ravel()
        outward = (model.frame.axes[:, None, 0] * [[1], [-1]]).reshape(-1, 3)
        at = coo_array((np.ones(len(node)), (np.arange(len(node)), node))).tocsr()
        one, other = (at @ at.T).nonzero()
        one, other = one[one != other], other[one != other]
        return cls(node, outward, one, other, np.einsum("ij,ij->i", outward[one], outward[other]))

    def count(self, pairs: Flags) -> Ints:
        """For each end, how many of these pairs it is in."""
        return np.bincount(self.one[pairs], minlength=len(self.node))

    @property
    def straight_on(self) -> Flags:
        return self.cosine < -_COLLINEAR

    @property
    def across(self) -> Flags:
        return np.abs(self.cosine) <= _COLLINEAR

    def anywhere_at_node(self, ends: Flags) -> Flags:
        return np.bincount(self.node, ends) > 0


def find_restraints(model: Model, system: fem.System) -> Restraints:
    end_pairs, held, frame = _MemberEndPairs.of(model), lateral_supports(model), model.frame
    y_in_plane = y_bends_in_plane(frame.roll)
    # Buckling about y moves a member along its local z, and about z along its local y.
    within, across = np.where(
        y_in_plane[:, None], frame.axes[:, [2, 1]].swapaxes(0, 1), frame.axes[:, 1:].swapaxes(0, 1)
    )
    in_plane = _segments(frame, end_pairs, _held_ends(frame, end_pairs, within))
    if frame.plane:
        out_of_plane = twisting = _segments(frame, end_pairs, held[end_pairs.node], unmodelled=True)
    else:
        propped = _held_ends(frame, end_pairs, across)
        out_of_plane = _segments(frame, end_pairs, propped)
        twisting = _segments(
            frame, end_pairs, propped & ~_too_soft(model, system, end_pairs, propped, across), twists=True
        )
    return Restraints(in_plane, out_of_plane, twisting, y_in_plane, held)


def lateral_supports(model: Model) -> Flags:
    """(n,) the nodes of a plane model that are held out of its plane: those named, and those that bear it up."""
    geometry, stated = model.geometry, model.spec.lateral_supports
    if stated is None:
        end_pairs = _MemberEndPairs.of(model)
        passed_through = end_pairs.anywhere_at_node(end_pairs.count(end_pairs.straight_on) > 0)
        held = _assumed_lateral_supports(end_pairs) & ~_in_the_air(geometry)
        held[geometry.supported] |= ~passed_through[geometry.supported]
        return held | geometry.fixed[:, 2]
    held = geometry.fixed[:, 2].copy()
    held[geometry.nodes.rows([getattr(each, "node", each) for each in stated])] = True
    return held


def _in_the_air(geometry: Geometry) -> Flags:
    """(n,) the nodes of cantilevers and brackets, which lead to no support."""
    pruned, ends = np.zeros(len(geometry.xyz), dtype=bool), geometry.ends
    while True:
        tips = np.bincount(ends.ravel(), minlength=len(pruned)) == 1
        tips[geometry.supported] = False
        if not tips.any():
            return pruned
        pruned, ends = pruned | tips, ends[~tips[ends].any(axis=1)]


def effective_lengths(model: Model, restraints: Restraints) -> tuple[Floats, Floats, Floats]:
    """For buckling about y, about z, and laterally with twist. NaN where a run's end is not held."""
    column, upright = model.steelwork.column, restraints.y_in_plane
    Iy, Iz = column(lambda member_type: member_type.net.Iy), column(lambda member_type: member_type.net.Iz)
    web = column(lambda member_type: member_type.stated.role == "web" and member_type.net.shape != "angle", bool)
    relief = np.where(web & model.frame.plane, model.code.web_length_factor, 1.0)

    def stated_or(key: str, found: Floats) -> Floats:
        stated = column(lambda member_type: getattr(member_type.stated, key))
        return np.where(np.isnan(stated), found, stated)

    within = stated_or("buckling_length_in", relief * _stepped(restraints.in_plane, np.where(upright, Iy, Iz)))
    across = stated_or("buckling_length_out", _stepped(restraints.out_of_plane, np.where(upright, Iz, Iy)))
    # A section twists over the length at which it would buckle about its weak axis.
    twist_upright = stated_or("buckling_length_out", restraints.twisting.length)
    twist = np.where(upright, twist_upright, stated_or("buckling_length_in", restraints.in_plane.length))
    return np.where(upright, within, across), np.where(upright, across, within), twist


def _stepped(runs: UnbracedSegments, inertia: Floats) -> Floats:
    """Lengths that make a stepped strut as flexible throughout as its weakest part."""
    weakest = np.full(len(inertia), np.inf)
    np.fmin.at(weakest, runs.label, inertia)
    return runs.length * np.sqrt(np.fmax(inertia / weakest[runs.label], 1))


def _assumed_lateral_supports(end_pairs: _MemberEndPairs) -> Flags:
    """Corners, and points of a level chord where two or more web members meet.

    Bracing is seldom fixed to the middle of a diagonal or a post, or to a node that only a post reaches.
    """
    goes_on = end_pairs.count(end_pairs.straight_on) > 0
    joined = end_pairs.count(end_pairs.across)
    level = np.abs(end_pairs.outward[:, 2]) < np.sin(np.radians(20))
    corner = ~end_pairs.anywhere_at_node(goes_on) & end_pairs.anywhere_at_node(joined > 0)
    return corner | end_pairs.anywhere_at_node(goes_on & level & (joined >= 2))


def _held_ends(frame: fem.Frame, end_pairs: _MemberEndPairs, direction: Floats) -> Flags:
    """(2m,) whether something at each end points the way that the member would move."""
    node, moves = end_pairs.node, direction.repeat(2, axis=0)
    along_support = np.abs(np.einsum("eij,ej->ei", frame.support_axes[node], moves)) > _HOLDS
    # A bracket that ends in the air holds nothing.
    dangling = ((np.bincount(node) == 1) & ~frame.fixed.any(axis=1))[frame.ends[:, ::-1].ravel()]
    props = np.abs(np.einsum("pi,pi->p", end_pairs.outward[end_pairs.other], moves[end_pairs.one])) > _HOLDS
    propped = end_pairs.count(props & end_pairs.across & ~dangling[end_pairs.other]) > 0
    return (along_support & frame.fixed[node, :3]).any(axis=1) | propped


def _too_soft(model: Model, system: fem.System, end_pairs: _MemberEndPairs, held: Flags, direction: Floats) -> Flags:
    """(2m,) ends of beams whose prop merely moves with it, as a walkway or an unbraced twin girder does.

    The buckling analysis sees that for compression, but not for bending. A full brace has the stiffness 4·P/L,
    P being the force at which one flange yields or buckles between braces.
    """
    frame = model.frame
    ends = np.flatnonzero(held & frame.is_beam.repeat(2) & ~frame.fixed[end_pairs.node, :3].all(axis=1))
    member, soft = ends // 2, np.zeros(len(held), dtype=bool)
    area = model.steelwork.column(lambda member_type: member_type.section.A)
    flange = np.minimum(_FLANGE_STRESS * area, np.pi**2 * frame.EIz / frame.length**2) / 2
    for start in range(0, len(ends), _LOADS_AT_ONCE):
        rows, nodes = member[start : start + _LOADS_AT_ONCE], end_pairs.node[ends[start : start + _LOADS_AT_ONCE]]
        pushes = np.zeros((len(rows), len(frame.xyz), 6))
        pushes[np.arange(len(rows)), nodes, :3] = direction[rows]
        flexibility = (system.solve(fem.Loads(pushes)).displacements * pushes).sum(axis=(1, 2))
        soft[ends[start : start + _LOADS_AT_ONCE]] = flexibility * 4 * flange[rows] / frame.length[rows] > 1
    return soft


def _segments(
    frame: fem.Frame, end_pairs: _MemberEndPairs, held: Flags, *, unmodelled: bool = False, twists: bool = False
) -> UnbracedSegments:
    """Collinear members, joined into one segment at each end (2m,) that is not `held`."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    joins = end_pairs.straight_on & ~held[end_pairs.one]
    joined_members = (end_pairs.one[joins] // 2, end_pairs.other[joins] // 2)
    links = coo_array((np.ones(joins.sum()), joined_members), shape=(len(frame.ends),) * 2)
    _, label = connected_components(links, directed=False)
    length = np.bincount(label, frame.length)
    segment_of_end = label.repeat(2)
    stops = end_pairs.count(joins) == 0

    def segments_with(ends: Flags) -> Flags:
        return np.bincount(segment_of_end[ends], minlength=len(length)) > 0

    # The buckling analysis finds the length for other loose ends, but not against twisting.
    alone = np.bincount(end_pairs.node)[end_pairs.node] == 1
    on_spring = frame.springs[end_pairs.node, :3].any(axis=1)
    free_tip = stops & ~held & (twists | (alone & ~on_spring))
    length[segment_of_end[free_tip]] *= _CANTILEVER

    # Out of a plane model nothing can show sway. An end must be held, or lean on a segment held at both its own.
    firm = held | (not unmodelled)
    for _ in range(_MOST_LEANING):
        anchored = ~segments_with(stops & ~firm)
        firm = firm | end_pairs.anywhere_at_node(~stops & anchored[segment_of_end])[end_pairs.node]
    loose = segments_with(stops & ~firm & ~free_tip)
    length[loose | ~segments_with(stops & firm)] = np.nan
    return UnbracedSegments(label, length[label], stops.reshape(-1, 2))
