"""Notes on the members' connections."""

from collections.abc import Callable, Iterator

import numpy as np

from results.records.assessment import Setting
from sprengel.assessing.capacity.joints import joints_of
from sprengel.assessing.evaluation import Evaluation
from sprengel.assessing.reporting.connections import on_gussets
from sprengel.assessing.reporting.notes.listing import Notes, yes_or_no
from structures.arrays import Flags
from structures.codes.common.web_welds import has_web_welds
from structures.errors import listed
from structures.joints.fit import USUAL_TOE_LEG
from structures.joints.hardware import WEAKEST_BOLT_CLASS
from structures.joints.joint import as_columns
from structures.joints.laps import lap_of
from structures.model.connections import web_weld_legs
from structures.model.members import SIDE_FILLETS, MemberType
from structures.model.model import Model
from structures.phrase import Phrase
from structures.schema.connections import Connection

_MOST_NAMED, _MOST_FAULTS = 6, 4
_GAP_TOLERANCE = 0.0021
_BEST_AT_HOLES = 90e6
"""The best category of a section through bolt holes (EN 1993-1-9, table 8.1), from memory."""


def notes(evaluation: Evaluation) -> Notes:
    model = evaluation.model
    stated = [each.stated.connection for each in model.steelwork.member_types if each.stated.connection]
    return Notes(
        settings=_defaults(stated),
        assumptions=[*(_assumptions(evaluation) if stated else ()), *_web_assumptions(model)],
        warnings=[*_faults(evaluation), *(_warnings(evaluation) if stated else ())],
        not_checked=_not_checked(any_described=bool(stated)),
    )


def _named(model: Model, members: Flags) -> str:
    return listed(model.geometry.members.at(np.flatnonzero(members)), _MOST_NAMED)


def _faults(evaluation: Evaluation) -> Iterator[Phrase]:
    """Each reason why a connection cannot be checked, with its members."""
    capacity, by_reason = evaluation.capacity, dict[Phrase, Flags]()
    for check in capacity.checks:
        for row in np.flatnonzero(np.isnan(check.utilization)) if check.scope == "joint" else ():
            members = by_reason.setdefault(check.reason[row], np.zeros(capacity.member_count, dtype=bool))
            members[capacity.states.member[row]] = True
    for reason, members in list(by_reason.items())[:_MOST_FAULTS]:
        yield Phrase("Connections of members {ids}: {reason}", ids=_named(evaluation.model, members), reason=reason)


def _warnings(evaluation: Evaluation) -> Iterator[Phrase]:
    model = evaluation.model

    def where(holds: Callable[[MemberType, Connection], object]) -> Flags:
        return model.steelwork.column(
            lambda each: bool(each.stated.connection and holds(each, each.stated.connection)), bool
        )

    if (undescribed := on_gussets(model) & ~where(lambda *_: True)).any():
        yield Phrase(
            "No connection is described for members {ids}: their verdicts leave out their ends.",
            ids=_named(model, undescribed),
        )
    if (lost := where(lambda each, _: each.defect.connection and each.defect.connection.missing)).any():
        yield Phrase(
            "Bolts or rivets are missing from members {ids}. Restore them, whatever the calculation shows.",
            ids=_named(model, lost),
        )
    if (unmeasured := where(lambda each, _: each.defect.corrodes and each.defect.connection is None)).any():
        yield Phrase(
            "Members {ids} are corroded, but their welds, fasteners and gussets are taken as drawn. Measure those, and "
            'give them as the "connection" of the defect.',
            ids=_named(model, unmeasured),
        )
    side_welds = where(lambda _, stated: stated.has_side_welds_alone)
    flattered = evaluation.details.category > SIDE_FILLETS.category
    if (ends_crack := side_welds & flattered & (evaluation.fatigue.utilization > 0)).any():
        yield Phrase(
            'Members {ids} are held by side welds alone, but their fatigue is judged for a better "detail" than '
            '"side-fillet". Confirm it.',
            ids=_named(model, ends_crack),
        )
    unholed = where(lambda _, stated: stated.fasteners) & (evaluation.details.category > _BEST_AT_HOLES)
    if (holes_crack := unholed & (evaluation.fatigue.utilization > 0)).any():
        yield Phrase(
            'Members {ids} have holes at their ends, but their fatigue is judged for a "detail" with none. Confirm it.',
            ids=_named(model, holes_crack),
        )
    if (overfull := where(_fills_the_toe)).any():
        yield Phrase(
            "The weld at the toe of members {ids} is over 0.9 of the thickness, which a rounded edge seldom allows. "
            "Measure it.",
            ids=_named(model, overfull),
        )
    if (apart := where(lambda each, stated: stated.gusset and each.nominal.gap > stated.gusset + _GAP_TOLERANCE)).any():
        yield Phrase(
            'The branches of members {ids} are farther apart than their gusset is thick. Check the section\'s "gap".',
            ids=_named(model, apart),
        )


