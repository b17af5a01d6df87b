"""The probability of a critical crack against time, at many sites, given what inspections found."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, fields, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from probabilistic.arrays import Floats, Ints, chunks, take
from probabilistic.errors import ProbabilityError, fraction, non_negative, whole
from probabilistic.fatigue import fracture, lives
from probabilistic.fatigue.detection import DetectionCurve
from probabilistic.fatigue.draws import log_value
from probabilistic.fatigue.growth import Growth, collapses, grow, median_fracture_size
from probabilistic.fatigue.history import SiteHistory, arrange
from probabilistic.fatigue.inputs import CrackModel, CrackSites, Findings
from probabilistic.life.paper import LEVELS, WeibullLaws, fit_quantiles

__all__ = ["CrackForecast", "CrackModel", "CrackSites", "Findings", "simulate_cracks"]

_CHUNK = 50_000  # sites times samples in memory at once
_REPLICATES = 6
_SHORTEST_INTERVAL = 1 / 365


def simulate_cracks(model: CrackModel, sites: CrackSites, findings: Findings | None = None) -> "CrackForecast":
    """Grow the model's cracks at every site, conditional on the findings."""
    return _simulate(model, sites, arrange(findings, len(sites)))


@dataclass(frozen=True)
class CrackForecast:
    """Results by site. Times are years from entry into service.

    The probability of failure is zero up to a site's last inspection that found nothing. A site that is
    already critical has probability 1 at all times, and life zero.
    """

    model: CrackModel
    sites: CrackSites = field(repr=False)
    history: SiteHistory = field(repr=False)
    origin: Floats = field(repr=False)  # the year from which each row of `table` counts
    table: Floats = field(repr=False)
    stood_until: Floats | None = field(default=None, repr=False)

    @cached_property
    def critical_size(self) -> Floats:
        """At the median toughness."""
        return _median_critical_size(self.model, self.sites)

    def of_sites(self, rows: Ints) -> "CrackForecast":
        return replace(take(self, rows), sites=take(self.sites, rows), history=take(self.history, rows))

    def given_survival(self, years: ArrayLike) -> "CrackForecast":
        """The forecast given that each site stood until its year. One with a measured crack earns nothing by that."""
        stood = np.broadcast_to(non_negative("the years survived", years), self.origin.shape)
        return replace(self, stood_until=np.where(self.history.cracked, 0.0, stood))

    def failure_probability(self, years: ArrayLike) -> Floats:
        """The probability of a critical crack by then: (m,) for one time, (m, T) for several."""
        times = non_negative("the time in years", years)
        return self.probability_at(times.reshape(1, -1)).reshape(len(self.origin), *times.shape)

    def probability_at(self, years: Floats) -> Floats:
        """The same (m, T) at each site's own times."""
        shares = lives.failure_probability(self.table, years - self.origin[:, None])
        ruled_out = self._ruled_out[:, None]
        return np.clip((shares - ruled_out) / (1 - ruled_out), 0, 1)

    def std_error(self, years: ArrayLike) -> Floats:
        """The sampling error of `failure_probability`, from its scatter over six more seeds."""
        times = non_negative("the time in years", years)
        return self.std_error_at(times.reshape(1, -1)).reshape(len(self.origin), *times.shape)

    def std_error_at(self, years: Floats) -> Floats:
        """The same (m, T) at each site's own times."""
        models = (replace(self.model, seed=self.model.seed + 1 + i) for i in range(_REPLICATES))
        runs = [replace(_simulate(model, self.sites, self.history), stood_until=self.stood_until) for model in models]
        return np.std([run.probability_at(years) for run in (self, *runs)], axis=0, ddof=1)

    def any_failure_probability(self, years: ArrayLike) -> Floats:
        """An upper bound on the probability that any site fails.

        The sites count as independent. In truth they share the steel and the error of the stress model,
        but each of those harms all sites alike, so sharing can only lower the result.
        """
        with np.errstate(divide="ignore"):
            return 0.0 - np.expm1(np.log1p(-self.failure_probability(years)).sum(axis=0))

    def life_quantile(self, p: float) -> Floats:
        """The year in which the probability of failure reaches `p`; infinite if it never does."""
        return self._year(self._ruled_out + fraction("the probability", p) * (1 - self._ruled_out))

    def life_law(self) -> WeibullLaws:
        """Weibull laws of the year of failure, among the cracks that grow (or are critical already)."""
        failing = self.table[:, -1]
        years = np.column_stack([self._year(level * failing) for level in LEVELS])
        return fit_quantiles(np.where(failing[:, None] > 0, years, np.inf))

    def size_law(self, year: ArrayLike) -> WeibullLaws:
        """Weibull laws of the crack size in that year, or in each site's own. A critical crack keeps its size."""
        age = np.broadcast_to(non_negative("the year", year), self.origin.shape)
        quantiles = np.zeros((len(self.sites), len(LEVELS)))
        for rows, growth, history in _batches(self.model, self.sites, self.history):
            quantiles[rows] = _size_quantiles(self.model, growth, history, age[rows])
        return fit_quantiles(quantiles)

    def inspection_plan(
        self, curve: DetectionCurve, target_pf: float, now: float, until: float, most: int = 12
    ) -> Floats:
        """Years (m, most) of the inspections that hold each site at `target_pf` if each finds nothing.

        Rows are padded with infinity. A row with no padding may need more than `most` before `until`;
        one that repeats a year cannot be held at the target by inspection.
        """
        target = float(fraction("the target probability", target_pf))
        now, until = float(non_negative("the present year", now)), float(non_negative("the last year", until))
        if until < now:
            raise ProbabilityError(f"the plan must end after it begins, not run from year {now:g} to {until:g}")
        plan = np.full((len(self.sites), whole("the number of inspections", most, 1, 1000)), np.inf)
        first = np.maximum(self.life_quantile(target), np.maximum(self.origin, now))
        due = first <= until
        hopeless = due & (self.table[:, 0] >= 1)
        plan[hopeless] = first[hopeless, None]
        method = np.array([[curve.x0, curve.b, curve.by_length]])
        chosen = np.flatnonzero(due & ~hopeless)
        for rows, growth, history in _batches(self.model, self.sites, self.history, chosen):
            prior = lives.tabulate(growth, self.model.paris_c)
            watch = lives.Watch.of(growth, self.model.paris_c, prior, history)
            start = history.restart
            years = _plan(watch, method, target, first[rows] - start, until - start, plan.shape[1])
            plan[rows] = np.maximum(start[:, None] + years, first[rows, None])
        return plan

    @cached_property
    def _ruled_out(self) -> Floats:
        """The chance of failure in the years survived. A site that could not have stood so long gets no credit."""
        if self.stood_until is None:
            return np.zeros(len(self.origin))
        failed = lives.failure_probability(self.table, (self.stood_until - self.origin)[:, None])[:, 0]
        return np.where((self.stood_until > 0) & (1 - failed > lives.LEAST_SURVIVAL), failed, 0.0)

    def _year(self, share: Floats) -> Floats:
        return np.maximum(self.origin + lives.quantile(self.table, share), 0)


