"""Notes on how members are joined and braced."""

from collections.abc import Iterator

import numpy as np

from sprengel.assessing.alternatives import bars_under_wheels
from sprengel.assessing.capacity.global_buckling import MATTERS_BELOW
from sprengel.assessing.capacity.line_loads import bars_under_line_loads
from sprengel.assessing.evaluation import Evaluation
from sprengel.assessing.reporting.notes.listing import Notes
from structures.arrays import Flags
from structures.codes.common.stability import OPEN_SHAPES
from structures.errors import listed
from structures.model.model import Model
from structures.model.restraints import MemberEndPairs
from structures.phrase import Phrase

_MOST_LISTED = 60
_ENDS_MATTER_BELOW = 4.0
"""With a critical factor above this, holding the ends gains a girder little."""
_LEVEL = 0.5
"""The sine of 30°."""
_STUBBY = 0.25
"""A bar deeper than this share of its length is no longer a bar."""


def notes(evaluation: Evaluation) -> Notes:
    return Notes(
        assumptions=_assumptions(evaluation), warnings=_warnings(evaluation), not_checked=_not_checked(evaluation.model)
    )


def _warnings(evaluation: Evaluation) -> list[Phrase]:
    model = evaluation.model
    found = []
    if (bars_under_line_loads(model) | bars_under_wheels(model)).any():
        found.append(
            Phrase(
                "Wheels or line loads act on pin-ended bars, whose bending is not checked. That is right only if "
                "a separate beam takes them to the nodes."
            )
        )
    if stubby := stubby_bars(model):
        found.append(
            Phrase(
                "Too deep to act as pin-ended bars: {members}. Their joints bend them, so check with rigid joints.",
                members=listed(stubby, _MOST_LISTED),
            )
        )
    inner = evaluation.prepared.restraints.held & ~model.geometry.fixed[:, 2]
    if model.geometry.plane and inner.any() and "lateral_supports" not in model.written:
        found.append(Phrase("The model does not say which nodes are braced sideways: confirm those assumed."))
    if _fails_on_bare_forks(evaluation):
        found.append(
            Phrase(
                "The girder is taken as free to turn in plan at its supports. If its end carriages hold it, say so "
                "in lateral_supports, with fixed_in_plan or plan_stiffness."
            )
        )
    return found


def _fails_on_bare_forks(evaluation: Evaluation) -> bool:
    """Whether an unbraced girder of a plane model fails, near to buckling, with no end carriage stated."""
    model, stability = evaluation.model, evaluation.capacity.stability
    if evaluation.verdict != "fail" or stability.factor >= _ENDS_MATTER_BELOW or not model.frame.plane:
        return False
    stated = any(each.fixed_in_plan or each.plan_stiffness for each in model.spec.lateral_supports or ())
    unbraced = not (evaluation.prepared.restraints.held & ~model.geometry.fixed[:, 2]).any()
    return bool(model.tracks) and unbraced and not stated and bool(model.frame.is_beam[stability.share.argmax()])


def _held_in_plan_by_joints(evaluation: Evaluation) -> Flags:
    """(m,) level beams of open section, with wheels on them, that are fixed in plan to a level beam across them."""
    model, frame = evaluation.model, evaluation.model.frame
    on_rail = np.zeros(len(frame.ends), dtype=bool)
    if frame.plane or evaluation.capacity.stability.factor >= MATTERS_BELOW:
        return on_rail
    for rail in (rail for track in model.tracks for rail in track.rails):
        on_rail[rail.members] = True
    end_pairs = MemberEndPairs.of(frame)
    rigid = frame.is_beam.repeat(2) & ~frame.releases[..., 2].ravel() & (np.abs(end_pairs.outward[:, 2]) < _LEVEL)
    joined = rigid & (end_pairs.count(end_pairs.across & rigid[end_pairs.other]) > 0)
    is_open = evaluation.capacity.members.section.is_family(*OPEN_SHAPES)
    return on_rail & is_open & (joined[::2] | joined[1::2])


def stubby_bars(model: Model) -> list[str]:
    depth = model.steelwork.column(lambda member_type: member_type.section.h)
    return model.geometry.members.at(np.flatnonzero(~model.frame.is_beam & (depth > _STUBBY * model.geometry.length)))


def _not_checked(model: Model) -> Iterator[Phrase]:
    yield Phrase("The force that a sprengel or a lateral brace needs to steady its member.")
    if not model.frame.is_beam.all():
        yield Phrase("Bending of bars under their own weight or loads along them, and from rigid joints.")


def _assumptions(evaluation: Evaluation) -> Iterator[Phrase]:
    model, restraints = evaluation.model, evaluation.prepared.restraints
    if model.geometry.plane:
        nodes = listed(model.geometry.nodes.at(restraints.held.nonzero()[0]), _MOST_LISTED)
        yield Phrase("Confirm that bracing holds these nodes out of the plane: {nodes}.", nodes=nodes)
    yield from _about_buckling(evaluation)
    if any(member_type.stated.role is None for member_type in model.steelwork.member_types):
        yield Phrase("A member with no stated role is checked as a chord, over its full length.")


def _about_buckling(evaluation: Evaluation) -> Iterator[Phrase]:
    model, study = evaluation.model, evaluation.prepared.buckling
    lifted, geometry = study.lifted, model.geometry

    def members(flags: Flags) -> str:
        return listed(geometry.members.at(np.flatnonzero(flags)), _MOST_LISTED)

    yield Phrase(
        "Critical loads come from a buckling analysis of the whole bridge in space, for each place of the trolley. "
        "Sections keep their shape as they twist, and a load of no stated level stands on top."
    )
    if model.frame.plane and model.frame.is_beam[np.isin(model.frame.ends, geometry.supported).any(axis=1)].any():
        yield Phrase("A support holds its beam from twisting, and leaves it free in plan unless the model says more.")
    if len(lifted.open_nodes):
        nodes = listed(geometry.nodes.at(lifted.open_nodes), _MOST_LISTED)
        if study.levels == ("both",):
            yield Phrase("The figures are for braces that hold both flanges at nodes {nodes}.", nodes=nodes)
        else:
            yield Phrase("The braces at nodes {nodes} have no stated level, and are taken at the worst.", nodes=nodes)
    if study.underslung:
        yield Phrase("The figures for buckling are for wheels that run on the bottom flange.")
    if lifted.continuous.any():
        yield Phrase(
            "Bars {members} meet at nodes that nothing else holds sideways. They are taken as continuous out of the "
            "plane: confirm that their joints are.",
            members=members(lifted.continuous),
        )
    if lifted.gusseted.any():
        yield Phrase(
            "Pin-ended bars {members} are taken to stand on gussets, which hold the beam that they meet from twisting: "
            "confirm it. A bar whose joint turns freely across the bridge must be given the role of bracing.",
            members=members(lifted.gusseted),
        )
    if (framed := _held_in_plan_by_joints(evaluation)).any():
        yield Phrase(
            "Members {members} are rigidly joined to beams across them, which hold them in plan: confirm that both "
            "flanges are fixed there. If only the web is, release rz at that end.",
            members=members(framed),
        )
    if lifted.vouched.any():
        yield Phrase(
            "The lengths stated for members {members} are shorter than the model's own: confirm what holds them.",
            members=members(lifted.vouched[:, 0] | lifted.vouched[:, 1]),
        )
    if any(load.separate_beam for load in (*model.spec.moving_loads, model.spec.crane) if load):
        yield Phrase("A separate beam, which is not checked, takes the wheels to the nodes of pin-ended bars.")
