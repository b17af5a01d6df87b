"""Crack growth in each member, at the site that its stress ranges harm most."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from probabilistic import normal
from probabilistic.fatigue.cracks import CrackForecast, CrackModel, CrackSites, Findings, simulate_cracks
from probabilistic.fatigue.detection import CURVES
from sprengel.assessing.grouping import any_of, governing
from sprengel.assessing.risk.cycles import StressCycles
from sprengel.assessing.risk.fatigue import Details, lifetime_spectrum
from structures import codes
from structures.arrays import Flags, Floats, Ints
from structures.model.duty import ServiceDuty
from structures.model.members import MemberType
from structures.model.model import Model

PLAIN_CATEGORY = 71e6
"""The detail category whose design curve the default crack model reproduces with no stress concentration."""
_SIZING_ERROR = 0.5e-3


@dataclass(frozen=True, eq=False)
class Clock:
    """The simulation runs at the period's average rate of damage; these are the real rates as multiples of it."""

    duty: ServiceDuty
    rates: Floats
    """(sites, 3) before the change, from then until today, and from today on."""

    def simulated_years(self, years: Floats) -> Floats:
        """(sites, years) for years of service."""
        starts = np.array([0, self.duty.changed_at, self.duty.age])
        return self.rates @ (years - starts[:, None]).clip(0, np.append(np.diff(starts), np.inf)[:, None])

    def years_from_today(self, simulated: Floats) -> Floats:
        left = np.maximum(simulated - self.simulated_years(np.array([self.duty.age]))[:, 0], 0)
        return np.divide(left, self.rates[:, 2], out=np.where(left > 0, np.inf, 0.0), where=self.rates[:, 2] > 0)


@dataclass(frozen=True, eq=False)
class MemberCracks:
    """`simulated` lists the members that `forecast` and `clock` have a row for. The rest have a row for each member."""

    simulated: Ints
    forecast: CrackForecast | None
    clock: Clock
    in_tension: Flags
    unchecked: Flags
    pf: Floats

    @property
    def beta(self) -> Floats:
        return normal.reliability_index(self.pf)


def find_cracks(
    model: Model,
    law: CrackModel,
    members: codes.Members,
    member_types: Sequence[MemberType],
    origin: Ints,
    details: Details,
    cycles: StressCycles,
    peak_stress: Floats,
) -> MemberCracks:
    """`origin` is each row's member in the model, whose inspections count for it."""
    count, duty = len(origin), model.duty
    cracked = np.array([member_type.defect.crack > 0 for member_type in member_types])
    ranges, counts = lifetime_spectrum(model, cycles, details.past_ratio)
    # A crack that is there may grow in compression too, opened by the weld's residual stress.
    opens = ~cycles.stays_compressed | cracked[cycles.member]
    rate = (counts * (ranges / 1e8) ** law.paris_m).sum(axis=1)
    site = governing(cycles.member, np.where(opens, rate, -np.inf), count)
    grows = (site >= 0) & ((rate[site] > 0) | cracked)
    section = members.section
    unchecked = any_of(cycles.member, np.isnan(rate), count) | (grows & np.isnan(section.crack_width + members.fy))
    rows = np.flatnonzero(grows & ~unchecked)
    site = site[rows]
    by_period = [cycles.counts * (each / 1e8) ** law.paris_m for each in cycles.periods(details.past_ratio)]
    rates = np.sum(by_period, axis=2).T[site]
    clock = Clock(duty, np.divide(rates, rate[site, None], out=np.ones_like(rates), where=rate[site, None] > 0))
    pf, forecast = np.zeros(count), None
    if len(rows):
        stated = model.spec.cracks
        concentration = stated.concentration or np.maximum(PLAIN_CATEGORY / details.category[rows], 1.0)
        largest = ranges[site].max(axis=1)
        own = [member_types[row] for row in rows.tolist()]
        sites = CrackSites(
            kind=np.array([k.defect.crack_kind or ("edge" if k.defect.crack else stated.kind) for k in own]),
            width=section.crack_width[rows],
            thickness=section.crack_thickness[rows],
            ranges=ranges[site],
            counts=counts[site],
            concentration=np.broadcast_to(concentration, len(rows)),
            peak_stress=np.fmax(np.fmax(peak_stress[rows], cycles.high[site]), np.where(cracked[rows], largest, 1.0)),
            fy=members.fy[rows],
            fu=members.fy[rows],  # Mild steel has a yield plateau, so the diagram is cut off at net yield.
            E=members.E[rows],
        )
        forecast = simulate_cracks(law, sites, _findings(model, own, origin[rows], clock))
        pf[rows] = forecast.failure_probability(duty.end)
    return MemberCracks(rows, forecast, clock, any_of(cycles.member, opens, count), unchecked, pf)


@dataclass(frozen=True)
class _Reading:
    """What one look at one site found. `size` is 0 if it found nothing."""

    site: int
    age: float
    size: float
    sizing_error: float
    method: str


def _findings(model: Model, member_types: Sequence[MemberType], origin: Ints, clock: Clock) -> Findings | None:
    readings = _consistent([*_inspected(model, member_types, origin), *_surveyed(model, member_types, origin)])
    if not readings:
        return None
    site = np.array([reading.site for reading in readings])
    ages, age_of = np.unique([reading.age for reading in readings], return_inverse=True)
    return Findings(
        site,
        clock.simulated_years(ages)[site, age_of],
        np.array([reading.size or np.nan for reading in readings]),
        np.array([reading.sizing_error for reading in readings]),
        tuple(CURVES[reading.method] for reading in readings),
    )


def _inspected(model: Model, member_types: Sequence[MemberType], origin: Ints) -> Iterator[_Reading]:
    """New steel inherits neither the cracks nor the clean record of what it replaced."""
    for inspection in model.spec.inspections:
        for site in np.flatnonzero(np.isin(origin, model.geometry.chosen(inspection))).tolist():
            member_type = member_types[site]
            is_new = member_type.stated.renewed or member_type.stated.added
            was_there = not is_new or inspection.age > model.duty.changed_at
            if member_type.defect.crack if inspection.crack else was_there:
                yield _Reading(site, inspection.age, inspection.crack or 0, inspection.sizing_error, inspection.method)


def _surveyed(model: Model, member_types: Sequence[MemberType], origin: Ints) -> Iterator[_Reading]:
    """The cracks among the defects, as found today."""
    measured = {defect.member: defect.crack for defect in model.spec.defects}
    for site, name in enumerate(model.geometry.members.at(origin)):
        if measured.get(name) and member_types[site].defect.crack:
            yield _Reading(site, model.duty.age, measured[name], _SIZING_ERROR, model.spec.cracks.inspection_method)


def _consistent(readings: Sequence[_Reading]) -> list[_Reading]:
    """Without the readings that would hide a known crack."""
    cracks = [reading for reading in readings if reading.size]

    def hides_a_crack(reading: _Reading) -> bool:
        known = [crack for crack in cracks if crack.site == reading.site]
        if not reading.size:
            # An inspection of the whole bridge that found nothing says nothing of a member known to be cracked.
            return bool(known)
        # Cracks do not shrink, so a smaller reading at a later date is of another crack.
        largest_credible = reading.size + 2 * reading.sizing_error
        return any(crack.age <= reading.age and crack.size > largest_credible for crack in known)

    return [reading for reading in readings if not hides_a_crack(reading)]
