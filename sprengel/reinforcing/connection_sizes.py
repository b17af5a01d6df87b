"""What a member's joints could be made up to. Whether an offer serves is for the checks to say."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from sprengel.assessing.evaluation import Evaluation
from sprengel.assessing.reporting.connections import peak_forces, welds_for
from structures.arrays import Ints
from structures.codes.common.least_welds import LEAST_USUAL_LEG, LEGS, forces_on_runs
from structures.joints.hardware import ELECTRODES
from structures.joints.joint import AS_DRAWN, PROCESSES
from structures.joints.laps import Lap, lap_of
from structures.schema.connections import MOST_FASTENERS, Connection

Keys = dict[str, Any]
"""Of a member, with their new values."""

_MARGINS = (1.0, 1.05, 1.1, 1.2, 1.35, 1.5, 1.75, 2.0, 2.5)
"""On the forces that a weld is sized for. Its gusset or its reliability may need more than the code's least."""
_GUSSETS = np.array([8, 10, 12, 14, 16, 20, 25, 30, 40]) / 1e3
_MOST_ADDED_FASTENERS = 16
_GUSSET_KEYS = {"gusset", "gusset_material", "gusset_length", "gusset_held"}


def without_joints(of_ends: bool) -> Keys:
    return {"connection": None} if of_ends else {"web_weld": None, "bottom_web_weld": None}


def stronger_ends(evaluation: Evaluation, rows: Ints) -> Iterator[list[Keys]]:
    """More of the same on the present gusset, and then on thicker ones. A new member may be welded instead."""
    member_type = evaluation.member_types[rows[0]]
    stated, is_new = member_type.stated.connection, bool(member_type.stated.renewed)
    lap = lap_of(member_type.nominal, bool(evaluation.capacity.members.y_in_plane[rows[0]]))
    if stated is None or lap is None or not (stated.gusset or is_new):
        return
    kinds = [
        [stated, *_longer_welds(evaluation, rows, stated, lap, is_new)] if stated.weld else _more_fasteners(stated)
    ]
    if is_new and stated.fasteners:
        welded = Connection.model_construct(**stated.model_dump(include=_GUSSET_KEYS))
        kinds.append(_longer_welds(evaluation, rows, welded, lap, is_new))
    for connections in kinds:
        if stated.gusset:
            yield [{"connection": each} for each in connections]
        for gusset in _GUSSETS[(stated.gusset or 0) + 1e-9 < _GUSSETS].tolist():
            yield [{"connection": each.model_copy(update={"gusset": gusset})} for each in connections]


def _more_fasteners(stated: Connection) -> list[Connection]:
    """As drawn, and then with the rows made longer."""
    key, most = "bolts" if stated.bolts else "rivets", min(stated.fasteners + _MOST_ADDED_FASTENERS, MOST_FASTENERS)
    pitch = stated.pitch or round(3.5 * (stated.diameter or 0), 3)
    counts = [count for count in range(stated.fasteners + 1, most + 1) if count % stated.rows == 0]
    return [stated, *(stated.model_copy(update={key: count, "pitch": pitch}) for count in counts)]


def _longer_welds(evaluation: Evaluation, rows: Ints, stated: Connection, lap: Lap, is_new: bool) -> list[Connection]:
    """In rising order of the weld metal laid. Old welds are only added to."""
    on_runs = np.outer(_MARGINS, forces_on_runs(lap, peak_forces(evaluation)[rows]).max(axis=0))
    electrode = ELECTRODES[stated.electrode] if stated.electrode else np.nan
    process, every = PROCESSES.index(stated.process or "manual"), np.full(len(on_runs), rows[0])
    sizes = np.reshape(welds_for(evaluation, every, [lap] * len(every), on_runs, electrode, process), (4, -1)).T
    sizes = sizes[np.isfinite(sizes).all(axis=1)]
    if is_new:
        sizes = sizes[sizes[:, 0] >= min(LEAST_USUAL_LEG, sizes[:, 0].max(initial=0))]
    else:
        drawn = AS_DRAWN.welds_of(stated)
        sizes = np.maximum(sizes[sizes[:, 0] >= min(drawn.heel_leg, sizes[:, 0].max(initial=0))], drawn)
    sizes = np.unique(sizes.round(6), axis=0)
    metal = (sizes[:, :2] ** 2 * sizes[:, 2:]).sum(axis=1)
    return [
        stated.model_copy(
            update={"weld": leg, "toe_weld": toe_leg if toe_leg != leg else None, "heel": heel, "toe": toe}
        )
        for leg, toe_leg, heel, toe in sizes[np.argsort(metal, kind="stable")].tolist()
    ]


def stronger_web_welds(evaluation: Evaluation, rows: Ints) -> Iterator[list[Keys]]:
    stated = evaluation.member_types[rows[0]].stated
    drawn = {key: leg for key in ("web_weld", "bottom_web_weld") if (leg := getattr(stated, key))}
    if drawn:
        least = dict.fromkeys(drawn, 0.0) if stated.renewed else drawn
        larger = [{key: max(leg, own) for key, own in least.items()} for leg in LEGS[LEGS >= LEAST_USUAL_LEG].tolist()]
        yield [drawn, *larger]
