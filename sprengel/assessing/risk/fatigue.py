"""The code's fatigue check, and Miner's sum before and after today."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from sprengel.assessing.grouping import any_of, governing, greatest
from sprengel.assessing.risk.cycles import StressCycles
from structures import codes
from structures.arrays import Flags, Floats, Ints
from structures.codes.common.details import Detail, find_detail
from structures.codes.common.miner import check_miner, check_shear_fatigue, miner_damage
from structures.errors import located
from structures.model.members import MemberType
from structures.model.model import Model
from structures.sections.rows import Rows

_COVER_PLATE_END = "lapped-gusset"


@dataclass(frozen=True, eq=False)
class Details(Rows):
    """Each member's weld detail. `past_ratio` raises past stress ranges for a detail that was worse then."""

    name: np.ndarray
    group: Ints
    category: Floats
    past_ratio: Floats
    past_check_ratio: Floats
    """The same for the code's own check, whose classes may lie further apart."""


@dataclass(frozen=True, eq=False)
class MemberFatigue:
    """`checks` have a row for each site; the rest one for each member.

    `site` is its worst in normal stress. `check_of`, `row` and `x` tell the check that governs, and where.
    """

    checks: tuple[codes.Check, ...]
    site: Ints
    check_of: Ints
    row: Ints
    x: Floats
    utilization: Floats
    unchecked: Flags
    life_used: Floats
    remaining_years: Floats


def beside_plates(model: Model) -> Flags:
    """Beams that go straight on from a plated one: the plates' ends are welded to them."""
    frame = model.frame
    plated = (
        model.steelwork.column(lambda member_type: member_type.stated.cover_plates is not None, bool) & frame.is_beam
    )
    found = np.zeros(len(plated), dtype=bool)
    for row in np.flatnonzero(plated):
        found |= np.isin(frame.ends, frame.ends[row]).any(axis=1) & (
            np.abs(frame.axes[:, 0] @ frame.axes[row, 0]) > 0.98
        )
    return found & frame.is_beam


def details_of(model: Model, member_types: Sequence[MemberType], type_of: Ints, at_plate_end: Flags) -> Details:
    """A row for each of `type_of`."""
    plain, lowered = (_details(model, member_types, plates) for plates in (False, True))
    return Details.joined([plain, lowered]).take(type_of + len(member_types) * at_plate_end)


def _details(model: Model, member_types: Sequence[MemberType], at_plate_end: bool) -> Details:
    usual = model.spec.assessment.detail
    stated = (
        (
            member_type.stated.detail or usual,
            member_type.stated.former_detail,
            at_plate_end or member_type.stated.cover_plates is not None,
        )
        for member_type in member_types
    )
    with located("detail"):
        pairs = [_detail(*keys) for keys in stated]
    details = [own for own, _ in pairs]
    by_category = [own.category / former.category for own, former in pairs]
    rule = model.code.peak_stress_fatigue
    return Details(
        np.array([detail.name for detail in details], dtype=object),
        np.array([detail.group for detail in details]),
        np.array([detail.category for detail in details]),
        np.maximum(by_category, 1),
        np.maximum([rule.strength_ratio(*pair) for pair in pairs] if rule else by_category, 1),
    )


@lru_cache(maxsize=256)
def _detail(name: str, former_name: str | None, plated: bool) -> tuple[Detail, Detail]:
    own, former = find_detail(name), find_detail(former_name or name)
    if plated:
        own = max(own, find_detail(_COVER_PLATE_END), key=lambda detail: (detail.group, -detail.category))
    return own, former


def lifetime_spectrum(model: Model, cycles: StressCycles, past_ratio: Floats) -> tuple[Floats, Floats]:
    """Ranges, and cycles in an average year of the whole period, past and future together."""
    shares = np.diff([0, model.duty.changed_at, model.duty.age, model.duty.end]) / model.duty.end
    periods = [(ranges, share) for ranges, share in zip(cycles.periods(past_ratio), shares, strict=True) if share]
    return np.hstack([ranges for ranges, _ in periods]), np.hstack([share * cycles.counts for _, share in periods])


