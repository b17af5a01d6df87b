"""Each member's fatigue check, and its reliability index against a critical crack."""

from sprengel.assessing.criteria.criterion import Criterion, index_as_load_ratio
from sprengel.assessing.risk.cracks import MemberCracks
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
        failure=Phrase("The fatigue check fails"),
    )


def cracks_criterion(cracks: MemberCracks, target: float) -> Criterion:
    beta = cracks.beta
    fails = ~(beta >= target)

    def reason(row: int) -> Phrase:
        if not fails[row]:
            return Phrase("Cracking: not checked. {reason}", reason=why_no_crack_life(cracks, row))
        return Phrase(
            "Cracking: probability {pf:.2g} of a critical crack in the period, where the target index is {target:g}",
            pf=cracks.pf[row],
            target=target,
        )

    return Criterion(
        title=Phrase("Risk of cracking"),
        side="risk",
        fails=fails,
        unchecked=cracks.unchecked,
        load_ratio=index_as_load_ratio(beta, target, _INDEX_SLOPE),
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
