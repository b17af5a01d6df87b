"""The least stronger connection for each member whose own does not pass."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import product
from typing import Any

import numpy as np

from sprengel.assessing.evaluation import Evaluation
from sprengel.assessing.findings import MEMBER_CRITERIA, MemberFindings
from sprengel.assessing.grouping import greatest
from sprengel.assessing.reporting.connections import describe
from sprengel.reinforcing.connection_sizes import Keys, stronger_ends, stronger_web_welds, without_joints
from sprengel.reinforcing.draft import Draft
from sprengel.reinforcing.trials import GoverningStates, Trials
from structures.arrays import Flags, Floats, Ints
from structures.codes.check import END_PARTS, Check
from structures.model.connections import is_described
from structures.model.members import MemberType
from structures.model.model import Model
from structures.phrase import Phrase
from structures.schema.connections import Connection
from structures.schema.fields import identifier

_STRESSES = ("shear_strength", "bearing_strength")

Offers = Callable[[Evaluation, Ints], Iterator[list[Keys]]]
"""For like members, batches of what their joints might become, the least first."""


def _of_ends(check: Check) -> bool:
    return check.part in END_PARTS


def _of_web_welds(check: Check) -> bool:
    return check.part == "web-weld" or check.key == "wheel-weld"


def has_joints(model: Model) -> bool:
    return any(map(is_described, model.steelwork.member_types))


def evaluate_with_joints_sized(draft: Draft) -> Evaluation:
    """Evaluate the draft, having first sized the joints of its new members, and of the rest if it may."""
    evaluation = draft.evaluated()
    if not has_joints(evaluation.model):
        return evaluation
    names = evaluation.model.geometry.members.names
    open_to = np.array([draft.strengthens_connections or name in draft.replaced for name in names])
    for checks, offers in ((_of_ends, stronger_ends), (_of_web_welds, stronger_web_welds)):
        found = list(_least_stronger(evaluation, open_to, checks, offers))
        for rows, keys in found:
            for name in evaluation.model.geometry.members.at(rows):
                _remake(draft, name, keys)
        if found:
            evaluation = draft.evaluated()
    return evaluation


def _least_stronger(
    evaluation: Evaluation, open_to: Flags, checks: Callable[[Check], bool], offers: Offers
) -> Iterator[tuple[Ints, Keys]]:
    """For each set of like members that their joints let down, the first offer with which all of them pass."""
    governing, steelwork = GoverningStates(evaluation), evaluation.model.steelwork
    usage = _usage(evaluation, checks)
    rows = np.flatnonzero(open_to & (usage > 0))
    if not len(rows):
        return
    # Where the member itself is at risk, no joint can cure that.
    bare = [_with(member_type, without_joints(checks is _of_ends)) for member_type in steelwork.member_types]
    could_be_safe = np.zeros(len(usage), dtype=bool)
    could_be_safe[rows] = _is_safe(Trials(governing, rows, bare, steelwork.type_of[rows]))
    weak = rows[((usage > 1) | (could_be_safe & ~_is_safe(evaluation)))[rows]]
    kinds = 2 * steelwork.type_of[weak] + evaluation.capacity.members.y_in_plane[weak]
    for alike in (weak[kinds == kind] for kind in np.unique(kinds)):
        for batch in filter(None, offers(evaluation, alike)):
            offered = [_with(steelwork.member_type(alike[0]), keys) for keys in batch]
            origin, offer = np.array(list(product(alike, range(len(batch))))).T
            trials = Trials(governing, origin, offered, offer)
            passes = (_usage(trials, checks) <= 1) & (_is_safe(trials) | ~could_be_safe[origin])
            if (serves := passes.reshape(len(alike), -1).all(axis=0)).any():
                yield alike, batch[int(serves.argmax())]
                break


def _usage(findings: MemberFindings, counts: Callable[[Check], bool]) -> Floats:
    """(members,) the greatest in these checks; infinite where one cannot be made."""
    capacity = findings.capacity
    of_states = np.zeros(len(capacity.states.member))
    for check in capacity.checks:
        if counts(check):
            of_states = np.maximum(of_states, np.nan_to_num(check.utilization, nan=np.inf))
    return greatest(capacity.states.member, of_states, capacity.member_count, 0.0)


def _is_safe(findings: MemberFindings) -> Flags:
    return MEMBER_CRITERIA["overload"](findings).passes


def _with(member_type: MemberType, keys: Keys) -> MemberType:
    found = member_type.defect.connection
    if found is not None:
        kept = _findings_left(found.model_dump(exclude_defaults=True), keys)
        member_type = replace(
            member_type, defect=member_type.defect.model_copy(update={"connection": found.model_construct(**kept)})
        )
    return replace(member_type, stated=member_type.stated.model_copy(update=keys))


def _findings_left(found: dict[str, Any], keys: Keys) -> dict[str, Any]:
    """A joint that is made anew is rid of what the survey found in it."""
    return {key: value for key, value in found.items() if (key == "web_weld") == ("connection" in keys)}


def _remake(draft: Draft, name: str, keys: Keys) -> None:
    draft.members[name].update({key: _written(value) for key, value in keys.items() if value is not None})
    draft.connections_remade.add(name)
    for defect in draft.document.get("defects", []):
        if identifier(defect["member"]) == name and (left := _findings_left(defect.pop("connection", {}), keys)):
            defect["connection"] = left


def _written(value: object, key: str = "") -> object:
    if isinstance(value, Connection):
        return {name: _written(own, name) for name, own in value.model_dump(exclude_defaults=True).items()}
    if isinstance(value, float):
        return f"{value / 1e6:g} MPa" if key in _STRESSES else f"{value * 1e3:g} mm"
    return value


def connection_changes(draft: Draft, model: Model) -> Iterator[Phrase]:
    """`model` is what the draft builds."""
    alike: dict[Phrase, list[str]] = {}
    for row, name in enumerate(model.geometry.members.names):
        if name in draft.connections_remade:
            stated = model.steelwork.member_type(row).stated
            parts = [describe(stated.connection)] if stated.connection else []
            if leg := stated.bottom_web_weld or stated.web_weld:
                parts.append(Phrase("web welds of {leg:g} mm", leg=1e3 * leg))
            for part in parts:
                alike.setdefault(part, []).append(name)
    for text, names in alike.items():
        yield Phrase("Connections of members {members} made up to: {text}", members=", ".join(names), text=text)
