"""An assumption that decides is no pass.

Where a file does not say how the bridge is built, the ordinary alternatives are tried. If some pass and some fail,
the members concerned are unchecked, and the reason names the key to state.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Protocol, TypeVar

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
from structures.model.model import Model, build_model
from structures.phrase import Phrase
from structures.schema.fields import identifier


class Judged(Protocol):
    @property
    def verdict(self) -> Verdict: ...
    @property
    def member_status(self) -> Ints: ...
    @property
    def capacity(self) -> Capacity: ...


Found = TypeVar("Found", bound=Judged)


def whatever_is_unstated(prepared: PreparedModel, judge: Callable[[PreparedModel], Found]) -> Found:
    """At a trial hoist load it is enough to know that some alternative does not pass, and that one is returned."""
    model, found = prepared.linear.model, judge(prepared)
    share = prepared.linear.hoist / model.spec.assessment.derating
    if found.verdict == "fail" and share == 1 and found.capacity.stability.factor < MATTERS_BELOW:
        for study, reason in _kinder_levels(prepared.buckling):
            if judge(replace(prepared, buckling=study)).verdict != "fail":
                failed = (found.member_status == FAIL) | (found.capacity.stability.share == 1)
                return judge(_undecided(replace(prepared, buckling=study), failed, reason))
    if found.verdict == "pass" and (bars := bars_under_wheels(model)).any():
        if "rail beams" not in prepared.alternatives:
            prepared.alternatives["rail beams"] = _with_rail_beams(model, bars)
        as_beams = prepared.alternatives["rail beams"]
        bent = judge(as_beams.with_hoist(share)) if as_beams else None
        if bent and bent.verdict != "pass" and share != 1:
            return bent
        if bent is None or bent.verdict != "pass":
            reason = Phrase(
                "The bridge passes only if the wheels do not bend its pin-ended bars. If a separate beam takes them "
                'to the nodes, state separate_beam = true; if not, give those members type = "beam".'
            )
            return judge(_undecided(prepared, bars if bent is None else bars | (bent.member_status != PASS), reason))
    return found


def _undecided(prepared: PreparedModel, members: Flags, reason: Phrase) -> PreparedModel:
    return replace(prepared, buckling=replace(prepared.buckling, undecided=((members, reason),)))


def _kinder_levels(study: BucklingStudy) -> Iterator[tuple[BucklingStudy, Phrase]]:
    """The study takes the worst levels of braces and of wheels. These take the best."""
    model, nodes = study.linear.model, study.lifted.open_nodes
    braces = Phrase(
        'It passes or fails by the level of the braces at nodes {nodes}. State it in lateral_supports: level = "top", '
        '"axis", "bottom" or "both".',
        nodes=listed(model.geometry.nodes.at(nodes)),
    )
    wheels = Phrase(
        'It passes or fails by the flange that the wheels run on. State wheels_on = "top" or "bottom-flange".'
    )
    either_flange = any(track.gear.wheels_on == "either" for track in model.tracks)
    # Braces at both flanges hold all that any one level does, so no other level need be tried.
    if len(nodes):
        yield replace(study, levels=("both",)), braces
    if either_flange:
        yield replace(study, underslung=True), wheels
    if len(nodes) and either_flange:
        yield replace(study, levels=("both",), underslung=True), Phrase("{one} {other}", one=braces, other=wheels)


def bars_under_wheels(model: Model) -> Flags:
    """(m,) the pin-ended bars on which wheels run, with no separate beam stated."""
    loads = [*model.spec.moving_loads, *([model.spec.crane] if model.spec.crane else [])]
    under = np.zeros(len(model.frame.ends), dtype=bool)
    for load, track in zip(loads, model.tracks, strict=True):
        for rail in () if load.separate_beam else track.rails:
            under[rail.members] = True
    return under & ~model.frame.is_beam


def _with_rail_beams(model: Model, bars: Flags) -> PreparedModel | None:
    """The same bridge with those bars as a continuous beam; None if their sections cannot tell how they would bend."""
    names = set(model.geometry.members.at(np.flatnonzero(bars)))
    members = [row | {"type": "beam"} if identifier(row["id"]) in names else row for row in model.document["members"]]
    try:
        return prepare_model(build_model(model.document | {"members": members}, model.source))
    except (InputError, fem.FemError):
        return None
