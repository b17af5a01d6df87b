"""The nodes that are held sideways, and members' lengths between the points that hold them.

These lengths are the least that a check uses, and the ones that limits on slenderness apply to. Whether the points
hold firmly enough is for the buckling analysis to find.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

import fem
from fem.graphs import linked_labels
from fem.thin_walled.mesh import IN_LINE
from fem.thin_walled.structure import ends_that_meet
from structures.arrays import Flags, Floats, Ints
from structures.codes.common.stability import OPEN_SHAPES
from structures.model.geometry import Geometry
from structures.model.members import MemberType
from structures.model.model import Model
from structures.model.stiffness import y_bends_in_plane

_HOLDS = 0.15
"""The least cosine between a member or a support and the direction that it is to hold."""
_SOFTEST_BEARING = 1e6
"""N/m. A softer spring is no wheel on a runway, and holds nothing sideways."""
_LEVEL = np.sin(np.radians(20))
"""A member that slopes less than this may be a chord."""
_SQUARE = np.cos(np.radians(60))
"""A member that meets a beam with a smaller cosine than this is a post on it."""


@dataclass(frozen=True, eq=False)
class UnbracedSegments:
    """For buckling in one plane: each member's run of collinear members, and that run's length."""

    label: Ints
    length: Floats


@dataclass(frozen=True, eq=False)
class Restraints:
    """`held` are the nodes of a plane model that cannot leave its plane; in space, the plane is the vertical one.

    `twisting` runs from brace to brace. `out_of_plane` is cut further wherever a beam is framed into another,
    and at the legs of U-frames.
    `framed` (m,) marks the beams that are so joined, with no hinge, at both ends. `gusseted` (m,) marks the bars
    whose joints resist turning across the truss.
    """

    in_plane: UnbracedSegments
    out_of_plane: UnbracedSegments
    twisting: UnbracedSegments
    y_in_plane: Flags
    held: Flags
    framed: Flags
    gusseted: Flags


@dataclass(frozen=True, eq=False)
class MemberEndPairs:
    """Every ordered pair of member ends at a node. End 2·i is member i's first, 2·i + 1 its second."""

    node: Ints
    outward: Floats
    one: Ints
    other: Ints
    cosine: Floats

    @classmethod
    def of(cls, frame: fem.Frame) -> "MemberEndPairs":
        outward = (frame.axes[:, None, 0] * [[1], [-1]]).reshape(-1, 3)
        return cls(frame.ends.ravel(), outward, *ends_that_meet(frame))

    def count(self, pairs: Flags) -> Ints:
        """For each end, how many of these pairs it is in."""
        return np.bincount(self.one[pairs], minlength=len(self.node))

    @property
    def straight_on(self) -> Flags:
        return self.cosine < -IN_LINE

    @property
    def across(self) -> Flags:
        return np.abs(self.cosine) <= IN_LINE

    @property
    def goes_on(self) -> Flags:
        """(2m,) the ends beyond which another member runs on in the same line."""
        return self.count(self.straight_on) > 0

    def anywhere_at_node(self, ends: Flags) -> Flags:
        return np.bincount(self.node, ends) > 0

    def stands_on(self, beams: Flags) -> Flags:
        """(2m,) the ends that meet one of these members about squarely."""
        return self.count((np.abs(self.cosine) < _SQUARE) & beams[self.other // 2]) > 0


def far_end(ends: Flags) -> Flags:
    """(2m,) for each end, the flag of its member's other end."""
    return ends.reshape(-1, 2)[:, ::-1].ravel()


def ties(model: Model) -> Flags:
    return model.steelwork.column(lambda member_type: member_type.stated.role == "tie", bool)


def find_restraints(model: Model) -> Restraints:
    frame = model.frame
    end_pairs, held, y_in_plane = MemberEndPairs.of(frame), lateral_supports(model), y_bends_in_plane(frame.roll)
    # Buckling about y moves a member along its local z, and about z along its local y.
    within = np.where(y_in_plane[:, None], frame.axes[:, 2], frame.axes[:, 1])
    across = np.where(y_in_plane[:, None], frame.axes[:, 1], frame.axes[:, 2])
    braced = held[end_pairs.node] if frame.plane else _propped_ends(frame, end_pairs, across)
    framing = (frame.is_beam & ~ties(model) & ~frame.releases.any(axis=(1, 2))).repeat(2) & ~_dangling(frame)
    framed = frame.is_beam.repeat(2) & (end_pairs.count(end_pairs.across & framing[end_pairs.other]) > 0)
    # The leg of a U-frame holds a chord as a rigid joint does, and the buckling analysis finds how firmly.
    footing = held & end_pairs.anywhere_at_node((frame.is_beam & ~ties(model)).repeat(2))
    legs = continuous_bars(model, end_pairs, held).repeat(2) & far_end(footing[end_pairs.node])
    chord = np.abs(end_pairs.outward[:, 2]) < _LEVEL
    on_a_leg = chord & (end_pairs.count(end_pairs.across & legs[end_pairs.other]) > 0)
    return Restraints(
        in_plane=_segments(frame, end_pairs, _propped_ends(frame, end_pairs, within)),
        out_of_plane=_segments(frame, end_pairs, braced | framed | on_a_leg),
        twisting=_segments(frame, end_pairs, braced),
        y_in_plane=y_in_plane,
        held=held,
        framed=framed[::2] & framed[1::2] & ~frame.releases.any(axis=(1, 2)),
        gusseted=model.steelwork.column(lambda member_type: bool(gusset_of(member_type, frame.plane)), bool),
    )


def continuous_bars(model: Model, end_pairs: MemberEndPairs, held: Flags) -> Flags:
    """(m,) the bars of a plane model without which some node would have no stiffness sideways. Ties stay pin-ended.

    At the foot of a post, bars that change direction are ties, whatever role the file gives them. A bar that is stated
    to have no gusset stays pin-ended too.
    """
    frame, tie = model.frame, ties(model)
    if not frame.plane:
        return np.zeros(len(tie), dtype=bool)
    girders = frame.is_beam & ~tie
    loose = ~held & ~end_pairs.anywhere_at_node(girders.repeat(2))
    post = far_end(end_pairs.stands_on(girders))
    needed = loose[end_pairs.node] & (post | end_pairs.goes_on | ~end_pairs.anywhere_at_node(post)[end_pairs.node])
    turns_freely = model.steelwork.column(lambda member_type: member_type.stated.gusseted is False, bool)
    return needed.reshape(-1, 2).any(axis=1) & ~frame.is_beam & ~tie & ~turns_freely


def gusset_of(member_type: MemberType, plane: bool) -> bool | None:
    """Whether a bar's joints resist turning across its truss; None where the file leaves that open.

    Flat legs and flanges can only be lapped or welded. A tube or a rod may as well end in an eye or a ball.
    """
    stated = member_type.stated
    if stated.gusseted is not None:
        return stated.gusseted and stated.role != "tie"
    if stated.role not in ("web", "support-web") and not (plane and stated.role is None):
        return False
    return True if stated.connection or member_type.section.family in OPEN_SHAPES else None


def bearings(geometry: Geometry) -> Flags:
    """(n,) the nodes whose support carries weight."""
    return geometry.fixed[:, 2] | (geometry.springs[:, 2] >= _SOFTEST_BEARING)


def lateral_supports(model: Model) -> Flags:
    """(n,) the nodes of a plane model that are held out of its plane: those named, and those that bear it up."""
    geometry, stated = model.geometry, model.spec.lateral_supports
    held = bearings(geometry)
    if stated is None:
        return held | _assumed_lateral_supports(model)
    held[geometry.nodes.rows([support.node for support in stated])] = True
    return held


def _assumed_lateral_supports(model: Model) -> Flags:
    """A truss's corners, the points of a level chord where two or more web members meet, and supported ends.

    Bracing is seldom fixed to the middle of a diagonal or a post, to a node that only a post reaches, or to a tie.
    """
    geometry, end_pairs = model.geometry, MemberEndPairs.of(model.frame)
    goes_on, joined = end_pairs.goes_on, end_pairs.count(end_pairs.across)
    passed_through = end_pairs.anywhere_at_node(goes_on)
    corner = ~passed_through & end_pairs.anywhere_at_node(joined > 0)
    on_chord = end_pairs.anywhere_at_node(goes_on & (np.abs(end_pairs.outward[:, 2]) < _LEVEL) & (joined >= 2))
    held = (corner | on_chord) & ~_in_the_air(geometry) & ~_post_feet(model, end_pairs)
    held[geometry.supported] |= ~passed_through[geometry.supported]
    return held


def _post_feet(model: Model, end_pairs: MemberEndPairs) -> Flags:
    """(n,) the nodes of a tie, and nodes under a girder at which a post meets just two other members."""
    under_girder = far_end(end_pairs.stands_on(model.frame.is_beam)) & (end_pairs.outward[:, 2] > _LEVEL)
    three_meet = np.bincount(end_pairs.node) == 3
    on_tie = end_pairs.anywhere_at_node(ties(model).repeat(2))
    return on_tie | (end_pairs.anywhere_at_node(under_girder) & three_meet)


def _in_the_air(geometry: Geometry) -> Flags:
    """(n,) the nodes of cantilevers and brackets, which lead to no support."""
    pruned, ends = np.zeros(len(geometry.xyz), dtype=bool), geometry.ends
    while True:
        tips = np.bincount(ends.ravel(), minlength=len(pruned)) == 1
        tips[geometry.supported] = False
        if not tips.any():
            return pruned
        pruned, ends = pruned | tips, ends[~tips[ends].any(axis=1)]


def stated_lengths(model: Model) -> tuple[Floats, Floats]:
    """(m,) in the plane and out of it; NaN where the file states none."""
    column = model.steelwork.column
    return (
        column(lambda member_type: member_type.stated.buckling_length_in),
        column(lambda member_type: member_type.stated.buckling_length_out),
    )


def about_y_and_z(restraints: Restraints, in_plane: NDArray[Any], out_of_plane: NDArray[Any]) -> NDArray[Any]:
    """(m, 2) figures for the two planes, sorted by the local axis about which the member then bends."""
    both = np.column_stack([in_plane, out_of_plane])
    return np.where(restraints.y_in_plane[:, None], both, both[:, ::-1])


def web_relief(model: Model) -> Floats:
    """(m,) the code's factor on the length of a web member in the plane of a truss, whose gussets hold its ends."""
    column = model.steelwork.column
    web = column(lambda each: each.stated.role == "web" and each.net.shape != "angle", bool)
    web &= column(lambda each: each.stated.gusseted is not False, bool)
    return np.where(web & model.frame.plane & np.isnan(stated_lengths(model)[0]), model.code.web_length_factor, 1.0)


def effective_lengths(model: Model, restraints: Restraints) -> tuple[Floats, Floats, Floats]:
    """(m,) for buckling about y, about z, and laterally with twist: as stated, or else between holding points."""
    stated_in, stated_out = stated_lengths(model)
    within = np.where(np.isnan(stated_in), restraints.in_plane.length, stated_in)
    across = np.where(np.isnan(stated_out), restraints.out_of_plane.length, stated_out)
    about_y, about_z = about_y_and_z(restraints, web_relief(model) * within, across).T
    # A section twists over the length at which it would buckle about its weak axis.
    return about_y, about_z, np.where(restraints.y_in_plane, across, within)


def _dangling(frame: fem.Frame) -> Flags:
    """(2m,) the near ends of brackets that end in the air, and so hold nothing."""
    alone = np.bincount(frame.ends.ravel(), minlength=len(frame.xyz)) == 1
    return (alone & ~frame.fixed.any(axis=1))[frame.ends[:, ::-1].ravel()]


def _propped_ends(frame: fem.Frame, end_pairs: MemberEndPairs, direction: Floats) -> Flags:
    """(2m,) whether something at each end points the way that the member would move."""
    node, moves = end_pairs.node, direction.repeat(2, axis=0)
    along_support = np.abs(np.einsum("eij,ej->ei", frame.support_axes[node], moves)) > _HOLDS
    props = np.abs(np.einsum("pi,pi->p", end_pairs.outward[end_pairs.other], moves[end_pairs.one])) > _HOLDS
    propped = end_pairs.count(props & end_pairs.across & ~_dangling(frame)[end_pairs.other]) > 0
    return (along_support & frame.fixed[node, :3]).any(axis=1) | propped


def _segments(frame: fem.Frame, end_pairs: MemberEndPairs, held: Flags) -> UnbracedSegments:
    """Collinear members, joined into one segment at each end (2m,) that is not `held`."""
    joins = end_pairs.straight_on & ~held[end_pairs.one]
    label = linked_labels(len(frame.ends), end_pairs.one[joins] // 2, end_pairs.other[joins] // 2)
    return UnbracedSegments(label, np.bincount(label, frame.length).astype(float)[label])
