"""The code's fatigue check, and Miner's sum before and after today."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from sprengel.assessing.grouping import any_of, governing, greatest
from sprengel.assessing.risk.cycles import Cycles
from structures import codes
from structures.arrays import Flags, Floats, Ints
from structures.codes.fatigue import Detail, check_fatigue, find_detail, miner_damage
from structures.errors import located
from structures.model.members import Kind
from structures.model.model import Model
from structures.sections.rows import Rows

_COVER_PLATE_END = "lapped-gusset"
_SP16_LEAST_CYCLES = 1e5  # 12.1.1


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
class Fatigue:
    """`checks` have a row for each site; the rest one for each member, with the site and check that govern."""

    checks: tuple[codes.Check, ...]
    site: Ints
    check_of: Ints
    utilization: Floats
    unchecked: Flags
    life_used: Floats
    remaining_years: Floats


def details_of(model: Model, kinds: Sequence[Kind]) -> Details:
    usual = model.spec.assessment.detail
    stated = (
        (kind.stated.detail or usual, kind.stated.former_detail, kind.stated.cover_plates is not None) for kind in kinds
    )
    with located("detail"):
        pairs = [_detail(*keys) for keys in stated]
    details = [own for own, _ in pairs]
    return Details(
        np.array([detail.name for detail in details], dtype=object),
        np.array([detail.group for detail in details]),
        np.array([detail.category for detail in details]),
        np.maximum([own.category / former.category for own, former in pairs], 1),
        np.maximum([own.times_as_strong_as(former, model.spec.assessment.code) for own, former in pairs], 1),
    )


@lru_cache(maxsize=256)
def _detail(name: str, former_name: str | None, plated: bool) -> tuple[Detail, Detail]:
    own, former = find_detail(name), find_detail(former_name or name)
    if plated:
        own = max(own, find_detail(_COVER_PLATE_END), key=lambda detail: (detail.group, -detail.category))
    return own, former


def lifetime_spectrum(model: Model, cycles: Cycles, past_ratio: Floats) -> tuple[Floats, Floats]:
    """Ranges, and cycles in an average year of the whole period, past and future together."""
    past = model.duty.changed_at / model.duty.end
    if not past:
        return cycles.ranges, cycles.counts
    ranges = np.hstack([cycles.past_ranges * past_ratio[cycles.member, None], cycles.ranges])
    return ranges, np.hstack([past * cycles.counts, (1 - past) * cycles.counts])


def find_fatigue(model: Model, members: codes.Members, details: Details, cycles: Cycles) -> Fatigue:
    """SP 16 has no measure of life, so under it a fibre in tension must also keep Miner's sum within 1."""
    stated, duty, count = model.spec.assessment, model.duty, len(details.group)
    own, at_sites = details.take(cycles.member), members.take(cycles.member)

    def check(code: str, sites: Cycles, past_ratio: Floats) -> codes.Check:
        high = np.maximum(sites.high, sites.past_high * past_ratio[sites.member])
        low = np.minimum(sites.low, sites.past_low * past_ratio[sites.member])
        spectrum = lifetime_spectrum(model, sites, past_ratio)
        return check_fatigue(
            code, at_sites, own.group, own.category, high, low, *spectrum, duty.end, stated.gamma_mf
        ).check

    counted = ~cycles.stays_compressed | (stated.code != "SP16")
    summed = replace(cycles, counts=cycles.counts * counted[:, None])
    checks = [check("EN1993", summed, details.past_ratio)]
    if stated.code == "SP16" and duty.cycles_per_year * duty.end >= _SP16_LEAST_CYCLES:
        checks.insert(0, check("SP16", cycles, details.past_check_ratio))
    utilization = np.array([found.utilization for found in checks])
    rank = np.nan_to_num(utilization, nan=1.0)
    site = governing(cycles.member, rank.max(axis=0), count)
    past, ahead = (
        np.where(counted, miner_damage(ranges, cycles.counts, own.category, stated.gamma_mf), np.nan)
        for ranges in (cycles.past_ranges * own.past_ratio[:, None], cycles.ranges)
    )
    used = past * duty.changed_at + ahead * (duty.age - duty.changed_at)
    left = np.divide(np.maximum(1 - used, 0), ahead, out=np.where(used < 1, np.inf, 0.0), where=ahead != 0)
    return Fatigue(
        checks=tuple(checks),
        site=site,
        check_of=rank.argmax(axis=0)[site],
        utilization=greatest(cycles.member, np.fmax.reduce(utilization), count, 0.0),
        unchecked=any_of(cycles.member, np.isnan(utilization).any(axis=0), count),
        life_used=greatest(cycles.member, used, count, np.nan),
        remaining_years=-greatest(cycles.member, -left, count, np.nan),
    )