def find_fatigue(model: Model, members: codes.Members, details: Details, cycles: StressCycles) -> MemberFatigue:
    """Miner's sum must stay within 1, and the peak stress within the code's limit if it has one."""
    stated, duty, count = model.spec.assessment, model.duty, len(details.group)
    own, at_sites = details.take(cycles.member), members.take(cycles.member)

    def spectrum_of(sites: StressCycles, past_ratio: Floats) -> codes.StressSpectrum:
        high = np.maximum(sites.high, sites.past_high * past_ratio[sites.member])
        low = np.minimum(sites.low, sites.past_low * past_ratio[sites.member])
        ranges, counts = lifetime_spectrum(model, sites, past_ratio)
        return codes.StressSpectrum(own.group, own.category, high, low, ranges, counts, duty.end)

    counted = ~cycles.stays_compressed | model.code.compression_causes_fatigue
    summed = replace(cycles, counts=cycles.counts * counted[:, None])
    checks = [check_miner(at_sites, spectrum_of(summed, details.past_ratio), stated.gamma_mf)]
    rule = model.code.peak_stress_fatigue
    if rule and duty.cycles_per_year * duty.end >= rule.least_cycles:
        checks.insert(0, rule.check(at_sites, spectrum_of(cycles, details.past_check_ratio)))
    utilization = np.array([found.utilization for found in checks])
    rank = np.nan_to_num(utilization, nan=1.0)
    site = governing(cycles.member, rank.max(axis=0), count)
    past, since, ahead = (
        np.where(counted, miner_damage(ranges, cycles.counts, own.category, stated.gamma_mf), np.nan)
        for ranges in cycles.periods(details.past_ratio)
    )
    used = past * duty.changed_at + since * (duty.age - duty.changed_at)
    left = np.divide(np.maximum(1 - used, 0), ahead, out=np.where(used < 1, np.inf, 0.0), where=ahead != 0)
    return MemberFatigue(
        checks=tuple(checks),
        site=site,
        check_of=rank.argmax(axis=0)[site],
        row=site,
        x=cycles.x[site],
        utilization=greatest(cycles.member, np.fmax.reduce(utilization), count, 0.0),
        unchecked=any_of(cycles.member, np.isnan(utilization).any(axis=0), count),
        life_used=greatest(cycles.member, used, count, np.nan),
        remaining_years=-greatest(cycles.member, -left, count, np.nan),
    )


def with_shear(model: Model, fatigue: MemberFatigue, shear: StressCycles) -> MemberFatigue:
    """Where a member's shear ranges are the worse, they govern."""
    duty, count = model.duty, len(fatigue.site)
    spectrum = lifetime_spectrum(model, shear, np.ones(count))
    check = check_shear_fatigue(*spectrum, duty.end, model.spec.assessment.gamma_mf)
    site = governing(shear.member, np.nan_to_num(check.utilization, nan=1.0), count)
    own = check.utilization[site]
    governs = own > fatigue.utilization
    yearly = own**5 / duty.end
    left = np.divide(np.maximum(1 - yearly * duty.age, 0), yearly, out=np.full(count, np.nan), where=yearly > 0)
    return MemberFatigue(
        checks=(*fatigue.checks, check),
        site=fatigue.site,
        check_of=np.where(governs, len(fatigue.checks), fatigue.check_of),
        row=np.where(governs, site, fatigue.row),
        x=np.where(governs, shear.x[site], fatigue.x),
        utilization=np.fmax(fatigue.utilization, own),
        unchecked=fatigue.unchecked | np.isnan(own),
        life_used=np.fmax(fatigue.life_used, np.where(yearly > 0, yearly * duty.age, np.nan)),
        remaining_years=np.fmin(fatigue.remaining_years, left),
    )
