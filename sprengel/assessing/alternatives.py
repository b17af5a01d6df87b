"""An assumption that decides is no pass.

Where a file does not say how the bridge is built, the ordinary alternatives are tried. If some pass and some fail,
the bridge is unchecked, and the reason names the key to state.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import reduce
from itertools import combinations
from typing import Any, Protocol, TypeVar

import numpy as np

import fem
from results.records.member import Verdict
from sprengel.assessing.capacity.checking import Capacity
from sprengel.assessing.capacity.global_buckling import MATTERS_BELOW
from sprengel.assessing.capacity.stability import BucklingStudy
from sprengel.assessing.criteria.criterion import FAIL, PASS
from sprengel.assessing.prepared import PreparedModel, prepare_model
from structures.arrays import Flags, Ints
from structures.errors import InputError, listed
from structures.model.carriage_joints import ends_held_in_plan, with_webs_alone
from structures.model.model import Model, build_model
from structures.phrase import Phrase
from structures.schema.document import Document
from structures.schema.fields import identifier


class Judged(Protocol):
    @property
    def verdict(self) -> Verdict: ...
    @property
    def member_status(self) -> Ints: ...
    @property
    def capacity(self) -> Capacity: ...
    @property
    def load_ratio(self) -> float: ...


Found = TypeVar("Found", bound=Judged)


@dataclass(frozen=True, eq=False)
class _Harsher:
    """Another way to build the bridge, which needs a model of its own. `members` are to blame if it does not pass."""

    name: str
    document: Document
    members: Flags
    reason: Phrase


def whatever_is_unstated(
    prepared: PreparedModel, judge: Callable[[PreparedModel], Found], *, worst: bool = False
) -> Found:
    """With `worst`, and at a trial hoist load, the worst alternative is returned, for the permitted load."""
    found = judge(prepared)
    stability, as_stated = found.capacity.stability, _share_of_hoist(prepared) == 1 and not worst
    if as_stated and (stability.failure or (found.verdict == "fail" and stability.factor < MATTERS_BELOW)):
        concerned = (found.member_status == FAIL) | (stability.share == 1) | prepared.buckling.lifted.joint_unstated
        for study, reason in _kinder_studies(prepared.buckling):
            kinder = judge(replace(prepared, buckling=study))
            # Where the worst way is a mechanism, only the kinder way has figures to report.
            if not kinder.capacity.stability.failure and (stability.failure or kinder.verdict != "fail"):
                return judge(_undecided(prepared, study, concerned, reason))
    for way in _harsher_ways(prepared.linear.model) if found.verdict == "pass" else ():
        other = _judged_as(prepared, way.name, way.document, judge)
        if other and not as_stated:
            found = max(found, other, key=lambda each: (each.verdict != "pass", each.load_ratio))
        elif other is None or other.verdict != "pass":
            also = other is not None and way.members.any() and other.member_status != PASS
            return judge(_undecided(prepared, prepared.buckling, way.members | also, way.reason))
    return found


def decided_by_written_joints(prepared: PreparedModel, judge: Callable[[PreparedModel], Judged]) -> Flags:
    """(m,) the girders of a bridge that passes, if it does so only by the rigid joints that its file gives them."""
    model = prepared.linear.model
    ends = ends_held_in_plan(model, None)
    if "bridge" in model.written or not ends.any():
        return np.zeros(len(ends), dtype=bool)
    other = _judged_as(prepared, "written joints", with_webs_alone(model, ends), judge)
    return (ends[:, 0] | ends[:, 1]) & (other is None or other.verdict != "pass")


def _share_of_hoist(prepared: PreparedModel) -> float:
    return prepared.linear.hoist / prepared.linear.model.spec.assessment.derating


def _judged_as(
    prepared: PreparedModel, name: str, document: Document, judge: Callable[[PreparedModel], Found]
) -> Found | None:
    """The bridge of another document at the same hoist load; None if that one cannot be analysed."""
    if name not in prepared.alternatives:
        try:
            prepared.alternatives[name] = prepare_model(build_model(document, prepared.linear.model.source))
        except (InputError, fem.FemError):
            prepared.alternatives[name] = None
    other = prepared.alternatives[name]
    return judge(other.with_hoist(_share_of_hoist(prepared))) if other else None


def _undecided(prepared: PreparedModel, study: BucklingStudy, members: Flags, reason: Phrase) -> PreparedModel:
    return replace(prepared, buckling=replace(study, undecided=((members, reason),)), as_given=prepared)


def _kinder_studies(study: BucklingStudy) -> Iterator[tuple[BucklingStudy, Phrase]]:
    """The study takes the worst of all that is unstated. These take the best: of each alone, and then of several."""
    choices = list(_kinder_choices(study))
    for count in range(1, len(choices) + 1):
        for chosen in combinations(choices, count):
            changes = {key: value for change, _ in chosen for key, value in change.items()}
            reasons = (reason for _, reason in chosen)
            yield (
                replace(study, **changes),
                reduce(lambda one, other: Phrase("{one} {other}", one=one, other=other), reasons),
            )


def _kinder_choices(study: BucklingStudy) -> Iterator[tuple[dict[str, Any], Phrase]]:
    model, lifted, restraints = study.linear.model, study.lifted, study.restraints
    if lifted.joint_unstated.any():
        reason = Phrase(
            "It passes or fails by the joints of bars {members}. If they are welded or stand on gussets, state "
            "gusseted = true for them; if they turn freely across the bridge, gusseted = false.",
            members=listed(model.geometry.members.at(np.flatnonzero(lifted.joint_unstated))),
        )
        yield {"restraints": replace(restraints, gusseted=restraints.gusseted | lifted.joint_unstated)}, reason
    if len(lifted.open_nodes):
        reason = Phrase(
            "It passes or fails by the level of the braces at nodes {nodes}. State it in lateral_supports: "
            'level = "top", "axis", "bottom" or "both".',
            nodes=listed(model.geometry.nodes.at(lifted.open_nodes)),
        )
        # Braces at both flanges hold all that any one level does, so no other level need be tried.
        yield {"levels": ("both",)}, reason
    if any(track.gear.wheels_on == "either" for track in model.tracks):
        reason = Phrase(
            'It passes or fails by the flange that the wheels run on. State wheels_on = "top" or "bottom-flange".'
        )
        yield {"underslung": True}, reason


def _harsher_ways(model: Model) -> Iterator[_Harsher]:
    if (bars := bars_under_wheels(model)).any():
        reason = Phrase(
            "The bridge passes only if the wheels do not bend its pin-ended bars. If a separate beam takes them "
            'to the nodes, state separate_beam = true; if not, give those members type = "beam".'
        )
        yield _Harsher("rail beams", _with_rail_beams(model, bars), bars, reason)
    if (ends := ends_held_in_plan(model, "unknown", "web")).any():
        reason = Phrase(
            "The bridge passes only if both flanges of each girder are fixed to its end carriages. If they are, state "
            'carriage_joint = "flanges" for the girders. If not, state "web" beside a [bridge] table, or release rz.'
        )
        # The doubt is about the joints, so the members keep their own verdicts.
        yield _Harsher("webs alone", with_webs_alone(model, ends), np.zeros(len(ends), dtype=bool), reason)


def bars_under_wheels(model: Model) -> Flags:
    """(m,) the pin-ended bars on which wheels run, with no separate beam stated."""
    loads = [*model.spec.moving_loads, *([model.spec.crane] if model.spec.crane else [])]
    under = np.zeros(len(model.frame.ends), dtype=bool)
    for load, track in zip(loads, model.tracks, strict=True):
        for rail in () if load.separate_beam else track.rails:
            under[rail.members] = True
    return under & ~model.frame.is_beam


def _with_rail_beams(model: Model, bars: Flags) -> Document:
    """The same bridge with those bars as a continuous beam."""
    names = set(model.geometry.members.at(np.flatnonzero(bars)))
    members = [row | {"type": "beam"} if identifier(row["id"]) in names else row for row in model.document["members"]]
    return model.document | {"members": members}
