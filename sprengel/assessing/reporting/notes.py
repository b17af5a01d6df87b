"""What an assessment took for granted, and what it left out."""

from collections.abc import Iterator

import numpy as np

from sprengel.assessing.capacity.uplift import lifting_supports
from sprengel.assessing.evaluation import Evaluation
from sprengel.assessing.reporting.reasons import first_ids
from sprengel.assessing.risk.cracks import PLAIN_CATEGORY
from sprengel.assessing.risk.redundancy import MOST_MEMBERS, can_scatter
from structures import codes
from structures.model.combinations import uncombined
from structures.model.crane import GUSSETS
from structures.model.model import Model, load_cases
from structures.model.static_loads import nature_of
from structures.phrase import Phrase

_HEAVY = 4
"""A line load of more than this many times a bar's weight is no longer its weight and its fittings'."""
_STUBBY = 0.25
"""A bar deeper than this share of its length is no longer a bar."""


def assumptions(evaluation: Evaluation) -> tuple[Phrase, ...]:
    model = evaluation.model
    return (
        *_about_loads(model),
        *_about_members(evaluation),
        *_about_history(model),
        *codes.assumptions(evaluation.capacity.rules),
        *codes.fatigue_assumptions(model.code),
    )


def warnings(evaluation: Evaluation) -> tuple[Phrase, ...]:
    model, frame = evaluation.model, evaluation.model.frame
    found = []
    uniform = np.abs(np.asarray(model.static.loads.uniform)).sum(axis=0)
    loaded = np.linalg.norm(uniform, axis=1) > _HEAVY * model.steelwork.column(
        lambda member_type: member_type.weight_per_length
    )
    loaded[
        [*model.static.loads.patches.member, *(m for t in model.tracks for rail in t.rails for m in rail.members)]
    ] = True
    if (loaded & ~frame.is_beam).any():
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
                members=first_ids(stubby),
            )
        )
    inner = evaluation.prepared.restraints.held & ~model.geometry.fixed[:, 2]
    if model.geometry.plane and inner.any() and "lateral_supports" not in model.written:
        found.append(Phrase("The model does not say which nodes are braced sideways: confirm those assumed."))
    random = model.spec.random
    if "stiffness_cov" in random.model_fields_set and random.stiffness_cov and not can_scatter(model):
        found.append(
            Phrase("The stated stiffness_cov is not applied: it serves only trusses of up to {n} bars.", n=MOST_MEMBERS)
        )
    if lifting := model.geometry.nodes.at(
        lifting_supports(evaluation.prepared.linear, evaluation.prepared.combinations)
    ):
        found.append(Phrase("Supports {nodes} must hold the bridge down. Wheels cannot.", nodes=first_ids(lifting)))
    return tuple(found)


def stubby_bars(model: Model) -> list[str]:
    depth = model.steelwork.column(lambda member_type: member_type.section.h)
    return model.geometry.members.at(np.flatnonzero(~model.frame.is_beam & (depth > _STUBBY * model.geometry.length)))


def not_checked(model: Model) -> tuple[Phrase, ...]:
    found = [
        Phrase("Joints, gussets, bolts and the static strength of welds."),
        Phrase("The force that a sprengel or a lateral brace needs to steady its member."),
        Phrase("Local effects of the wheels on rails, flanges and webs."),
        Phrase("Skewing, buffer impact, wind and earthquake, unless the model gives them as load cases."),
        Phrase("Cold and residual stress at a crack, beyond the toughness stated; fire; further corrosion."),
        Phrase("The runway, the mechanisms, the ropes and the trolley itself."),
    ]
    if not model.frame.is_beam.all():
        found.append(Phrase("Bending of bars under their own weight or loads along them, and from rigid joints."))
    if model.frame.is_beam.any():
        found.append(Phrase("Scatter of forces from random stiffness, which is studied only in trusses of bars."))
    if model.geometry.plane:
        found.append(Phrase("Loads across the bridge, such as travel inertia, and the lateral bracing itself."))
    if len(model.geometry.members) > MOST_MEMBERS:
        found.append(
            Phrase(
                "Fracture-critical members and random stiffness, which are studied up to {n} members.", n=MOST_MEMBERS
            )
        )
    return tuple(found)


