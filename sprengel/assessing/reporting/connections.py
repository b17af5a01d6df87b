"""The record of what each member's ends must carry, and of the least weld where no connection is described."""

from functools import cache

import numpy as np

from results.records.connections import EndRecord, LeastWeld
from sprengel.assessing.capacity.joints import factors_of
from sprengel.assessing.capacity.states import MY, MZ, VY, VZ
from sprengel.assessing.evaluation import Evaluation
from sprengel.assessing.grouping import greatest
from structures.arrays import Flags, Floats, Ints
from structures.codes.common.least_welds import (
    LEAST_USUAL_LEG,
    LEGS,
    SideWelds,
    forces_on_runs,
    leg_all_round,
    side_welds,
)
from structures.codes.joint_rules import Welds
from structures.joints.joint import AS_DRAWN
from structures.joints.laps import Lap, lap_of
from structures.model.model import Model
from structures.phrase import Phrase
from structures.schema.connections import Connection, FoundConnection

_RUN_IN_WIDTHS = 3.0
"""Where runs would be longer than this many widths of the member, a larger leg is preferred."""


def on_gussets(model: Model) -> Flags:
    """(members,) those that end on a gusset, as opposed to beams that run on through their nodes."""
    return model.steelwork.column(
        lambda each: bool(
            each.stated.connection or each.stated.type == "truss" or each.stated.role not in (None, "chord")
        ),
        bool,
    )


def end_records(evaluation: Evaluation) -> tuple[EndRecord, ...]:
    """For the members of a lattice. A plain girder has none."""
    model, capacity = evaluation.model, evaluation.capacity
    lapped = on_gussets(model)
    rows = np.flatnonzero(lapped | (len(model.geometry.members) >= len(model.geometry.nodes)))
    if not len(rows):
        return ()
    least, most = capacity.axial_extremes
    peaks = peak_forces(evaluation)
    undescribed = model.steelwork.column(lambda member_type: member_type.stated.connection is None, bool)
    welds = _least_welds(evaluation, np.flatnonzero(lapped & undescribed), peaks)
    shear, moment = peaks[:, [VY, VZ]].max(axis=1), peaks[:, [MY, MZ]].max(axis=1)
    figures = np.column_stack([most, -least, shear, moment]).clip(min=0).tolist()
    records = []
    for row in rows.tolist():
        member_type, (tension, compression, across, bending) = evaluation.member_types[row], figures[row]
        stated, found = member_type.stated.connection, member_type.defect.connection or AS_DRAWN
        description = describe(stated, found) if stated else None
        name = model.geometry.members.names[row]
        all_round = _leg_all_round(evaluation, row) if lapped[row] and not stated and row not in welds else None
        records.append(EndRecord(name, tension, compression, across, bending, description, welds.get(row), all_round))
    return tuple(records)


def peak_forces(evaluation: Evaluation) -> Floats:
    """(members, 6) the greatest size of each force anywhere along the member."""
    states, count = evaluation.capacity.states, evaluation.capacity.member_count
    return np.column_stack([greatest(states.member, force, count, 0.0) for force in np.abs(states.forces).T])


def welds_for(
    evaluation: Evaluation, rows: Ints, laps: list[Lap], on_runs: Floats, electrode: float = np.nan, process: int = 0
) -> SideWelds:
    """For these members on gussets of their own steel."""
    members, rules = evaluation.capacity.members, evaluation.capacity.rules
    factors = factors_of(rules, members)._replace(gamma_c=members.gamma_c[rows, None])
    metal = Welds(LEGS, members.fy[rows, None], members.fu[rows, None], np.array(electrode), np.array(process))
    return side_welds(rules.code.joints, factors, laps, metal, on_runs)


def _leg_all_round(evaluation: Evaluation, row: int) -> float | None:
    capacity, members = evaluation.capacity, evaluation.capacity.members
    factors = factors_of(capacity.rules, members)._replace(gamma_c=members.gamma_c[[row]])
    metal = Welds(LEGS, members.fy[[row]], members.fu[[row]], np.array(np.nan), np.array(0))
    section, stress = evaluation.member_types[row].section, float(capacity.extreme_stress[row])
    return leg_all_round(capacity.rules.code.joints, factors, metal, section, stress)


def _least_welds(evaluation: Evaluation, wanted: Ints, peaks: Floats) -> dict[int, LeastWeld]:
    steelwork = evaluation.model.steelwork
    kinds = 2 * steelwork.type_of[wanted] + evaluation.capacity.members.y_in_plane[wanted]
    laps, of_kinds, on_runs = list[Lap](), [], []
    for kind in np.unique(kinds).tolist():
        if lap := lap_of(steelwork.member_types[kind // 2].nominal, bool(kind % 2)):
            of_kinds.append(wanted[kinds == kind])
            laps += [lap] * len(of_kinds[-1])
            on_runs.append(forces_on_runs(lap, peaks[of_kinds[-1]]))
    if not laps:
        return {}
    rows = np.concatenate(of_kinds)
    welds = welds_for(evaluation, rows, laps, np.concatenate(on_runs))
    longest = np.maximum(welds.heel, welds.toe)
    fits = 2 * longest <= evaluation.model.geometry.length[rows, None]
    compact = fits & (LEGS >= LEAST_USUAL_LEG) & (longest <= _RUN_IN_WIDTHS * np.array([[lap.width] for lap in laps]))
    largest = len(LEGS) - 1 - fits[:, ::-1].argmax(axis=1)
    chosen = np.where(compact.any(axis=1), compact.argmax(axis=1), largest)
    found = fits.any(axis=1)
    sizes = np.array(welds)[:, np.arange(len(rows)), chosen].round(6).T.tolist()
    pairs = [lap.branches * lap.gussets for lap in laps]
    return {int(rows[at]): LeastWeld(pairs[at], *sizes[at]) for at in np.flatnonzero(found)}


@cache
def describe(stated: Connection, found: FoundConnection = AS_DRAWN) -> Phrase:
    """In a few words, with the sizes as found."""
    if stated.weld:
        sizes = found.welds_of(stated)
        text = Phrase(
            "welds {heel_leg:g}–{heel:g} at the heel and {toe_leg:g}–{toe:g} at the toe",
            **{key: 1e3 * size for key, size in sizes._asdict().items()},
        )
        text = Phrase("{text}, an end weld", text=text) if stated.end_weld else text
    else:
        values = {"n": stated.fasteners - found.missing, "d": 1e3 * (stated.diameter or 0)}
        text = Phrase("bolts: {n} × M{d:g}", **values) if stated.bolts else Phrase("rivets: {n} × Ø{d:g}", **values)
    if gusset := found.gusset or stated.gusset:
        text = Phrase("{text}, gusset {t:g} mm", text=text, t=1e3 * gusset)
    return text if found == AS_DRAWN else Phrase("{text} (as found)", text=text)
