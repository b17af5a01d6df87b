"""Each member's fatigue check, and its reliability index against a critical crack."""

from dataclasses import replace

import numpy as np

from probabilistic import normal
from sprengel.assessing.criteria.criterion import LIKELY_FAILURE_INDEX, Criterion, index_as_load_ratio
from sprengel.assessing.risk.cracks import MemberCracks, judged_years
from sprengel.assessing.risk.fatigue import MemberFatigue
from structures.phrase import Phrase

_INDEX_SLOPE = 4.5  # as found with the default crack model


def fatigue_criterion(fatigue: MemberFatigue) -> Criterion:
    return Criterion(
        title=Phrase("Fatigue"),
        side="risk",
        fails=fatigue.utilization > 1,
        unchecked=fatigue.unchecked,
        load_ratio=fatigue.utilization,
        dangerous=fatigue.life_used >= 1,
        failure=Phrase("The fatigue check fails"),
    )


def wheel_fatigue_criterion(fatigue: MemberFatigue | None, count: int) -> Criterion:
    """`fatigue` is None where no wheel stresses any of the `count` members locally."""
    nowhere, title = np.zeros(count, dtype=bool), Phrase("Fatigue under the wheel")
    if fatigue is None:
        return Criterion(title=title, side="risk", fails=nowhere, unchecked=nowhere, load_ratio=np.zeros(count))

    def reason(row: int) -> Phrase:
        if fatigue.unchecked[row]:
            why = fatigue.checks[0].reason[fatigue.row[row]]
            return Phrase("{check}: not checked. {reason}", check=title, reason=why)
        return Phrase("{check}: utilization {value:.2f}", check=title, value=max(fatigue.utilization[row], 1.01))

    failure = Phrase("The fatigue check under the wheels fails")
    return replace(fatigue_criterion(fatigue), title=title, failure=failure, reason=reason)


def cracks_criterion(cracks: MemberCracks, target: float) -> Criterion:
    """The index is that of the longer of the period asked and the reference period."""
    beta = cracks.judged_beta
    fails = ~(beta >= target)

    def reason(row: int) -> Phrase:
        if not fails[row]:
            return Phrase("Cracking: not checked. {reason}", reason=why_no_crack_life(cracks, row))
        duty, as_new = cracks.clock.duty, cracks.as_new_pf[row] == cracks.judged_pf[row]
        return Phrase(
            "Cracking: probability {pf:.2g} of a critical crack within {years:g} years, "
            "where the target index is {target:g}",
            pf=cracks.judged_pf[row],
            years=duty.design_years if as_new and cracks.pf[row] < 1 else judged_years(duty),
            target=target,
        )

    return Criterion(
        title=Phrase("Risk of cracking"),
        side="risk",
        fails=fails,
        unchecked=cracks.unchecked,
        load_ratio=index_as_load_ratio(beta, target, _INDEX_SLOPE),
        dangerous=fails & (normal.reliability_index(cracks.reference_pf) < LIKELY_FAILURE_INDEX),
        failure=Phrase("The risk of a critical crack is too high"),
        reason=reason,
    )


def why_no_crack_life(cracks: MemberCracks, row: int) -> Phrase:
    if cracks.unchecked[row]:
        return Phrase("Crack growth needs the section's shape and the steel's strength.")
    if not cracks.in_tension[row]:
        return Phrase("The member never sees tension.")
    if row not in cracks.simulated:
        return Phrase("The stress does not change with the load.")
    return Phrase("Most cracks do not grow at this stress range.")
