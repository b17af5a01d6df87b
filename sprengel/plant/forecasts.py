"""The parts of a plant file that have closed forms, from its keys to records."""

import numpy as np

from probabilistic.arrays import Floats
from probabilistic.plant.accidents import Ageing, accident_rate
from probabilistic.plant.components import principal_components
from probabilistic.plant.decisions import policies
from probabilistic.plant.hierarchy import quality
from probabilistic.plant.markov import forecast
from results.exports.plain import finite
from results.records import plant as records
from sprengel.refusals import refused_at
from structures.phrase import Phrase
from structures.plant import schema
from structures.plant.reading import IndicatorTable


def accidents_of(stated: schema.StatedAccidents) -> records.Accidents:
    def row(name: str, exposure: float, count: int) -> records.AccidentRate:
        rate = accident_rate(count, exposure, stated.confidence)
        return records.AccidentRate(name, exposure, count, rate.estimate, rate.lower, rate.upper)

    rows = tuple(row(each.name, each.cranes * each.years, each.accidents) for each in stated.records)
    total = row(Phrase("All records"), sum(r.crane_years for r in rows), sum(r.accidents for r in rows))
    loss = None
    if fleet := stated.loss:
        rate, at_stake = (
            total.rate if fleet.rate is None else fleet.rate,
            fleet.cranes * fleet.years * fleet.unit_loss,
        )
        upper = total.upper * at_stake if fleet.rate is None else None
        loss = records.FleetLoss(fleet.cranes, fleet.years, rate, rate * at_stake, upper)
    return records.Accidents(stated.confidence, rows, total, loss)


def extension_of(
    stated: schema.StatedExtension, accidents: records.Accidents | None, barred: bool
) -> records.Extension:
    # Pooling would let young cranes hide the rate of old ones.
    bounds = [record.upper for record in accidents.records] if accidents else []
    rate = max(bounds) if stated.rate is None else stated.rate
    ageing = Ageing(stated.initial, rate, stated.growth)
    survival = ageing.survival(np.arange(stated.years + 1)).tolist()
    return records.Extension(
        rate=rate,
        rate_from_records=stated.rate is None,
        growth=stated.growth,
        survival=tuple(survival),
        quality=tuple(finite(quality(1 - chance)) for chance in survival),
        least_quality=stated.least_quality,
        years_to_least_quality=finite(ageing.years_to_quality(stated.least_quality)),
        barred=barred,
        accident_free_years=ageing.accident_free_years(stated.years),
    )


def condition_of(stated: schema.StatedCondition) -> records.Condition:
    with refused_at("condition"):
        found = forecast(stated.initial, stated.matrices, stated.steps)
    return records.Condition(stated.states, _rows(found.steps), tuple(found.limit.tolist()))


def decision_of(stated: schema.StatedDecision, barred: bool) -> records.Decision:
    found = policies(
        stated.condition,
        stated.improvement,
        stated.years,
        stated.income - stated.upkeep,
        stated.accident_cost,
        stated.monitoring_cost,
    )
    outcomes = tuple(
        records.PolicyOutcome(
            policy=policy,
            years=float(outcome.years[-1]),
            risk=float(outcome.risk[-1]),
            earnings=float(outcome.earnings[-1]),
            value=float(outcome.value[-1]),
            acceptable=stated.acceptable_risk is None or bool(outcome.risk[-1] <= stated.acceptable_risk),
            values=tuple(outcome.value.tolist()),
        )
        for policy, outcome in found.items()
    )
    best = max((each for each in outcomes if each.acceptable), key=lambda each: (each.value, -each.risk))
    return records.Decision(stated.years, stated.acceptable_risk, outcomes, best.policy, barred)


def indicators_of(table: IndicatorTable) -> records.Indicators:
    with refused_at("indicators"):
        found = principal_components(table.values, table.names)
    return records.Indicators(
        names=table.names,
        label=table.label,
        rows=table.rows,
        eigenvalues=tuple(found.eigenvalues.tolist()),
        shares=tuple((found.eigenvalues / len(table.names)).tolist()),
        loadings=_rows(found.loadings),
        scores=_rows(found.scores),
    )


def _rows(table: Floats) -> tuple[records.Numbers, ...]:
    return tuple(map(tuple, table.tolist()))
