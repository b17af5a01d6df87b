"""The largest hoist load at which everything passes."""

import math
from dataclasses import dataclass

import numpy as np

from results.records.assessment import Decision, PermittedLoad
from results.records.member import Verdict
from sprengel.assessing.evaluation import Evaluation, evaluate
from sprengel.assessing.load_trials import LoadTrial
from sprengel.assessing.prepared import PreparedModel
from sprengel.assessing.reporting.reasons import what_limits
from structures.arrays import Floats
from structures.phrase import Phrase

_PRECISION = 0.005
_AGREEMENT = _PRECISION / 10
_FEW_COMBINATIONS = 4
"""With no more than these, a trial is hardly quicker than a full evaluation."""
_ROUNDS_OF_TRIALS = 2
_LEAST, _MOST = 1e-3, 10.0
_TRIALS_BEFORE_BISECTING = 6
"""After these, every other trial halves the bracket, in case interpolation makes no headway."""
_STEP = 0.98
"""Of the precision, so that two neighbouring trials close the bracket in spite of rounding."""
_NEGLIGIBLE = 1e-9
_WORTH_DERATING = 0.5


@dataclass(frozen=True, eq=False)
class _Tried:
    """What the search keeps of one load. `ratios` are those of every criterion that depends on it."""

    verdict: Verdict
    ratios: Floats
    limit: Phrase


def hoist_load(prepared: PreparedModel) -> float:
    """The crane's rated load, or else the largest resultant hoist load of one combination, after any derating."""
    linear, model = prepared.linear, prepared.linear.model
    if model.spec.crane:
        return linear.hoist * model.spec.crane.rated_load
    resultants = linear.parts.reactions[:, :, :3].sum(axis=1) * model.static.derated[:, None]
    totals = [
        np.linalg.norm(factored.static @ resultants)
        + sum(abs(running.payload) * running.track.payload.sum() for running in factored.running)
        for factored in (combination.nominal for combination in prepared.combinations)
        if factored
    ]
    return linear.hoist * float(max(totals))


def find_permitted_load(evaluation: Evaluation) -> PermittedLoad:
    """The result is a load that was evaluated and passed, within 0.5 % of one that did not."""
    prepared, left_open = evaluation.prepared.as_given or evaluation.prepared, bool(evaluation.prepared.as_given)
    if left_open:
        evaluation = evaluate(prepared, worst=True)
    if evaluation.incurable:
        return PermittedLoad(0.0, 0.0, what_limits(evaluation))
    if not evaluation.all_checked:
        return PermittedLoad(None, None, Phrase("some checks could not be made"))
    if not hoist_load(prepared) and prepared.linear.model.static.derated.any():
        return PermittedLoad(None, None, Phrase("the hoist loads have no resultant force to state"))
    if not hoist_load(prepared):
        return PermittedLoad(None, None, Phrase("no load is stated to be a hoist load"))
    tried = _narrowed_by_trials(prepared, evaluation)
    while (share := _next_trial(tried)) is not None:
        tried[share] = _tried(evaluate(prepared.with_hoist(share)))
    passing, failing = _bracket(tried)
    limit = tried[failing].limit if failing < math.inf else Phrase("nothing, up to ten times the hoist load")
    if left_open:
        limit = Phrase("{check}, with the worst of what the file leaves unstated", check=limit)
    return PermittedLoad(passing * hoist_load(prepared), passing, limit)


def decide(evaluation: Evaluation, permitted: PermittedLoad) -> Decision:
    """A bridge that cannot be shown safe, or that may well break under its present load, is stopped."""
    if evaluation.verdict == "pass":
        return "continue"
    if permitted.factor is not None and permitted.factor >= _WORTH_DERATING:
        return "derate"
    in_danger = any(each.dangerous is not None and each.dangerous.any() for each in evaluation.criteria.values())
    return "stop" if in_danger or evaluation.verdict == "unchecked" or not evaluation.all_checked else "repair"


def _tried(evaluation: Evaluation) -> _Tried:
    ratios = [each.load_ratio for each in evaluation.criteria.values() if each.depends_on_load]
    return _Tried(evaluation.verdict, np.concatenate(ratios), what_limits(evaluation))


def _narrowed_by_trials(prepared: PreparedModel, known: Evaluation) -> dict[float, _Tried]:
    """The greatest load that passes a quick trial, evaluated in full, with the trial just above it that fails.

    If another combination governs at that load, the trials are repeated on it.
    """
    evaluated = {1.0: _tried(known)}
    for _ in range(_ROUNDS_OF_TRIALS if len(prepared.combinations) > _FEW_COMBINATIONS else 0):
        tried, at = dict(evaluated), known.prepared.linear.hoist / prepared.linear.hoist
        study = known.prepared.buckling.for_trials()
        while (share := _next_trial(tried)) is not None:
            tried[share] = _tried(LoadTrial(known, share / at, study))
        passing, failing = _bracket(tried)
        # Where no new load has passed, it is the failure that the full evaluation is to confirm.
        share = passing if passing and passing not in evaluated else failing
        if share in evaluated or share == math.inf:
            break
        known = evaluate(prepared.with_hoist(share))
        found = evaluated[share] = _tried(known)
        # A trial is believed only if the one next to it was no harsher than the full evaluation.
        borne_out = found.verdict == "pass" and tried[share].ratios.max() <= found.ratios.max() + _AGREEMENT
        if share == passing and borne_out and failing < math.inf and tried[failing].verdict == "fail":
            evaluated[failing] = tried[failing]
    return evaluated


def _bracket(tried: dict[float, _Tried]) -> tuple[float, float]:
    failing = min((share for share, found in tried.items() if found.verdict != "pass"), default=math.inf)
    return max((share for share in tried if share < failing), default=0.0), failing


def _next_trial(tried: dict[float, _Tried]) -> float | None:
    passing, failing = _bracket(tried)
    if failing <= max(passing * (1 + _PRECISION), _LEAST) or passing >= _MOST:
        return None
    ends = [share for share in (passing, failing) if share in tried]
    closer = min(ends, key=lambda share: abs(math.log(tried[share].ratios.max() + _NEGLIGIBLE)))
    nearest = sorted(tried, key=lambda share: abs(math.log(share / closer)))[:2]
    guess = _where_a_ratio_is_one(tried, *nearest) if len(tried) > 1 else 1 / max(tried[1.0].ratios.max(), 1 / _MOST)
    if len(ends) == 2 and not passing < guess < failing:
        guess = _where_a_ratio_is_one(tried, *ends)
    # A load can be barred by a doubt, which no ratio shows.
    blind = failing in tried and tried[failing].ratios.max() <= 1
    if blind or (len(tried) > _TRIALS_BEFORE_BISECTING and len(tried) % 2):
        guess = math.sqrt(max(passing, _LEAST) * min(failing, _MOST))
    # Aim a little past the estimate, away from the nearer end, so that the next trial closes the bracket.
    step = 1 + _STEP * _PRECISION
    guess *= 1 if guess * step >= failing else 1 - _PRECISION / 4
    return float(np.clip(min(max(guess, passing * step), failing / step), _LEAST, _MOST))


def _where_a_ratio_is_one(tried: dict[float, _Tried], a: float, b: float) -> float:
    """Each criterion is interpolated by itself, since a different one may govern at either load."""
    at_a, at_b = tried[a].ratios, tried[b].ratios
    slope = (at_b - at_a) / (b - a)
    rising = slope > _NEGLIGIBLE
    if (np.minimum(at_a, at_b)[~rising] > 1).any():
        return 0.0
    return float((a + (1 - at_a[rising]) / slope[rising]).min(initial=_MOST))
