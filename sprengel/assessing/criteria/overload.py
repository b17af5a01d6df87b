"""Each member's reliability index against overload, held to its target."""

import numpy as np

from sprengel.assessing.capacity.checking import Capacity
from sprengel.assessing.criteria.criterion import LIKELY_FAILURE_INDEX, Criterion, index_as_load_ratio
from sprengel.assessing.risk.overload import Overload
from sprengel.assessing.risk.processes import Processes
from structures.model.targets import Targets
from structures.phrase import Phrase

_INDEX_SLOPE = 8.0  # as found with the default random model


def overload_criterion(capacity: Capacity, overload: Overload, processes: Processes, targets: Targets) -> Criterion:
    target, years = targets.overload, targets.overload_years
    beta = overload.judged_index(years)
    fails = beta < target

    def reason(row: int) -> Phrase:
        if not fails[row]:
            return Phrase("Overload: not checked. {reason}", reason=why_no_index(capacity, overload, processes, row))
        rounded_down = np.floor(100 * beta[row].clip(-99)) / 100
        return Phrase(
            "Overload: reliability index {beta:.2f} over {years:g} years, below {target:g}",
            beta=rounded_down,
            years=years,
            target=target,
        )

    return Criterion(
        title=Phrase("Risk of overload"),
        side="risk",
        fails=fails,
        unchecked=np.isnan(beta) | processes.alarming,
        load_ratio=index_as_load_ratio(beta, target, _INDEX_SLOPE),
        dangerous=beta < LIKELY_FAILURE_INDEX,
        failure=Phrase("The risk of overload is too high"),
        reason=reason,
    )


def why_no_index(capacity: Capacity, overload: Overload, processes: Processes, row: int) -> Phrase:
    if processes.alarming[row]:
        return Phrase("The stress process reaches the resistance too often, so the model's loads cannot be right.")
    if not overload.loaded[row]:
        return Phrase("The member carries no force.")
    if np.isnan(capacity.members.fy[row]) or not overload.limit_states.known[row]:
        return Phrase("The member's resistance is not known.")
    if not overload.reliability.converged[row]:
        return Phrase("The search for the design point did not converge.")
    return Phrase("Failure is certain.")
