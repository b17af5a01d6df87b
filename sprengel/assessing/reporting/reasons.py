"""Why a member or the bridge does not pass, in words."""

from collections.abc import Sequence

import numpy as np

from results.records.member import CheckRecord
from sprengel.assessing.evaluation import FAIL, UNCHECKED, Evaluation
from structures.phrase import Phrase


def first_ids(names: Sequence[str], most: int = 60) -> str:
    return ", ".join(names[:most]) + (", …" if len(names) > most else "")


def check_reason(check: CheckRecord) -> Phrase:
    if check.utilization is None:
        return Phrase("{check}: not checked. {reason}", check=check.title, reason=check.reason)
    return Phrase("{check}: utilization {value:.2f}", check=check.title, value=_rounded_up(check.utilization))


def member_reasons(evaluation: Evaluation, row: int, checks: Sequence[CheckRecord]) -> tuple[Phrase, ...]:
    stated, grades = evaluation.model.spec.assessment, evaluation.grades
    reasons = [check_reason(check) for check in checks if check.verdict != "pass"]
    if grades["overload"][row] == FAIL:
        beta = np.floor(100 * evaluation.overload.beta[row].clip(-99)) / 100
        reasons.append(
            Phrase("Overload: reliability index {beta:.2f}, below {target:g}", beta=beta, target=stated.target_beta)
        )
    elif grades["overload"][row] == UNCHECKED:
        reasons.append(Phrase("Overload: not checked. {reason}", reason=no_index(evaluation, row)))
    if grades["cracks"][row] == FAIL:
        reasons.append(
            Phrase(
                "Cracking: probability {pf:.2g} of a critical crack in the period, "
                "where the target index is {target:g}",
                pf=evaluation.cracks.pf[row],
                target=stated.target_beta_fatigue,
            )
        )
    elif grades["cracks"][row] == UNCHECKED:
        reasons.append(Phrase("Cracking: not checked. {reason}", reason=no_crack_life(evaluation, row)))
    return tuple(reasons)


def no_index(evaluation: Evaluation, row: int) -> Phrase:
    overload = evaluation.overload
    if evaluation.processes.alarming[row]:
        return Phrase("The stress process reaches the resistance too often, so the model's loads cannot be right.")
    if not overload.loaded[row]:
        return Phrase("The member carries no force.")
    if np.isnan(evaluation.capacity.members.fy[row]) or not overload.limit_states.known[row]:
        return Phrase("The member's resistance is not known.")
    if not overload.reliability.converged[row]:
        return Phrase("The search for the design point did not converge.")
    return Phrase("Failure is certain.")


def no_crack_life(evaluation: Evaluation, row: int) -> Phrase:
    cracks = evaluation.cracks
    if cracks.unchecked[row]:
        return Phrase("Crack growth needs the section's shape and the steel's strength.")
    if not cracks.in_tension[row]:
        return Phrase("The member never sees tension.")
    if row not in cracks.simulated:
        return Phrase("The stress does not change with the load.")
    return Phrase("Most cracks do not grow at this stress range.")


def bridge_reasons(evaluation: Evaluation, checks: Sequence[CheckRecord]) -> tuple[str, ...]:
    names, count = evaluation.model.geometry.members.names, len(evaluation.model.geometry.members)
    counts = {
        "capacity": Phrase("Capacity is exceeded"),
        "overload": Phrase("The risk of overload is too high"),
        "fatigue": Phrase("The fatigue check fails"),
        "cracks": Phrase("The risk of a critical crack is too high"),
    }
    found = [(what, evaluation.grades[key] == FAIL, evaluation.demands[key]) for key, what in counts.items()]
    unchecked = np.any([grades == UNCHECKED for grades in evaluation.grades.values()], axis=0)
    found.append((Phrase("Some checks could not be made"), unchecked, np.zeros(count)))
    reasons: list[str] = []
    for what, flagged, demand in found:
        if rows := [row for row in np.argsort(-demand.round(9), kind="stable") if flagged[row]]:
            ids = first_ids([names[row] for row in rows], 6)
            reasons.append(
                Phrase("{what} in {some} of {all} members: {ids}", what=what, some=len(rows), all=count, ids=ids)
            )
    reasons += [check_reason(check) for check in checks if check.verdict != "pass"]
    reasons += [check.reason for check in checks if check.reason]
    return (*reasons, *(test.remark for test in evaluation.prepared.load_tests if test.verdict != "pass"))


def what_limits(evaluation: Evaluation) -> Phrase:
    """The count and the member that are furthest past their limit, or nearest to it."""
    key = max(evaluation.demands, key=lambda key: evaluation.demands[key].max())
    if key in ("deflection", "stability"):
        return Phrase("Deflection") if key == "deflection" else Phrase("Overall stability")
    row = int(evaluation.demands[key].round(9).argmax())
    own = evaluation.capacity.states.member == row
    worst = max(evaluation.capacity.checks, key=lambda check: np.fmax.reduce(check.utilization[own], initial=0.0))
    titles = {
        "capacity": worst.title,
        "overload": Phrase("Risk of overload"),
        "fatigue": Phrase("Fatigue"),
        "cracks": Phrase("Risk of cracking"),
    }
    return Phrase("{check}, member {member}", check=titles[key], member=evaluation.model.geometry.members.names[row])


def _rounded_up(utilization: float) -> float:
    """So that a failing 1.002 is never printed as 1.00."""
    return max(utilization, 1.01) if utilization > 1 else utilization