def _simulate(model: CrackModel, sites: CrackSites, history: SiteHistory) -> CrackForecast:
    table = np.empty((len(sites), len(lives.LOG_YEARS)))
    origin = history.restart.copy()
    twin = _first_twins(sites, history)
    for rows, growth, part in _batches(model, sites, history, np.unique(twin)):
        table[rows] = lives.tabulate(growth, model.paris_c)
        watched = part.watched
        if watched.any():
            watch = lives.Watch.of(take(growth, watched), model.paris_c, table[rows[watched]], take(part, watched))
            table[rows[watched]], origin[rows[watched]] = watch.posterior(), watch.last
    table, origin = table[twin], origin[twin]
    cracked = np.flatnonzero(history.cracked)
    if len(cracked):
        table[cracked[history.cracks[cracked, 0, 1] >= _median_critical_size(model, take(sites, cracked))]] = 1
    return CrackForecast(model, sites, history, origin, table)


def _first_twins(sites: CrackSites, history: SiteHistory) -> Ints:
    """For each site, the first that is the same to seven figures. A symmetric bridge has each at least twice."""
    columns = [np.unique(sites.kind, return_inverse=True)[1], history.cracks, history.misses]
    columns += [getattr(sites, each.name) for each in fields(sites) if each.name != "kind"]
    figures = np.hstack([each.reshape(len(each), math.prod(each.shape[1:])) for each in columns]).astype(np.float32)
    first: dict[bytes, int] = {}
    return np.array([first.setdefault(row.tobytes(), site) for site, row in enumerate(figures)], dtype=np.intp)