def _fills_the_toe(member_type: MemberType, stated: Connection) -> bool:
    lap, leg = lap_of(member_type.nominal, web_in_plane=True), stated.toe_weld or stated.weld or 0.0
    return lap is not None and lap.form == "leg" and USUAL_TOE_LEG + 1e-6 < leg / lap.toe_thickness <= 1 + 1e-6


def _assumptions(evaluation: Evaluation) -> Iterator[Phrase]:
    model = evaluation.model
    yield Phrase(
        "A member's connection stands for both its ends, and carries the member's whole force. A gusset works over "
        "the width to which that force spreads at 30°."
    )
    if any(each.stated.connection and each.stated.connection.weld for each in model.steelwork.member_types):
        yield Phrase(
            'In fatigue, side welds alone are a "side-fillet" unless the member has a "detail" of its own. No member '
            'that is welded to a gusset is better than a "lapped-gusset".'
        )
    joints = joints_of(model, evaluation.member_types, evaluation.origin, evaluation.capacity.members.y_in_plane)
    yield from model.code.joints.assumptions(as_columns(joints, evaluation.origin))


def _web_assumptions(model: Model) -> Iterator[Phrase]:
    legs = [web_weld_legs(each) for each in model.steelwork.member_types if has_web_welds(each.nominal)]
    if np.isnan(legs).any():
        yield Phrase('Where no "web_weld" is given, the welds between webs and flanges are as strong as the web.')
    if not np.isnan(legs).all():
        yield Phrase("Fillets between webs and flanges are continuous, and laid by hand with the weakest electrode.")


def _defaults(stated: list[Connection]) -> Iterator[Setting]:
    """Those that some connection takes."""
    plated, fastened = [each for each in stated if each.gusset], [each for each in stated if each.fasteners]
    rows: tuple[tuple[str, list[Connection], Phrase, str], ...] = (
        ("process", [each for each in stated if each.weld], Phrase("Welding of the ends"), Phrase("by hand")),
        ("grade", [each for each in stated if each.bolts], Phrase("Class of the bolts"), WEAKEST_BOLT_CLASS),
        ("hole", fastened, Phrase("Clearance of the holes"), Phrase("1 to 3 mm")),
        ("edge_distance", fastened, Phrase("Rows of holes"), Phrase("centred on the plate")),
        ("gusset_material", plated, Phrase("Steel of the gussets"), Phrase("as the member's")),
        ("gusset_width", plated, Phrase("Width of the gussets"), Phrase("the whole spread at 30°")),
        ("gusset_length", plated, Phrase("Free length of the gussets"), Phrase("the member's width")),
        ("gusset_held", plated, Phrase("Gussets held against sway"), yes_or_no(False)),
    )
    for key, connections, label, value in rows:
        if any(key not in each.model_fields_set for each in connections):
            yield Setting(f"connection.{key}", label, value, True)


def _not_checked(*, any_described: bool) -> Iterator[Phrase]:
    if not any_described:
        yield Phrase("Joints, gussets, bolts and the static strength of welds.")
        return
    yield Phrase(
        "Joints that the model does not describe, splices, and the welds or fasteners that hold a gusset to its chord."
    )
    yield Phrase("A gusset under the forces of several members together, and the fatigue of gussets and fasteners.")
