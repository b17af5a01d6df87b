"""What a survey found: cracks, and sizes beyond their rejection limits. No lighter load cures any of them."""

from collections.abc import Sequence

import numpy as np

from results.records.service import SurveyFinding
from results.report.service import finding_name
from sprengel.assessing.capacity.checking import Capacity
from sprengel.assessing.criteria.criterion import Criterion
from sprengel.assessing.survey import bridge_findings, member_findings
from structures.arrays import Ints
from structures.model.members import MemberType
from structures.model.model import Model
from structures.phrase import Phrase

_CRACK_RATIO = 100.0
"""A crack has no limit to be a share of; this ranks it before every other failure."""


def found_crack_criterion(member_types: Sequence[MemberType]) -> Criterion:
    size = np.array([member_type.defect.crack for member_type in member_types])
    return Criterion(
        title=Phrase("A found crack"),
        side="risk",
        fails=size > 0,
        unchecked=np.zeros(len(size), dtype=bool),
        load_ratio=np.where(size > 0, _CRACK_RATIO + size, 0.0),
        dangerous=size > 0,
        depends_on_load=False,
        failure=Phrase("A crack was found and is not repaired"),
        reason=lambda row: Phrase(
            "A crack of {size:g} mm was found: repair it or replace the member", size=1e3 * size[row]
        ),
    )


def lost_crack_criterion(model: Model) -> Criterion:
    """A cracked member that is taken out of action is still cracked, and still overhead."""
    cracked = [(name, each.defect.crack) for name, each in model.steelwork.absent.items() if each.defect.crack]
    fails = np.ones(len(cracked), dtype=bool)
    return Criterion(
        title=Phrase("A found crack"),
        side="risk",
        fails=fails,
        unchecked=~fails,
        load_ratio=_CRACK_RATIO + np.array([size for _, size in cracked]),
        dangerous=fails,
        depends_on_load=False,
        reason=lambda row: Phrase("Member {member} is cracked and out of action: renew it", member=cracked[row][0]),
    )


def survey_criterion(model: Model, capacity: Capacity, member_types: Sequence[MemberType], origin: Ints) -> Criterion:
    """Each member's bow and corrosion."""
    worst: dict[int, SurveyFinding] = {}
    ratio = np.zeros(len(origin))
    for row, finding in member_findings(model, capacity, member_types, origin):
        if finding.state == "exceeded" and finding.at_period_end / finding.limit > ratio[row]:
            worst[row], ratio[row] = finding, finding.at_period_end / finding.limit
    return Criterion(
        title=Phrase("Rejection limits of the survey"),
        side="capacity",
        fails=ratio > 0,
        unchecked=np.zeros(len(ratio), dtype=bool),
        load_ratio=ratio,
        depends_on_load=False,
        failure=Phrase("A bow or corrosion is beyond its rejection limit"),
        reason=lambda row: _beyond_its_limit(worst[row]),
        title_at=lambda row: (
            finding_name(worst[row].kind) if row in worst else Phrase("Rejection limits of the survey")
        ),
    )


def shape_criterion(model: Model) -> Criterion:
    """The bridge's permanent sag, sweep and twist. Past its limit, each stops the crane."""
    exceeded = [finding for finding in bridge_findings(model) if finding.state == "exceeded"]
    fails = np.ones(len(exceeded), dtype=bool)
    return Criterion(
        title=Phrase("Permanent deformation of the bridge"),
        side="capacity",
        fails=fails,
        unchecked=~fails,
        load_ratio=np.array([finding.measured / finding.limit for finding in exceeded]),
        dangerous=fails,
        depends_on_load=False,
        reason=lambda row: _beyond_its_limit(exceeded[row]),
    )


def _beyond_its_limit(finding: SurveyFinding) -> Phrase:
    limit = Phrase("{value:.3g} mm", value=1e3 * finding.limit)
    values = {
        "what": finding_name(finding.kind),
        "size": 1e3 * finding.at_period_end,
        "limit": Phrase("{limit} (unconfirmed)", limit=limit) if finding.unconfirmed else limit,
    }
    if finding.at_period_end > finding.measured:
        return Phrase("{what}: {size:.4g} mm by the end of the period, beyond the rejection limit of {limit}", **values)
    return Phrase("{what}: {size:.4g} mm, beyond the rejection limit of {limit}", **values)