def _batches(
    model: CrackModel, sites: CrackSites, history: SiteHistory, chosen: Ints | None = None
) -> Iterator[tuple[Ints, Growth, SiteHistory]]:
    chosen = np.arange(len(sites)) if chosen is None else chosen
    for part in chunks(len(chosen), _CHUNK // model.samples):
        rows = chosen[part]
        own = take(history, rows)
        yield rows, grow(model, take(sites, rows), own), own


def _median_critical_size(model: CrackModel, sites: CrackSites) -> Floats:
    if model.critical_size is not None:
        return np.where(collapses(sites), 0.0, model.critical_size)
    if model.residual_stress is not None:
        return median_fracture_size(model, sites)
    plate, steel = (sites.kind, sites.width, sites.thickness), (sites.fy, sites.fu, sites.E)
    toughness = model.toughness.from_standard(0)
    return fracture.critical_size(*plate, sites.peak_stress, toughness, *steel, model.aspect, model.geometry_factor)


def _plan(watch: lives.Watch, method: Floats, target: float, year: Floats, until: Floats, most: int) -> Floats:
    plan = np.full((len(year), most), np.inf)
    plan[:, 0] = year
    rows = np.arange(len(year))
    for step in range(1, most):
        watch = watch.inspected(year, method)
        interval = lives.quantile(watch.posterior(), target)
        stuck = interval < _SHORTEST_INTERVAL
        plan[rows[stuck], step:] = year[stuck, None]
        going = ~stuck & (year + interval <= until[rows])
        if not going.any():
            break
        watch, rows, year = watch.only(going), rows[going], (year + interval)[going]
        plan[rows, step] = year
    return plan


def _size_quantiles(model: CrackModel, growth: Growth, history: SiteHistory, year: Floats) -> Floats:
    """Quantiles of size at `LEVELS`, with C sampled and the samples weighted by their misses."""
    faster = log_value(model.paris_c, growth.draws.paris_u) - log_value(model.paris_c, 0.0)
    per_year = np.exp(np.clip(faster - growth.log_life, -200, 200))[:, :, None]
    weight = np.broadcast_to(growth.draws.weight, growth.log_life.shape)
    for inspection in history.misses.transpose(1, 0, 2):
        used = inspection[:, :1, None] * per_year
        chance = np.exp(lives.log_miss(growth, np.minimum(used, 1), inspection[:, 1:]))
        weight = weight * (chance * np.where(used < 1, 1, 1e-12))[:, :, 0]
        weight = weight / weight.sum(axis=1, keepdims=True)
    age = np.maximum(year - history.restart, 0)[:, None, None]
    sizes = np.exp(growth.log_size(np.minimum(age * per_year, 1))[:, :, 0])
    order = np.argsort(sizes, axis=1)
    below = np.cumsum(np.take_along_axis(weight, order, axis=1), axis=1)
    places = np.column_stack([(below < level).sum(axis=1) for level in LEVELS])
    return np.take_along_axis(sizes, np.take_along_axis(order, places, axis=1), axis=1)
