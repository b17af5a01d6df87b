"""Unbraced lengths. A run of collinear members is one strut wherever nothing holds the nodes between them."""

from dataclasses import dataclass

import numpy as np

from structures.arrays import Flags, Floats, Ints
from structures.model.model import Model
from structures.model.stiffness import y_bends_in_plane

_COLLINEAR = np.cos(np.radians(10))
_HOLDS = 0.15
"""The least cosine between a member or a support and the direction that it is to hold."""
_WEB_IN_PLANE = 0.8  # SP 16 table 24


@dataclass(frozen=True, eq=False)
class Runs:
    """For buckling about one axis: each member's run, its length, and (m, 2) which member ends stop a run."""

    label: Ints
    length: Floats
    stops: Flags


@dataclass(frozen=True, eq=False)
class Restraints:
    """`held` are the nodes of a plane model that cannot leave its plane; `assumed` if the file does not say."""

    about_y: Runs
    about_z: Runs
    y_in_plane: Flags
    held: Flags
    assumed: bool


@dataclass(frozen=True, eq=False)
class _Meetings:
    """Every ordered pair of member ends at a node. End 2·i is member i's first, 2·i + 1 its second."""

    node: Ints
    outward: Floats
    one: Ints
    other: Ints
    cosine: Floats

    @classmethod
    def of(cls, model: Model) -> "_Meetings":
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


def find_restraints(model: Model) -> Restraints:
    meetings = _Meetings.of(model)
    stated = model.spec.lateral_supports
    held = _assumed_lateral_supports(model, meetings) if stated is None else np.zeros(len(model.frame.xyz), bool)
    held[model.geometry.nodes.rows(stated or ())] = True
    held[model.geometry.supported] = True
    y_in_plane = y_bends_in_plane(model.frame.roll)
    # Buckling about y moves a member along its local z, and about z along its local y.
    about_y = _runs(model, meetings, model.frame.axes[:, 2], held, ~y_in_plane)
    about_z = _runs(model, meetings, model.frame.axes[:, 1], held, y_in_plane)
    return Restraints(about_y, about_z, y_in_plane, held, stated is None)


def effective_lengths(model: Model, restraints: Restraints) -> tuple[Floats, Floats, Floats]:
    """For buckling about y, about z, and laterally with twist. NaN where a run's end is not held."""
    column = model.steelwork.column
    in_plane, out_of_plane = (
        column(lambda k: k.stated.buckling_length_in),
        column(lambda k: k.stated.buckling_length_out),
    )
    web = column(lambda kind: kind.stated.role == "web" and kind.net.shape != "angle", bool)
    relief = np.where(web & (model.spec.assessment.code == "SP16"), _WEB_IN_PLANE, 1.0)
    lengths = []
    for runs, inertia, within in (
        (restraints.about_y, column(lambda kind: kind.net.Iy), restraints.y_in_plane),
        (restraints.about_z, column(lambda kind: kind.net.Iz), ~restraints.y_in_plane),
    ):
        # A stepped strut is taken to be as flexible throughout as its weakest part.
        weakest = np.full(len(inertia), np.inf)
        np.fmin.at(weakest, runs.label, inertia)
        stepped = np.sqrt(np.fmax(inertia / weakest[runs.label], 1))
        stated = np.where(within, in_plane, out_of_plane)
        lengths.append(np.where(np.isnan(stated), runs.length * stepped * np.where(within, relief, 1), stated))
    # A deep section twists over the length at which it would buckle sideways; one laid flat, as if upright.
    stated = np.where(restraints.y_in_plane, out_of_plane, in_plane)
    return lengths[0], lengths[1], np.where(np.isnan(stated), restraints.about_z.length, stated)


def _assumed_lateral_supports(model: Model, meetings: _Meetings) -> Flags:
    """Corners, and points of a level chord where two or more web members meet.

    Bracing is seldom fixed to the middle of a diagonal or a post, or to a node that only a post reaches.
    """
    goes_on = meetings.count(meetings.straight_on) > 0
    joined = meetings.count(meetings.across)
    level = np.abs(meetings.outward[:, 2]) < np.sin(np.radians(20))
    corner = ~meetings.anywhere_at_node(goes_on) & meetings.anywhere_at_node(joined > 0)
    return corner | meetings.anywhere_at_node(goes_on & level & (joined >= 2))


def _runs(model: Model, meetings: _Meetings, direction: Floats, laterally_held: Flags, leaves_plane: Flags) -> Runs:
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    frame, node = model.frame, meetings.node
    moves = direction.repeat(2, axis=0)
    unmodelled = (leaves_plane & frame.plane).repeat(2)
    along_support = np.abs(np.einsum("eij,ej->ei", frame.support_axes[node], moves)) > _HOLDS
    # A bracket that ends in the air holds nothing.
    dangling = ((np.bincount(node) == 1) & ~frame.fixed.any(axis=1))[frame.ends[:, ::-1].ravel()]
    props = np.abs(np.einsum("pi,pi->p", meetings.outward[meetings.other], moves[meetings.one])) > _HOLDS
    propped = meetings.count(props & meetings.across & ~dangling[meetings.other]) > 0
    held = np.where(unmodelled, laterally_held[node], (along_support & frame.fixed[node, :3]).any(axis=1) | propped)

    joins = meetings.straight_on & ~held[meetings.one]
    size = len(direction)
    links = coo_array(
        (np.ones(joins.sum()), (meetings.one[joins] // 2, meetings.other[joins] // 2)), shape=(size, size)
    )
    _, label = connected_components(links, directed=False)
    length = np.bincount(label, frame.length)

    stops = meetings.count(joins) == 0
    loose = stops & ~held
    free_tip = loose & (np.bincount(node)[node] == 1) & ~frame.springs[node, :3].any(axis=1)
    length[label[free_tip.nonzero()[0] // 2]] *= 2
    # A loose end on a through chord leans on it. Any other could sway out of a plane model unseen.
    on_a_chord = meetings.anywhere_at_node(meetings.count(meetings.straight_on) > 0)[node]
    length[label[(loose & unmodelled & ~free_tip & ~on_a_chord).nonzero()[0] // 2]] = np.nan
    return Runs(label, length[label], stops.reshape(-1, 2))
