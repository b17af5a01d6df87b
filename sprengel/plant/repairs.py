"""The failure-and-repair simulation of a machine, and of its variant on the same random numbers."""

from collections.abc import Sequence

import numpy as np

from probabilistic.arrays import Floats
from probabilistic.distributions import Distribution, Weibull, from_moments
from probabilistic.plant import repairs
from results.records.plant import Machine, PartRisk, Repairs, SimulatedMean
from sprengel.refusals import refused_at
from structures.errors import InputError, suggestion
from structures.phrase import Phrase
from structures.plant import schema


def repairs_of(stated: schema.StatedRepairs) -> Repairs:
    with refused_at("repairs"):
        first, cost = _machine(Phrase("As it is"), stated.parts, stated)
    machines, saving = [first], None
    if stated.variant:
        with refused_at("repairs.variant"):
            second, other = _machine(stated.variant.name, _varied(stated.parts, stated.variant), stated)
        machines.append(second)
        saving = _estimate(cost - other)
    return Repairs(stated.hours, stated.runs, stated.seed, stated.overhead, tuple(machines), saving)


def _varied(parts: Sequence[schema.StatedPart], variant: schema.StatedVariant) -> list[schema.StatedPart]:
    if not variant.changed and not variant.added:
        raise InputError("give the parts that are changed or added")
    by_name = {part.name: part for part in parts}
    for part in variant.changed:
        if part.name not in by_name:
            raise InputError(f'changed: there is no part "{part.name}".{suggestion(part.name, by_name)}')
        old = by_name[part.name]
        place = {} if part.parallel else {"parallel": old.parallel, "branch": old.branch}
        by_name[part.name] = part.model_copy(update=place)
    for part in variant.added:
        if part.name in by_name:
            raise InputError(f'added: there is already a part "{part.name}". Rename it, or list it as changed.')
    return [*by_name.values(), *variant.added]


def _layout(parts: Sequence[schema.StatedPart]) -> repairs.Layout:
    stages: dict[str | int, dict[str | int, list[int]]] = {}
    for index, part in enumerate(parts):
        stage, branch = (name.casefold() if name else index for name in (part.parallel, part.branch))
        stages.setdefault(stage, {}).setdefault(branch, []).append(index)
    for name, branches in stages.items():
        if isinstance(name, str) and len(branches) == 1:
            raise InputError(f'the parallel group "{name}" has only one part or branch. Check its spelling.')
    return [list(branches.values()) for branches in stages.values()]


def _law(stated: schema.Hours) -> Distribution:
    if stated.law == "exponential":
        return Weibull(1, stated.mean)
    return from_moments(stated.law, stated.mean, stated.std or 0.0)


def _machine(name: str, parts: Sequence[schema.StatedPart], stated: schema.StatedRepairs) -> tuple[Machine, Floats]:
    """The record, and each run's whole cost, the first cost included."""
    laws, layout = [], _layout(parts)
    for part in parts:
        with refused_at(f'part "{part.name}"'):
            laws.append(repairs.Part(_law(part.life_hours), _law(part.repair_hours)))
    runs = repairs.simulate(laws, layout, stated.hours, stated.runs, stated.seed)
    prices, failures = np.array([part.price for part in parts]), runs.failures.mean(axis=0)
    spent, hourly = runs.failures @ prices, stated.output_per_hour * stated.output_price
    loss = repairs.total_loss(spent, stated.overhead, runs.downtime, hourly)
    risks, shares = repairs.part_risks(prices, failures), repairs.part_risks(1.0, failures)
    machine = Machine(
        name=name,
        availability=_estimate(1 - runs.downtime / stated.hours),
        steady_availability=repairs.steady_availability(laws, layout),
        downtime_hours=_estimate(runs.downtime),
        stops=_estimate(runs.stops),
        failures=_estimate(runs.failures.sum(axis=1)),
        parts_cost=_estimate(spent * stated.overhead),
        lost_output=_estimate(runs.downtime * hourly),
        total_loss=_estimate(loss),
        first_cost=float(prices.sum()),
        parts=tuple(
            PartRisk(parts[i].name, parts[i].price, _estimate(runs.failures[:, i]), float(shares[i]), float(risks[i]))
            for i in np.argsort(-risks, kind="stable")
        ),
    )
    return machine, loss + prices.sum()


def _estimate(runs: Floats) -> SimulatedMean:
    return SimulatedMean(float(runs.mean()), float(runs.std(ddof=1) / np.sqrt(len(runs))))
