"""The lightest catalogue section for each group of members."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from results.records.member import Verdict
from sprengel.assessing.evaluation import evaluate
from sprengel.assessing.prepared import prepare_model
from sprengel.assessing.reporting.reasons import what_limits
from sprengel.models import Model
from sprengel.refusals import explained
from sprengel.reinforcing.candidates import replacements, usual_families
from sprengel.reinforcing.draft import Draft
from sprengel.reinforcing.groups import group_of
from sprengel.reinforcing.sizing import size
from structures.errors import InputError, suggestion
from structures.sections import FAMILIES


@dataclass(frozen=True, eq=False)
class Selection:
    """`sections` is by group, or by id for a member in none. `unserved` lists those that no section serves."""

    model: Model
    sections: dict[str, str]
    verdict: Verdict
    limited_by: str
    unserved: tuple[str, ...]


def select_sections(model: Model, families: Sequence[str] | None = None) -> Selection:
    """Size every member anew: rolled sections where one serves, and welded ones where none does."""
    families = families or model.spec.reinforcement.families
    for family in set(families or ()) - set(FAMILIES):
        raise InputError(f'unknown family of sections "{family}".{suggestion(family, FAMILIES)}')
    with explained(model):
        draft = Draft(model)
        start = evaluate(prepare_model(draft.build()))
        labels = np.array(
            [group or name for group, name in zip(model.geometry.groups, model.geometry.members.names, strict=True)]
        )
        groups = []
        for label in dict.fromkeys(labels.tolist()):
            rows = np.flatnonzero(labels == label)
            own = families or usual_families(model.steelwork.member_type(rows[0]), model)
            groups.append(group_of(label, start.model, rows, replacements(model, own, None)))
        found = size(draft, start, groups)
    return Selection(
        model=Model.of(found.evaluation.model),
        sections={group.label: group.change.name or "" for group in groups},
        verdict=found.evaluation.verdict,
        limited_by=what_limits(found.evaluation),
        unserved=tuple(group.label for group in groups if group.hopeless),
    )
