"""Notes on how members are joined and braced."""

from collections.abc import Iterator

import numpy as np

from sprengel.assessing.alternatives import bars_under_wheels, decided_by_written_joints
from sprengel.assessing.capacity.line_loads import bars_under_line_loads
from sprengel.assessing.evaluation import Evaluation
from sprengel.assessing.reporting.notes.listing import Notes
from structures.arrays import Flags
from structures.errors import listed
from structures.model.carriage_joints import ends_held_in_plan
from structures.model.model import Model
from structures.phrase import Phrase

_MOST_LISTED, _MOST_ON_PAGE_ONE = 60, 4
_ENDS_MATTER_BELOW = 4.0
"""With a critical factor above this, holding the ends gains a girder little."""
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
    if (vouched := evaluation.prepared.buckling.lifted.vouched).any():
        found.append(
            Phrase(
                "The lengths stated for members {members} are shorter than the model's own: confirm what holds them.",
                members=_names(model, vouched[:, 0] | vouched[:, 1]),
            )
        )
    if _fails_on_bare_forks(evaluation):
        found.append(
            Phrase(
                "The girder is taken as free to turn in plan at its supports. Wheel flanges usually hold its end "
                "carriages: if so, state their plan_stiffness in lateral_supports, which permits more."
            )
        )
    return [*found, *_about_joints(evaluation)]


def _fails_on_bare_forks(evaluation: Evaluation) -> bool:
    """Whether a lone, unbraced girder fails, near to buckling, with no hold of its end carriages stated."""
    model, stability = evaluation.model, evaluation.capacity.stability
    if evaluation.verdict != "fail" or stability.factor >= _ENDS_MATTER_BELOW or not model.tracks:
        return False
    stated = any(each.fixed_in_plan or each.plan_stiffness for each in model.spec.lateral_supports or ())
    if model.frame.plane:
        free = not (evaluation.prepared.restraints.held & ~model.geometry.fixed[:, 2]).any()
    else:
        # Unless two wheels hold it along the span, a single girder turns its carriages with it.
        free = len(model.tracks[-1].rails) == 1 and model.geometry.fixed[:, [0, 5]].sum() == 1
    return free and not stated and bool(model.frame.is_beam[stability.share.argmax()])


def _about_joints(evaluation: Evaluation) -> Iterator[Phrase]:
    """The joints on which the verdict rests, where no key states them."""
    model, lifted = evaluation.model, evaluation.prepared.buckling.lifted
    silent = model.steelwork.column(lambda each: each.stated.gusseted is None and not each.stated.connection, bool)
    if evaluation.verdict == "pass" and (lifted.gusseted & silent).any():
        yield Phrase(
            "Bars {members} are taken as welded or lapped on gussets, as such sections are, and keep their chord from "
            "rolling over. Confirm it, and state gusseted = true.",
            members=_names(model, lifted.gusseted & silent, _MOST_ON_PAGE_ONE),
        )
    if evaluation.verdict == "fail" and lifted.joint_unstated.any():
        yield Phrase(
            "Bars {members} are taken to turn freely across the bridge. If they are welded or stand on gussets, state "
            "gusseted = true.",
            members=_names(model, lifted.joint_unstated, _MOST_ON_PAGE_ONE),
        )
    if evaluation.verdict == "fail" and ends_held_in_plan(model, "unknown").any():
        yield Phrase(
            "The permitted load holds even if the girders are fixed to the end carriages by the web alone. If both "
            'flanges are, state carriage_joint = "flanges".'
        )
    if evaluation.verdict == "pass" and (girders := decided_by_written_joints(evaluation.prepared, Evaluation)).any():
        yield Phrase(
            "The bridge passes only with the rigid joints that the model gives members {members} at the end carriages. "
            'Confirm that both flanges are fixed there, and state carriage_joint = "flanges".',
            members=_names(model, girders, _MOST_ON_PAGE_ONE),
        )


def _names(model: Model, members: Flags, most: int = _MOST_LISTED) -> str:
    return listed(model.geometry.members.at(np.flatnonzero(members)), most)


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
            members=_names(model, lifted.continuous),
        )
    if lifted.gusseted.any():
        yield Phrase(
            "Pin-ended bars {members} are welded or stand on gussets, and resist the twist of the beam that they meet.",
            members=_names(model, lifted.gusseted),
        )
    if (framed := ends_held_in_plan(model, None, "flanges", "unknown", "web")).any():
        yield Phrase(
            "The figures are for members {members} with both flanges fixed to the end carriages.",
            members=_names(model, framed[:, 0] | framed[:, 1]),
        )
    if any(load.separate_beam for load in (*model.spec.moving_loads, model.spec.crane) if load):
        yield Phrase("A separate beam, which is not checked, takes the wheels to the nodes of pin-ended bars.")
