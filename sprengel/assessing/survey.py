"""What the survey measured, against the limits at which a bridge is rejected."""

from collections.abc import Iterator, Sequence

from results.records.service import FindingKind, FindingState, SurveyFinding
from sprengel.assessing.capacity.checking import Capacity
from sprengel.assessing.capacity.deflection import spans
from structures.arrays import Ints
from structures.model.defects import plate_thicknesses
from structures.model.members import MemberType
from structures.model.model import Model

_SLIGHT_FORCE = 0.02
"""Of the squash load. A smaller axial force makes neither a strut nor a tie of a member."""
_ROUNDING = 1 + 1e-9


def bridge_findings(model: Model) -> list[SurveyFinding]:
    """The permanent sag, sweep and twist, against shares of the longest span."""
    survey = model.spec.survey
    if (survey.sag, survey.sweep, survey.twist) == (None, None, None):
        return []
    span = float(spans(model).max())
    found = []
    if survey.sag is not None:
        found.append(_finding(model, "sag", None, survey.sag, span, "sag", watched_key="sag_watched"))
    if survey.sweep is not None:
        found.append(_finding(model, "sweep", None, abs(survey.sweep), span, "sweep"))
    if survey.twist is not None:
        found.append(_finding(model, "twist", None, abs(survey.twist), span, "twist", watched_key="twist_watched"))
    return found


def member_findings(
    model: Model, capacity: Capacity, member_types: Sequence[MemberType], origin: Ints
) -> Iterator[tuple[int, SurveyFinding]]:
    """Bows and corrosion, each with its row. A row is the member `origin` of the model."""
    for row, member_type in enumerate(member_types):
        defect = member_type.defect
        if defect.bow:
            length, key = float(model.geometry.length[origin[row]]), _bow_limit(capacity, member_type, row)
            yield row, _finding(model, "bow", model.geometry.members.names[origin[row]], defect.bow, length, key)
        if defect.corrodes:
            yield row, _corrosion(model, member_type, model.geometry.members.names[origin[row]])


def _bow_limit(capacity: Capacity, member_type: MemberType, row: int) -> str:
    """The key of its limit. A girder's bow is a sag or a sweep over the member's own length."""
    least, most = (forces[row] for forces in capacity.axial_extremes)
    slight = _SLIGHT_FORCE * capacity.members.section.A[row] * capacity.members.fy[row]
    if not least >= -slight:
        return "bow_compression"
    if member_type.stated.type != "beam" or most > slight:
        return "bow_tension"
    return "sag" if member_type.defect.bow_plane == "in" else "sweep"


def _corrosion(model: Model, member_type: MemberType, name: str) -> SurveyFinding:
    """Of the plate that will have lost the greatest share of its thickness."""
    defect = member_type.defect
    to_come = defect.corrosion_rate * (model.duty.end - model.duty.age)
    plates = zip(defect.losses, plate_thicknesses(member_type.nominal), strict=True)
    loss, thickness = max(plates, key=lambda plate: (plate[0] + to_come) / plate[1])
    return _finding(model, "corrosion", name, loss, thickness, "corrosion", to_come=to_come)


def _finding(
    model: Model,
    kind: FindingKind,
    member: str | None,
    measured: float,
    base: float,
    key: str,
    *,
    watched_key: str | None = None,
    to_come: float = 0.0,
) -> SurveyFinding:
    """The limits named by the keys are shares of `base`."""
    limits, size = model.spec.survey.limits, measured + to_come
    limit = getattr(limits, key) * base
    is_watched = watched_key and size > getattr(limits, watched_key) * base * _ROUNDING
    state: FindingState = "exceeded" if size > limit * _ROUNDING else "watched" if is_watched else "within"
    return SurveyFinding(kind, member, measured, size, limit, state, key not in limits.model_fields_set)
