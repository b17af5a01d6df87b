"""Crack lives and the dates of inspections."""

import datetime
from collections.abc import Sequence

import numpy as np

from probabilistic import normal
from probabilistic.arrays import take
from probabilistic.fatigue.cracks import CrackForecast
from probabilistic.fatigue.detection import CURVES
from probabilistic.life.paper import WeibullLaws
from results.exports.plain import finite
from results.records.assessment import NextInspection
from results.records.member import Crack, MemberResult, WeibullLaw
from results.records.service import WheelFatigue
from sprengel.assessing.evaluation import Evaluation
from sprengel.assessing.survey import bridge_findings
from structures.arrays import Floats
from structures.model.model import Model
from structures.units import DAYS_A_YEAR

_MOST_ERRORS, _MOST_PLANS, _MOST_INSPECTIONS = 12, 10, 6
_MOSTLY_CRITICAL = 0.5
"""Past this probability a law of size would describe the critical size, and not growth."""
_WATCHING_INTERVAL = 1 / 3
"""Years between levellings of a bridge that has sagged or twisted: RD 10-112-5-97, unconfirmed."""
_LATEST_DATE = 200
"""Years; an inspection due later than this gets no date."""


def crack_records(evaluation: Evaluation, *, brief: bool) -> dict[int, tuple[float | None, Crack]]:
    """The median life left and the record of each member that was simulated, by its row.

    A `brief` record has no critical size, sampling error, laws or plan of inspections, which take further simulations.
    """
    cracks, model = evaluation.cracks, evaluation.model
    forecast, clock, duty = cracks.forecast, cracks.clock, model.duty
    if forecast is None:
        return {}
    target = float(normal.cdf(-evaluation.targets.cracks))
    median, due = (clock.years_from_today(forecast.life_quantile(share)) for share in (0.5, target))
    error, life_law, size_law, plans = np.full(len(due), np.nan), None, None, {}
    if not brief:
        at_end = clock.in_years(duty.end - duty.age)
        life_law, size_law = forecast.life_law(), forecast.size_law(at_end[:, 0])
        # An error takes several more simulations, so it is found where the verdict could turn on it.
        nearest = np.argsort(np.abs(cracks.judged_beta[cracks.simulated] - evaluation.targets.cracks))[:_MOST_ERRORS]
        error[nearest] = forecast.of_sites(nearest).std_error_at(at_end[nearest])[:, 0]
        plans = _inspection_plans(evaluation, forecast, due, target)
    records = {}
    for site, row in enumerate(cracks.simulated.tolist()):
        within = finite(due[site])
        records[row] = (
            finite(median[site]),
            Crack(
                pf=float(cracks.pf[row]),
                std_error=finite(error[site]),
                beta=finite(cracks.beta[row]),
                critical_size=np.nan if brief else float(forecast.critical_size[site]),
                life_law=_law(life_law, site),
                size_law=_law(size_law, site) if cracks.pf[row] < _MOSTLY_CRITICAL else None,
                inspect_within_years=within,
                inspect_by=_date(model, within),
                inspection_plan_years=plans.get(site, ()),
            ),
        )
    return records


def _inspection_plans(
    evaluation: Evaluation, forecast: CrackForecast, due: Floats, target: float
) -> dict[int, tuple[float, ...]]:
    """By site, in years from today."""
    model, duty = evaluation.model, evaluation.model.duty
    sites = np.argsort(due, kind="stable")[:_MOST_PLANS]
    # A found crack is repaired, not watched.
    sites = sites[(due[sites] > 0) & (due[sites] < duty.end - duty.age) & ~forecast.history.cracked[sites]]
    if not len(sites):
        return {}
    clock = take(evaluation.cracks.clock, sites)
    curve = CURVES[model.spec.cracks.inspection_method]
    years = forecast.of_sites(sites).inspection_plan(curve, target, 0, duty.end, _MOST_INSPECTIONS)
    years = np.column_stack([clock.years_from_today(step) for step in years.T])
    plans = {int(site): tuple(row[np.isfinite(row)].tolist()) for site, row in zip(sites, years, strict=True)}
    return {site: plan for site, plan in plans.items() if len(set(plan)) == len(plan)}


def next_inspection(model: Model, members: Sequence[MemberResult]) -> NextInspection:
    stated = model.spec.cracks
    due = {m.id: m.crack.inspect_within_years for m in members if m.crack and m.crack.inspect_within_years is not None}
    watched = [_WATCHING_INTERVAL for finding in bridge_findings(model) if finding.state != "within"]
    within = min([stated.longest_interval, *watched, *due.values()])
    first = sorted((name for name, years in due.items() if years <= 1.1 * within), key=due.__getitem__)
    return NextInspection(within, _date(model, within), stated.inspection_method, tuple(first))


def remaining_years(members: Sequence[MemberResult], wheels: Sequence[WheelFatigue] = ()) -> float | None:
    lives = [member.crack.inspect_within_years for member in members if member.crack]
    lives += [member.fatigue.remaining_years for member in members if member.fatigue]
    lives += [detail.remaining_years for detail in wheels]
    return min((life for life in lives if life is not None), default=None)


def _law(laws: WeibullLaws | None, site: int) -> WeibullLaw | None:
    if laws is None:
        return None
    figures = [float(values[site]) for values in (laws.shape, laws.scale, laws.distance)]
    return WeibullLaw(*figures) if np.isfinite(figures).all() else None


def _date(model: Model, years: float | None) -> datetime.date | None:
    today = model.spec.duty.as_of
    if today is None or years is None or years > _LATEST_DATE:
        return None
    return today + datetime.timedelta(days=int(years * DAYS_A_YEAR))