def _about_loads(model: Model) -> Iterator[Phrase]:
    spec = model.spec
    if not model.combinations:
        yield Phrase("The model has no combinations, so its loads are taken as design loads, with all factors 1.")
    elif left_out := uncombined(model.combinations, model.static, model.tracks):
        yield Phrase(
            "No combination holds {loads}, so all loads are also checked with factors 1.", loads=first_ids(left_out)
        )
    for case in spec.load_cases:
        if case.kind is None and (case.nodal or case.distributed or case.point):
            if case.name in model.static.unclassified:
                yield Phrase(
                    "The load case {name} states no kind: it comes and goes, and is not derated.", name=case.name
                )
            elif nature_of(case) == "hoist":
                yield Phrase("The load case {name} states no kind: it comes and goes with every lift.", name=case.name)
            else:
                yield Phrase("The load case {name} is taken as permanent, from its name.", name=case.name)
    if len(load_cases(spec)) > len(spec.load_cases):
        yield Phrase("The bridge weighs {factor:g} times its members.", factor=GUSSETS)
    elif not any(case.self_weight for case in spec.load_cases):
        yield Phrase("The members' own weight is counted only as far as the load cases hold it.")
    if spec.crane and spec.crane.girders == 1 and not spec.crane.second_path:
        yield Phrase("The modelled girder carries the whole trolley.")
    if spec.crane and not model.geometry.plane:
        yield Phrase("Travel inertia acts at rail level, and all wheels share it.")
    if any(not track.tare.any() for track in model.tracks):
        yield Phrase("Wheels with no stated empty load lose all of their load between lifts.")
    if model.tracks and spec.duty.pick_up is None:
        yield Phrase("Every working cycle carries its load over the trolley's whole travel.")
    if not spec.duty.spectrum:
        yield Phrase("Every lift carries the full hoist load.")
    yield Phrase("The largest hoist load in the period has the nominal load as its mean.")


def _about_members(evaluation: Evaluation) -> Iterator[Phrase]:
    model, restraints = evaluation.model, evaluation.prepared.restraints
    if model.geometry.plane:
        nodes = first_ids(model.geometry.nodes.at(restraints.held.nonzero()[0]))
        yield Phrase("Confirm that bracing holds these nodes out of the plane: {nodes}.", nodes=nodes)
    if any(member_type.stated.role is None for member_type in model.steelwork.member_types):
        yield Phrase("A member with no stated role is checked as a chord, over its full length.")
    if any(member_type.material.steel is None for member_type in model.steelwork.member_types):
        yield Phrase("For a steel with no grade, Ry is fy/1.05 and fu is 1.1·fy unless they are given.")
    if model.code.peak_stress_fatigue:
        yield model.code.peak_stress_fatigue.miner_assumption
    if model.geometry.absent:
        yield Phrase(
            "Out of action, and left out of the analysis: {members}.", members=first_ids(list(model.geometry.absent))
        )
    if model.spec.cracks.concentration is None:
        yield Phrase(
            "Cracks grow under the nominal stress range times {category:g} MPa over the detail category, at least 1.",
            category=PLAIN_CATEGORY / 1e6,
        )


def _about_history(model: Model) -> Iterator[Phrase]:
    if model.staged:
        yield Phrase("Added steel shares none of the dead load that was there before it.")
    elif model.frame_before is not None:
        yield Phrase("The bridge was jacked while steel was added, so that steel shares the dead load.")
    if any(member_type.stated.renewed for member_type in model.steelwork.member_types):
        yield Phrase("Renewed members were fitted with the bridge propped, and carry their share of the dead load.")
    if model.frame_before is not None or any(
        member_type.stated.renewed for member_type in model.steelwork.member_types
    ):
        yield Phrase("The new steel dates from the crane's age of {age:g} years.", age=model.duty.changed_at)
    if model.duty.age:
        yield Phrase("The crane has worked at the stated duty and its full hoist load since it was new.")
