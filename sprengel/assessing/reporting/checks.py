"""Check records, each for the state that governs it."""

import math
from operator import itemgetter

import numpy as np

from results.records.analysis import Modes
from results.records.member import CheckRecord, Quantity
from sprengel.assessing.criteria.criterion import verdict_of
from sprengel.assessing.evaluation import Evaluation
from sprengel.assessing.grouping import governing
from sprengel.solving.linear import trolley_positions
from structures import codes
from structures.phrase import Phrase


def record_of(check: codes.Check, row: int, **where: object) -> CheckRecord:
    value = float(check.utilization[row])
    utilization = None if math.isnan(value) else value
    inputs = (
        (symbol, float(given.values[row]), given.dimension, given.formula_at(row))
        for symbol, given in check.inputs.items()
    )
    return CheckRecord(
        key=check.key,
        title=check.title,
        group=check.group,
        clause=check.clause,
        formula=check.formula,
        inputs=tuple(Quantity(*given) for given in inputs if math.isfinite(given[1])),
        utilization=utilization,
        verdict=verdict_of(utilization),
        reason=check.reason[row],
        scope=check.scope,
        **where,  # type: ignore[arg-type]
    )


def member_checks(evaluation: Evaluation) -> list[tuple[CheckRecord, ...]]:
    """For each member, one record for each check that applies, the worst first."""
    capacity = evaluation.capacity
    states, count = capacity.states, capacity.member_count
    forces = capacity.equivalent_forces
    found: list[list[tuple[float, CheckRecord]]] = [[] for _ in range(count)]
    for key in dict.fromkeys(check.key for check in capacity.checks):
        forms = [check for check in capacity.checks if check.key == key]
        # A check that could not be made ranks between passing and failing.
        rank = np.array([np.where(c.applies, np.nan_to_num(c.utilization, nan=1 + 1e-12), -np.inf) for c in forms])
        for member, row in enumerate(governing(states.member, rank.max(axis=0), count).tolist()):
            if row < 0:
                continue
            combination = evaluation.prepared.combinations[states.combination[row]]
            form = forms[rank[:, row].argmax()]
            record = record_of(
                form,
                row,
                combination=combination.name,
                x=float(states.x[row]),
                trolleys=trolley_positions(combination.design, states.position[row], states.facing[row]),
                forces=tuple(forces[row].tolist()),
            )
            found[member].append((_severity(record.utilization, form.limits_shape), record))
    return [tuple(record for _, record in sorted(own, key=itemgetter(0), reverse=True)) for own in found]


def _severity(utilization: float | None, limits_shape: bool) -> float:
    """A limit on shape says nothing of how near the member is to failing, so it leads only if exceeded."""
    if utilization is None:
        return 1.0
    return utilization - 2 if limits_shape and utilization <= 1 else utilization


def bridge_checks(evaluation: Evaluation) -> tuple[CheckRecord, ...]:
    deflection, stability = evaluation.deflection, evaluation.capacity.stability
    member = int(deflection.utilization.argmax())
    utilization = float(deflection.utilization[member])
    limit_is_stated = "deflection_limit" in evaluation.model.spec.assessment.model_fields_set
    checks = [
        CheckRecord(
            key="deflection",
            title=Phrase("Deflection"),
            group=2,
            scope="bridge",
            clause=Phrase("the model's deflection limit") if limit_is_stated else Phrase("the default limit"),
            formula="f/(L/n)",
            inputs=(
                Quantity("f", float(deflection.value[member]), "size"),
                Quantity("L", float(deflection.span[member]), "length"),
                Quantity("n", evaluation.model.spec.assessment.deflection_limit, "ratio"),
            ),
            utilization=utilization,
            verdict=verdict_of(utilization),
            combination=deflection.combination.name,
            trolleys=trolley_positions(deflection.factored, deflection.position, deflection.facing),
        )
    ]
    if math.isfinite(stability.factor):
        states = evaluation.capacity.states
        combination = evaluation.prepared.combinations[states.combination[stability.state]]
        beyond = Phrase("The design load exceeds the critical load: the bridge buckles.")
        checks.append(
            CheckRecord(
                key="overall-stability",
                title=Phrase("Overall stability"),
                group=1,
                scope="bridge",
                clause=evaluation.model.code.critical_factor_clause,
                formula="γs/αcr",
                inputs=(Quantity("γs", stability.required_factor, "ratio"), Quantity("αcr", stability.factor, "ratio")),
                utilization=stability.utilization,
                verdict=verdict_of(stability.utilization),
                reason=beyond if stability.factor < 1 else None,
                combination=combination.name,
                trolleys=trolley_positions(
                    combination.design, states.position[stability.state], states.facing[stability.state]
                ),
            )
        )
    return tuple(checks)


def buckling_modes(evaluation: Evaluation) -> Modes | None:
    """The lowest modes of the state that is nearest to buckling."""
    stability = evaluation.capacity.stability
    if stability.modes is None:
        return None
    combination = evaluation.prepared.combinations[evaluation.capacity.states.combination[stability.state]]
    modes = stability.modes.first_modes
    factors = np.r_[stability.factor, modes.factors[1:]]
    return Modes(combination.name, factors, *modes.drawn(len(factors)))
